"""Meter files and frames, read into profiles by point and month."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import filterfalse
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl

from ....domain.errors import InputError
from ....domain.metering.profile import Profile
from ....domain.values.phrases import Phrase, say
from ....domain.values.writing import as_json
from ....locales import tell
from ...tables.options import FileOptions
from ...tables.problems import Problems, printable, unusable
from ...tables.rows import Table, tables
from ...tables.source import Source
from . import ratios
from .cleaning import Cleaner
from .columns import recognised, roles_of
from .feeds import Feed, frame_feed, header_at, table_feed
from .foreign import refuse_foreign
from .mscons import mscons_feeds
from .names import MeteredNames
from .profiles import Months, profiles
from .reduction import NeedsOf, Reducer
from .unread import holds_quarter_hours

_TIMES = {"start", "end", "time", "date"}
_NEVER_HASHED = {"blocked_peak_slot", "delivered_peak_slot"}
_LATER_FIELDS = (
    "estimated",
    "meters",
    "short_of_a_meter",
    "side_by_side",
    "no_offtake",
    "versions",
)


class Metered(NamedTuple):
    point: str
    profile: Profile
    includes_losses: bool


def feeds_of(source: Source, options: FileOptions, found: list[Table] | None = None) -> list[Feed]:
    if source.kind == "xml":
        return mscons_feeds(source, options)
    if source.kind == "parquet":
        return [frame_feed(source.name, pl.scan_parquet(source.path, glob=False), options)]
    refuse_foreign(source)
    found = [] if source.kind == "json" else found or tables(source)
    headers = [None if table.hidden else header_at(table, options) for table in found]
    others = [table for table, at in zip(found, headers, strict=True) if at is None]
    if len(others) == len(found):
        raise _no_header(source, [table for table in found if not table.hidden], options)
    elsewhere = [
        ratio
        for table in others
        if not table.hidden
        for ratio in ratios.in_title([cells for _, cells in table.top()])
    ]
    feeds, skipped, is_from_zsd = [], [], False
    for table, at in zip(found, headers, strict=True):
        # ZSD's later sheet is hourly, and loses the repeated autumn hour.
        if at is not None and not is_from_zsd:
            named = ratios.in_heading(table.sheet)
            feeds.append(table_feed(source, table, at, options, [*elsewhere, *named]))
            is_from_zsd = any("typ profilu" in " ".join(cells).lower() for _, cells in table.top())
        elif not table.hidden and holds_quarter_hours(table):
            raise unusable(table.place, tell("meter.sheet-unread"))
        elif not is_from_zsd:
            skipped.append(say("sheet-skipped", file=printable(table.place)))
    feeds[0].warnings = skipped
    return feeds


def _no_header(source: Source, found: list[Table], options: FileOptions) -> InputError:
    for table in found:
        if (at := header_at(table, FileOptions())) is not None:
            roles_of(table.place, table.top()[at][1], options)  # it names a column that is absent
        for _, cells in table.top():
            roles = recognised(cells)
            if "delivered" in roles and "power" not in roles and roles.keys() & _TIMES:
                title = repr(cells[roles["delivered"][0]])
                return unusable(table.place, tell("meter.only-delivery", title=title))
    return unusable(source.name, tell("meter.no-header"))


def feed_of_frame(data: Any, options: FileOptions) -> Feed:
    """Return the feed of a polars frame, or of anything that offers Arrow's stream interface."""
    if isinstance(data, pl.LazyFrame):
        data = data.collect()
    elif not hasattr(data, "__arrow_c_stream__"):
        raise InputError(tell("meter.not-a-frame", name=type(data).__name__))
    frame = data if isinstance(data, pl.DataFrame) else pl.DataFrame(data)
    return frame_feed(tell("meter.frame"), frame, options)


def digest(months: list[Metered]) -> str:
    """Return the hash that stands for a frame, which has no bytes of its own."""
    content = hashlib.sha256()
    for point, profile, _ in months:
        # So that a frame which an earlier release imported is known again.
        unused = _NEVER_HASHED.union(filterfalse(vars(profile).get, _LATER_FIELDS))
        text = as_json(profile, exclude=unused).encode()
        content.update(point.encode() + text)
    return content.hexdigest()


@dataclass
class MeterReader:
    needs_of: NeedsOf
    progress: Callable[[str, int], None]
    warnings: list[Phrase] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.names = MeteredNames()
        self.reducer = Reducer(self.needs_of, self.progress)

    def read(self, feed: Feed) -> Iterator[Metered]:
        layout = feed.layout
        cleaner = Cleaner(feed, self.names, Problems())
        months = _months(cleaner, self.reducer)
        self.warnings += feed.warnings
        if layout.unread:
            file, unread = printable(Path(feed.place).name), printable(", ".join(layout.unread))
            self.warnings.append(say("columns-skipped", file=file, name=unread[:300]))
        for each in (cleaner, *cleaner.companions):
            self.warnings += each.findings.warnings()
        for point, profile in months:
            yield Metered(point, profile, layout.includes_losses)

    def groups(self, whole: Callable[[str, date], float]) -> Iterator[Metered]:
        """Yield each traction group's summed peak, over all that was read since the last call."""
        if reduced := self.reducer.group_days(self.names, whole):
            for point, profile in profiles(reduced, self.names):
                yield Metered(point, profile, False)


def _months(cleaner: Cleaner, reducer: Reducer) -> Months:
    """Reduce a feed to months. Any fault is raised now, and not as they are taken."""
    place, layout = cleaner.feed.place, cleaner.layout
    try:
        reduced = reducer.days(cleaner)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        cause = str(error).partition("\n")[0][:200]
        raise unusable(place, tell("meter.columns-unreadable", cause=cause)) from None
    if reduced is None:
        raise unusable(place, _why_empty(cleaner))
    _refuse_coarse(place, reduced.days)
    if layout.is_numbered:
        _refuse_long_periods(place, reduced.days)
    return profiles(reduced, cleaner.names, has_offtake=layout.lead == "power")


def _why_empty(cleaner: Cleaner) -> str:
    if statuses := cleaner.findings.unknown_statuses:
        return tell("meter.empty-by-status", statuses=statuses)
    if cleaner.findings.counts["negative"]:
        return tell("meter.all-negative")
    if point := cleaner.layout.point:
        return tell("meter.empty-of-point", point=point)
    return tell("meter.empty")


def _refuse_coarse(place: str, days: pl.DataFrame) -> None:
    """Longer intervals would pass for gaps, with their energy taken for a quarter-hour's."""
    mornings = days["early"] & (2**48 - 1)
    for step, key in ((4, "meter.hourly"), (2, "meter.half-hourly")):
        patterns = [sum(1 << n for n in range(first, 48, step)) for first in range(step)]
        if mornings.is_in(patterns).any():
            raise unusable(place, tell(key))
    if days.height > 2 and days["count"].max() == 1:
        raise unusable(place, tell("meter.daily"))


def _refuse_long_periods(place: str, days: pl.DataFrame) -> None:
    """Periods that never count beyond 25, or 50, are hours or half-hours."""
    if not days["late"].max():
        is_hourly = (days["early"] < 2**25).all()
        raise unusable(place, tell("meter.hourly" if is_hourly else "meter.half-hourly"))
