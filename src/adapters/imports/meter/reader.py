"""Meter files and frames, read into profiles by point and month."""

import hashlib
import re
from collections.abc import Iterator
from itertools import filterfalse, pairwise
from typing import Any, NamedTuple

import polars as pl

from ....application.store.progress import Progress
from ....domain.errors import InputError, OpenColumn
from ....domain.metering.profile import Profile
from ....domain.values.writing import as_json
from ....locales import at_place, tell
from ...tables import ratios
from ...tables.files import TableFile
from ...tables.header import candidates
from ...tables.options import FileOptions
from ...tables.problems import Problems, printable, quoted, unusable
from ...tables.source import Source
from ...tables.table import HEADER_WITHIN, Table
from ...tables.unread import no_header
from ...tables.vocabulary import VOCABULARY, compiled
from ..lists.headings import heading as in_a_list
from ..lists.kinds import roles_of_any_list
from .cleaning import Cleaner
from .columns import header_of
from .days import profiles
from .feeds import Feed, table_feed
from .headings import ROLES, TIMES, heading
from .mscons import mscons_feeds
from .names import MeteredNames
from .reduction import NeedsOf, Reducer, Whole

_A_TIME = re.compile(r"(?<![\d:+])(\d\d?):(00|15|30|45)\b")
_OF_POLARS = pl.exceptions.PolarsError, pl.exceptions.PanicException
_OF_DELIVERY = ("kw_delivered", "kwh_delivered")
_NEVER_HASHED = {"blocked_peak_slot", "delivered_peak_slot"}
_LATER_FIELDS = {"estimated", "meters", "short_of_a_meter", "side_by_side"}
_LATER_FIELDS |= {"no_offtake", "versions", "shared"}


class Metered(NamedTuple):
    point: str
    profile: Profile
    includes_losses: bool


def feeds_of(file: TableFile, problems: Problems) -> list[Feed]:
    source, options = file.source, file.options
    if source.kind == "xml":
        return mscons_feeds(source, options, problems)
    if source.kind == "parquet":
        frame = pl.scan_parquet(source.path, glob=False)
        return [_of_a_frame(source.name, frame, options, problems)]
    headers = {table: header_of(table, options) for table in file.tables}
    others = [table for table, header in headers.items() if not header and not table.hidden]
    if not any(headers.values()):
        raise _no_header(source, others, options)
    tops = ([cells for _, cells in table.top] for table in others)
    elsewhere = [ratio for top in tops for ratio in ratios.in_rows(top)]
    feeds, is_from_zsd = [], False
    for table, header in headers.items():
        # ZSD's later sheet is hourly, and loses the repeated autumn hour.
        if header and not is_from_zsd:
            feeds.append(table_feed(source, header, elsewhere, problems))
            is_from_zsd = header.title.mentions("zsd")
        elif not table.hidden and _holds_quarter_hours(table):
            raise unusable(table.place, tell("meter.sheet-unread"))
        elif not is_from_zsd:
            problems.warn("sheet-skipped", file=table.place)
    return feeds


def _holds_quarter_hours(table: Table) -> bool:
    """Tell whether five times a quarter-hour apart follow one another, down a sheet or across."""
    lines = (" ".join(cells) for _, cells in table.top)
    rows = ([int(h) * 60 + int(m) for h, m in _A_TIME.findall(line)] for line in lines)
    minutes = [minute for times in rows for minute in (times if len(times) >= 96 else times[:1])]
    return "qqqq" in "".join("q" if abs(b - a) == 15 else " " for a, b in pairwise(minutes))


def _no_header(source: Source, tables: list[Table], options: FileOptions) -> InputError:
    start = source.open().read(4096).decode(errors="replace")
    for name, written in VOCABULARY["formats"].items():
        if compiled(written).search(start):
            return unusable(source.name, tell("meter.foreign", format=name))
    if not tables or not tables[0].top:
        return unusable(source.name, tell("meter.no-header"))
    return _unknown_table(tables[0], options)


def _unknown_table(table: Table, options: FileOptions) -> InputError:
    """Return the error that asks for its columns, as those of quarter-hours or of a list."""
    for header in candidates(table, heading, options, ()):
        for column in header.having("delivered") if header.roles & {*TIMES} else ():
            asked = OpenColumn(table.place, str(column.title), _OF_DELIVERY, ())
            cause = tell("meter.only-delivery", title=quoted(column.title))
            return InputError(printable(at_place(table.place, cause)), [asked])
    if _holds_quarter_hours(table) or not table.top[0][0]:
        return no_header(table, heading, options, ROLES, tell("meter.no-columns"))
    roles = list(dict.fromkeys([*roles_of_any_list(), *ROLES]))
    return no_header(table, in_a_list, options, roles, tell("meter.no-header"))


