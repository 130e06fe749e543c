"""Doubts about a month's readings. A statement that has one is held, and is not issued.

A doubt is a small pure function in the list `DOUBTS`. It is given the readings that a statement
bills, and yields a suspicion for each that is likelier a slip than not. Mending the facts releases
the statement, and so does `confirm-reading`.
"""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Doubt, Line
from ...domain.lifecycle.connection import Connected, PointUpdated
from ...domain.lifecycle.customer import ContractEnded
from ...domain.lifecycle.retraction import Retracted
from ...domain.metering.confirmation import confirmation_of
from ...domain.metering.dials import BANDS
from ...domain.metering.high_readings import high_loads
from ...domain.metering.reading import ReadingRecorded, ReadStates
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import DAY, Month
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say

_WITH_LOSSES, _FAR = Decimal("1.25"), 10  # times the peak
_JUMP = 3  # times the daily energy before; new current transformers leave that as it was


class BilledMonth(NamedTuple):
    """What a statement bills. A reading that has just been entered has no days or lines yet."""

    point: DeliveryPoint
    readings: list[ReadingRecorded]
    days: Sequence[Piece[Contracted]] = ()
    lines: Sequence[Line] = ()
    lacks_nothing: bool = False


class Suspicion(NamedTuple):
    code: str
    why: Phrase
    readings: Sequence[ReadingRecorded]
    """Those that somebody would have to stand by."""
    compared_with: Sequence[ReadingRecorded] = ()


def doubts_about(billed: BilledMonth, month: Month) -> tuple[Doubt, ...]:
    """Return the doubts that hold a statement: nobody has stood by them, and they are news."""
    point, found = billed.point, []
    issued = point.issued.get((billed.days[0].state.terms.contract, month))
    for each in suspicions(billed):
        newest = max((r.events[-1] for r in (*each.readings, *each.compared_with)), default=0)
        newest = max(newest, _last_retraction(point, month))
        confirmation = confirmation_of(point, each.readings, month)
        is_confirmed = confirmation and confirmation.position > newest
        if not is_confirmed and (issued is None or newest > issued):
            found.append(Doubt(code=each.code, why=each.why))
    return tuple(found)


def _last_retraction(point: DeliveryPoint, month: Month) -> int:
    """Return the position at which one of the month's readings was last taken back, or else 0."""
    readings = {
        event.position
        for event in point.stream
        if isinstance(event, ReadingRecorded)
        and event.first < month.end
        and event.end > month.start
    }
    retractions = (e for e in point.stream if isinstance(e, Retracted) and e.target in readings)
    return max((event.position for event in retractions), default=0)


def suspicions(billed: BilledMonth) -> Iterator[Suspicion]:
    return (suspicion for doubt in DOUBTS for suspicion in doubt(billed))


def first_month_compared(point: DeliveryPoint, month: Month) -> Month:
    """Return `month`, or the connection's if an earlier reading to compare with is not loaded."""
    if not point.connection:
        return month
    compared = point.readings_over(month.start, date.max)
    compared += [
        before
        for reading in compared
        for before in point.readings.on(reading.first - DAY)
        if len(point.readings.on(before.last)) > 1
    ]
    connected = point.connection.effective
    if all(each.first <= connected or point.readings.before(each) for each in compared):
        return month
    return min(month, Month.of(connected))


def _period(reading: ReadingRecorded) -> dict[str, object]:
    return {"first": reading.first, "last": reading.last}


def _dials(billed: BilledMonth) -> list[tuple[ReadingRecorded, ReadStates]]:
    return [(each, each.states) for each in billed.readings if each.states]


def _daily(reading: ReadingRecorded) -> Decimal:
    return reading.energy / (reading.end - reading.first).days


def above_mrk(billed: BilledMonth) -> Iterator[Suspicion]:
    for load in high_loads(billed.point, billed.readings):
        if load.held_back:
            yield Suspicion("above-mrk", load.described("missing.implausible"), load.readings)


def above_its_peak(billed: BilledMonth) -> Iterator[Suspicion]:
    """No mean is above its peak. It is a slip if it is far above, or above the MRK as well."""
    for reading in billed.readings:
        mean = _daily(reading) / 24
        if reading.max_kw is None or mean <= _WITH_LOSSES * (reading.max_kw + 1):
            continue
        days = billed.point.timeline.pieces(reading.first, reading.end)
        limit = min(max(piece.state.mrk.kw for piece in days), _FAR * (reading.max_kw + 1))
        if mean > limit and not any(above_mrk(billed)):
            why = say("held.above-peak", **_period(reading), kwh=reading.energy, kw=reading.max_kw)
            yield Suspicion("above-peak", why, [reading])


