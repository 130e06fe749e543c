"""What a person sees in a table beside the cells that are read. If it may count, it is refused.

An unknown column is judged by what it holds, and the user is asked what it is.
"""

import re
import shlex
from collections.abc import Callable, Collection, Sequence

from ...domain.errors import InputError, OpenColumn
from ...locales import tell
from .header import Column, Header, columns_called, header_at
from .headings import Headings
from .options import FileOptions
from .problems import Problems, column_letter, first_few, printable, quoted, refusal
from .table import Fault, Table
from .units import ELECTRIC, UNIT_OF, roles_in, unit_named, unit_shown, units_stated
from .values import is_nothing
from .vocabulary import meaning, means, mentions

_FIGURE = re.compile(r"[-+−]?[\d.,\s]*[1-9][\d.,\s]*")
# A day, or a number that begins with a zero or is very long, such as a telephone's.
_NO_QUANTITY = re.compile(r"\d\d?\. ?\d\d?\. ?\d{4}|(\+|0\d)[\d ]{3,}|\d{7,}")
_RATIO = re.compile(r"[1-9]\d*[05] ?A? ?/ ?[15] ?A?|[x×] ?[1-9]\d+|[1-9]\d+ ?[x×]")
_SIGNED = re.compile(
    r"[-−][APQR][ic]?|\+[QR][ic]?|[APQR][ic]?[-−]|[QR][ic]?\+|(\d-\d:)?[2-8]\.\d+\.0"
)
_MEASURING = ("readings", "quarter-hours")
_MOST_OFFERED = 8

Bearing = Callable[[Header, Column, str], Sequence[str] | None]
"""Given a cell that is not read, it returns the roles that would read it, or None if it is idle."""


def may_bear(header: Header, column: Column, cell: str) -> Sequence[str] | None:
    title, is_measuring = column.title, header.kind in _MEASURING
    if _strikes_its_row_out(title, cell, ended=header.kind == "points"):
        return ()
    is_harmless = mentions("harmless", title) or mentions("aside", title)
    if not is_harmless and (roles := _marks_its_row(header, column, cell)):
        return roles
    if _RATIO.fullmatch(cell) and not is_harmless and "multiplier" not in header.roles:
        return ["multiplier"]
    shown = unit_shown(cell)
    units = [*column.units, *filter(None, [shown])]
    has_its_unit = shown and re.search("[1-9]", cell)
    is_figure = _FIGURE.fullmatch(cell) or isinstance(cell, Fault) or has_its_unit
    if electric := [unit for unit in units if unit.measures in ELECTRIC]:
        bears = is_figure and not mentions("aside", title)
        return roles_in(electric[0], header.offered) if bears else None
    if is_harmless or not (is_figure or means("yes", cell)):
        return None
    # Energy needs no unit, and nor does a multiplier.
    is_bare = is_measuring and is_figure and not units and not mentions("other_unit", title)
    is_a_quantity = is_bare and not (_NO_QUANTITY.fullmatch(cell) or _counts_rows(header, column))
    if not is_a_quantity and not mentions("bearing", title):
        return None
    numeric = [role for role in header.offered if role in (*UNIT_OF, "multiplier")]
    return numeric if is_measuring and is_figure else header.offered


def _strikes_its_row_out(title: str, cell: str, *, ended: bool) -> bool:
    """A point that has `ended` is not to be entered, though its readings are still due."""
    if means("in_force", title) or (ended and means("active", title)):
        return means("none", cell) or means("void", cell) or (ended and means("ended", cell))
    if mentions("an_end", title):
        return bool(re.search("[1-9]", cell)) or means("yes", cell)
    is_void = means("void", cell) or (ended and means("ended", cell))
    return is_void and not mentions("harmless", title)


def _marks_its_row(header: Header, _: Column, cell: str) -> list[str] | None:
    if header.kind not in _MEASURING:
        return None
    if meaning("direction", cell) == "delivered" or _SIGNED.fullmatch(cell):
        return ["direction", "quantity"]
    if meaning("band", cell) in ("vt", "nt"):
        return ["band"]
    unit = unit_named(cell)
    return ["unit"] if unit and unit.measures in ELECTRIC and len(cell) > 1 else None


def _counts_rows(header: Header, column: Column) -> bool:
    cells = [cell.rstrip(".") for cell in header.cells_under(column) if cell[0].isdecimal()]
    return any(cells == [str(n) for n in range(first, first + len(cells))] for first in (0, 1))


