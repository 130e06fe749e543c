"""LibreOffice's ODS. A row or a cell may stand for many alike; empty ones are not laid out."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial

from ....locales import tell
from ..cells import UNCOMPUTED, Fault, Format, Moment, number_cell
from ..source import Source
from .parts import LONGEST_TEXT, Attributes, PartParser, blocks, local
from .sheet import MOST_ROWS, MOST_SHEETS, Budget, Merged, Worksheet, put

_CELLS = ("table-cell", "covered-table-cell")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
_FIGURE = re.compile(r"[-+]?\d(?:[\d\s.,]*\d)?(?:E[-+]?\d+)?")
_MOST_ALIKE = 100_000
"""Rows that are there only as a count of repeats. Nobody types so many."""


def sheets(source: Source) -> Iterator[Worksheet]:
    reader = _Content(source.name)
    for _ in reader.read(blocks(source, "content.xml")):
        if len(reader.sheets) > MOST_SHEETS:
            break
    return iter(reader.sheets)


class _Content(PartParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.sheets: list[Worksheet] = []
        self._file, self._budget = file, Budget(file)
        self._style, self._hidden_styles = "", set[str]()
        self._struck_styles: set[str] = set()
        self._rows: list[tuple[int, list[str]]] = []
        self._merged: list[Merged] = []
        self._cells: list[str] = []
        self._cell: Attributes | None = None
        self._row: Attributes = {}
        self._number, self._column, self._declared, self._alike = 1, 0, 0, 0
        self._aside = 0
        """The depth within a comment or a drawing, whose text is not the cell's."""

    def start(self, name: str, attributes: Attributes) -> None:
        if self._aside or (self._cell is not None and not self.collecting and name != "p"):
            self._aside += 1
            return
        given = {local(key): value for key, value in attributes.items()}
        if name in _CELLS:
            faulty = any(local(k) == "value-type" and v == "error" for k, v in attributes.items())
            self._cell, self.text = given | ({"value-type": "error"} if faulty else {}), ""
        elif name == "p" and self._cell is not None:
            self.text += "\n" * bool(self.text)
            self.collecting = True
        elif name in ("s", "tab", "line-break") and self.collecting:
            self.text = self.text[:LONGEST_TEXT] + " " * min(int(given.get("c", 1)), 200)
        elif name == "table-row":
            self._row, self._cells, self._column = given, [], 0
        elif name == "table-column":
            first = self._declared
            self._declared += _count(given, "number-columns-repeated")
            if given.get("visibility", "visible") != "visible":
                self.sheets[-1].hide_columns(first, self._declared - 1)
        elif name == "table":
            self._rows, self._merged, self._number, self._declared = [], [], 1, 0
            hidden = given.get("style-name") in self._hidden_styles
            rows = partial(iter, self._rows)
            self.sheets.append(
                Worksheet(given.get("name", ""), hidden, rows, merged=self._merged.copy)
            )
        elif name == "style":
            self._style = given.get("name", "")
        elif name == "table-properties" and given.get("display") == "false":
            self._hidden_styles.add(self._style)
        elif name == "text-properties" and given.get("text-line-through-style", "none") != "none":
            self._struck_styles.add(self._style)

    def end(self, name: str) -> None:
        if self._aside:
            self._aside -= 1
        elif name == "p":
            self.collecting = False
        elif name in _CELLS and self._cell is not None:
            self._end_cell(self._cell, covered=name != "table-cell")
            self._cell = None
        elif name == "table-row":
            self._end_row(_count(self._row, "number-rows-repeated"))

    def _end_cell(self, cell: Attributes, *, covered: bool) -> None:
        times = _count(cell, "number-columns-repeated")
        if not covered and (text := _value(cell, self.text.strip())):
            self.values += 1
            self._budget.spend(len(text) // 100)
            for column in range(self._column, self._column + times):
                put(self._cells, text, self._file, self._number, column)
                if cell.get("style-name") in self._struck_styles:
                    self.sheets[-1].struck.add((self._number, column))
            if (rows := _count(cell, "number-rows-spanned")) > 1:
                self._merged.append(Merged(self._column, self._number, self._number + rows - 1))
        self._column += times

    def _end_row(self, times: int) -> None:
        if self._cells:
            self._alike += times - 1
            if self._alike > _MOST_ALIKE or self._number + times - 1 > MOST_ROWS:
                raise ValueError(tell("damage-repeats"))
            self._budget.spend_on(self._cells, times)
            numbers = range(self._number, self._number + times)
            self._rows += [(number, self._cells) for number in numbers]
            if self._row.get("visibility", "visible") != "visible":
                self.sheets[-1].hidden_rows.update(numbers)
        self._number += times


def _count(given: Attributes, name: str) -> int:
    return max(int(given.get(name, 1)), 1)


def _value(cell: Attributes, shown: str) -> str:
    kind = cell.get("value-type")
    if kind == "error" or ("formula" in cell and re.match(r"#|(Err|Chyba):\s?\d", shown)):
        return Fault(shown or "#N/A")
    if kind in ("float", "percentage", "currency"):
        value = float(cell["value"])
        return number_cell(value, _format(value, shown, percent=kind == "percentage"))
    if kind == "date":
        return Moment(datetime.fromisoformat(cell["date-value"]).replace(tzinfo=None))
    if kind == "time" and (time := _DURATION.fullmatch(cell["time-value"])):
        seconds = int(time[1]) * 3600 + int(time[2]) * 60 + float(time[3])
        return number_cell(seconds / 86400, Format(is_date=True))
    if kind == "boolean":
        return cell["boolean-value"]
    if "formula" in cell and not kind and not shown:
        return "" if '""' in cell["formula"] else UNCOMPUTED
    return cell.get("string-value", shown).strip()


def _format(value: float, shown: str, *, percent: bool) -> Format:
    """A cell holds the text that it shows, and that tells what its format does."""
    label = _FIGURE.sub("", shown).strip(" \xa0%")
    thousands = 0
    if label and (figure := _FIGURE.search(shown)):
        # A format that divides by 1,000 shows three whole digits fewer than the value has.
        whole = re.sub(r"[.,]\d*$", "", figure[0])
        fewer = len(str(round(abs(value)))) - len(re.sub(r"\D", "", whole).lstrip("0"))
        same = re.sub(r"\D", "", figure[0]) == f"{abs(value):.0f}"
        thousands = 0 if same else max(fewer + 1, 0) // 3
    width = len(shown) if shown.isdecimal() else 0
    return Format(label=label, thousands=thousands, percent=percent, width=width)
