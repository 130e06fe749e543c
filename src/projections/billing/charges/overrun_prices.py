"""What a peak above a limit costs, under each scheme that a rulebook may name."""

from decimal import Decimal
from typing import Literal, NamedTuple

from ....domain.rulebook.overruns import Overrun
from ....domain.timeline.state import Priced
from ....domain.values.phrases import Phrase, say
from ....domain.values.quantities import ONE, ZERO, rounded
from .capacity import priced
from .sheet import Charge, Sheet

Which = Literal["rk-overrun", "mrk-overrun"]


def rule_for(state: Priced) -> Overrun | None:
    return state.book.overruns.nn if state.voltage == "NN" else state.book.overruns.above_nn


def as_compared(state: Priced, peak_kw: Decimal, limit: Decimal) -> tuple[Decimal, Decimal]:
    """The peak and the limit, both in MRK's unit, and rounded as the decision says."""
    rule, peak = rule_for(state), state.mrk.from_kw(peak_kw)
    if not rule or (places := rule.peak_decimals) is None:
        return peak, limit
    return rounded(peak, places), rounded(limit, places) if rule.limit_rounded else limit


def price_of(sheet: Sheet, state: Priced, kind: Which, excess: Decimal) -> Charge | None:
    """None if it costs nothing, or if a price is missing, which the sheet is then told."""
    if not (found := _price(sheet, state, kind)):
        return None
    rule, unit, price, why, used = found
    quantity = ONE if rule.scheme == "lump-sum" else excess
    if rule.scheme == "fixed":
        kw = state.mrk.to_kw(excess)
        quantity = kw if rule.excess_decimals is None else rounded(kw, rule.excess_decimals)
        if not quantity:
            return None
    return Charge(kind, quantity, unit, price, rule, why, (), used)


class _OverrunPrice(NamedTuple):
    rule: Overrun
    unit: str
    eur: Decimal
    why: tuple[Phrase, ...] = ()
    interpretations: tuple[str, ...] = ()


def _price(sheet: Sheet, state: Priced, kind: Which) -> _OverrunPrice | None:
    if not (rule := rule_for(state)):
        sheet.lack_price(state, kind)
        return None
    if rule.scheme == "report":
        return _OverrunPrice(rule, state.mrk.unit, ZERO, (say("over.unpriced"),))
    if rule.scheme == "fixed":
        price = rule.rk_price if kind == "rk-overrun" else rule.mrk_price
        return _OverrunPrice(rule, "kW", price.eur) if price else None
    return _as_a_multiple(sheet, state, rule, kind)


def _as_a_multiple(sheet: Sheet, state: Priced, rule: Overrun, kind: Which) -> _OverrunPrice | None:
    agreed, mrk, over_rk = state.terms.rk, state.mrk, kind == "rk-overrun"
    interpretations = state.book.interpretations
    times = (rule.rk_times if over_rk else rule.mrk_times) or ZERO
    used: tuple[str, ...] = ()
    if over_rk and agreed.type is None and not mrk.phases:
        times, used = interpretations.no_rk_overrun_times, ("no_rk_overrun_times",)
    elif not over_rk and agreed.value == mrk.value:
        used = ("equal_rk_pays_mrk_overrun_only",)
    # After a failed test, an MRK overrun stays as it was billed.
    rk = (sheet.rk(state) if over_rk else sheet.rk_before_any_test(state)).value or agreed.value
    if not (month := priced(sheet, state, rk, agreed.type if over_rk else 1)):
        return None
    payment = month.quantity * month.price
    if rule.scheme == "lump-sum":
        why = (say("over.lump-sum", times=times, payment=payment),)
        return _OverrunPrice(rule, "month", times * payment, why, used)
    each = payment / rk if mrk.phases and rk else month.price
    if not interpretations.ampere_from_band and state.rate and (table := state.rate.band_table()):
        each = table.price_above(mrk.phases or 3).eur
    why = (say("over.multiple", times=times, price=each, unit=mrk.unit),)
    return _OverrunPrice(rule, mrk.unit, times * each, why, used)
