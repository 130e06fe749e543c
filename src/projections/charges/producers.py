"""A producer's payment for access."""

from collections.abc import Iterator
from decimal import Decimal

from ...domain.phrases import Phrase, say
from ...domain.rulebook.producers import Producers
from ...domain.state import Priced
from .capacity import on_nn, rate_of
from .generation import displaces_offtake, offtake_rk, own_rk
from .sheet import Charge, Sheet


def charge(sheet: Sheet) -> None:
    sheet.monthly(_producers)


def _producers(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    book = state.book
    if not (rule := book.producers):
        return
    if own := own_rk(sheet, state):
        base, rk = own
        offtake = offtake_rk(sheet, state)
        why = say("producer.own", percent=rule.percent, kw=base, rk=rk, offtake=offtake)
        if displaces_offtake(sheet, state):
            yield from _priced(sheet, state, rule, rk, why, None)
        else:
            sheet.notes.append(why)
    if others := state.site.third_party_generation_kw:
        rk = book.share_of(rule.percent, others)
        why = say("producer.third-party", percent=rule.percent, kw=others, rk=rk)
        yield from _priced(sheet, state, rule, rk, why, "third-party")


def _priced(
    sheet: Sheet, state: Priced, rule: Producers, rk: Decimal, why: Phrase, name: str | None
) -> Iterator[Charge]:
    mrk = state.mrk
    terms: tuple[Decimal, str, Decimal] | None = None
    if not mrk.phases:
        if prices := sheet.level(state).capacity:
            terms = rk, "kW", prices.twelve_month.eur
    elif rule.nn_per_kw:
        terms = rk, "kW", rule.nn_per_kw.eur
    elif rule.nn_per_breaker_ampere:
        terms = mrk.value * mrk.phases, "A", rule.nn_per_breaker_ampere.eur
    elif (rate := rate_of(sheet, state)) and (as_offtake := on_nn(state, rate, mrk.from_kw(rk))):
        terms = as_offtake.quantity, as_offtake.unit, as_offtake.price
    if terms:
        yield Charge("producer-capacity", *terms, rule, (why,), state.site_events, name=name)
    else:
        sheet.lack_price(state, "producer-capacity")
