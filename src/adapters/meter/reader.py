"""Meter files and frames, read into profiles by point and month."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl

from ...domain.errors import InputError
from ...domain.phrases import Phrase, say
from ...domain.profile import Profile
from ..files.options import FileOptions
from ..files.problems import Problems
from ..files.source import Source
from ..files.tables import Table, tables
from .cleaning import Cleaner
from .feeds import Feed, frame_feed, table_feed
from .layouts import HINT
from .mscons import mscons_feed
from .reduction import NeedsOf, Reducer, profiles

_LATER_FIELDS = (
    *("blocked_peak_slot", "delivered_peak_slot", "estimated", "meters", "short_of_a_meter"),
    *("no_offtake", "versions"),
)


class Metered(NamedTuple):
    point: str
    profile: Profile
    includes_losses: bool


def feeds_of(source: Source, options: FileOptions, found: list[Table] | None = None) -> list[Feed]:
    if source.kind == "xml":
        return [mscons_feed(source, options)]
    if source.kind == "parquet":
        return [frame_feed(source.name, pl.scan_parquet(source.path, glob=False), options)]
    feeds, skipped = [], []
    for table in [] if source.kind == "json" else found or tables(source):
        if table.hidden or not (feed := table_feed(source, table, options)):
            skipped.append(table.place)
            continue
        feeds.append(feed)
        if any("typ profilu" in " ".join(cells).lower() for _, cells in table.top()):
            break  # ZSD's later sheet is hourly, and loses the repeated autumn hour
    if not feeds:
        raise InputError(
            f"{source.name}: no header was recognised in its first rows. A history needs a "
            f"column 'command', and a list of readings 'point', 'month' and 'kwh'. "
            f"For a meter file's columns, {HINT}"
        )
    feeds[0].skipped = skipped
    return feeds


def as_frame(data: Any) -> pl.DataFrame:
    """A polars frame, or anything that offers Arrow's stream interface."""
    if isinstance(data, pl.LazyFrame):
        return data.collect()
    if isinstance(data, pl.DataFrame):
        return data
    if not hasattr(data, "__arrow_c_stream__"):
        raise InputError(f"a {type(data).__name__} is neither a polars nor an Arrow frame")
    return pl.DataFrame(data)


def digest(months: list[Metered]) -> str:
    """Stands for a frame, which has no bytes of its own."""
    content = hashlib.sha256()
    for point, profile, _ in months:
        # So that a frame which an earlier release imported is known again.
        unused = {name for name in _LATER_FIELDS if not getattr(profile, name) or "slot" in name}
        text = profile.__pydantic_serializer__.to_json(profile, exclude=unused)
        content.update(point.encode() + text)
    return content.hexdigest()


@dataclass
class MeterReader:
    needs_of: NeedsOf
    progress: Callable[[str, int], None]
    warnings: list[Phrase] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.points: dict[str, int] = {}
        self.reducer = Reducer(self.needs_of, self.progress)

    def read(self, feed: Feed) -> Iterator[Metered]:
        cleaner = Cleaner(feed, self.points, Problems())
        try:
            days = self.reducer.days(cleaner)
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
            cause = str(error).partition("\n")[0][:200]
            raise InputError(f"{feed.place}: its columns cannot be read: {cause}") from None
        findings, name = cleaner.findings, Path(feed.place).name
        self.warnings += [say("sheet-skipped", file=place) for place in feed.skipped]
        if unread := feed.layout.unread:
            self.warnings.append(say("columns-skipped", file=name, name=", ".join(unread)[:300]))
        for kind, count in findings.counts.items():
            examples = findings.rows[kind]
            rows = ", ".join(map(str, examples)) + (", …" if count > len(examples) else "")
            self.warnings.append(say(f"meter.{kind}", file=name, count=count, name=rows))
        if days is None:
            whose = f" of {feed.layout.point}" if feed.layout.point else ""
            raise InputError(f"{feed.place}: it holds no valid quarter-hour{whose}")
        _refuse_coarse(feed.place, days)
        for point, profile in profiles(days, list(self.points)):
            yield Metered(point, profile, feed.layout.includes_losses)

    def groups(self, whole: Callable[[str, date], float]) -> Iterator[Metered]:
        """Each traction group's summed peak, over all that was read since the last call."""
        days = self.reducer.group_days(self.points, whole)
        self.reducer.members.clear()
        for point, profile in profiles(days, list(self.points)) if days is not None else ():
            yield Metered(point, profile, False)


def _refuse_coarse(place: str, days: pl.DataFrame) -> None:
    """Longer intervals would pass for gaps, with their energy taken for a quarter-hour's."""
    mornings = days["early"] & (2**48 - 1)
    for step, name in ((4, "an hour"), (2, "a half-hour")):
        patterns = [sum(1 << n for n in range(first, 48, step)) for first in range(step)]
        if mornings.is_in(patterns).any():
            raise InputError(f"{place}: it has one value {name}, and a peak needs quarter-hours")
    if days.height > 2 and days["count"].max() == 1:
        raise InputError(f"{place}: it has one value a day, and a peak needs quarter-hours")
