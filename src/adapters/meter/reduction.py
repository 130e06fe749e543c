"""From quarter-hours to one record for each point and day, and on to monthly profiles."""

from collections.abc import Callable, Iterator
from datetime import UTC, date, datetime
from functools import lru_cache
from typing import Any, NamedTuple

import polars as pl

from ...domain.calendar import DAY, Month, days_in
from ...domain.profile import COLUMNS, QUARTER, Profile, midnight, quarters_by_day
from ...domain.profile_day import PEAKS, SUMS
from .cleaning import Cleaner

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_DAYS = 2**20  # a key is the point's number × this + the day's ordinal
_HALF = 50  # a day's quarter-hours are bits in two numbers of this many
_OPTIONAL = ("reactive", "reactive_supplied", "delivered")


class Needs(NamedTuple):
    """What a point's tariff asks of a day's quarter-hours. Hours are quarters of the clock."""

    low: frozenset[int] = frozenset()
    blocked: frozenset[int] = frozenset()
    group: str | None = None
    weight: float = 0
    """What it counts towards its group being whole."""


NeedsOf = Callable[[list[str]], dict[str, Callable[[date], Needs]]]
"""For those of some points that need anything."""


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
            tie=127 - nth,
            clock=pl.when(nth >= 8 + moved.clip(0)).then(nth - moved).otherwise(nth),
            early=pl.when(nth < _HALF).then(pl.lit(2, pl.Int64).pow(nth % _HALF)).otherwise(0),
            late=pl.when(nth >= _HALF).then(pl.lit(2, pl.Int64).pow(nth % _HALF)).otherwise(0),
        )
    )
    return (midnight(days[0]) - _EPOCH) // QUARTER, table.rechunk()


def _placed(block: pl.DataFrame) -> pl.DataFrame:
    slot = block["slot"]
    first, last = ((_EPOCH + QUARTER * int(str(s))).year for s in (slot.min(), slot.max()))
    start, table = _calendar(first, last)
    found = table[(slot - start).cast(pl.UInt32)]
    return block.hstack(found).with_columns(
        key=pl.col("pid").cast(pl.Int64) * _DAYS + pl.col("day")
    )


