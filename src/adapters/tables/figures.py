"""A cell's number, in the unit of its role.

A unit may stand in the cell, in its format, in a column of units, under the heading, in it, or in
the title. All that speak of a cell have to agree.
"""

import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from functools import cache, cached_property
from typing import NamedTuple

from ...locales import either, tell
from .header import Column, Header
from .problems import ColumnError, Problems, quoted
from .table import EXACT_DIGITS, Number
from .units import EUROS, PERCENT, UNIT_OF, Unit, number_and_unit, roles_in, times_ten, unit_named
from .values import Mark, is_nothing, mark_proven_by, may_be_either, number
from .vocabulary import mentions, spelt

APART = ("installed_w", "yearly_kwh")  # a title's unit is that of the main figures, not of these
_USUAL_MARKS: dict[str, Mark] = {",": ".", ";": ","}  # by the separator
_AS_NUMBER = "number"  # among the marks, it stands for the cells that are held as numbers
_CURRENCY = re.compile(r"€|(?<![a-z])eur(o|á)?\.?(?![a-z])", re.IGNORECASE)
_A_FIGURE = re.compile(r"^[-\d\s.,]+")
_NEGATIVE = re.compile(r"\((.*)\)|(.*\d)\s*-|[-–−]\s*(.*)")


class Figure(NamedTuple):
    role: str
    value: Decimal
    unit: Unit | None = None
    """It is None if nothing states one."""
    power: int = 0
    """The power of ten by which the cell's number was multiplied."""


class DecimalMark:
    """A table's decimal mark is the one that is given, that its figures prove, or that is usual."""

    def __init__(self, header: Header, cells: Iterable[str], in_text: Mark | None = None) -> None:
        """`in_text` is the usual mark of a sheet that holds all its figures as text."""
        self._header, self._cells = header, cells
        separator = header.table.separator
        self._usual = _USUAL_MARKS.get(separator) if separator else in_text
        self._unproven = ""

    @cached_property
    def _proven(self) -> set[str]:
        """They take a pass over the cells, which most tables never need."""
        cells = self._cells
        return {_AS_NUMBER if isinstance(c, Number) else mark_proven_by(_bare(c)) for c in cells}

    @cached_property
    def used(self) -> Mark | None:
        if given := self._header.options.decimal:
            return given
        if proven := [mark for mark in _USUAL_MARKS.values() if mark in self._proven]:
            return proven[0] if len(proven) == 1 else None
        return None if _AS_NUMBER in self._proven else self._usual  # a text among a sheet's numbers

    @property
    def is_assumed(self) -> bool:
        """Tell whether the comma is taken for decimal only because that is usual."""
        is_given = self._header.options.decimal
        return not is_given and self.used == "," and self._proven & {".", ","} != {","}

    def number(self, text: str) -> Decimal:
        if may_be_either(text):
            self._unproven = self._unproven or text
            return number(text, self.used)
        if (value := number(text, None)).adjusted() >= EXACT_DIGITS:
            raise ValueError(tell("value-too-large", text=quoted(text)))
        return value

    def see(self, cells: Iterable[str]) -> None:
        """Take note of cells that are read in bulk, and not by `number`."""
        figures = list(map(_bare, cells))
        self._proven.update(map(mark_proven_by, figures))
        self._unproven = self._unproven or next(filter(may_be_either, figures), "")

    def warn(self, problems: Problems) -> None:
        if self._unproven[-4:-3] == "," and self.is_assumed:
            problems.warn("table-comma-decimal", file=self._header.table.place, name=self._unproven)


