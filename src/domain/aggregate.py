"""What all aggregates have in common.

An aggregate is an object whose state follows from its events. Its methods judge a request and then
record an event; applying that event changes the state, and checks nothing. An aggregate's own
events are its stream, and are numbered there by version. In the whole log each has a position too.

The eventsourcing library knows an aggregate by `id`, `version` and `collect_events`. We do not use
its base class, which has one kind of event create an aggregate: a point can be connected again
after a retraction, and a contract begins with a start or with a change of customer.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar
from uuid import UUID, uuid5

from .events import UNDATED, Event
from .lifecycle.retraction import Retracted

E = TypeVar("E", bound=Event)
_NAMESPACE = UUID("0c7b6f0e-5d0b-4c57-9c55-6b6170616369")


def stream_id(*name: object) -> UUID:
    """The same name always gives the same id, so a stream is found without a look-up."""
    return uuid5(_NAMESPACE, "\n".join(map(str, name)))


def stream_alone(position: int) -> UUID:
    """A document, a refusal or an import never changes, so it is a stream of one event."""
    return stream_id("single", position)


@dataclass
class Numbering:
    """Gives each new event its position in the log, its time, and the revision that writes it."""

    last: int = 0
    now: datetime = UNDATED
    revision: int = 0

    def stamped(self, event: E, stream: UUID, version: int) -> E:
        self.last += 1
        stamp = {
            "originator_id": stream,
            "originator_version": version,
            "position": self.last,
            "timestamp": self.now,
            "revision": self.revision,
        }
        return event.model_copy(update=stamp)

    def stamped_alone(self, event: E) -> E:
        return self.stamped(event, stream_alone(self.last + 1), version=1)


class Aggregate(ABC):
    id: UUID

    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self.version = 0
        self.stream: list[Event] = []
        self._unsaved: list[Event] = []

    def record(self, event: E) -> E:
        """Make an event that has been judged a part of this aggregate's history."""
        recorded = self.numbering.stamped(event, self.id, self.version + 1)
        self.apply(recorded)
        self._unsaved.append(recorded)
        return recorded

    def apply(self, event: Event) -> None:
        """For a new event, and for each stored one when the aggregate is loaded."""
        self.version = event.originator_version
        self.stream.append(event)
        self._take_in(event)

    @abstractmethod
    def _take_in(self, event: Event) -> None:
        """Change the state as the event says."""

    def collect_events(self) -> list[Event]:
        """Hand over the events that have been recorded and not yet saved."""
        events, self._unsaved = self._unsaved, []
        return events

    def standing(self) -> list[Event]:
        """Its events, but for those that were retracted."""
        retracted = {event.target for event in self.stream if type(event) is Retracted}
        return [event for event in self.stream if event.position not in retracted]
