"""Finding a table's header: its rows of headings and of units, and the role of each column."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from ...application.requests.outcomes import TableRead
from ...domain.errors import InputError
from .headings import LOOSE, NAMED, Heading, Headings, Title, without_suffix
from .options import FileOptions
from .problems import Problems, at_row, column_letter, quoted, unusable
from .table import Number, Row, Table
from .units import UNIT_OF, Unit, unit_named
from .values import is_nothing
from .vocabulary import folded

_KEYS = ("point", "command", "party")
UNKNOWN = Heading()
Named = Sequence[tuple[str, str]]
"""Roles, each with the heading that a user has given it to."""


@dataclass(eq=False)
class Column:
    index: int
    title: str
    said: Heading = UNKNOWN
    """What its title says."""
    heading: Heading = UNKNOWN
    """What it is read as."""
    named: str = ""
    """The role that the user has given it."""
    is_ignored: bool = False
    is_aside: bool = False
    """It is not read, and is known to bear on no amount."""
    noted: list[str] = field(default_factory=list)
    """What the rows of units say under its heading."""

    @property
    def role(self) -> str:
        return self.heading.role

    @property
    def units(self) -> list[Unit]:
        noted = filter(None, map(unit_named, self.noted))
        return list(dict.fromkeys([*self.heading.units, *noted]))

    def read_as(self, *roles: str) -> None:
        self.heading = self.heading._replace(roles=roles)

    def leave_unread(self) -> None:
        self.heading = Heading(units=self.heading.units)


@dataclass(eq=False)
class Header:
    table: Table
    options: FileOptions
    headings: Headings
    row: int
    rows: list[Row]
    """All that it takes up."""
    columns: list[Column]
    title: Title
    sample: list[list[str]]
    """The first rows below it."""
    kind: str = ""
    offered: Sequence[str] = ()
    """The roles that a user may give to a column of its kind of table."""
    summed: Collection[str] = ()
    """The roles whose figures add up from row to row."""
    has_refused: bool = False
    """Whether a column was refused, so that its rows lack what it holds."""

    @property
    def roles(self) -> set[str]:
        return {column.role for column in self.columns if not column.heading.month} - {""}

    @property
    def of_months(self) -> list[Column]:
        return [column for column in self.columns if column.heading.month]

    @property
    def unknown(self) -> list[Column]:
        return [column for column in self.having("") if not column.is_ignored]

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    @property
    def of_figures(self) -> list[int]:
        """The indexes of the columns whose figures add up."""
        return [column.index for column in self.having(*self.summed)]

    def column(self, index: int) -> Column:
        """A row may be longer than its header."""
        if index < len(self.columns):
            return self.columns[index]
        return Column(index, "", is_ignored=column_letter(index) in self.options.ignore_column)

    def cells_under(self, column: Column) -> list[str]:
        """Return the first cells of a column that hold anything."""
        cells = (row[column.index] for row in self.sample if column.index < len(row))
        return [cell for cell in cells if not is_nothing(cell)]

    def place(self, row: int | None = None, index: int | None = None) -> str:
        title = "" if index is None else self.column(index).title
        return at_row(self.table.place, self.row if row is None else row, index, title)

    def error(self, key: str, row: int | None = None, /, **values: object) -> InputError:
        """Return an error about the table, or one of its rows, after which it is not read on."""
        return unusable(self.table.place if row is None else self.place(row), key, **values)

    def settle(self, kind: str, offered: Sequence[str], others: Collection[str] = ()) -> None:
        """Leave a role only to the surest columns, and only one of `offered` or `others`."""
        self.kind, self.offered = kind, offered
        known, titled = {*offered, *others}, self.title.labelled.keys() & {"point", "month"}
        for column in self.columns:
            if column.named and column.named not in known:
                said = {"name": quoted(column.named), "roles": ", ".join(offered)}
                raise unusable(self.place(index=column.index), "column-no-such-role", **said)
            own = column.heading
            rivals = (each.heading for each in self.having(column.role))
            is_outranked = any(its.rank < own.rank and its.period == own.period for its in rivals)
            if is_outranked or (own.rank >= LOOSE and own.role in titled) or own.role not in known:
                column.leave_unread()

    def report(self, problems: Problems) -> None:
        """Note how the table is read, for a preview and for a layout that is to be saved."""
        headings = tuple(map(str, dict(self.rows)[self.row]))
        columns = tuple((str(c.title), c.named or c.role or None) for c in self.columns if c.title)
        place, options = str(self.table.place), self.options.of_a_layout()
        problems.tables.append(TableRead(place, self.kind, headings, columns, options))

    def body(self) -> Iterator[Row]:
        """Yield the rows below it, as wide as it is, with a merged cell's text in all its rows.

        A merged figure is not repeated. Rows that only repeat the header are left out.
        """
        repeated, width = [list(filter(None, cells)) for _, cells in self.rows], len(self.columns)
        running: dict[int, tuple[int, str]] = {}
        for row, cells in self.table.rows():
            if row <= self.rows[-1][0] or list(filter(None, cells)) in repeated:
                continue
            cells = cells + [""] * (width - len(cells))
            for index, (last, text) in running.items():
                cells[index] = text if row <= last else cells[index]
            for index, last in self.table.looks.merged.get(row, {}).items():
                if index < width and self.columns[index].role not in self.summed:
                    running[index] = last, cells[index]
            yield row, cells


def candidates(
    table: Table, headings: Headings, options: FileOptions, named: Named
) -> Iterator[Header]:
    """Yield each of the first rows that may be the header."""
    top = [] if table.hidden else table.top
    for at, (_, cells) in enumerate(top):
        is_known = any(headings(cell).roles for cell in cells if not isinstance(cell, Number))
        if is_known or any(columns_called(name, cells) for _, name in named):
            for end in (at + 1, at) if _continues(top, at, headings) else (at,):
                yield header_at(table, end, headings, options, named)


def header_at(
    table: Table, at: int, headings: Headings, options: FileOptions, named: Named
) -> Header:
    top = table.top
    row, cells = top[at]
    upper = top[at - 1][1] if at and top[at - 1][0] == row - 1 else []
    titles, unused = _joined(upper, cells, headings)
    columns = [Column(n, title, headings(title), headings(title)) for n, title in enumerate(titles)]
    for role, name in (*(("", name) for name in options.ignore_column), *named):
        for index in columns_called(name, titles) or columns_called(name, cells):
            column, units = columns[index], columns[index].said.units
            column.named, column.is_ignored = role, not role
            column.heading = Heading((role,), units, NAMED) if role else Heading(units=units)
    above = [*top[: at - 1], (row - 1, unused)] if upper else top[:at]
    rows, below = top[at - (upper != unused) : at + 1], top[at + 1 :]
    while below and _holds_units(below[0][1], columns):
        rows.append(below.pop(0))
        for column, cell in zip(columns, rows[-1][1], strict=False):
            column.noted += [cell] if cell else []
    title, sample = Title(above, headings, table.sheet), [cells for _, cells in below]
    return Header(table, options, headings, row, rows, columns, title, sample)


def columns_called(name: str, titles: Sequence[str]) -> list[int]:
    """Of two with one heading, "kW#2" is the second. One with no heading goes by its letter."""

    def loosely(text: str) -> tuple[str, list[str]]:
        return folded(without_suffix(text)), re.findall(r"[+−]|(?<!\w)-(?=\w)|(?<=\w)-(?!\w)", text)

    if found := [n for n, title in enumerate(titles) if name in (title, without_suffix(title))]:
        return found
    if numbered := re.fullmatch(r"(.+)#([1-9]\d?)", name):
        return columns_called(numbered[1].strip(), titles)[int(numbered[2]) - 1 :][:1]
    alike = [n for n, title in enumerate(titles) if title and loosely(title) == loosely(name)]
    return alike or [n for n, title in enumerate(titles) if not title and column_letter(n) == name]


def _continues(top: list[Row], at: int, headings: Headings) -> bool:
    """Tell whether the next row holds headings too, such as "VT" and "NT" under "Spotreba"."""
    if at + 1 == len(top) or top[at + 1][0] != top[at][0] + 1:
        return False
    pairs = list(zip_longest(top[at][1], top[at + 1][1], fillvalue=""))
    if any(lower and headings(upper).role in _KEYS for upper, lower in pairs):
        return False
    named = [headings(lower).roles for _, lower in pairs if lower and not unit_named(lower)]
    return 2 * sum(map(bool, named)) > len(named)


def _joined(upper: list[str], lower: list[str], headings: Headings) -> tuple[list[str], list[str]]:
    """Return the headings that two rows make together, and what is left of the upper row."""
    titles, unused, spanning = [], list(upper), ""
    filled = list(filter(None, upper))
    label = filled[0] if len(filled) == 2 else ""
    if label.endswith(":") or headings(label).role in ("unit", "quantity"):
        return lower, unused  # a label and its value are the title's
    has_period = any(headings(cell).role in ("month", "from") for cell in (*lower, *upper[1:]))
    unpaired = (above for above, own in zip_longest(upper, lower) if above and not own)
    is_header = any(headings(above).role in _KEYS for above in unpaired)
    for index, (above, own) in enumerate(zip_longest(upper, lower, fillvalue="")):
        group = above or (spanning if own else "")  # a merged cell has its text only at its left
        alone, both = headings(own), headings(f"{group} {own}")
        if not group or not own:
            joins = bool(above) and is_header
        elif unit_named(group):
            joins = bool(above and both.roles and both.units)
        elif both.roles:
            joins = both.role != "ratio" and not (has_period and both.month and not alone.month)
        else:  # "VT" under "Dodávka" is not the high band of what was drawn
            is_a_part = alone.band or alone.month or len(alone.roles) > 2
            joins = bool(is_a_part and len(own.split()) <= 2 and headings(group).role in UNIT_OF)
        titles.append(f"{group} {own}".strip() if joins else own)
        if above:
            spanning = above if joins and own else ""
            unused[index] = "" if joins else above
    return titles, unused


def _holds_units(cells: list[str], columns: list[Column]) -> bool:
    for column, cell in zip(columns, cells, strict=False):
        if column.role in _KEYS and folded(cell) not in ("", "text", "jednotka", "unit", "mj"):
            return False
    return any(map(unit_named, cells)) and not any(re.match(r"[-+]?\d", cell) for cell in cells)
