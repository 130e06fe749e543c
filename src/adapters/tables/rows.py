"""CSV files and workbooks as rows of text."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from ...domain.errors import InputError
from ...locales import tell
from . import workbooks
from .cells import UNCOMPUTED, Fault
from .problems import at_cell, at_row, printable, unusable
from .source import Source
from .values import Mark
from .workbooks.quick import SPARE_CELLS
from .workbooks.sheet import Rows, Worksheet

if TYPE_CHECKING:
    import polars as pl

HEADER_WITHIN = 50
MOST_LINE = 2**16
_LONGEST_IN_A_FRAME = 201  # one more than a name may have


@dataclass
class Table:
    """Rows are numbered as their file numbers them. A sheet has `cells`; a CSV, `separator`."""

    place: str
    rows: Callable[[], Rows]
    separator: str | None = None
    of_workbook: Worksheet | None = None
    first_column: int = 0

    @property
    def sheet(self) -> str:
        return self.of_workbook.name if self.of_workbook else ""

    @property
    def hidden(self) -> bool:
        return bool(self.of_workbook and self.of_workbook.hidden)

    @property
    def usual_mark(self) -> Mark | None:
        return {",": ".", ";": ",", None: ".,"}.get(self.separator)  # type: ignore[return-value]

    def top(self) -> list[tuple[int, list[str]]]:
        return list(self._top)

    @cached_property
    def _top(self) -> list[tuple[int, list[str]]]:
        return list(islice(self.rows(), HEADER_WITHIN))

    @cached_property
    def cells(self) -> "pl.DataFrame | None":
        """A whole sheet from A1, with its empty rows. An error in any cell is refused."""
        if not self.of_workbook:
            return None
        return _frame(self) if self.plain_cells is None else self.plain_cells

    @cached_property
    def plain_cells(self) -> "pl.DataFrame | None":
        """The same, read quickly, if no cell needs a closer look."""
        quick = self.of_workbook.quick_frame if self.of_workbook else None
        return quick() if quick else None


def tables(source: Source) -> list[Table]:
    return _sheets(source) if source.kind == "excel" else [_csv(source)]


def lines(source: Source) -> Iterator[str]:
    with source.path.open(encoding="utf-8", newline="\n") as file:
        for number, line in enumerate(iter(lambda: file.readline(MOST_LINE), ""), 1):
            if len(line) >= MOST_LINE:
                raise unusable(at_row(source.name, number), tell("file-long-line", most=MOST_LINE))
            yield line


def cause_of(fault: str) -> str:
    return tell("cell-uncomputed") if fault is UNCOMPUTED else tell("cell-error", text=fault[:30])


def _csv(source: Source) -> Table:
    top = list(islice(lines(source), HEADER_WITHIN))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', top[0], re.IGNORECASE)
    separator = declared[1] if declared else max(";\t|,", key=lambda mark: _evenness(top, mark))

    def rows() -> Rows:
        reader = csv.reader(lines(source), delimiter=separator, strict=True, skipinitialspace=True)
        number = 1
        try:
            for cells in reader:
                if any(stripped := [cell.strip() for cell in cells]):
                    yield number, stripped
                number = reader.line_num + 1
        except csv.Error as error:
            cause = tell("file-quoting", cause=str(error))
            raise unusable(at_row(source.name, number), cause) from None

    return Table(source.name, rows, separator)


def _evenness(top: list[str], mark: str) -> int:
    """A separator stands on the header as well as on the rows; a decimal comma does not."""
    counts = [re.sub(r'"[^"]*"', "", line).count(mark) for line in top]
    return sum(min(count, 2) for count in counts) * (3 if mark != "," else 1)


def _sheets(source: Source) -> list[Table]:
    sheets, found = workbooks.sheets(source), []
    for sheet in sheets:
        place = source.name
        if len(sheets) > 1:
            place = tell("place-sheet", file=place, sheet=printable(sheet.name[:100]))
        table = Table(place, sheet.rows, of_workbook=sheet)
        if _holds_anything(table):
            found.append(table)
    if not found:
        raise unusable(source.name, tell("workbook-empty"))
    return found


def _holds_anything(table: Table) -> bool:
    try:
        return any(table.rows())
    except InputError:
        if table.hidden:  # it will not be read, so its faults do not matter
            return True
        raise


def _frame(table: Table) -> "pl.DataFrame":
    import polars as pl

    columns: list[list[str | None]] = []
    filled = 0
    for number, cells in table.rows():
        filled += len(cells) - cells.count("")
        if number * max(len(columns), len(cells)) > SPARE_CELLS + 10 * filled:
            raise unusable(at_cell(table.place, number, len(cells) - 1), tell("cell-far-off"))
        columns += [[] for _ in range(len(cells) - len(columns))]
        for index, cell in enumerate(cells):
            if isinstance(cell, Fault):
                raise unusable(at_cell(table.place, number, index), cause_of(cell))
            if cell:
                columns[index] += [None] * (number - 1 - len(columns[index]))
                columns[index].append(cell[:_LONGEST_IN_A_FRAME])
    height = max(map(len, columns))
    padded = (column + [None] * (height - len(column)) for column in columns)
    return pl.DataFrame([pl.Series(f"c{n}", each, pl.String) for n, each in enumerate(padded)])
