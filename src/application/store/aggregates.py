"""The eventsourcing library's application on our log: it stores events, and loads the operator."""

from collections.abc import Iterable, Sequence
from typing import Any, cast
from uuid import UUID

from eventsourcing.application import Application
from eventsourcing.domain import DomainEventProtocol
from eventsourcing.persistence import ApplicationRecorder, EventStore, Mapper, Recording
from eventsourcing.utils import Environment, EnvType

from ...domain.events import Event
from ...domain.operator import Operator
from .catalogue import index_row_for, new_points
from .labels import labels_for
from .mapper import EventMapper
from .ports import Log


class _IndexedEventStore(EventStore[UUID]):
    """It stores events in the order of their positions, and enters each in the catalogue."""

    def __init__(self, log: Log) -> None:
        super().__init__(EventMapper(), log)
        self._log = log

    def put(
        self, domain_events: Sequence[DomainEventProtocol[UUID]], **kwargs: Any
    ) -> list[Recording[UUID]]:
        # They come by aggregates, and were numbered by requests.
        events = sorted(cast(Sequence[Event], domain_events), key=lambda event: event.position)
        recordings = super().put(cast(Any, events), **kwargs)
        self._log.catalogue.add([index_row_for(event) for event in events], new_points(events))
        self._log.labels.add(labels_for(events))
        return recordings


class Aggregates(Application[UUID]):
    """It lives for one transaction."""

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
        """Return the operator as it stood at a position of the log."""

        def project(_: object, events: Iterable[Event]) -> Operator:
            operator = Operator()
            for event in events:
                if event.position <= position:
                    operator.apply(event)
            return operator

        # The library types this for its own base class, and needs none of it with a projector.
        return cast(Operator, self.repository.get(Operator.id, projector_func=cast(Any, project)))
