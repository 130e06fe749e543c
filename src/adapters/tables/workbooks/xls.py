"""The old Excel's XLS."""

import io
from collections.abc import Iterator
from functools import partial

import xlrd

from ....locales import tell
from ..cells import Fault, Format, format_of, number_cell
from ..problems import unusable
from ..source import Source
from .sheet import Budget, Merged, Worksheet

MOST_BYTES = 64 * 2**20
_DATE = 1  # xlrd's type of a date's format
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def sheets(source: Source) -> Iterator[Worksheet]:
    if source.path.stat().st_size > MOST_BYTES:
        raise unusable(source.name, tell("workbook-xls-too-large", most=MOST_BYTES // 2**20))
    content = source.path.read_bytes()
    if _ENCRYPTED in content:
        raise unusable(source.name, tell("workbook-locked"))
    book = xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # portals write a container that Excel forgives
    )
    formats, budget = (
        [_format(book, style.format_key) for style in book.xf_list],
        Budget(source.name),
    )
    struck_fonts = {font.font_index for font in book.font_list if font.struck_out}
    struck_styles = {n for n, style in enumerate(book.xf_list) if style.font_index in struck_fonts}
    for index in range(book.nsheets):
        loaded = book.sheet_by_index(index)
        budget.spend(loaded.nrows)
        rows = []
        for number in range(loaded.nrows):
            if cells := _cells(loaded, number, formats, bool(book.datemode)):
                budget.spend_on(cells)
                rows.append((number + 1, cells))
        merged = [Merged(column, top + 1, end) for top, end, column, _ in loaded.merged_cells]
        yield Worksheet(
            loaded.name,
            hidden=bool(loaded.visibility),
            rows=partial(iter, rows),
            hidden_rows={n + 1 for n, row in loaded.rowinfo_map.items() if row.hidden},
            hidden_columns=sum(1 << n for n, column in loaded.colinfo_map.items() if column.hidden),
            struck={
                (number, column)
                for number, cells in (rows if struck_styles else ())
                for column, cell in enumerate(cells)
                if cell and loaded.cell_xf_index(number - 1, column) in struck_styles
            },
            merged=merged.copy,
        )
        book.unload_sheet(index)
        vars(loaded).clear()  # it refers to itself, and would stay until a rare collection


def _format(book: xlrd.Book, key: int) -> Format:
    if not (found := book.format_map.get(key)):
        return Format()
    if not found.format_str:  # built in, and spelt as the computer's region has it
        return Format(is_date=found.type == _DATE)
    return format_of(found.format_str)


def _cells(sheet: xlrd.sheet.Sheet, row: int, formats: list[Format], from_1904: bool) -> list[str]:
    cells: list[str] = []
    values = sheet.row_values(row)
    if values.count("") == len(values):
        return cells
    for column, (kind, value) in enumerate(zip(sheet.row_types(row), values, strict=True)):
        if isinstance(value, str):
            cells.append(value.strip())
        elif kind == xlrd.XL_CELL_ERROR:
            cells.append(Fault(xlrd.error_text_from_code.get(int(value), "#N/A")))
        elif kind == xlrd.XL_CELL_BOOLEAN:
            cells.append("true" if value else "false")
        else:
            style = sheet.cell_xf_index(row, column)
            shown_as = formats[style] if style < len(formats) else Format()
            cells.append(number_cell(value, shown_as, from_1904=from_1904))
    while cells and not cells[-1]:
        cells.pop()
    return cells
