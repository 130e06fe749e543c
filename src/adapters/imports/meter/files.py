"""Which feeds a meter file or a frame has, or else why it has none."""

import re
from itertools import pairwise
from typing import Any

import polars as pl

from ....domain.errors import InputError, OpenColumn
from ....locales import tell
from ...tables import ratios
from ...tables.files import TableFile
from ...tables.header import candidates
from ...tables.options import FileOptions
from ...tables.problems import Problems, quoted, refusal, unusable
from ...tables.source import Source
from ...tables.table import HEADER_WITHIN, Table
from ...tables.unread import no_header
from ...tables.vocabulary import VOCABULARY, compiled
from ..lists.headings import heading as in_a_list
from ..lists.kinds import roles_of_any_list
from .columns import header_of
from .feed import Feed
from .feeds import OF_POLARS, table_feed
from .headings import ROLES, TIMES, heading
from .mscons import mscons_feeds

_A_TIME = re.compile(r"(?<![\d:+])(\d\d?):(00|15|30|45)\b")
_OF_DELIVERY = ("kw_delivered", "kwh_delivered")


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
            raise unusable(table.place, "meter.sheet-unread")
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
            return unusable(source.name, "meter.foreign", format=name)
    if not tables or not tables[0].top:
        return unusable(source.name, "meter.no-header")
    return _unknown_table(tables[0], options)


def _unknown_table(table: Table, options: FileOptions) -> InputError:
    """Return the error that asks for its columns, as those of quarter-hours or of a list."""
    for header in candidates(table, heading, options, ()):
        for column in header.having("delivered") if header.roles & {*TIMES} else ():
            asked = OpenColumn(table.place, str(column.title), _OF_DELIVERY, ())
            cause = tell("meter.only-delivery", title=quoted(column.title))
            return refusal(table.place, cause, [asked])
    if _holds_quarter_hours(table) or not table.top[0][0]:
        return no_header(table, heading, options, ROLES, tell("meter.no-columns"))
    roles = list(dict.fromkeys([*roles_of_any_list(), *ROLES]))
    return no_header(table, in_a_list, options, roles, tell("meter.no-header"))


def feed_of_frame(data: Any, options: FileOptions, problems: Problems) -> Feed:
    """Return the feed of a polars frame, or of anything that offers Arrow's stream interface."""
    if not isinstance(data, pl.LazyFrame) and not hasattr(data, "__arrow_c_stream__"):
        raise InputError(tell("meter.not-a-frame", name=type(data).__name__))
    frame = data.collect() if isinstance(data, pl.LazyFrame) else pl.DataFrame(data)
    return _of_a_frame(tell("meter.frame"), frame.lazy(), options, problems)


def _of_a_frame(place: str, frame: pl.LazyFrame, options: FileOptions, problems: Problems) -> Feed:
    """Its names are a header in the row 0."""
    try:
        head = frame.head(HEADER_WITHIN).collect()
        top = [head.columns, *(["" if c is None else str(c) for c in row] for row in head.rows())]
    except (*OF_POLARS, OSError, OverflowError, ValueError) as error:
        raise unusable(place, "file-unreadable", cause=str(error)[:200]) from None
    table = Table(place, lambda: enumerate(top))
    if not (header := header_of(table, options)) or header.rows[-1][0]:
        raise _unknown_table(table, options)
    return table_feed(frame, header, (), problems)
