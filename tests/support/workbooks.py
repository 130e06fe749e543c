"""One table, saved in each format as a spreadsheet would save it."""

import csv
import re
import zipfile
from dataclasses import dataclass, field
from datetime import date
from xml.sax.saxutils import escape, quoteattr

import xlsxwriter
import xlwt

WORKBOOKS = ["xlsx", "xls", "ods"]
FORMATS = ["csv", *WORKBOOKS]


@dataclass
class Shown:
    """A number with its format, and the text that a spreadsheet then shows."""

    value: float
    format: str
    text: str


class Struck(str):
    """A text that is struck through."""


@dataclass
class Sheet:
    """`table` has a row on each line, with `|` between cells. Rows are counted from 1."""

    table: str
    name: str = "Hárok1"
    cells: dict = field(default_factory=dict)
    """Values that stand in for the cells with these texts."""
    hidden: bool = False
    hidden_rows: tuple = ()
    hidden_columns: tuple = ()
    merged: tuple = ()
    """Each is a column's index, and its first and last row."""

    def texts(self):
        return [
            [cell.strip() for cell in row.split("|")] for row in self.table.strip().splitlines()
        ]

    def values(self):
        return [[self.cells.get(cell, typed(cell)) for cell in row] for row in self.texts()]


def typed(text):
    """What a Slovak spreadsheet makes of a text that is typed in."""
    if re.fullmatch(r"(0|[1-9]\d*)(,\d+)?", text):
        return float(text.replace(",", "."))
    if day := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", text):
        return date(int(day[3]), int(day[2]), int(day[1]))
    return text


def save(path, *sheets):
    sheets = [Sheet(sheet) if isinstance(sheet, str) else sheet for sheet in sheets]
    writers = {".csv": _csv, ".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}
    writers[path.suffix](path, sheets)
    return path


def _csv(path, sheets):
    (sheet,) = sheets
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = [[getattr(sheet.cells.get(c), "text", c) for c in row] for row in sheet.texts()]
        csv.writer(file, delimiter=";").writerows(rows)


def _xlsx(path, sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "d.m.yyyy"}) as book:
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            for column, first, last in sheet.merged:
                page.merge_range(first - 1, column, last - 1, column, "")
            for row, values in enumerate(sheet.values()):
                for column, value in enumerate(values):
                    if isinstance(value, Shown):
                        shape = book.add_format({"num_format": value.format})
                        page.write(row, column, value.value, shape)
                    elif isinstance(value, Struck):
                        page.write(row, column, value, book.add_format({"font_strikeout": True}))
                    elif value == "#DIV/0!":
                        page.write_formula(row, column, "=1/0", None, value)
                    elif value != "":
                        page.write(row, column, value)
            for row in sheet.hidden_rows:
                page.set_row(row - 1, options={"hidden": True})
            for column in sheet.hidden_columns:
                page.set_column(column, column, options={"hidden": True})
            if sheet.hidden:
                page.hide()


def _xls(path, sheets):
    book = xlwt.Workbook()
    for sheet in sheets:
        page = book.add_sheet(sheet.name, cell_overwrite_ok=True)
        page.visibility = int(sheet.hidden)
        for column, first, last in sheet.merged:
            page.merge(first - 1, last - 1, column, column)
        for row, values in enumerate(sheet.values()):
            for column, value in enumerate(values):
                if isinstance(value, Shown):
                    page.write(row, column, value.value, xlwt.easyxf(num_format_str=value.format))
                elif isinstance(value, Struck):
                    page.write(row, column, value, xlwt.easyxf("font: struck_out on"))
                elif isinstance(value, date):
                    page.write(row, column, value, xlwt.easyxf(num_format_str="D.M.YYYY"))
                elif value == "#DIV/0!":
                    page.row(row).set_cell_error(column, value)
                elif value != "":
                    page.write(row, column, value)
        for row in sheet.hidden_rows:
            page.row(row - 1).hidden = True
        for column in sheet.hidden_columns:
            page.col(column).hidden = True
    book.save(str(path))


def _ods(path, sheets):
    tables = []
    for sheet in sheets:
        spans = {(first, column): last - first + 1 for column, first, last in sheet.merged}
        xml = f'<table:table table:name="{sheet.name}" table:style-name="{sheet.hidden}">'
        for column in range(20):
            xml += f"<table:table-column{_unseen(column in sheet.hidden_columns)}/>"
        for row, values in enumerate(sheet.values(), 1):
            cells = (_ods_cell(value, spans.get((row, n), 1)) for n, value in enumerate(values))
            xml += f"<table:table-row{_unseen(row in sheet.hidden_rows)}>{''.join(cells)}"
            xml += '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
        xml += '<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
        tables.append(xml + "</table:table>")
    save_ods(path, "".join(tables))
    shown = (cell for sheet in sheets for cell in sheet.cells.values() if isinstance(cell, Shown))
    labels = [label for cell in shown for label in re.findall(r'0,"(.*)"', cell.format)]
    dividing = '<number:number-style><number:number number:display-factor="1000"/><number:text>{}</number:text></number:number-style>'
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr(
            "styles.xml",
            '<office:document-styles xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:number="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0">'
            f"<office:styles>{''.join(map(dividing.format, labels))}</office:styles></office:document-styles>",
        )


def save_ods(path, tables):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    hidden = '<style:style style:name="True"><style:table-properties table:display="false"/></style:style>'
    struck = '<style:style style:name="struck"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{hidden}{struck}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def _unseen(hidden):
    return ' table:visibility="collapse"' if hidden else ""


def _ods_cell(value, rows):
    if isinstance(value, float):
        value = Shown(value, "", f"{value:g}")
    if isinstance(value, Shown):
        kind = "percentage" if "%" in value.format else "float"
        held, text = f'office:value-type="{kind}" office:value="{value.value}"', value.text
    elif isinstance(value, date):
        held, text = f'office:value-type="date" office:date-value="{value}"', f"{value:%d.%m.%y}"
    elif isinstance(value, Struck):
        held, text = 'office:value-type="string" table:style-name="struck"', value
    elif value == "#DIV/0!":
        held, text = f'table:formula={quoteattr("of:=1/0")} office:value-type="string"', value
    else:
        held, text = 'office:value-type="string"' if value else "", value
    comment = "<office:annotation><text:p>overené</text:p></office:annotation>"
    shown = f"{comment}<text:p>{escape(text)}</text:p>" if text else ""
    return f'<table:table-cell {held} table:number-rows-spanned="{rows}">{shown}</table:table-cell>'
