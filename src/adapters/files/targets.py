"""Where output may not go, and how it takes the place of an earlier file."""

import errno
import json
import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from ...domain.errors import InputError
from ...locales import cause_of, tell
from .databases import COMPANIONS, examine

EXPORT_FORMAT = "kapacita-log"
_LONGEST_FIRST_LINE = 2**16


def refuse_to_overwrite(
    target: Path | None, inputs: Iterable[Path] = (), *, store: str | None = None
) -> None:
    """Refuse an output that would destroy a database, an input, an export, a history or a rulebook.

    `store` is the path of a database that the command is yet to create.
    """
    if target is None:
        return
    planned = [os.path.realpath(store) + ending for ending in ("", *COMPANIONS)] if store else []
    if os.path.realpath(target) in planned:
        raise InputError(tell("file-target-is-database", file=target))
    refuse_a_database(target)
    if not os.path.isfile(target) or not os.path.getsize(target):
        return
    if any(os.path.exists(each) and target.samefile(each) for each in inputs):
        raise InputError(tell("file-target-is-input", file=target))
    first = first_object(target)
    if first.get("format") == EXPORT_FORMAT:
        raise InputError(tell("output.is-export", file=target))
    if "command" in first or target.suffix.lower() in (".toml", ".typ"):
        raise InputError(tell("output.is-own-work", file=target))


def refuse_a_database(target: Path) -> None:
    """Refuse a database, a part of one, and a file of which that cannot be told."""
    try:
        is_database = examine(target)
    except OSError as error:
        cause = cause_of(error)
        raise InputError(tell("output.perhaps-database", file=target, cause=cause)) from None
    if is_database:
        raise InputError(tell("file-target-is-database", file=target))


def first_object(target: Path) -> dict[str, Any]:
    """Return the JSON object on a file's first line, if any. The file must be no database."""
    with as_unwritable(target), target.open("rb") as file:
        line = file.readline(_LONGEST_FIRST_LINE)
    try:
        found = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}


def require_writable(target: Path) -> None:
    """Refuse a target that is a folder, lies in none, or may not be changed."""
    needed = [target] if os.path.exists(target) else []
    with as_unwritable(target):
        if target.is_dir():
            raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
        if not _is_stream(target):
            folder = Path(os.path.realpath(target)).parent
            if not stat.S_ISDIR(folder.stat().st_mode):
                raise OSError(errno.ENOTDIR, os.strerror(errno.ENOTDIR))
            needed.append(folder)
        if not all(os.access(each, os.W_OK) for each in needed):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))


@contextmanager
def as_unwritable(target: Path) -> Iterator[None]:
    """Report the system's error as one of writing that target."""
    try:
        yield
    except OSError as error:
        raise InputError(tell("output.unwritable", file=target, cause=cause_of(error))) from None


@contextmanager
def replacing(target: Path, *, export: bool = False) -> Iterator[BinaryIO]:
    """Write a file that takes the target's place, and its rights, only once it is whole.

    A pipe or a device gets the bytes as they come. A new `export` is its owner's alone, and may
    replace any file but a database, since its caller has judged that file.
    """
    if export:
        refuse_a_database(target)
    else:
        refuse_to_overwrite(target)
    require_writable(target)
    with as_unwritable(target):
        if _is_stream(target):
            with target.open("wb") as file:
                yield file
            return
        real = Path(os.path.realpath(target))  # a link stays one
        unfinished = real.parent / f".kapacita-{secrets.token_hex(8)}.part"
        exists = real.exists()
        mode = 0o600 if export or exists else 0o666
        try:
            with open(unfinished, "xb", opener=lambda name, how: os.open(name, how, mode)) as file:
                if exists:
                    _copy_rights(real, unfinished)
                yield file
                if export or exists:  # a power cut must not leave an empty file in its place
                    file.flush()
                    os.fsync(file.fileno())
            unfinished.replace(real)
        finally:
            unfinished.unlink(missing_ok=True)


def _is_stream(target: Path) -> bool:
    """A link such as /dev/stdout stands for an open descriptor, even if that is a plain file's."""
    if os.path.islink(target) and os.path.abspath(target).startswith(("/dev/", "/proc/")):
        return True
    return os.path.exists(target) and not os.path.isfile(target)


def _copy_rights(earlier: Path, new: Path) -> None:
    """Copy the owner, the group and the mode, as far as the system allows."""
    status = earlier.stat()
    if hasattr(os, "chown"):
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
    with suppress(OSError):  # some shared drives have no modes
        shutil.copystat(earlier, new)  # with its list of access rights
        if new.stat().st_gid != status.st_gid:  # what one group might do, another may not
            new.chmod(stat.S_IMODE(status.st_mode) & ~stat.S_IRWXG)
