"""Readings in the agenda: those that are missing, and months of quarter-hours with gaps."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ..domain.calendar import DAY, Month
from ..domain.metering import measured, readings_for, unread
from .task import Outlook, Task

YEARLY_READING_DAYS = 30  # every decision: to 31 December, within 30 days of the year's end


class _Stretch(NamedTuple):
    start: date
    end: date
    monthly: bool


def _due_by_now(outlook: Outlook) -> list[_Stretch]:
    """The unbroken stretches of days that should have been read."""
    this_month, new_year = Month.of(outlook.today).start, date(outlook.today.year, 1, 1)
    found: list[_Stretch] = []
    for piece in outlook.timeline.contracted(date.min, this_month):
        monthly = piece.state.site.quarter_hourly
        end = piece.end if monthly else min(piece.end, new_year)
        if not piece.state.book or piece.state.site.metering == "none" or end <= piece.start:
            continue
        if found and found[-1].end == piece.start and found[-1].monthly == monthly:
            found[-1] = found[-1]._replace(end=end)
        else:
            found.append(_Stretch(piece.start, end, monthly))
    return found


def tasks(outlook: Outlook) -> Iterator[Task]:
    for start, end, monthly in _due_by_now(outlook):
        readings = readings_for(outlook.point, start, end)
        for gap in unread(readings, start, end):
            last = date.fromisoformat(gap.values["last"])
            yearly = date(last.year, 12, 31) + DAY * YEARLY_READING_DAYS
            due, first = last + DAY if monthly else yearly, gap.values["first"]
            yield outlook.task(due, "missing-reading", about=first, **gap.values)
        for month in sorted({Month.of(r.first) for r in readings if r.profile}):
            if measured(outlook.point, month) is None:
                yield outlook.task(month.end, "gaps", month=month)
