"""The streams that events are appended to. Each numbers its own events without a gap.

What a stream means on a given day is a fold by effective date, not by order of entry, and spans
a point and all its contracts. That fold is `projections.timeline`.
"""

from datetime import datetime
from typing import Self, TypeVar
from uuid import UUID, uuid5

from eventsourcing.domain import BaseAggregate

from . import events as ev
from .documents import ContractKey

E = TypeVar("E", bound=ev.Event)
_NAMESPACE = UUID("0c7b6f0e-5d0b-4c57-9c55-6b6170616369")


class Stream(BaseAggregate[UUID]):
    @classmethod
    def blank(cls, id: UUID, now: datetime) -> Self:
        """A stream before its first event. A retracted start can be entered again, so no event
        class is the one that creates it."""
        stream = cls.__new__(cls)
        stream.__base_init__(id, 0, now)
        return stream

    def record(self, event: E, *, position: int, now: datetime) -> E:
        recorded = event.model_copy(
            update={
                "originator_id": self.id,
                "originator_version": self.version + 1,
                "position": position,
                "timestamp": now,
            }
        )
        recorded.mutate(self)
        self.pending_events.append(recorded)
        return recorded


class DeliveryPoint(Stream):
    """The physical side: the connection, MRK, metering and readings."""

    @staticmethod
    def create_id(point: str) -> UUID:
        return uuid5(_NAMESPACE, f"point\n{point}")

    @staticmethod
    def keeps(event: ev.Event) -> bool:
        return event.TOPIC.startswith("point.")


class Contract(Stream):
    """The commercial side: one customer's RK, rate, trials, grants and suppliers at a point."""

    @staticmethod
    def create_id(point: str, key: ContractKey) -> UUID:
        return uuid5(_NAMESPACE, f"contract\n{point}\n{key.customer}\n{key.start}")


class Office(Stream):
    """What concerns all points: rulebooks adopted, months closed, years settled."""

    @staticmethod
    def create_id() -> UUID:
        return uuid5(_NAMESPACE, "office")


def own_stream(position: int) -> UUID:
    """A document, a refusal or an import never changes, so it is a stream of one event."""
    return uuid5(_NAMESPACE, f"single\n{position}")
