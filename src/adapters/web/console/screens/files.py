"""Importing files: their preview, the columns that must be mapped, and the template."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import Any

from fastapi import APIRouter, Response

from ..... import FileOptions, ImportResult, InputError, OpenColumn
from .....locales import speaking, tell
from ...roles import STAFF, allow
from ..flow import add_form
from ..forms import Answers, Attempt, Doubted, Field, Form, Group, Link, Verdict, fault
from ..long_work import long_download
from ..page import Page, ThePage, month_typed

IGNORED = "-"
_NOT_OFFERED = {"content", "logo", "by", "confirmed", "clear"}
_YES_OR_NO = ("yes", "no")
_OF_A_METER = (
    Field("point"),
    Field("unit", "choice", choices=("kW", "kWh", "MW", "MWh", "W", "Wh")),
    Field("stamps", "choice", choices=("start", "end")),
    Field("clock", "choice", choices=("local", "winter", "utc")),
    Field("multiplier"),
    Field("cumulative", "choice", choices=_YES_OR_NO),
    Field("includes_losses", "choice", choices=_YES_OR_NO),
    Field("valid_status"),
)
OF_ANY_TABLE = (
    Field("decimal", "choice", choices=(",", "."), labels={",": "1234,5", ".": "1234.5"}),
    Field("encoding", "choice", choices=("utf-8", "utf-16", "cp1250", "iso-8859-2")),
    Field("ignore_column"),
)
_ROLES = (
    *("point", "meter", "month", "kwh", "kwh_nt", "max_kw", "state_until", "multiplier", "time"),
    *("date", "value", "kw", "kw_delivered", "kwh_delivered", "kvarh", "status", "direction"),
)

router = APIRouter()


@router.get("/template")
@allow(*STAFF)
def template(page: ThePage, month: str = "") -> Response:
    wanted = month_typed(month) if month.strip() else None

    def write(working: Page, path: Path) -> None:
        path.write_bytes(working.ledger.template(wanted, lang=page.lang))

    name = "-".join(filter(None, (page.words.message("file-template"), wanted)))
    return long_download(page, "template", f"{name}.xlsx", write)


def _name_for(column: OpenColumn) -> str:
    """It goes by the heading, so that an answer never passes to another file's column."""
    return f"column-{column.heading.encode(errors='replace').hex()}"


def mapping_field(page: Page, column: OpenColumn) -> Field:
    roles = [role for role in dict.fromkeys(column.roles) if role not in _NOT_OFFERED]
    labels = {role: page.words.role(role) for role in roles}
    labels[IGNORED] = page.words.message("not-read")
    key = "column-with-cells" if column.examples else "column"
    label = page.words.message(key, name=column.heading, id="; ".join(column.examples))
    return Field(_name_for(column), "choice", True, [IGNORED, *roles], labels, label)


def options_of(answers: Answers) -> FileOptions:
    given: dict[str, Any] = {}
    for each in (each for each in (*_OF_A_METER, *OF_ANY_TABLE) if answers[each.name]):
        answer = answers[each.name]
        if each.choices and answer not in each.choices:
            raise fault(each.name, "choose-one")
        given[each.name] = answer == "yes" if each.choices == _YES_OR_NO else answer
    roles = {it.heading: answers[_name_for(it)] for it in answers.open_columns}
    if answers["column"]:
        roles[answers["column"]] = answers["column_role"]
    ignored = [heading for heading, role in roles.items() if role == IGNORED]
    given["ignore_column"] = [*ignored, *_listed(answers["ignore_column"])]
    given["valid_status"] = _listed(answers["valid_status"])
    given["column"] = [f"{role}={it}" for it, role in roles.items() if role not in ("", IGNORED)]
    return FileOptions(**given, layout=answers["layout"] or None)


def _listed(text: str) -> list[str]:
    return [part.strip() for part in text.split(";") if part.strip()]


@contextmanager
def asking_for_columns(answers: Answers) -> Iterator[None]:
    """Turn an error about columns that have not been asked for yet into the question."""
    try:
        yield
    except InputError as error:
        known = {each.heading for each in answers.open_columns}
        if {each.heading for each in error.open_columns} <= known:
            raise
        raise InputError(tell("ui-map-the-columns"), error.open_columns) from None


class Import(Form):
    name, section = "import", "readings"
    template, details = "import.html", "imported.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        asked = [mapping_field(page, each) for each in answers.open_columns]
        layouts = {each.name: each.name for each in page.ledger.layouts()}
        roles = {role: page.words.role(role) for role in _ROLES}
        other = [
            Field("column"),
            Field("column_role", "choice", choices=_ROLES, labels=roles),
            *OF_ANY_TABLE,
            *[Field("layout", "choice", choices=list(layouts), labels=layouts)] * bool(layouts),
            *[Field("save_layout")] * (not asked),
            Field("force", "flag"),
        ]
        return [
            Group([Field("files", "files", required=True)]),
            *[Group([*asked, Field("save_layout")], "columns")] * bool(asked),
            Group(_OF_A_METER, "quarter-hours", is_folded=True),
            Group(other, "more", is_folded=True),
        ]

    def values(self, page: Page, answers: Answers) -> Mapping[str, object]:
        return {"layouts": page.ledger.layouts()}

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        if not answers.files.get("files"):
            raise fault("files", "choose-a-file")
        result, verdict = self._load(page, answers, how), Verdict()
        doubted = [each for each in result.refusals if each.code.startswith("doubt-")]
        if how.dry_run and doubted:
            verdict.doubts = [
                Doubted(each.code, [f"{it.point or it.file}:", each.why])
                for it in doubted
                for each in (it, *it.also)
            ]
            result = self._load(page, answers, how._replace(confirmed=True))
        verdict.warnings = [*result.warnings]
        verdict.warnings += [
            tell("checklist.point-failed", point=point, reason=why)
            for point, why in result.failed.items()
        ]
        verdict.details, verdict.is_idle = {"result": result}, not result.accepted
        return verdict

    def _load(self, page: Page, answers: Answers, how: Attempt) -> ImportResult:
        files, options = answers.files["files"], options_of(answers)
        is_mapped = options.column or options.ignore_column
        layout = answers["save_layout"] or (PurePath(files[0].name).stem if is_mapped else None)
        # A refusal keeps the name of its sheet as it was worded.
        with asking_for_columns(answers), speaking(page.lang):
            return page.ledger.load(
                *files,
                options=options,
                force=bool(answers["force"]),
                confirmed=how.confirmed,
                save_layout=layout,
                dry_run=how.dry_run,
                if_head=None if how.dry_run else how.head,
            )

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        return [Link(page.words.message("to-the-month"), page.url("/"))]


class Forgetting(Form):
    name, section, asks_first = "forget-layout", "readings", False

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        return [Group([Field("layout", is_fixed=True)])]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        is_saved = answers["layout"] in (each.name for each in page.ledger.layouts())
        if is_saved and not how.dry_run:
            page.ledger.forget_layout(answers["layout"])
        return Verdict(is_idle=not is_saved)


add_form(router, Import())
add_form(router, Forgetting())
