"""Rows that share a quarter-hour: repeats, and the meters of a point, which are summed."""

import polars as pl

from .feed import Feed
from .headings import SERIES
from .numbers import ESTIMATED
from .stamps import around_spring_changes

SHORT = "short_of_a_meter"
MOST_KEPT = 4_000_000
_NO_METERS = pl.DataFrame(schema={"key": pl.Int64, "mid": pl.Int32})


def channel(rows: pl.DataFrame) -> list[str]:
    """The columns that tell one run of values from another: the point, and any meter."""
    return ["pid", "mid"] if "mid" in rows.columns else ["pid"]


def by_order(rows: pl.DataFrame) -> pl.DataFrame:
    """Of a stamp that comes twice, the first row is summer time, unless time runs backwards."""
    same, first = channel(rows), pl.min_horizontal("slot", "other")
    backwards = (first.first() > first.last()).over(*same, (first + 48) // 96)
    turn = (pl.int_range(pl.len(), dtype=pl.Int32).over(*same, first) + backwards) % 2
    is_alone = pl.len().over(*same, first) == 1
    return rows.with_columns(pl.when(is_alone).then("slot").otherwise(first + 4 * turn))


def without_repeats(rows: pl.DataFrame, lead: str, feed: Feed | None) -> pl.DataFrame:
    """A row for each quarter-hour. Where rows disagree, it has no values."""
    moment = (*channel(rows), "slot")
    series = [name for name in (*SERIES, "shared") if name in rows.columns]
    if not rows.select(moment).is_duplicated().any():
        return rows
    known = pl.col(lead).is_not_null()
    rows = rows.filter(known | ~known.any().over(moment)).unique([*moment, *series], keep="first")
    # A file that fills the skipped hour with zeros puts them on top of its neighbours.
    zero = pl.all_horizontal(pl.col(series).fill_null(0) == 0)
    padding = zero & pl.col("slot").is_in(around_spring_changes()) & (~zero).any().over(moment)
    if feed:
        feed.note("skipped-hour", rows.filter(padding)["row"].sort())
    rows, conflict = rows.filter(~padding), pl.len().over(moment) > 1
    if feed:
        feed.note("conflict", rows.filter(conflict)["row"].sort())
    return rows.with_columns(pl.when(~conflict).then(pl.col(series))).unique(moment)


class EarlierMeters:
    """The rows of a run's earlier files that name meters, since each may have a file of its own.

    Only those of one `kind` are summed. Beyond a limit the oldest are let go, and data that would
    replace theirs is refused.
    """

    def __init__(self) -> None:
        self._kept: list[tuple[object, pl.DataFrame]] = []

    def keep(self, blocks: list[pl.DataFrame], kind: object) -> None:
        self._kept += [(kind, pl.concat(blocks, how="diagonal"))] if blocks else []
        while sum(rows.height for _, rows in self._kept) > MOST_KEPT:
            del self._kept[0]

    def beside(self, seen: list[pl.DataFrame], kind: object) -> tuple[pl.DataFrame, ...]:
        """Return all the meters of the days `seen`, and the rows of the days that gain a meter."""
        own = pl.concat([_NO_METERS, *seen]).unique()
        alike = (kept for its, kept in self._kept if its == kind)
        on_those_days = (kept.join(own, on="key", how="semi") for kept in alike)
        parts = [without_repeats(rows, "power", None) for rows in on_those_days if rows.height]
        if not parts:
            return own, pl.DataFrame()
        rows = pl.concat(parts, how="diagonal").unique(["pid", "mid", "slot"], keep="last")
        rows = rows.join(rows.join(own, on=["key", "mid"], how="anti"), on="key", how="semi")
        return pl.concat([own, rows.select("key", "mid")]).unique(), rows


def summed(rows: pl.DataFrame) -> pl.DataFrame:
    """From a row for each meter and quarter-hour. A sum that lacks a meter is kept, and marked."""
    series = [name for name in SERIES if name in rows.columns]
    # A meter need not measure every series, but one that does must not leave holes in it.
    holes = (pl.col(s).is_null() & pl.col(s).is_not_null().any().over("key", "mid") for s in series)
    hole = pl.any_horizontal(pl.col("power").is_null(), *holes)
    sums = (
        rows.with_columns(hole=hole)
        .group_by("key", "pid", "slot")
        .agg(
            *(pl.when(pl.col(s).count() > 0).then(pl.col(s).sum()) for s in series),
            *(pl.col(name).any() for name in rows.columns if name.startswith(ESTIMATED)),
            hole=pl.col("hole").any(),
            meters=pl.len(),
        )
        .join(_side_by_side(rows), on="key")
    )
    short = pl.col("hole") | (pl.col("meters") < pl.col("side_by_side"))
    return sums.with_columns(short.alias(SHORT)).drop("key", "hole", "meters")


def _side_by_side(rows: pl.DataFrame) -> pl.DataFrame:
    """How many meters each day needs. One that stops and another that starts are an exchange."""
    spans = rows.group_by("key", "mid").agg(first=pl.col("slot").min(), last=pl.col("slot").max())
    late = pl.col("first") > pl.col("first").min()
    early = pl.col("last") < pl.col("last").max()
    exchanges = pl.min_horizontal((early & ~late).sum(), (late & ~early).sum())
    return spans.group_by("key").agg(side_by_side=(pl.len() - exchanges).replace(1, None))
