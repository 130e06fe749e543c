"""A billed amount and its month, as cells hold them."""

import re
from collections.abc import Iterable
from decimal import Decimal

from ....domain.values.calendar import Month
from ....locales import tell
from ...tables import values
from ...tables.cells import Fault, Number
from ...tables.problems import quoted
from ...tables.rows import cause_of
from ...tables.values import Mark
from ..lists.rows.periods import settle_period
from .words import names_other_money, says_with_vat

_ORDINARY = re.compile(r"-?[0-9]{1,12}[.,][0-9]{2}")
_EUROS = re.compile(r"€|(?<![a-z])eur(o|á)?\.?(?![a-z])", re.IGNORECASE)
_NEGATIVE = re.compile(r"\((.*)\)|(.*\d)\s*-|[-–−]\s*(.*)")
_AN_ERROR = re.compile(r"#([^\W\d][\w/ ]*[!?]|N/A|NEDOSTUPN\w+|NEN\w+|#{2,})|Err:\d+")
_MOST = Decimal(10) ** 12


def refuse_an_error(cell: str) -> None:
    """In a CSV file, a spreadsheet's error is only a text."""
    if isinstance(cell, Fault) or _AN_ERROR.fullmatch(cell):
        raise ValueError(cause_of(cell))


def figure_of(cell: str) -> str:
    """Without "€", and with any minus in front. Accountants write "12,-", "12-" and "(12)"."""
    text = re.sub(r"(?<=\d)[.,][-–]+$", "", _EUROS.sub("", cell[:100]).strip())
    if negative := _NEGATIVE.fullmatch(text):
        return "-" + (negative[1] or negative[2] or negative[3] or "").strip()
    return text


def mark_proven(cells: Iterable[str], usual: Mark | None) -> Mark | None:
    return values.decimal_mark((figure_of(c) for c in cells if not isinstance(c, Number)), usual)


def is_ordinary(cell: str) -> bool:
    """Such as 2907,18, which means the same under any decimal mark."""
    return type(cell) is str and bool(_ORDINARY.fullmatch(cell))


def amount_of(cell: str, mark: Mark | None) -> Decimal:
    refuse_an_error(cell)
    shown = cell.shown_as.label if isinstance(cell, Number) else cell
    if says_with_vat(shown):
        raise ValueError(tell("audit.amount-with-vat"))
    is_scaled = isinstance(cell, Number) and cell.shown_as.thousands  # shown so, but held whole
    if names_other_money(shown) and not is_scaled:
        raise ValueError(tell("audit.not-euros", text=quoted(shown)))
    amount = values.number(cell if isinstance(cell, Number) else figure_of(cell) or cell, mark)
    if abs(amount) >= _MOST:
        raise ValueError(tell("audit.amount-too-large", text=quoted(cell)))
    return amount


def month_of(text: str, year: str, days: tuple[str, str], year_of_title: int | None) -> Month:
    """From a month, which may have its year apart, or else from a first and a last day."""
    for cell in (text, year, *days):
        refuse_an_error(cell)
    given = {"month": str(text)} | ({"year": str(year)} if year else {})
    settle_period(given, year_of_title)
    if given.get("month"):
        return Month(values.month(given["month"]))
    first, last = given.get("from", days[0]), given.get("until", days[1])
    if not first or not last:
        raise ValueError(tell("field-missing"))
    months = {Month(f"{values.day(day):%Y-%m}") for day in (first, last)}
    if len(months) > 1:
        raise ValueError(tell("audit.several-months", text=quoted(f"{first} – {last}")))
    return months.pop()
