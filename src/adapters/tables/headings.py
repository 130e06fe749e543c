"""What the heading of a column says: a role, and perhaps its unit, its band and its month."""

import re
from collections.abc import Callable
from typing import NamedTuple

from .units import Unit, without_units
from .values import MONTH_NUMBERS, named_month
from .vocabulary import spelt

NAMED, LOOSE = -1, 2
"""The rank of a column that the user has named, and the first rank of the looser headings."""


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
Undated = Callable[[str], Heading | None]

_YEAR = r"(?P<year>(?:19|20|21)\d\d)"
_NUMBER = r"(?P<month>0?[1-9]|1[0-2])"
_NAME = rf"(?P<month>{'|'.join(MONTH_NUMBERS)})"
_MONTHS = (
    rf"^{_YEAR} {_NUMBER} 0?1(?: 00 00 00)?\b(?! \d)",  # a month, as a spreadsheet holds it
    rf"^0?1 {_NUMBER} {_YEAR}\b",
    rf"(?<!\d )\b{_NUMBER} {_YEAR}\b(?! \d)",
    rf"(?<!\d )\b{_YEAR} {_NUMBER}\b(?! \d)",
    rf"(?<!\d )\b{_NAME}(?: {_YEAR})?\b(?! \d)",
    rf"\b{_YEAR} {_NAME}\b",
)


def with_its_month(title: str, undated: Undated, by_month: set[str]) -> Heading:
    """Understand a heading that may name a month, as those of the roles `by_month` may.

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
        if found and by_month.issuperset(found.roles):
            month = MONTH_NUMBERS.get(dated["month"]) or int(dated["month"])
            return found._replace(month=month, year=int(dated["year"] or 0) or None)
    return Heading(units=without_units(words)[1])


def without_suffix(title: str) -> str:
    """pandas and polars number the headings that a file repeats."""
    return re.sub(r"(?<=\D)(\.\d|_duplicated_\d+)$", "", title)
