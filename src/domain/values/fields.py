"""The kinds of value that commands and events hold, each with its limits."""

import re
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints
from stdnum.eu import eic

from ...locales import tell
from .calendar import FIRST_YEAR, LAST_YEAR, day_of
from .quantities import shown

Voltage = Literal["VVN", "VN", "NN"]
Metering = Literal["A", "B", "C", "none"]
Payer = Literal["customer", "supplier"]
TrialPurpose = Literal["capacity", "compensation", "both"]
AdaptPurpose = Literal["seasonal", "flood"]

_BREAKER = re.compile(r"([13])\s*[x×*]\s*([0-9]{1,5}(?:[.,][0-9]{1,2})?)\s*a?", re.IGNORECASE)
_QUARTER = r"([01]?[0-9]|2[0-4]):(00|15|30|45)"
_WINDOW = re.compile(rf"\s*{_QUARTER}\s*[-–]\s*{_QUARTER}\s*")


@lru_cache(maxsize=1024)
def breaker_rating(breaker: str) -> tuple[int, Decimal]:
    """Phases and amperes of "3x63"."""
    found = _BREAKER.fullmatch(breaker.strip())
    if not found or not Decimal(found[2].replace(",", ".")):
        raise ValueError(tell("field.breaker", given=repr(breaker)))
    return int(found[1]), shown(Decimal(found[2].replace(",", ".")))


@lru_cache(maxsize=1024)
def _breaker(breaker: str) -> str:
    return "{}x{}".format(*breaker_rating(breaker))


def quarters_of(hours: str) -> frozenset[int]:
    """The quarter-hours of the clock, 0 to 95, within "22:00-06:00, 13:00-14:00"."""
    quarters: set[int] = set()
    for window in re.split("[,;]", hours):
        found = _WINDOW.fullmatch(window)
        if not found:
            raise ValueError(tell("field.hours", given=repr(window)))
        start, end = (int(found[n]) * 4 + int(found[n + 1]) // 15 for n in (1, 3))
        if start == end or max(start, end) > 96:
            raise ValueError(tell("field.hours-empty", given=repr(window)))
        quarters.update(q % 96 for q in range(start, end if end > start else end + 96))
    return frozenset(quarters)


def eic_of(point: str, stated: str | None) -> str | None:
    """Return a point's EIC: the one that was stated, or else its name if that is one."""
    return stated or (point if len(point) == 16 and eic.is_valid(point) else None)


def has_wrong_eic_check(point: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{2}[A-Z][0-9A-Z-]{13}", point)) and not eic.is_valid(point)


def _point(point: str) -> str:
    if len(point) == 16 and has_wrong_eic_check(point):
        raise ValueError(tell("field.eic", point=point))
    if "E+" in point and re.fullmatch(r"\d[.,]\d+E\+\d+", point):
        raise ValueError(tell("field.cut-short", point=point))
    return point


def _eic(code: str) -> str:
    if not eic.is_valid(code := code.upper()):
        raise ValueError(tell("party.not-an-eic", given=repr(code)))
    return str(eic.compact(code))


def _not_a_fraction(share: Decimal) -> Decimal:
    if 0 < share <= 1:
        raise ValueError(tell("field.fraction", given=share))
    return share


def _hours(hours: str) -> str:
    quarters_of(hours)
    return hours


def _as_a_day(day: Any) -> Any:
    """A time with a zone means its day in Slovakia. pydantic would take a number for seconds."""
    if isinstance(day, str) and day[4:5] == "-":
        with suppress(ValueError, OverflowError):
            moment = datetime.fromisoformat(day)
            return day_of(moment) if moment.tzinfo else day
        return day
    if isinstance(day, date):
        return day_of(day)
    raise ValueError(tell("field.day", given=repr(day)))


def _whole(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(tell("field.not-a-number"))
    return int(value) if isinstance(value, str | Decimal) and str(value).isdecimal() else value


_PRINTABLE = r"^[^\x00-\x1f\x7f]*$"
Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200, pattern=_PRINTABLE)
]
Remark = Annotated[
    str, StringConstraints(min_length=1, max_length=2000, pattern=r"^[^\x00-\x08\x0e-\x1f]*$")
]
PointName = Annotated[Name, AfterValidator(_point)]
Eic = Annotated[Name, AfterValidator(_eic)]
Day = Annotated[
    date,
    Field(ge=date(FIRST_YEAR, 1, 1), le=date(LAST_YEAR, 12, 31)),
    BeforeValidator(_as_a_day),
]
Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]
Count = Annotated[int, Field(ge=1, le=120), BeforeValidator(_whole)]
Digits = Annotated[int, Field(ge=1, le=12), BeforeValidator(_whole)]
Amount = Annotated[Decimal, Field(ge=0, le=10**12), AfterValidator(shown)]
Signed = Annotated[Decimal, Field(ge=-(10**12), le=10**12), AfterValidator(shown)]
Positive = Annotated[Decimal, Field(ge=Decimal("1e-6"), le=10**9), AfterValidator(shown)]
StatedPercent = Annotated[Decimal, Field(ge=0, le=100), AfterValidator(_not_a_fraction)]
RkType = Annotated[Literal[12, 3, 1], BeforeValidator(_whole)]
Breaker = Annotated[str, AfterValidator(_breaker)]
Hours = Annotated[Name, AfterValidator(_hours)]
Season = Annotated[
    tuple[Annotated[int, Field(ge=1, le=12)], ...],
    Field(min_length=1, max_length=12),
    AfterValidator(lambda months: tuple(sorted(set(months)))),
]
