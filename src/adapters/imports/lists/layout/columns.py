"""Which of a table's columns are read, and as what. The others are named, or refused."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise

from .....domain.register import COMMANDS
from .....domain.values.phrases import say
from .....locales import tell
from ....tables.cells import Fault
from ....tables.identifiers import IDENTIFIERS, identifier
from ....tables.problems import Problems, at_row, column_letter, printable, quoted
from ....tables.rows import Table, cause_of
from ....tables.units import UNIT_OF, unit_named, unit_shown
from ....tables.values import folded, is_no, is_nothing, is_yes
from ...fields import fields_of
from ...names import HELPERS, OF_INVOICING, command_named, title_of
from .header import Column, Header
from .headings import (
    ANY_QUANTITY,
    MEASURED,
    OF_A_READING,
    Heading,
    band_named,
    is_a_remark,
    is_harmless,
    may_be_a_month,
    may_bear_on_an_amount,
    misspelt,
    tells_of_an_end,
)
from .title import states_a_ratio

_IMPLIED = {
    "history": COMMANDS,
    "points": ("connect", "start-contract"),
    "readings": ("reading",),
    "parties": ("register-party",),
}
_NOT_OF_POINTS = ("band", "quantity", "sum", "kind_of_reading", "contract", "connected", "clear")
_FROM_THE_TITLE = ("point", "month", "year", "meter", "multiplier", "digits")
# A title may have these as its letterhead.
_OF_A_LETTERHEAD = (
    *("party", "name", "street", "city", "postcode", "ico", "dic", "vat_id", "register"),
    *("email", "iban", "id", "reason"),
)
_TYPED_RK = re.compile(r"(?=.*\b(rk|rezervovana kapacita)\b).*(\bmes\b|mesacn|rocn|kvartaln)")
# Where two columns have the same field, one with such a heading yields to the other.
_SECOND_BEST = re.compile(
    r"(\w+ )?obdobie|period|datum (od|do|pripojenia)|"
    r"eic( kod)?|kod eic|cislo om|(nazov|meno) odberatela|miesto|poznamk[ay]|note"
)
# How a clerk's own column marks a row that is not to be billed: by its cell, or by a "no" under
# such a heading. The readings of a point that has since ended are still due.
_VOID = r"storno|(stornovan|neplatn)[aey]|nefakturovat"
_STRUCK_OUT = {
    "readings": re.compile(_VOID),
    "points": re.compile(rf"{_VOID}|(zrusen|ukoncen|odpojen|neaktivn)[aey]"),
}
_IN_FORCE = {
    "readings": re.compile(r"fakturovat|uctovat|platn[aey]"),
    "points": re.compile(r"fakturovat|uctovat|platn[aey]|aktivn[aey]|active"),
}
_A_RATIO = re.compile(r"[1-9]\d*[05] ?/ ?[15] ?A?|[x×] ?[1-9]\d+|[1-9]\d+ ?[x×]")


class Columns:
    def __init__(self, table: Table, header: Header, problems: Problems) -> None:
        self.table, self.header, self._problems = table, header, problems
        self._fields = {
            name for each in _IMPLIED[header.kind] for name in fields_of(COMMANDS[each])
        }
        self._unread: dict[int, Column] = {}
        self._refused: set[int] = set()
        self._foreign: set[int] = set()
        names = {column.name for column in header.columns}
        self.by_month = (
            header.kind == "readings"
            and names.isdisjoint(("month", "from"))
            and any(column.heading.month for column in header.columns)
        )
        """It has a column for each month."""
        self._find_helpers()
        self._settle_quantities()
        self.read: dict[int, Column] = {}
        """By index."""
        for column in sorted(header.columns, key=_is_second_best):
            self._admit(column)
        self._refuse_units_above()
        self.read = dict(sorted(self.read.items()))
        self.index_of = {c.name: n for n, c in self.read.items() if not c.heading.month}
        self.constants = self._from_the_title()
        """The fields that the title gives for every row."""

    def place(self, row: int, index: int | None = None) -> str:
        if index is None:
            return at_row(self.table.place, row)
        columns, place = self.header.columns, self.table.place
        title = (
            f" ({columns[index].title[:80]})" if columns[index:] and columns[index].title else ""
        )
        return tell("place-column", file=place, row=row, column=column_letter(index) + title)

    def title(self, index: int) -> str:
        return _titles([self.header.columns[index]])

    def fields_given(self) -> frozenset[str]:
        """Those that the table has a place for."""
        found = {name for column in self.read.values() for name in column.heading.fields}
        return frozenset((*found, *self.constants, *(["kwh_nt"] if "kwh" in found else [])))

    def cell(self, cells: list[str], name: str) -> str:
        index = self.index_of.get(name)
        return cells[index] if index is not None and index < len(cells) else ""

    def _sample(self, column: Column) -> list[str]:
        cells = (row[column.index] for row in self.header.sample if column.index < len(row))
        return [cell for cell in cells if cell and not is_nothing(cell)]

    def _find_helpers(self) -> None:
        """A column of bands or of units is known by its cells, whatever its heading."""
        for column in self.header.columns:
            if column.name not in ("", "rate") or not (sample := self._sample(column)):
                continue
            # T1 and T2 may be transformers too, so they count only under "Tarifa".
            named = {band_named(c) for c in sample if column.name or folded(c) not in ("t1", "t2")}
            is_sure = {"vt", "nt"} <= named and self.header.kind == "readings"
            is_sure |= any(folded(cell) in ("vt", "nt") for cell in sample)
            if is_sure and _mostly(band_named, sample):
                column.heading = Heading(("band",))
            elif not column.name and _mostly(_unit_of_a_quantity, sample):
                column.heading = Heading(("unit",))

    def _settle_quantities(self) -> None:
        header = self.header
        names = {column.name for column in header.columns if not column.heading.month}
        by_month = self.by_month
        high = {c.heading.period for c in header.columns if c.name == "kwh" and c.heading.band}
        for column in header.columns:
            own = column.heading
            if own.month and not by_month:
                column.heading = Heading(units=own.units)
            elif by_month and not own.month and own.name in ("kwh", "kwh_total", "kwh_nt"):
                column.heading = own._replace(fields=("kwh_total",))
            elif own.name == "kwh" and not own.band and own.period in high and _is_energy(own):
                column.heading = own._replace(fields=("kwh_total",))  # "Spotreba" beside "VT"
            elif own.fields == ANY_QUANTITY and "quantity" not in names:
                self._narrow(column)
        yearless = [c for c in header.columns if c.heading.month and not c.heading.year]
        for before, column in pairwise(yearless):
            if (before.heading.month or 0) - (column.heading.month or 0) > 5 and not _runs_twice(
                yearless
            ):
                self._refuse(column, tell("column-of-which-year"))

    def _narrow(self, column: Column) -> None:
        """A heading that is only a month, a unit or "Hodnota" takes its meaning from elsewhere."""
        own, said = column.heading, self.header.title.quantity
        units = [*own.units, *filter(None, map(unit_named, column.noted))]
        fits = [f for f in ANY_QUANTITY if units and UNIT_OF[f].measures == units[0].measures]
        has_unit_column = any(each.name == "unit" for each in self.header.columns)
        if own.month and fits in ([], ["kwh"]) and not (has_unit_column and said == ("kwh",)):
            column.heading = own._replace(fields=said or ANY_QUANTITY)
            is_day = re.search(r"\d+\D+\d+\D+\d+", column.title)
            # A state on the first of a month ends the month before.
            if not said or self.header.is_vague or (is_day and said == ("state_until",)):
                self._refuse(column, tell("column-of-what"), once=True)
        elif fits == ["kwh"] and len(said) == 1 and said != ("kwh",) and self._is_alone(column):
            self._refuse(column, tell("column-stands-for-another"))
        elif fits and self.header.kind != "points":
            column.heading = own._replace(fields=tuple(fits))
        elif units or self.header.kind != "readings" or self._has_another_quantity(column):
            column.heading = Heading(units=own.units)

    def _is_alone(self, column: Column) -> bool:
        return not any(c.name in MEASURED and c is not column for c in self.header.columns)

    def _has_another_quantity(self, column: Column) -> bool:
        return not column.heading.month and any(
            other.name in ("kwh", "state_until") and other is not column
            for other in self.header.columns
        )

    def _admit(self, column: Column) -> None:
        name, kind = column.name, self.header.kind
        if isinstance(column.title, Fault):
            return self._refuse(column, cause_of(column.title))
        has_types = any(each.name == "rk_type" for each in self.header.columns)
        if name in self._fields & {"rk_kw", "rk_a"} and _is_a_typed_rk(column) and not has_types:
            return self._refuse(column, tell("column-type-of-rk"))
        if not name or (kind == "points" and name in _NOT_OF_POINTS):
            return None
        if kind == "parties" and name not in self._fields:
            return None
        if kind == "readings" and name not in {*self._fields, *HELPERS, "year"}:
            self._foreign.add(column.index)
        elif kind == "points" and name in (*OF_A_READING, "multiplier", "meter", "digits"):
            pass  # judged by its cells, like a column that is not known
        elif not (twins := [c for c in self.read.values() if _are_twins(c, column)]):
            self.read[column.index] = column
        elif kind == "points" and name == "effective" and not _is_second_best(column):
            self.read[column.index] = column  # each row has to give both the same day
        elif not _is_second_best(column) or (name != "note" and _is_second_best(twins[0])):
            self._refuse(column, tell("column-twice", name=title_of(name)))
        return None

    def _refuse_units_above(self) -> None:
        """A lone unit there may be the title's, or span several columns. It scales no figure."""
        row, cells = self.header.rows[0]
        for index, cell in enumerate(cells if row < self.header.row else ()):
            name = self.read[index].name if index in self.read else ""
            if name in UNIT_OF and (unit := unit_named(cell)) and unit.power:
                self._refused.add(index)
                self._problems.add(self.place(row, index), tell("unit-above", unit=unit.symbol))

    def _refuse(self, column: Column, cause: str, *, once: bool = False) -> None:
        if column.index not in self._refused and not (once and self._refused):
            self._problems.add(self.place(self.header.row, column.index), cause)
        self._refused.add(column.index)

    @property
    def has_refused(self) -> bool:
        return bool(self._refused)

    def is_refused(self, index: int) -> bool:
        return index in self._refused

    def _from_the_title(self) -> dict[str, str]:
        title, found = self.header.title, {}
        has_period = "from" in self.index_of or any(c.heading.month for c in self.read.values())
        for name, (row, value) in title.labelled.items():
            has_column = name in self.index_of and name != "multiplier"  # its cells may be empty
            if has_column or name not in {*self._fields, "year"} or name in MEASURED:
                continue
            if self.header.kind == "readings" and name in _FROM_THE_TITLE:
                try:
                    found[name] = identifier(name, value) if name in IDENTIFIERS else value
                except ValueError as error:
                    self._problems.add(self.place(row), error)
            elif name not in ("month", "year", "from", "until", "by", "note", "operator"):
                self._leave_unread(row, name, printable(value[:60]))
        if has_period:
            found.pop("month", None)
        elif self.header.kind == "readings" and "month" not in self.index_of and title.month:
            found.setdefault("month", title.month)
        if (
            self.header.kind == "readings"
            and not has_period
            and "month" not in self.index_of
            and title.contradicts_its_sheet
        ):
            self._problems.add(self.table.place, tell("title-other-month"))
        if self.header.is_of_another_medium:
            self._problems.add(self.table.place, tell("title-other-medium"))
        has_readings = any(column.name in MEASURED for column in self.read.values())
        if has_readings and "multiplier" not in {*found, *self.index_of}:
            if ratio := title.ratio():
                self._problems.add(self.place(ratio[0]), tell("title-ratio", text=quoted(ratio[1])))
            if states_a_ratio(title.sheet):
                self._problems.add(self.table.place, tell("title-ratio", text=quoted(title.sheet)))
        return found

    def _leave_unread(self, row: int, name: str, value: str) -> None:
        """Refuse a field in the title, which was meant for every row, unless it is a letterhead."""
        if name in _OF_A_LETTERHEAD:
            self._warn("table-title-unread", row=row, name=name, reason=value)
        else:
            cause = tell("title-gives-a-field", name=title_of(name), text=value)
            self._problems.add(self.place(row), cause)

    def is_the_clerks_own(self, column: Column, cells: list[str]) -> bool:
        """In this row of a history, whose command has no use for it."""
        if column.name not in OF_INVOICING or self.header.kind != "history":
            return False
        model = COMMANDS.get(command_named().get(folded(self.cell(cells, "command")), ""))
        return not model or column.name not in fields_of(model)

    def pass_over(self, row: int, index: int, cell: str) -> None:
        """A filled cell of a column that is not read."""
        column = self.header.columns[index] if index < len(self.header.columns) else None
        if index in self._refused or is_nothing(cell):
            return
        if not column or not column.title:
            self._problems.add(self.place(row, index), tell("cell-no-heading", text=quoted(cell)))
            return
        if index not in self._unread:
            self._unread[index] = column
            lacking = self._fields - self.index_of.keys()
            lacking -= set() if self.header.kind == "parties" else {"payer", *OF_INVOICING}
            is_unknown = not column.name and not tells_of_an_end(column.title)
            if is_unknown and (meant := misspelt(column.title, lacking)):
                self._refuse(column, tell("column-misspelt", name=meant))
        if self._tells_by_its_cell(column, cell):
            self._refuse(column, tell("column-bears"))
        if index in self._foreign or not (
            self._is_a_lost_month(column) or _bears(column, self.header.kind)
        ):
            return
        counts = isinstance(cell, Fault) or re.search("[1-9]", cell) or is_yes(cell)
        if counts and not (column.name == "multiplier" and cell == "1"):
            of_readings = column.name in OF_A_READING or column.name == "multiplier"
            key = "column-type-of-rk" if _is_a_typed_rk(column) else "column-bears"
            self._refuse(column, tell("column-of-readings" if of_readings else key))

    def _is_a_lost_month(self, column: Column) -> bool:
        return self.by_month and not column.name and may_be_a_month(column.title)

    def _tells_by_its_cell(self, column: Column, cell: str) -> bool:
        kind = self.header.kind
        if column.name or len(cell) > 20 or kind == "parties" or is_a_remark(column.title):
            return False
        if _shows_electricity(column, cell) and not is_harmless(column.title):
            return True
        if cell.isdecimal() or kind not in _STRUCK_OUT:
            return False
        if _STRUCK_OUT[kind].fullmatch(folded(cell)) and not is_harmless(column.title):
            return True
        if _IN_FORCE[kind].fullmatch(folded(column.title)):
            return is_no(cell)
        lacks_a_ratio = "state_until" in self.index_of and "multiplier" not in self.index_of
        return lacks_a_ratio and bool(_A_RATIO.fullmatch(cell)) and not is_harmless(column.title)

    def warn(self) -> None:
        """Of the columns that were filled and not read."""
        unread = [column for n, column in sorted(self._unread.items()) if n not in self._refused]
        if own := [column for column in unread if column.index not in self._foreign]:
            self._warn("columns-skipped", name=_titles(own))
        if foreign := [column for column in unread if column.index in self._foreign]:
            self._warn("table-columns-foreign", name=_titles(foreign))

    def _warn(self, key: str, **values: object) -> None:
        self._problems.warnings.append(say(key, file=self.table.place, **values))


