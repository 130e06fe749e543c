"""A SQLite store as a file, which may be read-only, replaced, or inherited by a forked process."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...domain.errors import StoreBusyError, StoreError

Identity = tuple[int, int]
_IN_USE: dict[object, tuple[Identity | None, int]] = {}
"""For each call under way, its file and its process. A fork copies this."""


def identity(path: Path) -> Identity | None:
    """It differs once another file has taken that name."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _beside(path: Path, ending: str) -> Path:
    return Path(os.path.realpath(path) + ending)


def has_companions(path: Path) -> bool:
    """Whether some process has it open with a write-ahead log, or is in the middle of a write."""
    return any(os.path.exists(_beside(path, ending)) for ending in ("-shm", "-journal"))


def is_read_only(path: Path) -> bool:
    """A write needs the folder too, for the log."""
    real, effective = Path(os.path.realpath(path)), os.access in os.supports_effective_ids
    return os.path.exists(real) and not all(
        os.access(each, os.W_OK, effective_ids=effective) for each in (real, real.parent)
    )


def connect_without_locks(path: Path) -> sqlite3.Connection:
    """For a read-only store that nobody has open. SQLite would fail to make its index beside it."""
    has_log = os.path.exists(_beside(path, "-wal"))
    options = "mode=ro&vfs=unix-none" if has_log else "mode=ro&immutable=1"
    connection = sqlite3.connect(f"{path.as_uri()}?{options}", uri=True)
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
            raise StoreBusyError(f"{path} was written to while it was being read: try again")


@contextmanager
def in_use(path: Path) -> Iterator[None]:
    """A process that was forked during a call believes that it holds its parent's locks."""
    file, call = identity(path), object()
    if file and any(used == file and pid != os.getpid() for used, pid in list(_IN_USE.values())):
        raise StoreError(
            f"{path} was in use when this process was forked, so its locks cannot be trusted here. "
            "Fork between calls, or start the process with the method 'spawn'"
        )
    _IN_USE[call] = file, os.getpid()
    try:
        yield
    finally:
        del _IN_USE[call]


def is_open_here(path: Path) -> bool:
    """Whether this process has a descriptor of the file now at `path`; true if it cannot tell."""
    descriptors = list(Path("/proc/self/fd").glob("*"))
    return not descriptors or identity(path) in map(identity, descriptors)
