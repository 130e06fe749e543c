"""The lines of agreed charges. One that is named as a levy is billed by `levies`, as that levy."""

from collections.abc import Iterator

from ....domain.metering.reading import ReadingRecorded
from ....domain.rulebook.figures import Cited
from ....domain.timeline.state import AgreedPrice, Basis, Priced
from ....domain.values.names import likeness
from ....domain.values.phrases import say
from ....domain.values.quantities import ONE, ZERO
from .energy import by_energy
from .sheet import Charge, OwnVat, Sheet


def charges(sheet: Sheet) -> None:
    by_energy(sheet, _per_kwh)
    sheet.monthly(lambda _, state: _due(state, "per_month", "month").values())
    for piece in sheet.pieces:
        for agreed in piece.state.terms.charges_on(piece.state.since):
            if agreed.price is None:
                sheet.lack("set-price", name=agreed.name, day=piece.start)
        if piece.state.since == piece.start:  # a charge's first day always begins a state
            for charge in _due(piece.state, "once", "piece").values():
                sheet.write(charge, piece.state)


def price_of_levy(state: Priced, name: str) -> AgreedPrice | None:
    for agreed in state.terms.charges_on(state.since):
        if agreed.basis != "once" and likeness(agreed.name) == likeness(name):
            return agreed
    return None


def own_vat(agreed: AgreedPrice) -> OwnVat | None:
    return None if agreed.vat_percent is None else OwnVat(agreed.vat_percent, agreed.vat_exemption)


def _per_kwh(sheet: Sheet, state: Priced, reading: ReadingRecorded) -> Iterator[Charge]:
    """Electricity is sold less what sharing has covered (207/2023 § 9(2))."""
    for agreed, line in _due(state, "per_kwh", "kWh").items():
        shared = ZERO if agreed.as_metered else reading.kwh_shared or ZERO
        if shared > reading.energy:
            sheet.lack("shared-above-offtake", first=reading.first, last=reading.last)
        why = (say("charge.after-sharing"),) if shared else ()
        yield line._replace(quantity=reading.energy - shared, why=line.why + why)


def _due(state: Priced, basis: Basis, unit: str) -> dict[AgreedPrice, Charge]:
    of_levies = [price_of_levy(state, name) for name in state.book.levies]
    return {
        agreed: Charge(
            kind="agreed-charge",
            quantity=ONE,
            unit=unit,
            price=agreed.price,
            source=Cited.model_construct(clause=agreed.reference),
            why=(say("charge.agreed", day=agreed.first),),
            events=(agreed.event, *agreed.set_by),
            name=agreed.name,
            vat=own_vat(agreed),
        )
        for agreed in state.terms.charges_on(state.since)
        if agreed.basis == basis and agreed.price is not None and agreed not in of_levies
    }
