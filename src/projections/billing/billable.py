"""The billable RK is the capacity that a month is paid for. Usually it is the agreed RK."""

from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.metering.periods import highest, readings_for
from ...domain.timeline.state import Contracted, Mrk
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say


class Billable(NamedTuple):
    value: Decimal | None
    """In MRK's unit. None while it cannot be known."""
    price_type: int | None
    """The type of RK whose price it pays."""
    why: tuple[Phrase, ...]
    events: tuple[int, ...]
    clause: str | None = None
    interpretations: tuple[str, ...] = ()
    missing: tuple[Phrase, ...] = ()
    by_peak: bool = False


BillableOf = Callable[[DeliveryPoint, Month, Contracted], Billable]
"""Gives a month's billable RK in one of that month's states, whatever its regime."""


class Repricing(NamedTuple):
    """How a month is priced again after a yearly test has failed."""

    failed_test: str
    rk: Billable | None = None
    """In place of the month's own."""


def agreed(state: Contracted) -> Billable:
    rk, unit, book = state.terms.rk, state.mrk.unit, state.book
    if rk.follows_breaker:
        why = say("rk.breaker", rk=rk.value, phases=state.mrk.phases)
    elif rk.type is None:
        why = say("rk.none")
    else:
        why = say(f"rk.{rk.adjusted or 'agreed'}", rk=rk.value, unit=unit, type=rk.type)
    interpretations: tuple[str, ...] = ()
    if rk.adjusted == "lifted":
        interpretations = ("lift_to_minimum", "lifted_rk_stays")
    elif rk.adjusted == "cut" and book and book.mrk.below_rk.interpretation:
        interpretations = (book.mrk.below_rk.interpretation,)
    missing = (rk.lacking,) if rk.lacking else ()
    return Billable(rk.value, rk.type, (why,), rk.events, None, interpretations, missing)


# For a month that is billed by its peak


class BilledPeak(NamedTuple):
    kw: Decimal
    events: tuple[int, ...]


def peak_of(point: DeliveryPoint, month: Month, state: Contracted) -> BilledPeak | None:
    """The peak of the readings that are billed to this contract in this month, if it is known."""
    readings = []
    for reading in readings_for(point, month.start, month.end):
        days = point.timeline.contracted(reading.first, reading.end)
        ends = [piece.end for piece in days if piece.state.contract == state.contract]
        if ends and month.start < ends[-1] <= month.end:
            readings.append(reading)
    kw = highest(readings)
    return None if kw is None else BilledPeak(kw, tuple(reading.position for reading in readings))


def without_a_peak(month: Month, events: tuple[int, ...]) -> Billable:
    return Billable(None, 12, (), events, missing=(say("missing.peak", month=month),), by_peak=True)


def peak_phrase(mrk: Mrk, kw: Decimal) -> Phrase:
    if mrk.phases:
        return say(f"peak.amperes-{mrk.phases}", kw=kw, amperes=mrk.from_kw(kw))
    return say("peak.kw", kw=kw)
