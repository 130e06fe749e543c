"""The cells of a list's row as the fields of a command, and what its notes must not say."""

import difflib
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from ....domain.register import COMMANDS
from ....locales import tell
from ...tables import ratios
from ...tables.body import REMARKS, Body, Place, Record
from ...tables.figures import APART, Figure
from ...tables.header import Column, Header
from ...tables.problems import ColumnError, Problems, quoted
from ...tables.table import Number, Row
from ...tables.units import UNIT_OF, Unit, number_and_unit, times_ten, units_noted
from ...tables.unread import may_bear
from ...tables.values import is_nothing, multiplier
from ...tables.vocabulary import folded, meaning, means, mentions
from ..fields import field_types, fields_of
from ..names import choice_named, column_named, command_meant, title_of
from .columns import FROM_THE_TITLE, OF_THE_CONTRACT, clerks_own, settle_columns
from .headings import MEASURED, OF_A_READING, SUMMED, heading
from .kinds import PRICES, fields_in

_OPTIONAL_NAMES = ("traction_group", "supplier", "rate", "meter")
_OF_ONE_READING = ("point", "month", "year", "from", "until", "meter")
_MAY_BE_CALLED_NO = ("metering", "point", "party", "country")
_ON_ONE_LINE = {"street": ", ", "name": " ", "city": " "}


