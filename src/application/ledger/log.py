"""The log itself: its head, its feed, and checking it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from itertools import islice
from typing import NamedTuple

from eventsourcing.application import NotificationLog

from ...domain.errors import InputError
from ...domain.events import Event
from ...domain.values.named_fields import named_fields
from ...locales import tell
from ...projections.requests.adoption import outdated
from ...projections.requests.warnings import unfinished_runs
from ..queries.adoptions import AdoptedRulebook, adoptions
from ..queries.office import Entered, Office, entered, office_of
from ..store import feed, rebuilding
from ..store.mapper import decode
from ..store.moments import KnownAt
from ..store.paging import check_page
from ..store.reader import Reader
from ..verify.log import Verification, verify
from .base import LedgerBase


@named_fields
class Mark(NamedTuple):
    """A position in the log, and the hash that stands for everything up to it."""

    position: int
    hash: str


class LogQueries(LedgerBase):
    def head(self, *, known_at: KnownAt = None) -> Mark:
        with self._access.reading(known_at) as reader:
            return Mark(reader.position, reader.log.hash_at(reader.position))

    def last_recorded(self) -> datetime | None:
        with self._access.reading() as reader:
            recorded = reader.log.head.recorded
            return datetime.fromisoformat(recorded) if recorded else None

    def events(
        self,
        *,
        point: str | None = None,
        kind: feed.Kinds = None,
        by: str | None = None,
        dated_back: int | None = None,
        after: int = 0,
        limit: int | None = feed.PAGE,
        known_at: KnownAt = None,
    ) -> list[Event]:
        """Those after a position, in order. Only the last page is short, so none is missed.

        `kind` is a topic or an event's class, or several. With `dated_back`, an event's `received`
        lies at least so many days before the day on which it was recorded.
        """
        check_page(after, limit)
        wanted = feed.Filter.of(point, kind, by, dated_back)
        with self._access.reading(known_at) as reader:
            rows = feed.rows_wanted(reader, wanted, after, reader.position, limit or feed.PAGE)
            return [decode(row) for row in islice(rows, limit)]

    def entries(
        self,
        *,
        point: str | None = None,
        after: int = 0,
        limit: int | None = feed.PAGE,
        known_at: KnownAt = None,
    ) -> list[Entered]:
        """Return the same events, each as a sentence for people."""
        found = self.events(point=point, after=after, limit=limit, known_at=known_at)
        return list(map(entered, found))

    def office(self, *, known_at: KnownAt = None) -> Office:
        """Return how far the work has come: what is adopted, closed, invoiced and settled."""
        with self._access.reading(known_at) as reader:
            return office_of(reader)

    def notification_log(
        self,
        *,
        point: str | None = None,
        kind: feed.Kinds = None,
        by: str | None = None,
        dated_back: int | None = None,
    ) -> NotificationLog:
        """The same feed, for a follower of the eventsourcing library."""
        return feed.FeedLog(self._access.reading, feed.Filter.of(point, kind, by, dated_back))

    def verify(self, *, noted_hash: str | None = None, strict: bool = False) -> Verification:
        """With `strict`, what an older revision judged or computed otherwise is a fault too."""
        with self._access.reading() as reader:
            noted = noted_hash.strip().lower() if noted_hash is not None else None
            if noted is not None and not re.fullmatch("[0-9a-f]{64}", noted):
                raise InputError(tell("error.query-hash", given=repr(noted)))
            found = verify(
                reader, noted, self._access.executor, self._access.progress, strict=strict
            )
            if not (found or found.not_reproduced):  # the adoptions may be unreadable
                return found
            changed = outdated(reader.operator, self._desk.rulebooks.bundled())
            said = *found.warnings, *changed, *unfinished_runs(reader.operator)
            return replace(found, warnings=said)

    def adoptions(
        self, *, after: int = 0, limit: int | None = None, known_at: KnownAt = None
    ) -> list[AdoptedRulebook]:
        """Return the adoptions that were not retracted, in their order. `after` is a position."""
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            found = adoptions(reader.operator, self._desk.rulebooks.bundled())
            return [each for each in found if each.position > after][:limit]

    def rebuild(self) -> dict[str, str]:
        """It gives the points that have an event which cannot be read, each with the cause."""

        @contextmanager
        def writing() -> Iterator[Reader]:
            with self._access.writing() as log:
                yield Reader(log, log.head.position, self._access.cache)

        return rebuilding.rebuild(writing, self._access.executor, self._access.progress)
