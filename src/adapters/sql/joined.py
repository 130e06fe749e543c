"""A store within a host's transaction, which it never commits, rolls back or spoils.

Each call runs in a savepoint. If the host's connection commits every statement by itself
(AUTOCOMMIT), there is no transaction to join, and each write is a transaction of its own.
"""

import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Session

from ...application.store.ports import Now, system_time
from ...domain.errors import InputError, StoreError
from ...locales import tell
from . import checkpoints, sqlite_file
from .database import WAIT_SECONDS, Database
from .engines import file_of, refuse_other_databases, url_of
from .errors import our_errors
from .joined_sqlite import (
    refuse_forerunner,
    refuse_replaced_file,
    switch_to_write_ahead_log,
    wants_write_ahead_log,
)
from .postgresql import Postgresql
from .recorder import SqlLog
from .schema import Tables
from .sqlite import Sqlite
from .store import OwnStore

# What we note on the host's connection, which may outlive this store and serve others.
_PROCESS, _CALLS = "kapacita.process", "kapacita.calls"


class JoinedStore:
    def __init__(self, host: Session | sa.Connection, tables: Tables, wait: float | None) -> None:
        self._host, self._tables, self._wait = host, tables, wait
        self._process = os.getpid()
        if isinstance(host, Session | sa.Connection):  # a scoped session may not exist yet
            with suppress(sa.exc.SQLAlchemyError):  # the first call meets it again, and words it
                self._check_encoding()

    def _check_encoding(self) -> None:
        """Check the encoding, and leave the host in a transaction only if it was in one."""
        host = self._host
        bind = host if isinstance(host, sa.Connection) else host.bind
        if bind is None or bind.dialect.name != "postgresql":
            return
        with ExitStack() as stack:
            if isinstance(bind, sa.Connection):
                connection = bind
            elif isinstance(host, Session) and host.in_transaction():
                connection = host.connection()
            else:
                connection = stack.enter_context(bind.connect())
            if not connection.in_transaction():
                stack.callback(connection.rollback)
            stack.enter_context(_without_server_cursors(connection))
            stack.enter_context(_without_prepared_statements(connection))
            Postgresql(connection, self._tables, WAIT_SECONDS).check_encoding(writing=False)

    @contextmanager
    def reading(self, *, now: Now = system_time, past: datetime | None = None) -> Iterator[SqlLog]:
        if read_only := self._read_only_store():
            with read_only.reading(now=now, past=past) as log:
                yield log
            return
        with self._call(writing=False) as database:
            with _sheltered(database):
                if database.is_readable():
                    yield database.log(now, database.settled_head(past))
                    return
            with self._locked(database, keep=True):  # makes the tables
                yield database.log(now)

    @contextmanager
    def writing(self, *, now: Now = system_time, keep: bool = True) -> Iterator[SqlLog]:
        with self._call(writing=True) as database, self._locked(database, keep=keep):
            if isinstance(database, Sqlite):
                refuse_forerunner(database)
            log = database.log(now)
            yield log
            log.check_head()

    def giving_way(self) -> AbstractContextManager[None]:
        """The lock is held until the host commits."""
        raise InputError(tell("error.in-parts-joined"))

    def close(self) -> None:
        """The connection is the host's to close."""

    def _read_only_store(self) -> OwnStore | None:
        """In a read-only folder, the host's connection can neither write nor open the log."""
        connection = self._connection()
        file = file_of(connection.engine.url)
        if not file or connection.schema_for_object(self._tables.head):
            return None
        if not sqlite_file.is_read_only(file) or sqlite_file.has_companions(file):
            return None
        return OwnStore(url_of(file), self._tables, WAIT_SECONDS, create=False)

    @contextmanager
    def _call(self, *, writing: bool) -> Iterator[Database]:
        connection = self._connection()
        wait = WAIT_SECONDS if self._wait is None else self._wait
        on_sqlite = connection.dialect.name == "sqlite"
        with our_errors(connection.engine, self._wait if on_sqlite else wait), ExitStack() as stack:
            notes = connection.info
            _refuse_after_fork(notes.setdefault(_PROCESS, self._process))
            if writing and notes.get(_CALLS):
                # It would be undone with the savepoint of the call around it.
                raise StoreError(tell("store.write-within-a-write"))
            if on_sqlite:
                checkpoints.take_over_in_use(connection)
            stack.enter_context(_without_prepared_statements(connection))
            if not connection.in_transaction():
                connection.begin()  # a host may have SQLAlchemy send its own BEGIN
            stack.enter_context(_without_server_cursors(connection))
            database = (Sqlite if on_sqlite else Postgresql)(connection, self._tables, wait)
            database.check_encoding(writing=writing)
            if isinstance(database, Sqlite):
                refuse_replaced_file(database)
                if self._wait is not None:
                    stack.enter_context(database.waiting(self._wait))
            notes[_CALLS] = notes.get(_CALLS, 0) + 1
            try:
                yield database
            finally:
                notes[_CALLS] = notes.get(_CALLS, 1) - 1

    def _connection(self) -> sa.Connection:
        _refuse_after_fork(self._process)
        host = self._host
        try:
            connection = host if isinstance(host, sa.Connection) else host.connection()
        except sa.exc.SQLAlchemyError as error:
            cause = " ".join(str(getattr(error, "orig", None) or error).split())
            raise StoreError(tell("store.no-connection", cause=cause)) from None
        refuse_other_databases(connection.dialect.name)
        return connection

    @contextmanager
    def _locked(self, database: Database, *, keep: bool) -> Iterator[None]:
        """Hold the write lock, with tables of this release's version."""
        if (
            isinstance(database, Sqlite)
            and not database.in_transaction()
            and wants_write_ahead_log(database)
        ):
            switch_to_write_ahead_log(database)
        with _atomic(database, keep=keep):
            database.lock_before_reading()
            with _tuned(database, writing=True):
                # Checked each time: the host may have rolled the tables back.
                if not database.is_current():
                    database.upgrade()
                    if isinstance(database, Sqlite):
                        switch_to_write_ahead_log(database)
                database.lock()
                yield