def no_offtake(billed: BilledMonth) -> Iterator[Suspicion]:
    """The market operator sends offtake and delivery apart, so one can be forgotten."""
    draws = any(not piece.state.site.delivery_only for piece in billed.days)
    for reading in billed.readings if draws else ():
        if reading.profile and not reading.profile.has_offtake:
            yield Suspicion("no-offtake", say("held.no-offtake", **_period(reading)), [reading])


def meter_unread(billed: BilledMonth) -> Iterator[Suspicion]:
    readings, now = billed.point.readings, {each.meter for each in billed.readings}
    if not billed.days or not now or any(each.profile for each in billed.readings):
        return
    last = readings.on(min(each.first for each in billed.readings) - DAY)
    if len(last) < 2:
        return
    still_running = {each.meter for each in readings.on(billed.days[-1].end - DAY)}
    unread = [each for each in last if each.meter not in now | still_running]
    # In an exchange, each meter that has just appeared takes the place of an older one.
    new = [each for each in last if not readings.before(each) and each not in unread]
    exchanged = [each for each in unread if any(_came_before(billed, each, n) for n in new)]
    if None in now:  # a reading that names no meter stands for one: the newest, if there is one
        new = [each for each in last if not readings.before(each)][-1:]
        exchanged = [each for each in last if any(_came_before(billed, each, n) for n in new)]
    if len(unread) - (None in now) > min(len(exchanged), len(new)):
        why = say("held.meter-unread", name=", ".join(sorted(each.meter or "" for each in unread)))
        yield Suspicion("meter-unread", why, billed.readings, last)


def _came_before(billed: BilledMonth, old: ReadingRecorded, new: ReadingRecorded) -> bool:
    return old.first < new.first or billed.point.readings.before(old) is not None


def band_missing(billed: BilledMonth) -> Iterator[Suspicion]:
    for reading in billed.readings:
        if reading.kwh_nt is not None or reading.profile:
            continue
        before = billed.point.readings.before(reading)
        if before and before.kwh_nt is not None and before.meter == (reading.meter or before.meter):
            why = say("held.band-missing", **_period(reading))
            yield Suspicion("band-missing", why, [reading], [before])


def state_break(billed: BilledMonth) -> Iterator[Suspicion]:
    for reading, states in _dials(billed):
        before = billed.point.readings.before(reading)
        if not before or not before.states or before.end != reading.first:
            continue
        for _, start, end in BANDS if before.meter == reading.meter else ():
            began, ended = getattr(states, start), getattr(before.states, end)
            if None not in (began, ended) and began != ended:
                why = say("held.state-break", **_period(reading), state=began, before=ended)
                yield Suspicion("state-break", why, [reading], [before])


def anothers_days_unread(billed: BilledMonth) -> Iterator[Suspicion]:
    """A start state that is taken over across unread days brings their energy with it."""
    timeline = billed.point.timeline
    for reading, states in _dials(billed):
        before = billed.point.readings.before(reading)
        if not before or "state_from" not in states.carried or before.end == reading.first:
            continue
        unread = timeline.contracted(before.end, reading.first)
        own = _customers(timeline.contracted(reading.first, reading.end))
        was_vacant = sum(piece.days for piece in unread) < (reading.first - before.end).days
        if _customers(unread) - own or (was_vacant and own and reading.energy):
            why = say("held.days-unread", **_period(reading), day=before.end)
            yield Suspicion("days-unread", why, [reading], [before])


def _customers(days: list[Piece[Contracted]]) -> set[str]:
    return {canonical(piece.state.terms.contract.customer) for piece in days}


def roll_over(billed: BilledMonth) -> Iterator[Suspicion]:
    for reading, states in _dials(billed):
        for _, start, end in BANDS if states.digits else ():
            began, ended = getattr(states, start), getattr(states, end)
            if None not in (began, ended) and 0 < began - ended < 10 ** (states.digits or 0) / 2:
                why = say("held.roll-over", **_period(reading), before=began, state=ended)
                yield Suspicion("roll-over", why, [reading])


