"""A sheet of XLSX as a frame, by a reader in Rust, for the many rows of meter data.

That reader lays out the whole rectangle of a sheet, copies a shared text into each of its cells,
and reads an error as empty. So it gets only a sheet in which a quick look finds none of that.
"""

import re
from functools import cached_property
from typing import TYPE_CHECKING

import fastexcel

from ..source import Source
from .parts import blocks
from .sheet import MOST_CELLS, MOST_COLUMNS, reading

if TYPE_CHECKING:
    import polars as pl

SPARE_CELLS = 2_000_000
"""So many empty cells cost little, however few are filled."""

_BLOCK = 2**20
_LONGEST_TEXT = 1000
_FILLED = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^>]*(?<!/)>')
_UNUSUAL = re.compile(rb'<c(?:[>/\t\r\n]| (?!r="[A-Z]{1,3}\d{1,7}"))')
_VAST_COUNT = re.compile(rb"[cC]ount\s*=\s*.[+]?\d{8}")  # room is made for as many as it declares
# Text such as 1.250, which this reader gives just as it gives the number 1.25.
_EITHER_WAY = rb">\s*[-+]?[1-9]\d{0,2}[.,]\d{3}\s*[A-Za-z]*\s*</"
_UNSURE_TEXT = re.compile(_EITHER_WAY + rb"(?:\w+:)?t>")
_UNSURE_RESULT = re.compile(rb't="str"[^>]*>(?:<f[^>]*>[^<]*</f>|<f [^>]*/>)?<v' + _EITHER_WAY)
_ERROR = re.compile(rb"""t\s*=\s*["']e["']""")
_UNCOMPUTED = re.compile(rb"</f>(?!<v>[^<])|<f [^>]*/>(?!<v>[^<])")


class QuickReader:
    def __init__(self, source: Source, texts: str | None) -> None:
        self._source, self._texts = source, texts

    def frame(self, sheet: str, part: str) -> "pl.DataFrame | None":
        import polars as pl

        with reading(self._source.name):
            if not (self._is_plain(part) and self._has_plain_texts):
                return None
            loaded = self._book.load_sheet(sheet, header_row=None, skip_rows=0, dtypes="string")
            before = range(loaded.available_columns()[0].absolute_index)
            empty = (pl.lit(None, pl.String).alias(f"empty {n}") for n in before)
            return loaded.to_polars().select(*empty, pl.all())

    @cached_property
    def _book(self) -> fastexcel.ExcelReader:
        return fastexcel.read_excel(self._source.path.read_bytes())

    @cached_property
    def _has_plain_texts(self) -> bool:
        rest = b""
        for block in blocks(self._source, self._texts, _BLOCK) if self._texts else ():
            texts = (rest + block).split(b"</si>")
            if max(map(len, texts)) > _LONGEST_TEXT or _VAST_COUNT.search(texts[0]):
                return False
            if _UNSURE_TEXT.search(rest + block):
                return False
            rest = texts[-1]
        return True

    def _is_plain(self, part: str) -> bool:
        filled = height = 0
        columns: set[bytes] = set()
        for block in blocks(self._source, part, _BLOCK):
            if b":c " in block or b":c>" in block:
                return False
            if any(sign.search(block) for sign in (_UNUSUAL, _ERROR, _UNCOMPUTED)):
                return False
            if _UNSURE_RESULT.search(block) or (b"t>" in block and _UNSURE_TEXT.search(block)):
                return False
            if cells := _FILLED.findall(block):
                letters, rows = zip(*cells, strict=True)
                filled, height = filled + len(cells), max(height, *map(int, set(rows)))
                columns.update(letters)
        last = max(columns, key=lambda letters: (len(letters), letters), default=b"")
        width = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(last)))
        room = min(SPARE_CELLS + 2 * filled, MOST_CELLS)
        return 0 < width <= MOST_COLUMNS and width * height <= room
