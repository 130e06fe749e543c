"""A file that is given in memory, as an upload is."""

import hashlib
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


def as_bytes(content: bytes | str) -> bytes:
    return content if isinstance(content, bytes) else content.encode(errors="replace")


def digest_of(content: bytes | str) -> str:
    """Return what the log keeps of a command's file, in place of its content."""
    return f"sha256:{hashlib.sha256(as_bytes(content)).hexdigest()}"
