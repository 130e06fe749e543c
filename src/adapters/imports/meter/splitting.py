"""Cutting a large CSV file between two points, so that workers can read the pieces.

This process reads only the column of points, to find the cuts and what each point's tariff needs.
"""

import os
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import polars as pl

from ....domain.values.names import canonical
from . import csv_text
from .csv_text import CsvText
from .feeds import Feed, blocks_of
from .reduction import NeedsByDay, NeedsOf

_LEAST_BLOCKS = 4  # for fewer, starting the workers takes longer than reading


class Piece(NamedTuple):
    feed: Feed
    needs: dict[str, NeedsByDay]
    is_last: bool

    def needs_of(self, points: list[str]) -> dict[str, NeedsByDay]:
        return {point: self.needs[point] for point in points if point in self.needs}


def is_large(given: object) -> bool:
    is_a_file = isinstance(given, str | os.PathLike) and os.path.isfile(given)
    return is_a_file and _is_worth_it(os.path.getsize(str(given)))


def _is_worth_it(size: int) -> bool:
    return size > _LEAST_BLOCKS * csv_text.BLOCK_BYTES


def may_be_split(feed: Feed) -> bool:
    """Not if one row's meaning can rest on another point's rows, or on another file's."""
    text, layout = feed.text, feed.layout
    if not text or not _is_worth_it(text.end - text.start) or "point" not in layout.columns:
        return False
    units_in_rows = not layout.units[layout.lead]
    return not (layout.point or feed.companions or "meter" in layout.columns or units_in_rows)


def pieces(feed: Feed, needs_of: NeedsOf) -> Iterator[Piece | None]:
    """They end with None if a point's rows lie apart, or belong to a traction group."""
    seen: set[str] = set()
    for text, names in _cut(feed):
        points = {canonical(name.strip()) for name in names if name}
        needs = needs_of(sorted(points))
        is_grouped = any(each.group for by_day in needs.values() for each in by_day.needs)
        if not text or not points.isdisjoint(seen) or is_grouped:
            yield None
            return
        seen |= points
        own = replace(feed, blocks=partial(blocks_of, text, feed.layout), text=text)
        yield Piece(own, needs, is_last=bool(feed.text and text.end == feed.text.end))


def _cut(feed: Feed) -> Iterator[tuple[CsvText | None, set[str | None]]]:
    """Each piece with the names in it. It ends where the last run of one name in a block begins."""
    if not (whole := feed.text):
        return
    rest, names = whole, set[str | None]()
    end, next_row = whole.start, whole.first_row
    for chunk in whole.chunks():
        body = chunk.index(b"\n") + 1
        try:
            column = whole.parsed(chunk, [feed.layout.columns["point"]]).to_series()
        except pl.exceptions.PolarsError:
            break
        end, next_row = end + len(chunk) - body, next_row + len(column)
        runs = column.rle().struct.unnest()
        if end == whole.end:
            yield rest, names | set(runs["value"].unique())
            return
        if len(column) != chunk.count(b"\n", body):  # a cell holds a line break
            break
        if runs.height > 1:
            rows = runs["len"][-1]
            cut = end - len(chunk) + len(chunk.rsplit(b"\n", rows + 1)[0]) + 1
            yield rest._replace(end=cut), names | set(runs["value"][:-1].unique())
            rest, names = rest._replace(start=cut, first_row=next_row - rows), set()
        names.add(runs["value"][-1])
    yield None, set()
