"""From quarter-hours to a record for each point and day, and from those to monthly profiles."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime
from functools import lru_cache
from itertools import compress, zip_longest
from typing import Any

import polars as pl

from ....domain.metering.profile import COLUMNS, QUARTER, Profile, midnight, quarters_by_day
from ....domain.metering.profile_day import PEAKS, SLOTS, SUMS, Version
from ....domain.values.calendar import DAY, Month, days_in
from .headings import SERIES
from .names import MeteredNames
from .numbers import ESTIMATED
from .repeats import SHORT

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
DAYS = 2**20  # a key is the point's number × this + the day's ordinal
TIES = 128  # a peak and its moment are one number, so that one maximum finds both
OF_PEAK = {"peak": "power", "blocked_peak": "blocked_peak", "delivered_peak": "delivered"}
_Versions = Mapping[int, Version | None]
_Columns = dict[str, Any]
Metered = tuple[str, Profile, bool]
"""A point, its month, and whether losses are in the values."""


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
            present=pl.lit(2, pl.Int128).pow(nth),  # a set of quarter-hours has a bit for each
        )
    )
    return (midnight(days[0]) - EPOCH) // QUARTER, table.rechunk()


def placed(block: pl.DataFrame) -> pl.DataFrame:
    """With each row's day, its place in that day, and its `key`."""
    if "power" not in block.columns:  # offtake is zero for as long as there is only delivery
        block = block.with_columns(power=pl.col("delivered") * 0)
    slot = block["slot"]
    first, last = ((EPOCH + QUARTER * int(str(s))).year for s in (slot.min(), slot.max()))
    start, table = _calendar(first, last)
    found = table[(slot - start).cast(pl.UInt32)]
    return block.hstack(found).with_columns(key=pl.col("pid").cast(pl.Int64) * DAYS + pl.col("day"))


def marks_of(block: pl.DataFrame) -> list[str]:
    """The columns that mark some of the quarter-hours."""
    return [name for name in block.columns if name == SHORT or name.startswith(ESTIMATED)]


def daily(block: pl.DataFrame) -> pl.DataFrame:
    """Return a record for each key. A row is the record of a day with a single quarter-hour."""
    present = ((peak, series) for peak, series in OF_PEAK.items() if series in block.columns)
    peaks = {peak: pl.col(series) * TIES + pl.col("tie") for peak, series in present}
    marked = {mark: pl.col("present") * pl.col(mark).fill_null(False) for mark in marks_of(block)}
    sums = SUMS.keys() & block.columns
    counts = {f"count_{name}": pl.col(name).is_not_null() for name in sums}
    kept = "key", "power", "present", "^side_by_side$", *sums
    rows = block.drop_nulls("power").select(*kept, count=True, **peaks, **marked, **counts)
    return combined([rows])


def combined(parts: list[pl.DataFrame]) -> pl.DataFrame:
    """Join the records of each day, and sort them."""
    days = pl.concat(parts, how="diagonal_relaxed")
    peaks = [name for name in days.columns if name in ("peak", "side_by_side", *PEAKS)]
    sets = ["present", *marks_of(days)]
    figures = pl.exclude(*sets, *peaks).sum(), pl.col(peaks).max(), pl.col(sets).bitwise_or()
    if days["key"].is_sorted():  # as most files are, and then grouping needs no hashing
        days = days.with_columns(pl.col("key").set_sorted())
    return days.group_by("key").agg(*figures).sort("key")


def profiles(
    days: pl.DataFrame, names: MeteredNames, versions: _Versions, *, has_offtake: bool
) -> Iterator[tuple[str, Profile]]:
    """Yield each point's months. `versions` are those of the days' messages, by their keys."""
    civil = (pl.col("key") % DAYS - EPOCH.toordinal()).cast(pl.Date).dt
    peaks = {peak: slot for peak, slot in SLOTS.items() if peak in days.columns}
    days = days.with_columns(
        *(pl.col(peak) // TIES for peak in peaks),
        *((TIES - 1 - pl.col(peak) % TIES).alias(slot) for peak, slot in peaks.items()),
        days=civil.day(),
        month=(pl.col("key") // DAYS) * DAYS + civil.year() * 12 + civil.month() - 1,
        doubtful=False,
    )
    for name in SUMS.keys() & days.columns:
        known = pl.col(f"count_{name}")
        days = days.with_columns(pl.when(known > 0).then(name).alias(name))
        if name in SERIES:
            short = (known < pl.col("count")) & (known.sum().over("month") > 0)
            days = days.with_columns(doubtful=pl.col("doubtful") | short)
    points, meters, marks = list(names.points), list(names.meters), marks_of(days)
    for columns in days.group_by("month", maintain_order=True).agg(pl.all()).iter_rows(named=True):
        pid, month = divmod(columns["month"], DAYS)
        fields = _fields(columns, Month.at(month), marks, meters)
        if versions:
            fields["versions"] = _versions(columns, versions, has_offtake=has_offtake) or None
        yield points[pid], Profile(no_offtake=() if has_offtake else columns["days"], **fields)


def _fields(columns: _Columns, month: Month, marks: list[str], meters: list[str]) -> dict[str, Any]:
    days, quarters = columns["days"], quarters_by_day(month)
    marked = {
        mark.removeprefix(ESTIMATED): {d: f"{n:x}" for d, n in zip(days, sets, strict=True) if n}
        for mark, sets in columns.items()
        if mark in marks and any(sets)
    }
    named: Counter[str] = Counter()
    for day, mids in zip(days, columns.get("mid", ()), strict=False):
        named.update({meters[mid]: 1 << day for mid in mids or ()})
    counted = zip(days, columns["count"], columns["present"], strict=True)
    return {
        **{n: its for n, its in columns.items() if n in COLUMNS and its.count(None) < len(days)},
        "month": month,
        "partial": {day: f"{bits:x}" for day, count, bits in counted if count < quarters[day - 1]},
        "doubtful": tuple(compress(days, columns["doubtful"])),
        "short_of_a_meter": marked.pop(SHORT, None),
        "estimated": marked or None,
        "meters": {name: f"{bits:x}" for name, bits in named.items()} or None,
    }


def _versions(columns: _Columns, versions: _Versions, *, has_offtake: bool) -> _Columns:
    days = zip_longest(columns["days"], columns["key"], columns.get("delivered", ()))
    known = [(day, versions[key], delivered) for day, key, delivered in days if versions.get(key)]
    offtake = {day: version for day, version, _ in known if has_offtake}
    delivery = {day: version for day, version, delivered in known if delivered is not None}
    return {side: its for side, its in (("offtake", offtake), ("delivery", delivery)) if its}
