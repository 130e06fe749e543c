"""What an operator's own rulebook adds: levies, and VAT on everything before it."""

from collections.abc import Iterator
from decimal import Decimal

from ...domain.lifecycle.reading import ReadingRecorded
from ...domain.phrases import say
from ...domain.quantities import ONE, ZERO
from ...domain.rulebook.levies import LevyPrice
from ...domain.state import Priced
from .energy import by_energy
from .sheet import Charge, OwnVat, Sheet


def _due(sheet: Sheet, state: Priced) -> Iterator[tuple[LevyPrice, Charge]]:
    """Each levy's price for this point, with a line that lacks only its quantity and price."""
    point, yearly = sheet.point.name, state.site.yearly_kwh
    for name, levy in state.book.levies.items():
        if not levy.is_due_at(point, household=bool(state.rate and state.rate.household)):
            continue
        line = Charge("levy", ONE, "month", ZERO, levy, name=name, vat=_own_vat(sheet, name))
        if own := levy.points.get(point):
            yield own, line._replace(why=(say("levy.own-price"),))
        elif levy.bands and yearly is not None:
            band = levy.band_of(yearly)
            why = (say("levy.band", kwh=yearly, number=band),)
            yield levy.bands[band - 1], line._replace(why=why, events=state.site_events)
        elif levy.bands and not levy.is_stated:
            sheet.lack("fact", name="yearly_kwh")
        else:
            yield levy, line


def _own_vat(sheet: Sheet, name: str) -> OwnVat | None:
    """The rulebook of the statement's last day gives the rates."""
    levy = sheet.book.levies.get(name)
    if not levy or levy.vat_percent is None:
        return None
    return OwnVat(levy.vat_percent, levy.vat_exemption)


def _per_energy(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> Iterator[Charge]:
    for price, line in _due(sheet, state):
        if price.per_energy:
            yield line._replace(quantity=reading.energy, unit="kWh", price=price.per_energy.eur)


def _per_month(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    if state.site.traction_group == sheet.point.name:
        return  # a group is no point of its own to a levy
    for price, line in _due(sheet, state):
        if price.per_month:
            yield line._replace(price=price.per_month.eur)


def levies(sheet: Sheet) -> None:
    if any(adoption.book.levies for adoption in sheet.point.law.adoptions):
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
