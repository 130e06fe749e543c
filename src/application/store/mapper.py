"""Events to stored JSON and back, through a closed registry of versioned topics.

A field that has its default is not stored, so changing a default needs a new version.
"""

import json
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, cast
from uuid import UUID

from eventsourcing.domain import DomainEventProtocol
from eventsourcing.persistence import JSONTranscoder, Mapper, StoredEvent
from pydantic import ValidationError

from ...domain import register  # noqa: F401  (defining an event's class registers its topic)
from ...domain.errors import StoreError
from ...domain.events import EVENTS, Event
from ...domain.values.writing import as_json
from ...locales import tell
from .rows import Row, RowNotification

Upcast = Callable[[dict[str, Any]], dict[str, Any]]

UPCASTS: dict[tuple[str, int], Upcast] = {}
"""For a topic and an old version, the step to the next version. Stored bytes never change."""


@cache
def topic_of(kind: type[Event]) -> str:
    return f"{kind.TOPIC}/{kind.VERSION}"


@lru_cache(maxsize=256)
def _decoding_of(topic: str) -> tuple[list[tuple[str, int]], Callable[[str], Event]] | None:
    """Return the upcasts that a stored topic needs, and what then reads its JSON."""
    name, _, number = topic.partition("/")
    kind = EVENTS.get(name)
    if kind is None or not number.isdecimal() or int(number) > kind.VERSION:
        return None
    upcasts = [(name, old) for old in range(int(number), kind.VERSION)]
    return upcasts, kind.__pydantic_validator__.validate_json


def is_of_a_newer_release(row: Row) -> bool:
    return not _decoding_of(row.topic)


def encode(event: Event) -> tuple[str, str]:
    """Return the event's topic and its state."""
    state = as_json(event, exclude_defaults=True)
    return topic_of(type(event)), state


def decode(row: Row) -> Event:
    position, stream, version, topic, recorded, state, _ = row
    if not (known := _decoding_of(topic)):
        raise StoreError(tell("store.event-newer", position=position, topic=topic))
    upcasts, validate = known
    try:
        for step in upcasts:
            state = json.dumps(UPCASTS[step](json.loads(state)))
        event = validate(
            # The log's own fields come last, so that no key of the state can stand in for them.
            f'{state[:-1]},"originator_id":"{stream}","originator_version":{version},'
            f'"position":{position},"timestamp":"{recorded}"}}'
        )
    except (ValidationError, ValueError, KeyError) as error:
        unknown = isinstance(error, ValidationError) and any(
            details["type"] == "extra_forbidden" for details in error.errors()
        )
        key = "store.event-perhaps-newer" if unknown else "store.event-unreadable"
        raise StoreError(tell(key, position=position)) from error
    return event


class EventMapper(Mapper[UUID]):
    """Turns a notification of the feed into its event, for a follower."""

    def __init__(self) -> None:
        super().__init__(JSONTranscoder())

    def to_stored_event(self, domain_event: DomainEventProtocol[UUID]) -> StoredEvent:
        event = cast(Event, domain_event)
        topic, state = encode(event)
        return StoredEvent(event.originator_id, event.originator_version, topic, state.encode())

    def to_domain_event(self, stored_event: StoredEvent) -> DomainEventProtocol[UUID]:
        if isinstance(stored_event, RowNotification):
            return decode(stored_event.row)
        stream, version = str(stored_event.originator_id), stored_event.originator_version
        position, state = getattr(stored_event, "id", 0), stored_event.state.decode()
        return decode(Row(position, stream, version, stored_event.topic, _UNDATED, state, ""))


_UNDATED = "1970-01-01T00:00:00Z"  # the library's stored events carry no time
