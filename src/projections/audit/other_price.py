"""Was it billed at the price of another type of RK, another rate, or another adopted rulebook?"""

from collections.abc import Iterator
from datetime import date
from functools import partial

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.adoption import RulebookAdopted
from ...domain.operator import Operator
from ...domain.timeline.law import Adoption, Law
from ...domain.timeline.state import Contracted, State
from ...domain.values.calendar import Month
from ...domain.values.phrases import say
from ..billing.billable import Repricing
from ..subjects.registry import billable_of, billing_of
from .altered import Candidate, as_it_is, with_states, without_regimes

_TYPES = (12, 3, 1)


def ever_adopted(operator: Operator) -> list[Adoption]:
    """Return the adoptions of all the store's companies, even those retracted or overridden."""
    standing = {each.position: each for law in operator.laws.values() for each in law.adoptions}
    return [
        standing.get(event.position)
        or Adoption(event.rulebook(), event.first, event.first, event.position)
        for event in operator.stream
        if isinstance(event, RulebookAdopted)
    ]


def candidates(
    point: DeliveryPoint, adoptions: list[Adoption], month: Month, state: Contracted
) -> Iterator[Candidate]:
    """`state` is the month's last. What holds on only some of the days is tried on them all."""
    days = [piece.state for piece in point.timeline.contracted(month.start, month.end)]
    for reading in point.readings_over(month.start, month.end):
        days += [piece.state for piece in point.timeline.contracted(reading.first, reading.end)]
    if billing_of(state.special_regime).REPLACES_THE_RATE:
        yield from _without_adapt(point, state)
    else:
        yield from _types(point, month, state, days)
        yield from _rates(point, state, days)
    yield from _rulebooks(point, adoptions, month, state, days)


def _types(
    point: DeliveryPoint, month: Month, state: Contracted, days: list[Contracted]
) -> Iterator[Candidate]:
    if state.voltage == "NN":
        return
    billable = billable_of(point, month, state)
    for other in _TYPES:
        why = partial(say, "audit.price-of-type", type=other, old=billable.price_type or 1)
        if billable.by_peak or billable.price_type != state.terms.rk.type:
            instead = billable._replace(price_type=other)
            yield as_it_is(point, why, Repricing("", instead))
        elif any(each.terms.rk.type != other for each in days):
            alter = partial(_of_type, other)
            yield Candidate(("type", other), partial(with_states, point, alter), why)


def _of_type(rk_type: int, state: Contracted) -> State:
    return state.with_terms(state.terms.with_rk(type=rk_type))


def _rates(point: DeliveryPoint, state: Contracted, days: list[Contracted]) -> Iterator[Candidate]:
    is_unmetered, own = state.site.metering == "none", state.terms.rate.name
    rates = state.book.rates_on(state.voltage) if state.book else {}
    # Several rates may give one amount. Those that the point has held are the likelier.
    held = (each.terms.rate.name for each in point.timeline.states if each.terms)
    for name in dict.fromkeys((*held, *rates)):
        suits = name in rates and rates[name].unmetered == is_unmetered
        if name and suits and any(each.terms.rate.name != name for each in days):
            key = "audit.price-of-rate" if own != name else "audit.price-of-rate-throughout"
            why = partial(say, key, rate=name, name=own or state.voltage)
            alter = partial(_at_rate, name)
            yield Candidate(("rate", name), partial(with_states, point, alter), why)
    if own and state.voltage != "NN":
        why = partial(say, "audit.price-of-level", name=state.voltage, rate=own)
        yield Candidate(("rate", None), partial(with_states, point, partial(_at_rate, None)), why)
    if state.site.ev_charging:
        why = partial(say, "audit.price-not-of-station")
        yield Candidate("no station", partial(with_states, point, _no_station), why)


def _at_rate(name: str | None, state: Contracted) -> State:
    return state.with_terms(state.terms._replace(rate=state.terms.rate._replace(name=name)))


def _no_station(state: Contracted) -> State:
    return state._replace(site=state.site.model_copy(update={"ev_charging": False}))


def _without_adapt(point: DeliveryPoint, state: Contracted) -> Iterator[Candidate]:
    """Try the ordinary rate: for the agreed RK, or for the peak as after a failed test."""
    why = partial(say, "audit.price-not-of-adapt", rate=state.terms.rate.name or state.voltage)
    yield Candidate("no regime", partial(with_states, point, without_regimes), why)
    yield as_it_is(point, why, Repricing(state.regime))


def _rulebooks(
    point: DeliveryPoint,
    adoptions: list[Adoption],
    month: Month,
    state: Contracted,
    days: list[Contracted],
) -> Iterator[Candidate]:
    own = state.book.number if state.book else ""
    for other in sorted(adoptions, key=lambda each: _distance(each, month)):
        if all(each.adoption == other.position for each in days):
            continue
        key = "audit.price-of-rulebook" if other.book.number != own else "audit.price-of-adoption"
        if other.position == state.adoption:
            key = "audit.price-of-rulebook-throughout"
        why = partial(say, key, rulebook=other.book.number, name=own, position=other.position)
        yield Candidate(("rulebook", other.position), partial(_under, point, other), why)


def _distance(adoption: Adoption, month: Month) -> int:
    return max((adoption.start - month.start).days, (month.start - adoption.end).days, 0)


def _under(point: DeliveryPoint, adoption: Adoption) -> DeliveryPoint:
    book = adoption.book

    def alter(state: Contracted) -> State:
        name = state.terms.rate.name
        moved = _at_rate(name and book.rate_following(name), state)
        return moved._replace(book=book, adoption=adoption.position) if state.book else state

    return with_states(point, alter, Law([adoption._replace(start=date.min, end=date.max)]))
