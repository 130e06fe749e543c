"""The feed: every event after a position, for a host that keeps a read model of its own.

One writer at a time numbers the events, and the head moves in the same transaction. So a position
never becomes visible before a lower one, and asking after the last one seen misses none.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from itertools import islice
from typing import NamedTuple, Self

from eventsourcing.application import LocalNotificationLog

from ...domain.errors import InputError, NotFoundError, StoreError
from ...domain.events import EVENTS, Event
from ...domain.values.calendar import day_of
from ...locales import of_field, tell
from .mapper import decode
from .reader import Reader
from .rows import Row, RowNotification
from .spellings import point_meant

PAGE = 1000


Kinds = str | type[Event] | Iterable[str | type[Event]] | None


class Filter(NamedTuple):
    """Which events are wanted. All that is stated must hold."""

    point: str | None = None
    topics: frozenset[str] | None = None
    by: str | None = None
    dated_back: int | None = None
    """The least number of days from `received` to the day in Slovakia on which it was recorded."""

    @classmethod
    def of(cls, point: str | None, kind: Kinds, by: str | None, dated_back: int | None) -> Self:
        if dated_back is not None and dated_back < 0:
            raise InputError(of_field("dated_back", tell("query.dated-back")))
        kinds = [kind] if isinstance(kind, str | type) else kind
        topics = None if kinds is None else frozenset(t for k in kinds for t in _topics_of(k))
        return cls(point, topics, by, dated_back)

    def takes(self, row: Row) -> bool:
        if self.topics is not None and row.topic.partition("/")[0] not in self.topics:
            return False
        if self.by is None and self.dated_back is None:
            return True
        event = decode(row)
        days = (day_of(event.timestamp) - event.received).days
        return self.by in (None, event.by) and (self.dated_back is None or days >= self.dated_back)


def _topics_of(kind: str | type[Event]) -> list[str]:
    """A class stands for its subclasses too."""
    if isinstance(kind, type):
        found = [topic for topic, each in EVENTS.items() if issubclass(each, kind)]
    else:
        found = [kind] if kind in EVENTS else []
    if not found:
        given = getattr(kind, "__name__", kind)
        raise InputError(of_field("kind", tell("query.no-kind", given=given)))
    return found


def rows_wanted(reader: Reader, wanted: Filter, after: int, last: int, size: int) -> Iterator[Row]:
    """Yield them up to `last`, however far apart they lie. The first read is of `size` rows."""
    _check_bookmark(reader, after)
    if wanted.point is None:
        return filter(wanted.takes, _all_rows(reader, after, last, size))
    name = point_meant(reader, wanted.point)
    if not (index_rows := reader.log.catalogue.index_rows_of([name], reader.position)):
        raise NotFoundError(tell("query.no-point", point=name))
    positions = [row.position for row in index_rows if after < row.position <= last]
    return filter(wanted.takes, reader.log.rows_at(positions))


def _all_rows(reader: Reader, after: int, last: int, size: int) -> Iterator[Row]:
    while after < last:
        end = min(after + min(size, 10 * PAGE), last)
        rows = reader.log.rows(after, end)
        if len(rows) != end - after:
            raise StoreError(tell("store.gap", first=after + 1, last=end))
        yield from rows
        after, size = end, size * 2


def _check_bookmark(reader: Reader, after: int) -> None:
    """An empty page would leave a follower to pass over the events that take those positions."""
    if not 0 <= after <= (head := reader.log.head.position):
        raise InputError(tell("store.no-bookmark", position=after, head=head))


class FeedLog(LocalNotificationLog):
    """The feed as a follower of the eventsourcing library pulls it. Topics have no version."""

    def __init__(
        self, reading: Callable[[], AbstractContextManager[Reader]], wanted: Filter
    ) -> None:
        self._reading = reading  # in place of a recorder, which lives for one transaction only
        self._wanted, self.section_size = wanted, PAGE

    def select(
        self,
        start: int | None,
        limit: int,
        stop: int | None = None,
        topics: Sequence[str] = (),
        *,
        inclusive_of_start: bool = True,
    ) -> Sequence[RowNotification]:
        if unknown := [topic for topic in topics if topic not in EVENTS]:
            raise InputError(tell("error.no-such-topic", name=unknown[0]))
        after = max((start or 0) - inclusive_of_start, 0)
        with self._reading() as reader:
            last = reader.position if stop is None else min(stop, reader.position)
            rows = rows_wanted(reader, self._wanted, after, last, max(limit, 1))
            named = (RowNotification.of(row, row.topic.partition("/")[0]) for row in rows)
            wanted = (each for each in named if not topics or each.topic in topics)
            return list(islice(wanted, max(limit, 0)))
