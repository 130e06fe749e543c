"""The surcharge for a poor power factor, and reactive energy supplied."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from typing import NamedTuple

from ....domain.documents import Kind
from ....domain.lifecycle.relief import ReliefGranted
from ....domain.metering.periods import highest, part_of
from ....domain.rulebook.reactive import NoLoadLosses, PowerFactor, ReactiveScope
from ....domain.timeline.site import Site
from ....domain.values.calendar import DAY, Month, days_in
from ....domain.values.phrases import Phrase, say
from ....domain.values.quantities import ONE, ZERO, percent, rounded, shown
from .capacity import priced
from .energy import distribution_prices, transformer_losses
from .sheet import Charge, Sheet


def _applies(sheet: Sheet, rule: ReactiveScope, kind: Kind) -> bool:
    state, site, rate = sheet.state, sheet.state.site, sheet.state.rate
    if state.voltage not in rule.levels or (rate and rate.household):
        return False
    exemptions = sheet.book.reactive_exemptions
    spared = rule.spares_vulnerable or (exemptions and exemptions.spares_vulnerable)
    if spared and site.vulnerable and state.voltage == "NN":
        return False
    if rule.above_rk_kw is not None and state.mrk.to_kw(state.terms.rk.value) <= rule.above_rk_kw:
        return False
    relief = sheet.relief(kind)
    clause = relief.rule.clause if relief else sheet.regime(state).clause_waiving_reactive(state)
    if clause:
        sheet.notes.append(say("relieved", what=f"@kind.{kind}", clause=clause))
    return not clause


def supply(sheet: Sheet) -> None:
    rule = sheet.book.reactive_supply
    if (
        rule
        and (kvarh := sheet.usage.total("kvarh_supplied"))
        and _applies(sheet, rule, "reactive-supply")
    ):
        charge = Charge(
            "reactive-supply", kvarh, "kvarh", rule.price.eur, rule, (), sheet.usage.events
        )
        sheet.write(charge, sheet.state)


def power_factor(sheet: Sheet) -> None:
    rule, state = sheet.book.power_factor, sheet.state
    if not rule or (kvarh := sheet.usage.total("kvarh")) is None:
        return
    if state.voltage == "NN":
        other_rate = rule.rates and state.terms.rate.name not in rule.rates
        if other_rate or not state.site.quarter_hourly:
            return
    kwh = sum(
        (r.energy + percent(transformer_losses(state, r), r.energy) for r in sheet.usage.owned),
        ZERO,
    )
    if not _applies(sheet, rule, "power-factor") or _small_producer(sheet, rule, kwh):
        return
    idle = list(_idle_compensation(sheet))
    added, why = _no_load(sheet, rule)
    kvarh = max(kvarh - sum((each.kvarh for each in idle), ZERO), ZERO) + added
    why += tuple(each.why for each in idle)
    sheet.notes += [each.why for each in idle]  # they may be why there is no line
    if not kvarh or not rule.table:
        return
    mode = ROUND_HALF_UP if sheet.book.interpretations.tg_phi_rounding == "half-up" else ROUND_DOWN
    tangent = rounded(kvarh / kwh, 3, mode) if kwh else rule.table[-1].least
    share = next((row.percent for row in reversed(rule.table) if tangent >= row.least), ZERO)
    if share and (base := _base(sheet, rule, kwh)):
        amount, how = base
        why += (say("tangent", kvarh=kvarh, kwh=kwh, tangent=tangent, percent=share), how)
        interpretations: tuple[str, ...] = ("tg_phi_rounding",)
        if rule.capacity_base == "peak":
            interpretations += ("power_factor_prices_peak_at",)
        events = (*sheet.usage.events, *state.site_events, *(each.event for each in idle))
        charge = Charge(
            "power-factor", amount, "EUR", share / 100, rule, why, events, interpretations
        )
        sheet.write(charge, state)


class _Deduction(NamedTuple):
    kvarh: Decimal
    why: Phrase
    event: int


def _idle_compensation(sheet: Sheet) -> Iterator[_Deduction]:
    """Each comes off the readings of its own days, and takes off no more than those have."""
    for granted in sheet.point.timeline.changes_of(ReliefGranted):
        rule, start, end = (
            sheet.book.reliefs.get(granted.ground),
            granted.effective,
            granted.last + DAY,
        )
        if not (rule and rule.deducts_idle_kvar and granted.idle_kvar and granted.hours):
            continue
        read = [
            part_of(reading, max(start, reading.first), min(end, reading.end))
            for reading in sheet.usage.owned
            if reading.first < end and start < reading.end
        ]
        drawn = sum((reading.kvarh or ZERO for reading in read), ZERO)
        if kvarh := min(granted.idle_kvar * granted.hours, drawn):
            figures = {"kvar": granted.idle_kvar, "hours": granted.hours, "kvarh": kvarh}
            why = say("idle-compensation", **figures, clause=rule.clause)
            yield _Deduction(kvarh, why, granted.position)


def _small_producer(sheet: Sheet, rule: PowerFactor, kwh: Decimal) -> bool:
    state, exemptions = sheet.state, sheet.book.reactive_exemptions
    for small in rule.small_offtake, exemptions.small_offtake if exemptions else None:
        if (
            small
            and state.site.produces
            and kwh < percent(small.percent, state.rk_kw * small.hours)
        ):
            sheet.notes.append(say("relieved", what="@kind.power-factor", clause=small.clause))
            return True
    return False


def _no_load(sheet: Sheet, rule: PowerFactor) -> tuple[Decimal, tuple[Phrase, ...]]:
    """The reactive losses of a customer's own uncompensated transformer."""
    if not (table := rule.no_load):
        return ZERO, ()
    shares: dict[Decimal, Decimal] = {}  # of a month, for each value of the table
    for site, months in _months_read(sheet):
        if (hourly := _hourly(sheet, table, site)) is not None:
            shares[hourly] = shares.get(hourly, ZERO) + months
    why: list[Phrase] = []
    for hourly, months in shares.items():
        why.append(say("no-load", kvarh=hourly, hours=table.hours, clause=table.clause))
        why += [say("no-load-share", share=months)] if shown(months) != 1 else []
    added = (hourly * table.hours * (ONE if shown(n) == 1 else n) for hourly, n in shares.items())
    return sum(added, ZERO), tuple(why)


