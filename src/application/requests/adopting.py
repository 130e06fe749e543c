"""The warnings that go with adopting a rulebook, or with retracting an adoption."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ...domain.lifecycle.adoption import RulebookAdopted
from ...domain.lifecycle.retraction import Retracted
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY
from ...projections.corrections.movements import (
    Movement,
    months_on_record,
    movements,
    newly_lacking,
)
from ...projections.history import History
from ...projections.requests.adoption import days_given_back, days_taken_over
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork

MOST_LISTED = 20


def warnings_for(
    event: RulebookAdopted | Retracted,
    adoption: RulebookAdopted,
    work: UnitOfWork,
    *,
    dry_run: bool,
) -> Iterator[Phrase]:
    """`event` has just been recorded. It is the `adoption` itself, or takes that back."""
    before = work.operator.as_at(event.position - 1).law_of(adoption.operator)
    after = work.operator.law_of(adoption.operator)
    work.save()
    reader = work.reader()
    if event is adoption:
        yield from days_taken_over(before, after)
    else:
        yield from days_given_back(before, after)
    if not next(reader.batches(), None):
        return
    if event is adoption:
        yield from _points_not_known(adoption, work)
    if dry_run:
        yield from _in_money(reader, event.position)


def _points_not_known(adoption: RulebookAdopted, work: UnitOfWork) -> Iterator[Phrase]:
    """A misspelt name would leave a point to pay a levy that it is spared."""
    for name, levy in adoption.rulebook().levies.items():
        for point in (*levy.points, *levy.exempt_points):
            if not work.point(point).connection:
                yield say("levy-names-unknown-point", name=name, point=point)


class _ChangeInMoney(NamedTuple):
    """For one customer at one point."""

    point: str
    customer: str
    first: Month
    last: Month
    total: Decimal


def _in_money(reader: Reader, position: int) -> Iterator[Phrase]:
    """What the event at that position changes, the largest changes first."""
    found: list[_ChangeInMoney] = []
    blocked: list[Phrase] = []
    for history in (each for points in reader.batches() for each in reader.histories(points)):
        months = months_on_record(history, position - 1)
        lacks = newly_lacking(history, position, months)
        found += _changes(history, position, [month for month in months if month not in lacks])
        if lacks:
            period = {"first": min(lacks), "last": max(lacks)}
            blocked += say("would-block", point=history.point.name, **period), lacks[min(lacks)]
    yield from blocked[: 2 * MOST_LISTED]
    for change in sorted(found, key=lambda change: -abs(change.total))[:MOST_LISTED]:
        yield say("would-change", **change._asdict() | {"total": f"{change.total:+f}"})
    if blocked:
        yield say("would-block-in-all", count=len(blocked) // 2)
    if found:
        total = sum((change.total for change in found), NO_MONEY)
        yield say("would-change-in-all", count=len(found), total=f"{total:+f}")
    elif not blocked:
        yield say("would-change-nothing")


def _changes(history: History, position: int, months: list[Month]) -> Iterator[_ChangeInMoney]:
    by_customer: dict[str, list[Movement]] = {}
    for moved in movements(history, position - 1, position, months):
        by_customer.setdefault(moved.customer, []).append(moved)
    for customer, its in by_customer.items():
        total = sum((moved.after - moved.before for moved in its), NO_MONEY)
        yield _ChangeInMoney(history.point.name, customer, its[0].month, its[-1].month, total)
