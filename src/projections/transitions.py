"""What each change, and the calendar, does to a day's state."""

from collections.abc import Callable, Collection
from datetime import date
from decimal import Decimal
from functools import wraps
from typing import Any, TypeVar

from ..domain.calendar import DAY, Month, add_months
from ..domain.documents import ContractKey
from ..domain.events import Change
from ..domain.law import Law
from ..domain.lifecycle.adapt import AdaptGranted
from ..domain.lifecycle.connection import PointUpdated
from ..domain.lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged
from ..domain.lifecycle.mrk import MrkChanged, MrkReduced
from ..domain.lifecycle.rate import RateChanged, RateRebilled
from ..domain.lifecycle.reading import ReadingRecorded
from ..domain.lifecycle.rk import RkAgreed, RkImposed
from ..domain.lifecycle.season import SeasonGranted
from ..domain.lifecycle.supplier import SupplierSwitched
from ..domain.lifecycle.trial import TrialExtended, TrialStarted
from ..domain.quantities import ZERO
from ..domain.state import Rk, Spell, State, Tariff, Terms, minimum_rk, share_of

C = TypeVar("C", bound=Change)
Transition = Callable[[State, Any, Law], State]


def _on_terms(change: Callable[[State, Terms, C, Law], Terms]) -> Transition:
    @wraps(change)
    def transition(state: State, event: C, law: Law) -> State:
        return state.with_terms(change(state, state.terms, event, law)) if state.terms else state

    return transition


def _with_rk(state: State, terms: Terms, **changed: Any) -> State:
    return state.with_terms(terms._replace(rk=terms.rk._replace(**changed)))


def update_point(state: State, event: PointUpdated, law: Law) -> State:
    site = state.site.model_copy(update=event.site.stated())
    state = state._replace(site=site, site_events=(*state.site_events, event.position))
    if state.terms and state.voltage == "NN" and not site.quarter_hourly:
        return _with_rk(state, state.terms, type=None, follows_breaker=True)
    return state


def change_mrk(state: State, event: MrkChanged, law: Law) -> State:
    old, day = state.mrk, state.since
    mrk = old.changed(event.mrk_kw, event.breaker, day, event.position)
    if isinstance(event, MrkReduced) and event.unused:
        mrk = mrk._replace(unused=True)
    if mrk[:2] == old[:2] and not state.site.no_breaker:
        return state
    state = state._replace(mrk=mrk)
    if event.breaker and state.site.no_breaker:
        state = state._replace(site=state.site.model_copy(update={"no_breaker": False}))
    if not (terms := state.terms):
        return state
    rk, book = terms.rk, law.judging(day)
    if book and book.rate_changes and book.rate_changes.freed_by_breaker:
        terms = terms._replace(rate=terms.rate._replace(since=day))
    if mrk.phases != old.phases:
        rk = rk._replace(value=mrk.from_kw(old.to_kw(rk.value)))
    if rk.follows_breaker or rk.value > mrk.value:
        rk = rk._replace(changed=day, lowered=day if mrk.kw < old.kw else rk.lowered)
    return state.with_terms(terms._replace(rk=rk))


def start_contract(state: State, event: ContractStarted, law: Law) -> State:
    day, mrk = state.since, state.mrk
    asked = mrk.asked(event.rk_kw, event.rk_a)
    follows = state.voltage == "NN" and asked in (None, mrk.value)
    value = mrk.value if follows else asked or ZERO
    rk_type = None if asked is None else event.rk_type or 12
    rk = Rk(value, rk_type, follows, day, day, day, events=(event.position,))
    rate = Tariff(event.rate, day, event=event.position)
    contract = ContractKey(event.customer, day)
    return state.with_terms(Terms(contract, event.position, rk, rate, event.supplier))


def end_contract(state: State, event: ContractEnded, law: Law) -> State:
    return state.with_terms(None)


@_on_terms
def change_customer(state: State, terms: Terms, event: CustomerChanged, law: Law) -> Terms:
    day, book = state.since, law.judging(state.since)
    wait = book.rk.changed_use if book and event.changed_use else None
    rk = terms.rk._replace(free_from=add_months(day, wait.months) if wait else None)
    if event.rate:
        terms = terms._replace(rate=Tariff(event.rate, day, event=event.position))
    return terms._replace(contract=ContractKey(event.customer, day), event=event.position, rk=rk)


@_on_terms
def switch_supplier(state: State, terms: Terms, event: SupplierSwitched, law: Law) -> Terms:
    return terms._replace(supplier=event.supplier, switched=state.since)


def _rate_name(name: str, day: date, law: Law) -> str:
    book = law.judging(day)
    return book.rate_following(name) if book else name


@_on_terms
def change_rate(state: State, terms: Terms, event: RateChanged, law: Law) -> Terms:
    day = state.since
    name = _rate_name(event.rate, day, law)
    if name == terms.rate.name:
        return terms
    return terms._replace(rate=Tariff(name, day, day, event.position))


@_on_terms
def rebill_rate(state: State, terms: Terms, event: RateRebilled, law: Law) -> Terms:
    name = _rate_name(event.rate, state.since, law)
    return terms._replace(rate=terms.rate._replace(name=name, event=event.position))


