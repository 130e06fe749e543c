"""A producer's payment for access."""

from collections.abc import Iterator
from decimal import Decimal

from ....domain.documents import Line
from ....domain.rulebook.producers import Producers
from ....domain.rulebook.rate import Payment
from ....domain.timeline.state import Priced
from ....domain.values.fields import Voltage, breaker_rating
from ....domain.values.phrases import Phrase, say
from .capacity import rate_of
from .generation import compared_rk, displaces_offtake, offtake_rk, others_rk
from .sheet import Charge, Sheet


def charge(sheet: Sheet) -> None:
    sheet.monthly(_producers)


def is_in_place_of_rk(line: Line) -> bool:
    """That of third parties, which has a name, is paid in addition."""
    return line.kind == "producer-capacity" and not line.name


def _producers(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    if not (rule := state.book.producers):
        return
    if own := compared_rk(sheet, state):
        offtake = offtake_rk(sheet, state)
        why = say("producer.own", percent=rule.percent, kw=own.kw, rk=own.rk, offtake=offtake)
        if displaces_offtake(sheet, state):
            payment = _regional(state, rule, own.rk) or _at_the_point(sheet, state, rule, own.rk)
            yield from _line(state, rule, payment, why, name=None)
        else:
            sheet.notes.append(why)
    if rule.third_party != "compared" and (others := others_rk(state)):
        why = say("producer.third-party", percent=rule.percent, kw=others.kw, rk=others.rk)
        price = _by_its_own_level if rule.third_party == "by-its-own-level" else _at_the_point
        yield from _line(state, rule, price(sheet, state, rule, others.rk), why, name="third-party")


def _line(
    state: Priced, rule: Producers, payment: Payment | None, why: Phrase, name: str | None
) -> Iterator[Charge]:
    if payment:
        quantity, unit, price, how = payment
        events = state.site_events
        yield Charge(
            "producer-capacity", quantity, unit, price, rule, (why, *how), events, name=name
        )


def _regional(state: Priced, rule: Producers, rk: Decimal) -> Payment | None:
    if not rule.regional or state.site.delivery_only:
        return None
    why = (say("producer.regional", clause=rule.regional.clause),)
    price = rule.regional.prices.get(state.voltage)
    return Payment(rk, "kW", price.eur, why) if price else None


def _at_the_point(sheet: Sheet, state: Priced, rule: Producers, rk: Decimal) -> Payment | None:
    """By the point's own level, breaker or rate."""
    mrk = state.mrk
    if not mrk.phases:
        if prices := sheet.level(state).capacity:
            return Payment(rk, "kW", prices.twelve_month.eur)
    elif rule.nn_per_kw:
        return Payment(rk, "kW", rule.nn_per_kw.eur)
    elif rule.nn_per_breaker_ampere:
        return Payment(mrk.value * mrk.phases, "A", rule.nn_per_breaker_ampere.eur)
    elif (rate := rate_of(sheet, state)) and (
        payment := rate.payment(
            mrk.phases, mrk.value if rate.household else mrk.from_kw(rk), of_breaker=rate.household
        )
    ):
        return payment._replace(why=())
    sheet.lack_price(state, "producer-capacity")
    return None


def _by_its_own_level(sheet: Sheet, state: Priced, rule: Producers, rk: Decimal) -> Payment | None:
    breaker = state.site.third_party_breaker
    level: Voltage = state.site.third_party_voltage or ("NN" if breaker else state.voltage)
    if level == "NN" and rule.nn_per_kw:
        return Payment(rk, "kW", rule.nn_per_kw.eur)
    if level == "NN" and rule.nn_per_breaker_ampere:
        if not breaker:
            sheet.lack("fact", name="third_party_breaker")
            return None
        phases, amperes = breaker_rating(breaker)
        return Payment(amperes * phases, "A", rule.nn_per_breaker_ampere.eur)
    if level == state.voltage:
        return _at_the_point(sheet, state, rule, rk)
    if (its := state.book.levels.get(level)) and its.capacity:
        return Payment(rk, "kW", its.capacity.twelve_month.eur)
    sheet.lack("price", what="@kind.producer-capacity", level=level, rulebook=state.book.number)
    return None
