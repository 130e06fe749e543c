"""Where output may not go."""

from collections.abc import Iterable
from pathlib import Path

from ...domain.errors import InputError


def refuse_to_overwrite(target: Path | None, inputs: Iterable[Path] = ()) -> None:
    if target is None or not target.is_file():
        return
    with target.open("rb") as file:
        is_store = file.read(16) == b"SQLite format 3\0"
    if is_store or any(path.exists() and target.samefile(path) for path in inputs):
        what = "a database" if is_store else "one of the inputs"
        raise InputError(f"{target} is {what}; write the output elsewhere")
