"""A month of quarter-hours, reduced to one record a day.

Days are kept so that daily files add up, a corrected day replaces the old one, and a change of
customer or price within the month is measured rather than estimated.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from .calendar import DAY, SLOVAKIA, Month, days_in

QUARTER = timedelta(minutes=15)
SCALE = 9  # powers are whole numbers of 10⁻⁹ kW
SUMS = {
    "low": "kwh_nt",
    "reactive": "kvarh",
    "reactive_supplied": "kvarh_supplied",
    "delivered": "kwh_delivered",
}
PEAKS = {"blocked_peak": "max_kw_blocked", "delivered_peak": "max_kw_delivered"}
_ALWAYS_THERE = ("days", "power", "peak", "peak_slot")
COLUMNS = (*_ALWAYS_THERE, *SUMS, *PEAKS)

Column = tuple[int | None, ...] | None


def midnight(day: date) -> datetime:
    return datetime.combine(day, time(), SLOVAKIA).astimezone(UTC)


@cache
def quarters_by_day(month: Month) -> tuple[int, ...]:
    """96 for each day, but 92 and 100 when the clocks change."""
    return tuple(
        (midnight(day + DAY) - midnight(day)) // QUARTER for day in days_in(month.start, month.end)
    )


def _energy(power: int) -> Decimal:
    return _power(power * 25, SCALE + 2)


def _power(value: int, scale: int = SCALE) -> Decimal:
    whole, part = divmod(value, 10**scale)
    return Decimal(f"{whole}.{part:0{scale}}".rstrip("0"))


class Profile(BaseModel):
    """Columns of equal length: a day of the month, its summed powers, its peaks."""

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
    """For a day with gaps, the quarter-hours that it has, as bits in hexadecimal."""
    doubtful: tuple[int, ...] = ()
    """Days on which a series other than offtake has gaps."""

    @property
    def expected_intervals(self) -> int:
        return sum(quarters_by_day(self.month))

    @property
    def intervals(self) -> int:
        if not self.partial and len(self.days) == self.month.days:
            return self.expected_intervals
        return sum(self._mask(day).bit_count() for day in self.days)

    def gap_days(self) -> list[date]:
        if len(self.days) == self.month.days and not self.partial and not self.doubtful:
            return []
        whole = set(self.days).difference(self.partial, self.doubtful)
        first = self.month.start
        return [first + DAY * n for n in range(self.month.days) if n + 1 not in whole]

    def totals(self) -> dict[str, Any]:
        """The fields of a reading."""
        top = max(self.peak, default=0)
        totals: dict[str, Any] = {"max_kw": _power(top)}
        if self.days:
            at = self.peak.index(top)
            day = self.month.start.replace(day=self.days[at])
            totals["max_at"] = (midnight(day) + QUARTER * self.peak_slot[at]).astimezone(SLOVAKIA)
        for column, name in SUMS.items():
            if known := _known(getattr(self, column)):
                totals[name] = _energy(sum(known))
        for column, name in PEAKS.items():
            if known := _known(getattr(self, column)):
                totals[name] = _power(max(known))
        return totals | {"kwh": _energy(sum(self.power) - sum(_known(self.low)))}

    def between(self, start: date, end: date) -> Profile:
        first = self.month.start
        rows = {d: row for d, row in self._rows().items() if start <= first.replace(day=d) < end}
        return self._of(rows, {day: self._mask(day) for day in rows}, self.doubtful)

    def merged(self, later: Profile) -> Profile | date:
        """With later data, or else the first day that the later data overlaps only in part."""
        rows, masks = self._rows(), {day: self._mask(day) for day in self.days}
        doubtful = {*self.doubtful}
        for day, row in later._rows().items():
            old, new = masks.get(day, 0), later._mask(day)
            if old & new == old:
                rows[day] = row
                doubtful.discard(day)
            elif old & new == 0:
                rows[day] = _added(rows[day], row)
            else:
                return self.month.start.replace(day=day)
            masks[day] = old | new
        return self._of(rows, masks, doubtful.union(later.doubtful))

    def contradicted_by(self, later: Profile) -> list[date]:
        """The days whose quarter-hours the later data gives again, with another result."""
        if set(self.days).isdisjoint(later.days):
            return []
        rows = self._rows()
        return [
            self.month.start.replace(day=day)
            for day, row in later._rows().items()
            if day in rows and self._mask(day) == later._mask(day) and row != rows[day]
        ]

    def _mask(self, day: int) -> int:
        return int(self.partial[day], 16) if day in self.partial else self._whole(day)

    def _whole(self, day: int) -> int:
        return (1 << quarters_by_day(self.month)[day - 1]) - 1

    def _rows(self) -> dict[int, dict[str, Any]]:
        columns = [getattr(self, name) or (None,) * len(self.days) for name in COLUMNS]
        return {row[0]: dict(zip(COLUMNS, row, strict=True)) for row in zip(*columns, strict=True)}

    def _of(
        self, rows: dict[int, dict[str, Any]], masks: dict[int, int], doubtful: Iterable[int]
    ) -> Profile:
        days = sorted(rows)
        columns = {name: tuple(rows[day][name] for day in days) for name in COLUMNS}
        kept = {n: c for n, c in columns.items() if n in _ALWAYS_THERE or _known(c)}
        # A series that other days have, and this one lacks, is unknown for this day.
        lacking = {d for d in days if any(rows[d][name] is None for name in SUMS if name in kept)}
        return Profile(
            month=self.month,
            partial={d: f"{masks[d]:x}" for d in days if masks[d] != self._whole(d)},
            doubtful=tuple(sorted(lacking.union(doubtful).intersection(days))),
            **kept,
        )


def _known(column: Iterable[int | None] | None) -> list[int]:
    return [value for value in column if value is not None] if column else []


def _added(one: dict[str, Any], other: dict[str, Any]) -> dict[str, Any]:
    row = dict(max(one, other, key=lambda row: (row["peak"], -row["peak_slot"])))
    ways: tuple[tuple[Iterable[str], Callable[[list[int]], int]], ...] = (
        (("power", *SUMS), sum),
        (PEAKS, max),
    )
    for names, combine in ways:
        for name in names:
            known = _known((one[name], other[name]))
            row[name] = combine(known) if known else None
    return row
