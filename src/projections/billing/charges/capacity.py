"""The monthly payment for RK."""

from collections.abc import Iterator
from decimal import Decimal

from ....domain.rulebook.capacity import BackupFeeder
from ....domain.rulebook.rate import Rate
from ....domain.timeline.state import Priced
from ....domain.values.phrases import say
from ....domain.values.quantities import ZERO, percent
from .. import traction
from .generation import displaces_offtake
from .sheet import Charge, Sheet


def charge(sheet: Sheet) -> None:
    sheet.monthly(_capacity, by_days=sheet.book.interpretations.capacity_split_by_days)


def is_technological(state: Priced) -> bool:
    """What is drawn only to produce, pump or export pays nothing for RK."""
    rule, site = state.book.technological_use, state.site
    return bool(rule and site.technological_use and (rule.self_producers or not site.self_producer))


def _capacity(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    book, site = state.book, state.site
    rk = sheet.rk(state)
    sheet.missing += rk.missing
    if book.technological_use and is_technological(state):
        sheet.notes.append(say("technological-use", clause=book.technological_use.clause))
    elif traction.is_billed_with_its_group(sheet.point, state):
        sheet.notes.append(say("traction-member", point=site.traction_group))
    elif rk.value is None or displaces_offtake(sheet, state):
        return
    elif found := priced(sheet, state, rk.value, rk.price_type):
        found = found._replace(
            why=rk.why + found.why,
            events=rk.events + found.events,
            interpretations=rk.interpretations,
        )
        if any(each is not state and each.rk_kw != state.rk_kw for _, _, each in sheet.pieces):
            found = found._replace(interpretations=(*rk.interpretations, "capacity_split_by_days"))
        if rk.clause:
            source = say("price.from", clause=found.source.clause)
            found = found._replace(clause=rk.clause, why=(*found.why, source))
        if site.backup_feeder and book.backup_feeder:
            yield from _backup(sheet, state, found, book.backup_feeder)
        else:
            yield found


def priced(sheet: Sheet, state: Priced, rk: Decimal, rk_type: int | None) -> Charge | None:
    """A whole month of this RK. None if the rate has no such payment, or its price is missing."""
    if own := sheet.regime(state).capacity_prices(state, sheet.repricing):
        if own.source and own.capacity:
            return Charge("capacity", rk, state.mrk.unit, own.capacity.eur, own.source)
        sheet.lack_price(state, state.regime)
        return None
    if state.voltage == "NN":
        rate = rate_of(sheet, state)
        return on_nn(state, rate, rk) if rate else None
    if not (prices := sheet.level(state).capacity):
        sheet.lack_price(state, "capacity")
        return None
    price = prices.of_type(rk_type)
    why = (say("price.type", type=rk_type or 1, price=f"{price.printed:f}", unit=price.unit),)
    events = (state.terms.rate.event,) if state.terms.rate.name else ()
    return Charge("capacity", rk, "kW", price.eur, prices, why, events)


def rate_of(sheet: Sheet, state: Priced) -> Rate | None:
    name = sheet.regime(state).usual_rate(state)
    rate = state.book.rates.get(name or "")
    if rate and rate.level == state.voltage:
        return rate
    sheet.lack("rate", rate=name or "–", rulebook=state.book.number)
    return None


def on_nn(state: Priced, rate: Rate, rk: Decimal) -> Charge | None:
    phases, events = state.mrk.phases or 3, (state.terms.rate.event, state.mrk.event)
    amperes = state.mrk.value if rate.household else rk
    of_breaker = rate.household or rk == state.mrk.value
    if not (payment := rate.payment(phases, amperes, of_breaker=of_breaker)):
        return None
    quantity, unit, price, why = payment
    return Charge("capacity", quantity, unit, price, rate, why, events)


def _backup(sheet: Sheet, state: Priced, full: Charge, rule: BackupFeeder) -> Iterator[Charge]:
    events = full.events + state.site_events
    used = any(portion.reading.energy for portion in sheet.usage.portions)
    share = rule.percent_when_used if used and rule.percent_when_used else rule.percent
    if share is not None:
        why = (*full.why, say("backup.share", percent=share))
        price = percent(share, full.price)
        yield full._replace(price=price, source=rule, clause=None, why=why, events=events)
    elif state.site.backup_price_eur_kw is None:
        sheet.lack("backup-price", clause=rule.clause)
    else:
        rk = sheet.rk(state)
        kw, why = state.mrk.to_kw(rk.value or ZERO), (*rk.why, say("backup.agreed"))
        yield Charge("capacity", kw, "kW", state.site.backup_price_eur_kw, rule, why, events)
