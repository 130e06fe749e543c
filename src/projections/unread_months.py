"""Statements of months without a reading, of which a yearly-read point has eleven a year.

Such a statement has only monthly payments. The ordinary charges compute it for the first point with
its terms, and other points take a copy with their own names and events. `verify` takes no copies.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Self

from ..domain.calendar import Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import ContractKey, Statement
from ..domain.state import Contracted, Piece, Priced, is_priced
from ..domain.unchecked import revised
from .charges.sharing import SharedWork, events_behind, resting_on, roles_of
from .charges.sheet import Shared


@dataclass(slots=True)
class UnreadMonth:
    point: str
    contract: ContractKey
    events: tuple[int, ...]
    shared: Shared
    key: Hashable

    @classmethod
    def of(
        cls, point: DeliveryPoint, month: Month, pieces: list[Piece[Contracted]], work: SharedWork
    ) -> Self | None:
        """None if the statement may rest on more than the terms."""
        piece = pieces[0]
        if piece.state.site.read_monthly or not is_priced(piece):  # it may say what is missing
            return None
        start, end, state = piece
        if start != month.start or end != month.end or point.readings_over(start, end):
            return None
        if _is_individual(point.name, state) or (shared := work.for_month(point, state)) is None:
            return None
        events = events_behind(state)
        key = "unread", month, roles_of(events, state)
        return cls(point.name, state.terms.contract, events, shared, key)

    def copied(self) -> Statement | None:
        """None until one with the same terms has been kept."""
        kept: tuple[Statement, tuple[int, ...]] | None = self.shared.get(self.key)
        if not kept:
            return None
        statement, its_events = kept
        own = dict(zip(its_events, self.events, strict=True))
        customer, start = self.contract
        lines = tuple(resting_on(own, statement.lines))
        return revised(
            statement,
            {"point": self.point, "customer": customer, "contract_start": start, "lines": lines},
        )

    def keep(self, statement: Statement) -> None:
        self.shared[self.key] = statement, self.events


def _is_individual(point: str, state: Priced) -> bool:
    """Whether a line or a note rests on the point's name or its contract. Add any new case here."""
    if state.terms.charges or ((rate := state.rate) and rate.max_days):
        return True
    levies = state.book.levies
    return bool(levies) and any(levy.names(point) for levy in levies.values())