class Figures:
    def __init__(self, header: Header, numeric: Collection[int]) -> None:
        self._header, self._numeric = header, numeric
        self._of_units = [column.index for column in header.having("unit")]
        self._measure = cache(self._find_measure)
        self.mark = DecimalMark(header, (row[n] for _, row in header.body() for n in numeric))

    def money(self, column: Column, cell: str) -> Decimal:
        """Return euros without VAT. A price for each MWh becomes one for each kWh."""
        is_scaled = isinstance(cell, Number) and cell.shown_as.thousands  # shown so, but held whole
        shown = cell.shown_as.label if isinstance(cell, Number) else _A_FIGURE.sub("", cell)
        for text in filter(None, (column.title, *column.noted, "" if is_scaled else shown)):
            if says_with_vat(text):
                raise ColumnError(tell("money-with-vat"))
            if names_other_money(text):
                raise ColumnError(tell("money-not-euros", text=quoted(text)))
        value = self.mark.number(cell if isinstance(cell, Number) else _bare(cell))
        units = {unit for unit in (*column.units, unit_named(shown)) if unit and unit != EUROS}
        per = {unit.symbol.removeprefix("€/") for unit in units}
        if per and (column.role != "per_kwh" or per not in ({"kWh"}, {"MWh"})):
            usual = "€/kWh" if column.role == "per_kwh" else "€"
            raise ColumnError(tell("unit-wrong", text=", ".join(sorted(per)), unit=usual))
        return times_ten(value, -3) if per == {"MWh"} else value

    def quantity(
        self, column: Column, cells: list[str], roles: tuple[str, ...], also: tuple[Unit, ...] = ()
    ) -> Figure:
        """Read a cell as that of `roles` which its unit fits. Its row may state a unit `also`."""
        cell = cells[column.index]
        text, label, scale = cell, "", 0
        if not isinstance(cell, Number):
            text, unit = number_and_unit(cell)
            label = unit.symbol if unit else ""
        elif cell.shown_as.percent and UNIT_OF[roles[0]] == PERCENT:
            label, scale = "%", 2
        else:
            label = cell.shown_as.label
            scale = -3 * cell.shown_as.thousands if unit_named(label) else 0
        value = self.mark.number(text)
        beside = self._beside(column, cells) if self._of_units else ()
        role, unit, power = self._measure(column, roles, label, also + beside)
        return Figure(role, times_ten(value, power + scale), unit, power)

    def _beside(self, column: Column, cells: list[str]) -> tuple[Unit, ...]:
        """One column of units serves every quantity that it fits. Of several, each has one."""
        header, several, index = self._header, len(self._of_units) > 1, self._of_units[0]
        if several:
            # Units stand after their numbers, unless no number is before the first of them.
            index = column.index + (1 if index - 1 in self._numeric else -1)
        text = cells[index] if index in self._of_units else ""
        if is_nothing(text) or ("eur" in spelt(text) and index - 1 not in self._numeric):
            return ()
        if not (unit := unit_named(text)):
            raise ColumnError(tell("unit-unknown", text=quoted(text)))
        fitting = [each for each in header.columns if roles_in(unit, each.heading.roles)]
        is_for_another = column.heading.units and any(not each.heading.units for each in fitting)
        is_its_own = column in fitting and not is_for_another
        return (unit,) if several or is_its_own or not fitting else ()

    def _find_measure(
        self, column: Column, roles: tuple[str, ...], label: str, beside: tuple[Unit, ...]
    ) -> tuple[str, Unit | None, int]:
        stated = [*column.heading.units, *beside]
        for text in filter(spelt, (*column.noted, label)):
            if not (unit := unit_named(text)):
                raise ColumnError(tell("unit-unknown", text=quoted(text)))
            stated += [unit] if unit != EUROS or not stated else []  # "€" under "€/kW" says no more

        def fits(unit: Unit) -> bool:
            if not stated:
                return bool(roles_in(unit, roles))
            return unit.measures == stated[0].measures and roles[0] not in APART

        units = self._header.title.with_its_units(stated, fits)
        usual = either(UNIT_OF[role].symbol for role in roles)
        if len(units) > 1:
            first, second, *_ = (unit.symbol for unit in units)
            raise ColumnError(tell("unit-contradicted", first=first, second=second))
        if not units and (len(roles) > 1 or roles == ("installed_w",)):
            key = "unit-of-rk-missing" if "rk_kw" in roles else "unit-missing"
            raise ColumnError(tell(key, unit=usual))
        if not units:
            return roles[0], None, 0
        if not (fitting := roles_in(units[0], roles)):
            key = "unit-of-mrk-wrong" if roles == ("mrk_kw",) else "unit-wrong"
            raise ColumnError(tell(key, text=units[0].symbol, unit=usual))
        return fitting[0], units[0], units[0].power - UNIT_OF[fitting[0]].power


def says_with_vat(text: str) -> bool:
    return mentions("with_vat", text) and not mentions("without_vat", text)


def names_other_money(text: str) -> bool:
    """Tell whether it speaks of another currency, of cents, or of thousands of euros."""
    return mentions("other_money", text) or "$" in text or "£" in text


def _bare(cell: str) -> str:
    """Drop a unit, and put a minus in front. Accountants write "12,-", "12-" and "(12)"."""
    text = _CURRENCY.sub("", number_and_unit(cell[:100])[0]).strip()
    text = re.sub(r"(?<=\d)[.,][-–]+$", "", text)
    if negative := _NEGATIVE.fullmatch(text):
        return "-" + (negative[1] or negative[2] or negative[3] or "").strip()
    return text or cell
