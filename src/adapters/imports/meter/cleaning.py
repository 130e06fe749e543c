"""From a block of text to exact numbers: point, quarter-hour, and powers in 10⁻⁹ kW.

A value that cannot be read is an error. One that is unknown or negative is reported, and
leaves a gap.
"""

from collections.abc import Iterable, Iterator
from functools import partial

import polars as pl

from .feed import Feed
from .headings import LOW_BAND
from .names import MeteredNames, name_in
from .numbers import (
    ESTIMATED,
    FACTOR,
    MOST_KW,
    described,
    exact,
    numbers,
    of_its_direction,
    with_status,
    with_the_low_band,
)
from .registers import Trend, differences
from .remarks import CELL
from .repeats import by_order, channel, without_repeats
from .stamps import around_spring_changes
from .timetable import Timetable


class Cleaner:
    """It makes one pass over a feed."""

    def __init__(self, feed: Feed, names: MeteredNames) -> None:
        self.feed, self.scheme, self.names, self.trend = feed, feed.scheme, names, Trend()

    def blocks(self, given: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        """With `row`, `pid`, `slot`, each series and any `mid`. A gap's row has no lead value."""
        beside = list(self._companions())
        points: set[int] = set()
        for block in map(self._exact, self._quantities(given)):
            for rows in beside:
                block = block.join(rows.drop("row"), on=[*channel(rows), "slot"], how="left")
                points.update(block["pid"].unique())
            if block.height:
                yield block
        for rows in beside if points else ():
            lost = rows.filter(~pl.col("pid").is_in(points)).sort("row").head(1)
            self.feed.fail(lost.with_columns(direction=None), "direction", "meter.no-draw")

    def _companions(self) -> Iterator[pl.DataFrame]:
        for feed in self.feed.companions:
            if blocks := list(Cleaner(feed, self.names).blocks(feed.blocks())):
                yield without_repeats(pl.concat(blocks, how="diagonal"), feed.scheme.lead, feed)

    def _quantities(self, given: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        if self.scheme.options.cumulative:
            if states := list(self._rows(given)):
                yield differences(pl.concat(states, how="diagonal"), self.feed)
            return
        for block in self._rows(given):
            self.trend.watch(block, self.scheme.units)
            yield block
        if self.scheme.options.cumulative is None:
            self.trend.check(self.feed)

    def _rows(self, given: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
        """Values as the file gives them. Rows of the autumn hour come last."""
        twofold, timetable = [], Timetable(self.feed)
        for block in given:
            block = timetable.with_slots(block).drop(f"^{CELL}.*$")
            if "direction" in block.columns:
                block = of_its_direction(block, self.feed)
            block = self._numbered(block, "point", "pid")
            block = self._numbered(block, "meter", "mid") if "meter" in block.columns else block
            if self.scheme.end:
                block = timetable.with_midnights_mended(block)
            block = described(self._with_numbers(block), self.feed)
            kept = ("row", "pid", "mid", "slot", "other", *self.scheme.units)
            notes = (ESTIMATED, FACTOR)
            block = block.select(n for n in block.columns if n in kept or n.startswith(notes))
            if block["other"].count():
                twofold.append(block.filter(pl.col("other").is_not_null()))
                block = block.filter(pl.col("other").is_null())
            yield block.drop("other")
        if twofold:
            yield by_order(pl.concat(twofold, how="diagonal")).drop("other")

    def _numbered(self, block: pl.DataFrame, role: str, column: str) -> pl.DataFrame:
        """Names come in long runs, so each run is looked up and not each row."""
        runs = block[role].rle_id()
        firsts = block.select("row", role).filter(runs.ne_missing(runs.shift()))
        numbers = self.feed.read(firsts, role, partial(self._number, role), pl.Int32)
        return block.hstack([numbers.gather(runs).alias(column)]).drop_nulls(column)

    def _number(self, role: str, cell: str) -> int | None:
        name = name_in(role, cell)
        if role == "meter":
            return self.names.of_meter(name)
        if self.scheme.point in (None, name):
            return self.names.of_point(name)
        self.feed.passed_over[name] = None
        return None

    def _with_numbers(self, block: pl.DataFrame) -> pl.DataFrame:
        for series in self.scheme.units:
            block = block.with_columns(numbers(block, series, self.feed))
            if series == "power" and LOW_BAND in block.columns:
                block = with_the_low_band(block, self.feed)
            given = block[series]
            block = with_status(block, series, self.feed)
            number = block[series]
            if series == self.scheme.lead and number.has_nulls():
                # An empty row of the skipped hour may lie on a real one. A real gap shows anyway.
                unknown = number.is_null() & ~block["slot"].is_in(around_spring_changes())
                self.feed.note("unknown", block["row"].filter(unknown))
            if isinstance(low := number.min(), float) and low < 0:
                negative = (number < 0).fill_null(False)
                self.feed.note("negative", block["row"].filter(negative))
                block = block.with_columns(number.set(negative, None))
            if series != self.scheme.lead:
                self.feed.note("unknown", block["row"].filter(number.is_null() & (given > 0)))
            if series != "power" and block[series].null_count() > given.null_count():
                self._refuse_a_lost_series(block, series, given)
        return block

    def _refuse_a_lost_series(self, block: pl.DataFrame, series: str, given: pl.Series) -> None:
        """A series with no valid value would leave no gap, and be billed as if never measured."""
        rows = block.select("row", "pid", series, given=given)
        lost = rows.filter(pl.col(series).is_null().all().over("pid"))
        negative = lost.filter(pl.col("given") < 0).head(1)
        self.feed.fail(negative, series, "meter.all-negative")
        if statuses := self.feed.unknown_statuses:
            first = lost.filter(pl.col("given") > 0).head(1)
            self.feed.fail(first, series, "meter.empty-by-status", statuses=statuses)

    def _exact(self, block: pl.DataFrame) -> pl.DataFrame:
        for series in self.scheme.units:
            number, factor = block[series], self.scheme.to_kw(series)
            if FACTOR + series in block.columns:
                number, block = number * block[FACTOR + series], block.drop(FACTOR + series)
            if isinstance(high := number.max(), float) and high * factor > MOST_KW:
                huge = (number * float(factor) > MOST_KW).fill_null(False)
                self.feed.fail(block.filter(huge), series, "meter.too-high", most=MOST_KW)
                number = number.set(huge, None)
            block = block.with_columns(exact(pl.lit(number), factor).alias(series))
        return block
