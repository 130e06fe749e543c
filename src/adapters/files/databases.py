"""Telling whether a path is part of a SQLite database, without harming that database.

A process that closes any descriptor of a file loses all its locks on that file, and SQLite then
loses writes. So a file that may be a database is never opened here as a plain file.
"""

import os
import sqlite3
import stat
import sys
from contextlib import closing, suppress
from pathlib import Path, PurePath
from urllib.parse import quote

COMPANIONS = ("-wal", "-shm", "-journal")
"""The endings of the files that SQLite keeps beside a database."""

_HEADER_BYTES = 100
_COMPANION_STARTS = (
    b"\x37\x7f\x06\x82",  # a write-ahead log
    b"\x37\x7f\x06\x83",
    (3007000).to_bytes(4, sys.byteorder),  # its index
    b"\xd9\xd5\x05\xf9",  # a rollback journal
)


def sqlite_uri(path: PurePath) -> str:
    """Return an absolute path as SQLite takes it.

    `as_uri` would make a network drive's server the URI's host, and SQLite rejects any host.
    """
    quoted = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{quoted}" if quoted.startswith("/") else f"file:///{quoted}"


def belongs_to_a_database(path: Path) -> bool:
    """Tell whether an input is part of a database. Of one that cannot be read, its reader tells."""
    try:
        return examine(path)
    except OSError:
        return False


def examine(path: Path) -> bool:
    """Tell whether it is a database or a companion of one, under any name, even if not yet there.

    Raises `OSError` if that cannot be told.
    """
    real = Path(os.path.realpath(path))
    # Companions come first: SQLite guards the locks on a database, but not those on its index.
    linked = os.path.isfile(real) and real.stat().st_nlink > 1
    if _is_named_as_companion(real) or (linked and _is_linked_to_companion(real)):
        return True
    return _is_database(real)


def _is_database(path: Path) -> bool:
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return False
    if not stat.S_ISREG(status.st_mode):
        return False
    if status.st_size < _HEADER_BYTES:  # a new database, until its first commit
        return any(os.path.exists(f"{path}{ending}") for ending in COMPANIONS)
    try:
        # SQLite itself puts off closing a descriptor while the process holds locks on its file.
        with closing(sqlite3.connect(f"{sqlite_uri(path)}?immutable=1", uri=True)) as connection:
            connection.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        code: str = getattr(error, "sqlite_errorname", "")
        if code not in ("SQLITE_NOTADB", "SQLITE_CORRUPT"):
            raise OSError(str(error)) from None
        return code == "SQLITE_CORRUPT"
    return True


def _is_named_as_companion(path: Path) -> bool:
    return any(
        _is_database(Path(str(path)[: -len(ending)]))
        for ending in COMPANIONS
        if path.name.lower().endswith(ending)
    )


def _is_linked_to_companion(path: Path) -> bool:
    """A hard link does not tell the file's other names, but this process's descriptors do."""
    for descriptor in Path("/proc/self/fd").glob("*"):
        with suppress(OSError):
            if descriptor.samefile(path) and _is_named_as_companion(descriptor.readlink()):
                return True
    if _is_database(path):
        return False
    with path.open("rb") as file:
        return file.read(4) in _COMPANION_STARTS
