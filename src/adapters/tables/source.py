"""An input file: what kind it is, unpacked within limits, and its lines or rows if it is text."""

import csv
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
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import IO, Literal

import chardet

from ...domain.errors import InputError
from ...domain.values.file_content import File, FileContent, named
from ...locales import cause_of, tell
from ..files.databases import belongs_to_a_database
from .problems import at_row, printable, unusable
from .table import HEADER_WITHIN, Row, Table, as_typed

GB = 2**30
MOST_BYTES = 8 * GB
MOST_UNPACKED = GB
MOST_RATIO = 200
MOST_LINE = 2**16
_ANY_RATIO = 2**24  # so little may be packed however tightly
_BLOCK = 2**22

Kind = Literal["json", "csv", "xml", "excel", "parquet"]
_GZIP = b"\x1f\x8b"
_BINARY: dict[bytes, Kind] = {b"PK\3\4": "excel", b"\xd0\xcf\x11\xe0": "excel", b"PAR1": "parquet"}
_UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_ENCODINGS = (*_UNICODE, "cp1250", "iso8859-2")
_SAMPLE = 2**20
_BROKEN = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError)


@dataclass
class Source:
    name: str
    kind: Kind
    path: Path
    """Of the unpacked content; UTF-8 without a mark for JSON and CSV."""
    original: Path
    uploaded: bool
    """It was given as bytes, so it may not name a file of this machine."""
    handles: ExitStack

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
    with tempfile.TemporaryDirectory(prefix="kapacita-") as folder, ExitStack() as handles:
        try:
            original = _on_disk(name, given, Path(folder, "given"))
            unpacked = _unpacked(name, original, Path(folder, "unpacked"), member)
            kind, path = _content(name, unpacked, Path(folder, "text"), encoding)
        except _BROKEN as error:
            raise unusable(name, "file-unreadable", cause=cause_of(error)) from None
        yield Source(name, kind, path, original, isinstance(given, FileContent), handles)


def name_of(file: str | os.PathLike[str] | FileContent) -> str:
    """Return what messages call a file."""
    name = file.name if isinstance(file, FileContent) else os.fspath(file)
    return printable(name.encode(errors="replace").decode())


def is_a_file(given: object) -> bool:
    """Tell a file from a frame."""
    return isinstance(given, str | os.PathLike | FileContent | bytes)


def _on_disk(name: str, given: str | os.PathLike[str] | FileContent, to: Path) -> Path:
    """Bytes and pipes are written out, since a file is read more than once."""
    if isinstance(given, FileContent):
        path = _copy(io.BytesIO(given.content), to, MOST_BYTES)
    elif belongs_to_a_database(path := Path(given)):
        raise InputError(tell("file-is-database", file=name))
    elif not path.is_file():
        path = _copy(path.open("rb"), to, MOST_BYTES)
    if path.stat().st_size > MOST_BYTES:
        raise unusable(name, "file-too-large", most=MOST_BYTES // GB)
    return path


def _unpacked(name: str, path: Path, to: Path, wanted: str) -> Path:
    room = min(MOST_UNPACKED, max(path.stat().st_size * MOST_RATIO, _ANY_RATIO))
    if not (packed := _packed_in(name, path, room, wanted)):
        return path
    if _copy(packed, to, room).stat().st_size > room:
        raise _too_packed(name)
    if nested := _packed_in(name, to, room, ""):
        nested.close()
        raise unusable(name, "file-nested-archive")
    return to


def _packed_in(name: str, path: Path, room: int, wanted: str) -> IO[bytes] | gzip.GzipFile | None:
    """Open the one file in a gzip or a zip. Return None for a workbook or any other file."""
    if _head(path).startswith(_GZIP):
        return gzip.GzipFile(path)
    if not _head(path).startswith((b"PK\3\4", b"PK\5\6")):
        return None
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
        return archive.open(members[0].filename)


def _too_packed(name: str) -> InputError:
    return unusable(name, "file-too-packed", most=MOST_UNPACKED // GB, times=MOST_RATIO)


def _copy(content: IO[bytes] | gzip.GzipFile, to: Path, room: int) -> Path:
    """It stops once the copy is larger than the room."""
    with content, to.open("wb") as out:
        while out.tell() <= room and (block := content.read(_BLOCK)):
            out.write(block)
    return to


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(2**16)


def _content(name: str, path: Path, to: Path, encoding: str | None) -> tuple[Kind, Path]:
    if kind := _BINARY.get(_head(path)[:4]):
        return kind, path
    path = _as_utf8(name, path, to, encoding)
    if not (start := _head(path).lstrip()) or b"\0" in start:
        raise unusable(name, "file-binary" if start else "file-empty")
    is_json = re.match(rb"\{|\[\s*[{\]]", start) or name.lower().endswith((".jsonl", ".ndjson"))
    return "xml" if start[:1] == b"<" else "json" if is_json else "csv", path


def _as_utf8(name: str, path: Path, to: Path, encoding: str | None) -> Path:
    with path.open("rb") as file:  # the first accent may come late
        blocks = iter(lambda: file.read(_SAMPLE // 4) + file.readline(_SAMPLE), b"")
        sample = b"".join(islice((its for its in blocks if not its.isascii() or b"\0" in its), 5))
    found = chardet.detect(
        sample, max_bytes=_SAMPLE, include_encodings=_ENCODINGS, no_match_encoding=None
    )
    has_a_mark, head = found["confidence"] == 1, _head(path)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head)
    encoding = encoding or (declared[1].decode() if declared else None)
    codec = (None if has_a_mark else encoding) or found["encoding"] or "UTF-8"
    if codec == found["encoding"] == "utf-8" and (b"\n" in head or b"\r" not in head):
        return path
    try:
        with path.open(encoding=codec) as text, to.open("w", encoding="utf-8", newline="\n") as out:
            shutil.copyfileobj(text, out)
    except (LookupError, UnicodeError) as error:
        key = "file-not-text" if isinstance(error, UnicodeError) else "file-unknown-encoding"
        raise unusable(name, key, encoding=codec) from None
    return to


def lines(source: Source) -> Iterator[str]:
    with io.TextIOWrapper(source.open(), encoding="utf-8", newline="\n") as file:
        try:
            for number, line in enumerate(iter(lambda: file.readline(MOST_LINE), ""), 1):
                if len(line) >= MOST_LINE:
                    raise unusable(at_row(source.name, number), "file-long-line", most=MOST_LINE)
                yield line
        except UnicodeError:
            raise unusable(source.name, "file-not-text", encoding="UTF-8") from None


def csv_table(source: Source) -> Table:
    top = list(islice(lines(source), HEADER_WITHIN))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', top[0], re.IGNORECASE)
    separator = declared[1] if declared else max(";\t|,", key=lambda mark: _evenness(top, mark))

    def read() -> Iterator[Row]:
        reader = csv.reader(lines(source), delimiter=separator, strict=True, skipinitialspace=True)
        number = 1
        try:
            for cells in reader:
                if any(typed := list(map(as_typed, cells))):
                    yield number, typed
                number = reader.line_num + 1
        except csv.Error as error:
            raise unusable(at_row(source.name, number), "file-quoting", cause=str(error)) from None

    return Table(source.name, read, separator)


def _evenness(top: list[str], mark: str) -> int:
    """A separator stands on the header as well as on the rows; a decimal comma does not."""
    counts = [re.sub(r'"[^"]*"', "", line).count(mark) for line in top]
    return sum(min(count, 2) for count in counts) * (3 if mark != "," else 1)
