"""The writing side of one transaction: streams in hand, and the events not yet saved."""

from collections.abc import Iterable
from typing import TypeVar
from uuid import UUID

from eventsourcing.application import Application
from eventsourcing.persistence import ApplicationRecorder, Mapper
from eventsourcing.utils import Environment, EnvType

from ..domain.aggregates import Contract, DeliveryPoint, Office, Stream, own_stream
from ..domain.documents import ContractKey
from ..domain.events import Event
from ..domain.lifecycle.closing import Run
from ..projections.history import History
from .catalogue import index_row_for, new_points
from .mapper import EventMapper
from .ports import Log
from .reader import OfficeCache, Reader

E = TypeVar("E", bound=Event)
EVENTS_IN_HAND = 200_000  # about 300 MB


class _Application(Application[UUID]):
    """The library's application on our log, deaf to the process's environment variables."""

    def __init__(self, log: Log) -> None:
        self._log = log
        super().__init__()

    def construct_env(self, name: str, env: EnvType | None = None) -> Environment:
        return Environment(name, {})

    def construct_mapper(self) -> Mapper[UUID]:
        return EventMapper()

    def construct_recorder(self) -> ApplicationRecorder:
        return self._log


class Dossier:
    """A delivery point with its contracts, and their joint history."""

    def __init__(self, history: History, journal: "Journal") -> None:
        self.history = history
        self._now = journal.log.now
        self.point = DeliveryPoint.blank(DeliveryPoint.create_id(history.point), self._now)
        self._streams: dict[UUID, Stream] = {self.point.id: self.point}
        for event in history.events:
            event.mutate(self.stream(event.originator_id))

    def stream(self, id: UUID) -> Stream:
        if id not in self._streams:
            self._streams[id] = Contract.blank(id, self._now)
        return self._streams[id]

    def contract(self, key: ContractKey) -> Stream:
        return self.stream(Contract.create_id(self.history.point, key))


class Journal:
    """It is never reused after a failure: its streams would be ahead of the store."""

    def __init__(self, log: Log, cache: OfficeCache) -> None:
        self.log = log
        self.position = self.started_at = log.head.position
        self._cache = cache
        self._application = _Application(log)
        self.office = self.reader().office
        self._office: Stream | None = None
        self._dossiers: dict[str, Dossier] = {}
        self._in_hand = 0
        self._unsaved: dict[int, Stream] = {}

    def reader(self) -> Reader:
        """Of what has been saved."""
        return Reader(self.log, self.log.head.position, self._cache)

    def fetch(self, points: Iterable[str]) -> None:
        """Load many points at once."""
        if self._in_hand > EVENTS_IN_HAND:
            self.forget()
        if absent := [point for point in dict.fromkeys(points) if point not in self._dossiers]:
            for point, events in self.reader().events_of(absent, since=1, documents=False).items():
                self._dossiers[point] = Dossier(History(point, events, self.office), self)
                self._in_hand += len(events) + 4

    def dossier(self, point: str) -> Dossier:
        if point not in self._dossiers:
            self.fetch([point])
        return self._dossiers[point]

    def record(self, stream: Stream, event: E) -> E:
        self.position += 1
        self._unsaved[id(stream)] = stream
        return stream.record(event, position=self.position, now=self.log.now)

    def record_for(self, dossier: Dossier, stream: Stream, event: E) -> E:
        recorded = self.record(stream, event)
        dossier.history.add(recorded)
        self._in_hand += 1
        return recorded

    def record_alone(self, event: E) -> E:
        return self.record(Stream.blank(own_stream(self.position + 1), self.log.now), event)

    def record_for_office(self, event: E) -> E:
        if self._office is None:
            self._office = Office.blank(Office.create_id(), self.log.now)
            for earlier in self.office.events:
                earlier.mutate(self._office)
        recorded = self.record(self._office, event)
        self.save()
        self.office = self.reader().office
        for dossier in self._dossiers.values():
            dossier.history.under(self.office, new_law=not isinstance(event, Run))
        return recorded

    def save(self) -> None:
        events: list[Event] = [
            event  # type: ignore[misc]
            for stream in self._unsaved.values()
            for event in stream.collect_events()
        ]
        self._unsaved.clear()
        if events:
            events.sort(key=lambda event: event.position)
            self._application.events.put(events)
            self.log.add_to_catalogue(
                [index_row_for(event) for event in events], new_points(events)
            )

    def forget(self) -> None:
        self.save()
        self._dossiers.clear()
        self._in_hand = 0
