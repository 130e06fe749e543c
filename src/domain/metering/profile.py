"""A month of quarter-hours, reduced to one record a day.

Days are kept so that daily files add up, a corrected day replaces the old one, and a change of
customer or price within the month is measured rather than estimated.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from functools import cache
from typing import Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, Field

from ..values.calendar import DAY, SLOVAKIA, Month, days_in
from ..values.quantities import ARITHMETIC
from .profile_day import PEAKS, SLOTS, SUMS, ProfileDay, Side, Version

QUARTER = timedelta(minutes=15)
SCALE = 9  # powers are whole numbers of 10⁻⁹ kW
_ALWAYS_THERE = ("days", "power", "peak", "peak_slot")
_FURTHER_SERIES = (*SUMS, *PEAKS)
COLUMNS = (*_ALWAYS_THERE, *_FURTHER_SERIES, *(SLOTS[peak] for peak in PEAKS), "side_by_side")

Column = tuple[int | None, ...] | None
PeakColumn = Literal["peak", "blocked_peak", "delivered_peak"]


def midnight(day: date) -> datetime:
    return datetime.combine(day, time(), SLOVAKIA).astimezone(UTC)


def start_of(month: Month, day: int, nth: int) -> datetime:
    """Of a day's quarter-hour, counted from 0, in Slovak time."""
    if quarters_by_day(month)[day - 1] == 96 and nth < 96:
        return datetime(month.year, month.number, day, nth // 4, nth % 4 * 15, 0, 0, SLOVAKIA)
    # Under freezegun, `astimezone` takes the second autumn hour for the first.
    instant = midnight(month.start.replace(day=day)) + QUARTER * nth
    return SLOVAKIA.fromutc(instant.replace(tzinfo=SLOVAKIA))


@cache
def quarters_by_day(month: Month) -> tuple[int, ...]:
    """96 for each day, but 92 and 100 when the clocks change."""
    return tuple(
        (midnight(day + DAY) - midnight(day)) // QUARTER for day in days_in(month.start, month.end)
    )


def _energy(power: int) -> Decimal:
    return _power(power * 25, SCALE + 2)


def _power(value: int, scale: int = SCALE) -> Decimal:
    """An exact quotient has no trailing zeros after its point."""
    return ARITHMETIC.divide(value, 10**scale)


class Peak(NamedTuple):
    day: date
    nth: int
    """Which of that day's quarter-hours it was, counted from 0."""
    estimated: bool


class Profile(BaseModel):
    """Columns of equal length: a day of the month, its summed powers, its peaks.

    A set of a day's quarter-hours, or of a month's days, is written as bits in hexadecimal.
    """

    model_config = ConfigDict(frozen=True, extra="forbid")

    month: Month
    days: tuple[int, ...]
    power: tuple[int, ...]
    peak: tuple[int, ...]
    peak_slot: tuple[int, ...]
    low: Column = None
    reactive: Column = None
    reactive_supplied: Column = None
    delivered: Column = None
    blocked_peak: Column = None
    delivered_peak: Column = None
    partial: dict[int, str] = Field(default_factory=dict)
    """For a day with gaps, the quarter-hours that it has."""
    doubtful: tuple[int, ...] = ()
    """Days on which a series other than offtake has gaps."""
    blocked_peak_slot: Column = None
    delivered_peak_slot: Column = None
    estimated: dict[str, dict[int, str]] | None = None
    """For a series and a day, the quarter-hours whose values are estimates."""
    meters: dict[str, str] | None = None
    """For each meter that the data names, the days on which it has values."""
    side_by_side: Column = None
    """How many meters were summed, on a day with several. An exchange adds none."""
    short_of_a_meter: dict[int, str] | None = None
    """For a day, the quarter-hours whose sum lacks one of the point's meters."""
    no_offtake: tuple[int, ...] = ()
    """Days for which only delivery was sent."""
    versions: dict[Side, dict[int, Version]] | None = None
    """For a side and a day, the market operator's newest message so far."""
    shared: Column = None
    """The part of the offtake that sharing has covered. A day without it had none."""

    @property
    def expected_intervals(self) -> int:
        return sum(quarters_by_day(self.month))

    @property
    def intervals(self) -> int:
        short = self.short_of_a_meter or {}
        if not self.partial and not short and len(self.days) == self.month.days:
            return self.expected_intervals
        return sum((self._mask(day) & ~_bits(short, day)).bit_count() for day in self.days)

    @property
    def estimated_intervals(self) -> int:
        """The quarter-hours in which a value of any series is an estimate."""
        found: dict[int, int] = {}
        for by_day in (self.estimated or {}).values():
            for day in by_day:
                found[day] = found.get(day, 0) | _bits(by_day, day)
        return sum(bits.bit_count() for bits in found.values())

    @property
    def has_offtake(self) -> bool:
        return len(self.no_offtake) < len(self.days)

    def gap_days(self) -> list[date]:
        may_be_faulty = self.partial or self.doubtful or self.short_of_a_meter or self.side_by_side
        if not may_be_faulty and len(self.days) == self.month.days:
            return []
        faulty = {*self.partial, *self.doubtful, *(self.short_of_a_meter or ())}
        faulty.update(day.day for day in self.days_short_of_a_meter())
        whole, first = set(self.days) - faulty, self.month.start
        return [first + DAY * n for n in range(self.month.days) if n + 1 not in whole]

    def days_short_of_a_meter(self) -> list[date]:
        """Those with fewer meters side by side than another day has. Unnamed data is the sum."""
        if not self.meters or not self.side_by_side:
            return []
        named, most = (
            [int(days, 16) for days in self.meters.values()],
            max(_known(self.side_by_side)),
        )
        return [
            self.month.start.replace(day=day)
            for day, count in zip(self.days, self.side_by_side, strict=True)
            if (count or 1) < most and any(days >> day & 1 for days in named)
        ]

    def highest(self, column: PeakColumn = "peak") -> Peak | None:
        """The first of the highest quarter-hours, if the profile knows when it was."""
        peaks, slots = getattr(self, column), getattr(self, SLOTS[column])
        if not slots:
            return None
        nth = peaks.index(max(peaks if column == "peak" else _known(peaks)))
        day, slot = self.days[nth], slots[nth]
        if slot is None:
            return None
        series = "delivered" if column == "delivered_peak" else "power"
        estimates = _bits(self.estimated.get(series, {}), day) if self.estimated else 0
        return Peak(self.month.start + DAY * (day - 1), slot, bool(estimates >> slot & 1))

    def totals(self) -> dict[str, Any]:
        """The fields of a reading."""
        peaks, columns = self.peak, self.__dict__
        top, power = max(peaks) if peaks else 0, sum(self.power)
        totals: dict[str, Any] = {"max_kw": _power(top)}
        if peaks:
            at = peaks.index(top)
            totals["max_at"] = start_of(self.month, self.days[at], self.peak_slot[at])
        for column in filter(columns.get, _FURTHER_SERIES):
            if (known := _known(columns[column])) and column in SUMS:
                totals[SUMS[column]] = _energy(sum(known))
            elif known:
                totals[PEAKS[column]] = _power(max(known))
        totals["kwh"] = _energy(power - sum(_known(self.low)) if self.low else power)
        return totals

    def between(self, start: date, end: date) -> Profile:
        first = self.month.start
        days = self._by_day()
        return self._of({n: days[n] for n in days if start <= first.replace(day=n) < end})

    # Later data for the same month

    def merged(self, later: Profile) -> Profile | date:
        """With later data, or else the first day that the later data overlaps only in part."""
        days = self._by_day()
        for number, day in later._by_day().items():
            if not (joined := days[number].followed_by(day) if number in days else day):
                return self.month.start.replace(day=number)
            days[number] = joined
        return self._of(days)

    def contradicted_by(self, later: Profile) -> list[date]:
        """The days whose quarter-hours the later data replaces, with another result."""
        return [
            day
            for day, old, new in self._shared_days(later)
            if old.present == new.present
            and not (old.meters and old.meters < new.meters)
            and old.differs_from(old.followed_by(new) or old)
        ]

    def newer_than(self, later: Profile) -> list[date]:
        """The days for which the later data is an older version, and is passed over."""
        if not self.versions or not later.versions:
            return []
        return [day for day, old, new in self._shared_days(later) if new.outdated_sides(old)]

    def meter_left_out_by(self, later: Profile) -> tuple[str, date] | None:
        """A meter whose values would be lost, since the later data is that of other meters."""
        if self.meters and later.meters:
            for day, old, new in self._shared_days(later):
                if new.meters and old.present & new.present and old.meters - new.meters:
                    return min(old.meters - new.meters), day
        return None

    def has_the_meters_of(self, other: Profile) -> bool:
        """On every day on which the other has them."""
        own = self.meters or {}
        theirs = (other.meters or {}).items()
        return not any(int(days, 16) & ~int(own.get(name, "0"), 16) for name, days in theirs)

    def _shared_days(self, later: Profile) -> list[tuple[date, ProfileDay, ProfileDay]]:
        if set(self.days).isdisjoint(later.days):
            return []
        days, first = self._by_day(), self.month.start
        shared = ((n, day) for n, day in later._by_day().items() if n in days)
        return [(first.replace(day=n), days[n], day) for n, day in shared]

    # From columns to days, and back

    def _mask(self, day: int) -> int:
        return int(self.partial[day], 16) if day in self.partial else self._whole(day)

    def _whole(self, day: int) -> int:
        return (1 << quarters_by_day(self.month)[day - 1]) - 1

    def _by_day(self) -> dict[int, ProfileDay]:
        columns = [getattr(self, name) or (None,) * len(self.days) for name in COLUMNS]
        estimated, versions = (self.estimated or {}).items(), (self.versions or {}).items()
        meters = {name: int(days, 16) for name, days in (self.meters or {}).items()}
        return {
            day: ProfileDay(
                row=dict(zip(COLUMNS, row, strict=True)),
                present=self._mask(day),
                short_of_a_meter=_bits(self.short_of_a_meter or {}, day),
                estimated={series: _bits(by_day, day) for series, by_day in estimated},
                doubtful=day in self.doubtful,
                has_offtake=day not in self.no_offtake,
                meters=frozenset(name for name in meters if meters[name] >> day & 1),
                versions={side: by_day[day] for side, by_day in versions if day in by_day},
            )
            for day, row in zip(self.days, zip(*columns, strict=True), strict=True)
        }

    def _of(self, days: dict[int, ProfileDay]) -> Profile:
        days = dict(sorted(days.items()))
        columns = {name: tuple(day.row[name] for day in days.values()) for name in COLUMNS}
        kept = {n: c for n, c in columns.items() if n in _ALWAYS_THERE or _known(c)}
        any_offtake = any(day.has_offtake for day in days.values())

        def is_doubtful(day: ProfileDay) -> bool:
            """A series that other days have, and this one lacks, is unknown for this day."""
            lacks = any(day.row[name] is None for name in SUMS if name in kept and name != "shared")
            return day.doubtful or lacks or (any_offtake and not day.has_offtake)

        estimated: dict[str, dict[int, str]] = {}
        versions: dict[Side, dict[int, Version]] = {}
        meters: dict[str, int] = {}
        for number, day in days.items():
            for series, bits in day.estimated.items():
                if bits:
                    estimated.setdefault(series, {})[number] = f"{bits:x}"
            for side, version in day.versions.items():
                versions.setdefault(side, {})[number] = version
            for name in sorted(day.meters):
                meters[name] = meters.get(name, 0) | 1 << number
        short = {n: f"{d.short_of_a_meter:x}" for n, d in days.items() if d.short_of_a_meter}
        return Profile(
            month=self.month,
            partial={n: f"{d.present:x}" for n, d in days.items() if d.present != self._whole(n)},
            doubtful=tuple(n for n, day in days.items() if is_doubtful(day)),
            estimated=estimated or None,
            meters={name: f"{bits:x}" for name, bits in meters.items()} or None,
            short_of_a_meter=short or None,
            no_offtake=tuple(n for n, day in days.items() if not day.has_offtake),
            versions=versions or None,
            **kept,
        )


def _known(column: Iterable[int | None] | None) -> list[int]:
    return [value for value in column if value is not None] if column else []


def _bits(by_day: dict[int, str], day: int) -> int:
    return int(by_day.get(day, "0"), 16)
