"""Events as they are stored: the log's rows, their chain of hashes, and the catalogue's rows."""

import hashlib
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple, Self
from uuid import UUID

from eventsourcing.persistence import Notification

GENESIS = "0" * 64


ALWAYS = 10**6
"""What the catalogue stores as `through` for an event that every month's billing needs."""


class Row(NamedTuple):
    """An event as it is stored, hashed and exported."""

    position: int
    stream: str
    version: int
    topic: str
    recorded: str
    state: str
    hash: str

    def link_to(self, previous: str) -> str:
        """Return the hash that it must have, after an event with the hash `previous`."""
        return link(
            previous,
            self.position,
            self.stream,
            self.version,
            self.topic,
            self.recorded,
            self.state,
        )


@dataclass(frozen=True)
class RowNotification(Notification):
    """A row as the eventsourcing library passes it on, which by itself has no time of recording."""

    row: Row

    @classmethod
    def of(cls, row: Row, topic: str | None = None) -> Self:
        state = row.state.encode()
        return cls(UUID(row.stream), row.version, topic or row.topic, state, row.position, row)


class IndexRow(NamedTuple):
    """An event's row in the catalogue, by which it is found. Months are `Month.ordinal`s."""

    position: int
    point: str | None
    since: int | None
    """The first month that it concerns."""
    through: int
    """The last month whose billing needs it."""
    category: str | None
    """Set for an event that is looked up by its kind, such as a refusal."""
    reference: str | None
    document: int | None


class LabelRow(NamedTuple):
    """A name that an event gives to its point. An invoice's has an empty `point`."""

    position: int
    label: str
    point: str


class Head(NamedTuple):
    """The end of the log."""

    position: int
    hash: str
    recorded: str


class Census(NamedTuple):
    """How many rows each table has, and the first that lies outside the log, with its table."""

    heads: int
    events: int
    index_rows: int
    points: int
    stray: tuple[str, int] | None
    broken_stream: str | None
    """One whose versions do not count from 1 without a gap."""


def link(
    previous: str, position: int, stream: str, version: int, topic: str, recorded: str, state: str
) -> str:
    text = f"{previous}\n{position}\n{stream}\n{version}\n{topic}\n{recorded}\n{state}"
    return hashlib.sha256(text.encode()).hexdigest()


def stamp(moment: datetime) -> str:
    """Return the time as text of fixed width, so that stamps sort as text."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds")
