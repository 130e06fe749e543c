"""From a block of text to exact numbers: point, quarter-hour, and powers in 10⁻⁹ kW.

A value that cannot be read is an error. One that is unknown or negative is reported, and
leaves a gap.
"""

from collections.abc import Iterable, Iterator
from functools import partial

import polars as pl

from ...tables.problems import Problems
from .descriptions import FACTOR, described, of_its_direction
from .feeds import Feed
from .findings import MeterFindings
from .headings import LOW_BAND
from .midnights import Midnights
from .names import MeteredNames, name_in
from .numbers import ESTIMATED, MOST_KW, exact, numbers, with_status, with_the_low_band
from .registers import Trend, differences
from .remarks import CELL
from .repeats import by_order, channel, without_repeats
from .stamp_table import StampTable
from .stamps import FIRST_SLOT, LAST_SLOT, TICKS, around_spring_changes

_WRITTEN = "written_"  # with a series' name, its values as the file has them, for an error to quote


class Cleaner:
    def __init__(self, feed: Feed, names: MeteredNames, problems: Problems) -> None:
        self.feed, self.scheme, self.names, self.problems = feed, feed.scheme, names, problems
        self.findings, self.trend = MeterFindings(feed, problems), Trend()
        self.companions = [Cleaner(each, names, problems) for each in feed.companions]
        self._stamps = StampTable(feed.scheme.clock, end=feed.scheme.end)
        self._footers: list[pl.DataFrame] = []
        """Rows of words that are errors only if values follow them."""

    def blocks(self, given: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        """With `row`, `pid`, `slot`, each series and any `mid`. A gap's row has no lead value."""
        self.findings, self.trend = MeterFindings(self.feed, self.problems), Trend()
        beside = [found for each in self.companions if (found := each._whole()) is not None]
        for block in map(self._exact, self._quantities(given)):
            for rows in beside:
                block = block.join(rows, on=[*channel(rows), "slot"], how="left")
            if block.height:
                yield block

    def _whole(self) -> pl.DataFrame | None:
        if not (blocks := list(self.blocks(self.feed.blocks()))):
            return None
        rows = pl.concat(blocks, how="diagonal")
        return without_repeats(rows, self.scheme.lead, self.findings).drop("row")

    def _quantities(self, given: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        if self.scheme.options.cumulative:
            if states := list(self._rows(given)):
                yield differences(pl.concat(states, how="diagonal"), self.findings)
            return
        for block in self._rows(given):
            self.trend.watch(block, self.scheme.units)
            yield block
        if self.scheme.options.cumulative is None:
            self.trend.check(self.findings)

    def _rows(self, given: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        """Values as the file gives them. Rows of the autumn hour come last."""
        twofold, midnights = [], Midnights(self.findings)
        self._footers = []
        for block in given:
            block = self._with_slot(self._shaped(block)).drop(f"^{CELL}.*$")
            self._check_footers(block)
            if "direction" in block.columns:
                block = of_its_direction(block, self.findings)
            block = self._with_names(block)
            if self.scheme.end:
                block = midnights.mended(block)
            block = described(self._with_numbers(block), self.findings)
            kept = ("row", "pid", "mid", "slot", "first", "second", *self.scheme.units)
            notes = (ESTIMATED, FACTOR, _WRITTEN)
            block = block.select(n for n in block.columns if n in kept or n.startswith(notes))
            if "first" in block.columns and block["first"].null_count() < block.height:
                twofold.append(block.filter(pl.col("first").is_not_null()))
                block = block.filter(pl.col("first").is_null())
            yield block.drop("first", "second", strict=False)
        if twofold:
            yield by_order(pl.concat(twofold, how="diagonal")).drop("first", "second")

    # Which rows count, and when they are

    def _shaped(self, block: pl.DataFrame) -> pl.DataFrame:
        if "surplus" in block.columns and block["surplus"].null_count() < block.height:
            too_long = block.filter(pl.col("surplus").str.strip_chars() != "")
            self.findings.fail_with(too_long, "surplus", "meter.too-many-fields")
        if block["stamp"].has_nulls():
            self._check_undated(block.filter(pl.col("stamp").is_null()))
            block = block.drop_nulls("stamp")
        return block

    def _check_undated(self, rows: pl.DataFrame) -> None:
        lead = pl.col(self.scheme.lead).cast(pl.String).str.strip_chars(" \t\xa0-–—")
        valued = self._without_remarks(rows.with_columns(stamp=None)).filter(lead != "")
        self.findings.fail_with(valued, "stamp", "meter.no-time")

    def _without_remarks(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.filter(~self.feed.remarks.among(rows)) if self.feed.remarks else rows

    def _with_slot(self, block: pl.DataFrame) -> pl.DataFrame:
        stamp = block["stamp"]
        if isinstance(stamp.dtype, pl.Datetime) and stamp.dtype.time_zone:
            if not self.scheme.clock:
                return self._with_slot_of_instant(block, stamp.dtype.time_unit)
            block = block.with_columns(stamp.dt.strftime("%Y-%m-%dT%H:%M:%S%:z"))  # to compare
        block = self._stamps.joined(block)
        if block["slot"].has_nulls():
            self._check_unplaced(block.filter(pl.col("slot").is_null()))
            block = block.drop_nulls("slot")
        return block

    def _with_slot_of_instant(self, block: pl.DataFrame, time_unit: str) -> pl.DataFrame:
        ticks = TICKS[time_unit]
        since_1970 = block["stamp"].to_physical()
        slot = since_1970 // ticks
        wrong = (slot * ticks != since_1970) | ~slot.is_between(FIRST_SLOT, LAST_SLOT - 1)
        if wrong.any():
            self.findings.fail_with(block.filter(wrong), "stamp", "meter.wrong-instant")
            block, slot = block.filter(~wrong), slot.filter(~wrong)
        return block.with_columns(slot=(slot - 1 if self.scheme.end else slot).cast(pl.Int32))

    def _check_unplaced(self, rows: pl.DataFrame) -> None:
        """Totals and remarks pass, and so do zeros in the hour that does not exist."""
        stamp, stamps = pl.col("stamp"), self._stamps
        self._check_undated(rows.filter(stamp.str.contains(r"^[-–—\s\x01]*$")))
        skipped = rows.filter(stamp.is_in(stamps.skipped_times))
        read = pl.DataFrame([numbers(skipped, name, self.findings) for name in self.scheme.units])
        are_zero = read.select(pl.all_horizontal(pl.all().fill_null(0) == 0)).to_series()
        padding = skipped["row"].filter(are_zero)
        self.findings.note("skipped-hour", padding)
        if self.feed.remarks:
            self.feed.remarks.hear_totals(rows.filter(~stamp.is_in(list(stamps.errors))))
        wrong = rows.filter(
            stamp.is_in(list(stamps.errors)), ~pl.col("row").is_in(padding.implode())
        )
        wrong = self._without_remarks(wrong)
        lead = pl.col(self.scheme.lead).cast(pl.String)
        has_a_figure = lead.str.contains(r"^\W*\d").fill_null(False)
        footer = stamp.str.contains(r"^\W*\p{L}") & ~has_a_figure
        self._footers.append(wrong.filter(footer).select("row", "stamp"))
        self.findings.fail(wrong.filter(~footer), "stamp", stamps.errors.__getitem__)

    def _check_footers(self, placed: pl.DataFrame) -> None:
        """Words amid the values may head those of another point or series."""
        if self._footers and placed.height:
            rows, amid = pl.concat(self._footers), pl.col("row") < placed["row"][-1]
            self.findings.fail_with(rows.filter(amid), "stamp", "meter.words-amid")
            self._footers = [rows.filter(~amid)]

    # Whose they are

    def _with_names(self, block: pl.DataFrame) -> pl.DataFrame:
        """Add `pid` and any `mid`, and leave out the points that were not asked for."""
        if "point" in block.columns:
            block = self._numbered(block, "point", "pid")
        else:
            block = block.with_columns(
                pid=pl.lit(self.names.of_point(self.scheme.point or ""), pl.Int32)
            )
        return self._numbered(block, "meter", "mid") if "meter" in block.columns else block

    def _numbered(self, block: pl.DataFrame, role: str, column: str) -> pl.DataFrame:
        """Names come in long runs, so each run is looked up and not each row."""
        runs = block[role].rle_id()
        firsts = block.select("row", role).filter(runs.ne_missing(runs.shift()))
        numbers = self.findings.read(firsts, role, partial(self._number, role), pl.Int32)
        return block.hstack([numbers.gather(runs).alias(column)]).drop_nulls(column)

    def _number(self, role: str, cell: str) -> int | None:
        name = name_in(role, cell)
        if role == "meter":
            return self.names.of_meter(name)
        if self.scheme.point in (None, name):
            return self.names.of_point(name)
        self.findings.passed_over[name] = None
        return None

    # What they measure

    def _with_numbers(self, block: pl.DataFrame) -> pl.DataFrame:
        for series in self.scheme.units:
            written = block[series].alias(_WRITTEN + series)
            block = block.with_columns(written, numbers(block, series, self.findings))
            if series == "power" and LOW_BAND in block.columns:
                block = with_the_low_band(block, self.findings)
            given = block[series]
            block = with_status(block, series, self.findings)
            number = block[series]
            if series == self.scheme.lead and number.has_nulls():
                # An empty row of the skipped hour may lie on a real one. A real gap shows anyway.
                unknown = number.is_null() & ~block["slot"].is_in(around_spring_changes())
                self.findings.note("unknown", block["row"].filter(unknown))
            if isinstance(low := number.min(), float) and low < 0:
                negative = (number < 0).fill_null(False)
                self.findings.note("negative", block["row"].filter(negative))
                block = block.with_columns(number.set(negative, None))
            if series != "power" and block[series].null_count() > given.null_count():
                self._refuse_a_lost_series(block, series, given)
        return block

    def _refuse_a_lost_series(self, block: pl.DataFrame, series: str, given: pl.Series) -> None:
        """A series with no valid value would leave no gap, and be billed as if never measured."""
        rows = block.select("row", "pid", series, given=given)
        lost = rows.filter(pl.col(series).is_null().all().over("pid"))
        negative = lost.filter(pl.col("given") < 0).head(1)
        self.findings.fail_with(negative, series, "meter.all-negative")
        if statuses := self.findings.unknown_statuses:
            first = lost.filter(pl.col("given") > 0).head(1)
            self.findings.fail_with(first, series, "meter.empty-by-status", statuses=statuses)

    def _exact(self, block: pl.DataFrame) -> pl.DataFrame:
        for series in self.scheme.units:
            number, factor = block[series], self.scheme.to_kw(series)
            if FACTOR + series in block.columns:
                number, block = number * block[FACTOR + series], block.drop(FACTOR + series)
            if isinstance(high := number.max(), float) and high * factor > MOST_KW:
                huge = (number * float(factor) > MOST_KW).fill_null(False)
                rows = block.filter(huge).with_columns(pl.col(_WRITTEN + series).alias(series))
                self.findings.fail_with(rows, series, "meter.too-high", most=MOST_KW)
                number = number.set(huge, None)
            block = block.with_columns(exact(pl.lit(number), factor).alias(series))
            block = block.drop(_WRITTEN + series)
        return block