def _titles(columns: Iterable[Column]) -> str:
    return printable(", ".join(" ".join(column.title.split())[:60] for column in columns)[:600])


def _mostly(known: Callable[[str], object], sample: list[str]) -> bool:
    return 2 * sum(known(cell) is not None for cell in sample) > len(sample)


def _unit_of_a_quantity(cell: str) -> object:
    return unit_named(cell) if len(cell) > 1 else None


def _shows_electricity(column: Column, cell: str) -> bool:
    """Tell whether a cell is a figure of energy or power, by its own unit or that of its column."""
    units = (unit_shown(cell), *map(unit_named, column.noted))
    is_so = any(unit and unit.measures in ("Wh", "W", "varh", "var") for unit in units)
    return is_so and bool(re.search("[1-9]", cell))


def _is_a_typed_rk(column: Column) -> bool:
    return bool(_TYPED_RK.match(folded(column.title)))


def _runs_twice(months: list[Column]) -> bool:
    """Such as January to December of the high band, and then of the low."""
    return months[0].heading.month == min(column.heading.month or 0 for column in months)


def _is_energy(own: Heading) -> bool:
    return all(unit.measures == "Wh" for unit in own.units)


def _is_second_best(column: Column) -> bool:
    return bool(_SECOND_BEST.fullmatch(folded(column.title)))


def _are_twins(one: Column, other: Column) -> bool:
    a, b = one.heading, other.heading
    if a.name == "unit" or (a.name == "kwh_total" and a.band != b.band):
        return False
    return a.fields == b.fields and a.period == b.period


def _bears(column: Column, kind: str) -> bool:
    if column.name:
        return kind == "points" and (column.name in OF_A_READING or column.name == "multiplier")
    return kind != "parties" and may_bear_on_an_amount(column.title)
