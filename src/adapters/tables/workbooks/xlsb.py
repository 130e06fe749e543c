"""Excel's binary workbook, XLSB. Each part is a run of records, which have a type and a length."""

import io
import struct
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import cast

from ....locales import tell
from ..cells import Fault, Format, format_of, number_cell
from .package import BUILT_IN_FORMATS, MOST_TEXTS, Package
from .sheet import MOST_COLUMNS, Budget, Merged, Worksheet, put

_ROW, _SHORT_NUMBER, _SHARED_TEXT, _TEXT_ITEM = 0, 2, 7, 19
_ERROR, _TRUTH, _NUMBER, _TEXT = (3, 11), (4, 10), (5, 9), (6, 8)  # as typed, and as computed
_FORMAT, _STYLE, _COLUMNS, _PROPERTIES, _SHEET, _MERGED, _CELL_STYLES = (
    44,
    47,
    60,
    153,
    156,
    176,
    617,
)
_FONT, _STRUCK = 43, 0x08
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_LONGEST_RECORD = 2**20


def sheets(package: Package) -> Iterator[Worksheet]:
    book = _BinaryBook(package)
    for kind, data in book.records(package.main):
        if kind == _PROPERTIES:
            book.from_1904 = bool(data[0] & 1)
        elif kind == _SHEET and data[8:12] != b"\xff" * 4:
            id = _text(data, 8)
            if part := package.sheet_part(id):
                yield book.sheet(_text(data, 12 + 2 * len(id)), bool(data[0]), part)


class _BinaryBook:
    def __init__(self, package: Package) -> None:
        self._package, self._budget = package, Budget(package.source.name)
        self.from_1904 = False
        self._texts: list[str] = []
        for kind, data in self.records(package.texts_part()):
            if kind == _TEXT_ITEM:
                self._texts.append(_text(data, 1).strip())
                if len(self._texts) > MOST_TEXTS:
                    raise package.too_much_text()
        codes, of_cells = dict(BUILT_IN_FORMATS), False
        self._formats: list[Format] = []
        struck_fonts: list[int] = []
        self._struck_styles: set[int] = set()
        for kind, data in self.records(package.part_of("styles")):
            of_cells |= kind == _CELL_STYLES
            if kind == _FORMAT:
                codes[struct.unpack_from("<H", data)[0]] = _text(data, 2)[:255]
            elif kind == _FONT:
                struck_fonts.append(data[2] & _STRUCK)
            elif kind == _STYLE and of_cells:
                font = int.from_bytes(data[4:6], "little")
                if any(struck_fonts[font : font + 1]):
                    self._struck_styles.add(len(self._formats))
                self._formats.append(format_of(codes.get(struct.unpack_from("<H", data, 2)[0], "")))

    def records(self, part: str | None) -> Iterator[tuple[int, bytes]]:
        if not part:
            return
        with zipfile.ZipFile(self._package.source.path) as archive, archive.open(part) as packed:
            content = io.BufferedReader(cast(io.RawIOBase, packed))
            while content.peek(1):
                kind, length = _varying(content), _varying(content)
                if length > _LONGEST_RECORD:
                    raise ValueError(tell("damage-long-text"))
                self._budget.spend(1 + length // 100)
                yield kind, content.read(length)

    def sheet(self, name: str, hidden: bool, part: str) -> Worksheet:
        rows: list[tuple[int, list[str]]] = []
        merged: list[Merged] = []
        sheet, row = Worksheet(name, hidden, partial(iter, rows), merged=merged.copy), 0
        for kind, data in self.records(part):
            if kind == _ROW:
                row = struct.unpack_from("<I", data)[0] + 1
                sheet.hidden_rows.update([row] if data[11] & 0x10 else [])
            elif _SHORT_NUMBER <= kind <= _ERROR[1] and (text := self._value(kind, data)):
                if not rows or rows[-1][0] != row:
                    rows.append((row, []))
                cells, column = rows[-1][1], struct.unpack_from("<I", data)[0]
                self._budget.spend(min(max(column - len(cells), 0), MOST_COLUMNS) // 8)
                put(cells, text, self._package.source.name, row, column)
                if int.from_bytes(data[4:7], "little") in self._struck_styles:
                    sheet.struck.add((row, column))
            elif kind == _COLUMNS and data[16] & 1:
                sheet.hide_columns(*struct.unpack_from("<II", data))
            elif kind == _MERGED:
                first, last, column = struct.unpack_from("<III", data)
                merged.append(Merged(column, first + 1, last + 1))
        return sheet

    def _value(self, kind: int, data: bytes) -> str:
        if kind in _ERROR:
            return Fault(_ERRORS.get(data[8], "#N/A"))
        if kind in _TRUTH:
            return "true" if data[8] else "false"
        if kind in _TEXT:
            return _text(data, 8).strip()
        if kind == _SHARED_TEXT:
            return self._texts[int.from_bytes(data[8:12], "little")]
        value = struct.unpack_from("<d", data, 8)[0] if kind in _NUMBER else _short(data[8:12])
        style = int.from_bytes(data[4:7], "little")
        shown_as = self._formats[style] if style < len(self._formats) else Format()
        return number_cell(value, shown_as, from_1904=self.from_1904)


def _varying(content: io.BufferedIOBase) -> int:
    """Seven bits in each of up to four bytes; the eighth says that another follows."""
    value = 0
    for shift in range(0, 28, 7):
        byte = content.read(1)[0]
        value |= (byte & 0x7F) << shift
        if byte < 0x80:
            break
    return value


def _text(data: bytes, at: int) -> str:
    length = int.from_bytes(data[at : at + 4], "little")
    return data[at + 4 : at + 4 + 2 * length].decode("utf-16-le")


def _short(data: bytes) -> float:
    """An integer or the first bits of a float, in hundredths if its lowest bit is set."""
    bits = int.from_bytes(data, "little", signed=True)
    value = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<4xi", bits & ~3))[0]
    return float(value / 100 if bits & 1 else value)
