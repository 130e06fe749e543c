"""One pass over a block of times and numbers, as a frame or a Parquet file has them.

Sorted data lies in runs, whose rows are of one point and a quarter-hour apart. A run's whole days
are the rows of a matrix with 96 columns, so none of their values needs a point or a day of its own.
If anything may be amiss, the general path takes the block, and says what and where.
"""

import math
from collections.abc import Iterator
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
from .days import DAYS, EPOCH, OF_PEAK, TIES, daily, placed
from .names import name_in
from .needs import NeedsOf
from .numbers import MOST_KW, exact
from .remarks import CELL
from .stamps import FIRST_SLOT, LAST_SLOT, QUARTER_SECONDS

SHORTEST = 1000
"""If runs have fewer rows on average, the general path is faster."""
_A_DAY = 96
_TICKS = {unit: QUARTER_SECONDS * 1000**n for n, unit in enumerate(("ms", "us", "ns"), 1)}


class Run(NamedTuple):
    """The rows of a block from `at` to `end`. The first of them has the `slot`."""

    pid: int
    slot: int
    at: int
    end: int


def one_pass(block: pl.DataFrame, cleaner: Cleaner, needs_of: NeedsOf) -> list[pl.DataFrame]:
    """Return the records of its days, or none if it is for the general path."""
    scheme, runs = cleaner.scheme, _runs(block, cleaner)
    points = list(cleaner.names.points) if runs else []
    if not runs or needs_of([points[run.pid] for run in runs]):
        return []
    values, table = block.select("row", pl.col(list(scheme.units)).cast(float)), pl.DataFrame(runs)
    for series in scheme.units:
        cleaner.trend.count(values, series, table)
    scaled = (exact(pl.col(series), scheme.to_kw(series)) for series in scheme.units)
    values = values.lazy().select(scaled).collect(engine="streaming")
    whole = [each for run in runs for each in _whole_days(run)]
    ends, starts = [0, *(its.stop for _, its in whole)], [its.start for _, its in whole]
    left = pl.int_ranges(pl.Series(ends), pl.Series([*starts, block.height]), eager=True)
    left = left.explode().drop_nulls()
    own = table[table["at"].search_sorted(left, side="right") - 1]
    odd = values[left].with_columns(own["pid"], own["slot"] + left - own["at"])
    records = [_sums(values, whole)] if whole else []
    return [*records, daily(placed(odd))] if odd.height else records


def _runs(block: pl.DataFrame, cleaner: Cleaner) -> list[Run]:
    scheme, time = cleaner.scheme, block["stamp"].dtype
    if not isinstance(time, pl.Datetime) or not time.time_zone or not _is_plain(block, cleaner):
        return []
    ticks, times, points = _TICKS[time.time_unit], block["stamp"].to_physical(), block["point"]
    breaks = (times[1:] - times[:-1] != ticks) | (points[1:] != points[:-1])
    if (breaks.sum() + 1) * SHORTEST > block.height:
        return []
    runs = []
    for at, end in pairwise([0, *(breaks.arg_true() + 1), block.height]):
        try:
            point = name_in("point", points[at])
        except ValueError:
            return []
        slot, is_off = divmod(times[at], ticks)
        is_in_time = not is_off and FIRST_SLOT <= slot <= LAST_SLOT - (end - at)
        if not is_in_time or scheme.point not in (None, point):
            return []
        runs.append(Run(cleaner.names.of_point(point), slot, at, end))
    return runs


def _is_plain(block: pl.DataFrame, cleaner: Cleaner) -> bool:
    """It has a point, a start and sound values in every row, and nothing that qualifies them."""
    scheme, roles = cleaner.scheme, [name for name in block.columns if not name.startswith(CELL)]
    return (
        not (scheme.clock or scheme.end or scheme.options.cumulative or cleaner.feed.companions)
        and {*roles} == {"row", "point", "stamp", "power", *scheme.units}
        and block["point"].dtype == pl.String
        and not any(block[role].has_nulls() for role in roles)
        and all(_is_in_range(block[name], MOST_KW / scheme.to_kw(name)) for name in scheme.units)
    )


def _is_in_range(column: pl.Series, most: Fraction) -> bool:
    """The least and the greatest pass over a NaN, but the sum does not."""
    if column.dtype != pl.Float64 and not column.dtype.is_integer():
        return False
    least, greatest = cast(float, column.min()), cast(float, column.max())
    return math.isfinite(column.sum()) and least >= 0 and greatest <= most


def _whole_days(run: Run) -> Iterator[tuple[range, slice]]:
    """Yield their keys and their rows. A day on which the clocks change is not among them."""
    stop = run.slot + run.end - run.at
    for day, usual in _between_changes(*((EPOCH + QUARTER * its).year for its in (run.slot, stop))):
        start = max(usual.start, run.slot + (usual.start - run.slot) % _A_DAY)
        key, at = run.pid * DAYS + day + (start - usual.start) // _A_DAY, run.at + start - run.slot
        if (count := (min(usual.stop, stop) - start) // _A_DAY) > 0:
            yield range(key, key + count), slice(at, at + count * _A_DAY)


@lru_cache(maxsize=8)
def _between_changes(first_year: int, last_year: int) -> list[tuple[int, range]]:
    """Return the first day's ordinal and the slots of each stretch of days of 24 hours."""
    days = days_in(date(first_year, 1, 1), date(last_year + 1, 1, 2))
    stretches = split_at(days, lambda day: midnight(day + DAY) - midnight(day) != DAY)
    starts = ((its, (midnight(its[0]) - EPOCH) // QUARTER) for its in stretches)
    return [(its[0].toordinal(), range(start, start + len(its) * _A_DAY)) for its, start in starts]


def _sums(values: pl.DataFrame, whole: list[tuple[range, slice]]) -> pl.DataFrame:
    """The days stay where they are, since fresh memory costs more than the sums do."""
    by_series = ([column[rows].reshape((-1, _A_DAY)) for _, rows in whole] for column in values)
    matrix = pl.DataFrame(list(map(pl.concat, by_series)))
    peaks = {
        peak: pl.col(series).arr.max() * TIES + (TIES - 1 - pl.col(series).arr.arg_max())
        for peak, series in OF_PEAK.items()
        if series in matrix.columns
    }
    keys = pl.Series([key for own, _ in whole for key in own])
    counted = ["count", *(f"count_{name}" for name in SUMS.keys() & matrix.columns)]
    counts = dict.fromkeys(counted, pl.lit(_A_DAY, pl.Int64))
    present = pl.lit(2**_A_DAY - 1, pl.Int128)
    return matrix.select(pl.all().arr.sum(), key=keys, present=present, **peaks, **counts)