def _hourly(sheet: Sheet, table: NoLoadLosses, site: Site) -> Decimal | None:
    if not site.transformer_kva or site.operator_transformer:
        return None
    if table.secondary_metering_only and not site.secondary_metering:
        return None
    for column in table.columns:
        if column.core == site.transformer_core and site.transformer_kv in column.kv:
            rating = max((kva for kva in column.kvarh if kva <= site.transformer_kva), default=0)
            return column.kvarh.get(rating, ZERO)
    sheet.lack("transformer", clause=table.clause)
    return None


def _months_read(sheet: Sheet) -> Iterator[tuple[Site, Decimal]]:
    """How long the readings ran with each site. Each day is its share of its own month."""
    reached = date.min  # several meters may have run on the same days
    for reading in sorted(sheet.usage.owned, key=lambda reading: reading.first):
        start, reached = max(reading.first, reached), max(reading.end, reached)
        for piece in sheet.point.timeline.contracted(start, reached) if start < reached else ():
            for month, days in Counter(map(Month.of, days_in(piece.start, piece.end))).items():
                yield piece.state.site, Decimal(days) / month.days


def _base(sheet: Sheet, rule: PowerFactor, kwh: Decimal) -> tuple[Decimal, Phrase] | None:
    state = sheet.state
    if not (prices := distribution_prices(sheet, state)):
        return None
    if rule.capacity_base == "payment":
        capacity = sheet.unrounded.get("capacity", ZERO)
    else:
        agreed = sheet.book.interpretations.power_factor_prices_peak_at == "agreed-type"
        rk_type, peak = state.terms.rk.type if agreed else 12, highest(sheet.usage.owned)
        if peak is None or not (month := priced(sheet, state, state.mrk.from_kw(peak), rk_type)):
            return None
        capacity = month.quantity * month.price
    per_kwh = percent(rule.energy_percent, prices[0].eur)
    per_kwh += rule.energy_plus.eur if rule.energy_plus else 0
    per_kwh -= rule.energy_minus.eur if rule.energy_minus else 0
    why = say(f"base.{rule.capacity_base}", capacity=capacity, kwh=kwh, price=per_kwh)
    return capacity + kwh * per_kwh, why
