"""A store that Kapacita opens itself. Each call has a connection and a transaction of its own."""

import os
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from pathlib import Path
from typing import NamedTuple
from weakref import WeakSet

import sqlalchemy as sa

from ...application.store.ports import Now, system_time
from ...application.store.rows import Head, stamp
from ...domain.errors import StoreBusyError, StoreError
from ...locales import tell
from . import descriptors, schema, sqlite_file
from .database import Database, not_yet_known
from .engines import engine_for, file_of, in_memory, shown
from .errors import our_errors
from .postgresql import Postgresql
from .recorder import SqlLog
from .schema import Tables
from .sqlite import Sqlite

_LONGEST_PAUSE = 0.11  # seconds; SQLite's own between two tries for a lock is 0.1


class _Write(NamedTuple):
    """The write that is under way, and the head as it found it."""

    thread: int
    database: Database
    log: SqlLog
    head: Head


class OwnStore:
    def __init__(self, url: sa.URL, tables: Tables, wait: float, *, create: bool) -> None:
        self.url, self.tables, self.wait = url, tables, wait
        self._file, self._in_memory = file_of(url), in_memory(url)
        self._may_create = create
        self._engine = engine_for(url, wait)
        self._turn = threading.RLock()  # threads queue here rather than poll the database
        self._write: _Write | None = None
        self._away_until = 0.0
        self.has_committed = False
        _STORES.add(self)
        try:
            self._set_up(create=create)
        except BaseException:
            self.close()
            raise
        self._may_create = False

    def _absent(self) -> StoreError:
        return StoreError(tell("store.absent", store=shown(self.url)))

    def _set_up(self, *, create: bool) -> None:
        if create and self._file and self.url.query.get("mode") not in ("ro", "rw"):
            sqlite_file.create_privately(self._file)
        with self._connected(writing=False) as (database, _):
            version = self.tables.stored_version(database.connection)
            if version is None and not create:
                raise self._absent()
            if isinstance(database, Sqlite) and self._file and create:
                database.use_write_ahead_log(0 if version else self.wait)
        if (version or 0) < schema.OLDEST_READABLE:
            with self._connected(writing=True) as (database, _):
                self._begin(database, self.wait)
                database.upgrade()
                database.connection.commit()

    @contextmanager
    def _connected(self, *, writing: bool) -> Iterator[tuple[Database, Callable[[], None]]]:
        """A connection, and a check that it still leads to the store."""
        with our_errors(self._engine, self.wait), ExitStack() as stack:
            engine = self._engine_for_file(self._file, stack) if self._file else self._engine
            before = self._whereabouts()
            connection = stack.enter_context(engine.connect())
            kind = Sqlite if connection.dialect.name == "sqlite" else Postgresql
            database = kind(connection, self.tables, self.wait)
            database.tune(writing=writing)
            database.check_encoding(writing=writing)

            def check() -> None:
                if self._whereabouts() != before:
                    raise StoreError(tell("store.replaced", store=shown(self.url)))

            yield database, check

    def _whereabouts(self) -> object:
        return os.getpid(), self._file and descriptors.identity(self._file)

    def _engine_for_file(self, file: Path, stack: ExitStack) -> sa.Engine:
        if not self._may_create and not os.path.exists(file):
            raise self._absent()
        stack.enter_context(sqlite_file.in_use(file))
        if not sqlite_file.is_read_only(file) or sqlite_file.has_companions(file):
            return self._engine
        stack.enter_context(sqlite_file.unchanged(file))

        def connect() -> sqlite3.Connection:
            return sqlite_file.connect_without_locks(file)

        return sa.create_engine(self.url, creator=connect, poolclass=sa.NullPool)

    @staticmethod
    def _begin(database: Database, wait: float) -> None:
        if isinstance(database, Sqlite):
            with database.waiting(wait):
                database.begin()
            database.sql("PRAGMA cache_size = -65536")

    @contextmanager
    def _in_turn(self) -> Iterator[float]:
        """Gives the seconds that are left to wait."""
        turn, start = self._turn, time.monotonic()
        if not turn.acquire(timeout=self.wait):
            raise StoreBusyError(
                tell("store.locked-by-thread", store=shown(self.url), seconds=f"{self.wait:g}")
            )
        try:
            yield max(self.wait - (time.monotonic() - start), 0)
        finally:
            turn.release()

    def _own_write(self) -> _Write | None:
        """The write that this thread is within, if a generator or a callback is calling."""
        write = self._write
        return write if write and write.thread == threading.get_ident() else None

    @contextmanager
    def reading(self, *, now: Now = system_time, past: datetime | None = None) -> Iterator[SqlLog]:
        if write := self._own_write():
            if past and write.log.now <= past and write.head.recorded <= stamp(past):
                raise not_yet_known(self.url, past)
            past = None
        if write and self._in_memory:
            # Memory has one connection. Giving it back would end the write's transaction.
            if write.log.catalogue.is_cleared:
                raise StoreError(tell("store.being-rebuilt"))
            with our_errors(self._engine, self.wait):
                yield write.database.log(now, write.head)
            return
        with ExitStack() as stack:
            if self._in_memory:
                stack.enter_context(self._in_turn())
            database, check = stack.enter_context(self._connected(writing=False))
            yield database.log(now, database.settled_head(past))
            check()

    @contextmanager
    def writing(self, *, now: Now = system_time, keep: bool = True) -> Iterator[SqlLog]:
        if self._own_write():
            raise StoreError(tell("store.write-within-a-write"))
        with self._in_turn() as wait, self._connected(writing=True) as (database, check):
            self._begin(database, wait)
            if database.is_outdated():
                database.upgrade()
            database.lock()
            log = database.log(now)
            self._write = _Write(threading.get_ident(), database, log, log.head)
            try:
                yield log
            finally:
                self._write = None
            if keep:
                check()
                log.check_head()
                database.check_locks()
                database.connection.commit()
                check()
                self.has_committed = True

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """PostgreSQL queues its writers. On SQLite each tries again after a pause, which is no
        longer than it has waited so far, so we stay away for as long as we held the lock."""
        time.sleep(min(max(self._away_until - time.monotonic(), 0.001), _LONGEST_PAUSE))
        start = time.monotonic()
        yield
        if self._file:
            end = time.monotonic()
            self._away_until = end + min(end - start, _LONGEST_PAUSE)

    def close(self) -> None:
        if not self._in_memory:
            self._engine.dispose()
        elif self._own_write():
            raise StoreError(tell("store.closed-in-a-write"))
        else:
            with self._in_turn():
                self._engine.dispose()

    def _after_fork(self) -> None:
        """The parent's connections stay the parent's. Memory is simply copied."""
        if not self._in_memory:
            self._engine.dispose(close=False)
            self._turn, self._write = threading.RLock(), None


_STORES: WeakSet[OwnStore] = WeakSet()


def _after_fork() -> None:
    for store in list(_STORES):
        store._after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
