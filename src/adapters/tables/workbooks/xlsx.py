"""Excel's XLSX, through openpyxl.

Its `load_workbook` makes an object for every cell of a merged range, however vast, and its
read-only mode tells nothing of hidden rows. So we call the parser that stands behind both.
"""

from collections.abc import Iterator
from datetime import datetime, time
from functools import partial
from typing import Any

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.comments.comment_sheet import CommentSheet
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils.cell import coordinate_to_tuple
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import ARC_STYLE, COMMENTS_NS
from openpyxl.xml.functions import fromstring

from ..source import Source
from ..table import UNCOMPUTED, Fault, Format, Looks, Moment, Row, Table, format_of, number_cell
from . import MOST_COLUMNS, CellBudget, reading

MOST_CELLS = 20_000_000


class _Parser(WorkSheetParser):
    """It tells a formula with no saved result from an empty cell, and warns of nothing."""

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        is_empty = cell["value"] is None and cell["data_type"] == "n"
        is_uncomputed = is_empty and element.find(FORMULA_TAG) is not None
        return cell | {"value": UNCOMPUTED} if is_uncomputed else cell

    def parse_extensions(self, element: Any) -> None:
        """They hold no values."""

    parse_formatting = parse_extensions


def sheets(source: Source) -> Iterator[Table]:
    book = _Book(source)
    for sheet, relation in book.reader.parser.find_sheets():
        if relation.Type.endswith("/worksheet"):
            part, looks = relation.target, Looks(comments=book.comments(relation.target))
            rows, frame = partial(book.rows, part, looks), partial(book.frame, sheet.name, part)
            yield Table(source.name, rows, None, sheet.name, sheet.state != "visible", looks, frame)


class _Book:
    def __init__(self, source: Source) -> None:
        self._source, self._budget = source, CellBudget(source.name, MOST_CELLS)
        self.reader: Any = ExcelReader(source.open(), keep_links=False, rich_text=True)
        self.reader.read_manifest()
        self.reader.read_strings()
        self.reader.read_workbook()
        has_styles = ARC_STYLE in self.reader.valid_files
        styles = self._part(Stylesheet, ARC_STYLE) if has_styles else Stylesheet()
        codes, used = BUILTIN_FORMATS | styles.custom_formats, list(enumerate(styles.cellXfs.xf))
        self._formats = {n: format_of(codes.get(style.numFmtId) or "") for n, style in used}
        struck_fonts = {n for n, font in enumerate(styles.fonts) if font.strike}
        self._struck = {n for n, style in used if style.fontId in struck_fonts}

    def _part(self, kind: Any, name: str) -> Any:
        return kind.from_tree(fromstring(self.reader.archive.read(name)))

    def comments(self, part: str) -> dict[int, dict[int, str]]:
        found: dict[int, dict[int, str]] = {}
        relations = get_rels_path(part)  # type: ignore[no-untyped-call]
        if relations in self.reader.valid_files:
            for related in get_dependents(self.reader.archive, relations).find(COMMENTS_NS):
                for address, comment in self._part(CommentSheet, related.target).comments:
                    row, column = coordinate_to_tuple(address.partition(":")[0])
                    found.setdefault(row, {})[column - 1] = comment.text
        return found

    def rows(self, part: str, looks: Looks) -> Iterator[Row]:
        with reading(self._source.name), self.reader.archive.open(part) as content:
            parser: Any = _Parser(content, self.reader.shared_strings, data_only=True)
            for number, parsed in parser.parse():
                is_hidden = _is_hidden(parser.row_dimensions.pop(str(number), {}))
                if cells := {c["column"] - 1: text for c in parsed if (text := self._text(c))}:
                    looks.hidden_rows.update([number] if is_hidden else [])
                    struck = filter(self._is_struck, parsed)
                    looks.struck |= {(number, cell["column"] - 1) for cell in struck}
                    yield number, self._budget.row(number, cells)
            for columns in filter(_is_hidden, parser.column_dimensions.values()):
                last = min(int(columns["max"]), MOST_COLUMNS)
                looks.hidden_columns.update(range(int(columns["min"]) - 1, last))
            for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
                looks.merged.setdefault(merged.min_row, {})[merged.min_col - 1] = merged.max_row

    def _text(self, cell: dict[str, Any]) -> str:
        value = cell["value"]
        if value is UNCOMPUTED or cell["data_type"] == "e":
            return value if value is UNCOMPUTED else Fault(value or "#N/A")
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, int | float):
            shown_as = self._formats.get(cell["style_id"], Format())
            return number_cell(value, shown_as, from_1904=self.reader.wb.epoch.year == 1904)
        if isinstance(value, datetime | time):
            return Moment(value)
        return unescape(str(value)).strip() if value else ""

    def _is_struck(self, cell: dict[str, Any]) -> bool:
        if isinstance(cell["value"], CellRichText):
            return any(isinstance(part, TextBlock) and part.font.strike for part in cell["value"])
        return cell["style_id"] in self._struck

    def frame(self, sheet: str, part: str) -> Any:
        from . import quick  # it imports polars

        telling = {n for n, f in self._formats.items() if f.label or f.thousands or f.width > 1}
        with reading(self._source.name):
            texts = self.reader.shared_strings
            return quick.frame(self._source, sheet, part, texts, telling | self._struck)


def _is_hidden(dimension: dict[str, str]) -> bool:
    return dimension.get("hidden") in ("1", "true")
