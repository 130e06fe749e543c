"""Reducing feeds to days, as each point's tariff asks, and a traction group's members to one."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

import polars as pl

from ....application.store.progress import Progress
from ....domain.metering.profile_day import Version
from ....locales import tell
from ...tables.problems import unusable
from .cleaning import Cleaner
from .days import DAYS, combined, daily, marks_of, placed
from .meters import MOST_KEPT, EarlierMeters, summed
from .names import NO_METER, MeteredNames
from .one_pass import one_pass
from .repeats import without_repeats


class Needs(NamedTuple):
    """What a point's tariff asks of a day's quarter-hours. Hours are quarters of the clock."""

    low: frozenset[int] = frozenset()
    blocked: frozenset[int] = frozenset()
    group: str | None = None
    weight: float = 0
    """What the point counts towards its group being whole."""


class NeedsByDay(NamedTuple):
    """A point's needs over time. Each holds from its day on, and the first also before."""

    days: Sequence[date]
    needs: Sequence[Needs]

    def on(self, day: date) -> Needs:
        return self.needs[max(bisect_right(self.days, day) - 1, 0)]


NeedsOf = Callable[[list[str]], dict[str, NeedsByDay]]
"""A function that gives the needs of some points, and leaves out those that have none."""
Whole = Callable[[str, date], float]
"""A function that gives what a group's members weigh together on a day."""
Member = tuple[Version | None, pl.DataFrame]


class Reduced(NamedTuple):
    days: pl.DataFrame
    versions: dict[int, Version]
    """The version of each day's message, by the day's `key`."""


