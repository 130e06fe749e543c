"""What a joined store must look after when the host's database is a SQLite file."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from ...domain.errors import StoreError
from ...locales import tell
from . import descriptors, sqlite_file
from .sqlite import Sqlite

# What we note on the host's connection.
_FILE, _LOG_WANTED = "kapacita.file", "kapacita.log-wanted"


def refuse_replaced_file(database: Sqlite) -> None:
    """The host's pool may keep a connection to a file that has since lost its name."""
    if not (file := database.file()):
        return
    notes, key = database.connection.info, (_FILE, file)
    if key not in notes:
        notes[key] = None if descriptors.is_open(file) is False else descriptors.identity(file)
    if notes[key] is None or notes[key] != descriptors.identity(file):
        raise _replaced(file)


def refuse_forerunner(database: Sqlite) -> None:
    """If the process has both the old file and the new one open, our write lock tells which."""
    file = database.file()
    if file and descriptors.has_forerunner_open(file) and sqlite_file.can_be_locked_anew(file):
        raise _replaced(file)


def _replaced(file: Path) -> StoreError:
    return StoreError(tell("store.replaced-under-host", file=file, call="engine.dispose()"))


def switch_to_write_ahead_log(database: Sqlite) -> None:
    """Switch to a write-ahead log: now, or else once the host's transaction is over."""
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
            cursor.execute("PRAGMA busy_timeout")
            (usual,) = cursor.fetchone()
            cursor.execute("PRAGMA busy_timeout = 0")
            try:
                cursor.execute(f'PRAGMA "{schema}".journal_mode = WAL')
            finally:
                cursor.execute(f"PRAGMA busy_timeout = {usual}")
                cursor.close()
            del record.info[_LOG_WANTED]


def wants_write_ahead_log(database: Sqlite) -> bool:
    """Whether the store is yet to be made, or was made when SQLite could not switch."""
    return bool(database.connection.info.get(_LOG_WANTED)) or not database.is_current()