@contextmanager
def _without_server_cursors(connection: sa.Connection) -> Iterator[None]:
    """A host's `stream_results` would make a cursor of every statement, SAVEPOINT included."""
    options = connection.get_execution_options()
    streaming = {name: options[name] for name in ("stream_results", "yield_per") if name in options}
    if streaming:
        connection.execution_options(**dict.fromkeys(streaming))
    try:
        yield
    finally:
        if streaming:
            connection.execution_options(**streaming)


@contextmanager
def _without_prepared_statements(connection: sa.Connection) -> Iterator[None]:
    """psycopg prepares what it has often run, in a session that PgBouncer then gives to another."""
    driver: Any = connection.connection.driver_connection
    usual = getattr(driver, "prepare_threshold", None)
    if usual is not None:
        driver.prepare_threshold = None
    try:
        yield
    finally:
        if usual is not None:
            driver.prepare_threshold = usual


@contextmanager
def _tuned(database: Database, *, writing: bool) -> Iterator[None]:
    """Use our settings for a block. After a failure, the rollback restores the host's."""
    restore = database.remember_settings()
    database.tune(writing=writing)
    yield
    restore()


@contextmanager
def _sheltered(database: Database) -> Iterator[None]:
    """Shelter a read, since on PostgreSQL a failed statement aborts the host's transaction."""
    if isinstance(database, Sqlite):
        yield
        return
    with _atomic(database, keep=True), _tuned(database, writing=False):
        yield


@contextmanager
def _atomic(database: Database, *, keep: bool) -> Iterator[None]:
    """Undo the block on an exception, or unless `keep`, and nothing that the host did."""
    undo: tuple[str, ...]
    if hosts := database.in_transaction():
        database.sql("SAVEPOINT kapacita")
        done, undo = "RELEASE kapacita", ("ROLLBACK TO kapacita", "RELEASE kapacita")
    else:
        # sqlite3 begins a transaction only on a write, and the host's commit will end this one.
        database.begin()
        done, undo = "COMMIT" if database.autocommits() else "", ("ROLLBACK",)
    try:
        yield
        for statement in filter(None, [done] if keep else undo):
            database.sql(statement)
    except BaseException:
        try:
            for statement in undo:
                database.sql(statement)
        except sa.exc.SQLAlchemyError:
            if hosts:
                # The database has ended the whole transaction, as SQLite does on a full disk.
                # The host must not go on to commit the rest of it as if it were whole.
                database.connection.invalidate()
        raise


def _refuse_after_fork(process: int) -> None:
    if process != os.getpid():
        raise StoreError(tell("store.parents-connection"))
