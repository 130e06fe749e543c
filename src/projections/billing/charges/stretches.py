"""A stretch is the days within which a peak is known to lie.

A peak is judged by the limits and the reliefs of those days. A reading's stretch is its period.
Quarter-hours are stored day by day, so they are cut wherever a limit or a relief begins or ends.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from ....domain.documents import Kind
from ....domain.lifecycle.relief import ReliefGranted
from ....domain.metering.periods import highest, part_of
from ....domain.metering.profile import Peak, PeakColumn, quarters_by_day, start_of
from ....domain.metering.reading import ReadingRecorded
from ....domain.timeline.state import Contracted, Piece, Priced, is_priced
from ....domain.values.calendar import Month
from ....domain.values.phrases import Phrase, say
from ..relief import reliefs_from
from .sheet import Sheet

ESTIMATED = say("peak.estimated")
_TIMES = [f"{hour:02}:{minute:02}" for hour in range(24) for minute in (0, 15, 30, 45)]
_position = attrgetter("position")
_FIELDS = {"peak": "max_kw", "blocked_peak": "max_kw_blocked", "delivered_peak": "max_kw_delivered"}


class Stretch(NamedTuple):
    readings: list[ReadingRecorded]
    days: Sequence[Piece[Contracted]]
    states: list[Priced]
    """Those whose limits it may be compared with. There is at least one."""

    @property
    def events(self) -> tuple[int, ...]:
        return tuple(map(_position, self.readings))

    def highest(self, column: PeakColumn) -> Decimal | None:
        return highest(self.readings, _FIELDS[column])

    def about_the_peak(self, column: PeakColumn) -> tuple[Phrase, ...]:
        """When it was, where quarter-hours tell, and whether it is an estimate."""
        reading = self.readings[0]
        if len(self.readings) > 1:
            reading = max(self.readings, key=lambda each: getattr(each, _FIELDS[column]) or 0)
        if not reading.profile or not (peak := reading.profile.highest(column)):
            return (ESTIMATED,) if reading.estimated else ()
        when = say("peak.at", day=peak.day.isoformat(), time=_time_of_day(peak))
        return (when, ESTIMATED) if peak.estimated else (when,)

    def spans_a_change_of(self, limit: Callable[[Priced], Decimal]) -> bool:
        return len(self.states) > 1 and len(set(map(limit, self.states))) > 1

    def judged_in(self, sheet: Sheet, limit: Callable[[Priced], Decimal]) -> Priced:
        """The state whose limit counts. Of equal ones it is the latest."""
        if len(self.states) == 1:
            return self.states[0]
        higher = sheet.book.interpretations.peak_across_a_change == "higher-limits"
        return (max if higher else min)(reversed(self.states), key=limit)


def _time_of_day(peak: Peak) -> str:
    """With its offset in the autumn hour, which the clock shows twice."""
    day, nth, _ = peak
    if quarters_by_day(month := Month.of(day))[day.day - 1] == len(_TIMES) > nth:
        return _TIMES[nth]
    at = start_of(month, day.day, nth)
    time = at.time().isoformat("minutes")
    twice = at.fold or at.replace(fold=1).utcoffset() != at.utcoffset()
    return f"{time} (UTC{at.isoformat()[-6:]})" if twice else time


def stretches(sheet: Sheet, kind: Kind) -> list[Stretch]:
    """For one kind of overrun, those of the readings whose overruns fall to this sheet."""
    usage, timeline = sheet.usage, sheet.point.timeline
    found = []
    for reading in usage.owned:
        for part in _cut_at_reliefs(sheet, reading, kind):
            days = timeline.contracted(part.first, part.end)
            if states := [piece.state for piece in days if is_priced(piece)]:
                found.append(Stretch([part], days, states))
    return found


def _cut_at_reliefs(sheet: Sheet, reading: ReadingRecorded, kind: Kind) -> list[ReadingRecorded]:
    if not reading.profile or not sheet.point.timeline.changes_of(ReliefGranted):
        return [reading]
    reliefs = reliefs_from(sheet.point, sheet.book, kind)
    edges = {day for relief in reliefs for day in (relief.granted.effective, relief.end)}
    if not (within := sorted(day for day in edges if reading.first < day < reading.end)):
        return [reading]
    return [part_of(reading, *days) for days in pairwise([reading.first, *within, reading.end])]
