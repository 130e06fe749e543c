"""What a change does, unasked, to who was invoiced and to the charges that were agreed."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey
from ...domain.timeline.state import AgreedPrice, Contracted, Piece
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ..billing.statements import contracts_in


class Before:
    """Make one before the point records the change."""

    def __init__(self, point: DeliveryPoint) -> None:
        self._point = point
        self._parties, self._charges = _parties_invoiced(point), _charges(point)

    def warnings(self, *, retracted: int | None = None) -> Iterator[Phrase]:
        """`retracted` is the position of an event that was meant to go."""
        point, parties = self._point, _parties_invoiced(self._point)
        if months := {key[0] for key, was in self._parties.items() if parties.get(key, was) != was}:
            yield say("invoiced-to-another", point=point.name, name=", ".join(sorted(months)))
        charges = _charges(point)
        for event, gone in self._charges.items():
            if event not in charges and event != retracted:
                yield say(
                    "charge-no-longer-billed", point=point.name, name=gone.name, day=gone.first
                )


def _parties_invoiced(point: DeliveryPoint) -> dict[tuple[Month, ContractKey], object]:
    if not point.connection:
        return {}
    return {
        (month, contract): (point.connection.operator, _payers(days))
        for month in point.operator.invoiced & point.operator.closed
        for contract, days in contracts_in(point, month).items()
    }


def _payers(days: list[Piece[Contracted]]) -> list[tuple[str, date]]:
    """Return each payer with the first day that it pays for."""
    runs = groupby(days, key=lambda piece: piece.state.terms.payer)
    return [(payer, next(pieces).start) for payer, pieces in runs]


def _charges(point: DeliveryPoint) -> dict[int, AgreedPrice]:
    states = point.timeline.states
    return {each.event: each for state in states if state.terms for each in state.terms.charges}
