"""A SQLite store as a file, which may be read-only, replaced, or inherited by a forked process."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ...domain.errors import StoreBusyError, StoreError
from ...locales import tell
from ..files.databases import sqlite_uri
from . import descriptors
from .descriptors import Identity, identity

_WRITE_LOCK = 120  # a byte of the log's index
_RESERVED_LOCK = 0x40000001  # a byte of a file without a log
_IN_USE: dict[object, tuple[Identity | None, int]] = {}
"""For each call under way, its file and its process. A fork copies this."""


def _beside(path: Path, ending: str) -> Path:
    return Path(os.path.realpath(path) + ending)


def create_privately(path: Path) -> None:
    """Make an empty file that only its owner may read, unless one is there.

    SQLite would let everybody read it, and gives the files beside it the same mode.
    """
    real = Path(os.path.realpath(path))
    if os.path.exists(real):
        return
    # It gets its name only once it is closed: closing it later could drop another thread's locks.
    # If this fails, SQLite says why, or the disk has neither links nor modes.
    with suppress(OSError):
        descriptor, nameless = tempfile.mkstemp(".part", ".kapacita-", real.parent)
        os.close(descriptor)
        try:
            os.link(nameless, real)
        finally:
            os.unlink(nameless)


def has_companions(path: Path) -> bool:
    """Whether some process has it open with a write-ahead log, or is in the middle of a write."""
    return any(os.path.exists(_beside(path, ending)) for ending in ("-shm", "-journal"))


def is_being_written(path: Path) -> bool:
    """Tell whether a write is open, for a reader that may not ask SQLite for the write lock."""
    for file, byte in ((_beside(path, "-shm"), _WRITE_LOCK), (path, _RESERVED_LOCK)):
        if os.path.exists(file):
            locked = descriptors.is_write_locked(file, byte)
            return has_companions(path) if locked is None else locked
    return False


def can_be_locked_anew(path: Path) -> bool:
    """Whether a new connection gets the write lock at once."""
    with closing(sqlite3.connect(path, timeout=0)) as connection:
        try:
            connection.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError:
            return False
    return True


def is_read_only(path: Path) -> bool:
    """A write needs the folder too, for the log."""
    real, effective = Path(os.path.realpath(path)), os.access in os.supports_effective_ids
    return os.path.exists(real) and not all(
        os.access(each, os.W_OK, effective_ids=effective) for each in (real, real.parent)
    )


def connect_without_locks(path: Path) -> sqlite3.Connection:
    """Open a read-only store that nobody has open. SQLite could not make its index beside it."""
    has_log = os.path.exists(_beside(path, "-wal"))
    options = "mode=ro&vfs=unix-none" if has_log else "mode=ro&immutable=1"
    connection = sqlite3.connect(f"{sqlite_uri(path)}?{options}", uri=True)
    if has_log:  # it holds acknowledged writes; in this mode its index is built in memory
        connection.execute("PRAGMA locking_mode = EXCLUSIVE")
    return connection


@contextmanager
def unchanged(path: Path) -> Iterator[None]:
    """A read without locks is good only if nobody wrote meanwhile."""

    def content() -> list[tuple[int, int]]:
        found = (each.stat() for each in (path, _beside(path, "-wal")) if each in present)
        return [(status.st_size, status.st_mtime_ns) for status in found]

    present = [each for each in (path, _beside(path, "-wal")) if os.path.exists(each)]
    before = content()
    try:
        yield
    finally:
        if not all(map(os.path.exists, present)) or content() != before:
            raise StoreBusyError(tell("store.written-while-read", store=path))


@contextmanager
def in_use(path: Path) -> Iterator[None]:
    """A process that was forked during a call believes that it holds its parent's locks."""
    file, call = identity(path), object()
    if file and any(used == file and pid != os.getpid() for used, pid in list(_IN_USE.values())):
        raise StoreError(tell("store.forked-in-use", file=path))
    _IN_USE[call] = file, os.getpid()
    try:
        yield
    finally:
        del _IN_USE[call]