def _new_rk(state: State, terms: Terms, value: Decimal, rk_type: int, event: int) -> Rk:
    old, day = terms.rk, state.since
    retyped = rk_type != old.type
    changed = retyped or value != old.value
    to_twelve = retyped and rk_type == 12 and old.type is not None
    return Rk(
        value=value,
        type=rk_type,
        follows_breaker=state.voltage == "NN" and value == state.mrk.value,
        type_since=day if retyped else old.type_since,
        term_start=day if retyped else old.term_start,
        changed=day if changed else old.changed,
        lowered=day if value < old.value else old.lowered,
        to_twelve=(*old.to_twelve, day) if to_twelve else old.to_twelve,
        free_from=old.free_from if old.free_from and day < old.free_from else None,
        events=(event,),
    )


@_on_terms
def agree_rk(state: State, terms: Terms, event: RkAgreed, law: Law) -> Terms:
    value = state.mrk.asked(event.rk_kw, event.rk_a) or ZERO
    rk_type = event.rk_type or terms.rk.type or 12
    return terms._replace(rk=_new_rk(state, terms, value, rk_type, event.position))


@_on_terms
def impose_rk(state: State, terms: Terms, event: RkImposed, law: Law) -> Terms:
    book = law.judging(state.since)
    if not book or not book.rk.unanswered_call:
        return terms
    value = share_of(book, book.rk.unanswered_call.percent, state.mrk.value)
    rk = _new_rk(state, terms, value, 1, event.position)
    return terms._replace(rk=rk._replace(adjusted="imposed"))


@_on_terms
def start_trial(state: State, terms: Terms, event: TrialStarted, law: Law) -> Terms:
    day, book = state.since, law.judging(state.since)
    if not book or not book.trial:
        return terms
    end = Month.of(day).plus(event.months).start
    return terms._replace(trial=Spell(day, end, event.purpose, (event.position,), book.trial))


@_on_terms
def extend_trial(state: State, terms: Terms, event: TrialExtended, law: Law) -> Terms:
    trial = terms.trial
    if not trial or trial.end != state.since:
        return terms
    end, events = add_months(trial.end, event.months), (*trial.events, event.position)
    return terms._replace(trial=trial._replace(end=end, events=events))


@_on_terms
def grant_adapt(state: State, terms: Terms, event: AdaptGranted, law: Law) -> Terms:
    day, book = state.since, law.judging(state.since)
    if not book or not book.adapt:
        return terms
    end = date(day.year + 1, 1, 1)
    spell = Spell(day, end, event.purpose, (event.position,), adapt_terms=book.adapt)
    return terms._replace(adapt=spell)


def calendar(state: State, readings: Collection[ReadingRecorded]) -> State:
    """What happens on a day without anybody asking."""
    day, book = state.since, state.book
    if book and book.mrk.no_breaker and state.site.no_breaker and state.mrk.phases:
        least = max(state.mrk.value, book.mrk.no_breaker.least_amperes)
        state = state._replace(mrk=state.mrk._replace(value=least, phases=3))
    if not (terms := state.terms):
        return state
    name = terms.rate.name
    if book and name and (following := book.rate_following(name)) != name:
        terms = terms._replace(rate=terms.rate._replace(name=following))
    if terms.trial and terms.trial.end == day:
        terms = terms._replace(rk=terms.rk._replace(term_start=day))
    if terms.adapt and terms.adapt.covers(day) and book and not book.adapt:
        terms = terms._replace(adapt=terms.adapt._replace(end=day))
    if terms.adapt and terms.adapt.end == day and state.voltage != "NN":
        terms = terms._replace(rk=_after_adapt(state, terms, terms.adapt, readings))
    return state if terms is state.terms else state.with_terms(terms)


def _after_adapt(
    state: State, terms: Terms, adapt: Spell, readings: Collection[ReadingRecorded]
) -> Rk:
    assert adapt.adapt_terms
    read = [r for r in readings if r.first < adapt.end and r.last >= adapt.start]
    peaks = [r.max_kw for r in read if r.max_kw is not None]
    floor = state.mrk.value * adapt.adapt_terms.lapse_percent / 100
    rk = _new_rk(state, terms, max([floor, *peaks]), 1, adapt.events[0])
    months = Month.of(adapt.start).through(Month.of(adapt.end - DAY))
    unread = set(months) - {Month.of(r.last) for r in read if r.max_kw is not None}
    events = (*adapt.events, *(r.position for r in read))
    return rk._replace(adjusted="lapsed", provisional=bool(unread), events=events)


def within_bounds(state: State, season: SeasonGranted | None) -> State:
    if not (terms := state.terms):
        return state
    rk, mrk, book = terms.rk, state.mrk, state.book
    if rk.follows_breaker:
        if rk.value == mrk.value:
            return state
        return _with_rk(state, terms, value=mrk.value, events=(mrk.event,))
    if rk.value > mrk.value:
        events = (*rk.events, mrk.event)
        return _with_rk(state, terms, value=mrk.value, adjusted="cut", events=events)
    if rk.type and book and book.interpretations.lift_to_minimum:
        least, _ = minimum_rk(book, mrk, season, state.since)
        if rk.value < least:
            events = (*rk.events, mrk.event, *([season.position] if season else []))
            return _with_rk(state, terms, value=least, adjusted="lifted", events=events)
    return state
