"""History files: JSON Lines, CSV and workbooks."""

import json
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from ...application.command_handler import Submitted
from ...application.outcomes import Origin
from ...domain.errors import InputError
from ...domain.lifecycle import COMMANDS
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.customer import StartContract
from ...domain.phrases import say
from .fields import (
    FieldErrors,
    command_from,
    command_from_text,
    did_you_mean,
    fields_of,
    number_fields,
)
from .names import COLUMN_NAMED
from .problems import Problems, column_letter
from .source import Source
from .tables import Table, lines
from .values import Mark, decimal_mark, folded

MOST_COMMANDS = 10_000_000
HELP_SHEETS = {"help", "pomoc"}


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        keys = [key for key, _ in pairs]
        raise FieldErrors([(next(key for key in keys if keys.count(key) > 1), "is given twice")])
    return found


_JSON = json.JSONDecoder(parse_float=Decimal, parse_constant=str, object_pairs_hook=_no_repeats)


def _counted(place: str, number: int) -> None:
    if number > MOST_COMMANDS:
        raise InputError(f"{place}: more than the limit of {MOST_COMMANDS} rows")


def json_entries(source: Source, problems: Problems) -> Iterator[Submitted]:
    name = source.name
    for number, line in enumerate(lines(source), 1):
        _counted(name, number)
        if not (line := line.strip().lstrip("\ufeff")):
            continue
        try:
            given = _JSON.decode(line)
            if not isinstance(given, dict):
                raise FieldErrors([("", "each line must be one JSON object, in { }")])
            if given.get("format") == "kapacita-log":
                raise InputError(f"{name} is an export; `kapacita restore` reads it")
            command = command_from(given)
        except FieldErrors as error:
            for field, cause in error.causes:
                problems.add(f"{name}, line {number}" + (f", {field}" if field else ""), cause)
        except json.JSONDecodeError as error:
            problems.add(f"{name}, line {number}, column {error.colno}", f"not JSON: {error.msg}")
        except (RecursionError, ValueError, ArithmeticError):
            problems.add(f"{name}, line {number}", "nested too deeply, or a number out of range")
        else:
            yield command, Origin(name, number)


def history_header(table: Table) -> tuple[int, list[str]] | None:
    """The header row, if this is a history, a list of points or a list of readings."""
    for number, cells in table.top():
        names = {COLUMN_NAMED.get(folded(cell)) for cell in cells} - {None}
        master = {"point", "voltage"} <= names
        readings = {"point", "kwh"} <= names and (
            "month" in names or _periods(table, number, names)
        )
        if ("command" in names and len(names) > 1) or master or readings:
            return number, cells
    return None


def _periods(table: Table, header: int, names: set[str | None]) -> bool:
    """From and until are days in a list of readings, and times in a meter file."""
    rows = [cells for number, cells in table.top() if number > header]
    timed = any(":15" in cell or ":45" in cell for cells in rows for cell in cells)
    return {"from", "until"} <= names and not timed


def table_entries(
    table: Table, header: tuple[int, list[str]], mark: Mark | None, problems: Problems
) -> Iterator[Submitted]:
    header_row, titles = header
    names = [COLUMN_NAMED.get(folded(title)) for title in titles]

    def place(row: int, index: int | None) -> str:
        if index is None:
            return f"{table.place}, row {row}"
        title = f" ({titles[index]})" if index < len(titles) and titles[index] else ""
        return (
            f"{table.place}, row {row}, column {column_letter(index + table.first_column)}{title}"
        )

    for index, name in enumerate(names):
        if name and name in names[:index]:
            problems.add(place(header_row, index), f"a second column for {name}")
    numeric = number_fields()
    columns = [index for index, name in enumerate(names) if name in numeric]
    mark = mark or _mark_of(table, columns)
    unknown: set[int] = set()
    for row, cells in table.rows():
        _counted(table.place, row)
        if row <= header_row or cells == titles:
            continue
        given = {}
        for index, cell in enumerate(cells):
            if cell and index < len(names) and (name := names[index]):
                given[name] = cell
            elif cell and (index >= len(titles) or not titles[index]):
                problems.add(place(row, index), f"{cell!r} stands under no heading")
            elif cell and index not in unknown:
                unknown.add(index)
                if hint := did_you_mean(folded(titles[index]), COLUMN_NAMED, closeness=0.7):
                    problems.add(place(header_row, index), f"not a known column{hint}")
                else:
                    problems.warnings.append(
                        say("columns-skipped", file=table.place, name=titles[index])
                    )
        if (
            table.separator
            and len(cells) < len(titles)
            and "command" not in given
            and len(given) < 2
        ):
            problems.add(place(row, None), "too few fields for a command")
            continue
        as_text = table.separator or any(cells[n] in table.typed_as_text for n in columns)
        yield from _entries(given, names, mark if as_text else ".,", table, row, place, problems)


def _entries(
    given: dict[str, str],
    names: list[str | None],
    mark: Mark | None,
    table: Table,
    row: int,
    place: Callable[[int, int | None], str],
    problems: Problems,
) -> Iterator[Submitted]:
    for fields in [given] if "command" in names else _implied(given, names):
        try:
            command = command_from_text(fields, mark)
        except FieldErrors as error:
            for field, cause in error.causes:
                if field in names:
                    problems.add(place(row, names.index(field)), cause)
                else:
                    problems.add(place(row, None), f"{field} {cause}".strip())
        else:
            yield command, Origin(table.place, row)


def _implied(given: dict[str, str], names: list[str | None]) -> list[dict[str, str]]:
    """Without a command column, a row is a reading, or a point with its contract."""
    if "voltage" not in names:
        return [given | {"command": "reading"}]
    commercial = fields_of(StartContract).keys() - fields_of(Connect).keys()
    connect = {k: v for k, v in given.items() if k not in commercial} | {"command": "connect"}
    if not commercial & given.keys():
        return [connect]
    shared = fields_of(COMMANDS["start-contract"]).keys() - {"id"}
    return [
        connect,
        {k: v for k, v in given.items() if k in shared} | {"command": "start-contract"},
    ]


def _mark_of(table: Table, columns: list[int]) -> Mark | None:
    """In a sheet, only the numbers typed as text leave the mark open."""
    numbers = (
        cells[n] for _, cells in table.rows() for n in columns if n < len(cells) and cells[n]
    )
    if table.separator:
        return decimal_mark(numbers, table.usual_mark)
    return decimal_mark((n for n in numbers if n in table.typed_as_text or "," in n), ",")
