"""An input file: what kind it is, unpacked within limits, and as UTF-8 if it is text."""

import gzip
import hashlib
import io
import os
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import IO, Literal

import chardet

from ...domain.errors import InputError
from ...domain.values.file_content import File, FileContent, named
from ...locales import cause_of, tell
from ..files.databases import belongs_to_a_database
from .problems import printable, unusable

GB = 2**30
MOST_BYTES = 8 * GB
MOST_UNPACKED = GB
MOST_RATIO = 200
_ANY_RATIO = 2**24  # so little may be packed however tightly
_BLOCK = 2**22

Kind = Literal["json", "csv", "xml", "excel", "parquet"]
_UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_ENCODINGS = (*_UNICODE, "cp1250", "iso8859-2")
_SAMPLE = 2**20
_BROKEN = (OSError, EOFError, zlib.error, zipfile.BadZipFile, NotImplementedError, RuntimeError)


@dataclass
class Source:
    name: str
    kind: Kind
    path: Path
    """Of the unpacked content; UTF-8 without a mark for JSON and CSV."""
    original: Path
    uploaded: bool = False
    """It was given as bytes, so it may not name a file of this machine."""
    handles: ExitStack = field(default_factory=ExitStack)

    def open(self) -> IO[bytes]:
        """It is closed with the source at the latest, since Windows cannot delete an open file."""
        return self.handles.enter_context(self.path.open("rb"))

    @cached_property
    def sha256(self) -> str:
        with self.original.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def opened(file: File, encoding: str | None = None, *, member: str = "") -> Iterator[Source]:
    """Of a ZIP file with several files, it opens the one called `member`."""
    given = named(file)
    name = name_of(given)
    if not isinstance(given, FileContent) and belongs_to_a_database(Path(given)):
        raise InputError(tell("file-is-database", file=name))
    with tempfile.TemporaryDirectory(prefix="kapacita-") as folder:
        scratch = Path(folder)
        try:
            path = _written(given, scratch) if isinstance(given, FileContent) else Path(given)
            source = _prepare(name, path, scratch, encoding, member)
        except _BROKEN as error:
            cause = cause_of(error)
            raise unusable(name, "file-unreadable", cause=cause) from None
        source.uploaded = isinstance(given, FileContent)
        with source.handles:
            yield source


def name_of(file: str | os.PathLike[str] | FileContent) -> str:
    """Return what messages call a file."""
    name = file.name if isinstance(file, FileContent) else os.fspath(file)
    return printable(name.encode(errors="replace").decode())


def is_a_file(given: object) -> bool:
    """Tell a file from a frame."""
    return isinstance(given, str | os.PathLike | FileContent | bytes)


def _written(file: FileContent, scratch: Path) -> Path:
    _limit_the_size(name_of(file), len(file.content))
    (scratch / "given").write_bytes(file.content)
    return scratch / "given"


def _limit_the_size(name: str, size: int) -> None:
    if size > MOST_BYTES:
        raise unusable(name, "file-too-large", most=MOST_BYTES // GB)


def _prepare(name: str, original: Path, scratch: Path, encoding: str | None, wanted: str) -> Source:
    if original.exists() and not original.is_file() and not original.is_dir():
        with original.open("rb") as pipe:
            original = _copy(name, pipe, scratch / "piped", MOST_BYTES)
    size = original.stat().st_size
    _limit_the_size(name, size)
    path, head = original, _head(original)
    room = min(MOST_UNPACKED, max(size * MOST_RATIO, _ANY_RATIO))
    if head.startswith(b"\x1f\x8b"):
        with gzip.open(path) as packed:
            path = _copy(name, packed, scratch / "unpacked", room)
    elif head.startswith(b"PK") and (inner := _only_member(name, path, room, wanted)):
        with zipfile.ZipFile(path) as archive, archive.open(inner) as member:
            path = _copy(name, member, scratch / "unpacked", room)
    head = _head(path)
    is_zipped = path != original and head.startswith(b"PK") and _only_member(name, path, room)
    if is_zipped or (path != original and head.startswith(b"\x1f\x8b")):
        raise unusable(name, "file-nested-archive")
    if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return Source(name, "excel", path, original)
    if head.startswith(b"PAR1"):
        return Source(name, "parquet", path, original)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head)
    encoding = encoding or (declared[1].decode() if declared else None)
    path = _as_utf8(name, path, head, scratch / "text", encoding)
    start = _head(path).lstrip()
    if not start:
        raise unusable(name, "file-empty")
    if b"\0" in start:
        raise unusable(name, "file-binary")
    kinds: dict[bytes, Kind] = {b"{": "json", b"[": "json", b"<": "xml"}
    is_json_lines = Path(name).suffix.lower() in (".jsonl", ".ndjson")
    return Source(name, kinds.get(start[:1], "json" if is_json_lines else "csv"), path, original)


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(2**16)


def _copy(name: str, content: IO[bytes] | io.BufferedIOBase, to: Path, room: int) -> Path:
    with to.open("wb") as out:
        while block := content.read(_BLOCK):
            if out.tell() + len(block) > room:
                raise _too_packed(name)
            out.write(block)
    return to


def _too_packed(name: str) -> InputError:
    return unusable(name, "file-too-packed", most=MOST_UNPACKED // GB, times=MOST_RATIO)


def _only_member(name: str, path: Path, room: int, wanted: str = "") -> str | None:
    """The one file in a zip archive; None for a workbook."""
    with zipfile.ZipFile(path) as archive:
        members = [m for m in archive.infolist() if not m.is_dir() and "__MACOSX" not in m.filename]
    members = [m for m in members if m.filename == wanted] or members
    swollen = (m.file_size > max(m.compress_size * MOST_RATIO, _ANY_RATIO) for m in members)
    if sum(member.file_size for member in members) > room or any(swollen):
        raise _too_packed(name)
    if any(member.filename in ("[Content_Types].xml", "mimetype") for member in members):
        return None
    if len(members) != 1:
        raise unusable(name, "file-many-members", count=len(members))
    return members[0].filename


def _as_utf8(name: str, path: Path, head: bytes, to: Path, encoding: str | None) -> Path:
    found = chardet.detect(
        _sample(path), max_bytes=_SAMPLE, include_encodings=_ENCODINGS, no_match_encoding=None
    )
    has_a_mark = found["confidence"] == 1
    codec = (None if has_a_mark else encoding) or found["encoding"] or "UTF-8"
    if codec == found["encoding"] == "utf-8" and (b"\n" in head or b"\r" not in head):
        return path
    try:
        with path.open(encoding=codec) as text, to.open("w", encoding="utf-8", newline="\n") as out:
            shutil.copyfileobj(text, out)
    except LookupError:
        raise unusable(name, "file-unknown-encoding", encoding=codec) from None
    except UnicodeError:
        raise unusable(name, "file-not-text", encoding=codec) from None
    return to


def _sample(path: Path) -> bytes:
    """Return the first blocks that are not plain ASCII. The first accent may come late."""
    with path.open("rb") as file:
        blocks = iter(lambda: file.read(_SAMPLE // 4) + file.readline(_SAMPLE), b"")
        return b"".join(islice((its for its in blocks if not its.isascii() or b"\0" in its), 5))
