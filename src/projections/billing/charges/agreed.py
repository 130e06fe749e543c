"""The lines of agreed charges. One that is named as a levy is billed by `levies`, as that levy."""

from collections.abc import Iterator

from ....domain.metering.reading import ReadingRecorded
from ....domain.rulebook.figures import Cited
from ....domain.timeline.state import AgreedPrice, Basis, Priced
from ....domain.values.names import likeness
from ....domain.values.phrases import say
from ....domain.values.quantities import ONE
from .energy import by_energy
from .sheet import Charge, OwnVat, Sheet


def charges(sheet: Sheet) -> None:
    by_energy(sheet, _per_kwh)
    sheet.monthly(lambda _, state: _due(state, "per_month", "month"))
    for piece in sheet.pieces:
        if piece.state.since == piece.start:  # a charge's first day always begins a state
            for charge in _due(piece.state, "once", "piece"):
                sheet.write(charge, piece.state)


def price_of_levy(state: Priced, name: str) -> AgreedPrice | None:
    for agreed in state.terms.charges_on(state.since):
        if agreed.basis != "once" and likeness(agreed.name) == likeness(name):
            return agreed
    return None


def own_vat(agreed: AgreedPrice) -> OwnVat | None:
    return None if agreed.vat_percent is None else OwnVat(agreed.vat_percent, agreed.vat_exemption)


def _per_kwh(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> Iterator[Charge]:
    return (line._replace(quantity=reading.energy) for line in _due(state, "per_kwh", "kWh"))


def _due(state: Priced, basis: Basis, unit: str) -> Iterator[Charge]:
    of_levies = [price_of_levy(state, name) for name in state.book.levies]
    for agreed in state.terms.charges_on(state.since):
        if agreed.basis == basis and agreed not in of_levies:
            yield Charge(
                kind="agreed-charge",
                quantity=ONE,
                unit=unit,
                price=agreed.price,
                source=Cited.model_construct(clause=agreed.reference),
                why=(say("charge.agreed", day=agreed.first),),
                events=(agreed.event,),
                name=agreed.name,
                vat=own_vat(agreed),
            )
