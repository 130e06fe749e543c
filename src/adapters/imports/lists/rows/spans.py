"""Cells that hold for several rows, though only the first of those rows shows them."""

from collections import defaultdict

from .....locales import tell
from ....tables.problems import Problems
from ..layout.columns import Columns
from ..layout.headings import OF_A_READING

# What a second row of bands leaves out once a sheet with merged cells is saved as CSV.
_OF_THE_READING = ("point", "month", "year", "from", "until", "meter")


class Spans:
    def __init__(self, columns: Columns, problems: Problems) -> None:
        self._columns, self._problems = columns, problems
        self._parted = columns.index_of.keys() & {"band", "quantity"}
        self._starting: dict[int, dict[int, int]] = defaultdict(dict)
        self._running: dict[int, tuple[int, str]] = {}
        self._before: tuple[int, list[str]] = (0, [])
        sheet = columns.table.of_workbook
        for index, first, last in sheet.merged() if sheet else ():
            if first > columns.header.last_row and last > first and index in columns.read:
                self._starting[first][index] = last

    def filled(self, row: int, cells: list[str]) -> list[str]:
        if not (self._starting or self._parted):
            return cells
        cells = cells + [""] * (len(self._columns.header.columns) - len(cells))
        for index, (last, text) in self._running.items():
            if row <= last:
                cells[index] = text
        for index, last in self._starting.get(row, {}).items():
            if self._columns.read[index].name not in OF_A_READING:
                self._running[index] = last, cells[index]
            elif cells[index] and not self._parted:
                self._problems.add(self._columns.place(row, index), tell("cell-merged", row=last))
        if self._parted:
            self._continue(row, cells)
        return cells

    def _continue(self, row: int, cells: list[str]) -> None:
        cell, (number, before) = self._columns.cell, self._before
        is_next_part = number == row - 1 and any(
            cell(cells, name) not in ("", cell(before, name)) for name in self._parted
        )
        if is_next_part and cell(cells, "point") in ("", cell(before, "point")):
            for name in _OF_THE_READING:
                if (index := self._columns.index_of.get(name)) is not None:
                    if cells[index] not in ("", before[index]):
                        break
                    cells[index] = before[index]
        self._before = row, cells
