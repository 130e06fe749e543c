"""Where output may not go, and how it takes the place of an earlier file."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ...domain.errors import InputError
from ...locales import tell
from .databases import COMPANIONS, belongs_to_a_database


def refuse_to_overwrite(
    target: Path | None, inputs: Iterable[Path] = (), *, store: str | None = None
) -> None:
    """`store` is the path of a database that the command is yet to create."""
    if target is None:
        return
    planned = [os.path.realpath(store) + ending for ending in ("", *COMPANIONS)] if store else []
    if os.path.realpath(target) in planned or belongs_to_a_database(target):
        raise InputError(tell("file-target-is-database", file=target))
    if os.path.isfile(target) and any(os.path.exists(p) and target.samefile(p) for p in inputs):
        raise InputError(tell("file-target-is-input", file=target))


@contextmanager
def replacing(target: Path) -> Iterator[BinaryIO]:
    """A plain file changes only once all is written. A pipe or a link gets it as it comes."""
    refuse_to_overwrite(target)
    unfinished = target.parent / f".kapacita-{secrets.token_hex(8)}.part"
    exists = os.path.lexists(target)
    is_plain = os.path.isfile(target) and not target.is_symlink() and os.access(target, os.W_OK)
    try:
        if (exists and not is_plain) or not os.access(target.parent, os.W_OK):
            with target.open("wb") as file:
                yield file
            return
        try:
            with unfinished.open("xb") as file:
                if exists:
                    shutil.copymode(target, unfinished)
                yield file
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(tell("output.unwritable", file=target, cause=error.strerror)) from None
