"""From quarter-hours to one record for each point and day."""

from datetime import UTC, date, datetime
from functools import lru_cache

import polars as pl

from ....domain.metering.profile import QUARTER, midnight
from ....domain.metering.profile_day import PEAKS, SUMS
from ....domain.values.calendar import DAY, days_in
from .meters import SHORT
from .numbers import ESTIMATED

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
DAYS = 2**20  # a key is the point's number × this + the day's ordinal
HALF = 50  # a set of a day's quarter-hours is bits in two numbers of this many
TIES = 128  # a peak and its moment are one number, so that one maximum finds both
OF_PEAK = {"peak": "power", "blocked_peak": "blocked_peak", "delivered_peak": "delivered"}


@lru_cache(maxsize=8)
def _calendar(first_year: int, last_year: int) -> tuple[int, pl.DataFrame]:
    """The first slot, and for each slot from it: its day, its place in the day and on the clock."""
    days = list(days_in(date(first_year, 1, 1) - DAY, date(last_year + 1, 1, 2)))
    counts = [(midnight(day + DAY) - midnight(day)) // QUARTER for day in days]
    nth, moved = pl.col("nth"), pl.col("count") - 96
    table = (
        pl.DataFrame({"day": [day.toordinal() for day in days], "count": counts})
        .select("day", "count", nth=pl.int_ranges("count"))
        .explode("nth")
        .select(
            "day",
            tie=TIES - 1 - nth,
            clock=pl.when(nth >= 8 + moved.clip(0)).then(nth - moved).otherwise(nth),
            early=pl.when(nth < HALF).then(pl.lit(2, pl.Int64).pow(nth % HALF)).otherwise(0),
            late=pl.when(nth >= HALF).then(pl.lit(2, pl.Int64).pow(nth % HALF)).otherwise(0),
        )
    )
    return (midnight(days[0]) - EPOCH) // QUARTER, table.rechunk()


def placed(block: pl.DataFrame) -> pl.DataFrame:
    """With each row's day, its place in that day, and its `key`."""
    slot = block["slot"]
    first, last = ((EPOCH + QUARTER * int(str(s))).year for s in (slot.min(), slot.max()))
    start, table = _calendar(first, last)
    found = table[(slot - start).cast(pl.UInt32)]
    return block.hstack(found).with_columns(key=pl.col("pid").cast(pl.Int64) * DAYS + pl.col("day"))


def marks_of(block: pl.DataFrame) -> list[str]:
    """The columns that mark some of the quarter-hours."""
    return [name for name in block.columns if name == SHORT or name.startswith(ESTIMATED)]


def daily(block: pl.DataFrame) -> pl.DataFrame:
    """A mark becomes the set of its quarter-hours, under `early_` and `late_` with its name."""
    if block["power"].has_nulls():
        block = block.drop_nulls("power")
    present = ((peak, series) for peak, series in OF_PEAK.items() if series in block.columns)
    peaks = {peak: pl.col(series) * TIES + pl.col("tie") for peak, series in present}
    marked = {
        f"{half}_{mark}": pl.col(half) * pl.col(mark).fill_null(False)
        for mark in marks_of(block)
        for half in ("early", "late")
    }
    figures = [pl.len().cast(pl.Int64).alias("count"), pl.col("power").sum()]
    figures += [pl.col(list(peaks)).max(), pl.col("early", "late", *marked).bitwise_or()]
    for name in SUMS.keys() & block.columns:
        figures += [pl.col(name).sum(), pl.col(name).count().cast(pl.Int64).alias(f"count_{name}")]
    if "side_by_side" in block.columns:
        figures.append(pl.col("side_by_side").max().replace(1, None))
    if block["key"].is_sorted():  # as most files are, and then grouping needs no hashing
        block = block.with_columns(pl.col("key").set_sorted())
    return block.with_columns(**peaks, **marked).group_by("key").agg(figures)


def combined(parts: list[pl.DataFrame]) -> pl.DataFrame:
    days = pl.concat(parts, how="diagonal")
    peaks = [name for name in days.columns if name in ("peak", "side_by_side", *PEAKS)]
    sets = [name for name in days.columns if name.startswith(("early", "late"))]
    sums = [name for name in days.columns if name not in ("key", *sets, *peaks)]
    figures = pl.col(sums).sum(), pl.col(peaks).max(), pl.col(sets).fill_null(0).bitwise_or()
    days = days.sort("key")
    as_before = days["key"] == days["key"].shift()
    shared = (as_before | as_before.shift(-1)).fill_null(False)  # most days have one record
    joined = days.filter(shared).group_by("key", maintain_order=True).agg(*figures)
    alone = days.filter(~shared).with_columns(pl.col(*sums, *sets).fill_null(0))
    return alone.select(joined.columns).merge_sorted(joined, "key")
