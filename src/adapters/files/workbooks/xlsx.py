"""Excel's XLSX, a row at a time."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property, lru_cache, partial

from ....locales import tell
from ..cells import UNCOMPUTED, Fault, Format, Moment, format_of, number_cell
from ..problems import unusable
from ..source import Source
from .parts import Attributes, Reader, blocks, visit
from .quick import QuickReader
from .sheet import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    MOST_SHEETS,
    Merged,
    Rows,
    Sheet,
    put,
    reading,
)

MOST_TEXT_BYTES = 80 * 2**20
MOST_MERGED = 500_000
# The formats that have a number in place of a code, as far as they bear on a value.
_BUILT_IN = {"9": "0%", "10": "0.00%"} | {
    str(n): "d" for n in (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))
}
_TRUE = ("1", "true")
# A sheet that was formatted down to its last row has millions of these.
_EMPTY_CELLS = re.compile(rb'(?:<c r="[A-Z]+\d+"(?: s="\d+")?(?: t="n")? ?/>)+(?=<c r=|</row>)')
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")
_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_PLAIN = Format()


def sheets(source: Source) -> Iterator[Sheet]:
    book = _Book(source)
    quick = QuickReader(source, book.part_of("sharedStrings"))
    for name, hidden, part in book.listed:
        sheet = Sheet(name, hidden, lambda: iter(()), merged=partial(_merged, source, part))
        sheet.rows = partial(_rows, book, sheet, part)
        sheet.quick_frame = partial(quick.frame, name, part)
        yield sheet


def _relations(source: Source, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to, by its id."""
    folder, name = posixpath.split(part)
    found = {}
    with zipfile.ZipFile(source.path) as archive:
        spelt = {each.lower().replace("\\", "/"): each for each in archive.namelist()}

    def each(element: str, given: Attributes) -> None:
        if element == "Relationship":
            path = posixpath.normpath(posixpath.join("/", folder, given["Target"]))[1:].lower()
            if path in spelt:
                found[given["Id"]] = posixpath.basename(given["Type"]), spelt[path]

    path = posixpath.join(folder, "_rels", f"{name}.rels")
    visit(source, spelt.get(path.lower(), path), each)
    return found


class _Book:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.from_1904 = False
        self.listed: list[tuple[str, bool, str]] = []
        main = dict(_relations(source, "").values())["officeDocument"].replace("\\", "/")
        self._related = _relations(source, main)
        self._unlisted = {path for kind, path in self._related.values() if kind == "worksheet"}
        visit(source, main, self._note)
        self._texts = _Texts()
        self._more_texts = self._read_texts()

    def _note(self, element: str, given: Attributes) -> None:
        if element == "workbookPr":
            self.from_1904 |= given.get("date1904") in _TRUE
        elif element == "sheet" and len(self.listed) <= MOST_SHEETS:
            kind, part = self._related[given["id"]]
            if kind == "worksheet":
                self._unlisted.remove(part)  # no part may stand for two sheets
                self.listed.append(
                    (given["name"], given.get("state", "visible") != "visible", part)
                )

    def part_of(self, kind: str) -> str | None:
        return dict(self._related.values()).get(kind)

    def text(self, index: int) -> str:
        """The sheets share one list of texts. It is read only as far as it is needed."""
        found = self._texts.found
        while index >= len(found):
            if next(self._more_texts, True):
                raise ValueError("a cell refers to a text that is not there")
        return found[index]

    def _read_texts(self) -> Iterator[None]:
        if part := self.part_of("sharedStrings"):
            with zipfile.ZipFile(self.source.path) as archive:
                if archive.getinfo(part).file_size > MOST_TEXT_BYTES:
                    cause = tell("workbook-too-much-text", most=MOST_TEXT_BYTES // 2**20)
                    raise unusable(self.source.name, cause)
                content = archive.read(part)  # so that no file stays open between two calls
            yield from self._texts.read(
                content[at : at + 2**16] for at in range(0, len(content), 2**16)
            )

    @cached_property
    def formats(self) -> list[Format]:
        """By the number of a cell's style."""
        codes, used, within = dict(_BUILT_IN), [], [""]

        def each(element: str, given: Attributes) -> None:
            if element in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                within[0] = element
            elif element == "numFmt" and within[0] == "numFmts":
                codes[given["numFmtId"]] = given.get("formatCode", "")[:255]
            elif element == "xf" and within[0] == "cellXfs":
                used.append(given.get("numFmtId", "0"))

        if part := self.part_of("styles"):
            visit(self.source, part, each)
        return [format_of(codes.get(each, "")) for each in used]


def _cleaned(text: str) -> str:
    if "_x" in text:
        text = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)
    return text.strip()


