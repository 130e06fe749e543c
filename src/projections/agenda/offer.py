"""An offer is a change that a customer might want. `options` finds from when it can be had."""

from datetime import date
from typing import Any, NamedTuple, TypeVar

from ...domain.commands import DatedCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.rulebook import Rulebook
from ...domain.timeline.state import Contracted
from ...domain.values.phrases import Phrase

C = TypeVar("C", bound=DatedCommand)


class Offer(NamedTuple):
    name: str
    what: Phrase
    command: DatedCommand


class Occasion(NamedTuple):
    """A day on which a change might take effect, with its state and the rulebook that judges it."""

    point: DeliveryPoint
    day: date
    state: Contracted
    book: Rulebook

    def command(self, kind: type[C], **fields: Any) -> C:
        """It is not validated, since the point's own values may lie outside what a file may say."""
        return kind.model_construct(point=self.point.name, effective=self.day, **fields)
