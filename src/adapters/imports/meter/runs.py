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

from ....domain.metering.profile import QUARTER, midnight
from ....domain.metering.profile_day import SUMS
from ....domain.values.calendar import days_in
from .days import DAYS, EPOCH, HALF, OF_PEAK, TIES

SHORTEST = 1000
"""If runs have fewer rows on average, the general path is faster."""
_A_DAY = 96
_IN_THE_CACHE = 2**17  # rows


class UnbrokenRun(NamedTuple):
    pid: int
    slot: int
    at: int
    """Its first row's place in the block."""
    length: int

    def part(self, first_slot: int, end_slot: int) -> "UnbrokenRun":
        return UnbrokenRun(
            self.pid, first_slot, self.at + first_slot - self.slot, end_slot - first_slot
        )


def starts_of_runs(points: pl.Series | None, times: pl.Series, step: int) -> list[int] | None:
    """None if the runs are too short. Neither series has a null."""
    earlier, later = times[:-1], times[1:]
    parts = range(0, max(len(later), 1), _IN_THE_CACHE)
    breaks = pl.concat(
        [later.slice(at, _IN_THE_CACHE) - earlier.slice(at, _IN_THE_CACHE) != step for at in parts],
        rechunk=True,
    )
    if points is not None:
        breaks |= points[1:] != points[:-1]
    if (breaks.sum() + 1) * SHORTEST > len(times):
        return None
    return [0, *(breaks.arg_true() + 1)]


class Runs(NamedTuple):
    """A block with `row` and each series, and without a null."""

    values: pl.DataFrame
    runs: list[UnbrokenRun]

    @classmethod
    def at(
        cls, starts: list[int], values: pl.DataFrame, pids: list[int], slots: list[int]
    ) -> "Runs":
        lengths = (end - start for start, end in pairwise([*starts, values.height]))
        return cls(values, list(map(UnbrokenRun, pids, slots, starts, lengths)))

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

    def points_in_order(self) -> list[UnbrokenRun] | None:
        """All of each point's rows as one run, if they stand together and by time."""
        found: dict[int, UnbrokenRun] = {}
        for before, run in zip([None, *self.runs], self.runs, strict=False):
            if not (first := found.get(run.pid)):
                found[run.pid] = run
            elif before and before.pid == run.pid and before.slot + before.length <= run.slot:
                found[run.pid] = first._replace(length=first.length + run.length)
            else:
                return None
        return list(found.values())

    def rows(self) -> pl.DataFrame:
        """As the general path has them, with `pid` and `slot`."""
        table = pl.DataFrame(self.runs, dict.fromkeys(UnbrokenRun._fields, pl.Int32), orient="row")
        each = table.with_columns(nth=pl.int_ranges("length")).explode("nth")
        return self.values.hstack(each.select("pid", pl.col("slot") + pl.col("nth").cast(pl.Int32)))

    def daily(self) -> list[pl.DataFrame]:
        """A record for each point and day, or several that `combined` joins."""
        columns = self.values.drop("row").get_columns()
        keys, whole, odd = list[int](), list[list[pl.Series]](), list[dict[str, int]]()
        for run, day, nth in (part for each in self.runs for part in _cut_at_odd_days(each)):
            key, rows = run.pid * DAYS + day, [its.slice(run.at, run.length) for its in columns]
            if nth or run.length % _A_DAY:
                odd.append(_odd_day(rows, key, nth))
            else:
                keys += range(key, key + run.length // _A_DAY)
                whole.append(rows)
        found = [pl.DataFrame(odd, dict.fromkeys(odd[0], pl.Int64))] if odd else []
        return [*found, _whole_days(whole, keys)] if whole else found


@lru_cache(maxsize=8)
def _midnights(first_year: int, last_year: int) -> tuple[int, list[int], list[int]]:
    """The first day's ordinal, each day's first slot, and the days on which the clocks change."""
    days = list(days_in(date(first_year - 1, 12, 31), date(last_year + 1, 1, 3)))
    slots = [(midnight(day) - EPOCH) // QUARTER for day in days]
    odd = [n for n, (start, end) in enumerate(pairwise(slots)) if end - start != _A_DAY]
    return days[0].toordinal(), slots, [*odd, len(slots)]


def _cut_at_odd_days(run: UnbrokenRun) -> Iterator[tuple[UnbrokenRun, int, int]]:
    """Its stretches of whole days of 96, and what it has of each other day.

    Each comes with its first day's ordinal, and its first row's place in that day.
    """
    reached, end = run.slot, run.slot + run.length
    ordinal, midnights, odd = _midnights(*((EPOCH + QUARTER * s).year for s in (reached, end)))
    last = bisect_right(midnights, end) - 1
    while reached < end:
        day = bisect_right(midnights, reached) - 1
        nth = reached - midnights[day]
        following = day + 1 if nth else max(day + 1, min(last, odd[bisect_left(odd, day)]))
        until = min(midnights[following], end)
        yield run.part(reached, until), ordinal + day, nth
        reached = until


def _odd_day(rows: list[pl.Series], key: int, nth: int) -> dict[str, int]:
    """There are only a few in a block, so Python is faster for them than polars."""
    series, count = {column.name: column.to_list() for column in rows}, len(rows[0])
    late, early = divmod((2**count - 1) << nth, 2**HALF)
    day = {"key": key, "count": count, "early": early, "late": late}
    day |= {name: sum(values) for name, values in series.items()}
    day |= {f"count_{name}": count for name in SUMS.keys() & series.keys()}
    for peak, name in OF_PEAK.items():
        if name in series:
            top = max(series[name])
            day[peak] = top * TIES + TIES - 1 - nth - series[name].index(top)
    return day


def _whole_days(stretches: list[list[pl.Series]], keys: list[int]) -> pl.DataFrame:
    """The stretches stay where they are, since fresh memory costs more than the sums do."""

    def number(value: int) -> pl.Expr:
        return pl.lit(value, pl.Int64)

    matrix = pl.DataFrame(
        [
            pl.concat([part.reshape((-1, _A_DAY)) for part in series], rechunk=False)
            for series in zip(*stretches, strict=True)
        ]
    )
    peaks = {
        peak: pl.col(series).arr.max() * TIES + (TIES - 1 - pl.col(series).arr.arg_max())
        for peak, series in OF_PEAK.items()
        if series in matrix.columns
    }
    return matrix.select(
        pl.all().arr.sum(),
        key=pl.Series(keys, dtype=pl.Int64),
        count=number(_A_DAY),
        early=number(2**HALF - 1),
        late=number(2 ** (_A_DAY - HALF) - 1),
        **peaks,
        **{f"count_{name}": number(_A_DAY) for name in SUMS.keys() & matrix.columns},
    )