class Reducer:
    """Reduces feeds to a record a day. It holds quarter-hours only of groups and named meters."""

    def __init__(self, needs_of: NeedsOf, progress: Progress) -> None:
        self._needs_of, self._progress = needs_of, progress
        self._members: list[Member] = []
        self._earlier = EarlierMeters()

    def days(self, cleaner: Cleaner) -> Reduced | None:
        """Reduce a feed to days. A day with two rows for a quarter-hour takes a second pass."""
        parts, members, seen, kept, height = [], [], [], list[pl.DataFrame](), 0

        def left_by_one_pass(block: pl.DataFrame) -> pl.DataFrame:
            self._progress("quarter-hours", block.height)
            reduced, left = one_pass(block, cleaner, self._needs_of)
            parts.extend(reduced)
            return left

        for block in cleaner.blocks(map(left_by_one_pass, cleaner.feed.blocks())):
            block, height = _with_offtake(placed(block)), height + block.height
            if "mid" in block.columns:
                seen.append(block.select("key", "mid").unique())
                kept = [*kept, _unplaced(block)] if height <= MOST_KEPT else []
            block = self._with_needs(block, list(cleaner.names.points))
            parts.append(daily(block))
            members += _members(block)
        cleaner.problems.check()
        if not parts:
            return None
        days, losses = combined(parts), cleaner.scheme.includes_losses
        again = days.filter(pl.col("count") != pl.col("present").bitwise_count_ones())["key"]
        meters, earlier = None, None
        if seen:
            meters = pl.concat(seen).unique()
            earlier = self._earlier.beside(meters, includes_losses=losses)
            if earlier is not None:
                meters = pl.concat([meters, earlier.select("key", "mid")]).unique()
            several = meters.filter(pl.col("key").is_duplicated())
            _refuse_unnamed(several, cleaner)
            again = pl.concat([again, several["key"]]).unique()
        if len(again):
            sound = ~pl.col("key").is_in(again.implode())
            block = _read_again(cleaner, again, earlier)
            block = self._with_needs(block, list(cleaner.names.points))
            days = combined([days.filter(sound), daily(block)])
            members = [rows.filter(sound) for rows in members] + _members(block)
        if kept:
            self._earlier.keep(kept, includes_losses=losses)
        version = cleaner.feed.version
        if cleaner.scheme.lead == "power":
            self._members += [(version, rows) for rows in members]
        if meters is not None:
            named = meters.filter(pl.col("mid") != NO_METER).sort("mid").group_by("key").agg("mid")
            days = days.join(named, on="key", how="left", maintain_order="left")
        versions = dict.fromkeys(days["key"], version) if version else {}
        return Reduced(days, versions) if days.height else None

    def _with_needs(self, block: pl.DataFrame, points: list[str]) -> pl.DataFrame:
        pids = {points[pid]: pid for pid in block["pid"].rle().struct[1].unique()}
        asking = {pids[point]: needs for point, needs in self._needs_of(list(pids)).items()}
        if not asking:
            return block
        keys = block.filter(pl.col("pid").is_in(list(asking)))["key"].unique().to_list()
        needs = [asking[key // DAYS].on(date.fromordinal(key % DAYS)) for key in keys]
        kinds = {kind: n for n, kind in enumerate(dict.fromkeys(needs))}
        kind = pl.col("key").replace_strict(keys, [kinds[n] for n in needs], default=None)
        block = block.with_columns(kind=kind)

        def within(hours: str) -> pl.Expr:
            codes = [n * 96 + q for each, n in kinds.items() for q in getattr(each, hours)]
            asked = pl.col("kind").is_in([n for each, n in kinds.items() if getattr(each, hours)])
            inside = (pl.col("kind") * 96 + pl.col("clock")).is_in(codes)
            return pl.when(inside).then("power").when(asked).then(0)

        def told(field: str, dtype: type[pl.DataType]) -> pl.Expr:
            said = pl.Series([getattr(each, field) for each in kinds], dtype=dtype)
            return pl.lit(said).gather(pl.col("kind"))

        block = block.with_columns(low=within("low"), blocked_peak=within("blocked"))
        return block.with_columns(group=told("group", pl.String), weight=told("weight", pl.Float64))

    def group_days(self, names: MeteredNames, whole: Whole) -> Reduced | None:
        """Sum each traction group, over the quarter-hours that all its members have."""
        members, self._members = _oldest_first(self._members), []
        if not members:
            return None
        numbered = (rows.with_columns(feed=n) for n, (_, rows) in enumerate(members))
        rows = pl.concat(numbered, how="diagonal").unique(["pid", "slot"], keep="last")
        figures = (
            pl.col("power", "weight").sum(),
            pl.col("feed").max(),
            pl.col(marks_of(rows)).any(),
        )
        sums = rows.group_by("group", "day", "slot").agg(*figures)
        needed = sums.select("group", "day").unique()
        weights = [whole(group, date.fromordinal(day)) for group, day in needed.iter_rows()]
        pids = [names.of_point(group) for group in needed["group"]]
        needed = needed.hstack([pl.Series("needed", weights, pl.Float64), pl.Series("pid", pids)])
        is_whole = pl.col("weight") + 1e-6 >= pl.col("needed")
        sums = sums.join(needed, on=["group", "day"]).filter(is_whole)
        if sums.is_empty():
            return None
        block = placed(sums.select("pid", "slot", "power", "feed", *marks_of(sums)))
        newest = block.group_by("key").agg(pl.col("feed").max()).iter_rows()
        versions = {key: version for key, feed in newest if (version := members[feed][0])}
        # Its members pay for their own energy.
        return Reduced(combined([daily(block)]).with_columns(power=0), versions=versions)


def _with_offtake(block: pl.DataFrame) -> pl.DataFrame:
    """Where only delivery was sent, offtake is zero for as long as there is delivery."""
    return block if "power" in block.columns else block.with_columns(power=pl.col("delivered") * 0)


def _unplaced(block: pl.DataFrame) -> pl.DataFrame:
    return block.drop("day", "tie", "clock", "present")


def _refuse_unnamed(several: pl.DataFrame, cleaner: Cleaner) -> None:
    """A row that names no meter may be a further meter's, or the sum of the others."""
    for key in several.filter(pl.col("mid") == NO_METER)["key"].sort().head(1):
        point, day = list(cleaner.names.points)[key // DAYS], date.fromordinal(key % DAYS)
        raise unusable(cleaner.feed.place, tell("meter.meter-unnamed", point=point, day=day))


def _read_again(cleaner: Cleaner, keys: pl.Series, earlier: pl.DataFrame | None) -> pl.DataFrame:
    """Read some days into one row a quarter-hour, adding the `earlier` files' meters."""
    blocks = (_with_offtake(placed(block)) for block in cleaner.blocks(cleaner.feed.blocks()))
    wanted = (_unplaced(block).filter(pl.col("key").is_in(keys.implode())) for block in blocks)
    rows = without_repeats(pl.concat(wanted, how="diagonal"), "power", cleaner.findings)
    if earlier is not None:
        others = earlier.join(rows, on=["pid", "mid", "slot"], how="anti")
        rows = pl.concat([rows, others], how="diagonal")
    return placed(summed(rows) if "mid" in rows.columns else rows.drop("key"))


def _members(block: pl.DataFrame) -> list[pl.DataFrame]:
    if "group" not in block.columns:
        return []
    columns = ("key", "pid", "day", "slot", "power", "group", "weight", *marks_of(block))
    rows = block.drop_nulls(["group", "power"]).select(columns)
    return [rows] if rows.height else []


def _oldest_first(members: Sequence[Member]) -> list[Member]:
    """Return the members' rows as they arrived, but with an older version before a newer."""
    ordered: list[Member] = []
    for version, rows in members:
        versions = (its for its, _ in ordered)
        newer = (n for n, v in enumerate(versions) if version and v and version.is_older_than(v))
        ordered.insert(next(newer, len(ordered)), (version, rows))
    return ordered
