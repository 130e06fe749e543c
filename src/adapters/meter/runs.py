"""Sorted, whole data as runs: rows of one point that follow each other by a quarter-hour.

A run is known by its first row, so no other row needs a point, a day or a place in that day. Its
whole days are the rows of a matrix with 96 columns. Data that does not lie so takes the general
path, which gives the same days.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import polars as pl

from ...domain.calendar import days_in
from ...domain.profile import QUARTER, midnight
from ...domain.profile_day import SUMS
from .days import DAYS, EPOCH, HALF, OF_PEAK, TIES, daily, placed

SHORTEST = 1000
"""If runs have fewer rows on average, the general path is faster."""
_A_DAY = 96


class Run(NamedTuple):
    pid: int
    slot: int
    at: int
    """Its first row's place in the block."""
    length: int

    def part(self, first_slot: int, end_slot: int) -> "Run":
        return Run(self.pid, first_slot, self.at + first_slot - self.slot, end_slot - first_slot)


def starts_of_runs(points: pl.Series | None, times: pl.Series, step: int) -> list[int] | None:
    """None if the runs are too short. Neither series has a null."""
    breaks = times[1:] - times[:-1] != step
    if points is not None:
        breaks |= points[1:] != points[:-1]
    if (breaks.sum() + 1) * SHORTEST > len(times):
        return None
    return [0, *(breaks.arg_true() + 1)]


class Runs(NamedTuple):
    """A block with `row` and each series, and without a null."""

    values: pl.DataFrame
    runs: list[Run]

    @classmethod
    def at(
        cls, starts: list[int], values: pl.DataFrame, pids: list[int], slots: list[int]
    ) -> "Runs":
        lengths = (end - start for start, end in pairwise([*starts, values.height]))
        return cls(values, list(map(Run, pids, slots, starts, lengths)))

    @classmethod
    def of(cls, block: pl.DataFrame) -> "Runs | None":
        """Of a cleaned block, if it has nothing but values, and those in long runs."""
        is_plain = {*block.columns} - SUMS.keys() == {"row", "pid", "slot", "power"}
        if not is_plain or any(column.has_nulls() for column in block):
            return None
        pid, slot = block["pid"], block["slot"]
        if not (starts := starts_of_runs(pid, slot, 1)):
            return None
        return cls.at(starts, block.drop("pid", "slot"), list(pid[starts]), list(slot[starts]))

    @property
    def height(self) -> int:
        return self.values.height

    def points_in_order(self) -> list[Run] | None:
        """All of each point's rows as one run, if they stand together and by time."""
        found: dict[int, Run] = {}
        for before, run in zip([None, *self.runs], self.runs, strict=False):
            if not (first := found.get(run.pid)):
                found[run.pid] = run
            elif before and before.pid == run.pid and before.slot + before.length <= run.slot:
                found[run.pid] = first._replace(length=first.length + run.length)
            else:
                return None
        return list(found.values())

    def rows(self, runs: list[Run] | None = None) -> pl.DataFrame:
        """As the general path has them, with `pid` and `slot`."""
        table = pl.DataFrame(runs or self.runs, dict.fromkeys(Run._fields, pl.Int32), orient="row")
        nth = pl.col("nth").cast(pl.Int32)
        each = table.with_columns(nth=pl.int_ranges("length")).explode("nth")
        each = each.select("pid", pl.col("slot", "at") + nth)
        return self.values[each["at"]].hstack(each.drop("at"))

    def daily(self) -> list[pl.DataFrame]:
        """A record for each point and day, or several that `combined` joins."""
        keys, whole, rest = list[int](), list[Run](), list[Run]()
        for run, first_day in (part for each in self.runs for part in _cut_at_odd_days(each)):
            if first_day:
                first = run.pid * DAYS + first_day
                keys += range(first, first + run.length // _A_DAY)
            (whole if first_day else rest).append(run)
        found = [daily(placed(self.rows(rest)))] if rest else []
        if whole:
            values = self.values.drop("row")
            days = pl.concat([values.slice(run.at, run.length) for run in whole], rechunk=True)
            found.append(_whole_days(days, keys))
        return found


@lru_cache(maxsize=8)
def _midnights(first_year: int, last_year: int) -> tuple[int, list[int], list[int]]:
    """The first day's ordinal, each day's first slot, and the days on which the clocks change."""
    days = list(days_in(date(first_year - 1, 12, 31), date(last_year + 1, 1, 3)))
    slots = [(midnight(day) - EPOCH) // QUARTER for day in days]
    odd = [n for n, (start, end) in enumerate(pairwise(slots)) if end - start != _A_DAY]
    return days[0].toordinal(), slots, odd


def _cut_at_odd_days(run: Run) -> Iterator[tuple[Run, int | None]]:
    """Its stretches of whole days of 96, each with its first day's ordinal, and what is left."""
    reached, end = run.slot, run.slot + run.length
    ordinal, midnights, odd = _midnights(*((EPOCH + QUARTER * s).year for s in (reached, end)))
    first, last = bisect_left(midnights, reached), bisect_right(midnights, end) - 1
    for stop in (*odd[bisect_left(odd, first) : bisect_left(odd, last)], last):
        if first < stop:
            if reached < midnights[first]:
                yield run.part(reached, midnights[first]), None
            reached = midnights[stop]
            yield run.part(midnights[first], reached), ordinal + first
        first = stop + 1
    if reached < end:
        yield run.part(reached, end), None


def _whole_days(values: pl.DataFrame, keys: list[int]) -> pl.DataFrame:
    def number(value: int) -> pl.Expr:
        return pl.lit(value, pl.Int64)

    matrix = pl.DataFrame([column.reshape((-1, _A_DAY)) for column in values])
    peaks = {
        peak: pl.col(series).arr.max() * TIES + (TIES - 1 - pl.col(series).arr.arg_max())
        for peak, series in OF_PEAK.items()
        if series in values.columns
    }
    return matrix.select(
        pl.all().arr.sum(),
        key=pl.Series(keys, dtype=pl.Int64),
        count=number(_A_DAY),
        early=number(2**HALF - 1),
        late=number(2 ** (_A_DAY - HALF) - 1),
        **peaks,
        **{f"count_{name}": number(_A_DAY) for name in SUMS.keys() & values.columns},
    )
