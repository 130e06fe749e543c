"""The home page: where the month stands, its next step, and the agenda."""

from functools import partial

from fastapi import APIRouter, Response
from more_itertools import map_reduce

from ..... import Task
from ...roles import EVERY_ROLE, STAFF, allow
from .. import remedies
from ..long_work import long_read
from ..page import Page, ThePage, month_typed
from ..parties import full_names
from ..standing import STEPS, Standing, standing_of

TASKS = 100

router = APIRouter()


@router.get("/")
@allow(*EVERY_ROLE)
def home(page: ThePage, month: str = "") -> Response:
    if page.visitor.role not in STAFF:
        return page.redirect(page.url("/my"))
    office = page.ledger.office(known_at=page.known_at)
    if not office.operators or not office.has_points:
        return page.redirect(page.url("/start"))
    asked = month_typed(month) if month.strip() else None

    def show(standing: Standing) -> Response:
        checklist = standing.excerpt.checklist
        findings = *checklist.missing, *checklist.unusual, *checklist.estimated
        return page.render(
            "month.html",
            it=standing,
            steps=STEPS,
            checklist=checklist,
            lengths=standing.excerpt.lengths,
            names=full_names(page, (each.customer for each in findings)),
            kinds=map_reduce(standing.tasks, lambda task: task.kind),
            can_mail=bool(page.request.app.state.smtp),
            remedies=remedies,
        )

    return long_read(page, "nav-month", partial(standing_of, asked=asked), show)


@router.get("/agenda")
@allow(*STAFF)
def agenda(page: ThePage, kind: str = "", after: int = 0) -> Response:
    def find(working: Page) -> list[Task]:
        return working.ledger.agenda(on=page.today, known_at=page.known_at)

    def show(found: list[Task]) -> Response:
        tasks, start = [task for task in found if kind in ("", task.kind)], max(after, 0)
        return page.render(
            "agenda.html",
            tasks=tasks[start : start + TASKS],
            next=start + TASKS if tasks[start + TASKS :] else None,
            remedies=remedies,
        )

    return long_read(page, "agenda", find, show, paged_by=("kind", "after"))
