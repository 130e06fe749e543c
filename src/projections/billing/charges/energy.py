"""Charges on energy: distribution by band, and losses."""

from collections.abc import Callable, Iterable
from decimal import Decimal

from ....domain.metering.reading import ReadingRecorded
from ....domain.rulebook.figures import Cited
from ....domain.rulebook.prices import Price
from ....domain.timeline.state import Priced, is_priced
from ....domain.values.calendar import DAY
from ....domain.values.phrases import say
from ....domain.values.quantities import ZERO, percent
from .capacity import rate_of
from .sheet import Charge, OwnVat, Sheet

_Key = tuple[str, str | None, Decimal, OwnVat | None]
PerEnergy = Callable[[Sheet, Priced, ReadingRecorded], Iterable[Charge]]


def transformer_losses(state: Priced, reading: ReadingRecorded) -> Decimal:
    """The percentage that metering behind a transformer adds to energy."""
    rule = state.book.secondary_metering
    if rule and state.site.secondary_metering and not reading.includes_losses:
        return rule.percent.get(state.voltage, ZERO)
    return ZERO


def by_energy(sheet: Sheet, charge_for: PerEnergy) -> None:
    """Write a charge on the month's energy: one line for each band and price."""
    merged: dict[_Key, tuple[Charge, Priced]] = {}
    days: dict[tuple[_Key, int], list[int]] = {}
    for reading, piece, of in sheet.usage.portions:
        if not is_priced(piece):
            # Such days are never billed; they must not hold back the rest of a yearly reading.
            if piece.end <= sheet.month.start:
                sheet.notes.append(say("days-not-billed", first=piece.start, last=piece.end - DAY))
            continue
        state = piece.state
        for charge in charge_for(sheet, state, reading):
            charge = _with_losses(charge, state, reading)
            key: _Key = (charge.kind, charge.name, charge.price, charge.vat)
            days.setdefault((key, id(reading)), [0, of])[0] += piece.days
            quantity = charge.quantity if piece.days == of else charge.quantity * piece.days / of
            events = (*charge.events, *reading.events)
            if key in merged:
                quantity += merged[key][0].quantity
                events += merged[key][0].events
            merged[key] = charge._replace(quantity=quantity, events=events), state
    for key, (charge, state) in merged.items():
        split = [(n, of) for (k, _), (n, of) in days.items() if k == key and n < of]
        if split:
            why = (*charge.why, *(say("share.reading", days=n, of=of) for n, of in split))
            charge = charge._replace(why=why, interpretations=("split_reading_by_days",))
            if not sheet.book.interpretations.split_reading_by_days:
                sheet.lack("reading-at-change")
        sheet.write(charge, state)


def _with_losses(charge: Charge, state: Priced, reading: ReadingRecorded) -> Charge:
    rule = state.site.secondary_metering and state.book.secondary_metering
    if not rule or not (added := transformer_losses(state, reading)):
        return charge
    why = say("secondary-metering", kwh=charge.quantity, percent=added, clause=rule.clause)
    return charge._replace(
        quantity=charge.quantity + percent(added, charge.quantity),
        why=(*charge.why, why),
        events=charge.events + state.site_events,
        interpretations=(rule.interpretation,) if rule.interpretation else (),
    )


def distribution_prices(sheet: Sheet, state: Priced) -> tuple[Price, Price, Cited] | None:
    """For the high band and the low one."""
    if own := sheet.regime(state).other_prices(state, sheet.repricing):
        if own.source and own.energy:
            return own.energy, own.energy, own.source
    elif state.voltage == "NN":
        rate = rate_of(sheet, state)
        return (rate.energy, rate.energy_low or rate.energy, rate) if rate and rate.energy else None
    elif level := sheet.level(state).energy:
        return level.price, level.price, level
    sheet.lack_price(state, "energy")
    return None


def distribution(sheet: Sheet) -> None:
    by_energy(sheet, _distribution)


def _distribution(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> list[Charge]:
    if not (prices := distribution_prices(sheet, state)):
        return []
    high, low, source = prices
    if reading.kwh_nt is not None:
        return [
            Charge("energy", reading.kwh, "kWh", high.eur, source, name="VT"),
            Charge("energy", reading.kwh_nt, "kWh", low.eur, source, name="NT"),
        ]
    if high is not low and high != low:
        if reading.profile:
            sheet.lack("fact", name="low_band_hours")
        else:
            sheet.notes.append(say("no-low-band"))
    return [Charge("energy", reading.kwh, "kWh", high.eur, source)]


def losses(sheet: Sheet) -> None:
    by_energy(sheet, _losses)


def _losses(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> list[Charge]:
    price = _price_of_losses(sheet, state)
    return [Charge("losses", reading.energy, "kWh", *price)] if price else []


def _price_of_losses(sheet: Sheet, state: Priced) -> tuple[Decimal, Cited] | None:
    rate = state.rate
    if rate and rate.unmetered:
        return None
    if rate and rate.losses:
        return rate.losses.eur, rate
    if level := sheet.level(state).losses:
        return level.price.eur, level
    sheet.lack_price(state, "losses")
    return None
