"""Readings in the agenda: those that are missing, have gaps, or cannot be billed as they are."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.metering.periods import coverage, readings_for, unread
from ...domain.metering.reading import ReadingRecorded
from ...domain.values.calendar import DAY, Month
from ..agenda.task import Outlook, Task

YEARLY_READING_DAYS = 30  # every decision: to 31 December, within 30 days of the year's end


class _UnreadDays(NamedTuple):
    start: date
    end: date
    monthly: bool


def _due_by_now(outlook: Outlook) -> list[_UnreadDays]:
    """The unbroken stretches of days that should have been read."""
    this_month, new_year = Month.of(outlook.today).start, date(outlook.today.year, 1, 1)
    found: list[_UnreadDays] = []
    for piece in outlook.timeline.in_use(date.min, this_month):
        monthly = piece.state.site.read_monthly
        end = piece.end if monthly else min(piece.end, new_year)
        if not piece.state.book or piece.state.site.metering == "none" or end <= piece.start:
            continue
        if found and found[-1].end == piece.start and found[-1].monthly == monthly:
            found[-1] = found[-1]._replace(end=end)
        else:
            found.append(_UnreadDays(piece.start, end, monthly))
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
            if _has_gaps(outlook.point, month):
                yield outlook.task(month.end, "gaps", month=month)
    past = outlook.point.readings_over(date.min, outlook.today)
    for reading in past:
        if reading.states and reading.states.unclear:
            yield _about(reading, "unclear-states", outlook)


def _has_gaps(point: DeliveryPoint, month: Month) -> bool:
    return any(
        coverage(point, readings_for(point, start, end), start, end).missing
        for start, end, _ in point.timeline.in_use(month.start, month.end)
    )


def _about(reading: ReadingRecorded, kind: str, outlook: Outlook) -> Task:
    period = {"first": reading.first, "last": reading.last}
    return outlook.task(reading.end, kind, about=f"{reading.first} {reading.meter or ''}", **period)
