"""Taking back an event that was entered by mistake.

The event stays in the log, and counts for nothing from then on. Whatever it had replaced stands
again. Documents that rested on it are corrected by the next closing.
"""

from __future__ import annotations

from datetime import date
from typing import Literal

from pydantic import Field

from ..commands import Command
from ..documents import Breach
from ..entry import Entry
from ..events import Event, PointEvent
from ..metering.dials import ReadingRestated
from ..metering.reading import ReadingRecorded
from ..point_view import PointView
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..values.fields import Name, Remark
from .connection import Connected


class Retract(Command):
    """Take back a command that was entered by mistake."""

    FIRST_FIELD = "target"

    command: Literal["retract"] = "retract"
    target: Name = Field(description="its id, or #position if it has none")
    reason: Remark


class Retracted(Event):
    """It stands in the stream of the event that it takes back."""

    TOPIC = "retracted"
    point: str | None = None
    target: int
    since: date | None = None
    reason: str

    def first_day_moved(self) -> date | None:
        return self.since


def retraction_request(
    target: Event, standing: list[Event], *, known_as: str | None, reason: str, entry: Entry
) -> Retracted:
    """`standing` are the events of its stream, and `known_as` is how the sender named it."""
    name = known_as or f"#{target.position}"
    if not (since := target.first_day_moved()) or isinstance(target, Retracted | ReadingRestated):
        raise Refused(breach("not-retractable", id=name))
    if all(event.position != target.position for event in standing):
        raise Refused(breach("already-retracted", id=name))
    point = target.point if isinstance(target, PointEvent) else None
    return Retracted(
        point=point, target=target.position, since=since, reason=reason, **entry.fields()
    )


def breach_without(target: Event, after: PointView) -> Breach | None:
    """Why a connection or a reading must stay, given the point as it would be without it."""
    if isinstance(target, Connected) and (after.changes or after.readings):
        return breach("point-in-use", point=after.name)
    if isinstance(target, ReadingRecorded) and target.files:
        # Later quarter-hours of the month were added to these, and would keep them.
        latest = after.readings.get((target.first, target.last))
        later = latest and latest.position > target.position
        if latest and later and target.files.items() <= (latest.files or {}).items():
            return breach("built-upon", position=latest.position)
    if isinstance(target, ReadingRecorded):
        # What it had replaced stands again, and must not hold another reading's energy.
        for revived in after.readings.of((target.first, target.last)):
            for other in after.readings_over(target.first, target.end):
                if other is not revived and revived.clashes_with(other):
                    return breach("reading-overlaps", first=other.first, last=other.last)
    return None


SUBJECT = Subject(commands=(Retract,))
