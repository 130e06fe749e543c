"""Quarter-hours from a meter file. They make a month's reading, and may arrive in parts."""

from __future__ import annotations

from datetime import date
from typing import Literal

from ..commands import PointCommand
from ..entry import Entry
from ..events import PointEvent
from ..point_view import PointView
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..values.calendar import Month
from ..values.fields import Remark
from ..values.inputs import OneMonth
from ..values.phrases import Phrase
from .month_data import MonthData, combined
from .profile import Profile
from .reading import ReadingRecorded


class MeterData(PointCommand):
    """Quarter-hours from a meter file. The meter readers make it; no history file holds it."""

    command: Literal["meter-data"] = "meter-data"
    profile: Profile
    includes_losses: bool = False
    files: dict[str, str]


class AcceptGaps(PointCommand):
    """Bill a month although quarter-hours are missing."""

    command: Literal["accept-gaps"] = "accept-gaps"
    month: OneMonth
    reason: Remark


class GapsAccepted(PointEvent):
    TOPIC = "point.gaps-accepted"
    month: Month
    reason: str

    def first_day_moved(self) -> date:
        return self.month.start


def reading_request(
    point: PointView,
    profile: Profile,
    *,
    includes_losses: bool,
    files: dict[str, str],
    entry: Entry,
) -> ReadingRecorded:
    """The month's reading. Quarter-hours of part of a month join those that came before."""
    month, data = profile.month, MonthData(profile, includes_losses, files)
    if earlier := stored_data(point, month):
        joined = combined(earlier, data)
        if isinstance(joined, Phrase):
            raise Refused(breach(joined.key.removeprefix("refused."), **joined.values))
        data = joined
    return ReadingRecorded(
        point=point.name,
        first=month.start,
        last=month.last_day,
        includes_losses=data.includes_losses,
        profile=data.profile,
        files=data.files,
        **data.profile.totals(),
        **entry.fields(),
    )


def stored_data(point: PointView, month: Month) -> MonthData | None:
    reading = point.readings.get((month.start, month.last_day))
    if not reading or not reading.profile:
        return None
    return MonthData(reading.profile, reading.includes_losses, reading.files or {})


def has_gaps(point: PointView, month: Month) -> bool:
    reading = point.readings.get((month.start, month.last_day))
    return bool(reading and reading.profile and reading.profile.gap_days())


SUBJECT = Subject(commands=(AcceptGaps,))
