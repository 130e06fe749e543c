"""Peaks above RK and MRK. They are judged by the values of the month's last day."""

from decimal import Decimal
from typing import Literal

from ...domain.metering import highest
from ...domain.phrases import Phrase, say
from ...domain.quantities import ONE, ZERO, rounded
from ...domain.rulebook.overruns import Overrun
from .capacity import priced
from .sheet import Charge, Sheet

Which = Literal["rk-overrun", "mrk-overrun"]


def charge(sheet: Sheet) -> None:
    state, usage = sheet.state, sheet.usage
    rate = None if sheet.regime(state).REPLACES_THE_RATE else state.rate
    unjudged = rate and (rate.household or rate.max_days)
    if unjudged or not (state.site.quarter_hourly or state.voltage != "NN"):
        return
    if state.site.traction_group == sheet.point.name:
        return
    rule, peak = _rule(sheet), highest(usage.owned)
    if peak is None:
        unread = usage.owned or not (usage.overlapping or usage.missing)
        if unread and state.site.quarter_hourly and not (rule and rule.scheme == "report"):
            sheet.lack("peak", month=sheet.month)
        return
    _over_rk(sheet, rule, peak)
    _over(sheet, rule, "mrk-overrun", peak, state.mrk.value, (state.mrk.event,))


def _rule(sheet: Sheet) -> Overrun | None:
    overruns = sheet.book.overruns
    return overruns.nn if sheet.state.voltage == "NN" else overruns.above_nn


def _as_compared(rule: Overrun | None, peak: Decimal, limit: Decimal) -> tuple[Decimal, Decimal]:
    """A limit agreed in kW is converted and rounded as the peak is (0101/2017/E VI)."""
    if rule and rule.peak_decimals is not None:
        return rounded(peak, rule.peak_decimals), rounded(limit, rule.peak_decimals)
    return peak, limit


def _over_rk(sheet: Sheet, rule: Overrun | None, peak: Decimal) -> None:
    state, book, site = sheet.state, sheet.book, sheet.state.site
    rk, mrk, interpretations = state.terms.rk, state.mrk, book.interpretations
    in_group = book.traction and site.traction_group
    exempt = book.technological_use and site.technological_use
    repriced = sheet.repricing and sheet.repricing.rk and interpretations.season_overruns_fall_away
    if state.regime != "standard" or in_group or exempt or repriced:
        return
    if rk.value == mrk.value and interpretations.equal_rk_pays_mrk_overrun_only:
        return
    why: tuple[Phrase, ...] = ()
    heating, share = book.heating, site.heating_percent or 0
    if heating and state.voltage == "VN" and site.blocked_hours and share >= heating.min_percent:
        blocked = highest(sheet.usage.owned, "max_kw_blocked")
        if blocked is None:
            sheet.lack("fact", name="max_kw_blocked")
            return
        peak, why = blocked, (say("peak.blocked", clause=heating.clause),)
    used = ("overruns_stack",) if peak > mrk.kw else ()
    peak = peak if interpretations.overruns_stack else min(peak, mrk.kw)
    _over(sheet, rule, "rk-overrun", peak, rk.value, rk.events, why, used)


def _over(
    sheet: Sheet,
    rule: Overrun | None,
    kind: Which,
    peak_kw: Decimal,
    limit: Decimal,
    events: tuple[int, ...],
    why: tuple[Phrase, ...] = (),
    interpretations: tuple[str, ...] = (),
) -> None:
    state, mrk = sheet.state, sheet.state.mrk
    peak, limit = _as_compared(rule, mrk.from_kw(peak_kw), limit)
    if peak <= limit:
        return
    events += sheet.usage.events
    if mrk.phases:
        why += (say(f"peak.amperes-{mrk.phases}", kw=peak_kw, amperes=peak),)
    why += (say(f"over.{kind}", peak=peak, limit=limit, unit=mrk.unit),)
    if _relieved(sheet, kind, peak, limit, why, events):
        return
    if not rule:
        sheet.lack_price(state, kind)
        return
    if not (found := _price(sheet, rule, kind, peak - limit)):
        return
    if sheet.usage.shared:
        interpretations += ("shared_reading_peak",)
    days = sum(piece.days for piece in sheet.pieces)
    if days < sheet.month.days:
        interpretations += ("overruns_prorated",)
    found = found._replace(
        why=why + found.why, events=events, interpretations=interpretations + found.interpretations
    )
    if sheet.book.interpretations.overruns_prorated:
        sheet.write_for_days(found, state, days)
    else:
        sheet.write(found, state)


