"""From a time stamp's text to its quarter-hour, counted from 1970 in UTC."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import cache, lru_cache

from ....domain.values.calendar import DAY, SLOVAKIA
from ....locales import tell
from ...tables import values
from ...tables.options import Clock
from ...tables.table import as_typed
from ...tables.totals import may_be_a_total

QUARTER_SECONDS = 900
FIRST_SLOT = int(datetime(1990, 1, 1, tzinfo=UTC).timestamp()) // QUARTER_SECONDS
LAST_SLOT = int(datetime(2100, 1, 1, tzinfo=UTC).timestamp()) // QUARTER_SECONDS
JOIN = "\x01"  # between a date column and a time column
FIXED_CLOCKS: dict[Clock | None, timezone] = {"winter": timezone(timedelta(hours=1)), "utc": UTC}

_ZONES = {"CET": 60, "SEČ": 60, "CEST": 120, "SELČ": 120, "LSEČ": 120, "Z": 0, "UTC": 0}
_CLOCK = re.compile(
    r"(?P<date>.*?)[\sT,]*(?<![\d:+])(?P<h>\d\d?):(?P<m>\d\d)(?::(?P<s>\d\d(?:[.,]\d+)?))?"
    r"\s*(?P<half>[AP]M)?\s*(?P<zone>[A-ZČ]{1,4}|[+-]\d\d:?(?:\d\d)?)?",
    re.IGNORECASE,
)
# "10:00-10:15", whose end would pass for a zone. No zone of ours lies west of Greenwich.
_SPAN = re.compile(r"((?:[^:]*[\s\x01])?\d\d?:(\d\d))\s*[-–]\s*\d\d?:(\d\d)")
NTH = "\x02"  # before the number of a day's quarter-hour, in place of a time
_EDIFACT = re.compile(r"(\d{8})(\d\d)(\d\d)(\d\d)?([A-Z]*|[+-]\d\d)")


class SkippedTimeError(ValueError):
    """A local time within the hour that the clocks skip in spring."""


def is_a_total(text: str) -> bool:
    """Tell whether a cell, or either of a date and a time, labels a row of totals."""
    return any(may_be_a_total(part) for part in text.split(JOIN))


def _wall(text: str) -> tuple[datetime, str | None]:
    """The time on the clock, and the zone if it is written."""
    day_text, joined, text = map(as_typed, text.rpartition(JOIN))
    if compact := _EDIFACT.fullmatch(text):
        text = f"{compact[1]} {compact[2]}:{compact[3]}:{compact[4] or '00'} {compact[5]}"
    if re.fullmatch(r"(\d{5}|[01])([.,]\d+)?", text):  # Excel counts days
        start = values.day(day_text) if joined else values.EXCEL_EPOCH
        seconds = round(float(text.replace(",", ".")) * 86400)
        return _at(start, seconds), None
    if not (found := _CLOCK.fullmatch(text.strip())):
        # A spreadsheet drops the time of midnight.
        return _at(values.day(f"{day_text} {text}".strip()), 0), None
    hour, minute = int(found["h"]), int(found["m"])
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"].upper() == "PM")
    if found["date"] == "1900-01-01":  # how a sheet holds a time of 24:00
        hour += 24
    if minute > 59 or hour * 60 + minute > 1440:
        raise ValueError(tell("meter.time-impossible"))
    seconds = round(hour * 3600 + minute * 60 + float((found["s"] or "0").replace(",", ".")))
    return _at(values.day(day_text if joined else found["date"]), seconds), found["zone"]


def _at(day: date, seconds: int) -> datetime:
    return datetime.combine(day, time()) + timedelta(seconds=seconds)


def _offset(zone: str) -> timezone:
    if zone[0] in "+-":
        digits = zone[1:].replace(":", "").ljust(4, "0")
        minutes = (int(digits[:2]) * 60 + int(digits[2:])) * int(zone[0] + "1")
    elif (minutes := _ZONES.get(zone.upper(), -1)) < 0:
        raise ValueError(tell("meter.time-zone-unknown", zone=zone))
    return timezone(timedelta(minutes=minutes))


def _slot(moment: datetime) -> int:
    slot, rest = divmod(moment.timestamp(), QUARTER_SECONDS)
    if rest:
        raise ValueError(tell("meter.time-off-quarter"))
    if not FIRST_SLOT <= slot < LAST_SLOT:
        raise ValueError(tell("meter.time-out-of-range"))
    return int(slot)


def _on_clock(moment: datetime, clock: Clock | None) -> datetime:
    """A stamp's own zone must be that of the clock, if one is declared."""
    if clock:
        zone = FIXED_CLOCKS.get(clock, SLOVAKIA)
        # At the very moment of a change, the offset before it is right too.
        sides = (moment, moment - timedelta(seconds=1))
        if all(side.astimezone(zone).utcoffset() != moment.utcoffset() for side in sides):
            raise ValueError(tell("meter.time-other-clock", clock=clock))
    return moment


