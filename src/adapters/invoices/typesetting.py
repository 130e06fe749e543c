"""Running Typst so that it reads nothing but what we give it, and sets the same page everywhere."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ..tables.problems import printable

if TYPE_CHECKING:
    import typst


@contextmanager
def own_folder() -> Iterator[Path]:
    with TemporaryDirectory(prefix="kapacita-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def compiler_for(source: str, folder: Path) -> "typst.Compiler":
    """Return a compiler with only Typst's own fonts, which reads nothing outside the folder."""
    import typst

    main = folder / "main.typ"
    main.write_bytes(source.encode())
    return typst.Compiler(main, root=folder, ignore_system_fonts=True)


def cause_of_failure(error: "typst.TypstError", folder: Path) -> str:
    """Return Typst's words without our folder, which the user has never heard of."""
    return printable(error.message.replace(f"{folder.resolve()}{os.sep}", ""))
