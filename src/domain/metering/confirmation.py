"""Standing by a month's readings, which releases a statement that a doubt has held."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Literal, Protocol

from ..commands import PointCommand
from ..entry import Entry
from ..events import PointEvent
from ..point_view import PointView
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..values.calendar import Month
from ..values.fields import Remark
from ..values.inputs import OneMonth
from .reading import ReadingRecorded


class ConfirmReading(PointCommand):
    """Stand by a month's readings, so that its held statement is billed."""

    command: Literal["confirm-reading"] = "confirm-reading"
    month: OneMonth
    reason: Remark


class ReadingConfirmed(PointEvent):
    """It covers the `readings` that stood then, by their positions, and none that replaces them."""

    TOPIC = "point.reading-confirmed"
    month: Month
    reason: str
    readings: tuple[int, ...]

    def first_day_moved(self) -> date:
        return self.month.start


class ConfirmedPoint(PointView, Protocol):
    """A point, with the confirmations that stand at it."""

    @property
    def confirmations(self) -> Sequence[ReadingConfirmed]: ...


def confirmation_request(
    point: PointView, month: Month, *, reason: str, entry: Entry
) -> ReadingConfirmed:
    readings = point.readings_over(month.start, month.end)
    if not readings and not point.timeline.contracted(month.start, month.end):
        raise Refused(breach("no-reading", point=point.name, month=month))
    positions = tuple(reading.events[-1] for reading in readings)
    return ReadingConfirmed(
        point=point.name, month=month, reason=reason, readings=positions, **entry.fields()
    )


def confirmation_of(
    point: ConfirmedPoint, readings: Iterable[ReadingRecorded], month: Month | None = None
) -> ReadingConfirmed | None:
    """Return the latest confirmation of all these readings or, if there are none, of the month."""
    positions = {reading.events[-1] for reading in readings}
    for each in reversed(point.confirmations):
        if positions.issubset(each.readings) and (positions or each.month == month):
            return each
    return None


SUBJECT = Subject(commands=(ConfirmReading,))
