"""One connection to a ledger's tables: its locks, its waits, and the log that it opens.

What SQLite and PostgreSQL do differently is in the two subclasses, `sqlite` and `postgresql`.
"""

import asyncio
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.util import await_only

from ...application.store.ports import Now
from ...application.store.rows import Head, stamp
from ...domain.errors import StoreBusyError, StoreError
from ...locales import tell
from . import schema
from .engines import shown
from .errors import outdated
from .recorder import SqlLog
from .schema import Tables

WAIT_SECONDS = 30.0
_POLL_SECONDS = 0.02


class Database(ABC):
    def __init__(self, connection: sa.Connection, tables: Tables, wait: float) -> None:
        self.connection, self.tables, self.wait = connection, tables, wait
        self._version = schema.VERSION  # as the head last showed it

    def sql(self, statement: str) -> Any:
        return self.connection.exec_driver_sql(statement)

    @abstractmethod
    def autocommits(self) -> bool:
        """Whether the driver commits each statement by itself, unless told to BEGIN."""

    @abstractmethod
    def in_transaction(self) -> bool:
        """Whether the next statement runs within a transaction that someone else will end."""

    @abstractmethod
    def begin(self) -> None:
        """Begin a transaction that is to write."""

    @abstractmethod
    def tune(self, *, writing: bool) -> None:
        """Bound the waits of this call, and set what else our queries need."""

    @abstractmethod
    def remember_settings(self) -> Callable[[], object]:
        """Return a function that undoes `tune`."""

    @abstractmethod
    def lock_before_reading(self) -> None:
        """Queue for the write lock, if there are tables, before anything fixes a snapshot."""

    @abstractmethod
    def lock_schema(self) -> None:
        """Keep out any other process that would create or migrate tables."""

    @abstractmethod
    def another_write_is_open(self) -> bool: ...

    def snapshot_is_outdated(self) -> bool:
        """Whether a write has been committed that this transaction will never see."""
        return False

    def check_locks(self) -> None:  # noqa: B027  (a server keeps its locks itself)
        """Refuse to go on if the locks that the database believes it holds are gone."""

    def check_encoding(self, *, writing: bool) -> None:  # noqa: B027  (SQLite has only Unicode)
        """Refuse a database that cannot hold every name."""

    def is_current(self) -> bool:
        """Whether the tables exist, in this release's version."""
        return self.tables.stored_version(self.connection) == schema.VERSION

    def is_readable(self) -> bool:
        return (self.tables.stored_version(self.connection) or 0) >= schema.OLDEST_READABLE

    def is_outdated(self) -> bool:
        """Tell whether existing tables need migrating. It is cheap enough for each write."""
        version = self.connection.scalar(sa.select(sa.func.max(self.tables.head.c.schema_version)))
        return version in schema.MIGRATIONS

    def upgrade(self) -> None:
        self.lock_schema()
        self.tables.upgrade(self.connection)

    def lock(self) -> None:
        """The head row is the write lock. It also gives positions without gaps."""
        head = self.tables.head
        self.connection.execute(head.update().values(position=head.c.position))

    def head(self) -> Head:
        table = self.tables.head
        row = self.connection.execute(table.select().order_by(-table.c.schema_version)).first()
        if row is None or not _is_sound(head := Head(*row[1:])):
            raise StoreError(tell("store.lost-head"))
        schema.refuse_newer(row.schema_version)
        self._version = row.schema_version
        return head

    def log(self, now: Now, head: Head | None = None) -> SqlLog:
        head = head or self.head()
        self.check_locks()
        return SqlLog(self.connection, self.tables, head, now(), self._version)

    def settled_head(self, past: datetime | None) -> Head:
        """The head, once no write that may have been recorded by `past` is still open.

        A write takes its time when it gets the lock, and becomes visible only when it commits.
        """
        # Pauses are counted rather than timed, since a test may have frozen the clock.
        head, pauses_left = self.head(), int(self.wait / _POLL_SECONDS)
        while past and head.recorded <= stamp(past):
            if not self.another_write_is_open():
                if self.snapshot_is_outdated():
                    raise outdated(self.connection.engine.url)
                return self.head()
            if (pauses_left := pauses_left - 1) < 0:
                raise not_yet_known(self.connection.engine.url, past)
            self._pause()
            head = self.head()
        return head

    def _pause(self) -> None:
        if self.connection.dialect.is_async:
            await_only(asyncio.sleep(_POLL_SECONDS))  # the writer may be on the same event loop
        else:
            time.sleep(_POLL_SECONDS)


def not_yet_known(url: sa.URL, past: datetime) -> StoreBusyError:
    return StoreBusyError(
        tell("store.not-yet-known", store=shown(url), time=f"{past:%Y-%m-%d %H:%M:%S %Z}")
    )


def _is_sound(head: Head) -> bool:
    try:
        zoned = not head.recorded or datetime.fromisoformat(head.recorded).tzinfo
        return bool(zoned) and isinstance(head.position, int) and head.position >= 0
    except (TypeError, ValueError):
        return False
