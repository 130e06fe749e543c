"""The queries about money: what is due, what was issued, and why."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from .... import Checklist, Correction, Explanation, Movement, Statement, YearResult
from ..context import TheLedger
from ..roles import EVERY_ROLE, STAFF, allow
from .answers import Answer, Page
from .parameters import (
    USUAL_LIMIT,
    After,
    InPath,
    KnownAt,
    Limit,
    Months,
    OneMonth,
    Own,
    SomeMonths,
    Text,
    only_itself,
)

router = APIRouter(tags=["bills"])

Fresh = Annotated[bool, Query(description="What is due as now known, in a closed month too.")]
Moment = Annotated[str, Query(max_length=40, description="A position, a day or a time.")]


@router.get("/points/{point}/statements", response_model=Page[Statement])
@allow(*EVERY_ROLE)
def statements_of_a_point(
    point: InPath,
    ledger: TheLedger,
    own: Own,
    answer: Answer,
    known_at: KnownAt,
    months: Months = None,
    fresh: Fresh = False,
) -> Response:
    """List what each contract at a point owes for each month."""
    if own:
        return answer.all(own.statements(months, point=point, fresh=fresh))
    return answer.all(ledger.statements(months, point=point, fresh=fresh, known_at=known_at))


@router.get("/statements", response_model=Page[Statement])
@allow(*STAFF)
def statements(
    months: SomeMonths,
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    fresh: Fresh = False,
    after: Text = None,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the statements of all points. A page has those of `limit` points."""
    position = ledger.head(known_at=known_at).position
    points = ledger.find_points(after=after, limit=limit + 1, known_at=position)
    items = [
        statement
        for each in points[:limit]
        for statement in ledger.statements(months, point=each.point, fresh=fresh, known_at=position)
    ]
    return answer.one({"items": items, "next": points[limit - 1].point if points[limit:] else None})


@router.get("/documents", response_model=Page[Statement | Correction])
@allow(*EVERY_ROLE)
def documents(
    ledger: TheLedger,
    own: Own,
    answer: Answer,
    known_at: KnownAt,
    point: Text = None,
    customer: Text = None,
    after: After = 0,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the statements and corrections that were issued, by number."""
    if own:
        only_itself(own, customer)
        found = own.documents(point=point, after=after, limit=limit + 1)
    else:
        found = ledger.documents(
            point=point, customer=customer, after=after, limit=limit + 1, known_at=known_at
        )
    return answer.page(found, limit, lambda each: each.number or 0)


@router.get("/points/{point}/explanation", response_model=Explanation)
@allow(*STAFF)
def explanation(
    point: InPath, month: OneMonth, ledger: TheLedger, answer: Answer, known_at: KnownAt
) -> Response:
    """Show a month's statements and corrections, with the events that they rest on."""
    return answer.one(ledger.explain(point, month, known_at=known_at))


@router.get("/checklist", response_model=Checklist)
@allow(*STAFF)
def checklist(month: OneMonth, ledger: TheLedger, answer: Answer, known_at: KnownAt) -> Response:
    """Show what closing a month would issue, and what deserves a look first."""
    return answer.one(ledger.checklist(month, known_at=known_at))


@router.get("/year-tests", response_model=Page[YearResult])
@allow(*STAFF)
def year_tests(
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    year: int | None = None,
    point: Text = None,
) -> Response:
    """List how each tested point stands in a year, or else in all the settled years."""
    return answer.all(ledger.year_tests(year, point=point, known_at=known_at))


@router.get("/diff", response_model=Page[Movement])
@allow(*STAFF)
def diff(
    since: Moment,
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    months: Months = None,
    point: Text = None,
) -> Response:
    """List the amounts that have moved since then, with the events that moved them."""
    return answer.all(ledger.diff(since, known_at, months=months, point=point))