class _Texts(Reader):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []
        self._phonetic = False

    def start(self, name: str, attributes: Attributes) -> None:
        self._phonetic |= name == "rPh"
        self.collecting = name == "t" and not self._phonetic

    def end(self, name: str) -> None:
        self.collecting = False
        if name == "si":
            self.found.append(_cleaned(self.text))
            self.values += bool(self.text)
            self.text, self._phonetic = "", False


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("a cell has no proper address")
    return sum((ord(c) - 64) * 26**n for n, c in enumerate(reversed(letters.upper()))) - 1


class _Cells(Reader):
    def __init__(self, book: _Book, sheet: Sheet) -> None:
        super().__init__()
        self.found: list[tuple[int, list[str]]] = []
        self._book, self._sheet, self._file = book, sheet, book.source.name
        self._row, self._column = 0, -1
        self._cells: list[str] = []
        self._cell: Attributes = {}
        self._formula = self._phonetic = False

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            address = attributes.get("r")
            self._column = _column(address.rstrip("0123456789")) if address else self._column + 1
            self._cell, self.text = attributes, ""
            self._formula = self._phonetic = False
        elif name == "v" or name == "t":
            self.collecting = not self._phonetic
        elif name == "row":
            number = int(attributes.get("r", self._row + 1))
            if number <= self._row:
                raise ValueError("its rows are out of order")
            self._row, self._column, self._cells = number, -1, []
            if attributes.get("hidden") in _TRUE and number <= MOST_ROWS:
                self._sheet.hidden_rows.add(number)
        elif name == "f":
            self._formula = True
        elif name == "rPh":
            self._phonetic = True
        elif name == "col" and attributes.get("hidden") in _TRUE:
            first, last = max(int(attributes["min"]), 1), min(int(attributes["max"]), MOST_COLUMNS)
            self._sheet.hidden_columns.update(range(first - 1, last))

    def end(self, name: str) -> None:
        self.collecting = False
        if name == "c":
            if text := self._value():
                put(self._cells, text, self._file, self._row, self._column)
                self.values += 1
        elif name == "row" and self._cells:
            self.found.append((self._row, self._cells))
            self._cells = []

    def _value(self) -> str:
        kind, text = self._cell.get("t", "n"), self.text
        if kind == "e":
            return Fault(text or "#N/A")
        if not text:
            return UNCOMPUTED if self._formula and kind != "str" else ""
        if kind == "s":
            return self._book.text(int(text))
        if kind == "n":
            formats, style = self._book.formats, int(self._cell.get("s", 0))
            shown_as = formats[style] if style < len(formats) else _PLAIN
            return number_cell(float(text), shown_as, from_1904=self._book.from_1904)
        if kind == "b":
            return "true" if text in _TRUE else "false"
        return Moment(text.removesuffix("Z")) if kind == "d" else _cleaned(text)


def _rows(book: _Book, sheet: Sheet, part: str) -> Rows:
    reader, name = _Cells(book, sheet), book.source.name
    with reading(name):
        for _ in reader.read(_EMPTY_CELLS.sub(b"", each) for each in blocks(book.source, part)):
            if reader.values > MOST_CELLS:
                raise unusable(name, tell("workbook-too-many-cells", most=MOST_CELLS))
            yield from reader.found
            reader.found.clear()


def _merged(source: Source, part: str) -> list[Merged]:
    """They are listed after the last row, so this takes a quick pass of its own."""
    found: list[Merged] = []
    with reading(source.name):
        for block in blocks(source, part, 2**20):
            for letters, first, last in _MERGED.findall(block) if b"mergeCell" in block else ():
                if first != last:
                    found.append(Merged(_column(letters.decode()), int(first), int(last)))
            if len(found) > MOST_MERGED:
                raise unusable(source.name, tell("workbook-too-many-cells", most=MOST_MERGED))
    return found
