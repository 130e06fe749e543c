"""Quarter-hours as meters, portals and the market operator export them."""

from datetime import datetime
from decimal import Decimal

import polars as pl
import pytest
import xlsxwriter
import xlwt
from kapacita import FileOptions, InputError, read_meter
from stories import quarter_hours

MONDAY = quarter_hours("2018-02-05", "2018-02-06")
FEBRUARY = quarter_hours("2018-02-01", "2018-03-01")
SHEETS = ("csv", "xlsx", "xls")
"""The formats that can have a title, a row of units, or a heading twice."""
TABLES = (*SHEETS, "parquet", "frame")


def local(at):
    return f"{at:%d.%m.%Y %H:%M}"


def end_of(at):
    return datetime.fromtimestamp(at.timestamp() + 900, at.tzinfo)


def saved(folder, kind, rows, name="m"):
    """The rows in one of `TABLES`. In CSV, numbers have a decimal comma."""
    path = folder / f"{name}.{kind}"
    if kind == "csv":
        lines = (";".join(map(_csv_cell, row)) + "\n" for row in rows)
        path.write_text("".join(lines), encoding="utf-8")
    elif kind in ("xlsx", "xls"):
        workbook(path, {"Profil": rows})
    else:
        frame = pl.DataFrame(rows[1:], schema=rows[0], orient="row", infer_schema_length=None)
        if kind == "frame":
            return frame
        frame.write_parquet(path)
    return path


def _csv_cell(cell):
    return "" if cell is None else cell if isinstance(cell, str) else str(cell).replace(".", ",")


def workbook(path, sheets):
    old = path.suffix == ".xls"
    book = xlwt.Workbook() if old else xlsxwriter.Workbook(path)
    for name, rows in sheets.items():
        sheet = book.add_sheet(name) if old else book.add_worksheet(name)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell is not None:
                    sheet.write(number, column, cell)
    book.save(str(path)) if old else book.close()
    return path


def okte(path, stamps, made=None, unit="KWT", code=lambda at: 136, point="P1", **series):
    """A message with a value, or a function of the time, for each series such as PS15."""

    def dated(qualifier, text):
        return f"<DTM><DATUMQUALIFIER>{qualifier}</DATUMQUALIFIER><DATUM>{text}</DATUM></DTM>"

    def quantity(at, value):
        times = dated(158, f"{at:%Y%m%d%H%M%Z}") + dated(159, f"{end_of(at):%Y%m%d%H%M%Z}")
        return (
            f"<QTY><QUANTITY_QUALIFIER>{code(at)}</QUANTITY_QUALIFIER>"
            f"<QUANTITY>{value(at) if callable(value) else value}</QUANTITY>{times}</QTY>"
        )

    lines = "".join(
        f"<LIN><ITEM_NUMBER>{name}</ITEM_NUMBER>"
        f"<MEA><MEASURMENT_UNIT_QUALIFIER>{unit}</MEASURMENT_UNIT_QUALIFIER></MEA>"
        f"{''.join(quantity(at, value) for at in stamps)}</LIN>"
        for name, value in series.items()
    )
    head = dated(137, made) if made else ""
    path.write_text(f"<MSCONS>{head}<LOC><PLACE_ID>{point}</PLACE_ID>{lines}</LOC></MSCONS>")
    return path


def read(*inputs, **options):
    return read_meter(*inputs, options=FileOptions(**{"point": "P1"} | options))


def figures(*inputs, of="kwh max_kw", **options):
    """Of the one month that the inputs hold."""
    (month,) = read(*inputs, **options).months
    found = (getattr(month, name) for name in of.split())
    return tuple(float(each) if isinstance(each, Decimal) else each for each in found)


def objection(*inputs, **options):
    with pytest.raises(InputError) as raised:
        read(*inputs, **options)
    return str(raised.value)


def said(found):
    return " ".join(str(warning) for warning in found.warnings)
