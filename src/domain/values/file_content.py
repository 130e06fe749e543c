"""A file that is given in memory, as an upload is."""

import os
from dataclasses import dataclass, field


@dataclass(frozen=True)
class FileContent:
    """A file's bytes. Its `name` serves messages and the log, and is never opened."""

    name: str
    content: bytes = field(repr=False)


File = str | os.PathLike[str] | FileContent | bytes


def named(file: File) -> str | os.PathLike[str] | FileContent:
    """Give bare bytes a name."""
    return FileContent("upload", file) if isinstance(file, bytes) else file
