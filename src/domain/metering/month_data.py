"""A month of quarter-hours as its parts arrive. A store and the command `meter` join them alike."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ..values.phrases import Phrase, say
from .profile import Profile


class MonthData(NamedTuple):
    """A month's quarter-hours, with the names and hashes of the files that they came from."""

    profile: Profile
    includes_losses: bool
    files: dict[str, str]


def combined(earlier: MonthData, later: MonthData) -> MonthData | Phrase:
    """What holds once later data has arrived, or else why the two do not fit together."""
    old, new = earlier.profile, later.profile
    if left_out := old.meter_left_out_by(new):
        return say("refused.meter-left-out", name=left_out[0], day=left_out[1])
    is_whole = len(new.days) == new.month.days and not new.partial and not new.no_offtake
    earlier_matters = old.versions or old.no_offtake or len(new.meters or ()) > 1
    if is_whole and not earlier_matters:
        return later
    outdated = old.newer_than(new)
    both_count = old.has_offtake and new.has_offtake and (outdated or not is_whole)
    if both_count and earlier.includes_losses != later.includes_losses:
        return say("refused.losses-mixed", month=new.month)
    merged = old.merged(new)
    if isinstance(merged, date):
        return say("refused.day-overlaps", day=merged)
    if outdated and merged == old:
        return earlier
    losses = later.includes_losses if new.has_offtake else earlier.includes_losses
    return MonthData(merged, losses, earlier.files | later.files)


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
