"""Monthly fees: for the point, and for the operator's transformer."""

from collections.abc import Iterator
from decimal import ROUND_CEILING

from ....domain.timeline.state import Priced
from ....domain.values.phrases import say
from ....domain.values.quantities import COS_PHI, KW_PER_AMPERE, ONE, rounded
from .capacity import rate_of
from .sheet import Charge, Sheet


def point_fee(sheet: Sheet) -> None:
    sheet.monthly(_point_fee)


def _point_fee(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    terms, site = state.terms, state.site
    if own := sheet.regime(state).other_prices(state, sheet.repricing):
        if own.source and own.monthly_fee and (regime := state.special_regime):
            fee = own.monthly_fee.eur
            yield Charge("point-fee", ONE, "month", fee, own.source, events=regime.events)
    elif rate := rate_of(sheet, state) if state.voltage == "NN" else state.rate:
        events = (terms.rate.event, *state.site_events)
        if rate.per_10w and site.installed_w and site.unmetered_use != "alarm":
            tens = rounded(site.installed_w / 10, 0, ROUND_CEILING)
            why = (say("unmetered", watts=site.installed_w),)
            yield Charge("point-fee", tens, "10 W", rate.per_10w.eur, rate, why, events)
        elif rate.monthly_fee and not (rate.per_10w and site.unmetered_use == "steady"):
            yield Charge("point-fee", ONE, "month", rate.monthly_fee.eur, rate, events=events)
        elif rate.unmetered:
            sheet.lack("fact", name="installed_w")


def transformer(sheet: Sheet) -> None:
    if sheet.state.voltage != "NN":
        sheet.monthly(_transformer)


def _transformer(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    book, rk = state.book, state.terms.rk
    if (rule := book.transformer_fee) and state.site.operator_transformer:
        if rule.above_amperes and state.mrk.kw <= rule.above_amperes * KW_PER_AMPERE[3]:
            return
        price = rule.price.eur / (1 if book.interpretations.transformer_fee_per == "month" else 12)
        why, events = (say("transformer", rk=rk.value),), rk.events + state.site_events
        mva = rk.value / 1000 / COS_PHI
        yield Charge("transformer", mva, "MVA", price, rule, why, events, ("transformer_fee_per",))
