"""One pass over a block of times and numbers, as a frame or a Parquet file has them.

Sorted data lies in runs, whose rows are of one point and a quarter-hour apart. A run's whole days
are the rows of a matrix with 96 columns, so none of their values needs a point or a day of its own.
The general path takes the other rows, and all of a block in which anything may be amiss.
"""

import math
from collections.abc import Callable, Iterator
from datetime import date
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, cast

import polars as pl
from more_itertools import split_at

from ....domain.metering.profile import QUARTER, midnight
from ....domain.metering.profile_day import SUMS
from ....domain.values.calendar import DAY, days_in
from .cleaning import Cleaner
from .days import DAYS, EPOCH, OF_PEAK, TIES
from .names import name_in
from .numbers import MOST_KW, exact
from .remarks import CELL
from .scheme import Scheme
from .stamps import FIRST_SLOT, LAST_SLOT, TICKS

SHORTEST = 1000
"""If runs have fewer rows on average, the general path is faster."""
_A_DAY = 96


class WholeDays(NamedTuple):
    """Days of one point that follow each other, with their place in the block."""

    pid: int
    first: date
    at: int
    length: int


def one_pass(
    block: pl.DataFrame, cleaner: Cleaner, has_needs: Callable[[list[str]], object]
) -> tuple[list[pl.DataFrame], pl.DataFrame]:
    """Return the records of the days that it can reduce, and the rows that are left."""
    scheme, runs = cleaner.scheme, _runs(block, cleaner)
    if not runs or has_needs([point for point, _, _ in runs]):
        return [], block
    number = cleaner.names.of_point
    found = [each for point, at, slots in runs for each in _days(number(point), at, slots)]
    if not found:
        return [], block
    values = block.select("row", pl.col(list(scheme.units)).cast(pl.Float64))
    cleaner.trend.watch_in_order(values, [(each.pid, each.at, each.length) for each in found])
    ends, starts = [0, *(each.at + each.length for each in found)], [each.at for each in found]
    left = pl.int_ranges(pl.Series(ends), pl.Series([*starts, block.height]), eager=True)
    return [_records(values, found, scheme)], block[left.explode().drop_nulls()]


def _runs(block: pl.DataFrame, cleaner: Cleaner) -> list[tuple[str, int, range]]:
    """Return each with its point, its first row and its slots, if all is plainly well."""
    scheme, time = cleaner.scheme, block["stamp"].dtype
    if not isinstance(time, pl.Datetime) or not time.time_zone or not _is_plain(block, cleaner):
        return []
    ticks, times = TICKS[time.time_unit], block["stamp"].to_physical()
    breaks, points = times[1:] - times[:-1] != ticks, block.get_column("point", default=None)
    if points is not None:
        breaks |= points[1:] != points[:-1]
    if (breaks.sum() + 1) * SHORTEST > block.height:
        return []
    runs = []
    for at, end in pairwise([0, *(breaks.arg_true() + 1), block.height]):
        try:
            point = name_in("point", (scheme.point or "") if points is None else points[at])
        except ValueError:
            return []
        slot, is_off = divmod(times[at], ticks)
        is_in_time = not is_off and FIRST_SLOT <= slot <= LAST_SLOT - (end - at)
        if not is_in_time or scheme.point not in (None, point):
            return []
        runs.append((point, at, range(slot, slot + end - at)))
    return runs


def _is_plain(block: pl.DataFrame, cleaner: Cleaner) -> bool:
    """It has a point, a start and sound values in every row, and nothing that qualifies them."""
    scheme, roles = cleaner.scheme, [name for name in block.columns if not name.startswith(CELL)]
    if scheme.clock or scheme.end or scheme.options.cumulative or cleaner.companions:
        return False
    if scheme.lead != "power" or {*roles} - {"point"} != {"row", "stamp", *scheme.units}:
        return False
    return (
        block.schema.get("point", pl.String) == pl.String
        and not any(block[role].has_nulls() for role in roles)
        and all(_is_in_range(block[name], MOST_KW / scheme.to_kw(name)) for name in scheme.units)
    )


def _is_in_range(column: pl.Series, most: Fraction) -> bool:
    """The least and the greatest pass over a NaN, but the sum does not."""
    if column.dtype != pl.Float64 and not column.dtype.is_integer():
        return False
    least, greatest = cast(float, column.min()), cast(float, column.max())
    return math.isfinite(column.sum()) and least >= 0 and greatest <= most


def _days(pid: int, at: int, slots: range) -> Iterator[WholeDays]:
    """Yield the whole days of a run, but for those on which the clocks change."""
    years = ((EPOCH + QUARTER * slot).year for slot in (slots.start, slots.stop))
    for first, usual in _between_changes(*years):
        start = max(usual.start, slots.start + (usual.start - slots.start) % _A_DAY)
        if (length := (min(usual.stop, slots.stop) - start) // _A_DAY * _A_DAY) > 0:
            day = first + DAY * ((start - usual.start) // _A_DAY)
            yield WholeDays(pid, day, at + start - slots.start, length)


@lru_cache(maxsize=8)
def _between_changes(first_year: int, last_year: int) -> list[tuple[date, range]]:
    """Return the first day and the slots of each stretch of days that have 96 quarter-hours."""
    days = days_in(date(first_year, 1, 1), date(last_year + 1, 1, 2))
    stretches = split_at(days, lambda day: midnight(day + DAY) - midnight(day) != DAY)
    starts = ((its, (midnight(its[0]) - EPOCH) // QUARTER) for its in stretches)
    return [(its[0], range(start, start + len(its) * _A_DAY)) for its, start in starts]


def _records(values: pl.DataFrame, found: list[WholeDays], scheme: Scheme) -> pl.DataFrame:
    """The days stay where they are, since fresh memory costs more than the sums do."""
    exactly = (exact(pl.col(series), scheme.to_kw(series)) for series in scheme.units)
    matrix = pl.DataFrame(
        pl.concat(column.slice(its.at, its.length).reshape((-1, _A_DAY)) for its in found)
        for column in values.lazy().select(exactly).collect(engine="streaming")
    )
    peaks = {
        peak: pl.col(series).arr.max() * TIES + (TIES - 1 - pl.col(series).arr.arg_max())
        for peak, series in OF_PEAK.items()
        if series in matrix.columns
    }
    firsts = ((its.pid * DAYS + its.first.toordinal(), its.length // _A_DAY) for its in found)
    keys = pl.Series([key for first, count in firsts for key in range(first, first + count)])
    counts = ["count", *(f"count_{name}" for name in SUMS.keys() & matrix.columns)]
    whole = dict.fromkeys(counts, pl.lit(_A_DAY, pl.Int64))
    present = pl.lit(2**_A_DAY - 1, pl.Int128)
    return matrix.select(pl.all().arr.sum(), key=keys, present=present, **peaks, **whole)
