"""Transactions: our own on an engine, or savepoints within a host's."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

import sqlalchemy as sa

from ...application.ports import Head
from ...domain.errors import StoreBusyError, StoreError
from . import schema
from .engines import engine_for, in_memory, our_errors, shown, use_write_ahead_log
from .recorder import SqlLog
from .schema import Tables

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

# Every query of ours goes by an index. During a large import, and right after it, PostgreSQL
# has no statistics and would scan the whole log for each batch of points.
_PLANS = ("enable_seqscan", "enable_bitmapscan", "enable_hashjoin", "enable_mergejoin", "jit")
_BY_INDEX = sa.select(*(sa.func.set_config(plan, "off", True) for plan in _PLANS))
_SCHEMA_LOCK = 0x6B61706163697461  # "kapacita"


def _log(connection: sa.Connection, tables: Tables) -> SqlLog:
    row = connection.execute(tables.head.select()).first()
    if row is None:
        raise StoreError("the store has lost its head row; restore it from an export")
    schema.refuse_newer(row.schema_version)
    return SqlLog(connection, tables, Head(*row[1:]), datetime.now(UTC))


def _lock(connection: sa.Connection, tables: Tables, wait: float) -> None:
    """The head row is the write lock. It also gives positions without gaps."""
    take = tables.head.update().values(position=tables.head.c.position)
    if connection.dialect.name != "postgresql":
        connection.execute(take)
        return
    usual = connection.scalar(sa.select(sa.func.current_setting("lock_timeout")))
    limit = f"{max(int(wait * 1000), 1)}ms"
    connection.execute(sa.select(sa.func.set_config("lock_timeout", limit, True)))
    connection.execute(take)
    connection.execute(sa.select(sa.func.set_config("lock_timeout", usual, True)))


def _upgrade(connection: sa.Connection, tables: Tables) -> None:
    if connection.dialect.name == "postgresql":
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_SCHEMA_LOCK)))
    elif not connection.connection.in_transaction:
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    tables.upgrade(connection)


class OwnStore:
    """Each use takes a connection of its own, so threads share nothing but the engine."""

    def __init__(self, url: sa.URL, tables: Tables, wait: float, *, create: bool) -> None:
        self.url, self.tables, self.wait = url, tables, wait
        sqlite_file = url.get_backend_name() == "sqlite" and not in_memory(url)
        absent = StoreError(f"there is no ledger at {shown(url)}; `kapacita import` starts one")
        if sqlite_file and not create and not Path(url.database or "").exists():
            raise absent
        self.engine = engine_for(url, wait)
        # Memory has one connection. For a file, threads queue here rather than poll SQLite.
        self._writer = threading.RLock()
        self._reader: AbstractContextManager[object] = (
            self._writer if in_memory(url) else nullcontext()
        )
        with self._connection() as connection:
            version = tables.stored_version(connection)
            if version is None and not create:
                raise absent
            if version != schema.VERSION:
                if sqlite_file:
                    use_write_ahead_log(connection, wait)
                _upgrade(connection, tables)
                connection.commit()

    @contextmanager
    def _connection(self) -> Iterator[sa.Connection]:
        with our_errors(self.engine, self.wait), self.engine.connect() as connection:
            if connection.dialect.name == "postgresql":
                connection.execute(_BY_INDEX)
            yield connection

    @contextmanager
    def reading(self) -> Iterator[SqlLog]:
        with self._reader, self._connection() as connection:
            yield _log(connection, self.tables)

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[SqlLog]:
        if not self._writer.acquire(timeout=self.wait):
            raise StoreBusyError(
                f"{shown(self.url)} is locked by another thread; gave up after {self.wait:g} s"
            )
        try:
            with self._connection() as connection:
                _lock(connection, self.tables, self.wait)
                yield _log(connection, self.tables)
                if keep:
                    connection.commit()
        finally:
            self._writer.release()

    def close(self) -> None:
        self.engine.dispose()


class JoinedStore:
    """Within a host's transaction, which it never commits, rolls back or spoils."""

    def __init__(self, host: "Session | sa.Connection", tables: Tables, wait: float) -> None:
        self._host, self._tables, self._wait = host, tables, wait

    @contextmanager
    def _connection(self) -> Iterator[sa.Connection]:
        host = self._host
        connection = host if isinstance(host, sa.Connection) else host.connection()
        with our_errors(connection.engine, self._wait):
            # Checked each time: the host may have rolled the tables back.
            if self._tables.stored_version(connection) != schema.VERSION:
                _upgrade(connection, self._tables)
            yield connection

    @contextmanager
    def reading(self) -> Iterator[SqlLog]:
        with self._connection() as connection:
            yield _log(connection, self._tables)

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[SqlLog]:
        with self._connection() as connection:
            if connection.dialect.name == "sqlite":
                # sqlite3 begins a transaction only on a write. A savepoint before that would
                # be a transaction of its own, and survive the host's rollback.
                _lock(connection, self._tables, self._wait)
            with connection.begin_nested() as savepoint:
                _lock(connection, self._tables, self._wait)
                yield _log(connection, self._tables)
                if not keep:
                    savepoint.rollback()

    def close(self) -> None:
        """The connection is the host's to close."""
