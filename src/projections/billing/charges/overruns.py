"""Peaks above RK and MRK, and delivery above a producer's MRK.

Each stretch of the month is compared with its own limits. Of each kind of overrun, the greatest
charge is billed, once.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ....domain.metering.periods import highest
from ....domain.metering.profile import PeakColumn
from ....domain.timeline.state import Priced
from ....domain.values.phrases import Phrase, say
from .. import traction
from ..relief import Lifting, lifting
from .capacity import is_technological, priced
from .generation import own_rk
from .overrun_prices import Which, as_compared, price_of, rule_for
from .sheet import Charge, Sheet
from .stretches import ESTIMATED, Stretch, stretches


class Excess(NamedTuple):
    """A peak above a limit, both in the MRK's unit of the state that it is judged in."""

    stretch: Stretch
    state: Priced
    peak: Decimal
    limit: Decimal
    why: tuple[Phrase, ...]
    events: tuple[int, ...]
    interpretations: tuple[str, ...]


class _Limit(NamedTuple):
    """RK or MRK, in MRK's unit, and which peak is compared with it."""

    kind: Which
    value: Decimal
    column: PeakColumn
    why: tuple[Phrase, ...]
    interpretations: tuple[str, ...]


Priceable = tuple[Charge, Priced]


def charge(sheet: Sheet) -> None:
    state, usage = sheet.state, sheet.usage
    if not _is_judged(sheet):
        return
    if highest(usage.owned) is None:
        rule, unread = rule_for(state), usage.owned or not (usage.overlapping or usage.missing)
        if unread and state.site.quarter_hourly and not (rule and rule.scheme == "report"):
            sheet.lack("peak", month=sheet.month)
        return
    _bill(sheet, "rk-overrun", _over_rk(sheet))
    _bill(sheet, "mrk-overrun", _over_mrk(sheet))


def _is_judged(sheet: Sheet) -> bool:
    state = sheet.state
    rate = None if sheet.regime(state).REPLACES_THE_RATE else state.rate
    measured = state.site.quarter_hourly or state.voltage != "NN"
    a_group = state.site.traction_group == sheet.point.name
    return measured and not a_group and not (rate and rate.is_spared_overruns())


# Which peaks are above their limits


def _mrk_kw(state: Priced) -> Decimal:
    return state.mrk.kw


def _rk_kw(state: Priced) -> Decimal:
    """Where a month is billed by its peak, only MRK limits it."""
    return state.mrk.kw if state.special_regime else state.rk_kw


def _judging(
    sheet: Sheet, stretch: Stretch, limit: Callable[[Priced], Decimal]
) -> tuple[Priced, tuple[str, ...]]:
    """The state whose limit counts, and the interpretation that chose it, if there was a choice."""
    if not stretch.spans_a_change_of(limit):
        return stretch.states[-1], ()
    (reading,), which = stretch.readings, sheet.book.interpretations.peak_across_a_change
    sheet.notes.append(say(f"over.{which}", first=reading.first, last=reading.last))
    return stretch.judged_in(sheet, limit), ("peak_across_a_change",)


def _over_mrk(sheet: Sheet) -> list[Excess]:
    found: list[Excess] = []
    for stretch in stretches(sheet, "mrk-overrun"):
        state, used = _judging(sheet, stretch, _mrk_kw)
        if kw := highest(stretch.readings):
            limit = _Limit("mrk-overrun", state.mrk.value, "peak", (), used)
            found += _if_above(limit, kw, stretch, state, (state.mrk.event,))
    return found


def _over_rk(sheet: Sheet) -> list[Excess]:
    interpretations, found = sheet.book.interpretations, list[Excess]()
    repriced = sheet.repricing and sheet.repricing.rk and interpretations.season_overruns_fall_away
    if repriced or is_technological(sheet.state) or traction.orders_no_rk(sheet.state):
        return found
    for stretch in stretches(sheet, "rk-overrun"):
        state, used = _judging(sheet, stretch, _rk_kw)
        ceiling = stretch.judged_in(sheet, _mrk_kw).mrk.kw
        if not (limit := _rk_limit(sheet, state, ceiling, used)):
            continue
        kw = stretch.highest(limit.column)
        if kw is None and limit.column == "blocked_peak":
            sheet.lack("fact", name="max_kw_blocked")
        if kw and kw > ceiling:
            limit = limit._replace(interpretations=(*limit.interpretations, "overruns_stack"))
            kw = kw if interpretations.overruns_stack else ceiling
        if kw:
            found += _if_above(limit, kw, stretch, state, state.terms.rk.events)
    return found


def _rk_limit(
    sheet: Sheet, state: Priced, ceiling: Decimal, used: tuple[str, ...]
) -> _Limit | None:
    """None if only MRK, which is `ceiling` kW, limits the peak."""
    if state.special_regime or sheet.state.special_regime:
        return None
    interpretations, site, heating = (
        sheet.book.interpretations,
        sheet.state.site,
        sheet.book.heating,
    )
    limit = state.terms.rk.value
    why: tuple[Phrase, ...] = ()
    if own := own_rk(sheet, state):
        used += ("producer_rk_gives_room",)
        if interpretations.producer_rk_gives_room:
            limit = min(limit + state.mrk.from_kw(own.rk), state.mrk.value)
            why = (say("over.room", rk=own.rk),)
    if state.mrk.to_kw(limit) >= ceiling and interpretations.equal_rk_pays_mrk_overrun_only:
        return None
    heated = heating and (site.heating_percent or 0) >= heating.min_percent
    if heating and heated and state.voltage == "VN" and site.blocked_hours:
        why += (say("peak.blocked", clause=heating.clause),)
        return _Limit("rk-overrun", limit, "blocked_peak", why, used)
    return _Limit("rk-overrun", limit, "peak", why, used)


