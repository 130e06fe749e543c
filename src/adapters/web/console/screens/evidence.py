"""Checking the store, backing it up, and packing a year for its auditor."""

import secrets
from pathlib import Path
from typing import Any

from fastapi import APIRouter, Response

from .....domain.values.phrases import say
from ...roles import STAFF, allow
from ..long_work import long_download
from ..page import Page, ThePage
from .reports import report, year_in, year_typed

router = APIRouter()


@router.get("/reports/evidence")
@allow(*STAFF)
def evidence(page: ThePage, hash: str = "", check: str = "") -> Response:
    def work(working: Page) -> dict[str, Any]:
        asked = check and not page.past
        return {"checked": working.ledger.verify(noted_hash=hash.strip() or None)} if asked else {}

    head = page.ledger.head(known_at=page.known_at)
    anew = secrets.token_urlsafe(6)  # a store may be altered without its head moving
    return report(page, "evidence", work, head=head, anew=anew, year=year_typed(page))


@router.get("/reports/backup")
@allow(*STAFF)
def backup(page: ThePage) -> Response:
    def write(working: Page, path: Path) -> None:
        working.ledger.export(path, known_at=page.known_at)

    return long_download(page, "rp-backup", f"kapacita-{page.today}.jsonl", write)


@router.get("/reports/archive")
@allow(*STAFF)
def archive(page: ThePage) -> Response:
    year = year_in(year_typed(page))

    def write(working: Page, path: Path) -> list[object]:
        made = working.ledger.archive(year, path, known_at=page.known_at)
        lacking = [say("archive.lacking", name=", ".join(made.forgotten))] * bool(made.forgotten)
        return [*made.failed.values(), *lacking, say("ui-rp-hand-over", hash=made.hash)]

    name = f"{page.words.message('rp-file-archive')}-{year}.zip"
    return long_download(page, "rp-archive", name, write)
