"""A table's records as commands."""

from collections.abc import Iterable, Iterator
from typing import Any

from ....application.requests.outcomes import Origin
from ....domain.commands import Command
from ....domain.register import COMMANDS
from ....locales import made, tell
from ...tables.body import Record
from ...tables.problems import quoted
from ...tables.totals import is_surely_a_total
from ..fields import FieldErrors, command_from_text, fields_of
from ..names import choice_named, command_meant, title_of
from .columns import HELPERS, OF_THE_CONTRACT
from .kinds import IMPLIED
from .readings import Readings
from .rows import ListRows

_ASIDE = {*HELPERS, "meter", "contract", "connected"} - {"year"}
"""A history may note these beside a command that has no use for them."""
Entered = tuple[list[Command], Origin]
"""What one row enters."""


def commands_of(rows: ListRows, records: Iterable[Record]) -> Iterator[Entered]:
    """Yield those of each row that has no error."""
    kind, place, readings = rows.header.kind, rows.header.table.place, Readings(rows)
    for record in records:
        name = IMPLIED[kind][0] if kind in IMPLIED else _of_a_history(rows, readings, record)
        given, described = record.given, dict[str, Any]()
        if name in ("reading", "agree-charge"):
            foreign = (role for role in OF_THE_CONTRACT if role not in fields_of(COMMANDS[name]))
            described = {role: given.pop(role) for role in foreign if role in given}
            if term := described.get("rk_type"):
                described["rk_type"] = choice_named("rk_type", term) or term
        each = _of_a_point(rows, record) if kind == "points" else [{"command": name} | given]
        commands = [command_of(rows, record, fields) for fields in each]
        if all(commands) and not record.faulty:
            origin = Origin(place, record.row, kind in IMPLIED, described=tuple(described.items()))
            yield list(filter(None, commands)), origin


def _of_a_history(rows: ListRows, readings: Readings, record: Record) -> str:
    """Make the record fit its command, and return that one's name."""
    given = record.given
    name = command_meant(given.get("command", ""), given.get("request", ""))
    fields = fields_of(COMMANDS[name]) if name in COMMANDS else {}
    if "month" in fields:
        rows.with_period(record)
    if name == "reading":
        readings.of_history(record)
    for aside in (given.keys() & _ASIDE) - fields.keys():
        del given[aside]
    return name


def _of_a_point(rows: ListRows, record: Record) -> list[dict[str, Any]]:
    """A row is a point, with its contract if it says anything of one."""
    given = record.given
    if is_surely_a_total(given.get("point", "")):
        rows.fault(record, "point", tell("name-is-a-total", text=quoted(given["point"])))
    of_contract = fields_of(COMMANDS["start-contract"]).keys() - {"id"}
    commercial = of_contract - fields_of(COMMANDS["connect"]).keys()
    connection = {k: v for k, v in given.items() if k not in commercial} | {"command": "connect"}
    contract = {k: v for k, v in given.items() if k in of_contract} | {"command": "start-contract"}
    return [connection, contract] if commercial & given.keys() else [connection]


def command_of(rows: ListRows, record: Record, given: dict[str, Any]) -> Command | None:
    try:
        return command_from_text(given, ".")
    except FieldErrors as error:
        # With a field left out for its own error, a rule over all the fields says nothing new.
        is_incomplete = record.faulty or rows.header.has_refused or rows.unread.open
        for field, cause in error.causes:
            has_a_column = field in record.columns or field in rows.index_of
            if field and not has_a_column:
                named = tell("field-cause", name=title_of(field), cause=cause)
                cause = made(str, named, like=cause)
            if field not in record.faulty and (field or not is_incomplete):
                rows.fault(record, field, cause)
        return None
