"""A cell's number in the unit of its field.

A unit may stand in the cell, in its format, in a column of units, under the heading, in it, or in
the title. All that speak of a cell have to agree.
"""

from decimal import Decimal
from functools import cache, cached_property
from typing import NamedTuple

from .....domain.values.quantities import ONE
from .....locales import tell
from ....tables.cells import Number
from ....tables.problems import quoted
from ....tables.units import PERCENT, UNIT_OF, Unit, number_and_unit, spelt, times_ten, unit_named
from ....tables.values import Mark, decimal_mark, folded, is_nothing, may_be_either, number
from ...names import VOLTAGE_NAMED
from ..layout.columns import Columns
from ..layout.header import Column
from ..layout.headings import ANY_QUANTITY, Heading

# A title's unit is that of the main figures. These come in units of their own.
_APART = ("installed_w", "yearly_kwh")
_HIGH = ("VN", "VVN")  # where RK is always in kW


class UnitError(ValueError):
    """The same is wrong with other cells of the column, so it is reported once."""


class Quantity(NamedTuple):
    name: str
    value: Decimal
    power: int
    """Of ten, by which the cell's number was multiplied."""


class _Measure(NamedTuple):
    name: str
    unit: Unit | None
    """None if nothing states it."""
    power: int


class QuantityCells:
    def __init__(self, columns: Columns, numeric: set[int], mark: Mark | None) -> None:
        self._columns, self._numeric, self._given_mark = columns, numeric, mark
        self._of_units = [n for n, column in columns.read.items() if column.name == "unit"]
        self._meaning = cache(self._find_meaning)
        self._unstated: dict[str, tuple[int, int]] = {}
        self._unusual: dict[str, Unit] = {}
        self.bare_mrk_row = 0
        """The last row whose MRK had no unit."""

    @cached_property
    def _mark(self) -> Mark | None:
        """It takes a pass over the table, so it is found only once a number needs it."""
        table, end = self._columns.table, self._columns.header.last_row
        texts = (
            number_and_unit(cells[n])[0]
            for row, cells in table.rows()
            if row > end
            for n in self._numeric
            if n < len(cells) and cells[n] and not isinstance(cells[n], Number)
        )
        return self._given_mark or decimal_mark(
            texts, table.usual_mark if table.separator else None
        )

    def number(self, text: str) -> Decimal:
        if text.isdecimal() and text.isascii():
            return Decimal(text)
        return number(text, self._mark if may_be_either(text) else None)

    def read(self, column: Column, row: int, cells: list[str], of_row: Heading | None) -> Quantity:
        """`of_row` is what a column of quantities says that this row holds."""
        name, value, unit, power = self._read(column, cells, of_row)
        if value:
            self._watch(name, unit, row, column.index)
        return Quantity(name, value, power)

    def total(self, column: Column, cells: list[str]) -> tuple[str, Decimal, Decimal]:
        """The field, the value, and the value of its last digit."""
        name, value, _, power = self._read(column, cells, None)
        written = self.number(number_and_unit(cells[column.index])[0])
        return name, value, times_ten(ONE, power + int(written.as_tuple().exponent))

    def _read(
        self, column: Column, cells: list[str], of_row: Heading | None
    ) -> tuple[str, Decimal, Unit | None, int]:
        cell = cells[column.index]
        text, label, scale = cell, "", 0
        if isinstance(cell, Number):
            label = cell.shown_as.label
            if cell.shown_as.percent and UNIT_OF[column.name] == PERCENT:
                label, scale = "%", 2
            elif unit_named(label):
                scale = -3 * cell.shown_as.thousands
        else:
            text, unit = number_and_unit(cell)
            label = unit.symbol if unit else ""
        value = self.number(text)
        beside = self._beside(column, cells) if self._of_units else None
        is_high = (
            column.name == "rk_kw"
            and VOLTAGE_NAMED.get(folded(self._columns.cell(cells, "voltage"))) in _HIGH
        )
        name, unit, power = self._meaning(column.index, label, beside, of_row, is_high)
        return name, times_ten(value, power + scale), unit, power

    def _beside(self, column: Column, cells: list[str]) -> Unit | None:
        """One column of units serves all the quantities that it fits. Of several, each its own."""
        read, several = self._columns.read, len(self._of_units) > 1
        index = self._of_units[0]
        if several:
            # Units stand after their numbers, unless no number is before the first of them.
            index = column.index + (1 if index - 1 in self._numeric else -1)
        text = cells[index] if index in self._of_units and index < len(cells) else ""
        if is_nothing(text) or ("eur" in spelt(text) and index - 1 not in read):
            return None
        if not (unit := unit_named(text)):
            raise UnitError(tell("unit-unknown", text=quoted(text)))
        fitting = [each for each in read.values() if _fitting(each.heading.fields, unit)]
        if several or not fitting:
            return unit
        is_for_another = column.heading.units and any(not c.heading.units for c in fitting)
        return unit if column in fitting and not is_for_another else None

    def _find_meaning(
        self, index: int, label: str, beside: Unit | None, of_row: Heading | None, is_high: bool
    ) -> _Measure:
        column = self._columns.read[index]
        fields, stated = column.heading.fields, [*column.heading.units, *filter(None, [beside])]
        if of_row and fields == ANY_QUANTITY:
            fields, stated = of_row.fields, [*stated, *of_row.units]
        for text in (*column.noted, label):
            if unit := unit_named(text):
                stated.append(unit)
            elif (words := spelt(text)) and not (words == "eur" and stated and text is label):
                raise UnitError(tell("unit-unknown", text=quoted(text)))
        titled = [unit for unit in self._columns.header.title.units if _fitting(fields, unit)]
        if stated:
            titled = [unit for unit in titled if unit.measures == stated[0].measures]
        if not stated or not (stated[0] in titled or fields[0] in _APART):
            stated += titled
        units = list(dict.fromkeys(stated))
        if len(units) > 1:
            raise UnitError(
                tell("unit-contradicted", first=units[0].symbol, second=units[1].symbol)
            )
        usual = _either([UNIT_OF[name].symbol for name in fields])
        if not units:
            if (len(fields) > 1 and not is_high) or fields == ("installed_w",):
                key = "unit-of-rk-missing" if fields[0] == "rk_kw" else "unit-missing"
                raise UnitError(tell(key, unit=usual))
            return _Measure(fields[0], None, 0)
        if not (name := _fitting(fields, units[0])):
            key = "unit-of-mrk-wrong" if fields == ("mrk_kw",) else "unit-wrong"
            raise UnitError(tell(key, text=units[0].symbol, unit=usual))
        return _Measure(name, units[0], units[0].power - UNIT_OF[name].power)

    def _watch(self, name: str, unit: Unit | None, row: int, index: int) -> None:
        """No unit means the usual one only in a table that uses no other."""
        usual = UNIT_OF[name]
        family = "Wh" if usual.measures == "varh" else usual.measures
        if unit is None:
            self._unstated.setdefault(family, (row, index))
            if name == "mrk_kw":
                self.bare_mrk_row = row
        elif unit != usual and name not in _APART:
            self._unusual.setdefault(family, unit)

    def doubts(self) -> list[tuple[str, str]]:
        """Once all is read: the place and the cause of each."""
        return [
            (self._columns.place(*self._unstated[family]), tell("unit-mixed", unit=unit.symbol))
            for family, unit in self._unusual.items()
            if family in self._unstated
        ]

    def used(self, unit: Unit) -> bool:
        """Whether the quantities of its kind were read in this unit."""
        unusual = self._unusual.get(unit.measures)
        return unit == unusual or (not unusual and not unit.power)


def _fitting(fields: tuple[str, ...], unit: Unit) -> str | None:
    return next((f for f in fields if f in UNIT_OF and UNIT_OF[f].measures == unit.measures), None)


def _either(symbols: list[str]) -> str:
    *others, last = symbols
    return tell("word-or", first=", ".join(others), second=last) if others else last
