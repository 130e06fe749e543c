"""A table's records as commands."""

from collections.abc import Iterator
from typing import Any

from .....domain.commands import Command
from .....domain.lifecycle.connection import Connect
from .....domain.lifecycle.customer import StartContract
from .....domain.register import COMMANDS
from .....locales import made, tell
from ....tables.problems import Problems, quoted
from ....tables.rows import Table
from ....tables.values import Mark, folded
from ...fields import FieldErrors, command_from_text, fields_of
from ...names import HELPERS, VOLTAGE_NAMED, command_named, title_of
from ..layout.header import Header
from .reader import RowReader
from .readings import ReadingCells
from .record import ListedRow
from .totals import is_surely_a_total

_ASIDE = frozenset((*HELPERS, "meter", "contract", "connected"))
"""A history may note these beside a command that has no use for them."""


class TableCommands:
    def __init__(self, table: Table, header: Header, mark: Mark | None, problems: Problems) -> None:
        self.table, self._kind, self._problems = table, header.kind, problems
        self._reader = RowReader(table, header, mark, problems)
        self._readings = ReadingCells(self._reader)
        self.columns = self._reader.columns

    def __iter__(self) -> Iterator[tuple[int, list[Command]]]:
        """The commands of each row that has no error."""
        each = {
            "history": self._history,
            "points": self._points,
            "readings": self._list,
            "parties": self._parties,
        }
        for record, fields in each[self._kind]():
            commands = [self._command(record, given) for given in fields]
            if all(commands) and not record.faulty:
                yield record.row, [command for command in commands if command]

    def _history(self) -> Iterator[tuple[ListedRow, list[dict[str, Any]]]]:
        for record, _ in self._reader.records():
            given = record.given
            name = command_named().get(folded(given.get("command", "")), "")
            if name == "lodge-request":  # its other cells are those of the command that it names
                name = command_named().get(folded(given.get("request", "")), name)
            fields = fields_of(COMMANDS[name]) if name in COMMANDS else {}
            if "month" in fields:
                self._readings.with_period(record)
            if name == "reading":
                self._readings.of_history(record)
            for aside in (given.keys() & _ASIDE) - fields.keys():
                del given[aside]
            self._refuse_a_bare_mrk(record)
            yield record, [given]

    def _list(self) -> Iterator[tuple[ListedRow, list[dict[str, Any]]]]:
        for record in self._readings.of_list():
            yield record, [record.given | {"command": "reading"}]

    def _parties(self) -> Iterator[tuple[ListedRow, list[dict[str, Any]]]]:
        for record, _ in self._reader.records():
            yield record, [record.given | {"command": "register-party"}]

    def _points(self) -> Iterator[tuple[ListedRow, list[dict[str, Any]]]]:
        """A row is a point, with its contract if it says anything of one."""
        of_contract = fields_of(StartContract).keys() - {"id"}
        commercial = of_contract - fields_of(Connect).keys()
        for record, _ in self._reader.records():
            given = record.given
            self._refuse_a_bare_mrk(record)
            fields = [
                {k: v for k, v in given.items() if k not in commercial} | {"command": "connect"}
            ]
            if commercial & given.keys():
                contract = {k: v for k, v in given.items() if k in of_contract}
                fields.append(contract | {"command": "start-contract"})
            yield record, fields

    def _refuse_a_bare_mrk(self, record: ListedRow) -> None:
        """On NN, an MRK of 63 may be the breaker's amperes."""
        is_bare = "mrk_kw" in record.given and record.row == self._reader.quantities.bare_mrk_row
        if is_bare and VOLTAGE_NAMED.get(folded(record.given.get("voltage", ""))) == "NN":
            self._report(record, "mrk_kw", tell("unit-of-mrk-missing"))

    def _command(self, record: ListedRow, given: dict[str, Any]) -> Command | None:
        try:
            if self._kind == "points":
                _refuse_a_total(given.get("point", ""))
            return command_from_text(given, ".")
        except FieldErrors as error:
            for field, cause in error.causes:
                self._report(record, field, cause)
            return None

    def _report(self, record: ListedRow, field: str, cause: str) -> None:
        # With a field left out for its own error, a rule over all the fields says nothing new.
        if field in record.faulty or (not field and (record.faulty or self.columns.has_refused)):
            return
        index = record.columns.get(field, self.columns.index_of.get(field))
        if index is None and field:
            cause = made(str, tell("field-cause", name=title_of(field), cause=cause), like=cause)
        self._problems.add(self.columns.place(record.row, index), cause, field)
        record.faulty |= {field} - {""}


def _refuse_a_total(point: str) -> None:
    if is_surely_a_total(point):
        raise FieldErrors([("point", tell("name-is-a-total", text=quoted(point)))])
