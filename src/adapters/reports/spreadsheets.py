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
from ...domain.lifecycle import COMMANDS
from ...locales import Language
from ..files.fields import Field, fields_of
from ..files.names import COLUMNS
from ..files.problems import column_letter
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
    writer.writerow(label(name, lang) if slovak_excel else name for name in grid.columns)
    writer.writerows(map(cell, row) for row in grid.rows)
    return out.getvalue().encode("utf-8-sig" if slovak_excel else "utf-8")


def _workbook(out: io.BytesIO) -> Any:
    import xlsxwriter

    return xlsxwriter.Workbook(out, {"strings_to_formulas": False, "strings_to_urls": False})


def as_workbook(grids: Iterable[Grid], lang: Language) -> bytes:
    out = io.BytesIO()
    with _workbook(out) as book:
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
                raise InputError(f"{len(grid.rows)} rows are more than a sheet holds; use CSV")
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


def template(lang: Language, rulebooks: list[str], rates: list[str]) -> bytes:
    """An empty history with drop-downs, and a sheet that says what each command takes."""
    fields: dict[str, Field] = {}
    choices: dict[str, list[str]] = {"rulebook": rulebooks, "rate": rates}
    for field in (field for model in COMMANDS.values() for field in fields_of(model).values()):
        fields.setdefault(field.name, field)
        found = ["áno", "nie"] if lang == "sk" else ["yes", "no"]
        found = found if field.type is bool else [str(choice) for choice in field.choices]
        choices[field.name] = list(dict.fromkeys([*choices.get(field.name, ()), *found]))

    def title(name: str) -> str:
        return COLUMNS[name].split(",")[0] if lang == "sk" else name

    out = io.BytesIO()
    with _workbook(out) as book:
        sheet = book.add_worksheet("História" if lang == "sk" else "History")
        guide = book.add_worksheet("Pomoc" if lang == "sk" else "Help")
        bold = book.add_format({"bold": True, "bottom": 1, "num_format": "@"})
        shapes = {date: "d. m. yyyy", Decimal: "General", int: "General"}
        for column, name in enumerate(COLUMNS):
            # Text columns keep Excel from turning 0012 into 12, or 5-9 into a date.
            shape = book.add_format({"num_format": shapes.get(fields[name].type, "@")})  # type: ignore[arg-type]
            sheet.set_column(column, column, max(len(title(name)) + 3, 14), shape)
            sheet.write_string(0, column, title(name), bold)
            if choices[name]:
                far = 10 + column
                guide.write_column(1, far, choices[name])
                guide.set_column(far, far, None, None, {"hidden": True})
                letter = column_letter(far)
                source = f"={guide.name}!${letter}$2:${letter}${len(choices[name]) + 1}"
                strict = name not in ("rulebook", "rate")
                rule = {"validate": "list", "source": source, "show_error": strict}
                sheet.data_validation(1, column, 100_000, column, rule)
        sheet.freeze_panes(1, 1)
        heads = (
            ["Úkon v hárku", "Povinné", "Nepovinné"]
            if lang == "sk"
            else ["To enter", "Needs", "May have"]
        )
        guide.write_row(0, 0, heads, bold)
        for row, (command, model) in enumerate(COMMANDS.items(), 1):
            own = [f for f in fields_of(model).values() if f.name != "command"]
            listed = (
                ", ".join(title(f.name) for f in own if f.required == r) for r in (True, False)
            )
            guide.write_row(row, 0, [command, *listed])
        guide.set_column(0, 0, 20)
        guide.set_column(1, 2, 70, book.add_format({"text_wrap": True, "valign": "top"}))
    return out.getvalue()
