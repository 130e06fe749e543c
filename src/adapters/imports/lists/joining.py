"""The lists of one import, as one list without repeats, and each file's part in a sound order.

A list may be sorted any way, so all its rows have to be seen before the first is entered. They wait
in a temporary database, which keeps the memory flat however long the list is.
"""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from typing import Any

from ....application.requests.outcomes import Origin, Submitted
from ....domain.commands import Command
from ....domain.lifecycle.agreed_charge import AgreeCharge
from ....domain.metering.reading import Reading
from ....domain.values.names import canonical, likeness, serial_key
from ....locales import tell
from ...tables.problems import Problems, at_row
from ..names import title_of
from .commands import commands_of
from .kinds import IMPLIED
from .readings import StoredReadings, records_of
from .rows import ListRows

_NOT_CONTENT = {*Command.model_fields, "point", "party", "month", "from_"}
_SCHEMA = """
CREATE TABLE listed (
    kind INTEGER, name TEXT, first INTEGER, last INTEGER, which TEXT,
    list INTEGER, row INTEGER, entered BLOB
);
CREATE INDEX listed_once ON listed (name, kind, first, last);
"""
# A reading that names no meter is of the whole point, so it meets every other.
_ABOUT_THE_SAME = """SELECT rowid, list, entered FROM listed WHERE kind = ? AND name = ?
    AND first = ? AND last = ? AND (which IN (?5, '') OR ?5 = '') LIMIT 1"""
_IN_ORDER = """SELECT entered FROM listed WHERE list >= ?
    ORDER BY kind, CASE WHEN first THEN name END, first, last, list, row"""


class Lists:
    def __init__(self, problems: Problems, stored: StoredReadings) -> None:
        self._problems, self._stored, self._first_of_the_file = problems, stored, 0
        self._fields: list[set[str]] = []
        """Those that each list has a column for."""
        self._rows = sqlite3.connect("")  # private, and gone once it is closed
        self._rows.executescript(_SCHEMA)

    def close(self) -> None:
        self._rows.close()

    def add(self, lists: Iterable[ListRows]) -> None:
        """Take all the lists of one file."""
        for rows, records in records_of(lists, self._stored):
            fields = {role for column in rows.header.columns for role in column.heading.roles}
            fields |= {*rows.constants, *(["kwh_nt"] if "kwh" in fields else [])}
            self._fields.append(fields)
            for commands, origin in commands_of(rows, records):
                key = list(IMPLIED).index(rows.header.kind), *_subject(commands[0])
                before = self._rows.execute(_ABOUT_THE_SAME, key).fetchone()
                if before is None or self._says_more(commands, origin, *before):
                    row = *key, len(self._fields) - 1, origin.line, pickle.dumps((commands, origin))
                    self._rows.execute("INSERT INTO listed VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row)

    def _says_more(
        self, commands: list[Command], at: Origin, rowid: int, number: int, kept: bytes
    ) -> bool:
        """Tell whether a row replaces an earlier one, whose list lacks some of its columns."""
        own, other, (earlier, was_at) = self._fields[-1], self._fields[number], pickle.loads(kept)
        new, old = _content(commands), _content(earlier)
        differing = [name for name in old | new if new.get(name) != old.get(name)]
        only_new = [name for name in differing if name not in old and name not in other]
        only_old = [name for name in differing if name not in new and name not in own]
        place, row = at.file or "", at.line or 0
        if differing not in (only_new, only_old) or "meter" in differing:
            name = next((n for n in differing if n not in only_new + only_old), differing[0])
            there = tell("word-row", row=was_at.line) if other is own else at_row(*was_at[:2])
            shown = {"first": old.get(name, "–"), "second": new.get(name, "–")}
            cause = tell("rows-disagree", other=there, name=title_of(name.rstrip("_")), **shown)
            self._problems.add(at_row(place, row), cause)
            return False
        self._problems.count("table-rows-repeated", place, row)
        if only_new:
            self._rows.execute("DELETE FROM listed WHERE rowid = ?", (rowid,))
        return bool(only_new)

    def entries(self) -> Iterator[Submitted]:
        """Yield the file's points and parties, then each point's charges and readings by day."""
        first, self._first_of_the_file = self._first_of_the_file, len(self._fields)
        for (kept,) in self._rows.execute(_IN_ORDER, (first,)):
            commands, origin = pickle.loads(kept)
            yield from ((command, origin) for command in commands)


def _subject(command: Command) -> tuple[str, int, int, str]:
    """Return what a row is about: a name, a first and a last day, and a meter or a charge."""
    name = canonical(vars(command).get("point") or vars(command)["party"])
    if isinstance(command, Reading):
        first, last = command.period()
        return name, first.toordinal(), last.toordinal(), serial_key(command.meter) or ""
    if isinstance(command, AgreeCharge):
        return name, command.effective.toordinal(), command.once is not None, likeness(command.name)
    return name, 0, 0, ""


def _content(commands: list[Command]) -> dict[str, Any]:
    left_out = _NOT_CONTENT | ({"until"} if isinstance(commands[0], Reading) else set())
    return {
        name: value
        for command in commands
        for name, value in vars(command).items()
        if name not in left_out and value != type(command).model_fields[name].default
    }
