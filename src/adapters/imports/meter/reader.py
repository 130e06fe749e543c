"""Reducing feeds to a profile for each point and month."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

import polars as pl

from ....application.store.progress import Progress
from ....locales import tell
from ...tables.problems import Problems, refusal, unusable
from .cleaning import Cleaner
from .days import DAYS, Metered, combined, daily, placed, profiles
from .feed import Feed
from .feeds import OF_POLARS
from .names import NO_METER, MeteredNames
from .needs import NeedsOf, TractionGroups, Whole, members, with_needs
from .one_pass import one_pass
from .repeats import MOST_KEPT, EarlierMeters, summed, without_repeats

_OF_A_PLACE = ("day", "tie", "clock", "present")


class MeterReader:
    """It reads the feeds of one run, and holds quarter-hours only of groups and named meters."""

    def __init__(self, needs_of: NeedsOf, progress: Progress, problems: Problems) -> None:
        self.names, self._groups, self._earlier = MeteredNames(), TractionGroups(), EarlierMeters()
        self._needs_of, self._progress, self._problems = needs_of, progress, problems

    def read(self, feed: Feed) -> Iterator[Metered]:
        cleaner, scheme = Cleaner(feed, self.names), feed.scheme
        try:
            days = self._days(cleaner)
        except OF_POLARS as error:
            cause = str(error).partition("\n")[0][:200]
            raise unusable(feed.place, "meter.columns-unreadable", cause=cause) from None
        if days.is_empty():
            raise refusal(feed.place, _why_empty(cleaner))
        if interval := _longer_interval(days, is_numbered=scheme.is_numbered):
            raise unusable(feed.place, f"meter.{interval}")
        if feed.remarks:
            feed.remarks.finish()
        for statuses in filter(None, (its.unknown_statuses for its in (feed, *feed.companions))):
            feed.problems.warn("meter.unknown-status", file=Path(feed.place).name, name=statuses)
        self._problems.said += feed.problems.warnings
        versions = dict.fromkeys(days["key"], feed.version) if feed.version else {}
        for month in profiles(days, self.names, versions, has_offtake=scheme.lead == "power"):
            yield *month, scheme.includes_losses

    def groups(self, whole: Whole) -> Iterator[Metered]:
        """Yield each traction group's summed peak, over all that was read."""
        return ((*month, False) for month in self._groups.months(self.names, whole))

    def _days(self, cleaner: Cleaner) -> pl.DataFrame:
        """Reduce a feed to days. A day with two rows for a quarter-hour takes a second pass."""
        parts, of_groups, seen, kept, height = [], [], [], list[pl.DataFrame](), 0

        def left_by_one_pass() -> Iterator[pl.DataFrame]:
            for block in cleaner.feed.blocks():
                self._progress("quarter-hours", block.height)
                parts.extend(records := one_pass(block, cleaner, self._needs_of))
                yield from [] if records else [block]

        def reduced(rows: pl.DataFrame) -> pl.DataFrame:
            rows = with_needs(rows, self.names, self._needs_of)
            if "group" in rows.columns and cleaner.scheme.lead == "power":
                of_groups.append(members(rows))
            return daily(rows)

        for block in map(placed, cleaner.blocks(left_by_one_pass())):
            parts.append(reduced(block))
            if "mid" in block.columns:
                seen.append(block.select("key", "mid").unique())
                height += block.height
                kept = [*kept, block.drop(_OF_A_PLACE)] if height <= MOST_KEPT else []
        cleaner.feed.problems.check()
        if not parts:
            return pl.DataFrame()
        days, kind = combined(parts), (cleaner.scheme.lead, cleaner.scheme.includes_losses)
        again = days.filter(pl.col("count") != pl.col("present").bitwise_count_ones())["key"]
        meters, earlier = self._earlier.beside(seen, kind)
        several = meters.filter(pl.col("key").is_duplicated())
        _refuse_unnamed(several, cleaner)
        if len(again := pl.concat([again, several["key"]]).unique()):
            sound = ~pl.col("key").is_in(again.implode())
            of_groups[:] = [rows.filter(sound) for rows in of_groups]
            days = combined([days.filter(sound), reduced(_read_again(cleaner, again, earlier))])
        self._earlier.keep(kept, kind)
        for rows in of_groups:
            self._groups.add(rows, cleaner.feed.version)
        named = meters.filter(pl.col("mid") != NO_METER).sort("mid").group_by("key").agg("mid")
        return days.join(named, on="key", how="left", maintain_order="left") if seen else days


def _refuse_unnamed(several: pl.DataFrame, cleaner: Cleaner) -> None:
    """A row that names no meter may be a further meter's, or the sum of the others."""
    for key in several.filter(pl.col("mid") == NO_METER)["key"].sort().head(1):
        point, day = list(cleaner.names.points)[key // DAYS], date.fromordinal(key % DAYS)
        raise unusable(cleaner.feed.place, "meter.meter-unnamed", point=point, day=day)


def _read_again(cleaner: Cleaner, keys: pl.Series, earlier: pl.DataFrame) -> pl.DataFrame:
    """Read some days into one row a quarter-hour, adding the `earlier` files' meters."""
    cleaner.feed.problems.counted.clear()  # this pass counts the same rows
    blocks = map(placed, Cleaner(cleaner.feed, cleaner.names).blocks(cleaner.feed.blocks()))
    wanted = (its.drop(_OF_A_PLACE).filter(pl.col("key").is_in(keys.implode())) for its in blocks)
    rows = without_repeats(pl.concat(wanted, how="diagonal"), "power", cleaner.feed)
    if earlier.height:
        others = earlier.join(rows, on=["pid", "mid", "slot"], how="anti")
        rows = pl.concat([rows, others], how="diagonal")
    return placed(summed(rows) if "mid" in rows.columns else rows.drop("key"))


def _why_empty(cleaner: Cleaner) -> str:
    feed, point = cleaner.feed, cleaner.scheme.point
    if feed.passed_over and point not in cleaner.names.points:
        return tell("meter.other-point", own=", ".join(feed.passed_over)[:200], wanted=point)
    if feed.unknown_statuses:
        return tell("meter.empty-by-status", statuses=feed.unknown_statuses)
    counted = {key for (key, _), (count, _) in feed.problems.counted.items() if count}
    for kind in ("conflict", "negative", "unknown"):
        if f"meter.{kind}" in counted:
            return tell(f"meter.all-{kind}")
    if feed.has_other_rows:
        return tell("meter.all-delivery")
    return tell("meter.all-lone-states" if cleaner.scheme.options.cumulative else "meter.no-rows")


def _longer_interval(days: pl.DataFrame, *, is_numbered: bool) -> str | None:
    """Longer intervals would pass for gaps, with their energy taken for a quarter-hour's."""
    sparse = (bits for bits in days["present"].unique() if not bits & bits << 1)  # no two in a row
    present = " ".join(f"{bits:b}" for bits in sparse)
    for six_hours, interval in (("1000" * 6, "hourly"), ("10" * 12, "half-hourly")):
        if f"{six_hours}1" in present:
            return interval
    if days.height > 2 and days["count"].max() == 1:
        return "daily"
    if is_numbered and (days["present"] < 2**50).all():  # its periods never count beyond 25, or 50
        return "hourly" if (days["present"] < 2**25).all() else "half-hourly"
    return None
