"""What the ledger needs of a store."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Sequence
from contextlib import AbstractContextManager
from datetime import UTC, date, datetime
from typing import NamedTuple, Protocol
from uuid import UUID

from eventsourcing.persistence import ApplicationRecorder

from ...domain.errors import StoreError
from ...domain.lifecycle.party import Details
from ...domain.values.calendar import Month
from ...locales import tell
from .rows import GENESIS, Census, Head, IndexRow, LabelRow, Row

MONTHS_COMPARED = 2

Now = Callable[[], datetime]
"""It gives the present, with its time zone."""


def system_time() -> datetime:
    return datetime.now(UTC)


class Selection(NamedTuple):
    """Which of a point's events to load."""

    readings: bool = True
    """Whether readings are wanted, and with `paperwork`, statements."""
    first: Month | None = None
    last: Month | None = None
    """If given, only those that the months from `first` to `last` need."""
    compared: int = MONTHS_COMPARED
    """Readings begin so many months before `first`, to be compared with the later ones."""
    paperwork: bool = True
    """Whether documents are wanted. Refusals come too, unless `readings` or `first` narrow it."""


class Catalogue(Protocol):
    """The log's index, by which events are found. Only those up to the position `last` count."""

    def rows_of(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> Sequence[tuple[str, Row]]:
        """Return them in order, each with its point. Their hashes are left empty."""

    def known_among(self, points: Collection[str], last: int) -> set[str]:
        """Return those of the points that have a change, such as their connection."""

    def page_of(
        self, category: str, last: int, *, after: int, skip: int, limit: int
    ) -> Sequence[Row]:
        """Return a category's events past the position `after`, less the first `skip`."""

    def position_before(self, category: str, last: int, *, count: int) -> int:
        """Return the position of the event that comes before a category's last `count`, or 0."""

    def rows_in_any(self, categories: Collection[str], last: int) -> Sequence[Row]: ...

    def category_end(self, category: str, last: int) -> str | None:
        """Return the hash of the last event in a category."""

    def documents(self, after: int, limit: int, last: int) -> Sequence[Row]: ...

    def last_document(self) -> int: ...

    def references(self, references: Collection[str]) -> dict[str, Row]: ...

    def points(self, after: int, limit: int, last: int) -> Sequence[tuple[str, int]]:
        """Return points with the position of their connection, in that order."""

    def count_points(self, last: int) -> int:
        """Return how many points were connected by that position."""

    def moved_since(self, after: int, until: Month | None = None) -> dict[str | None, Month]:
        """Return the first month that each point's later events concern; None is all points.

        Readings for months after `until` do not count.
        """

    def index_rows(self, after: int, last: int) -> Sequence[IndexRow]: ...

    def index_rows_of(self, points: Sequence[str], last: int) -> Sequence[IndexRow]:
        """Return the points' rows, in no particular order."""

    def add(self, index_rows: Sequence[IndexRow], points: Sequence[tuple[str, int]]) -> None: ...

    def clear(self) -> None: ...


class Labels(Protocol):
    """The index of names. Only the labels up to the position `last` count."""

    def points(
        self, labels: Sequence[str], last: int, *, after: str, limit: int, begun: str | None = None
    ) -> Sequence[str]:
        """Return the points that have all the labels, and one that begins with `begun`.

        They come in the order of their characters' codes. Name the rarest label first.
        """

    def positions(self, labels: Collection[str], last: int) -> set[int]:
        """Return those of the events that have any of the labels."""

    def names(self, begun: str, last: int) -> dict[str, int]:
        """Return the rest of each label that begins so, with a position that has it."""

    def count(self, label: str, last: int) -> int:
        """Return how many invoices have the label."""

    def page(self, label: str, last: int, *, skip: int, limit: int | None) -> Sequence[int]:
        """Return the positions of the invoices that have the label, less the first `skip`."""

    def differ(self, right: Sequence[LabelRow], after: int, last: int) -> int | None:
        """Return the first position of a stretch at which other labels are stored than these."""

    def add(self, rows: Sequence[LabelRow]) -> None: ...

    def clear(self) -> None: ...


class PartyDetails(Protocol):
    """Parties' details, which are kept beside the log so that they can be forgotten."""

    def at(self, positions: Collection[int]) -> dict[int, Details]:
        """Return them by their registrations' positions, but for those that were forgotten."""

    def between(self, after: int, last: int) -> Sequence[Details]: ...

    def keep(self, details: Sequence[Details]) -> None: ...

    def note_forgotten(self, positions: Collection[int]) -> None:
        """Keep an export's word that these were forgotten after the moment that it shows."""

    def noted_forgotten(self, after: int, last: int) -> set[int]: ...

    def erase(self, positions: Collection[int]) -> None: ...


class Tokens(Protocol):
    """The hash of each standing grant's token, by the position of that grant."""

    def position_of(self, hash: str) -> int | None: ...

    def positions(self) -> set[int]: ...

    def keep(self, position: int, hash: str) -> None: ...

    def erase(self, position: int) -> None: ...


class Log(ApplicationRecorder):
    """The chain of events within one transaction. Ranges include `last`."""

    catalogue: Catalogue
    labels: Labels
    details: PartyDetails
    tokens: Tokens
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
        """Return the hash that stands for everything up to that position."""
        return next((row.hash for row in self.rows_at([position]) if position), GENESIS)

    @abstractmethod
    def rows_of_streams(self, streams: Collection[UUID], last: int) -> Sequence[Row]: ...

    @abstractmethod
    def append(self, rows: Sequence[Row]) -> None: ...

    @abstractmethod
    def census(self) -> Census:
        """Count all rows, but for those that writers have added since this log's head."""

    @abstractmethod
    def damage(self) -> str | None:
        """Return what the database itself finds wrong with our tables and their indexes."""


class Store(Protocol):
    """A store has no clock. It asks `now` once it has the log's head, or the write lock."""

    def reading(self, *, now: Now, past: datetime | None = None) -> AbstractContextManager[Log]:
        """With `past`, the log holds every event that will ever be recorded by that moment."""

    def writing(self, *, now: Now, keep: bool = True) -> AbstractContextManager[Log]:
        """Hold the write lock. All is undone on an exception, or unless `keep`."""

    def giving_way(self) -> AbstractContextManager[None]:
        """Let in whoever has waited for the last write, before one of many in a row."""
