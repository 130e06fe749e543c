"""One pass over a block of times and numbers, as a frame or a Parquet file has them.

It only finds out whether all is plainly well. If anything may be amiss, the general path takes the
block, and says what and where.
"""

import math

import polars as pl

from .feeds import Feed
from .names import MeteredNames, name_in
from .numbers import MOST_KW
from .remarks import CELL
from .runs import Runs, starts_of_runs
from .scheme import Scheme
from .stamps import FIRST_SLOT, LAST_SLOT, TICKS


def sound_runs(block: pl.DataFrame, feed: Feed, names: MeteredNames) -> Runs | None:
    """With its values as they are given."""
    scheme, time = feed.scheme, block["stamp"].dtype
    if not isinstance(time, pl.Datetime) or not time.time_zone or not _is_plain(block, feed):
        return None
    ticks, times = TICKS[time.time_unit], block["stamp"].to_physical()
    points = block.get_column("point", default=None)
    if not (starts := starts_of_runs(points, times, ticks)):
        return None
    firsts = times[starts].to_list()
    if any(first % ticks or not FIRST_SLOT <= first // ticks < LAST_SLOT for first in firsts):
        return None
    values = block.select("row", pl.col(list(scheme.units)).cast(pl.Float64))
    try:
        given = [scheme.point or ""] * len(starts) if points is None else points[starts]
        known = [name_in("point", cell) for cell in given]
    except ValueError:
        return None
    if not _are_in_range(values, scheme) or (scheme.point and {*known} != {scheme.point}):
        return None
    pids = [names.of_point(name) for name in known]
    runs = Runs.at(starts, values, pids, [first // ticks for first in firsts])
    in_time = all(run.slot + run.length <= LAST_SLOT for run in runs.runs)
    return runs if in_time and runs.points_in_order() else None


def _is_plain(block: pl.DataFrame, feed: Feed) -> bool:
    """It has a point, a start and values in every row, and nothing that qualifies them."""
    scheme = feed.scheme
    if scheme.clock or scheme.end or scheme.options.cumulative or feed.companions:
        return False
    roles = [name for name in block.columns if not name.startswith(CELL)]
    if scheme.lead != "power" or {*roles} - {"point"} != {"row", "stamp", *scheme.units}:
        return False
    kinds = block.schema
    return (
        kinds.get("point", pl.String) == pl.String
        and all(kinds[name] == pl.Float64 or kinds[name].is_integer() for name in scheme.units)
        and not any(block[role].has_nulls() for role in roles)
    )


def _are_in_range(values: pl.DataFrame, scheme: Scheme) -> bool:
    """The least and the greatest pass over a NaN, but the sum does not."""
    for series in scheme.units:
        column = values[series]
        low, high = column.min(), column.max()
        if not (isinstance(low, float) and isinstance(high, float) and math.isfinite(column.sum())):
            return False
        if low < 0 or high * scheme.to_kw(series) > MOST_KW:
            return False
    return True
