"""Quarter-hours from a meter file. They make a month's reading, and may arrive in parts."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..calendar import Month
from ..commands import PointCommand
from ..entry import Entry
from ..events import PointEvent
from ..fields import Remark
from ..inputs import OneMonth
from ..phrases import Phrase, say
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


class MonthData(NamedTuple):
    """A month's quarter-hours, with the names and hashes of the files that they came from."""

    profile: Profile
    includes_losses: bool
    files: dict[str, str]


def combined(earlier: MonthData, later: MonthData) -> MonthData:
    """What holds once later data has arrived. Raises `Refused` if the two do not fit together."""
    old, new = earlier.profile, later.profile
    if left_out := old.meter_left_out_by(new):
        raise Refused(breach("meter-left-out", name=left_out[0], day=left_out[1]))
    is_whole = len(new.days) == new.month.days and not new.partial and not new.no_offtake
    if is_whole and not (old.versions or old.no_offtake or len(new.meters or ()) > 1):
        return later
    outdated = old.newer_than(new)
    both_count = old.has_offtake and new.has_offtake and (outdated or not is_whole)
    if both_count and earlier.includes_losses != later.includes_losses:
        raise Refused(breach("losses-mixed", month=new.month))
    merged = old.merged(new)
    if isinstance(merged, date):
        raise Refused(breach("day-overlaps", day=merged))
    if outdated and merged == old:
        return earlier
    losses = later.includes_losses if new.has_offtake else earlier.includes_losses
    return MonthData(merged, losses, earlier.files | later.files)


def reading_request(
    point: DeliveryPoint,
    profile: Profile,
    *,
    includes_losses: bool,
    files: dict[str, str],
    entry: Entry,
) -> ReadingRecorded:
    """The month's reading. Quarter-hours of part of a month join those that came before."""
    month, data = profile.month, MonthData(profile, includes_losses, files)
    if earlier := stored_data(point, month):
        data = combined(earlier, data)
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


def stored_data(point: DeliveryPoint, month: Month) -> MonthData | None:
    reading = point.readings.get((month.start, month.last_day))
    if not reading or not reading.profile:
        return None
    return MonthData(reading.profile, reading.includes_losses, reading.files or {})


def warnings_for(command: MeterData, point: DeliveryPoint) -> tuple[Phrase, ...]:
    """What a clerk should know of new quarter-hours. Ask before the point records them."""
    new = command.profile
    earlier = stored_data(point, new.month)
    found = list(passed_over(point.name, earlier.profile, new)) if earlier else []
    if new.no_offtake or new.meters:
        merged = earlier.profile.merged(new) if earlier else new
        if isinstance(merged, Profile):
            found += doubts(point.name, merged)
    return tuple(found)


def passed_over(point: str, earlier: Profile, later: Profile) -> Iterator[Phrase]:
    if days := earlier.newer_than(later):
        yield say("meter.older-version", point=point, days=len(days), day=days[0])


def doubts(point: str, profile: Profile) -> Iterator[Phrase]:
    """What a month's figures do not show."""
    if not profile.has_offtake:
        yield say("meter.no-offtake", point=point, month=profile.month)
    short = {*profile.days_short_of_a_meter()}
    short.update(profile.month.start.replace(day=day) for day in profile.short_of_a_meter or ())
    if short:
        meters = ", ".join(profile.meters or ())
        yield say("meter.short", point=point, name=meters, days=len(short), day=min(short))


def has_gaps(point: DeliveryPoint, month: Month) -> bool:
    reading = point.readings.get((month.start, month.last_day))
    return bool(reading and reading.profile and reading.profile.gap_days())
