"""An offer is a change that a customer might want. `options` finds from when it can be had."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any, Literal, NamedTuple, TypeVar

from ...domain.commands import DatedCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.rulebook import Rulebook
from ...domain.timeline.state import Contracted
from ...domain.values.phrases import Phrase

C = TypeVar("C", bound=DatedCommand)


Unit = Literal["kW", "A", "months"]


class OfferBounds(NamedTuple):
    """How far an offer's figure may be moved. None is no bound."""

    least: Decimal | None
    most: Decimal | None
    unit: Unit
    offered: Decimal
    asking: Callable[[Decimal], DatedCommand]
    """It gives the command for another figure."""


class Offer(NamedTuple):
    name: str
    what: Phrase
    command: DatedCommand
    bounds: OfferBounds | None = None

    @classmethod
    def within(cls, name: str, what: Phrase, bounds: OfferBounds) -> "Offer":
        return cls(name, what, bounds.asking(bounds.offered), bounds)


class Opening(NamedTuple):
    """A day on which a change might take effect, with its state and the rulebook that judges it."""

    point: DeliveryPoint
    day: date
    state: Contracted
    book: Rulebook

    def command(self, kind: type[C], **fields: Any) -> C:
        """It is not validated, since the point's own values may lie outside what a file may say."""
        return kind.model_construct(point=self.point.name, effective=self.day, **fields)
