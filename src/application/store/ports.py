"""What the ledger needs of a store, and of the files that rulebooks are in."""

import hashlib
from abc import abstractmethod
from collections.abc import Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from datetime import UTC, date, datetime
from typing import NamedTuple, Protocol, Self
from uuid import UUID

from eventsourcing.persistence import ApplicationRecorder, Notification

from ...domain.errors import StoreError
from ...domain.lifecycle.party import Details
from ...domain.rulebook import Rulebook
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections.requests.adoption import Bundled
from ..requests.outcomes import Origin

GENESIS = "0" * 64
ALWAYS = 10**6
"""What the catalogue stores as `through` for an event that every month's billing needs."""


MONTHS_COMPARED = 2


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
        """The hash that it must have, after an event with the hash `previous`."""
        return link(
            previous,
            self.position,
            self.stream,
            self.version,
            self.topic,
            self.recorded,
            self.state,
        )


Unchained = tuple[str, int, str, str]
"""An event's stream, version, topic and state, before the log gives it its place."""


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


class Written(NamedTuple):
    """An event that is already as it is stored, with its row of the catalogue."""

    event: Unchained
    row: IndexRow
    is_new_point: bool = False


class Selection(NamedTuple):
    """Which of a point's events to load."""

    readings: bool = True
    """Whether readings are wanted, and with `paperwork`, statements."""
    first: Month | None = None
    last: Month | None = None
    """If given, only those that the months from `first` to `last` need. Readings begin
    `MONTHS_COMPARED` earlier, since a doubt compares a reading with those before it."""
    paperwork: bool = True
    """Whether documents are wanted. Refusals come too, unless `readings` or `first` narrow it."""
    changes: bool = True
    """If not, only what belongs to the months is added to what was loaded before."""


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
    """Of fixed width, so that stamps sort as text."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


class Log(ApplicationRecorder):
    """The log and its catalogue within one transaction. Ranges include `last`."""

    head: Head
    today: date
    """By the clock, in Slovakia."""
    now: datetime
    """When a writer's events are recorded: taken under the lock, never before the head."""

    @abstractmethod
    def rows(self, after: int, last: int) -> Sequence[Row]: ...

    @abstractmethod
    def rows_at(self, positions: Collection[int]) -> Sequence[Row]: ...

    def row_at(self, position: int) -> Row:
        for row in self.rows_at([position]):
            return row
        raise StoreError(tell("store.event-missing", position=position))

    def hash_at(self, position: int) -> str:
        """It stands for everything up to that position."""
        return next((row.hash for row in self.rows_at([position]) if position), GENESIS)

    @abstractmethod
    def rows_of(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> Sequence[tuple[str, Row]]:
        """In order, each with its point. Their hashes are left unread, and so are empty."""

    @abstractmethod
    def known_among(self, points: Collection[str], last: int) -> set[str]:
        """Those that have a change, such as their connection."""

    @abstractmethod
    def streams_of(self, point: str) -> Sequence[UUID]:
        """The point's own, and those of its contracts."""

    @abstractmethod
    def page_of(
        self, category: str, last: int, *, after: int, skip: int, limit: int
    ) -> Sequence[Row]:
        """Those past the position `after`, less the first `skip`."""

    @abstractmethod
    def rows_in_any(self, categories: Collection[str], last: int) -> Sequence[Row]: ...

    @abstractmethod
    def rows_of_streams(self, streams: Collection[UUID], last: int) -> Sequence[Row]: ...

    @abstractmethod
    def category_end(self, category: str, last: int) -> str | None:
        """The hash of the last event in a category."""

    @abstractmethod
    def documents(self, after: int, limit: int, last: int) -> Sequence[Row]: ...

    @abstractmethod
    def last_document(self) -> int: ...

    @abstractmethod
    def references(self, references: Collection[str]) -> dict[str, Row]: ...

    @abstractmethod
    def points(self, after: int, limit: int, last: int) -> Sequence[tuple[str, int]]:
        """Points with the position of their connection, in that order."""

    @abstractmethod
    def moved_since(self, after: int, until: Month | None = None) -> dict[str | None, Month]:
        """The first month that each point's later events concern. None stands for all points.

        Readings for months after `until` do not count.
        """

    @abstractmethod
    def index_rows(self, after: int, last: int) -> Sequence[IndexRow]: ...

    @abstractmethod
    def index_rows_of(self, points: Sequence[str], last: int) -> Sequence[IndexRow]:
        """In no particular order."""

    @abstractmethod
    def add_to_catalogue(
        self, index_rows: Sequence[IndexRow], points: Sequence[tuple[str, int]]
    ) -> None: ...

    @abstractmethod
    def clear_catalogue(self) -> None: ...

    @abstractmethod
    def insert(self, events: Sequence[Unchained]) -> Sequence[int]:
        """As `insert_events`, without the library's wrappers. It gives their positions."""

    @abstractmethod
    def append(self, rows: Sequence[Row]) -> None: ...

    @abstractmethod
    def details_at(self, positions: Collection[int]) -> dict[int, Details]:
        """Parties' details, which are kept beside the log. Those that were forgotten are absent."""

    @abstractmethod
    def details_between(self, after: int, last: int) -> Sequence[Details]: ...

    @abstractmethod
    def keep_details(self, details: Sequence[Details]) -> None: ...

    @abstractmethod
    def erase_details(self, positions: Collection[int]) -> None: ...

    @abstractmethod
    def census(self) -> Census:
        """Of all rows, but for those that writers have added since this log's head."""

    @abstractmethod
    def damage(self) -> str | None:
        """What the database itself finds wrong with our tables and their indexes."""


class Store(Protocol):
    def reading(self, *, past: datetime | None = None) -> AbstractContextManager[Log]:
        """With `past`, the log holds every event that will ever be recorded by that moment."""

    def writing(self, *, keep: bool = True) -> AbstractContextManager[Log]:
        """Holds the write lock. All is undone on an exception, or unless `keep`."""

    def giving_way(self) -> AbstractContextManager[None]:
        """Around one of many writes in a row: it lets in whoever has waited for the one before."""


class LoadedRulebook(NamedTuple):
    book: Rulebook
    based_on: dict[str, str]
    """The bundled rulebook that it is or extends, if any, with a digest of that one's file."""
    extends: tuple[str, ...]
    """The numbers of the rulebooks that it extends, directly or through another."""
    implausible: list[Phrase]


class Rulebooks(Protocol):
    def load(self, name: str, origin: Origin) -> LoadedRulebook: ...

    def bundled(self) -> Mapping[str, Bundled]:
        """By number."""
