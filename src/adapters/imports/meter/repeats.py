"""Rows that give one quarter-hour more than once."""

import polars as pl

from .findings import MeterFindings
from .headings import SERIES
from .stamps import around_spring_changes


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


def without_repeats(rows: pl.DataFrame, lead: str, findings: MeterFindings | None) -> pl.DataFrame:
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
    if findings:
        findings.note("skipped-hour", rows.filter(padding)["row"].sort())
    rows, conflict = rows.filter(~padding), pl.len().over(moment) > 1
    if findings:
        findings.note("conflict", rows.filter(conflict)["row"].sort())
    return rows.with_columns(pl.when(~conflict).then(pl.col(series))).unique(moment)
