"""One transaction's writing: the aggregates that it has loaded, and which of them are unsaved."""

import json
from collections.abc import Iterable
from typing import Any, TypeVar, cast
from uuid import UUID

from ...domain.aggregate import Aggregate, Numbering
from ...domain.delivery_point import DeliveryPoint
from ...domain.errors import StoreError
from ...domain.events import Event
from ...domain.party import PartyRecord, stream_of
from ...locales import tell
from ...projections.corrections.revision import REVISION
from ...projections.history import History
from .aggregates import Aggregates
from .mapper import decode
from .ports import Log
from .reader import OperatorCache, Reader
from .spellings import point_meant

E = TypeVar("E", bound=Event)
MOST_EVENTS_HELD = 200_000  # about 300 MB
_OF_AN_EMPTY_POINT = 4  # it takes the memory of so many events


def _latest_revision(log: Log) -> int:
    """The last event is not decoded, since it may be of a kind that only its release knows."""
    try:
        return int(json.loads(log.rows_at([log.head.position])[0].state)["revision"])
    except (LookupError, TypeError, ValueError):
        return 0


class UnitOfWork:
    """It is never reused after a failure, since its aggregates would be ahead of the store."""

    def __init__(self, log: Log, cache: OperatorCache, position: int | None = None) -> None:
        """It goes on from `position`, which for a write is the head."""
        self.log, self._cache = log, cache
        self.started_at = self._saved = log.head.position if position is None else position
        self._numbering = Numbering(self.started_at, log.now, REVISION)
        if position is None and (latest := _latest_revision(log)) > REVISION:
            # It would undo, by corrections, what a later release has put right.
            raise StoreError(tell("error.older-calculation", latest=latest, ours=REVISION))
        self._aggregates = Aggregates(log)
        self.operator = self.reader().operator.copy(self._numbering)
        self._points: dict[str, DeliveryPoint] = {}
        self._touched: dict[str, DeliveryPoint] = {}
        self._parties: dict[UUID, PartyRecord] = {}
        self._alone: list[Event] = []
        self._sizes: dict[str, int] = {}  # of each point held, in events
        self._held = 0

    @property
    def position(self) -> int:
        """The position of the last event that was recorded, saved or not."""
        return self._numbering.last

    def reader(self) -> Reader:
        """Return a reader of what has been saved."""
        return Reader(self.log, self._saved, self._cache)

    def history(self, point: str) -> History:
        """Return a point's whole history, with all that has been recorded so far."""
        self.save()
        return self.reader().history(point)

    def point(self, name: str) -> DeliveryPoint:
        """Whatever is recorded on it from now on is stored by the next `save`."""
        if name not in self._points:
            self._load([name])
        point = self._touched[name] = self._points[name]
        return point

    def party(self, name: str) -> PartyRecord:
        """It is held until the next `save`."""
        if (stream := stream_of(name)) not in self._parties:
            party = self._parties[stream] = PartyRecord(name, self._numbering)
            for row in self.log.rows_of_streams([stream], self.position):
                party.apply(decode(row))
        return self._parties[stream]

    def preload(self, names: Iterable[str]) -> None:
        """Load many points with a few queries, in place of several for each."""
        self.save()
        # An import goes through its points month after month, so the last loaded are needed last.
        while self._held > MOST_EVENTS_HELD:
            name, _ = self._points.popitem()
            self._held -= self._sizes.pop(name, 0)
        self._load(name for name in dict.fromkeys(names) if name not in self._points)

    def _load(self, names: Iterable[str]) -> None:
        reader = Reader(self.log, self._saved, self._cache, self.operator)
        for history in reader.histories(names, paperwork=False):
            self._points[history.point.name] = history.point

    def record_alone(self, event: E) -> E:
        """Record an event that belongs to no aggregate, such as a refusal or a document."""
        recorded = self._numbering.stamped_alone(event)
        self._alone.append(recorded)
        return recorded

    def save(self) -> None:
        changed: list[Aggregate] = [self.operator, *self._touched.values(), *self._parties.values()]
        if events := [event for each in changed for event in each.collect_events()] + self._alone:
            self._store(events)
        for name, point in self._touched.items():
            size = (
                _OF_AN_EMPTY_POINT
                + point.version
                + sum(c.version for c in point.contracts.values())
            )
            self._held += size - self._sizes.get(name, 0)
            self._sizes[name] = size
        self._touched, self._parties, self._alone = {}, {}, []

    def _store(self, events: list[Event]) -> None:
        self._aggregates.events.put(cast(Any, events))
        self._saved = self.log.head.position


class TrialWork(UnitOfWork):
    """Work on one request that only reads the log. What it records stays in memory."""

    def __init__(self, log: Log, cache: OperatorCache, position: int) -> None:
        super().__init__(log, cache, position)
        self.recorded: list[Event] = []

    def history(self, point: str) -> History:
        """The point may be one that only this request connects."""
        self.save()
        (history,) = self.reader().histories([point])
        for event in sorted(self.recorded, key=lambda event: event.position):
            history.add(event)
        return history

    def _store(self, events: list[Event]) -> None:
        self.recorded += events


def connected_point(name: str, work: UnitOfWork) -> DeliveryPoint:
    """Return the point that a command means by a name, or else refuse the command."""
    work.save()
    point = work.point(point_meant(work.reader(), name))
    point.require_connection()
    return point
