"""The queries about points."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response

from .... import ContractSpan, LogEntry, Option, Period, Plan, PointState, StandingReading
from ..context import TheLedger
from ..roles import EVERY_ROLE, STAFF, allow
from .answers import Answer, Page
from .parameters import (
    USUAL_LIMIT,
    Day,
    InPath,
    KnownAt,
    Limit,
    Months,
    Own,
    SomeMonths,
    Text,
    only_itself,
)

router = APIRouter(prefix="/points", tags=["points"])


@router.get("", response_model=Page[PointState])
@allow(*EVERY_ROLE)
def points(
    ledger: TheLedger,
    own: Own,
    answer: Answer,
    known_at: KnownAt,
    text: Text = None,
    customer: Text = None,
    supplier: Text = None,
    voltage: Literal["VVN", "VN", "NN"] | None = None,
    on: Day = None,
    after: Text = None,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the points that fit on a day, by name. `text` is any part of a name."""
    if own:
        only_itself(own, customer)
        found = [
            each
            for each in own.points(text, on=on)
            if each.point > (after or "")
            if supplier in (None, each.supplier) and voltage in (None, each.voltage)
        ]
    else:
        found = ledger.find_points(
            text,
            customer=customer,
            supplier=supplier,
            voltage=voltage,
            on=on,
            after=after,
            limit=limit + 1,
            known_at=known_at,
        )
    return answer.page(found, limit, lambda each: each.point)


@router.get("/{point}", response_model=PointState)
@allow(*EVERY_ROLE)
def point(
    point: InPath, ledger: TheLedger, own: Own, answer: Answer, known_at: KnownAt, on: Day = None
) -> Response:
    """Show a point on a day. A customer sees it on the nearest day of its own contract."""
    if own:
        return answer.one(own.point(point, on=on))
    return answer.one(ledger.point(point, on=on, known_at=known_at))


@router.get("/{point}/contracts", response_model=Page[ContractSpan])
@allow(*EVERY_ROLE)
def contracts(
    point: InPath, ledger: TheLedger, own: Own, answer: Answer, known_at: KnownAt
) -> Response:
    """List a point's past, running and coming contracts."""
    if own:
        return answer.all(own.contracts(point=point))
    return answer.all(ledger.contracts(point=point, known_at=known_at))


@router.get("/{point}/options", response_model=Page[Option])
@allow(*EVERY_ROLE)
def options(
    point: InPath, ledger: TheLedger, own: Own, answer: Answer, known_at: KnownAt
) -> Response:
    """List what may be changed if it is asked for today, from when, and by which last day."""
    return answer.all(own.options(point) if own else ledger.options(point, known_at=known_at))


@router.get("/{point}/readings", response_model=Page[StandingReading])
@allow(*STAFF)
def readings(
    point: InPath, ledger: TheLedger, answer: Answer, known_at: KnownAt, months: Months = None
) -> Response:
    """List the readings that stand."""
    return answer.all(ledger.readings(point, months, known_at=known_at))


@router.get("/{point}/timeline", response_model=Page[Period])
@allow(*STAFF)
def timeline(point: InPath, ledger: TheLedger, answer: Answer, known_at: KnownAt) -> Response:
    """List the periods in which nothing changes."""
    return answer.all(ledger.timeline(point, known_at=known_at))


@router.get("/{point}/history", response_model=Page[LogEntry])
@allow(*STAFF)
def history(point: InPath, ledger: TheLedger, answer: Answer, known_at: KnownAt) -> Response:
    """List a point's events, each with a sentence that sums it up."""
    return answer.all(ledger.history(point, known_at=known_at))


@router.get("/{point}/plan", response_model=Plan)
@allow(*STAFF)
def plan(
    point: InPath,
    months: SomeMonths,
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    on: Day = None,
    overruns: bool = True,
    margin: Annotated[str, Query(max_length=20, description="Per cent to add to peaks.")] = "0",
) -> Response:
    """Find the cheapest lawful RK, by the peaks of a year earlier."""
    found = ledger.plan(point, months, on=on, overruns=overruns, margin=margin, known_at=known_at)
    return answer.one(found)