class Reducer:
    """Reduces any number of feeds. It holds a record a day, never the quarter-hours."""

    def __init__(self, needs_of: NeedsOf, progress: Callable[[str, int], None]) -> None:
        self._needs_of, self._progress = needs_of, progress
        self.members: list[pl.DataFrame] = []

    def days(self, cleaner: Cleaner) -> pl.DataFrame | None:
        parts, members = [], []
        for block in cleaner.blocks():
            self._progress("quarter-hours", block.height)
            if block.height:
                block = self._with_needs(_placed(block), list(cleaner.points))
                parts.append(_daily(block))
                members += _members(block)
        cleaner.problems.check()
        if not parts:
            return None
        days = _combined(parts)
        present = pl.col("early").bitwise_count_ones() + pl.col("late").bitwise_count_ones()
        repeated = days.filter(pl.col("count") != present)["key"]
        if len(repeated):
            sound = ~pl.col("key").is_in(repeated.implode())
            block = self._with_needs(_without_repeats(cleaner, repeated), list(cleaner.points))
            days = _combined([days.filter(sound), _daily(block)])
            members = [rows.filter(sound) for rows in members] + _members(block)
        self.members += members
        return days

    def _with_needs(self, block: pl.DataFrame, points: list[str]) -> pl.DataFrame:
        pids = {points[pid]: pid for pid in block["pid"].rle().struct[1].unique()}
        asking = {pids[point]: needs for point, needs in self._needs_of(list(pids)).items()}
        if not asking:
            return block
        keys = block.filter(pl.col("pid").is_in(list(asking)))["key"].unique().to_list()
        needs = [asking[key // _DAYS](date.fromordinal(key % _DAYS)) for key in keys]
        kinds = {kind: n for n, kind in enumerate(dict.fromkeys(needs))}
        kind = pl.col("key").replace_strict(keys, [kinds[n] for n in needs], default=None)
        block = block.with_columns(kind=kind)

        def within(hours: str) -> pl.Expr:
            codes = [
                n * 96 + quarter for each, n in kinds.items() for quarter in getattr(each, hours)
            ]
            asked = pl.col("kind").is_in([n for each, n in kinds.items() if getattr(each, hours)])
            inside = (pl.col("kind") * 96 + pl.col("clock")).is_in(codes)
            return pl.when(inside).then("power").when(asked).then(0)

        def told(field: str, dtype: type[pl.DataType]) -> pl.Expr:
            said = pl.Series([getattr(each, field) for each in kinds], dtype=dtype)
            return pl.lit(said).gather(pl.col("kind"))

        return block.with_columns(
            low=within("low"),
            blocked_peak=within("blocked"),
            group=told("group", pl.String),
            weight=told("weight", pl.Float64),
        )

    def group_days(
        self, points: dict[str, int], whole: Callable[[str, date], float]
    ) -> pl.DataFrame | None:
        """A traction group's summed quarter-hours: only those that all its members have."""
        if not self.members:
            return None
        rows = pl.concat(self.members).unique(["pid", "slot"], keep="last")
        sums = rows.group_by("group", "day", "slot").agg(pl.col("power", "weight").sum())
        needed = sums.select("group", "day").unique()
        weights = [whole(group, date.fromordinal(day)) for group, day in needed.iter_rows()]
        pids = [points.setdefault(group, len(points)) for group in needed["group"]]
        needed = needed.with_columns(
            needed=pl.Series(weights, dtype=pl.Float64), pid=pl.Series(pids)
        )
        sums = sums.join(needed, on=["group", "day"]).filter(
            pl.col("weight") + 1e-6 >= pl.col("needed")
        )
        if sums.is_empty():
            return None
        # Its members pay for their own energy.
        return _combined([_daily(_placed(sums.select("pid", "slot", "power")))]).with_columns(
            power=0
        )


def _members(block: pl.DataFrame) -> list[pl.DataFrame]:
    if "group" not in block.columns:
        return []
    rows = block.drop_nulls("group").select("key", "pid", "day", "slot", "power", "group", "weight")
    return [rows] if rows.height else []


def _daily(block: pl.DataFrame) -> pl.DataFrame:
    # The peak and its moment are one number, so that one maximum finds both.
    figures = [
        pl.len().cast(pl.Int64).alias("count"),
        pl.col("power").sum(),
        pl.col("top").max(),
        pl.col("early", "late").bitwise_or(),
    ]
    for name in SUMS.keys() & block.columns:
        figures += [pl.col(name).sum(), pl.col(name).count().cast(pl.Int64).alias(f"count_{name}")]
    if "blocked_peak" in block.columns:
        figures.append(pl.col("blocked_peak").max())
    if "delivered" in block.columns:
        figures.append(pl.col("delivered").max().alias("delivered_peak"))
    if block["key"].is_sorted():  # as most files are, and then grouping needs no hashing
        block = block.with_columns(pl.col("key").set_sorted())
    return (
        block.with_columns(top=pl.col("power") * 128 + pl.col("tie")).group_by("key").agg(figures)
    )


def _combined(parts: list[pl.DataFrame]) -> pl.DataFrame:
    days = pl.concat(parts, how="diagonal")
    peaks = [name for name in days.columns if name in ("top", *PEAKS)]
    sums = [name for name in days.columns if name not in ("key", "early", "late", *peaks)]
    figures = pl.col(sums).sum(), pl.col(peaks).max(), pl.col("early", "late").bitwise_or()
    return days.group_by("key").agg(*figures).sort("key")


def _without_repeats(cleaner: Cleaner, keys: pl.Series) -> pl.DataFrame:
    """A second reading of the days that repeat a quarter-hour. Rows that disagree all go."""
    blocks = (_placed(block) for block in cleaner.blocks() if block.height)
    rows = pl.concat(block.filter(pl.col("key").is_in(keys.implode())) for block in blocks)
    rows = rows.unique(["pid", "slot", *cleaner.feed.layout.factors], keep="first")
    conflict = pl.len().over("pid", "slot") > 1
    cleaner.findings.add("conflict", rows.filter(conflict)["row"].sort())
    return rows.filter(~conflict)


def profiles(days: pl.DataFrame, points: list[str]) -> Iterator[tuple[str, Profile]]:
    civil = (pl.col("key") % _DAYS - _EPOCH.toordinal()).cast(pl.Date).dt
    days = days.with_columns(
        days=civil.day(),
        month=(pl.col("key") // _DAYS) * _DAYS + civil.year() * 12 + civil.month() - 1,
        peak=pl.col("top") // 128,
        peak_slot=127 - pl.col("top") % 128,
        doubtful=False,
    )
    for name in SUMS.keys() & days.columns:
        known = pl.col(f"count_{name}")
        days = days.with_columns(pl.when(known > 0).then(name).alias(name))
        if name in _OPTIONAL:
            short = (known < pl.col("count")) & (known.sum().over("month") > 0)
            days = days.with_columns(doubtful=pl.col("doubtful") | short)
    for part in days.with_columns(batch=pl.col("month").rle_id() // 1000).partition_by("batch"):
        yield from _profiles(part, points)


def _profiles(days: pl.DataFrame, points: list[str]) -> Iterator[tuple[str, Profile]]:
    columns = {name: days[name].to_list() for name in COLUMNS if name in days.columns}
    counts, doubtful = days["count"].to_list(), days["doubtful"].to_list()
    start = 0
    for length, key in days["month"].rle().struct.unnest().iter_rows():
        month, rows = Month.at(key % _DAYS), slice(start, start + length)
        own = {name: cells[rows] for name, cells in columns.items()}
        quarters, partial = quarters_by_day(month), {}
        if tuple(counts[rows]) != quarters:
            masks = days[rows].select("days", "count", "early", "late").iter_rows()
            partial = {
                d: f"{late << _HALF | early:x}"
                for d, n, early, late in masks
                if n < quarters[d - 1]
            }
        doubts = [d for d, doubt in zip(own["days"], doubtful[rows], strict=True) if doubt]
        known: dict[str, Any] = {
            name: cells for name, cells in own.items() if cells.count(None) < length
        }
        yield (
            points[key // _DAYS],
            Profile(month=month, partial=partial, doubtful=tuple(doubts), **known),
        )
        start += length
