"""Excel's XLSX, a row at a time."""

import re
import zipfile
from collections.abc import Iterator
from functools import cached_property, lru_cache, partial

from ....locales import tell
from ..cells import UNCOMPUTED, Fault, Format, Moment, format_of, number_cell
from ..problems import unusable
from ..source import Source
from .package import BUILT_IN_FORMATS, MOST_TEXTS, Package
from .parts import Attributes, PartParser, blocks, visit
from .quick import QuickReader
from .sheet import MOST_CELLS, MOST_ROWS, Merged, Rows, Worksheet, put, reading

MOST_MERGED = 500_000
_TRUE = ("1", "true")
_EMPTY_CELLS = re.compile(rb'(?:<c r="[A-Z]+\d+"(?: s="\d+")?(?: t="n")? ?/>)+(?=<c r=|</row>)')
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")
_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_PLAIN = Format()


def sheets(package: Package) -> Iterator[Worksheet]:
    book, source = _Book(package), package.source
    quick = QuickReader(source, package.texts_part())
    for name, hidden, part in book.listed:
        sheet = Worksheet(name, hidden, lambda: iter(()), merged=partial(_merged, source, part))
        sheet.rows = partial(_rows, book, sheet, part)
        sheet.quick_frame = partial(quick.frame, name, part)
        yield sheet


class _Book:
    def __init__(self, package: Package) -> None:
        self._package, self.source = package, package.source
        self.from_1904 = False
        self.listed: list[tuple[str, bool, str]] = []
        visit(self.source, package.main, self._note)
        self._texts = _Texts()
        self._more_texts = self._read_texts()

    def _note(self, element: str, given: Attributes) -> None:
        if element == "workbookPr":
            self.from_1904 |= given.get("date1904") in _TRUE
        elif element == "sheet" and (part := self._package.sheet_part(given.get("id", ""))):
            self.listed.append((given["name"], given.get("state", "visible") != "visible", part))

    def text(self, index: int) -> str:
        """The sheets share one list of texts. It is read only as far as it is needed."""
        found = self._texts.found
        while index >= len(found):
            if next(self._more_texts, True):
                raise ValueError(tell("damage-no-text"))
        return found[index]

    def _read_texts(self) -> Iterator[None]:
        if part := self._package.texts_part():
            with zipfile.ZipFile(self.source.path) as archive:
                content = archive.read(part)  # so that no file stays open between two calls
            size = 2**16
            for _ in self._texts.read(content[n : n + size] for n in range(0, len(content), size)):
                if len(self._texts.found) > MOST_TEXTS:
                    raise self._package.too_much_text()
                yield

    @cached_property
    def formats(self) -> list[Format]:
        """By the number of a cell's style."""
        codes, used, within = dict(BUILT_IN_FORMATS), [], [""]

        def each(element: str, given: Attributes) -> None:
            if element in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                within[0] = element
            elif element == "numFmt" and within[0] == "numFmts":
                codes[int(given["numFmtId"])] = given.get("formatCode", "")[:255]
            elif element == "xf" and within[0] == "cellXfs":
                used.append(int(given.get("numFmtId", 0)))

        if part := self._package.part_of("styles"):
            visit(self.source, part, each)
        return [format_of(codes.get(each, "")) for each in used]

    @cached_property
    def struck_styles(self) -> set[str]:
        """The numbers of the styles whose font is struck through."""
        fonts, used, within = list[bool](), list[int](), [""]

        def each(element: str, given: Attributes) -> None:
            if element in ("fonts", "cellStyleXfs", "cellXfs", "dxfs"):
                within[0] = element
            elif element == "font" and within[0] == "fonts":
                fonts.append(False)
            elif element == "strike" and within[0] == "fonts":
                fonts[-1] = given.get("val", "1") in _TRUE
            elif element == "xf" and within[0] == "cellXfs":
                used.append(int(given.get("fontId", 0)))

        if part := self._package.part_of("styles"):
            visit(self.source, part, each)
        return {str(style) for style, font in enumerate(used) if any(fonts[font : font + 1])}


def _cleaned(text: str) -> str:
    if "_x" in text:
        text = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)
    return text.strip()


class _Texts(PartParser):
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
        raise ValueError(tell("damage-address"))
    return sum((ord(c) - 64) * 26**n for n, c in enumerate(reversed(letters.upper()))) - 1


class _Cells(PartParser):
    def __init__(self, book: _Book, sheet: Worksheet) -> None:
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
                raise ValueError(tell("damage-order"))
            self._row, self._column, self._cells = number, -1, []
            if attributes.get("hidden") in _TRUE and number <= MOST_ROWS:
                self._sheet.hidden_rows.add(number)
        elif name == "is":
            self.text = ""  # it prevails over a value beside it
        elif name == "f":
            self._formula = True
        elif name == "rPh":
            self._phonetic = True
        elif name == "col" and attributes.get("hidden") in _TRUE:
            self._sheet.hide_columns(int(attributes["min"]) - 1, int(attributes["max"]) - 1)

    def end(self, name: str) -> None:
        self.collecting = False
        if name == "c":
            if text := self._value():
                put(self._cells, text, self._file, self._row, self._column)
                self.values += 1
                if self._cell.get("s") in self._book.struck_styles:
                    self._sheet.struck.add((self._row, self._column))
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
            formats, style = self._book.formats, int(self._cell.get("s") or 0)
            shown_as = formats[style] if style < len(formats) else _PLAIN
            return number_cell(float(text), shown_as, from_1904=self._book.from_1904)
        if kind == "b":
            return "true" if text in _TRUE else "false"
        return Moment(text.removesuffix("Z")) if kind == "d" else _cleaned(text)


def _rows(book: _Book, sheet: Worksheet, part: str) -> Rows:
    reader, name = _Cells(book, sheet), book.source.name
    with reading(name):
        for _ in reader.read(map(_without_empty_cells, blocks(book.source, part))):
            if reader.values > MOST_CELLS:
                raise unusable(name, tell("workbook-too-many-cells", most=MOST_CELLS))
            yield from reader.found
            reader.found.clear()


def _without_empty_cells(block: bytes) -> bytes:
    """A sheet that was formatted down to its last row has millions of them."""
    if not any(sign in block for sign in (b"<v", b"<is", b"<f", b'"e"')):
        first, last = block.find(b"<row r="), block.rfind(b"<row r=")
        block = block[:first] + block[last:]
    return _EMPTY_CELLS.sub(b"", block)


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
