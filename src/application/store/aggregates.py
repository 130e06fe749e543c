"""The eventsourcing library's application on our log: it stores events, and loads the operator."""

from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter
from typing import Any, TypeVar, cast
from uuid import UUID

from eventsourcing.application import Application
from eventsourcing.domain import DomainEventProtocol
from eventsourcing.persistence import ApplicationRecorder, EventStore, Mapper, Recording
from eventsourcing.utils import Environment, EnvType

from ...domain.events import Event
from ...domain.operator import Operator
from .catalogue import index_row_for, is_a_new_point
from .mapper import EventMapper, encode
from .ports import Log
from .rows import Written

A = TypeVar("A")
_position = attrgetter("row.position")


def as_written(event: Event) -> Written:
    stored = str(event.originator_id), event.originator_version, *encode(event)
    return Written(stored, index_row_for(event), is_a_new_point(event))


class _IndexedEventStore(EventStore[UUID]):
    """Stores events in the order of their positions, and enters each in the catalogue."""

    def __init__(self, log: Log) -> None:
        super().__init__(EventMapper(), log)
        self._log = log

    def put(
        self, domain_events: Sequence[DomainEventProtocol[UUID]], **kwargs: Any
    ) -> list[Recording[UUID]]:
        """`written` are further events, whose positions may lie between these."""
        events = [*map(as_written, cast(Sequence[Event], domain_events)), *kwargs["written"]]
        events.sort(key=_position)  # they come by aggregates, and were numbered by requests
        self._log.insert([each.event for each in events])
        points = [(row.point, row.position) for _, row, is_new in events if is_new and row.point]
        self._log.catalogue.add([each.row for each in events], points)
        return []  # followers read the log, so nothing here listens for recordings


class Aggregates(Application[UUID]):
    """Loads aggregates, and saves them with the library's `save`, within one transaction."""

    def __init__(self, log: Log) -> None:
        self._log = log
        super().__init__()

    def construct_env(self, name: str, env: EnvType | None = None) -> Environment:
        return Environment(name, {})  # a host's environment variables are not meant for us

    def construct_mapper(self) -> Mapper[UUID]:
        return EventMapper()

    def construct_recorder(self) -> ApplicationRecorder:
        return self._log

    def construct_event_store(self) -> EventStore[UUID]:
        return _IndexedEventStore(self._log)

    def operator(self, position: int) -> Operator:
        """As it stood at a position of the log."""

        def project(_: object, events: Iterable[Event]) -> Operator:
            operator = Operator()
            for event in events:
                if event.position <= position:
                    operator.apply(event)
            return operator

        return self._get(Operator.id, project)

    def _get(self, stream: UUID, project: Callable[[Any, Iterable[Event]], A]) -> A:
        # The library types this for its own base class, and needs none of it with a projector.
        return cast(A, self.repository.get(stream, projector_func=cast(Any, project)))
