"""Locks and waits on SQLite."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from ...domain.errors import StoreError
from ...locales import tell
from . import descriptors
from .database import Database
from .errors import code_of, is_locked, outdated
from .sqlite_file import has_companions, is_being_written


class Sqlite(Database):
    @property
    def _driver(self) -> Any:
        return self.connection.connection.driver_connection

    @property
    def schema(self) -> str:
        return self.connection.schema_for_object(self.tables.head) or "main"

    def file(self) -> Path | None:
        """Return the database's file, or None if it is in memory."""
        files = {name: file for _, name, file in self.sql("PRAGMA database_list")}
        return Path(str(found)) if (found := files.get(self.schema)) else None

    def autocommits(self) -> bool:
        chosen = getattr(self._driver, "autocommit", None)  # from Python 3.12
        return chosen if isinstance(chosen, bool) else self._driver.isolation_level is None

    def in_transaction(self) -> bool:
        return bool(self._driver.in_transaction)

    def begin(self) -> None:
        self.sql("BEGIN IMMEDIATE")

    def tune(self, *, writing: bool) -> None:
        """The connection's own timeout bounds a wait; `waiting` sets another."""

    def remember_settings(self) -> Callable[[], object]:
        return lambda: None

    @contextmanager
    def waiting(self, seconds: float) -> Iterator[None]:
        """Within this block, wait so long for a lock."""
        usual = self.sql("PRAGMA busy_timeout").scalar()
        self.sql(f"PRAGMA busy_timeout = {int(seconds * 1000)}")
        try:
            yield
        finally:
            if not self.connection.invalidated:
                self.sql(f"PRAGMA busy_timeout = {usual}")

    def check_locks(self) -> None:
        """With a write-ahead log, a connection that has read holds a lock for as long as it lives.

        Without that lock, another process would take the log for abandoned, and delete it.
        """
        if self.sql(f'PRAGMA "{self.schema}".journal_mode').scalar() != "wal":
            return
        file = self.file()
        unusual = "uri" in self.connection.engine.url.query  # it may have chosen not to lock
        if (
            file
            and has_companions(file)
            and not unusual
            and descriptors.holds_a_lock(file) is False
        ):
            raise StoreError(tell("store.locks-lost", file=file, call="engine.dispose()"))

    def lock_before_reading(self) -> None:
        # A transaction that has already read is not made to wait for the lock; it fails at once.
        try:
            self.lock()
        except sa.exc.OperationalError as error:
            if "no such table" not in str(error.orig):
                raise

    def lock_schema(self) -> None:
        """SQLite has one lock for the whole database, which the first change takes."""

    def another_write_is_open(self) -> bool:
        """SQLite tells only by refusing the lock. An open transaction keeps it, if it gets it."""
        with self.waiting(0):
            self.sql("SAVEPOINT kapacita_probe")
            try:
                head = self.tables.head
                self.connection.execute(head.update().values(position=0).where(sa.false()))
            except sa.exc.OperationalError as error:
                if code_of(error) == "SQLITE_BUSY_SNAPSHOT":
                    raise outdated(self.connection.engine.url) from None
                if code_of(error).startswith("SQLITE_READONLY"):
                    return bool((file := self.file()) and is_being_written(file))
                if not is_locked(error):
                    raise
                return True
            finally:
                self.sql("RELEASE kapacita_probe")
        return False

    def use_write_ahead_log(self, wait: float) -> bool:
        """Switch to it, so that readers and the writer do not block each other, or else say no."""
        if self.in_transaction():
            return False
        with self.waiting(0):  # SQLite does not always wait for this lock, so we do
            for attempts_left in range(int(wait * 20), -1, -1):
                try:
                    self.sql(f'PRAGMA "{self.schema}".journal_mode = WAL').all()
                    return True
                except sa.exc.OperationalError as error:
                    if not attempts_left or not is_locked(error):
                        break
                    time.sleep(0.05)
        return False
