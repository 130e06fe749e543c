"""The old Excel's XLS, through xlrd."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import xlrd
from xlrd.book import unpack_SST_table

from ..problems import unusable
from ..source import Source
from ..table import Fault, Format, Looks, Table, format_of, number_cell
from . import CellBudget

MOST_BYTES = 64 * 2**20
MOST_CELLS = 3_000_000
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_NO_TEXT = b"\x05\x00\x00#REF!"


class _Book(xlrd.Book):
    """Portals declare more texts than they write. Excel forgives that, and xlrd does not."""

    def handle_sst(self, data: bytes) -> None:
        parts = [data]
        while (more := self.get_record_parts_conditional(xlrd.biffh.XL_CONTINUE))[0]:
            parts.append(more[2])
        count = min(int.from_bytes(data[4:8], "little"), sum(map(len, parts)) // 3)
        self._sharedstrings = unpack_SST_table([*parts, _NO_TEXT * (count + 1)], count)[0]


def sheets(source: Source) -> Iterator[Table]:
    if source.path.stat().st_size > MOST_BYTES:
        raise unusable(source.name, "workbook-xls-too-large", most=MOST_BYTES // 2**20)
    content = source.path.read_bytes()
    if _ENCRYPTED in content:
        raise unusable(source.name, "workbook-locked")
    book, budget = _opened(content), CellBudget(source.name, MOST_CELLS)
    # A built-in date has no code, since it is spelt as the computer's region has it.
    codes = {key: "d" for key, its in book.format_map.items() if its.type == xlrd.biffh.FDT}
    codes |= {key: its.format_str for key, its in book.format_map.items() if its.format_str}
    formats = [format_of(codes.get(style.format_key, "")) for style in book.xf_list]
    struck_fonts = {font.font_index for font in book.font_list if font.struck_out}
    struck = {n for n, style in enumerate(book.xf_list) if style.font_index in struck_fonts}
    for sheet in map(book.get_sheet, range(len(book.sheet_names()))):
        looks, rows = _looks(sheet), []
        for row in range(sheet.nrows):
            texts = (_text(cell, formats, book) for cell in sheet.row(row))
            if cells := {n: text for n, text in enumerate(texts) if text}:
                rows.append((row + 1, budget.row(row + 1, cells)))
                crossed = (n for n in cells if sheet.cell_xf_index(row, n) in struck)
                looks.struck.update((row + 1, n) for n in crossed)
        is_hidden = bool(sheet.visibility)
        yield Table(source.name, partial(iter, rows), None, sheet.name, is_hidden, looks)
        book.unload_sheet(sheet.number)
        vars(sheet).clear()  # it refers to itself, and would stay until a rare collection


def _opened(content: bytes) -> Any:
    """Do for our own class of book what `xlrd.open_workbook` does."""
    book: Any = _Book()
    book.biff2_8_load(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # portals write a container that Excel forgives
    )
    book.biff_version = book.getbof(xlrd.biffh.XL_WORKBOOK_GLOBALS)
    book.parse_globals()
    book._sheet_list = [None] * len(book.sheet_names())
    return book


def _looks(sheet: xlrd.sheet.Sheet) -> Looks:
    looks = Looks(hidden_rows={n + 1 for n, row in sheet.rowinfo_map.items() if row.hidden})
    looks.hidden_columns = {n for n, column in sheet.colinfo_map.items() if column.hidden}
    for (row, column), note in sheet.cell_note_map.items():
        looks.comments.setdefault(row + 1, {})[column] = note.text
    for top, last, column, _ in sheet.merged_cells:
        looks.merged.setdefault(top + 1, {})[column] = last
    return looks


def _text(cell: Any, formats: list[Format], book: xlrd.Book) -> str:
    if isinstance(cell.value, str):
        return cell.value.strip()
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return Fault(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    shown_as = formats[cell.xf_index] if cell.xf_index < len(formats) else Format()
    return number_cell(cell.value, shown_as, from_1904=bool(book.datemode))
