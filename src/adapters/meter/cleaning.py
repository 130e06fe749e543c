"""From a block of text to exact numbers: point, quarter-hour, and powers in 10⁻⁹ kW.

A value that cannot be read is an error. One that is unknown or negative is reported, and
leaves a gap.
"""

import re
from collections import Counter
from collections.abc import Iterator

import polars as pl

from ...domain.profile import SCALE
from ..files import values
from ..files.problems import Problems, column_letter
from .feeds import Feed
from .stamp_table import TOTALS, StampTable
from .stamps import FIRST_SLOT, JOIN, LAST_SLOT

MOST_KW = 10**6  # up to here a float carries nine decimals exactly
_NO_VALUE = {"", "n a", "na", "nan", "null", "none"}
_VALID = re.compile(
    r"^$|\b(namer|oprav|korig|vypad|nahrad|odhad|platn|measur|correct|estim|valid|ok\b)|outage"
)
_EXAMPLES = 5
_ERRORS = 50  # of one kind, in one block


class Findings:
    """What was wrong with values: how often, and the first few rows."""

    def __init__(self) -> None:
        self.counts = Counter[str]()
        self.rows: dict[str, list[int]] = {}

    def add(self, kind: str, rows: pl.Series) -> None:
        if len(rows):
            self.counts[kind] += len(rows)
            self.rows[kind] = [*self.rows.get(kind, ()), *rows.head(_EXAMPLES)][:_EXAMPLES]


