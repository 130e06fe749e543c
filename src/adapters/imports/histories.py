"""A file of commands: which of its tables are read, and in which order their rows are entered."""

from collections.abc import Iterable, Iterator
from itertools import chain, zip_longest

from more_itertools import map_reduce, nth, partition, peekable

from ...application.requests.outcomes import Submitted
from ...domain.commands import Command, DatedCommand
from ...domain.lifecycle.adoption import AdoptRulebook
from ...domain.lifecycle.agreed_charge import AgreeCharge
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.customer import StartContract
from ...domain.metering.reading import Reading
from ...domain.values.names import canonical
from ...locales import tell
from ..tables.files import TableFile
from ..tables.header import Header, candidates
from ..tables.identifiers import watching_names
from ..tables.problems import Problems, printable, unusable
from ..tables.source import lines
from ..tables.vocabulary import means, mentions, pattern, spelt
from .json_lines import json_lines
from .lists.commands import commands_of
from .lists.headings import OF_A_READING, heading
from .lists.joining import Lists
from .lists.kinds import header_of, is_of_another_medium, is_vague
from .lists.rows import ListRows

MOST_COMMANDS = 10_000_000
_ROWS_OF_A_COPY = 3


def commands_in(file: TableFile, lists: Lists, problems: Problems) -> Iterator[Submitted] | None:
    """Return None for any other file, such as one of quarter-hours."""
    source = file.source
    found = [header for table in file.tables if (header := header_of(table, file.options))]
    if not found and source.kind != "json":
        return None
    # Counting the lines takes seconds, where reading them would take many minutes.
    may_be_long = source.kind != "excel" and source.path.stat().st_size > MOST_COMMANDS
    if may_be_long and nth(lines(source), MOST_COMMANDS) is not None:
        raise unusable(source.name, "file-too-many-rows", most=MOST_COMMANDS)
    headers = _to_read(file, found, problems)
    read = _of_tables(headers, lists, problems) if found else json_lines(source, problems)
    return watching_names(read, problems)


def _to_read(file: TableFile, found: list[Header], problems: Problems) -> list[Header]:
    """Return the headers of the sheets that count, and judge the other sheets."""
    # Beside proper lists, a sheet of months that does not say what it holds is an overview.
    found = [header for header in found if not is_vague(header)] or found
    headers = [header for header in found if not is_of_another_medium(header)] or found
    others = (table for table in file.tables if not any(table is its.table for its in headers))
    for table in others:
        possible = candidates(table, heading, file.options, file.options.named_columns())
        if any(table is its.table for its in found):
            problems.warn("table-other-medium", file=table.place)
        elif means("help_sheet", table.sheet):
            continue
        elif header := next(filter(_has_figures, possible), None):
            problems.add(header.place(), tell("sheet-of-figures"))
        else:
            problems.warn("sheet-skipped", file=table.place)
    return headers


def _of_tables(headers: list[Header], lists: Lists, problems: Problems) -> Iterator[Submitted]:
    lists.add(ListRows(header, problems) for header in headers if header.kind != "history")
    histories: list[Header] = []
    for header in (each for each in headers if each.kind == "history"):
        if not any(_is_a_copy(header, other, problems) for other in histories):
            histories.append(header)
    tables = (ListRows(header, problems) for header in histories)
    rows = (commands_of(table, table.records()) for table in tables)
    history = ((commands[0], origin) for commands, origin in chain.from_iterable(rows))
    listed = peekable(lists.entries())
    yield from _in_order(history, listed) if histories and listed else chain(listed, history)


def _in_order(history: Iterable[Submitted], lists: Iterable[Submitted]) -> list[Submitted]:
    """Rulebooks come first, then points and parties, and then the history with the other lists.

    A listed reading or charge waits only for those rows of the history that it rests on.
    """
    rows, adoptions = partition(lambda each: isinstance(each[0], AdoptRulebook), history)
    placed = list(enumerate(rows, 1))
    changes = [(n, command) for n, (command, _) in placed if isinstance(command, DatedCommand)]
    of_points = map_reduce(changes, lambda each: canonical(each[1].point))
    for listed in lists:
        own = of_points.get(canonical(getattr(listed[0], "point", "")), ())
        after = max((n for n, change in own if _rests_on(listed[0], change)), default=0)
        placed.append((after, listed))
    return [*adoptions, *(entry for _, entry in sorted(placed, key=lambda each: each[0]))]


def _rests_on(listed: Command, change: DatedCommand) -> bool:
    if isinstance(listed, Reading):
        is_a_start = isinstance(change, Connect | StartContract)
        return is_a_start and change.effective <= listed.period()[1]
    return isinstance(listed, AgreeCharge) and change.effective <= listed.effective


def _has_figures(header: Header) -> bool:
    """Tell whether it heads points with their energy or their changes."""
    bearing = (
        column
        for column in header.columns
        if (column.role in (*OF_A_READING, "effective") and len(column.heading.roles) == 1)
        or (any(unit.is_energy for unit in column.units) and not mentions("aside", column.title))
    )
    has_figures = any(cell[0].isdecimal() for c in bearing for cell in header.cells_under(c))
    return "point" in header.roles and has_figures and not header.title.is_of_another_medium


def _is_a_copy(header: Header, other: Header, problems: Problems) -> bool:
    """A copied sheet of a history would enter its commands again, and undo those after them."""
    own, earlier = header.sample[:_ROWS_OF_A_COPY], other.sample[:_ROWS_OF_A_COPY]
    if not own or [c.title for c in header.columns] != [c.title for c in other.columns]:
        return False
    table, sheet = header.table, printable(other.table.sheet)
    if all(a == b for a, b in zip_longest(table.rows(), other.table.rows())):
        problems.warn("table-sheet-copied", file=table.place, name=sheet)
        return True
    names = {pattern("copy").sub("", spelt(each)).strip() for each in (table.sheet, sheet)}
    begins_alike = own == earlier and len(own) == _ROWS_OF_A_COPY
    if begins_alike or (len(names) == 1 and own[:1] == earlier[:1]):
        problems.add(table.place, tell("sheet-copied", sheet=sheet))
        return True
    return False
