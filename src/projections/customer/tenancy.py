"""Which days of a point are one customer's, and which are other customers', as now known."""

from datetime import date

from ...domain.delivery_point import DeliveryPoint
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import DAY
from ...domain.values.names import canonical


class Tenancy:
    """A day between two contracts is neither `own` nor among the `others`."""

    def __init__(self, point: DeliveryPoint, customer: str) -> None:
        self.point, self._name = point, canonical(customer.strip())

    def is_named(self, customer: str | None) -> bool:
        return customer is not None and canonical(customer) == self._name

    def own(self, start: date, end: date) -> list[Piece[Contracted]]:
        return [p for p in self.point.timeline.contracted(start, end) if self._is_own(p)]

    def others(self, start: date, end: date) -> list[Piece[Contracted]]:
        return [p for p in self.point.timeline.contracted(start, end) if not self._is_own(p)]

    def owns(self, day: date) -> bool:
        return day < date.max and bool(self.own(day, day + DAY))

    def is_anothers(self, day: date) -> bool:
        return day < date.max and bool(self.others(day, day + DAY))

    def is_alone_in(self, year: int) -> bool:
        return not self.others(date(year, 1, 1), date(year + 1, 1, 1))

    def _is_own(self, piece: Piece[Contracted]) -> bool:
        return self.is_named(piece.state.terms.contract.customer)