class Cleaner:
    def __init__(self, feed: Feed, points: dict[str, int], problems: Problems) -> None:
        self.feed, self.points, self.problems = feed, points, problems
        self.findings = Findings()
        self._stamps = StampTable(feed.layout)

    def blocks(self) -> Iterator[pl.DataFrame]:
        """With `row`, `pid`, `slot` and each series. Rows of the autumn hour come last."""
        self.findings, twofold = Findings(), []
        for block in self.feed.blocks():
            block = self._as_titled(self._with_slot(self._shaped(block)))
            block = self._with_values(self._with_point(block))
            if "first" in block.columns and block["first"].null_count() < block.height:
                twofold.append(block.filter(pl.col("first").is_not_null()))
                block = block.filter(pl.col("first").is_null())
            yield self._known(block)
        if twofold:
            yield self._known(_by_order(pl.concat(twofold)))

    def _known(self, block: pl.DataFrame) -> pl.DataFrame:
        block = block.select("row", "pid", "slot", *sorted(self.feed.layout.factors))
        return block.drop_nulls("power") if block["power"].has_nulls() else block

    def _fail(self, rows: pl.DataFrame, role: str, cause: "str | dict[str, str]") -> None:
        index = self.feed.layout.columns.get(role)
        column = (
            "" if index is None else f", column {column_letter(index + self.feed.first_column)}"
        )
        for row, text in rows.select("row", pl.col(role).alias("text")).head(_ERRORS).iter_rows():
            shown = str(text or "").replace(JOIN, " ")[:60]
            why = cause.format(shown) if isinstance(cause, str) else cause[text]
            self.problems.add(f"{self.feed.place}, row {row}{column}", why)
        if rows.height > _ERRORS:
            self.problems.add(
                f"{self.feed.place}{column}", f"and {rows.height - _ERRORS} more rows"
            )

    def _shaped(self, block: pl.DataFrame) -> pl.DataFrame:
        if "surplus" in block.columns and block["surplus"].null_count() < block.height:
            too_long = block.filter(pl.col("surplus").str.strip_chars() != "")
            self._fail(too_long, "surplus", "more fields than the header has; is a comma unquoted?")
        if block["stamp"].has_nulls():
            undated = block.filter(pl.col("stamp").is_null())
            valued = undated.filter(pl.col("power").cast(pl.String).str.strip_chars() != "")
            if "point" in block.columns:
                label = pl.col("point").cast(pl.String).fill_null("").str.to_lowercase()
                valued = valued.filter(~label.str.contains(f"^{TOTALS.pattern}"))
            self._fail(valued, "stamp", "a value with no time")
            block = block.drop_nulls("stamp")
        return block

    def _as_titled(self, block: pl.DataFrame) -> pl.DataFrame:
        """Columns that would make the values mean something else."""
        layout = self.feed.layout
        for role, right, cause in (
            ("period", r"15( 0+)?( min.*)?|1 50*e 0?1", "a period of {} minutes, not 15"),
            ("unit", layout.unit, f"the unit is {{}}, and the values are read as {layout.unit}"),
            ("direction", "odber|spotreba|offtake", "only offtake can be read here, not {}"),
        ):
            if role in block.columns:
                said = block[role].cast(pl.String)
                wrong = [
                    s
                    for s in said.drop_nulls().unique()
                    if not re.fullmatch(f"|{right}", values.folded(s))
                ]
                self._fail(block.filter(said.is_in(wrong)).head(1), role, cause)
        if "until" in block.columns:
            some = block.head(_ERRORS).with_columns(pl.col("stamp", "until").cast(pl.String))
            apart = [_not_a_quarter(*pair) for pair in some.select("stamp", "until").iter_rows()]
            wrong_end = some.filter(pl.Series(apart, dtype=pl.Boolean)).head(1)
            self._fail(wrong_end, "until", "it ends at {}, not a quarter-hour after its start")
        return block

    def _with_slot(self, block: pl.DataFrame) -> pl.DataFrame:
        stamp, end = block["stamp"], self.feed.layout.end
        if isinstance(stamp.dtype, pl.Datetime) and stamp.dtype.time_zone:
            ticks = 900 * {"ms": 10**3, "us": 10**6, "ns": 10**9}[stamp.dtype.time_unit]
            since_1970 = stamp.to_physical()
            slot = since_1970 // ticks
            wrong = (slot * ticks != since_1970) | ~slot.is_between(FIRST_SLOT, LAST_SLOT - 1)
            if wrong.any():
                self._fail(block.filter(wrong), "stamp", "{} is not a quarter-hour of 1990 to 2099")
                block, slot = block.filter(~wrong), slot.filter(~wrong)
            return block.with_columns(slot=(slot - 1 if end else slot).cast(pl.Int32))
        block = self._stamps.joined(block)
        if block["slot"].has_nulls():
            self._fail(block.drop_nulls("error"), "stamp", self._stamps.errors)
            block = block.drop_nulls("slot")
        return block

    def _with_point(self, block: pl.DataFrame) -> pl.DataFrame:
        wanted = self.feed.layout.point
        if "point" not in block.columns:
            return block.with_columns(pid=pl.lit(self._pid(wanted or ""), pl.Int32))
        runs = block["point"].rle().struct.unnest()
        names = runs["value"].cast(pl.String).fill_null("").str.strip_chars()
        distinct = names.unique(maintain_order=True)
        pids = [self._pid(n) if n and wanted in (None, n) else -1 if n else -2 for n in distinct]
        by_run = names.replace_strict(distinct, pl.Series(pids, dtype=pl.Int32))
        starts = (runs["len"].cum_sum() - runs["len"]).cast(pl.UInt32)
        pid = pl.repeat(None, block.height, dtype=pl.Int32, eager=True)
        block = block.with_columns(pid=pid.scatter(starts, by_run).forward_fill() if pids else pid)
        if min(pids, default=0) < 0:
            self._fail(block.filter(pl.col("pid") == -2), "point", "no point")
            block = block.filter(pl.col("pid") >= 0)
        return block

    def _pid(self, point: str) -> int:
        return self.points.setdefault(point, len(self.points))

    def _with_values(self, block: pl.DataFrame) -> pl.DataFrame:
        for series, factor in self.feed.layout.factors.items():
            number = self._numbers(block, series)
            if (status := f"status_{series}") in block.columns:
                said = block[status].cast(pl.String)
                invalid = [
                    s for s in said.drop_nulls().unique() if not _VALID.search(values.folded(s))
                ]
                number = number.set(said.is_in(invalid).fill_null(False), None)
            if series == "power" and number.has_nulls():
                self.findings.add("unknown", block["row"].filter(number.is_null()))
            low, high = number.min(), number.max()
            if isinstance(low, float) and low < 0:
                negative = (number < 0).fill_null(False)
                self.findings.add("negative", block["row"].filter(negative))
                number = number.set(negative, None)
            if isinstance(high, float) and high * float(factor) > MOST_KW:
                huge = (number * float(factor) > MOST_KW).fill_null(False)
                self._fail(block.filter(huge), series, f"{{}} is above the limit of {MOST_KW} kW")
                number = number.set(huge, None)
            exact = (number * float(factor * 10**SCALE) + 0.5).cast(pl.Int64)
            block = block.with_columns(exact.alias(series))
        return block

    def _numbers(self, block: pl.DataFrame, series: str) -> pl.Series:
        given, mark = block[series], self.feed.mark
        if given.dtype == pl.Float32:
            given = given.cast(pl.String)  # its shortest digits are what was meant
        if given.dtype.is_numeric():
            number = given.cast(pl.Float64)
            return number.fill_nan(None) if number.is_nan().any() else number
        text = given.cast(pl.String)
        plain = (
            text
            if mark in (".", ".,")
            else text.str.replace_many([".", ","], ["?", "." if mark else "?"])
        )
        number = plain.cast(pl.Float64, strict=False).fill_nan(None)
        if number.null_count() == text.null_count():
            return number
        read: dict[str, float | None] = {}
        errors: dict[str, str] = {}
        for cell in text.filter(number.is_null()).drop_nulls().unique():
            try:
                read[cell] = (
                    None if values.folded(cell) in _NO_VALUE else float(values.number(cell, mark))
                )
            except ValueError as error:
                errors[cell] = str(error)
        self._fail(block.with_columns(text).filter(text.is_in(list(errors))), series, errors)
        slow = (
            text.replace_strict(
                list(read), pl.Series(list(read.values()), dtype=pl.Float64), default=None
            )
            if read
            else None
        )
        return number if slow is None else number.fill_null(slow)


def _not_a_quarter(start: str, end: str | None) -> bool:
    """By the minutes of the clock, which may go an hour on or back. Hourly rows all fail."""
    first, last = (re.search(r"(?<![\d:+])\d\d?:(\d\d)", text or "") for text in (start, end))
    return bool(first and last and (int(last[1]) - int(first[1])) % 60 != 15)


def _by_order(rows: pl.DataFrame) -> pl.DataFrame:
    """Of a stamp that comes twice, the first row is summer time and the second winter time."""
    group = ("pid", "first")
    turn = pl.int_range(pl.len()).over(group) % 2
    slot = pl.when(pl.len().over(group) == 1).then("slot").when(turn == 0).then("first")
    return rows.with_columns(slot=slot.otherwise("second"))
