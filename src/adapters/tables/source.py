"""An input file: what kind it is, unpacked within limits, and as UTF-8 if it is text."""

import codecs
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
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO, Literal

from ...domain.errors import InputError
from ...domain.values.file_content import File, FileContent, named
from ...locales import cause_of, tell
from ..files.databases import belongs_to_a_database
from .problems import at_row, printable, unusable

GB = 2**30
MOST_BYTES = 8 * GB
MOST_UNPACKED = GB
MOST_RATIO = 200
_ANY_RATIO = 2**24  # so little may be packed however tightly
_BLOCK = 2**22

Kind = Literal["json", "csv", "xml", "excel", "parquet"]
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Anything else in a file read as windows-1250 suggests another code page.
_FOREIGN = re.compile(
    "[^\t\n\r -~áäčďéěíĺľňóôöőŕřšťúůüűýžÁÄČĎÉĚÍĹĽŇÓÔÖŐŔŘŠŤÚŮÜŰÝŽß×€§°–—„“”’…\xa0]"
)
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

    @cached_property
    def sha256(self) -> str:
        with self.original.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def opened(file: File, encoding: str | None = None) -> Iterator[Source]:
    given = named(file)
    name = name_of(given)
    if not isinstance(given, FileContent) and belongs_to_a_database(Path(given)):
        raise InputError(tell("file-is-database", file=name))
    with tempfile.TemporaryDirectory(prefix="kapacita-") as folder:
        scratch = Path(folder)
        try:
            path = _written(given, scratch) if isinstance(given, FileContent) else Path(given)
            source = _prepare(name, path, scratch, encoding)
        except _BROKEN as error:
            cause = cause_of(error)
            raise unusable(name, tell("file-unreadable", cause=cause)) from None
        source.uploaded = isinstance(given, FileContent)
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
        raise unusable(name, tell("file-too-large", most=MOST_BYTES // GB))


def _prepare(name: str, original: Path, scratch: Path, encoding: str | None) -> Source:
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
    elif head.startswith(b"PK") and (inner := _only_member(name, path, room)):
        with zipfile.ZipFile(path) as archive, archive.open(inner) as member:
            path = _copy(name, member, scratch / "unpacked", room)
    head = _head(path)
    if path != original and (
        head.startswith(b"\x1f\x8b") or (head.startswith(b"PK") and _only_member(name, path, room))
    ):
        raise unusable(name, tell("file-nested-archive"))
    if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return Source(name, "excel", path, original)
    if head.startswith(b"PAR1"):
        return Source(name, "parquet", path, original)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", head)
    encoding = encoding or (declared[1].decode() if declared else None)
    path = _as_utf8(name, path, head, scratch / "text", encoding)
    start = _head(path).lstrip()
    if not start:
        raise unusable(name, tell("file-empty"))
    if b"\0" in start:
        raise unusable(name, tell("file-binary"))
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
    return unusable(name, tell("file-too-packed", most=MOST_UNPACKED // GB, times=MOST_RATIO))


def _only_member(name: str, path: Path, room: int) -> str | None:
    """The one file in a zip archive; None for a workbook."""
    with zipfile.ZipFile(path) as archive:
        members = [m for m in archive.infolist() if not m.is_dir() and "__MACOSX" not in m.filename]
    swollen = (m.file_size > max(m.compress_size * MOST_RATIO, _ANY_RATIO) for m in members)
    if sum(member.file_size for member in members) > room or any(swollen):
        raise _too_packed(name)
    if any(member.filename in ("[Content_Types].xml", "mimetype") for member in members):
        return None
    if len(members) != 1:
        raise unusable(name, tell("file-many-members", count=len(members)))
    return members[0].filename


def _as_utf8(name: str, path: Path, head: bytes, to: Path, encoding: str | None) -> Path:
    marked = next((codec for bom, codec in _BOMS if head.startswith(bom)), None)
    if not marked and head.count(0) * 4 > len(head):
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    codec = marked or encoding or ("utf-8" if _is_utf8(path) else None)
    if codec == "utf-8" and not encoding and (b"\n" in head or b"\r" not in head):
        return path
    try:
        with path.open(encoding=codec or "cp1250") as text, to.open("w", encoding="utf-8") as out:
            if codec:
                shutil.copyfileobj(text, out)
            else:
                _copy_windows_1250(name, text, out)
    except LookupError:
        raise unusable(name, tell("file-unknown-encoding", encoding=codec)) from None
    except UnicodeError:
        tried = codec or tell("word-or", first="UTF-8", second="windows-1250")
        raise unusable(name, tell("file-not-text", encoding=tried)) from None
    return to


def _copy_windows_1250(name: str, text: IO[str], out: IO[str]) -> None:
    line = 1
    while block := text.read(_BLOCK):
        if odd := _FOREIGN.search(block):
            line += block.count("\n", 0, odd.start())
            raise unusable(at_row(name, line), tell("file-code-page", text=repr(odd[0])))
        line += block.count("\n")
        out.write(block)


def _is_utf8(path: Path) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        with path.open("rb") as file:
            while block := file.read(_BLOCK):
                if not block.isascii() or decoder.getstate()[0]:
                    decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True
