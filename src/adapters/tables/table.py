"""A table is a CSV file or one sheet of a workbook, as numbered rows of cells.

A cell is its text. What a workbook knows beyond the text, a subclass of `str` carries.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, NamedTuple

from ...domain.values.quantities import ARITHMETIC
from ...locales import tell

HEADER_WITHIN = 50
Row = tuple[int, list[str]]
"""A row that holds anything, with its number, from 1."""
EXACT_DIGITS = 15
"""A spreadsheet keeps no more of a number."""

_DECIMALS = Decimal("1e-9")  # beyond these, a sheet's arithmetic leaves only noise
_ERROR = re.compile(r"#([^\W\d][\w/ ]*[!?]|N/A|NEDOSTUPN\w+|NEN\w+|#{2,})|Err:\d+")
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|(\[[^\]]*\]|[_*].)|(general|.)', re.I)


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
    as_frame: Callable[[], Any] = lambda: None
    """It gives all cells as a polars frame, if the sheet is large and none needs a closer look."""

    @cached_property
    def top(self) -> list[Row]:
        return list(islice(self.read(), HEADER_WITHIN))

    def rows(self) -> Iterator[Row]:
        return self.read() if self.separator else iter(self._held)

    @cached_property
    def _held(self) -> list[Row]:
        """A sheet lists its merged cells last, so it is read whole before any row is used."""
        return list(self.read())


class Format(NamedTuple):
    """What a cell's number format says about its value."""

    is_date: bool = False
    label: str = ""
    """The text that is shown beside the number, such as a unit."""
    thousands: int = 0
    """How many times the number is divided by 1,000 before it is shown."""
    percent: bool = False
    width: int = 0
    """Zeros are shown before the number, up to so many digits."""


class Number(str):
    """Held as a number, so its point is surely a decimal point."""

    __slots__ = ("shown_as",)
    shown_as: Format


class Moment(str):
    """Held as a date or a time."""

    __slots__ = ()


class Fault(str):
    """An error such as #DIV/0!, or a formula that was never computed."""

    __slots__ = ()


UNCOMPUTED = Fault("=")


def refuse_an_error(cell: str) -> None:
    """In a CSV file, a spreadsheet's error is only a text."""
    if cell is UNCOMPUTED:
        raise ValueError(tell("cell-uncomputed"))
    if isinstance(cell, Fault) or (cell[:1] in ("#", "E") and _ERROR.fullmatch(cell)):
        raise ValueError(tell("cell-error", text=cell[:30]))


def as_typed(cell: str) -> str:
    """An export writes ="0012", so that a spreadsheet keeps the zeros."""
    cell = cell.strip()
    return cell[2:-1].strip() if cell.startswith('="') and cell.endswith('"') else cell


@lru_cache(maxsize=1024)
def format_of(code: str) -> Format:
    """From a code such as `#,##0.0 "MWh"`. Its first section is that of positive numbers."""
    label, pattern = "", ""
    for quoted, escaped, currency, ignored, bare in _TOKEN.findall(code[:255]):
        if bare == ";":
            break
        label += quoted + escaped + currency + (bare if bare in ("€", "$") else "")
        pattern += "h" if re.fullmatch(r"\[(h+|m+|s+)\]", ignored, re.I) else bare
    pattern = re.sub("general", "#", pattern, flags=re.I).strip()
    if re.search("[dmyhs]", pattern, re.I) and not re.search("[1-9#]|^0", pattern):
        return Format(is_date=True)
    label += "".join(re.findall(r"[A-DF-Za-df-z]", pattern))  # some programs quote no text
    scaled = re.search(r"[0#?](,+)(?![,0#?])", pattern)
    thousands = len(scaled[1]) if scaled else 0
    width = len(pattern) if re.fullmatch("0+", pattern) else 0
    return Format(label=label.strip(), thousands=thousands, percent="%" in pattern, width=width)


def number_cell(value: float, shown_as: Format, *, from_1904: bool = False) -> str:
    if shown_as.is_date and 0 <= value < 2_900_000:
        return _moment(value, from_1904)
    text = f"{value:.{EXACT_DIGITS}g}"
    if "n" in text or abs(value) >= 1e30:  # nan, inf, or more than any quantity
        return Fault("#NUM!")
    if "e" in text or len(text.partition(".")[2]) > 9:
        text = f"{ARITHMETIC.quantize(Decimal(text), _DECIMALS):f}".rstrip("0").rstrip(".")
    cell = Number(text)
    cell.shown_as = shown_as
    return cell


def _moment(serial: float, from_1904: bool) -> Moment:
    # Excel counts a 29 February 1900 that never was, so its first days lie one later.
    start = datetime(1899, 12, 31 if serial < 60 else 30)
    if from_1904 and serial > 1:
        start = datetime(1904, 1, 1)
    return Moment(start + timedelta(seconds=round(serial * 86400)))
