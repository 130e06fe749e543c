"""Checkpoints of SQLite's write-ahead log that cannot meet its "WAL-reset bug".

Before 3.51.3 a commit can be lost if it resets the log while another connection is starting a
checkpoint (https://sqlite.org/wal.html#walresetbug). That checkpoint notes the new log as copied
up to the old one's length, and a later one skips that part.

SQLite's automatic checkpoints run after a commit has given up the write lock, so on those versions
we turn them off, and make our own under that lock. The only other checkpoint is that of the last
connection to close, which locks the whole file.
"""

import os
import sqlite3
import threading
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from ..files.databases import sqlite_uri

FIXED_IN = (3, 51, 3)
LARGE_LOG = 4 * 2**20  # bytes; SQLite's own checkpoints come at about this size
_CHANGES = "kapacita.changes"  # noted on a connection: its count of changed rows, as last seen
_LISTENING = threading.Lock()


def take_over(engine: sa.Engine) -> None:
    """Make the checkpoints ourselves, for each connection that the engine's pool hands out."""
    if _is_affected(engine):
        with _LISTENING:
            # By the pool's list, since engines share a pool, and a new pool inherits the list.
            if _on_checkout not in engine.pool.dispatch.checkout:
                sa.event.listen(engine.pool, "checkout", _on_checkout)
                sa.event.listen(engine.pool, "checkin", _on_checkin)


def take_over_in_use(connection: sa.Connection) -> None:
    """Do the same for a host's connection, which it may have had before, and may keep for good."""
    if _is_affected(connection.engine):
        take_over(connection.engine)
        pooled = connection.connection
        _on_checkout(pooled, pooled)
        _on_checkin(pooled, pooled)


def _is_affected(engine: sa.Engine) -> bool:
    # If the engine had another copy of SQLite, closing our connections would drop its locks.
    is_pythons = issubclass(engine.dialect.loaded_dbapi.Error, sqlite3.Error)
    return is_pythons and sqlite3.sqlite_version_info < FIXED_IN


def _ask(driver: Any, statement: str) -> list[Any]:
    with closing(driver.cursor()) as cursor:
        cursor.execute(statement)
        return list(cursor.fetchall())


def _on_checkout(driver: Any, record: Any, *_: object) -> None:
    if _CHANGES not in record.info:
        _ask(driver, "PRAGMA wal_autocheckpoint = 0")
        # A reset then shortens the file, so that its size tells when a checkpoint is due.
        for _number, schema, _file in _ask(driver, "PRAGMA database_list"):
            quoted = schema.replace('"', '""')
            _ask(driver, f'PRAGMA "{quoted}".journal_size_limit = {LARGE_LOG}')
        record.info[_CHANGES] = 0


def _on_checkin(driver: Any, record: Any) -> None:
    """Only a connection that has written makes a checkpoint, so a reader never takes the lock."""
    if driver is None or _CHANGES not in record.info:
        return
    # What was committed is safe in the log. If this fails, it is tried again next time.
    with suppress(sqlite3.Error, OSError, sa.exc.SQLAlchemyError):
        ((changes,),) = _ask(driver, "SELECT total_changes()")
        if changes != record.info[_CHANGES]:
            for _, _, file in _ask(driver, "PRAGMA database_list"):
                if file and _has_a_large_log(file):
                    _checkpoint(Path(file))
            record.info[_CHANGES] = changes


def _has_a_large_log(file: str) -> bool:
    return os.path.exists(log := f"{file}-wal") and os.path.getsize(log) > LARGE_LOG


def _checkpoint(file: Path) -> None:
    """One connection keeps writers out, while another copies the log into the file.

    The modes that take the write lock themselves go on without it when it is busy.
    """

    def connect() -> closing[sqlite3.Connection]:
        return closing(sqlite3.connect(f"{sqlite_uri(file)}?mode=rw", uri=True, timeout=0))

    with connect() as guard, connect() as copier:
        guard.execute("BEGIN IMMEDIATE")
        copier.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchall()
