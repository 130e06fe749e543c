"""Numbers, dates and words as people and spreadsheets write them. Nothing is guessed."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any, Literal

from ...domain.values.calendar import DAY, SLOVAKIA
from ...locales import tell
from .problems import quoted
from .table import Number
from .vocabulary import VOCABULARY, folded, means

Mark = Literal[".", ","]
EXCEL_EPOCH = date(1899, 12, 30)

_SPACES = "[ \u00a0\u202f\u2009']"
_PLAIN = re.compile(r"[-+]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][-+]?[0-9]{1,2})?")
_GROUPED = re.compile(
    rf"[-+]?[1-9][0-9]{{0,2}}(?P<by>[.,]|{_SPACES})[0-9]{{3}}(?:(?P=by)[0-9]{{3}})*(?P<part>(?!(?P=by))[.,][0-9]+)?"
)
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_ZONED = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d(:?\d\d)?)")
MONTH_NUMBERS = {
    form: number
    for number, names in enumerate(VOCABULARY["months"], 1)
    for name in names.split()
    for form in (name, name[:3], name + "a")
}
_MONTHS = (
    r"(?P<year>\d{4})(?:[-/]|\.(?=\d\d))(?P<month>0?[1-9]|1[0-2])",
    r"(?P<year>(?:19|20)\d\d)(?P<month>0[1-9]|1[0-2])",
    r"(?P<month>0?[1-9]|1[0-2])\s*[./-]\s*(?P<year>\d{4})",
)
_DAYS = (
    r"(?P<y>\d{4})([-/.])(?P<m>\d\d?)\2(?P<d>\d\d?)",
    r"(?P<y>(?:19|20)\d\d)(?P<m>\d\d)(?P<d>\d\d)",
    r"(?P<d>\d\d?)\.\s*(?P<m>\d\d?)\.\s*(?P<y>\d{4})",
    r"(?P<d>\d\d?)[/-](?P<m>0?[1-9]|1[0-2])[/-](?P<y>\d{4})",
    r"(?P<m>0?[1-9]|1[0-2])[/-](?P<d>\d\d?)[/-](?P<y>\d{4})",
)
_ROMAN = "I II III IV V VI VII VIII IX X XI XII"  # in capitals: "x" is a blank, and "v" a word
ROMAN_MONTHS = {name: number for number, name in enumerate(_ROMAN.split(), 1)}
# A spreadsheet shows a typed 4/2018 as "apr.18" or "IV.18". A day would stand before the name.
_NAME_AND_YEAR = re.compile(r"([^\W\d]+)\s*[ ./'-]\s*((?:19|20|21)\d\d|\d\d)")
_SPAN = re.compile(r"(?:od )?(.*\d{4}.*?)(?:\s+(?:-|do|až|to)\s+|\s*–\s*|(?<=\.\d{4})-)(.*\d{4}.*)")
_YEARLESS_START = re.compile(r"^(\d\d?\. ?\d\d?\.)\s*(?:[-–]|až)\s*(\d\d?\. ?\d\d?\. ?)(\d{4})$")


def mark_proven_by(text: str) -> str:
    """Return the decimal mark that a number's own form proves, or an empty text."""
    if not (grouped := _GROUPED.fullmatch(text)):
        return re.sub("[^.,]", "", text) if _PLAIN.fullmatch(text) else ""
    if grouped["part"]:
        return grouped["part"][0]
    return "" if _EITHER_WAY.fullmatch(text) else {".": ",", ",": "."}.get(grouped["by"], "")


def may_be_either(text: str) -> bool:
    """Whether its one mark may part the decimals as well as the thousands."""
    return not isinstance(text, Number) and bool(_EITHER_WAY.fullmatch(text))


