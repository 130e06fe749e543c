"""What every kind of workbook gives, and the limits that they share."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ....domain.errors import KapacitaError
from ....locales import tell
from ..problems import at_cell, unusable

if TYPE_CHECKING:
    import polars as pl

MOST_SHEETS = 2000
MOST_COLUMNS = 700
MOST_ROWS = 2**20
MOST_CELLS = 50_000_000
MOST_HELD = 3_000_000
"""The cells of a workbook whose format has to be read whole."""

Rows = Iterator[tuple[int, list[str]]]
"""The rows that hold anything, each with its number, from 1."""


class Merged(NamedTuple):
    """One cell that spans several rows of a column."""

    column: int
    first: int
    last: int


@dataclass
class Worksheet:
    name: str
    hidden: bool
    rows: Callable[[], Rows]
    hidden_rows: set[int] = field(default_factory=set)
    """This, `hidden_columns` and `struck` are known as far as `rows` has been read."""
    hidden_columns: int = 0
    """A bit for each."""
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The row and the column of each filled cell that is struck through."""
    merged: Callable[[], Iterable[Merged]] = tuple
    quick_frame: "Callable[[], pl.DataFrame | None] | None" = None
    """All its cells at once, if that is faster than `rows` and loses nothing."""

    def hide_columns(self, first: int, last: int) -> None:
        if 0 <= first <= (last := min(last, MOST_COLUMNS)):
            self.hidden_columns |= (2 << last) - (1 << first)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """A damaged workbook can fail in any way, and a panic in Rust is not even an Exception."""
    try:
        yield
    except (KapacitaError, KeyboardInterrupt, GeneratorExit, SystemExit):
        raise
    except BaseException as error:
        cause = str(error).partition("\n")[0][:200] or type(error).__name__
        raise unusable(name, tell("workbook-broken", cause=cause)) from None


def put(cells: list[str], text: str, file: str, row: int, column: int) -> None:
    """Into a row that is as long as its last filled cell."""
    if column >= MOST_COLUMNS or row > MOST_ROWS:
        cause = tell("workbook-too-wide", columns=MOST_COLUMNS, rows=MOST_ROWS)
        raise unusable(at_cell(file, row, column), cause)
    if column < len(cells):
        cells[column] = text
    else:
        cells += [""] * (column - len(cells))
        cells.append(text)


class Budget:
    """Counts the cells that are held in memory."""

    def __init__(self, file: str) -> None:
        self._file, self._spent = file, 0

    def spend(self, cells: int) -> None:
        self._spent += cells
        if self._spent > MOST_HELD:
            raise unusable(self._file, tell("workbook-too-many-cells", most=MOST_HELD))

    def spend_on(self, row: list[str], times: int = 1) -> None:
        empty = row.count("")
        self.spend(times * (2 + len(row) - empty + empty // 8))