def _if_above(
    limit: _Limit, kw: Decimal, stretch: Stretch, state: Priced, events: tuple[int, ...]
) -> list[Excess]:
    """One or none. `events` are those that set the limit."""
    kind, value, column, why, used = limit
    peak, value = as_compared(state, kw, value)
    if peak <= value:
        return []
    mrk = state.mrk
    if mrk.phases:
        why += (say(f"peak.amperes-{mrk.phases}", kw=kw, amperes=peak),)
    above = say(f"over.{kind}", peak=peak, limit=value, unit=mrk.unit)
    why = (*why, above, *stretch.about_the_peak(column))
    return [Excess(stretch, state, peak, value, why, events + stretch.events, used)]


# What is billed for them


def _bill(sheet: Sheet, kind: Which, excesses: list[Excess]) -> None:
    """Price each excess, and write the greatest."""
    charges: list[Priceable] = []
    as_capacity: list[Priceable] = []
    for excess in excesses:
        if relief := lifting(sheet.point, sheet.book, kind, excess.stretch.days):
            sheet.notes.append(say("relieved", what=f"@kind.{kind}", clause=relief.rule.clause))
            as_capacity += _as_capacity(sheet, excess, relief)
        elif found := price_of(sheet, excess.state, kind, excess.peak - excess.limit):
            charge = found.explained(excess.why, excess.events, _all_used(sheet, excess))
            charges.append((charge, excess.state))
    # A relieved excess is billed once: with the lower of the two limits that it passes.
    if as_capacity and not any(line.name == "excess" for line in sheet.lines):
        sheet.write(*_greatest(sheet, as_capacity))
    if charges and sheet.book.interpretations.overruns_prorated:
        sheet.write_for_days(*_greatest(sheet, charges), sheet.days)
    elif charges:
        sheet.write(*_greatest(sheet, charges))


def _greatest(sheet: Sheet, charges: list[Priceable]) -> Priceable:
    """The one to bill. If it rests on an estimate, the statement notes that as well."""
    found = max(charges, key=_size) if len(charges) > 1 else charges[0]
    if ESTIMATED in found[0].why and (note := say("over.estimated")) not in sheet.notes:
        sheet.notes.append(note)
    return found


def _size(each: Priceable) -> tuple[Decimal, Decimal]:
    return each[0].quantity * each[0].price, each[0].quantity


def _all_used(sheet: Sheet, excess: Excess) -> tuple[str, ...]:
    used = excess.interpretations
    if sheet.usage.shared:
        used += ("shared_reading_peak",)
    if sheet.days < sheet.month.days:
        used += ("overruns_prorated",)
    return used


def _as_capacity(sheet: Sheet, excess: Excess, relief: Lifting) -> Iterator[Priceable]:
    """Some reliefs have the excess billed as monthly RK, in place of an overrun."""
    if not relief.rule.excess_at_monthly_price:
        return
    state, over = excess.state, excess.peak - excess.limit
    whole, paid = priced(sheet, state, excess.peak, 1), priced(sheet, state, excess.limit, 1)
    if whole and paid:
        price = (whole.quantity * whole.price - paid.quantity * paid.price) / over
        why, events = (
            (*excess.why, say("over.as-capacity")),
            (*excess.events, relief.granted.position),
        )
        yield (
            Charge(
                "capacity", over, state.mrk.unit, price, relief.rule, why, events, name="excess"
            ),
            state,
        )


# Delivery


def _delivery_limit(state: Priced) -> Decimal:
    """In MRK's unit. On NN it is the breaker, unless the connection contract names another."""
    site, mrk, rule = state.site, state.mrk, state.book.delivery_overrun
    if mrk.phases and rule and rule.breaker_at_a_shared_point and not site.delivery_only:
        return mrk.value
    kw = site.generation_mrk_kw or (None if mrk.phases else site.generation_kw)
    return mrk.from_kw(kw) if kw else mrk.value


def delivery(sheet: Sheet) -> None:
    rule, rate = sheet.book.delivery_overrun, sheet.state.rate
    if not rule or not sheet.state.site.produces:
        return
    if not rule.households and rate and rate.household:
        return
    charges: list[Priceable] = []
    for stretch in stretches(sheet, "mrk-overrun"):
        peaks = [r.max_kw_delivered for r in stretch.readings if r.max_kw_delivered is not None]
        if not peaks:
            continue
        state, used = _judging(sheet, stretch, lambda each: each.mrk.to_kw(_delivery_limit(each)))
        peak, limit = as_compared(state, max(peaks), _delivery_limit(state))
        if peak <= limit or lifting(sheet.point, sheet.book, "mrk-overrun", stretch.days):
            continue
        found: Charge | None
        if state.mrk.phases and rule.nn_per_ampere and rule.nn_times:
            each = rule.nn_per_ampere.eur
            how = (say("over.multiple", times=rule.nn_times, price=each, unit="A"),)
            found = Charge("mrk-overrun", peak - limit, "A", rule.nn_times * each, rule, how)
        else:
            found = price_of(sheet, state, "mrk-overrun", peak - limit)
        if found:
            above = say("over.delivery", peak=peak, limit=limit, unit=state.mrk.unit)
            why = (above, *stretch.about_the_peak("delivered_peak"), *found.why)
            events = (*state.site_events, *stretch.events)
            found = found._replace(source=rule, why=why, events=events, interpretations=used)
            charges.append((found._replace(name="delivery"), state))
    if charges:
        sheet.write(*_greatest(sheet, charges))