def _price(sheet: Sheet, rule: Overrun, kind: Which, excess: Decimal) -> Charge | None:
    state, mrk, over_rk = sheet.state, sheet.state.mrk, kind == "rk-overrun"
    if rule.scheme == "report":
        return Charge(kind, excess, mrk.unit, ZERO, rule, (say("over.unpriced"),))
    if rule.scheme == "fixed":
        kw, price = mrk.to_kw(excess), rule.rk_price if over_rk else rule.mrk_price
        kw = kw if rule.excess_decimals is None else rounded(kw, rule.excess_decimals)
        return Charge(kind, kw, "kW", price.eur, rule) if price and kw else None

    agreed, times = state.terms.rk, (rule.rk_times if over_rk else rule.mrk_times) or ZERO
    interpretations: tuple[str, ...] = ()
    if over_rk and agreed.type is None and not mrk.phases:
        times, interpretations = (
            sheet.book.interpretations.no_rk_overrun_times,
            ("no_rk_overrun_times",),
        )
    elif not over_rk and agreed.value == mrk.value:
        interpretations = ("equal_rk_pays_mrk_overrun_only",)
    rk = sheet.rk(state).value or agreed.value
    if not (month := priced(sheet, state, rk, agreed.type if over_rk else 1)):
        return None
    payment = month.quantity * month.price
    if rule.scheme == "lump-sum":
        why = (say("over.lump-sum", times=times, payment=payment),)
        return Charge(
            kind, ONE, "month", times * payment, rule, why, interpretations=interpretations
        )
    each = payment / rk if mrk.phases and rk else month.price
    why = (say("over.multiple", times=times, price=each, unit=mrk.unit),)
    return Charge(kind, excess, mrk.unit, times * each, rule, why, interpretations=interpretations)


def _relieved(
    sheet: Sheet,
    kind: Which,
    peak: Decimal,
    limit: Decimal,
    why: tuple[Phrase, ...],
    events: tuple[int, ...],
) -> bool:
    if not (found := sheet.relief(kind)):
        return False
    (relief, granted), state = found, sheet.state
    sheet.notes.append(say("relieved", what=f"@kind.{kind}", clause=relief.clause))
    # The excess is billed once: with the lower of the two limits that it passes.
    billed = any(line.name == "excess" for line in sheet.lines)
    if relief.excess_at_monthly_price and not billed:
        whole, paid = priced(sheet, state, peak, 1), priced(sheet, state, limit, 1)
        if whole and paid:
            extra = whole.quantity * whole.price - paid.quantity * paid.price
            excess, events = peak - limit, (*events, granted.position)
            terms = excess, state.mrk.unit, extra / excess
            why += (say("over.as-capacity"),)
            sheet.write(Charge("capacity", *terms, relief, why, events, name="excess"), state)
    return True


def delivery(sheet: Sheet) -> None:
    """Delivery above a producer's MRK."""
    state, rule, site, mrk = (
        sheet.state,
        sheet.book.delivery_overrun,
        sheet.state.site,
        sheet.state.mrk,
    )
    if not rule or not (site.generation_kw or site.generation_mrk_kw):
        return
    peaks = [r.max_kw_delivered for r in sheet.usage.owned if r.max_kw_delivered is not None]
    if not peaks:
        return
    # On NN the breaker is the limit, unless the connection contract names one.
    limit_kw = site.generation_mrk_kw or (None if mrk.phases else site.generation_kw)
    limit = mrk.from_kw(limit_kw) if limit_kw else mrk.value
    scheme = _rule(sheet)
    peak, limit = _as_compared(scheme, mrk.from_kw(max(peaks)), limit)
    if peak <= limit or sheet.relief("mrk-overrun"):
        return
    found: Charge | None = None
    if mrk.phases and rule.nn_per_ampere and rule.nn_times:
        each = rule.nn_per_ampere.eur
        how = (say("over.multiple", times=rule.nn_times, price=each, unit="A"),)
        found = Charge("mrk-overrun", peak - limit, "A", rule.nn_times * each, rule, how)
    elif scheme:
        found = _price(sheet, scheme, "mrk-overrun", peak - limit)
    else:
        sheet.lack_price(state, "mrk-overrun")
    if found:
        why = (say("over.delivery", peak=peak, limit=limit, unit=mrk.unit), *found.why)
        events = (*state.site_events, *sheet.usage.events)
        found = found._replace(
            source=rule, why=why, events=events, interpretations=(), name="delivery"
        )
        sheet.write(found, state)
