"""A file of commands: a history, or lists of points and of readings."""

import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import zip_longest

from ...application.requests.outcomes import Origin, Submitted
from ...domain.values.phrases import Phrase, say
from ...locales import tell
from ..tables.identifiers import Spellings, names_in
from ..tables.problems import Problems, at_row, printable, unusable
from ..tables.rows import Table
from ..tables.source import Source
from ..tables.values import Mark, folded
from .json_lines import JsonLines
from .lists.joining import Lists
from .lists.layout.header import Header, header_of
from .lists.layout.headings import ANY_QUANTITY, OF_A_READING, heading, is_harmless
from .lists.layout.title import Title
from .lists.rows.commands import TableCommands
from .names import STAND_INS

MOST_COMMANDS = 10_000_000
_HELP_SHEETS = {"help", "pomoc"}
_A_COPY = re.compile(r" ?\(\d+\)$|_\d$|[ _-]*(k[oó]pi[ae]|copy( of)?)[ _-]*", re.IGNORECASE)
_ROWS_OF_A_COPY = 3
_POINTS = {folded(title) for title in STAND_INS["point"].split(",")}


class CommandFile:
    def __init__(self, source: Source, found: list[Table]) -> None:
        self._source = source
        headers = [(table, None if table.hidden else header_of(table)) for table in found]
        self._tables = [(table, header) for table, header in headers if header]
        # Beside proper lists, a sheet of months that does not say what it holds is an overview.
        self._tables = [each for each in self._tables if not each[1].is_vague] or self._tables
        of_others = {id(table) for table, header in self._tables if header.is_of_another_medium}
        self._tables = [
            each for each in self._tables if id(each[0]) not in of_others
        ] or self._tables
        read = {id(table) for table, _ in self._tables}
        self._skipped = [table for table in found if id(table) not in read | of_others]
        self.warnings: list[Phrase] = [
            say(
                "table-other-medium" if id(table) in of_others else "sheet-skipped",
                file=table.place,
            )
            for table in found
            if id(table) not in read and folded(table.sheet) not in _HELP_SHEETS
        ]

    def __bool__(self) -> bool:
        """False for any other file, such as one of quarter-hours."""
        return self._source.kind == "json" or bool(self._tables)

    def refuse_if_too_long(self) -> None:
        """Counting the lines takes seconds, where reading them would take many minutes."""
        path, count, block = self._source.path, 0, b""
        if self._source.kind == "excel" or path.stat().st_size <= MOST_COMMANDS:
            return
        with path.open("rb") as file:
            while count <= MOST_COMMANDS and (more := file.read(2**22)):
                count, block = count + more.count(b"\n"), more
        if count + (not block.endswith(b"\n")) > MOST_COMMANDS:
            raise unusable(self._source.name, tell("file-too-many-rows", most=MOST_COMMANDS))

    def entries(self, mark: Mark | None, problems: Problems) -> Iterator[Submitted]:
        found: Iterable[Submitted] = self._of_tables(mark, problems)
        if self._source.kind == "json":
            found = JsonLines(self._source, problems).entries()
        spellings = Spellings()
        for command, origin in found:
            spellings.note(names_in(command), origin)
            yield command, origin
        problems.warnings += spellings.warnings

    def _of_tables(self, mark: Mark | None, problems: Problems) -> Iterator[Submitted]:
        histories: list[tuple[Table, Header]] = []
        for table in self._skipped:
            if row := _header_of_figures(table):
                problems.add(at_row(table.place, row), tell("sheet-of-figures"))
        with closing(Lists(problems)) as lists:
            for table, header in self._tables:
                if header.kind != "history":
                    lists.add(TableCommands(table, header, mark, problems), turn=len(histories))
                elif not any(_is_a_copy(table, header, *each, problems) for each in histories):
                    histories.append((table, header))
            for turn in range(len(histories) + 1):
                for command, place, row in lists.entries(turn):
                    yield command, Origin(place, row, listed=True)
                for table, header in histories[turn : turn + 1]:
                    for row, commands in TableCommands(table, header, mark, problems):
                        yield commands[0], Origin(table.place, row)


def _header_of_figures(table: Table) -> int | None:
    """Return the row that heads points with their energy or their changes, on a visible sheet."""
    if table.hidden or folded(table.sheet) in _HELP_SHEETS:
        return None
    top = table.top()
    for at, (row, cells) in enumerate(top):
        has_points = any(heading(cell).name == "point" or folded(cell) in _POINTS for cell in cells)
        bearing = [index for index, cell in enumerate(cells) if _heads_figures(cell)]
        below = (each[n] for _, each in top[at + 1 :] for n in bearing if n < len(each))
        if has_points and any(re.match(r"\d", cell) for cell in below):
            return None if Title(top[:at], table.sheet).is_of_another_medium else row
    return None


def _heads_figures(title: str) -> bool:
    said = heading(title)
    if said.name and said.fields != ANY_QUANTITY:
        return said.name in (*OF_A_READING, "effective")
    return any(unit.measures in ("Wh", "varh") for unit in said.units) and not is_harmless(title)


def _is_a_copy(table: Table, header: Header, other: Table, its: Header, problems: Problems) -> bool:
    """A copied sheet of a history would enter its commands again, and undo those after them."""
    own, earlier = header.sample[:_ROWS_OF_A_COPY], its.sample[:_ROWS_OF_A_COPY]
    if not own or [c.title for c in header.columns] != [c.title for c in its.columns]:
        return False
    if own == earlier and _are_alike(table, other):
        problems.warnings.append(
            say("table-sheet-copied", file=table.place, name=printable(other.sheet))
        )
        return True
    named_so = _A_COPY.sub("", table.sheet).strip() == _A_COPY.sub("", other.sheet).strip()
    if (own == earlier and len(own) == _ROWS_OF_A_COPY) or (named_so and own[0] == earlier[0]):
        problems.add(table.place, tell("sheet-copied", sheet=other.sheet))
        return True
    return False


def _are_alike(one: Table, other: Table) -> bool:
    return all(a == b for a, b in zip_longest(one.rows(), other.rows()))