def moment_of(text: str) -> datetime:
    """Any time, on a quarter-hour or not."""
    wall, zone = _wall(text[:100])
    return wall.replace(tzinfo=_offset(zone) if zone else SLOVAKIA).astimezone(UTC)


@cache
def around_spring_changes() -> list[int]:
    """The quarter-hours for which a stamp of the skipped hour may be taken, by either offset."""
    found: list[int] = []
    for year in range(1990, 2100):
        last = datetime(year, 3, 31, 1, tzinfo=UTC)
        change = _slot(last - timedelta(days=last.isoweekday() % 7))
        found += range(change - 5, change + 4)
    return found


def slots(text: str, *, end: bool, clock: Clock | None = None) -> list[int]:
    """The quarter-hour that starts, or ends, at a stamp.

    A local stamp of the autumn hour has two, an hour apart. The first holds if it comes only once.
    """
    if JOIN + NTH in text:
        return [_nth(*text.split(JOIN + NTH, 1), clock=clock)]
    if span := _SPAN.fullmatch(text[:100]):
        text, end = span[1], False
        if (int(span[3]) - int(span[2])) % 60 != 15:
            raise ValueError(tell("meter.time-long-span"))
    wall, zone = _wall(text[:100])
    is_short = wall.second == 59 or (end and wall.time() == time(23, 59))
    if is_short:  # the last second or minute before the quarter-hour
        wall = wall.replace(second=0) + timedelta(minutes=1)
    if fixed := _offset(zone) if zone else FIXED_CLOCKS.get(clock):
        return [_slot(_on_clock(wall.replace(tzinfo=fixed), clock)) - end]
    marked, wall = wall.second == 1, wall.replace(second=0) if wall.second == 1 else wall
    meanings = _instants(wall, -end)
    if end or is_short:
        # Some write an end as its start on the clock plus 15 minutes: 02:00 in spring, and
        # 03:00 twice in autumn.
        meanings += _instants(wall - timedelta(minutes=15), 1 - end)
    if not meanings:
        raise SkippedTimeError(tell("meter.time-skipped"))
    # ZSD marks the second run of the autumn hour with an extra second.
    return [max(meanings)] if marked else list(dict.fromkeys(meanings))


def is_a_span(text: str) -> bool:
    return bool(_SPAN.fullmatch(text[:100]))


@lru_cache(maxsize=1024)
def slots_of_a_day(day: date, clock: Clock | None) -> range:
    start = datetime.combine(day, time(), FIXED_CLOCKS.get(clock, SLOVAKIA))
    return range(_slot(start), _slot(start + DAY))


def _nth(day_text: str, number: str, *, clock: Clock | None) -> int:
    own = slots_of_a_day(values.day(day_text), clock)
    if not re.fullmatch(r"\d{1,3}", number.strip()) or not 1 <= int(number) <= len(own):
        raise ValueError(tell("meter.time-no-such-period", count=len(own)))
    return own[int(number) - 1]


def _instants(wall: datetime, shift: int) -> list[int]:
    early, late = (_slot(wall.replace(tzinfo=SLOVAKIA, fold=fold)) + shift for fold in (0, 1))
    return [] if early > late else sorted({early, late})
