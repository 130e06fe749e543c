"""The feed: every event after a position, for a host that keeps a read model of its own.

One writer at a time numbers the events, and the head moves in the same transaction. So a position
never becomes visible before a lower one, and asking after the last one seen misses none.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager

from eventsourcing.application import LocalNotificationLog

from ...domain.errors import InputError, StoreError
from ...domain.events import EVENTS
from ...locales import of_field, tell
from .reader import Reader
from .rows import Row, RowNotification

PAGE = 1000


def page(reader: Reader, after: int, limit: int) -> Sequence[Row]:
    _check_bookmark(reader, after)
    if limit < 1:
        raise InputError(of_field("limit", tell("error.feed-limit", value=limit)))
    last = min(after + limit, reader.position)
    rows = reader.log.rows(after, last) if after < last else []
    if len(rows) != max(last - after, 0):
        raise StoreError(tell("store.gap", first=after + 1, last=last))
    return rows


def _check_bookmark(reader: Reader, after: int) -> None:
    """An empty page would leave a follower to pass over the events that take those positions."""
    if not 0 <= after <= (head := reader.log.head.position):
        raise InputError(tell("store.no-bookmark", position=after, head=head))


class FeedLog(LocalNotificationLog):
    """The feed as a follower of the eventsourcing library pulls it. Topics have no version."""

    def __init__(self, reading: Callable[[], AbstractContextManager[Reader]]) -> None:
        self._reading = reading  # in place of a recorder, which lives for one transaction only
        self.section_size = PAGE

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
        found: list[RowNotification] = []
        with self._reading() as reader:
            _check_bookmark(reader, after)
            last = reader.position if stop is None else min(stop, reader.position)
            size = limit
            while after < last and len(found) < limit:
                rows = page(reader, after, min(size, last - after))
                named = (RowNotification.of(row, row.topic.partition("/")[0]) for row in rows)
                found += [each for each in named if not topics or each.topic in topics]
                after, size = rows[-1].position, min(size * 2, 10 * PAGE)
        return found[:limit]
