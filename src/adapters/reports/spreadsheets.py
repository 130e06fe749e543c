"""CSV and workbooks. Users' text stays text: nothing in them is ever a formula."""

import csv
import io
import re
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from ...domain.calendar import SLOVAKIA, Month
from ...domain.errors import InputError
from ...locales import Language, tell
from .grids import Grid, Word, label, text

MOST_ROWS = 1_048_575
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER_OR_DATE = re.compile(r"[\d\s.,/:%-]+([eE][-+]?\d+)?")


def as_csv(grid: Grid, lang: Language, *, slovak_excel: bool) -> bytes:
    """For programs: commas, points and codes. For Excel: a mark, semicolons and decimal commas."""

    def cell(value: object) -> str:
        if isinstance(value, Decimal):
            return f"{value:f}".replace(".", "," if slovak_excel else ".")
        if isinstance(value, date) and slovak_excel:
            return text(value, "sk").replace("\N{NO-BREAK SPACE}", "")
        if isinstance(value, date | int | Month):
            return value.isoformat() if isinstance(value, date) else str(value)
        written = value.code if isinstance(value, Word) and not slovak_excel else text(value, lang)
        risky = _FORMULA.match(written) or (slovak_excel and _NUMBER_OR_DATE.fullmatch(written))
        return f"'{written}" if risky else written

    out = io.StringIO()
    writer = csv.writer(out, delimiter=";" if slovak_excel else ",")
    writer.writerow(cell(label(name, lang) if slovak_excel else name) for name in grid.columns)
    writer.writerows(map(cell, row) for row in grid.rows)
    return out.getvalue().encode("utf-8-sig" if slovak_excel else "utf-8")


def new_workbook(out: io.BytesIO) -> Any:
    import xlsxwriter

    return xlsxwriter.Workbook(out, {"strings_to_formulas": False, "strings_to_urls": False})


def as_workbook(grids: Iterable[Grid], lang: Language) -> bytes:
    out = io.BytesIO()
    with new_workbook(out) as book:
        shapes = {
            "money": "#,##0.00",
            "month": "mm/yyyy",
            "day": "d. m. yyyy",
            "time": "d. m. yyyy h:mm",
        }
        formats = {name: book.add_format({"num_format": shape}) for name, shape in shapes.items()}
        bold = book.add_format({"bold": True, "bottom": 1})
        for grid in grids:
            if len(grid.rows) > MOST_ROWS:
                raise InputError(tell("sheet.too-long", count=len(grid.rows)))
            sheet = book.add_worksheet(label(grid.title, lang)[:31])
            for column, name in enumerate(grid.columns):
                sheet.write_string(0, column, label(name, lang), bold)
                widest = max((len(text(row[column], lang)) for row in grid.rows[:500]), default=0)
                sheet.set_column(column, column, min(max(widest, len(label(name, lang))) + 3, 60))
                money = formats["money"] if "€" in label(name, lang) and name != "price" else None
                for row, cells in enumerate(grid.rows, 1):
                    _write(sheet, row, column, cells[column], formats, money, lang)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(grid.rows), max(len(grid.columns) - 1, 0))
    return out.getvalue()


def _write(
    sheet: Any,
    row: int,
    column: int,
    cell: object,
    formats: dict[str, Any],
    money: Any,
    lang: Language,
) -> None:
    if isinstance(cell, Decimal | int):
        sheet.write_number(row, column, cell, money)
    elif isinstance(cell, datetime):
        local = cell.astimezone(SLOVAKIA).replace(tzinfo=None)
        sheet.write_datetime(row, column, local, formats["time"])
    elif isinstance(cell, date):
        sheet.write_datetime(row, column, cell, formats["day"])
    elif isinstance(cell, Month):
        sheet.write_datetime(row, column, cell.start, formats["month"])
    elif cell is not None:
        sheet.write_string(row, column, text(cell, lang))