class ListRows(Body):
    def __init__(self, header: Header, problems: Problems) -> None:
        settle_columns(header, problems)
        self._types = field_types()
        decimals = (name for name, kind in self._types.items() if kind is Decimal)
        numeric = [column.index for column in header.having(*UNIT_OF, *decimals)]
        super().__init__(header, problems, numeric, _bears)
        self._without_a_unit: dict[str, str] = {}
        """The place of the first figure of each measure that has no unit."""
        self._units_used: set[Unit] = set()
        if header.kind == "readings":
            self.read_the_title(FROM_THE_TITLE)
        if header.having(*MEASURED):
            self._judge_the_titles_ratios()

    def _judge_the_titles_ratios(self) -> None:
        """Read its multiplier. Any other ratio in it has to come to one that the table uses."""
        header, title = self.header, self.header.title
        cells = (cell for its in header.having("multiplier") for cell in header.cells_under(its))
        used = set(filter(None, map(ratios.value_of, cells)))
        text = self.constants.pop("multiplier", "")
        if text and (re.search(r"\d", text) or not used):  # it may only point to the column
            try:
                self.constants["multiplier"] = multiplier(text, self.figures.mark.number)
                used.add(Fraction(self.constants["multiplier"]))
            except ValueError as error:
                self.problems.add(header.place(title.labelled["multiplier"][0]), error)
        stated = [its for its in title.ratios if its.value != 1 and (its.value or not used)]
        if not all(its.value for its in stated) or used.isdisjoint(ratios.products(stated)):
            for ratio in (each for each in stated if each.value not in used):
                rows = (row for row, cells in title.rows if ratio in ratios.in_rows([cells]))
                self.refuse((next(rows, header.row), None), "title-ratio", ratio.text)

    def command_of(self, cells: list[str]) -> str:
        return command_meant(self.cell(cells, "command"), self.cell(cells, "request"))

    def rows(self) -> Iterator[Row]:
        """The row of a second band or quantity may leave out what the row before it has."""
        parts = self.header.roles & {"band", "quantity"}
        shared = [self.index_of[role] for role in _OF_ONE_READING if role in self.index_of]
        before: Row = (0, [])
        for row, cells in self.header.body():
            for index, last in self.header.table.looks.merged.get(row, {}).items():
                role = self.header.column(index).role
                is_of_one_row = role in OF_A_READING and (not parts or "state" in role)
                if last > row and is_of_one_row and cells[index]:
                    self.problems.add(self.header.place(row, index), tell("cell-merged", row=last))
            differ = (self.cell(cells, r) not in ("", self.cell(before[1], r)) for r in parts)
            if before[0] == row - 1 and any(differ):
                for index in shared:
                    if cells[index] not in ("", before[1][index]):
                        break
                    cells[index] = before[1][index]
            before = row, cells
            yield before

    def is_read(self, column: Column, cells: list[str]) -> bool:
        if self.header.kind != "history" or column.role not in clerks_own():
            return bool(column.role)
        model = COMMANDS.get(self.command_of(cells))
        return column.role == "request" or bool(model and column.role in fields_of(model))

    def counts(self, record: Record) -> bool:
        is_measured = bool(record.by_month) or not MEASURED.isdisjoint(record.given)
        return is_measured or self.header.kind != "readings"

    def take(self, record: Record, column: Column, cells: list[str]) -> tuple[str, object] | None:
        cell, role = cells[column.index], column.role
        if role == "unit" or self._says_nothing(role, cell):
            return None
        if role == "mrk_kw" and re.match(r"[13]\s*[x×]", cell):
            return "breaker", cell
        if role in _ON_ONE_LINE:
            return role, re.sub(r",?\s*[\r\n]+\s*", _ON_ONE_LINE[role], cell)
        if column.index not in self.numeric:
            return super().take(record, column, cells)
        figure = self.figure(column, cells)
        if figure.role in UNIT_OF and figure.value and not self._only_describes(column, cells):
            self._watch_the_unit(figure, (record.row, column.index), cells)
        if figure.role in SUMMED:
            groups = self.cell(cells, "band"), self.cell(cells, "month")
            self.sums.add(column.index, figure.value, *groups)
        elif figure.power and figure.role.startswith("state_until"):
            record.given["dial_power"] = figure.power
        is_of_a_band = figure.role == "kwh_total" and column.heading.band
        return f"kwh_total_{column.heading.band}" if is_of_a_band else figure.role, figure.value

    def _says_nothing(self, role: str, cell: str) -> bool:
        if cell[0].isdecimal() or role in REMARKS:
            return cell == "0" and role == "traction_group"  # as a formula shows an empty cell
        if role in _OPTIONAL_NAMES and (not cell.strip("/_.") or means("not_applicable", cell)):
            return True
        may_say_no = self._types.get(role) is bool or role in _MAY_BE_CALLED_NO
        return not may_say_no and means("none", cell)

    def _only_describes(self, column: Column, cells: list[str]) -> bool:
        kind = self.command_of(cells) or self.header.kind
        is_beside = kind in ("readings", "reading", "charges", "agree-charge")
        return is_beside and column.role in OF_THE_CONTRACT

    def figure(self, column: Column, cells: list[str]) -> Figure:
        cell, role, roles = cells[column.index], column.role, column.heading.roles
        if role == "multiplier":
            return Figure(role, multiplier(cell, self.figures.mark.number))
        if role in PRICES:
            return Figure(role, self.figures.money(column, cell))
        if role not in UNIT_OF:
            return Figure(role, self.figures.mark.number(cell))
        if self._only_describes(column, cells):  # it may be in kW or in amperes
            text, unit = (cell, None) if isinstance(cell, Number) else number_and_unit(cell)
            power = max((each.power for each in (*column.units, unit) if each), default=0)
            return Figure(role, times_ten(self.figures.mark.number(text), power))
        if role in OF_A_READING and not is_nothing(quantity := self.cell(cells, "quantity")):
            of_row = heading(quantity)
            if len(roles) > 2 and of_row.roles and OF_A_READING.issuperset(of_row.roles):
                return self.figures.quantity(column, cells, of_row.roles, of_row.units)
            if len(roles) > 2:
                raise ColumnError(tell("cell-not-a-quantity", text=quoted(quantity)))
            if of_row.role not in (role, "kwh") and meaning("direction", quantity) != "power":
                raise ColumnError(tell("cell-of-another-quantity", text=quoted(quantity)))
        is_in_kw = role == "rk_kw" and self._voltage(cells) in ("VN", "VVN")
        return self.figures.quantity(column, cells, roles[:1] if is_in_kw else roles)

    def _voltage(self, cells: list[str]) -> str | None:
        return choice_named("voltage", self.cell(cells, "voltage"))

    def _watch_the_unit(self, figure: Figure, at: Place, cells: list[str]) -> None:
        """No unit means the usual one only in a table that uses no other."""
        if figure.role == "mrk_kw" and not figure.unit and self._voltage(cells) == "NN":
            raise ValueError(tell("unit-of-mrk-missing"))  # 63 may be the breaker's amperes
        usual = UNIT_OF[figure.role]
        if figure.role not in APART:
            self._units_used.add(figure.unit or usual)
        family = _family(usual)
        if not figure.unit and family not in self._without_a_unit:
            self._without_a_unit[family] = self.header.place(*at)

    def hear(self, text: str, at: Place, record: Record | None) -> None:
        """A note changes nothing, but one such as "v MWh" was meant to."""
        columns = self.header.columns
        parts = [record, *record.by_month.values()] if record else []
        roles = {role for part in parts for role in part.given} or {c.role for c in columns}
        for unit in units_noted(text):
            # "MW" beside no figure of power is somebody's name.
            if any(UNIT_OF[role].measures == unit.measures for role in roles & UNIT_OF.keys()):
                self.units_noted.setdefault(unit, (at, text))
        times = (record.given if record else self.constants).get("multiplier", 1)
        if roles & MEASURED and any(its.value not in (1, times) for its in ratios.in_note(text)):
            self.refuse(at, "note-ratio", text)
        if record and means("void", text) and (roles & MEASURED or self.header.kind != "history"):
            self.refuse(at, "note-void", text)
        lacks_a_type = roles & {"rk_kw", "rk_a"} and not roles & {"rk_type", *MEASURED}
        if lacks_a_type and mentions("typed_rk", text):
            self.refuse(at, "note-type-of-rk", text)
        is_of_another = heading(text).role in OF_A_READING - {"kwh"} or means("medium", text)
        if not record and is_of_another and self.header.kind == "readings":
            self.refuse(at, "row-starts-a-section", text)

    def clash(self, key: str, role: str, first: Record, second: Record) -> None:
        """Report that two rows give one thing differently."""
        shown = {"first": first.given.get(role, "–"), "second": second.given.get(role, "–")}
        cause = tell(key, other=tell("word-row", row=first.row), name=title_of(role), **shown)
        self.problems.add(self.header.place(second.row), cause)

    def finish(self) -> None:
        used = self._units_used
        for unit in sorted({*used, *self.header.title.units_named}):
            if unit.power and (place := self._without_a_unit.pop(_family(unit), None)):
                self.problems.add(place, tell("unit-mixed", unit=unit.symbol))
        for unit, (at, text) in self.units_noted.items():
            if unit not in used and any(each.measures == unit.measures for each in used):
                self.refuse(at, "unit-in-a-remark", text)
        super().finish()


