"""Levies in the agenda: a customer whose readings put it into another band than the stated one.

The band goes by all of a customer's points together (154/2024 § 7(2), § 19(2)). So each point tells
what its customers drew, and the bands are compared once all points have told.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.metering.periods import readings_for, unread
from ...domain.rulebook.levies import Levy
from ...domain.timeline.state import has_contract
from ...domain.values.names import canonical
from ...domain.values.phrases import say
from ...domain.values.quantities import ZERO, rounded, shown
from ..agenda.task import Outlook, Task


class YearlyUse(NamedTuple):
    """What a customer drew on some of its days of a year."""

    customer: str
    year: int
    kwh: Decimal
    is_read: bool
    """Whether readings cover all those days."""


class StatedBand(NamedTuple):
    """The band of a levy that a point is billed in, with the task to give if that is wrong."""

    customer: str
    year: int
    name: str
    levy: Levy
    band: int
    has_the_whole_year: bool
    task: Task


def yearly_uses(outlook: Outlook) -> Iterator[YearlyUse]:
    point, book = outlook.point, outlook.point.law.judging(outlook.today)
    banded = [levy for levy in book.levies.values() if levy.bands] if book else []
    for year in {outlook.today.year - levy.bands_by_year for levy in banded}:
        for start, end, state in point.timeline.contracted(*_days_of(year)):
            readings, kwh = readings_for(point, start, end), ZERO
            for each in readings:
                own = min(each.end, end) - max(each.first, start)
                kwh += each.energy * own.days / (each.end - each.first).days
            is_read = state.site.metering == "none" or not unread(readings, start, end)
            yield YearlyUse(canonical(state.terms.contract.customer), year, kwh, is_read)


def stated_bands(outlook: Outlook) -> Iterator[StatedBand]:
    point, state = outlook.point, outlook.timeline.on(outlook.today)
    if not has_contract(state) or not state.book:
        return
    customer = state.terms.contract.customer
    for name, levy in state.book.levies.items():
        due = levy.is_due_at(point.name, household=bool(state.rate and state.rate.household))
        if not levy.bands or not due or point.name in levy.points:
            continue
        year = outlook.today.year - levy.bands_by_year
        yield StatedBand(
            customer=customer,
            year=year,
            name=name,
            levy=levy,
            band=levy.band_of(state.site.yearly_kwh or ZERO),
            has_the_whole_year=state.terms.contract.start <= date(year, 1, 1),
            task=outlook.task(outlook.today, "levy-band", levy, about=(name, year)),
        )


def band_tasks(stated: Iterable[StatedBand], uses: Iterable[YearlyUse]) -> Iterator[Task]:
    of_each = defaultdict[tuple[str, int], list[YearlyUse]](list)
    for use in uses:
        of_each[use.customer, use.year].append(use)
    for each in stated:
        own = of_each[canonical(each.customer), each.year]
        kwh = shown(rounded(sum((use.kwh for use in own), ZERO), 3))
        band = each.levy.band_of(kwh)
        # Part of a year is enough to show that the band is higher, but not that it is lower.
        is_whole = each.has_the_whole_year and all(use.is_read for use in own)
        if band > each.band or (band < each.band and is_whole):
            figures = {"kwh": kwh, "year": each.year, "number": band}
            what = say("agenda.levy-band", customer=each.customer, name=each.name, **figures)
            yield each.task.model_copy(update={"what": what})


def _days_of(year: int) -> tuple[date, date]:
    return date(year, 1, 1), date(year + 1, 1, 1)
