"""Civil days and months in Slovakia. Periods exclude their end."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo

from pydantic_core import CoreSchema, core_schema

from ...locales import tell

DAY = timedelta(days=1)
SLOVAKIA = ZoneInfo("Europe/Bratislava")
FIRST_YEAR, LAST_YEAR = 1900, 2199


class Month(str):
    """A calendar month. It is the string "2018-01", so it sorts, prints and compares as one."""

    year: int
    number: int
    ordinal: int
    start: date
    end: date
    last_day: date
    days: int

    def __new__(cls, text: str) -> Month:
        return _parse_month(text)

    def __reduce__(self) -> tuple[Any, ...]:
        return _month_at, (self.ordinal,)

    @staticmethod
    def of(day: date) -> Month:
        return _month_at(day.year * 12 + day.month - 1)

    @staticmethod
    def at(ordinal: int) -> Month:
        return _month_at(ordinal)

    @staticmethod
    def in_year(year: int) -> list[Month]:
        return [_month_at(year * 12 + n) for n in range(12)]

    def plus(self, months: int) -> Month:
        return _month_at(self.ordinal + months)

    def through(self, last: Month) -> list[Month]:
        return [_month_at(n) for n in range(self.ordinal, last.ordinal + 1)]

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> CoreSchema:
        return core_schema.no_info_after_validator_function(_parse_month, core_schema.str_schema())


@cache
def _month_at(ordinal: int) -> Month:
    year, number = ordinal // 12, ordinal % 12 + 1
    month = str.__new__(Month, f"{year:04}-{number:02}")
    month.year, month.number, month.ordinal = year, number, ordinal
    month.start = date(year, number, 1)
    month.end = date(year + number // 12, number % 12 + 1, 1)
    month.last_day = month.end - DAY
    month.days = month.last_day.day
    return month


@cache
def _parse_month(text: str) -> Month:
    found = re.fullmatch(r"([0-9]{4})-(0[1-9]|1[0-2])", text)
    if not found or not FIRST_YEAR <= int(found[1]) <= LAST_YEAR:
        raise ValueError(tell("option.not-a-month", value=repr(text)))
    return _month_at(int(found[1]) * 12 + int(found[2]) - 1)


def day_of(moment: date) -> date:
    """Return a time's day: in Slovakia if it has a zone, and else as it stands."""
    if not isinstance(moment, datetime):
        return moment
    return (moment.astimezone(SLOVAKIA) if moment.tzinfo else moment).date()


def add_months(day: date, months: int) -> date:
    month = Month.of(day).plus(months)
    return month.start.replace(day=min(day.day, month.days))


def calendar_months(start: date, day: date) -> int:
    """Months from one day to another, where a first, partial month counts as whole."""
    return Month.of(day).ordinal - Month.of(start).ordinal


def ends_term(start: date, length: int, day: date) -> bool:
    """Whether a self-renewing term that began on `start` renews on `day`."""
    run = calendar_months(start, day)
    return day.day == 1 and run > 0 and run % length == 0


def days_in(start: date, end: date) -> Iterator[date]:
    return (start + DAY * n for n in range((end - start).days))


@cache
def _days_of_rest(year: int) -> frozenset[date]:
    import holidays  # slow to import, and most requests need no working day

    return frozenset(holidays.country_holidays("SK", years=year))


def is_working_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _days_of_rest(day.year)


def working_day_from(day: date) -> date:
    while not is_working_day(day):
        day += DAY
    return day


def working_day_until(day: date) -> date:
    while not is_working_day(day):
        day -= DAY
    return day


def nth_working_day(month: Month, n: int) -> date:
    day = month.start - DAY
    for _ in range(n):
        day = working_day_from(day + DAY)
    return day


def earliest_of(*months: Month | None) -> Month | None:
    earliest = None
    for month in months:  # `min` with a default takes twice as long
        if month and (not earliest or month < earliest):
            earliest = month
    return earliest


def in_runs(months: Iterable[Month]) -> str:
    """Months in a row are written as their first and last."""
    runs: list[list[Month]] = []
    for month in sorted(months):
        if runs and runs[-1][-1] == month.plus(-1):
            runs[-1][1:] = [month]
        else:
            runs.append([month])
    return ", ".join("..".join(run) for run in runs)
