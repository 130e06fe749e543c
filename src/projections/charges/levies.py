"""What an operator's own rulebook adds: levies, and VAT on everything before it."""

from collections.abc import Iterator

from ...domain.lifecycle.reading import ReadingRecorded
from ...domain.quantities import ONE, ZERO
from ...domain.rulebook.levies import Levy
from ...domain.state import Priced
from .energy import by_energy
from .sheet import Charge, Sheet


def _due(state: Priced) -> Iterator[tuple[str, Levy]]:
    household = state.rate and state.rate.household
    return ((n, levy) for n, levy in state.book.levies.items() if levy.households or not household)


def _per_energy(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> Iterator[Charge]:
    for name, levy in _due(state):
        if levy.per_energy:
            yield Charge("levy", reading.energy, "kWh", levy.per_energy.eur, levy, name=name)


def _per_month(sheet: Sheet, state: Priced) -> Iterator[Charge]:
    for name, levy in _due(state):
        if levy.per_month and state.site.traction_group != sheet.point.name:
            yield Charge("levy", ONE, "month", levy.per_month.eur, levy, name=name)


def levies(sheet: Sheet) -> None:
    if any(adoption.book.levies for adoption in sheet.point.law.adoptions):
        by_energy(sheet, _per_energy)
        sheet.monthly(_per_month)


def vat(sheet: Sheet) -> None:
    if (rule := sheet.book.vat) and sheet.lines:
        base = sum((line.amount for line in sheet.lines), ZERO)
        sheet.write(Charge("levy", base, "EUR", rule.percent / 100, rule, name="VAT"), sheet.state)
