"""The RK that a month is billed for."""

from decimal import Decimal
from typing import NamedTuple

from ..domain.calendar import Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.lifecycle.adapt import AdaptPeriod
from ..domain.lifecycle.rk import minimum_rk
from ..domain.lifecycle.trial import Trial
from ..domain.metering import highest, measured, readings_for
from ..domain.phrases import Phrase, say
from ..domain.state import State


class Billable(NamedTuple):
    """In MRK's unit, priced as `price_type`. `value` is None while it cannot be known."""

    value: Decimal | None
    price_type: int | None
    why: tuple[Phrase, ...]
    events: tuple[int, ...]
    clause: str | None = None
    interpretations: tuple[str, ...] = ()
    missing: tuple[Phrase, ...] = ()
    by_peak: bool = False


def billable(point: DeliveryPoint, month: Month, state: State) -> Billable:
    """`state` has a contract, and is one of the month's."""
    terms, book = state.terms, state.book
    assert terms
    if book and book.traction and state.site.traction_group == point.name:
        return _traction(point, month, state)
    regime = state.regime
    if regime == "adapt":
        return _adapt(point, month, state)
    if regime == "trial" and not _keeps_rk(state):
        return _trial(point, month, state)
    return _agreed(state)


def _agreed(state: State) -> Billable:
    assert state.terms
    rk, unit, book = state.terms.rk, state.mrk.unit, state.book
    if rk.follows_breaker:
        why = say("rk.breaker", rk=rk.value, phases=state.mrk.phases)
    elif rk.type is None:
        why = say("rk.none")
    else:
        why = say(f"rk.{rk.adjusted or 'agreed'}", rk=rk.value, unit=unit, type=rk.type)
    interpretations: tuple[str, ...] = ()
    if rk.adjusted == "lifted":
        interpretations = ("lift_to_minimum",)
    elif rk.adjusted == "cut" and book and book.mrk.below_rk.interpretation:
        interpretations = (book.mrk.below_rk.interpretation,)
    missing = (rk.lacking,) if rk.lacking else ()
    return Billable(rk.value, rk.type, (why,), rk.events, None, interpretations, missing)


def _keeps_rk(state: State) -> bool:
    assert state.terms
    trial = state.terms.latest(Trial)
    rules = (state.book.trial if state.book else None) or (trial.granted_under if trial else None)
    return bool(trial and rules and rules.compensation_keeps_rk and trial.purpose == "compensation")


def _peak(
    point: DeliveryPoint, month: Month, state: State
) -> tuple[Decimal | None, tuple[int, ...]]:
    """The month's peak in kW, over the readings that touch this contract."""
    readings = [r for r in readings_for(point, month.start, month.end) if r.end <= month.end]
    readings = [
        reading
        for reading in readings
        if any(
            p.state.contract == state.contract
            for p in point.timeline.pieces(reading.first, reading.end)
        )
    ]
    return highest(readings), tuple(r.position for r in readings)


def _unknown(month: Month, events: tuple[int, ...]) -> Billable:
    return Billable(None, 12, (), events, missing=(say("missing.peak", month=month),), by_peak=True)


def _peak_phrase(state: State, peak: Decimal) -> Phrase:
    if state.mrk.phases:
        amperes = state.mrk.from_kw(peak)
        return say(f"peak.amperes-{state.mrk.phases}", kw=peak, amperes=amperes)
    return say("peak.kw", kw=peak)


def _adapt(point: DeliveryPoint, month: Month, state: State) -> Billable:
    assert state.terms
    spell, book, mrk = state.terms.latest(AdaptPeriod), state.book, state.mrk
    assert spell
    assert spell.granted_under
    peak, events = _peak(point, month, state)
    if peak is None:
        return _unknown(month, spell.events)
    value = mrk.from_kw(peak)
    if book:
        value = max(value, book.share_of(book.interpretations.adapt_minimum_percent, mrk.value))
        value = min(value, mrk.value) if book.interpretations.adapt_capped_at_mrk else value
    why = (_peak_phrase(state, peak), say("rk.adapt", rk=value, unit=mrk.unit))
    interpretations = ("adapt_minimum_percent", *(["adapt_capped_at_mrk"] if peak > mrk.kw else []))
    return Billable(value, None, why, (*spell.events, *events), None, interpretations, by_peak=True)


def _traction(point: DeliveryPoint, month: Month, state: State) -> Billable:
    assert state.book
    assert state.book.traction
    rule = state.book.traction
    peak, events = _peak(point, month, state)
    if peak is None:
        return _unknown(month, state.site_events)
    floor = state.book.share_of(rule.floor_percent, state.mrk.value)
    why = (say("rk.traction", kw=peak, floor=floor, percent=rule.floor_percent),)
    events = (*state.site_events, *events)
    return Billable(max(peak, floor), 12, why, events, rule.clause, by_peak=True)


def _trial(point: DeliveryPoint, month: Month, state: State) -> Billable:
    """Walk forward from the start of the unbroken run of trial months, for the ratchet."""
    run = [(month, state)]
    while (before := _month_before(point, run[-1][0])) and before.regime == "trial":
        run.append((run[-1][0].plus(-1), before))
    previous = billable(point, run[-1][0].plus(-1), before) if before else None
    for each, its_state in reversed(run):
        previous = _trial_month(point, each, its_state, previous)
    assert previous
    return previous


def _month_before(point: DeliveryPoint, month: Month) -> State | None:
    state = point.timeline.before(month.start)
    return state if state and state.terms else None


def _trial_month(
    point: DeliveryPoint, month: Month, state: State, previous: Billable | None
) -> Billable:
    assert state.terms
    spell, mrk = state.terms.latest(Trial), state.mrk
    book = state.book or point.law.judging(state.since)
    assert spell
    assert spell.granted_under
    assert book
    if _keeps_rk(state):
        return _agreed(state)
    rules, unit = book.trial or spell.granted_under, mrk.unit
    if not rules.ratchet or (
        Month.of(spell.start) == month and not book.interpretations.trial_ratchet_from_month_before
    ):
        previous = None
    peak, read = _peak(point, month, state)
    if peak is None:
        return _unknown(month, spell.events)
    value = mrk.from_kw(peak) * rules.peak_factor
    why = [
        _peak_phrase(state, peak),
        say("rk.trial", factor=rules.peak_factor, rk=value, unit=unit),
    ]
    interpretations, events = (
        [rules.interpretation] if rules.interpretation else [],
        [*spell.events, *read],
    )
    missing: tuple[Phrase, ...] = ()
    if previous:
        missing = previous.missing
        if previous.by_peak and not missing and measured(point, month.plus(-1)) is None:
            missing = (say("missing.peak", month=month.plus(-1)),)
        if previous.value and previous.value > value:
            value = previous.value
            why.append(say("rk.ratchet", rk=value, unit=unit))
            events += previous.events
            interpretations += [] if previous.by_peak else ["trial_ratchet_from_month_before"]
    least, _ = minimum_rk(book, mrk, point.timeline.seasons.get(month.year), month.start)
    if book.interpretations.trial_within_bounds and not least <= value <= mrk.value:
        value = min(max(value, least), mrk.value)
        why.append(say("rk.bounded", rk=value, unit=unit))
        interpretations.append("trial_within_bounds")
        events.append(mrk.event)
    return Billable(
        value,
        12,
        tuple(why),
        tuple(events),
        rules.clause,
        tuple(interpretations),
        missing,
        by_peak=True,
    )
