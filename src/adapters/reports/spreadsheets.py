"""CSV and workbooks. Users' text stays text: nothing in them is ever a formula.

A long table comes in pages, which are grids with the same title, and is written as they come.
"""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from ...domain.errors import InputError
from ...domain.values.calendar import SLOVAKIA, Month
from ...locales import Language, tell
from .grids import Grid, Word, label, text

MOST_ROWS = 1_048_575
_ROWS_MEASURED = 500
_HEADING_COLUMNS, _HEADING_LETTERS = 8, 85  # a heading's line has about so many of each
_STYLES: dict[str, dict[str, object]] = {
    "money": {"num_format": "#,##0.00"},
    "month": {"num_format": "mm/yyyy"},
    "day": {"num_format": "d. m. yyyy"},
    "time": {"num_format": "d. m. yyyy h:mm"},
    "energy": {"num_format": "#,##0.000"},
    "heading": {"bold": True, "bottom": 1, "align": "center"},
    "text": {"indent": 1},
    "title": {"bold": True, "font_size": 13},
    "prose": {"text_wrap": True, "valign": "top"},
}
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER_OR_DATE = re.compile(r"[\d\s.,/:%-]+([eE][-+]?\d+)?")
# Excel drops a leading zero, and gives twelve digits an exponent. It leaves a list of numbers be.
_SHOWN_AS_IT_IS = re.compile(r"[1-9][0-9]{0,10}|0|[1-9][0-9]{9}(, [1-9][0-9]{9})+")


def csv_pieces(pages: Iterable[Grid], lang: Language, *, slovak_excel: bool) -> Iterator[bytes]:
    """Yield CSV with commas, points and codes, or for Excel with semicolons and decimal commas."""

    def cell(value: object) -> str:
        if isinstance(value, Decimal):
            return f"{value:f}".replace(".", "," if slovak_excel else ".")
        if isinstance(value, date) and slovak_excel:
            return text(value, "sk").replace("\N{NO-BREAK SPACE}", "")
        if isinstance(value, date | int | Month):
            return value.isoformat() if isinstance(value, date) else str(value)
        written = value.code if isinstance(value, Word) and not slovak_excel else text(value, lang)
        is_changed = _NUMBER_OR_DATE.fullmatch(written) and not _SHOWN_AS_IT_IS.fullmatch(written)
        return (
            f"'{written}" if _FORMULA.match(written) or (slovak_excel and is_changed) else written
        )

    for n, grid in enumerate(pages):
        out = io.StringIO()
        writer = csv.writer(out, delimiter=";" if slovak_excel else ",")
        if not n:
            writer.writerow(cell(label(c, lang) if slovak_excel else c) for c in grid.columns)
        writer.writerows(map(cell, row) for row in grid.rows)
        yield out.getvalue().encode("utf-8-sig" if slovak_excel and not n else "utf-8")


def new_workbook(out: BinaryIO, **options: object) -> Any:
    as_text = {"strings_to_formulas": False, "strings_to_urls": False}
    return xlsxwriter.Workbook(out, as_text | options)


def write_workbook(
    pages: Iterable[Grid], lang: Language, out: BinaryIO, *, made: datetime | None = None
) -> None:
    """Write a sheet for each title, in the order in which they first come."""
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = new_workbook(out, constant_memory=True, tmpdir=folder, use_zip64=True)
        book.set_properties({"created": made} if made else {})
        formats = {name: book.add_format(style) for name, style in _STYLES.items()}
        sheets: dict[str, _SheetWriter] = {}
        try:
            for page in pages:
                if page.title not in sheets:
                    sheet = book.add_worksheet(label(page.title, lang)[:31])
                    sheets[page.title] = _SheetWriter(sheet, page, formats, lang)
                sheets[page.title].add(page.rows)
            for each in sheets.values():
                each.finish()
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            for sheet in book.worksheets():
                sheet.row_data_fh.close()


def _style_of_numbers(column: str, title: str) -> str:
    if "€" in title and column != "price":
        return "money"
    return "energy" if "kwh" in column or column == "base" else ""


class _SheetWriter:
    def __init__(self, sheet: Any, grid: Grid, formats: dict[str, Any], lang: Language) -> None:
        self._sheet, self._formats, self._lang = sheet, formats, lang
        titles = [label(name, lang) for name in grid.columns]
        self._top = self._rows = self._write_heading(grid.heading) if grid.heading else 0
        self._widths = list(map(len, titles))
        self._numbers = [
            formats.get(_style_of_numbers(name, title))
            for name, title in zip(grid.columns, titles, strict=True)
        ]
        for column, title in enumerate(titles):
            sheet.write_string(self._top, column, title, formats["heading"])

    def _write_heading(self, lines: Sequence[object]) -> int:
        """Write the title and the lines under it, and return the row of the table's header."""
        sheet, (title, *prose) = self._sheet, (text(line, self._lang) for line in lines)
        sheet.write_string(0, 0, title, self._formats["title"])
        for row, line in enumerate(prose, 1):
            sheet.set_row(row, 15 * (1 + len(line) // _HEADING_LETTERS))
            sheet.merge_range(row, 0, row, _HEADING_COLUMNS - 1, "", self._formats["prose"])
            sheet.write_string(row, 0, line, self._formats["prose"])
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(len(lines) + 1)
        return len(lines) + 1

    def add(self, rows: Sequence[tuple[Any, ...]]) -> None:
        if self._rows + len(rows) > MOST_ROWS:
            raise InputError(tell("sheet.full", most=MOST_ROWS))
        for cells in rows:
            self._rows += 1
            for column, cell in enumerate(cells):
                if cell is not None:
                    self._write(column, cell)
            if self._rows <= _ROWS_MEASURED:
                widths = (len(text(cell, self._lang)) for cell in cells)
                self._widths = list(map(max, self._widths, widths))

    def _write(self, column: int, cell: object) -> None:
        sheet, row, formats = self._sheet, self._rows, self._formats
        if isinstance(cell, Decimal | int):
            sheet.write_number(row, column, cell, self._numbers[column])
        elif isinstance(cell, datetime):
            local = cell.astimezone(SLOVAKIA).replace(tzinfo=None)
            sheet.write_datetime(row, column, local, formats["time"])
        elif isinstance(cell, date):
            sheet.write_datetime(row, column, cell, formats["day"])
        elif isinstance(cell, Month):
            sheet.write_datetime(row, column, cell.start, formats["month"])
        else:
            sheet.write_string(row, column, text(cell, self._lang), formats["text"])

    def finish(self) -> None:
        for column, width in enumerate(self._widths):
            room = 7 if self._numbers[column] else 3  # for decimals and thousands
            self._sheet.set_column(column, column, min(width + room, 60))
        self._sheet.freeze_panes(self._top + 1, 0)
        self._sheet.autofilter(self._top, 0, self._rows, max(len(self._widths) - 1, 0))
