"""The lists of points and of readings in one file, as one list without repeats, in a sound order.

A list may be sorted any way, so all its rows have to be seen before the first is entered. They wait
in a temporary database, which keeps the memory flat however long the list is.
"""

import pickle
import sqlite3
from collections.abc import Iterator
from typing import Any, NamedTuple

from ....domain.commands import Command
from ....domain.metering.reading import Reading
from ....domain.values.names import canonical, serial_key
from ....domain.values.phrases import say
from ....locales import tell
from ...tables.problems import Problems, at_row
from ...tables.rows import Table
from ..names import title_of
from .rows.commands import TableCommands
from .rows.record import RowCounts

_NOT_CONTENT = {
    "command",
    "received",
    "id",
    "by",
    "note",
    "point",
    "party",
    "month",
    "from_",
    "until",
}
_SCHEMA = """
CREATE TABLE listed (
    point INTEGER, first INTEGER, last INTEGER, meter TEXT,
    is_reading INTEGER, turn INTEGER, list INTEGER, row INTEGER, commands BLOB
);
CREATE INDEX listed_once ON listed (point, first, last);
"""


class _List(NamedTuple):
    table: Table
    fields: frozenset[str]
    """Those that it has a column for."""
    repeats: RowCounts


class Lists:
    """A turn is the place among the file's histories at which a list is entered."""

    def __init__(self, problems: Problems) -> None:
        self._problems = problems
        self._lists: list[_List] = []
        self._points: dict[tuple[str, str], int] = {}  # parties are numbered among them
        self._rows = sqlite3.connect("")  # private, and gone once it is closed
        self._rows.executescript(_SCHEMA)

    def close(self) -> None:
        self._rows.close()

    def add(self, listed: TableCommands, turn: int) -> None:
        own = _List(listed.table, listed.columns.fields_given(), RowCounts())
        self._lists.append(own)
        for row, commands in listed:
            self._add(row, commands, turn)
        if repeats := own.repeats.count:
            self._problems.warnings.append(
                say("table-rows-repeated", file=own.table.place, count=repeats, name=own.repeats)
            )

    def _add(self, row: int, commands: list[Command], turn: int) -> None:
        subject, period, meter = commands[0], (0, 0), ""
        if isinstance(subject, Reading):
            first, last = subject.period()
            period, meter = (first.toordinal(), last.toordinal()), serial_key(subject.meter) or ""
        key = next(key for key in ("point", "party") if key in vars(subject))
        point = self._points.setdefault((key, canonical(vars(subject)[key])), len(self._points))
        # A reading that names no meter is of the whole point, so it meets every other.
        before = self._rows.execute(
            "SELECT rowid, list, row, commands FROM listed WHERE point = ? AND first = ? "
            "AND last = ? AND (meter IN (?4, '') OR ?4 = '') LIMIT 1",
            (point, *period, meter),
        ).fetchone()
        if before is None or self._says_more(row, commands, *before):
            self._rows.execute(
                "INSERT INTO listed VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (
                    point,
                    *period,
                    meter,
                    bool(period[0]),
                    turn,
                    len(self._lists) - 1,
                    row,
                    pickle.dumps(commands),
                ),
            )

    def _says_more(
        self, row: int, commands: list[Command], key: int, number: int, first_row: int, kept: bytes
    ) -> bool:
        """Whether a row replaces an earlier one, whose sheet lacks some of its columns."""
        own, other = self._lists[-1], self._lists[number]
        new, old = _content(commands), _content(pickle.loads(kept))
        differing = [name for name in old | new if new.get(name) != old.get(name)]
        only_new = [name for name in differing if name not in old and name not in other.fields]
        only_old = [name for name in differing if name not in new and name not in own.fields]
        if differing not in (only_new, only_old) or "meter" in differing:
            name = next((n for n in differing if n not in only_new + only_old), differing[0])
            place = _row(other.table, first_row, in_full=other is not own)
            shown = {"first": old.get(name, "–"), "second": new.get(name, "–")}
            self._problems.add(
                _row(own.table, row, in_full=True),
                tell("rows-disagree", other=place, name=title_of(name.rstrip("_")), **shown),
            )
            return False
        own.repeats.add(row)
        if only_new:
            self._rows.execute("DELETE FROM listed WHERE rowid = ?", (key,))
        return bool(only_new)

    def entries(self, turn: int) -> Iterator[tuple[Command, str, int]]:
        """Points first, then each point's readings by period. A reading waits for its point."""
        found = self._rows.execute(
            "SELECT list, row, commands FROM listed AS own WHERE ? = max(turn, coalesce("
            "(SELECT turn FROM listed WHERE point = own.point AND first = 0), 0)) "
            "ORDER BY is_reading, CASE WHEN is_reading THEN point END, first, last, list, row",
            (turn,),
        )
        for number, row, commands in found:
            for command in pickle.loads(commands):
                yield command, self._lists[number].table.place, row


def _content(commands: list[Command]) -> dict[str, Any]:
    return {
        name: value
        for command in commands
        for name, value in vars(command).items()
        if name not in _NOT_CONTENT and value != type(command).model_fields[name].default
    }


def _row(table: Table, row: int, *, in_full: bool) -> str:
    return at_row(table.place, row) if in_full else tell("word-row", row=row)