def number(text: str, mark: Mark | None) -> Decimal:
    if isinstance(text, Number):
        return Decimal(text)
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if _EITHER_WAY.fullmatch(text) and text[-4] != mark:
        whole, fraction = text[:-4] + text[-3:], _plain_fraction(text, mark)
        raise ValueError(tell("value-either-way", text=text, whole=whole, fraction=fraction))
    if _PLAIN.fullmatch(text):
        return Decimal(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return Decimal(text.replace(grouped["by"], "").replace(",", "."))
    raise ValueError(tell("value-not-number", text=quoted(text)))


def _plain_fraction(text: str, mark: Mark | None) -> str:
    """Return how to write a number with three decimals so that it has no other meaning."""
    if text.endswith("0"):
        text = text.rstrip("0").rstrip(".,")
    elif not mark:
        text += "0"
    return re.sub("[.,]", mark, text) if mark else text


def multiplier(text: str, as_a_number: Callable[[str], Decimal]) -> Decimal:
    """Read "40" or "x40", or the plate of a current transformer: "200/5 A" is 40."""
    if plate := re.fullmatch(r"([1-9]\d{0,4}[05]) ?A? ?/ ?([15]) ?A?", text.strip()):
        return Decimal(int(plate[1]) // int(plate[2]))
    return as_a_number(text if isinstance(text, Number) else text.strip("x× ") or text)


@lru_cache(maxsize=4096)
def day(text: str) -> date:
    """Return the day that a text names. A time with a zone means its day in Slovakia."""
    bare = re.sub(r"[T ]+0?0:00(:00(\.0+)?)?$", "", text.strip())
    if re.fullmatch(r"[2-7]\d{4}(\.0+)?", bare):
        return EXCEL_EPOCH + timedelta(days=int(bare[:5]))
    if named := re.fullmatch(rf"(\d\d?) ({'|'.join(MONTH_NUMBERS)}) (\d{{4}})", folded(bare)):
        bare = f"{named[1]}.{MONTH_NUMBERS[named[2]]}.{named[3]}"
    try:
        if _ZONED.fullmatch(bare):
            return datetime.fromisoformat(bare).astimezone(SLOVAKIA).date()
        matches = filter(None, (re.fullmatch(each, bare) for each in _DAYS))
        days = {date(*map(int, found.group("y", "m", "d"))) for found in matches}
    except (ValueError, OverflowError):
        raise ValueError(tell("value-no-such-day", text=" ".join(text.split()))) from None
    if len(days) > 1:
        raise ValueError(tell("value-day-or-month-first", text=text))
    if not days:
        raise ValueError(tell("value-not-date", text=quoted(text)))
    return days.pop()


def named_month(text: str) -> tuple[int, int] | None:
    """The year and the month of "IV/2018" or "apr.18"."""
    if not (found := _NAME_AND_YEAR.fullmatch(text)):
        return None
    number = MONTH_NUMBERS.get(folded(found[1])) or ROMAN_MONTHS.get(found[1])
    return (int(found[2]) + 2000 * (len(found[2]) == 2), number) if number else None


def month(text: str, *, or_its_last_day: bool = False) -> str:
    text = text.strip()
    name_first = re.sub(r"^(\d{4}) ([a-z]+)$", r"\2 \1", folded(text))
    if named := named_month(text) or named_month(name_first):
        return f"{named[0]}-{named[1]:02}"
    if found := next(filter(None, (re.fullmatch(each, text) for each in _MONTHS)), None):
        return f"{found['year']}-{int(found['month']):02}"
    with suppress(ValueError, OverflowError):
        named_day = day(text)  # Excel turns a month into its first day
        if named_day.day == 1 or (or_its_last_day and (named_day + DAY).day == 1):
            return f"{named_day:%Y-%m}"
    raise ValueError(tell("value-not-month", text=quoted(text)))


def month_of_year(text: str) -> int | None:
    """From "4" or "apríl", which leave the year open."""
    if re.fullmatch(r"(0?[1-9]|1[0-2])\.?", text):
        return int(text.rstrip("."))
    return MONTH_NUMBERS.get(folded(text)) or ROMAN_MONTHS.get(text.rstrip("."))


def is_nothing(text: str) -> bool:
    """A dash, which people write so that a cell does not look forgotten."""
    return not text.strip("-‐‑‒–—―− \xa0")


def yes_or_no(text: str) -> bool:
    if not means("yes", text) and not means("no", text):
        raise ValueError(tell("value-not-yes-or-no", text=quoted(text)))
    return means("yes", text)


def months_of_year(text: str) -> list[int]:
    """From "5, 6, 7" or "5-9"; "11-2" runs over the new year."""
    found: list[int] = []
    for part in re.split(r"\s*[,;]\s*|(?<=\d)\s+(?=\d)", text.strip("[] ")):
        span = re.fullmatch(r"(1[0-2]|0?[1-9])(?:\s*[-–]\s*(1[0-2]|0?[1-9]))?", part)
        if not span:
            raise ValueError(tell("value-not-months", text=quoted(text)))
        first, last = int(span[1]), int(span[2] or span[1])
        found += [(first - 1 + n) % 12 + 1 for n in range((last - first) % 12 + 1)]
    return found


def settle_period(given: dict[str, Any], year_of_title: int | None) -> None:
    """Leave a row that gives its period in pieces a `month`, or else `from` and `until`."""
    text, year = given.get("month"), given.pop("year", None)
    if not text or (year is None and len(text) == 7 and text[4] == "-" and "from" not in given):
        return
    text = _YEARLESS_START.sub(r"\1\3 - \2\3", text)
    if year is not None and not re.fullmatch(r"\d{4}", year):
        raise ValueError(tell("value-not-year", text=quoted(year)))
    if number := month_of_year(text):
        if not (year or year_of_title):
            raise ValueError(tell("value-month-without-year", text=quoted(text)))
        given["month"] = f"{year or year_of_title}-{number:02}"
    elif (span := _SPAN.fullmatch(text[:100])) and "from" not in given:
        given["from"], given["until"] = span.groups()
        del given["month"]
    else:
        given["month"] = month(text, or_its_last_day=True)
    if year and year not in given.get("month", text):
        raise ValueError(tell("value-other-year", text=quoted(text), year=year))
    with suppress(ValueError):  # the month only files a reading whose days lie within it
        days = [day(given[name]) for name in ("from", "until") if name in given]
        if [f"{day:%Y-%m}" for day in days] == [given.get("month")] * 2:
            del given["month"]
