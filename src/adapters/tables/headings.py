"""What the words above a table's rows say: the heading of a column, and the title."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from . import ratios
from .table import Row
from .units import Unit, units_stated, without_units
from .values import MONTH_NUMBERS, month, named_month
from .vocabulary import folded, means, mentions, pattern, spelt

NAMED, LOOSE = -1, 2
"""The rank of a column that the user has named, and the first rank of the looser headings."""
_NAMES = "|".join(MONTH_NUMBERS)
_YEAR = r"(?:19|20)\d\d"
_Y, _M = r"(?P<year>(?:19|20|21)\d\d)", r"(?P<month>0?[1-9]|1[0-2])"
_MONTHS = (
    rf"^{_Y} {_M} 0?1(?: 00 00 00)?\b(?! \d)",  # a month, as a spreadsheet holds it
    rf"^0?1 {_M} {_Y}\b",
    rf"(?<!\d )\b{_M} {_Y}\b(?! \d)",
    rf"(?<!\d )\b{_Y} {_M}\b(?! \d)",
    rf"(?<!\d )\b(?P<month>{_NAMES})(?: {_Y})?\b(?! \d)",
    rf"\b{_Y} (?P<month>{_NAMES})\b",
)
# "Ján" and "Mája" are names too, so they need a year, or a place in which a month would stand.
_SURELY_A_MONTH = re.compile(
    rf"\b(?!jan\b|maja\b)({_NAMES})\b|\b({_NAMES})( roku| r)? {_YEAR}|\bjan \d\d$"
    rf"|({pattern('before_a_month').pattern}|{_YEAR} )({_NAMES})$"
)
_OPEN_ENDED = re.compile(rf"\b(od|do|from|since|until) ({_NAMES})\b")
_DAY = re.compile(
    r"\d{4}-\d\d-\d\d[ T\d:]*|\d\d?\s*[./]\s*\d\d?\s*[./]\s*\d{4}|\d\d?\.\s*[^\W\d]+\s+\d{4}"
    r"|\d+/\d{4}/\w+"  # the number of a price decision
    r"|\(\d\)"  # that of a sheet's copy
)
_FIGURE = rf"(?!{_YEAR}\b)\d+(?:[ \xa0]\d{{3}})*(?:[.,]\d+)?"
_UNIT_AND_FIGURE = re.compile(rf"(?i)(w|var)h?[\s)\]:=]+{_FIGURE}(?![\w./-]| min)")


class Heading(NamedTuple):
    roles: tuple[str, ...] = ()
    """There is none if it is not known, and there are several if only its unit can tell which."""
    units: tuple[Unit, ...] = ()
    rank: int = 0
    """Of two columns with the same roles, the one of the lower rank is read."""
    band: str = ""
    month: int | None = None
    year: int | None = None

    @property
    def role(self) -> str:
        return self.roles[0] if self.roles else ""

    @property
    def period(self) -> tuple[int | None, int | None]:
        return self.year, self.month


Headings = Callable[[str], Heading]
"""How one kind of table understands a heading."""


def with_its_month(
    title: str, undated: Callable[[str], Heading | None], roles: set[str]
) -> Heading:
    """Understand a heading that may name a month, as those of the `roles` may.

    `undated` is given its other words, which are none if the month stands alone.
    """
    if not (words := spelt(title)):
        return Heading()
    if found := undated(words):
        return found
    if (named := named_month(title)) and (found := undated("")):
        return found._replace(year=named[0], month=named[1])
    for dated in filter(None, (re.search(each, words) for each in _MONTHS)):
        found = undated(dated.re.sub("", words, 1).strip())
        if found and roles.issuperset(found.roles):
            month = MONTH_NUMBERS.get(dated["month"]) or int(dated["month"])
            return found._replace(month=month, year=int(dated["year"] or 0) or None)
    return Heading(units=without_units(words)[1])


def without_suffix(title: str) -> str:
    """pandas and polars number the headings that a file repeats."""
    return re.sub(r"(?<=\D)(\.\d|_duplicated_\d+)$", "", title)


@dataclass
class Title:
    rows: Sequence[Row]
    headings: Headings
    sheet: str = ""

    @property
    def texts(self) -> list[str]:
        return [self.sheet, *(cell[:300] for _, cells in self.rows for cell in cells if cell)]

    @cached_property
    def labelled(self) -> dict[str, tuple[int, str]]:
        """Each role's row and value, from "Odberné miesto: OM1" in one cell or in two."""
        pairs = []
        for row, cells in self.rows:
            filled = list(filter(None, cells))
            for cell, following in zip_longest(filled, filled[1:], fillvalue=""):
                label, colon, value = (part.strip() for part in cell.partition(":"))
                said = self.headings(label)
                is_a_fact = said.role in ("point", "unit", "quantity")
                leads = cell == filled[0] and (len(filled) == 2 or is_a_fact)
                is_known = said.rank < LOOSE or (said.rank == LOOSE and cell == filled[0])
                if said.role and is_known and (value or (following and (colon or leads))):
                    pairs.append((said, row, value or following))
        pairs.sort(key=lambda pair: pair[0].rank)
        return {said.role: (row, value) for said, row, value in reversed(pairs)}

    def value_of(self, role: str) -> str:
        return self.labelled[role][1] if role in self.labelled else ""

    @cached_property
    def units_named(self) -> list[Unit]:
        return list(dict.fromkeys(unit for text in self.texts for unit in units_stated(text)))

    @cached_property
    def units(self) -> list[Unit]:
        """Those of the table's values, and not of a figure in the title, such as RK or a total."""
        if "unit" in self.labelled:
            return units_stated(self.value_of("unit"))
        found = units_stated(self.sheet)
        for _, cells in self.rows:
            has_a_figure = any(re.fullmatch(_FIGURE, cell) for cell in cells)
            for cell in cells:
                says_in = re.search(r"\b(v|in) [kmg]", spelt(cell))
                is_of_all = says_in and not mentions("other_figure", cell)
                if is_of_all or not (has_a_figure or _UNIT_AND_FIGURE.search(cell)):
                    found += units_stated(cell)
        return list(dict.fromkeys(found))

    def with_its_units(self, own: Sequence[Unit], fits: Callable[[Unit], object]) -> list[Unit]:
        """Return a column's `own` units with those that fit it. Two are a contradiction."""
        titled = list(filter(fits, self.units))
        return list(dict.fromkeys(own if {*own} & {*titled} else [*own, *titled]))

    @cached_property
    def ratios(self) -> list[ratios.Ratio]:
        return ratios.in_rows([cells for _, cells in self.rows]) + ratios.in_rows([[self.sheet]])

    @cached_property
    def _undated(self) -> list[str]:
        """Its texts without days, such as that of printing, which say nothing of the period."""
        lines = (cells for _, cells in self.rows if not mentions("made_on", " ".join(cells)))
        texts = _in_full(self.sheet), *(cell[:300] for cells in lines for cell in cells if cell)
        return [folded(_DAY.sub(" ", text)) for text in texts]

    @cached_property
    def year(self) -> int | None:
        years = {year for text in self._undated for year in re.findall(rf"\b{_YEAR}\b", text)}
        return int(years.pop()) if len(years) == 1 else None

    @cached_property
    def month(self) -> str | None:
        """The one month that it names, with its year."""
        months = _months_in(self._undated)
        is_one = len(months) == 1 and len(_OPEN_ENDED.findall("\n".join(self._undated))) != 1
        return f"{self.year}-{months.pop():02}" if self.year and is_one else None

    @cached_property
    def contradicts_its_sheet(self) -> bool:
        """That happens when last month's sheet is copied and renamed, but its title is not."""
        labelled = self.value_of("month")
        with suppress(ValueError):
            labelled = folded(month(labelled))
        named, titled = _months_in(self._undated[:1]), _months_in([*self._undated[1:], labelled])
        return len(named) == len(titled) == 1 and named != titled

    @property
    def gives_a_month(self) -> bool:
        return bool(self.month or "month" in self.labelled or self.contradicts_its_sheet)

    @property
    def tells_a_period(self) -> bool:
        return any(re.search(rf"\b({_YEAR}|{_NAMES})\b", text) for text in self._undated)

    def mentions(self, name: str) -> bool:
        return any(mentions(name, text) for text in self.texts)

    @property
    def is_of_another_medium(self) -> bool:
        """A park keeps its water and gas in the same workbook, under the same headings."""
        is_so = means("medium", self.sheet) or self.mentions("of_a_medium")
        return is_so and not self.mentions("electricity")


def _months_in(texts: list[str]) -> set[int]:
    months: set[int] = set()
    before = pattern("before_a_month").pattern
    no_quarter = rf"(?! (?:q\b|{pattern('quarters').pattern}))"
    dated = rf"(?:\d\d? {_YEAR}|{_YEAR} (?:0?[1-9]|1[0-2]){no_quarter})\b"
    numbered = rf"(?:{before}){dated}(?: (?:az |do |to )?{dated})?"  # perhaps a span of months
    for text in texts:
        names = re.findall(rf"\b({_NAMES})\b", text) if _SURELY_A_MONTH.search(text) else []
        months.update(MONTH_NUMBERS[name] for name in names)
        for found in re.finditer(numbered, text):
            months.update(map(int, re.findall(r"\b\d\d?\b", found[0])))
    return months


def _in_full(sheet: str) -> str:
    """The name of a sheet is short, such as "máj 18" or "052018"."""
    if (named := named_month(sheet)) and named[0] >= 2010:
        return f"{named[1]} {named[0]}"
    return re.sub(r"^(0[1-9]|1[0-2])(20\d\d)$|^(20\d\d)(0[1-9]|1[0-2])$", r"\1\4 \2\3", sheet)
