"""A table is a CSV file or one sheet of a workbook, as numbered rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from .cells import as_typed
from .problems import at_row, unusable
from .source import Source

if TYPE_CHECKING:
    import polars as pl

HEADER_WITHIN = 50
MOST_LINE = 2**16
Row = tuple[int, list[str]]
"""A row that holds anything, with its number, from 1."""


@dataclass
class Looks:
    """What a sheet shows beside its values. It is known once all the rows have been read."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The row and the column of each cell that is struck through."""
    comments: dict[int, dict[int, str]] = field(default_factory=dict)
    """The comments on cells, by row and column."""
    merged: dict[int, dict[int, int]] = field(default_factory=dict)
    """The last row of each merged cell, by its first row and its column."""


@dataclass(eq=False)
class Table:
    place: str
    read: Callable[[], Iterator[Row]]
    separator: str | None = None
    """A sheet has none."""
    sheet: str = ""
    hidden: bool = False
    looks: Looks = field(default_factory=Looks)
    as_frame: "Callable[[], pl.DataFrame | None]" = lambda: None
    """It gives all cells at once, if the sheet is large and none of them needs a closer look."""

    @cached_property
    def top(self) -> list[Row]:
        return list(islice(self.read(), HEADER_WITHIN))

    def rows(self) -> Iterator[Row]:
        return self.read() if self.separator else iter(self._held)

    @cached_property
    def _held(self) -> list[Row]:
        """A sheet lists its merged cells last, so it is read whole before any row is used."""
        return list(self.read())


def lines(source: Source) -> Iterator[str]:
    with io.TextIOWrapper(source.open(), encoding="utf-8", newline="\n") as file:
        try:
            for number, line in enumerate(iter(lambda: file.readline(MOST_LINE), ""), 1):
                if len(line) >= MOST_LINE:
                    raise unusable(at_row(source.name, number), "file-long-line", most=MOST_LINE)
                yield line
        except UnicodeError:
            raise unusable(source.name, "file-not-text", encoding="UTF-8") from None


def csv_table(source: Source) -> Table:
    top = list(islice(lines(source), HEADER_WITHIN))
    declared = re.fullmatch(r'"?sep=(.)"?\s*', top[0], re.IGNORECASE)
    separator = declared[1] if declared else max(";\t|,", key=lambda mark: _evenness(top, mark))

    def read() -> Iterator[Row]:
        reader = csv.reader(lines(source), delimiter=separator, strict=True, skipinitialspace=True)
        number = 1
        try:
            for cells in reader:
                if any(typed := list(map(as_typed, cells))):
                    yield number, typed
                number = reader.line_num + 1
        except csv.Error as error:
            raise unusable(at_row(source.name, number), "file-quoting", cause=str(error)) from None

    return Table(source.name, read, separator)


def _evenness(top: list[str], mark: str) -> int:
    """A separator stands on the header as well as on the rows; a decimal comma does not."""
    counts = [re.sub(r'"[^"]*"', "", line).count(mark) for line in top]
    return sum(min(count, 2) for count in counts) * (3 if mark != "," else 1)
