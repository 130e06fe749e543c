"""Where output may not go."""

import os
from collections.abc import Iterable
from pathlib import Path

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
