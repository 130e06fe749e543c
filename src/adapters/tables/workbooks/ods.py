"""LibreOffice's ODS, through odfdo. A row or a cell may stand for many that are alike."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial

from odfdo import Document, Element
from odfdo.datatype import Duration

from ..source import Source
from ..table import UNCOMPUTED, Fault, Format, Looks, Moment, Row, Table, number_cell
from . import MOST_COLUMNS, CellBudget

MOST_CELLS = 3_000_000
_FIGURE = re.compile(r"[-+]?\d(?:[\d\s.,]*\d)?(?:E[-+]?\d+)?")
_STRUCK = "//style:style[style:text-properties/@style:text-line-through-style!='none']/@style:name"
_HIDDEN = "//style:style[style:table-properties/@table:display='false']/@style:name"
_DIVIDING = "//number:number-style[number:number/@number:display-factor]"


def sheets(source: Source) -> Iterator[Table]:
    document, budget = Document(source.path), CellBudget(source.name, MOST_CELLS)
    content = document.content
    parts = [content, document.styles] if "styles.xml" in document.parts else [content]
    divided = {_label(its.text_recursive) for part in parts for its in part.get_elements(_DIVIDING)}
    struck, hidden = set(map(str, content.xpath(_STRUCK))), set(map(str, content.xpath(_HIDDEN)))
    for sheet in content.get_elements("//office:spreadsheet/table:table"):
        looks = Looks()
        rows = list(_rows(sheet, looks, struck, divided, budget))
        is_hidden = _said(sheet, "table:style-name") in hidden
        name = _said(sheet, "table:name")
        yield Table(source.name, partial(iter, rows), None, name, is_hidden, looks)


def _said(element: Element, attribute: str) -> str:
    return element.get_attribute_string(attribute) or ""


def _placed(parent: Element, path: str, repeated: str) -> Iterator[tuple[range, Element]]:
    """Yield rows, columns or cells, each with the places that it takes, from 0."""
    at = 0
    for element in parent.get_elements(path):
        times = max(int(_said(element, f"table:number-{repeated}-repeated") or 1), 1)
        yield range(at, at + times), element
        at += times


def _is_hidden(element: Element) -> bool:
    return _said(element, "table:visibility") not in ("", "visible")


def _rows(
    sheet: Element, looks: Looks, struck: set[str], divided: set[str], budget: CellBudget
) -> Iterator[Row]:
    styles: dict[int, str] = {}  # a cell with no style of its own has its column's
    for columns, column in _placed(sheet, "descendant::table:table-column", "columns"):
        for index in range(columns.start, min(columns.stop, MOST_COLUMNS)):
            styles[index] = _said(column, "table:default-cell-style-name")
            looks.hidden_columns.update([index] if _is_hidden(column) else [])
    for rows, row in _placed(sheet, "descendant::table:table-row", "rows"):
        number, cells = rows.start + 1, dict[int, str]()
        for columns, cell in _placed(row, "table:table-cell|table:covered-table-cell", "columns"):
            for comment in cell.get_elements("office:annotation"):
                looks.comments.setdefault(number, {})[columns.start] = _shown(comment)
            if cell.tag != "table:table-cell" or not (text := _text(cell, divided)):
                continue
            for index in columns[: MOST_COLUMNS + 1]:
                cells[index] = text
                if (_said(cell, "table:style-name") or styles.get(index)) in struck:
                    looks.struck.add((number, index))
            if spanned := _said(cell, "table:number-rows-spanned"):
                looks.merged.setdefault(number, {})[columns.start] = rows.start + int(spanned)
        if cells:
            laid_out = budget.row(number, cells, len(rows))
            looks.hidden_rows.update(n + 1 for n in rows if _is_hidden(row))
            yield from ((n + 1, laid_out) for n in rows)


def _shown(element: Element) -> str:
    return "\n".join(each.inner_text for each in element.get_elements("text:p")).strip()


def _text(cell: Element, divided: set[str]) -> str:
    kind, formula = _said(cell, "office:value-type"), _said(cell, "table:formula")
    shown = _shown(cell)
    is_error = _said(cell, "calcext:value-type") == "error"
    if is_error or (formula and re.match(r"#|(Err|Chyba):\s?\d", shown)):
        return Fault(shown or "#N/A")
    if kind in ("float", "percentage", "currency"):
        value = float(_said(cell, "office:value"))
        return number_cell(value, _format(value, shown, divided, percent=kind == "percentage"))
    if kind == "date":
        return Moment(datetime.fromisoformat(_said(cell, "office:date-value")).replace(tzinfo=None))
    if kind == "time":
        seconds = Duration.decode(_said(cell, "office:time-value")).total_seconds()
        return number_cell(seconds / 86400, Format(is_date=True))
    if kind == "boolean":
        return _said(cell, "office:boolean-value")
    if formula and not kind and not shown:
        return "" if '""' in formula else UNCOMPUTED
    return _said(cell, "office:string-value").strip() or shown


def _label(shown: str) -> str:
    return " ".join(_FIGURE.sub("", shown).replace("%", "").split())


def _format(value: float, shown: str, divided: set[str], *, percent: bool) -> Format:
    """A cell holds the text that it shows, and that tells what its format does.

    "1,500" for 1500 may be grouped in thousands or divided by one. It is divided if its label is
    among `divided`, those of the workbook's formats that divide.
    """
    label, thousands = _label(shown), 0
    if label and (figure := _FIGURE.search(shown)) and "E" not in figure[0]:
        # A format that divides by 1,000 shows three whole digits fewer than the value has.
        whole = re.sub(r"[.,]\d*$|\D", "", figure[0]).lstrip("0")
        fewer = len(str(int(abs(value))).lstrip("0")) - len(whole)
        same = whole and abs(int(re.sub(r"\D", "", figure[0])) - abs(value)) <= 0.5
        thousands = 0 if same and label not in divided else max(fewer + 2, 0) // 3
    width = len(shown) if shown.isdecimal() and shown.startswith("0") else 0
    return Format(label=label, thousands=thousands, percent=percent, width=width)