def multiplier_changed(billed: BilledMonth) -> Iterator[Suspicion]:
    """A new meter has none where the old one had, or a meter's new one makes its energy jump."""
    readings = billed.point.readings
    for reading, states in _dials(billed):
        own = readings.before(reading)
        for before in [own] if own else readings.on(reading.first - DAY):
            if not before.states or before.states.multiplier == states.multiplier:
                continue
            lower, higher = sorted((_daily(before), _daily(reading)))
            if higher > _JUMP * lower > 0 if own else "multiplier" in states.carried:
                figures = {"multiplier": states.multiplier, "before": before.states.multiplier}
                why = say("held.multiplier", **_period(reading), **figures)
                yield Suspicion("multiplier-changed", why, [reading], [before])
                break


def twin_meter(billed: BilledMonth) -> Iterator[Suspicion]:
    for one, other in combinations(billed.readings, 2):
        if _period(one) == _period(other) and one.energy and _are_twins(billed, one, other):
            why = say("held.twin-meter", **_period(one), meter=one.meter, name=other.meter)
            yield Suspicion("twin-meter", why, [one, other])


def _are_twins(billed: BilledMonth, one: ReadingRecorded, other: ReadingRecorded) -> bool:
    """Two meters seldom share a state, unless both are new, or both an energy and a peak."""
    if one.states and other.states:
        start, end = one.states.state_from, one.states.state_until
        return bool(start and start == other.states.state_from) or end == other.states.state_until
    known = [each for each in (one, other) if billed.point.readings.before(each)]
    has_its_peak = one.max_kw is not None and one.max_kw == other.max_kw
    return one.energy == other.energy and len(known) < 2 and (has_its_peak or bool(known))


def hours_changed(billed: BilledMonth) -> Iterator[Suspicion]:
    """Quarter-hours are split by the hours that were known when they were imported."""
    for reading in billed.readings:
        if not reading.profile or not billed.days:
            continue
        _, end, state = billed.days[-1]
        for name in ("low_band_hours", "blocked_hours"):
            now = getattr(state.site, name)
            then = now and _stated_before(billed.point, name, reading.position, end)
            if then and then != now:
                why = say("held.hours-changed", **_period(reading), name=name, reason=then)
                yield Suspicion("hours-changed", why, [reading])


def _stated_before(point: DeliveryPoint, fact: str, position: int, end: date) -> str | None:
    """Return a fact of the site for the day before `end`, as it was known at a position."""
    known = [event for event in point.stream if event.position < position]
    retracted = {event.target for event in known if isinstance(event, Retracted)}
    stated = [
        (event.effective, event.position, getattr(event.site, fact))
        for event in known
        if isinstance(event, Connected | PointUpdated) and event.position not in retracted
        if event.effective < end and getattr(event.site, fact)
    ]
    return max(stated)[-1] if stated else None


def shared_peak(billed: BilledMonth) -> Iterator[Suspicion]:
    overruns = (x for x in billed.lines if x.kind.endswith("-overrun") or x.name == "excess")
    cited = {position for line in overruns if line.amount for position in line.events}
    for reading in billed.readings:
        if reading.position not in cited or reading.profile:
            continue
        days = billed.point.timeline.contracted(reading.first, reading.end)
        payers = {canonical(piece.state.terms.payer) for piece in days}
        if len(_customers(days)) > 1 or len(payers) > 1:
            yield Suspicion("shared-peak", say("held.shared-peak", **_period(reading)), [reading])


def no_final_reading(billed: BilledMonth) -> Iterator[Suspicion]:
    if not billed.lacks_nothing:
        return
    _, end, state = billed.days[-1]
    is_ended = ContractEnded.slot_on(end) in billed.point.changes
    if is_ended and state.site.metering != "none" and not billed.point.readings.on(end - DAY):
        why = say("held.no-final-reading", day=end - DAY)
        yield Suspicion("no-final-reading", why, billed.readings)


DOUBTS: tuple[Callable[[BilledMonth], Iterator[Suspicion]], ...] = (
    above_mrk,
    above_its_peak,
    no_offtake,
    meter_unread,
    band_missing,
    state_break,
    anothers_days_unread,
    roll_over,
    multiplier_changed,
    twin_meter,
    hours_changed,
    shared_peak,
    no_final_reading,
)
