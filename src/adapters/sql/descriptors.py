"""What Linux tells of this process's open files and their locks, without our opening any.

SQLite keeps its own account of the locks that it holds. That account is wrong in a forked process,
and after anything else in the process has closed the same file. On other systems, these functions
answer that they cannot tell.
"""

import os
import struct
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

Identity = tuple[int, int]
_FLOCK = "hhqqi4x"  # the kind of lock, whence, start, length, process


def identity(path: Path | int) -> Identity | None:
    """Return a file's device and inode, which differ once another file has taken its name."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _all() -> list[int]:
    try:
        return list(map(int, os.listdir("/proc/self/fd")))
    except OSError:
        return []


def _of(path: Path) -> Iterator[int]:
    file = identity(path)
    return (descriptor for descriptor in _all() if file and identity(descriptor) == file)


def is_open(path: Path) -> bool | None:
    """Whether this process has the file that is now at `path` open."""
    return next(_of(path), None) is not None if _all() else None


def has_forerunner_open(path: Path) -> bool:
    """Whether this process still has a deleted file of that name open."""
    for descriptor in _all():
        with suppress(OSError):
            if os.readlink(f"/proc/self/fd/{descriptor}") == f"{path} (deleted)":
                return True
    return False


def _carries_a_lock(descriptor: int) -> bool:
    with suppress(OSError), open(f"/proc/self/fdinfo/{descriptor}", "rb") as facts:
        return b"\nlock:" in facts.read()
    return False


@cache
def _locks_are_shown() -> bool:
    """Some sandboxes have the list of descriptors, but leave the locks out."""
    if sys.platform != "linux":
        return False
    import fcntl

    with suppress(OSError), tempfile.TemporaryFile() as file:
        fcntl.lockf(file, fcntl.LOCK_EX)
        return _carries_a_lock(file.fileno())
    return False


def holds_a_lock(path: Path) -> bool | None:
    return any(map(_carries_a_lock, _of(path))) or (False if _locks_are_shown() else None)


def is_write_locked(path: Path, byte: int) -> bool | None:
    """Whether any process, this one included, has that byte locked. The file must be open here."""
    if sys.platform == "linux":
        import fcntl

        asked = struct.pack(_FLOCK, fcntl.F_RDLCK, os.SEEK_SET, byte, 1, 0)
        for descriptor in _of(path):
            with suppress(OSError):
                kind, *_ = struct.unpack(_FLOCK, fcntl.fcntl(descriptor, fcntl.F_OFD_GETLK, asked))
                return bool(kind != fcntl.F_UNLCK)
    return None
