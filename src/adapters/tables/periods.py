"""A row's period, where a table gives it in pieces."""

import re
from calendar import monthrange
from contextlib import suppress
from typing import Any

from ...locales import tell
from . import values
from .problems import quoted

_SPAN = re.compile(r"(?:od )?(.*\d{4}.*?)(?:\s+(?:-|do|až|to)\s+|\s*–\s*|(?<=\.\d{4})-)(.*\d{4}.*)")
_YEARLESS_START = re.compile(r"^(\d\d?\. ?\d\d?\.)\s*(?:[-–]|až)\s*(\d\d?\. ?\d\d?\. ?)(\d{4})$")


def settle_period(given: dict[str, Any], year_of_title: int | None) -> None:
    """Leaves `month`, or `from` and `until`. Raises ValueError about the month."""
    if not (month := given.get("month")):
        given.pop("year", None)
        return
    year = given.pop("year", None)
    if year is None and len(month) == 7 and month[4] == "-" and "from" not in given:
        return
    month = _YEARLESS_START.sub(r"\1\3 - \2\3", month)
    if year is not None and not re.fullmatch(r"\d{4}", year):
        raise ValueError(tell("value-not-year", text=quoted(year)))
    if number := values.month_of_year(month):
        if not (year := year or year_of_title):
            raise ValueError(tell("value-month-without-year", text=quoted(month)))
        given["month"] = f"{year}-{number:02}"
    elif (span := _SPAN.fullmatch(month[:100])) and "from" not in given:
        given["from"], given["until"] = span.groups()
        del given["month"]
        return
    else:
        given["month"] = _month(month)
        if year and not given["month"].startswith(year):
            raise ValueError(tell("value-other-year", text=quoted(month), year=year))
    with suppress(ValueError):  # the month only files a reading whose days lie within it
        days = [values.day(given[name]) for name in ("from", "until") if name in given]
        if [f"{day:%Y-%m}" for day in days] == [given["month"]] * 2:
            del given["month"]


def _month(text: str) -> str:
    """People also name a month by the day on which it ends."""
    try:
        return values.month(text)
    except ValueError:
        with suppress(ValueError):
            if (last := values.day(text)).day == monthrange(last.year, last.month)[1]:
                return f"{last:%Y-%m}"
        raise
