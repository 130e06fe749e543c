"""What has been entered since an earlier state of the store, and which amounts that has moved."""

from fastapi import APIRouter, Response

from ..... import Movement
from ...roles import STAFF, allow
from ..long_work import long_read
from ..page import Page, ThePage

ROWS = 200

router = APIRouter()


@router.get("/changes")
@allow(*STAFF)
def changes(page: ThePage, after: int = 0, point: str | None = None) -> Response:
    if page.known_at is None:
        return page.render("as_known.html")
    since = page.known_at

    def moved(working: Page) -> list[Movement]:
        return working.ledger.diff(since, point=point)

    def show(movements: list[Movement]) -> Response:
        entries = page.ledger.entries(point=point, after=max(after, since), limit=ROWS + 1)
        return page.render(
            "changes.html",
            point=point,
            movements=movements[:ROWS],
            left_out=len(movements[ROWS:]),
            entries=entries[:ROWS],
            next=entries[ROWS - 1].position if entries[ROWS:] else None,
        )

    return long_read(page, "changes", moved, show, paged_by=("after",))
