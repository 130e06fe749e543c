"""Energy that a point drew on days when it had no contract. No statement bills it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.metering.periods import part_of
from ...domain.metering.reading import ReadingRecorded
from ...domain.values.calendar import DAY, Month
from ...domain.values.quantities import ZERO
from ..agenda.task import Outlook, Task


class Uncontracted(NamedTuple):
    """All that was read within one stretch of days without a contract."""

    first: date
    last: date
    kwh: Decimal


def drawn_under_no_contract(point: DeliveryPoint, before: date) -> Iterator[Uncontracted]:
    """By the readings that began before that day."""
    for start, end in _vacancies(point):
        readings = point.readings_over(start, min(end, before)) if start < before else []
        if drawn := [part for r in readings if (part := _within(r, start, end)) and part.energy]:
            first, last = min(r.first for r in drawn), max(r.last for r in drawn)
            yield Uncontracted(first, last, sum((r.energy for r in drawn), ZERO))


def vacant_since(point: DeliveryPoint, day: date) -> Month | None:
    """Return the month since which the point has had no contract, if it has none on that day."""
    if not point.connection or point.connection.effective > day:
        return None
    starts = (start for start, end in _vacancies(point) if start <= day < end)
    return next((Month.of(max(start, point.connection.effective)) for start in starts), None)


def _vacancies(point: DeliveryPoint) -> Iterator[tuple[date, date]]:
    """The days before the first contract, between contracts, and after the last."""
    reached = date.min
    for piece in point.timeline.in_use(date.min, date.max):
        if piece.start > reached:
            yield reached, piece.start
        reached = piece.end
    if reached < date.max:
        yield reached, date.max


def _within(reading: ReadingRecorded, start: date, end: date) -> ReadingRecorded | None:
    """Quarter-hours are cut by days. Any other reading that touches a contract is billed whole."""
    if start <= reading.first and reading.end <= end:
        return reading
    if reading.profile:
        return part_of(reading, max(start, reading.first), min(end, reading.end))
    return None


def tasks(outlook: Outlook) -> Iterator[Task]:
    for first, last, kwh in drawn_under_no_contract(outlook.point, outlook.today + DAY):
        due = min(last + DAY, outlook.today)
        yield outlook.task(due, "no-contract", about=first, first=first, last=last, kwh=kwh)
