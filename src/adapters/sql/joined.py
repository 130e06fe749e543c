"""A store within a host's transaction, which it never commits, rolls back or spoils.

Each call runs in a savepoint. If the host's connection commits every statement by itself
(AUTOCOMMIT), there is no transaction to join, and each write is a transaction of its own.
"""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from typing import TYPE_CHECKING, Any

import sqlalchemy as sa

from ...domain.errors import StoreError
from . import sqlite_file
from .database import WAIT_SECONDS, Database
from .engines import refuse_other_databases
from .errors import WRITE_WITHIN_A_WRITE, our_errors
from .postgresql import Postgresql
from .recorder import SqlLog
from .schema import Tables
from .sqlite import Sqlite

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

# What we note on the host's connection, which may outlive this store and serve others.
_PROCESS, _FILE, _CALLS, _LOG_WANTED = (
    f"kapacita.{name}" for name in ("process", "file", "calls", "log-wanted")
)


class JoinedStore:
    def __init__(self, host: "Session | sa.Connection", tables: Tables, wait: float | None) -> None:
        self._host, self._tables, self._wait = host, tables, wait
        self._process = os.getpid()

    @contextmanager
    def reading(self, *, past: datetime | None = None) -> Iterator[SqlLog]:
        with self._call(writing=False) as database:
            with _sheltered(database):
                if database.is_current():
                    yield database.log(database.settled_head(past))
                    return
            with self._locked(database, keep=True):  # makes the tables
                yield database.log()

    @contextmanager
    def writing(self, *, keep: bool = True) -> Iterator[SqlLog]:
        with self._call(writing=True) as database, self._locked(database, keep=keep):
            log = database.log()
            yield log
            log.check_head()

    def close(self) -> None:
        """The connection is the host's to close."""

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
                raise StoreError(WRITE_WITHIN_A_WRITE)
            if not connection.in_transaction():
                connection.begin()  # a host may have SQLAlchemy send its own BEGIN
            database = (Sqlite if on_sqlite else Postgresql)(connection, self._tables, wait)
            if isinstance(database, Sqlite):
                _refuse_replaced_file(database)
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
            raise StoreError(f"the session gives no connection: {cause}") from None
        refuse_other_databases(connection.dialect.name)
        return connection

    @contextmanager
    def _locked(self, database: Database, *, keep: bool) -> Iterator[None]:
        """Holding the write lock, with tables of this release's version."""
        if (
            isinstance(database, Sqlite)
            and not database.in_transaction()
            and (database.connection.info.get(_LOG_WANTED) or not database.is_current())
        ):
            _want_write_ahead_log(database)
        with _atomic(database, keep=keep):
            database.lock_before_reading()
            with _tuned(database, writing=True):
                # Checked each time: the host may have rolled the tables back.
                if not database.is_current():
                    database.upgrade()
                    if isinstance(database, Sqlite):
                        _want_write_ahead_log(database)
                database.lock()
                yield


@contextmanager
def _tuned(database: Database, *, writing: bool) -> Iterator[None]:
    """After a failure, rolling back to the savepoint restores the host's settings."""
    restore = database.remember_settings()
    database.tune(writing=writing)
    yield
    restore()


@contextmanager
def _sheltered(database: Database) -> Iterator[None]:
    """For a read. On PostgreSQL a failed statement would abort the host's whole transaction."""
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
        raise StoreError(
            "this connection belongs to the process that this one was forked from. Call "
            "engine.dispose(close=False) here, and join a new session or connection"
        )


def _refuse_replaced_file(database: Sqlite) -> None:
    """The host's pool may keep a connection to a file that has since lost its name."""
    if not (file := database.file()):
        return
    notes, key = database.connection.info, (_FILE, file)
    if key not in notes:
        notes[key] = sqlite_file.identity(file) if sqlite_file.is_open_here(file) else None
    if notes[key] is None or notes[key] != sqlite_file.identity(file):
        raise StoreError(
            f"{file} was replaced or deleted after this connection was opened. Close the session "
            "or connection, call engine.dispose(), and join a new one"
        )


def _want_write_ahead_log(database: Sqlite) -> None:
    """As a store that we open has. Within a transaction SQLite cannot switch, so we do it later."""
    connection = database.connection
    if database.use_write_ahead_log(0):
        connection.info.pop(_LOG_WANTED, None)
        return
    connection.info[_LOG_WANTED] = database.schema
    if not sa.event.contains(connection.engine, "checkin", _switch_on_return):
        sa.event.listen(connection.engine, "checkin", _switch_on_return)


def _switch_on_return(driver: Any, record: Any) -> None:
    """When the host gives the connection back to its pool, its transaction is over."""
    if driver is not None and (schema := record.info.get(_LOG_WANTED)):
        with suppress(Exception):  # whatever stops it, the host's own work must not fail
            cursor = driver.cursor()
            cursor.execute(f'PRAGMA "{schema}".journal_mode = WAL')
            cursor.close()
            del record.info[_LOG_WANTED]