class Unread:
    """It is shown the cells that are not read, and the rows that are."""

    def __init__(self, header: Header, problems: Problems, bears: Bearing = may_bear) -> None:
        self._header, self._problems, self._bears = header, problems, bears
        self._skipped: dict[int, str] = {}
        self.open: set[int] = set()
        self._doubtful: dict[str, list[int]] = {}
        self._used: set[int] = set()

    def see(self, index: int, cell: str) -> bool:
        """Judge a cell of a column that is not read, and tell whether it may be a note."""
        column = self._header.column(index)
        if column.is_ignored or index in self.open or is_nothing(cell):
            return False
        self._skipped[index] = column.title or column_letter(index)
        if mentions("remark", column.title):
            return True
        bears = _marks_its_row if column.is_aside else self._bears
        if (roles := bears(self._header, column, cell)) is not None:
            self._ask(column, roles, cell)
        is_no_note = mentions("address", column.title) or _FIGURE.fullmatch(cell)
        return index not in self.open and not is_no_note

    def _ask(self, column: Column, roles: Sequence[str], cell: str) -> None:
        """Refuse a column, with the options that would map it or ignore it."""
        header = self._header
        free = [role for role in roles if role in header.offered and role not in header.roles]
        self.open.add(column.index)
        self._problems.open_columns.append(asked := _open_column(header, column, free))
        values = {"text": quoted(cell), "heading": shlex.quote(asked.heading[:100])}
        shown = first_few(free, _MOST_OFFERED)
        advice = tell("column-map-it" if free else "column-move-it", **values, roles=shown)
        asking = tell("column-asked", cause=tell("column-open", **values), advice=advice)
        self._problems.add(header.place(index=column.index), asking)

    def look_at(self, row: int, used: Collection[int]) -> None:
        """People hide a row, or strike it through, when it is not to count."""
        looks = self._header.table.looks
        self._used.update(used)
        if row in looks.hidden_rows and row != self._header.row:
            self._doubtful.setdefault("rows-hidden", []).append(row)
        elif looks.struck and any((row, index) in looks.struck for index in used):
            self._doubtful.setdefault("rows-struck", []).append(row)

    def finish(self) -> None:
        header, problems, file = self._header, self._problems, self._header.table.place
        # A unit that nobody sees must not multiply the figures.
        scaling = (c for c in header.having("unit") if any(map(_scales, header.cells_under(c))))
        self.look_at(header.row, [*self._used, *(column.index for column in scaling)])
        for row, cells in header.title.rows:
            if giving_units := [index for index, cell in enumerate(cells) if _scales(cell)]:
                self.look_at(row, giving_units)
        for key, rows in self._doubtful.items():
            problems.add(file, tell(key, rows=first_few(rows)))
        for index in sorted(self._used & header.table.looks.hidden_columns):
            problems.add(header.place(index=index), tell("column-hidden"))
        if titles := [" ".join(title.split())[:60] for _, title in sorted(self._skipped.items())]:
            problems.warn("columns-skipped", file=file, name=printable(", ".join(titles)[:600]))


def _scales(text: str) -> bool:
    return any(unit and unit.power for unit in (unit_named(text), *units_stated(text)))


def _open_column(header: Header, column: Column, roles: Sequence[str]) -> OpenColumn:
    titles, tidy = [each.title for each in header.columns], " ".join(column.title.split())
    name = tidy if column.index in columns_called(tidy, titles) else column.title
    name = name or column_letter(column.index)
    alike = columns_called(name, titles)
    name += f"#{alike.index(column.index) + 1}" if len(alike) > 1 else ""
    examples = tuple(map(str, header.cells_under(column)[:3]))
    return OpenColumn(str(header.table.place), name, tuple(roles), examples)


def no_header(
    table: Table, headings: Headings, options: FileOptions, roles: Sequence[str], cause: str
) -> InputError:
    """Return the error for a table of no known kind. Its widest row of words may be the header."""
    widths = [sum(bool(re.match(r"\W*[^\W\d]", cell)) for cell in cells) for _, cells in table.top]
    header = header_at(table, widths.index(max(widths)), headings, options, options.named_columns())
    unknown = [column for column in header.unknown if column.title]
    free = [role for role in roles if role not in header.roles]
    for role, name in options.named_columns(of_a_meter=True):
        if not any(columns_called(name, cells) for _, cells in table.top):
            titles = ", ".join(column.title for column in header.columns)
            cause = tell("column-absent", name=quoted(name), has=titles[:300])
        elif role not in (*roles, "value"):
            cause = tell("column-no-such-role", name=quoted(role), roles=", ".join(roles[:40]))
    if unknown:
        names = ", ".join(quoted(column.title) for column in unknown[:12])
        cause = tell("table-columns-open", cause=cause, name=names)
    return refusal(table.place, cause, [_open_column(header, column, free) for column in unknown])
