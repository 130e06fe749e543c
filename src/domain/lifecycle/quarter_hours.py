"""Quarter-hours from a meter file. They make a month's reading, and may arrive in parts."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Literal

from ..calendar import Month
from ..commands import PointCommand
from ..entry import Entry
from ..events import PointEvent
from ..fields import Remark
from ..inputs import OneMonth
from ..profile import Profile
from ..rules import Refused, breach
from .reading import ReadingRecorded

if TYPE_CHECKING:
    from ..delivery_point import DeliveryPoint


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
    point: DeliveryPoint,
    profile: Profile,
    *,
    includes_losses: bool,
    files: dict[str, str],
    entry: Entry,
) -> ReadingRecorded:
    """The month's reading. Quarter-hours of part of a month join those that came before."""
    month = profile.month
    earlier = point.readings.get((month.start, month.last_day))
    if earlier and earlier.profile and profile.intervals < profile.expected_intervals:
        if earlier.includes_losses != includes_losses:
            raise Refused(breach("losses-mixed", month=month))
        merged = earlier.profile.merged(profile)
        if isinstance(merged, date):
            raise Refused(breach("day-overlaps", day=merged))
        profile, files = merged, (earlier.files or {}) | files
    return ReadingRecorded(
        point=point.name,
        first=month.start,
        last=month.last_day,
        includes_losses=includes_losses,
        profile=profile,
        files=files,
        **profile.totals(),
        **entry.fields(),
    )


def has_gaps(point: DeliveryPoint, month: Month) -> bool:
    reading = point.readings.get((month.start, month.last_day))
    return bool(reading and reading.profile and reading.profile.gap_days())