def feed_of_frame(data: Any, options: FileOptions, problems: Problems) -> Feed:
    """Return the feed of a polars frame, or of anything that offers Arrow's stream interface."""
    if isinstance(data, pl.LazyFrame):
        data = data.collect()
    elif not hasattr(data, "__arrow_c_stream__"):
        raise InputError(tell("meter.not-a-frame", name=type(data).__name__))
    frame = data if isinstance(data, pl.DataFrame) else pl.DataFrame(data)
    return _of_a_frame(tell("meter.frame"), frame.lazy(), options, problems)


def _of_a_frame(place: str, frame: pl.LazyFrame, options: FileOptions, problems: Problems) -> Feed:
    """Its names are a header in the row 0."""
    try:
        head = frame.head(HEADER_WITHIN).collect()
        top = [head.columns, *(["" if c is None else str(c) for c in row] for row in head.rows())]
    except (*_OF_POLARS, OSError, OverflowError, ValueError) as error:
        raise unusable(place, tell("file-unreadable", cause=str(error)[:200])) from None
    table = Table(place, lambda: enumerate(top))
    if not (header := header_of(table, options)) or header.rows[-1][0]:
        raise _unknown_table(table, options)
    return table_feed(frame, header, (), problems)


def digest(months: list[Metered]) -> str:
    """Return the hash that stands for a frame, which has no bytes of its own."""
    content = hashlib.sha256()
    for point, profile, _ in months:
        # So that a frame which an earlier release imported is known again.
        unused = _NEVER_HASHED.union(filterfalse(vars(profile).get, _LATER_FIELDS))
        text = as_json(profile, exclude=unused).encode()
        content.update(point.encode() + text)
    return content.hexdigest()


class MeterReader:
    def __init__(self, needs_of: NeedsOf, progress: Progress, problems: Problems) -> None:
        self.names, self._problems = MeteredNames(), problems
        self._reducer = Reducer(needs_of, progress)

    def read(self, feed: Feed) -> Iterator[Metered]:
        cleaner, scheme = Cleaner(feed, self.names, Problems()), feed.scheme
        try:
            reduced = self._reducer.days(cleaner)
        except _OF_POLARS as error:
            cause = str(error).partition("\n")[0][:200]
            raise unusable(feed.place, tell("meter.columns-unreadable", cause=cause)) from None
        if reduced is None:
            raise unusable(feed.place, _why_empty(cleaner))
        if interval := _longer_interval(reduced.days, is_numbered=scheme.is_numbered):
            raise unusable(feed.place, tell(f"meter.{interval}"))
        if feed.remarks:
            feed.remarks.finish()
        for each in (cleaner, *cleaner.companions):
            each.findings.warn(self._problems)
        days, versions, has_offtake = *reduced, scheme.lead == "power"
        for point, profile in profiles(days, self.names, versions, has_offtake=has_offtake):
            yield Metered(point, profile, scheme.includes_losses)

    def groups(self, whole: Whole) -> Iterator[Metered]:
        """Yield each traction group's summed peak, over all that was read since the last call."""
        if reduced := self._reducer.group_days(self.names, whole):
            for point, profile in profiles(reduced.days, self.names, reduced[1], has_offtake=True):
                yield Metered(point, profile, False)


def _why_empty(cleaner: Cleaner) -> str:
    findings, point = cleaner.findings, cleaner.scheme.point
    if findings.passed_over and point not in cleaner.names.points:
        return tell("meter.other-point", own=", ".join(findings.passed_over)[:200], wanted=point)
    if findings.unknown_statuses:
        return tell("meter.empty-by-status", statuses=findings.unknown_statuses)
    kind = next(
        (kind for kind in ("conflict", "negative", "unknown") if kind in findings.counted), ""
    )
    if not kind and (findings.has_other_rows or cleaner.scheme.options.cumulative):
        kind = "delivery" if findings.has_other_rows else "lone-states"
    return tell(f"meter.all-{kind}" if kind else "meter.no-rows")


def _longer_interval(days: pl.DataFrame, *, is_numbered: bool) -> str | None:
    """Longer intervals would pass for gaps, with their energy taken for a quarter-hour's."""
    mornings = days["present"] & (2**48 - 1)
    for step, interval in ((4, "hourly"), (2, "half-hourly")):
        patterns = [sum(1 << n for n in range(first, 48, step)) for first in range(step)]
        if mornings.is_in(patterns).any():
            return interval
    if days.height > 2 and days["count"].max() == 1:
        return "daily"
    if is_numbered and (days["present"] < 2**50).all():  # its periods never count beyond 25, or 50
        return "hourly" if (days["present"] < 2**25).all() else "half-hourly"
    return None
