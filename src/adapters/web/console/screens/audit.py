"""Checking what another system, or the operator upstream, has billed."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PurePath
from typing import get_args

from fastapi import APIRouter, Response

from ..... import Audit
from .....domain.documents import Kind
from ....reports import audit
from ....reports.grids import Word
from ....reports.spreadsheets import write_workbook
from ...downloads import whole_page
from ...problems import WebError
from ...roles import STAFF, allow
from ..flow import Draft, add_form
from ..forms import Answers, Attempt, Field, Form, Group, Verdict, fault
from ..long_work import long_download
from ..page import Page, ThePage
from .files import OF_ANY_TABLE, asking_for_columns, mapping_field, options_of

MOST_SHOWN = 200
_NAMES = range(1, 9)

router = APIRouter()


class Auditing(Form):
    name, section, only_reads = "audit", "reports", True
    template, details = "report_audit.html", "audited.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        asked = [mapping_field(page, each) for each in answers.open_columns]
        kinds = {kind: page.words.text(Word(kind, "kind")) for kind in get_args(Kind)}
        names: list[Field] = []
        for n in _NAMES:
            called, meant = (page.words.message(f"rp-{it}", number=n) for it in ("called", "meant"))
            names += [
                Field(f"called-{n}", label=called),
                Field(f"meant-{n}", "choice", choices=list(kinds), labels=kinds, label=meant),
            ]
        return [
            Group([Field("files", "file", required=True)]),
            *[Group(asked, "columns")] * bool(asked),
            Group(names, "line-names", is_folded=True),
            Group(OF_ANY_TABLE, "more", is_folded=True),
        ]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        """Confirming it stores only the answers about the file, for the next one like it."""
        if not answers.files.get("files"):
            raise fault("files", "choose-a-file")
        file = answers.files["files"][0]
        options = replace(options_of(answers), kind=_kinds(answers))
        layout = None if how.dry_run else PurePath(file.name).stem
        with asking_for_columns(answers):
            found = page.ledger.audit(file, options=options, save_layout=layout)
        largest = sorted(found.differences, key=lambda each: -abs(each.difference))[:MOST_SHOWN]
        unchecked = audit.unchecked(found)
        details = {
            "audit": found,
            "verdict": audit.verdict(found),
            "tables": [
                audit.by_cause(found),
                audit.differences(largest).without("causes"),
                unchecked._replace(rows=unchecked.rows[:MOST_SHOWN]),
            ],
            "more": len(found.differences[MOST_SHOWN:]),
        }
        is_mapped = options.column or options.ignore_column or options.kind
        return Verdict(warnings=list(found.warnings), details=details, is_idle=not is_mapped)


def _kinds(answers: Answers) -> dict[str, str]:
    named = [n for n in _NAMES if answers[f"called-{n}"]]
    for n in named:
        if not answers[f"meant-{n}"]:
            raise fault(f"meant-{n}", "choose-one")
    return {answers[f"called-{n}"]: answers[f"meant-{n}"] for n in named}


def _audit_of(page: Page, draft: str) -> Audit:
    job = page.jobs.get(page.visitor, f"{Auditing.name} {draft}")
    if not job or not isinstance(job.result, Draft) or "audit" not in job.result.verdict.details:
        raise WebError(404, "not-found")
    found: Audit = job.result.verdict.details["audit"]
    return found


@router.get("/reports/audit/page")
@allow(*STAFF)
def audit_to_print(page: ThePage, draft: str) -> Response:
    found = _audit_of(page, draft)
    return whole_page(audit.page(found, found.differences, page.lang))


@router.get("/reports/audit/workbook")
@allow(*STAFF)
def audit_workbook(page: ThePage, draft: str, of: str = "") -> Response:
    """`of` is the mark of the result, since a draft may be sent again with another file."""
    found = _audit_of(page, draft)

    def write(_: Page, path: Path) -> None:
        sheets = [audit.differences(found.differences), *audit.sheets(found)]
        with path.open("wb") as file:
            write_workbook(sheets, page.lang, file)

    return long_download(page, "do-audit", f"{page.words.message('rp-file-audit')}.xlsx", write)


add_form(router, Auditing())
