"""What an operator's own rulebook adds: levies, and VAT on everything before it."""

from collections.abc import Iterator
from decimal import Decimal

from ....domain.metering.reading import ReadingRecorded
from ....domain.rulebook.levies import Levy, LevyPrice
from ....domain.timeline.state import Basis, Priced
from ....domain.values.phrases import say
from ....domain.values.quantities import ONE, ZERO
from .agreed import own_vat, price_of_levy
from .energy import by_energy
from .sheet import Charge, OwnVat, Sheet


def _due(sheet: Sheet, state: Priced, basis: Basis) -> Iterator[Charge]:
    """A line for each levy that has a price on this basis. It lacks only its quantity."""
    for name, levy in state.book.levies.items():
        line = Charge("levy", ONE, "month", ZERO, levy, name=name, vat=_own_vat(sheet, name))
        agreed = price_of_levy(state, name)
        if agreed and agreed.basis == basis and agreed.price is not None:
            why = (say("charge.levy-agreed", day=agreed.first),)
            vat = own_vat(agreed) or line.vat
            events = agreed.event, *agreed.set_by
            yield line._replace(price=agreed.price, why=why, events=events, vat=vat)
        elif agreed and not _has_two_prices(levy):
            continue
        elif found := _by_the_rulebook(sheet, state, levy, line):
            prices, line = found
            if price := prices.per_energy if basis == "per_kwh" else prices.per_month:
                yield line._replace(price=price.eur)


def _has_two_prices(levy: Levy) -> bool:
    """Then an agreed price replaces only one of them."""
    return any(p.per_energy and p.per_month for p in (levy, *levy.bands, *levy.points.values()))


def _by_the_rulebook(
    sheet: Sheet, state: Priced, levy: Levy, line: Charge
) -> tuple[LevyPrice, Charge] | None:
    point, yearly = sheet.point.name, state.site.yearly_kwh
    if not levy.is_due_at(point, household=bool(state.rate and state.rate.household)):
        return None
    if own := levy.points.get(point):
        return own, line._replace(why=(say("levy.own-price"),))
    if levy.bands and yearly is not None:
        band = levy.band_of(yearly)
        why = (say("levy.band", kwh=yearly, number=band),)
        return levy.bands[band - 1], line._replace(why=why, events=state.site_events)
    if levy.bands and not levy.is_stated:
        sheet.lack("fact", name="yearly_kwh")
        return None
    return levy, line


def _own_vat(sheet: Sheet, name: str) -> OwnVat | None:
    """The rulebook of the statement's last day gives the rates."""
    levy = sheet.book.levies.get(name)
    if not levy or levy.vat_percent is None:
        return None
    return OwnVat(levy.vat_percent, levy.vat_exemption)


def _per_energy(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> Iterator[Charge]:
    for line in _due(sheet, state, "per_kwh"):
        yield line._replace(quantity=reading.energy, unit="kWh")


def _per_month(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    if state.site.traction_group != sheet.point.name:  # a group is no point of its own to a levy
        yield from _due(sheet, state, "per_month")


def levies(sheet: Sheet) -> None:
    by_energy(sheet, _per_energy)
    sheet.monthly(_per_month)


def vat(sheet: Sheet) -> None:
    """A line for each rate."""
    if not (rule := sheet.book.vat):
        return
    bases: dict[Decimal, Decimal] = {}
    for line in sheet.lines:
        percent = line.vat_percent or ZERO
        bases[percent] = bases.get(percent, ZERO) + line.amount
    for percent, base in bases.items():
        charge = Charge("levy", base, "EUR", percent / 100, rule, name="VAT", vat=OwnVat(percent))
        sheet.write(charge, sheet.state)
