"""A large sheet of XLSX as a frame, through fastexcel, for the many rows of meter data.

That library lays out a sheet's whole rectangle, reads an error as an empty cell, and tells nothing
of a cell's looks. So it gets only a sheet in which a search finds none of that.
"""

import re
import zipfile
from collections.abc import Sequence

import fastexcel
import polars as pl

from ..source import Source
from ..values import may_be_either
from . import MOST_COLUMNS, SPARE_CELLS

LARGE = 2**19  # bytes of XML
_FILLED = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^>]*(?<!/)>')
_NEEDS_A_LOOK = (
    rb':c[ >]|<c(?:[>/\t\r\n]| (?!r="[A-Z]{1,3}\d{1,7}"))',  # a cell with no plain address
    rb"""t\s*=\s*["'](?:e|str)["']""",  # an error, or a formula's text
    rb"</f>(?!<v>[^<])|<f [^>]*/>(?!<v>[^<])",  # a formula with no result
    rb"""hidden\s*=\s*["'][1t]""",
    rb'mergeCell ref="[A-Z]+(\d+):[A-Z]+(?!\1")\d',
    rb">\s*[-+]?[1-9]\d{0,2}[.,]\d{3}\s*[A-Za-z]*\s*</t>",  # text such as 1.250
)


def frame(
    source: Source, sheet: str, part: str, texts: Sequence[object], styles: set[int]
) -> pl.DataFrame | None:
    """`texts` are the workbook's shared ones, and `styles` are those that bear on a value."""
    archive = zipfile.ZipFile(source.open())
    if archive.getinfo(part).file_size < LARGE or not _is_plain(archive.read(part), styles):
        return None
    if any(type(t) is not str or len(t) > 1000 or may_be_either(t.strip()) for t in texts):
        return None
    for name in filter(re.compile("(?i)sharedStrings").search, archive.namelist()):
        if re.search(rb"Count\s*=\s*.[+]?\d{8}", archive.read(name)):  # room would be made for them
            return None
    book = fastexcel.read_excel(source.path.read_bytes())
    loaded = book.load_sheet(sheet, header_row=None, skip_rows=0, dtypes="string")
    before = range(loaded.available_columns()[0].absolute_index)
    empty = (pl.lit(None, pl.String).alias(str(n)) for n in before)
    return loaded.to_polars().select(*empty, pl.all())


def _is_plain(xml: bytes, styles: set[int]) -> bool:
    signs = (*_NEEDS_A_LOOK, *(b' s="%d"' % style for style in styles))
    if any(re.search(sign, xml) for sign in signs) or not (cells := _FILLED.findall(xml)):
        return False
    last = max({letters for letters, _ in cells}, key=lambda letters: (len(letters), letters))
    width = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(last)))
    height = max(int(row) for _, row in cells)
    return width <= MOST_COLUMNS and width * height <= SPARE_CELLS + 2 * len(cells)
