"""What a point's tariff asks of its quarter-hours: bands, blocked hours, or a traction group."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import NamedTuple

import polars as pl

from ....domain.metering.profile import Profile
from ....domain.metering.profile_day import Version
from ....domain.values.fields import quarters_of
from .days import DAYS, daily, marks_of, placed, profiles
from .names import MeteredNames


class Needs(NamedTuple):
    """What is asked of one day. Hours are written as in "22:00-06:00"."""

    low: str | None = None
    blocked: str | None = None
    group: str | None = None
    weight: float = 0
    """What the point counts towards its group being whole."""


_FIELDS = pl.Schema({"low": str, "blocked": str, "group": str, "weight": float})
NeedsOf = Callable[[list[str]], dict[str, Callable[[date], Needs]]]
"""A function that gives the needs of some points by day, and leaves out those that have none."""
Whole = Callable[[str, date], float]
"""A function that gives what a group's members weigh together on a day."""


def with_needs(block: pl.DataFrame, names: MeteredNames, needs_of: NeedsOf) -> pl.DataFrame:
    points = list(names.points)
    asking = needs_of([points[pid] for pid in block["pid"].rle().struct[1].unique()])
    if not asking:
        return block
    keys = block.filter(pl.col("pid").is_in([names.points[its] for its in asking]))["key"].unique()
    needs = [asking[points[key // DAYS]](date.fromordinal(key % DAYS)) for key in keys]
    kinds = {kind: n for n, kind in enumerate(dict.fromkeys(needs))}
    kind = block["key"].replace_strict(keys, [kinds[its] for its in needs], default=None)

    def within(hours: pl.Series) -> pl.Expr:
        codes = [n * 96 + each for n, its in enumerate(hours) if its for each in quarters_of(its)]
        is_within = (kind * 96 + block["clock"]).is_in(codes)
        return pl.when(hours.is_not_null().gather(kind)).then(pl.col("power") * is_within)

    told = pl.DataFrame(list(kinds), _FIELDS, orient="row")
    block = block.with_columns(low=within(told["low"]), blocked_peak=within(told["blocked"]))
    return block.hstack(told.select(pl.col("group", "weight").gather(kind)))


def members(block: pl.DataFrame) -> pl.DataFrame:
    """Return the rows that count towards a traction group."""
    columns = ("key", "pid", "day", "slot", "power", "group", "weight", *marks_of(block))
    return block.drop_nulls(["group", "power"]).select(columns)


class TractionGroups:
    """It holds their members' quarter-hours, which may come in several files."""

    def __init__(self) -> None:
        self._feeds: list[tuple[Version | None, pl.DataFrame]] = []

    def add(self, rows: pl.DataFrame, version: Version | None) -> None:
        """Keep all but the quarter-hours of which a newer version has come before."""
        newer = [kept for its, kept in self._feeds if _is_older(version, its)]
        outdated = pl.concat([rows.clear(), *newer], how="diagonal")
        self._feeds.append((version, rows.join(outdated, on=["pid", "slot"], how="anti")))

    def months(self, names: MeteredNames, whole: Whole) -> Iterator[tuple[str, Profile]]:
        """Sum each group over the quarter-hours that all its members have."""
        if not (numbered := [rows.with_columns(feed=n) for n, (_, rows) in enumerate(self._feeds)]):
            return
        rows = pl.concat(numbered, how="diagonal").unique(["pid", "slot"], keep="last")
        sums = rows.group_by("group", "day", "slot").agg(
            pl.col("power", "weight").sum(), pl.col("feed"), pl.col(marks_of(rows)).any()
        )
        needed = sums.select("group", "day").unique()
        weights = [whole(group, date.fromordinal(day)) for group, day in needed.iter_rows()]
        pids = [names.of_point(group) for group in needed["group"]]
        needed = needed.hstack([pl.Series("needed", weights, pl.Float64), pl.Series("pid", pids)])
        is_whole = pl.col("weight") + 1e-6 >= pl.col("needed")
        sums = sums.join(needed, on=["group", "day"]).filter(is_whole)
        if sums.is_empty():
            return
        block = placed(sums.select("pid", "slot", "power", "feed", *marks_of(sums)))
        versions: dict[int, Version | None] = {}
        for key, feed in block.select("key", "feed").explode("feed").unique().sort("feed").rows():
            if not _is_older(self._feeds[feed][0], versions.get(key)):
                versions[key] = self._feeds[feed][0]
        days = daily(block).with_columns(power=0)  # members pay for energy
        yield from profiles(days, names, versions, has_offtake=True)


def _is_older(version: Version | None, other: Version | None) -> bool:
    return bool(version and other and version.is_older_than(other))