def _family(unit: Unit) -> str:
    """A table that has its energy in MWh may have its reactive energy in Mvarh."""
    return unit.measures.replace("varh", "Wh")


def _bears(header: Header, column: Column, cell: str) -> Sequence[str] | None:
    """Judge a cell that is not read, as any table does and as a list needs besides."""
    has_a_figure = re.search("[1-9]", cell)
    if meant := _misspelt(header, column):
        return [meant]
    describes_the_point = header.kind == "readings" and column.said.role in fields_in("points")
    if header.kind == "parties" or describes_the_point:
        return None
    if header.kind == "charges" and has_a_figure and mentions("money", column.title):
        return sorted(PRICES)
    is_a_count = header.kind == "charges" and (
        means("count", column.title) or means("any_quantity", column.title)
    )
    is_a_multiplier = header.kind == "points" and column.said.role == "multiplier"
    if is_a_multiplier or is_a_count:
        return None if re.fullmatch("1([.,]0+)?", cell) or not has_a_figure else ()
    return may_bear(header, column, cell)


def _misspelt(header: Header, column: Column) -> str | None:
    """Return the role that the table lacks, and whose heading this one nearly is."""
    is_meant = any(mentions(name, column.title) for name in ("harmless", "aside", "an_end"))
    if column.said.roles or is_meant:
        return None
    return _nearly(folded(column.title[:100]), frozenset(header.offered) - header.roles - {"payer"})


@lru_cache(maxsize=256)
def _nearly(words: str, roles: frozenset[str]) -> str | None:
    known = {name: field for name, field in column_named().items() if field in roles}
    return next((known[name] for name in difflib.get_close_matches(words, known, 1, 0.8)), None)
