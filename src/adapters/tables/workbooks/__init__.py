"""Workbooks as tables. A library reads each format, within the limits that are kept here."""

import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from itertools import islice

from ....domain.errors import KapacitaError
from ....locales import tell
from ..problems import at_row, printable, unusable
from ..source import Source
from ..table import Table

MOST_SHEETS = 2000
MOST_COLUMNS = 700
MOST_ROWS = 2**20
SPARE_CELLS = 2_000_000
"""So many empty cells cost little when a sheet is laid out, however few are filled."""
MOST_IN_A_SHEET = 30_000_000  # elements of XML
MOST_IN_ANOTHER_PART = 7_000_000


def sheets(source: Source) -> list[Table]:
    """Return those that hold anything. A hidden one is not looked into."""
    with reading(source.name):
        found = list(islice(_sheets(source), MOST_SHEETS + 1))
    if len(found) > MOST_SHEETS:
        raise unusable(source.name, "workbook-too-many-sheets", most=MOST_SHEETS)
    for table in found if len(found) > 1 else ():
        table.place = tell("place-sheet", file=source.name, sheet=printable(table.sheet[:100]))
    if not (filled := [table for table in found if table.hidden or table.top]):
        raise unusable(source.name, "workbook-empty")
    return filled


def _sheets(source: Source) -> Iterator[Table]:
    """Each library takes long to import, and most commands need none of them."""
    kind = "xls"
    if source.open().read(2) == b"PK":
        archive = zipfile.ZipFile(source.open())
        if "xl/workbook.bin" in archive.namelist():
            raise unusable(source.name, "workbook-binary")
        _refuse_vast_parts(archive, source.name)
        kind = "ods" if "mimetype" in archive.namelist() else "xlsx"
    yield from import_module(f".{kind}", __name__).sheets(source)


@contextmanager
def reading(file: str) -> Iterator[None]:
    """A damaged workbook can fail in any way, and a panic in Rust is not even an Exception."""
    try:
        yield
    except (KapacitaError, KeyboardInterrupt, GeneratorExit, SystemExit):
        raise
    except BaseException as error:
        cause = str(error).partition("\n")[0][:200] or type(error).__name__
        raise unusable(file, "workbook-broken", cause=cause) from None


def _refuse_vast_parts(archive: zipfile.ZipFile, file: str) -> None:
    """Counting a part's tags takes a moment, where parsing them would take minutes."""
    for part in archive.infolist():
        most = MOST_IN_A_SHEET if "worksheets/" in part.filename else MOST_IN_ANOTHER_PART
        if part.file_size > len("<c/>") * most:
            with archive.open(part) as content:
                blocks = iter(partial(content.read, 2**22), b"")
                if sum(block.count(b"<") - block.count(b"</") for block in blocks) > most:
                    raise unusable(file, "workbook-too-many-elements", most=most)


class CellBudget:
    """It lays out a workbook's rows, and counts the cells that they take."""

    def __init__(self, file: str, most: int) -> None:
        self._file, self._most, self._spent = file, most, 0

    def row(self, number: int, cells: Mapping[int, str], times: int = 1) -> list[str]:
        """Return a row that is as long as its last filled cell, from those cells by column."""
        last, lowest = max(cells), number + times - 1
        if last >= MOST_COLUMNS or lowest > MOST_ROWS:
            place = at_row(self._file, lowest, last)
            raise unusable(place, "workbook-too-wide", columns=MOST_COLUMNS, rows=MOST_ROWS)
        self._spent += times * (len(cells) + 1 + last // 8)  # an empty cell takes less room
        if self._spent > self._most:
            raise unusable(self._file, "workbook-too-many-cells", most=self._most)
        return [cells.get(column, "") for column in range(last + 1)]
