"""What a point's meter readings say of a period: its peak, and which days are not covered."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple, Protocol

from ..documents import ContractKey
from ..values.calendar import DAY, Month
from ..values.phrases import Phrase, say
from .confirmation import ConfirmedPoint, confirmation_of
from .high_readings import high_loads
from .quarter_hours import GapsAccepted
from .reading import ReadingRecorded


class MeteredPoint(ConfirmedPoint, Protocol):
    """A point, with all that people have said of its readings."""

    @property
    def gaps_accepted(self) -> Mapping[Month, GapsAccepted]: ...


def highest(readings: list[ReadingRecorded], name: str = "max_kw") -> Decimal | None:
    """The highest of the readings' peaks, unless one has none and no other meter gives it one."""
    if len(readings) < 2:
        return getattr(readings[0], name) if readings else None
    known = [reading for reading in readings if getattr(reading, name) is not None]
    for reading in readings if len(known) < len(readings) else ():
        if not any(other.first <= reading.first and reading.last <= other.last for other in known):
            return None
    return max((getattr(reading, name) for reading in known), default=None)


def readings_for(point: MeteredPoint, start: date, end: date) -> list[ReadingRecorded]:
    """Readings over a period. Quarter-hour data is cut where the customer or a price changes."""
    found: list[ReadingRecorded] = []
    for reading in point.readings_over(start, end):
        pieces = point.timeline.pieces(reading.first, reading.end) if reading.profile else []
        if not reading.profile or (len(pieces) == 1 and pieces[0].start == reading.first):
            found.append(reading)
            continue
        found += [
            part_of(reading, p.start, p.end) for p in pieces if p.start < end and p.end > start
        ]
    return found


def part_of(reading: ReadingRecorded, start: date, end: date) -> ReadingRecorded:
    """Some days of a reading from quarter-hours. Any other reading stays whole."""
    if not reading.profile:
        return reading
    part = reading.profile.between(start, end)
    kept = {name: getattr(reading, name) for name in ("position", "received", "includes_losses")}
    period = {"point": reading.point, "first": start, "last": end - DAY}
    return ReadingRecorded.model_validate(kept | period | part.totals() | {"profile": part})


def unread(readings: list[ReadingRecorded], start: date, end: date) -> list[Phrase]:
    """The stretches of a period that no reading covers."""
    gaps, reached = [], start
    for reading in sorted(readings, key=lambda r: r.first):
        if reading.first > reached:
            gaps.append((reached, reading.first))
        reached = max(reached, reading.end)
    if reached < end:
        gaps.append((reached, end))
    return [say("missing.reading", first=first, last=after - DAY) for first, after in gaps]


class Coverage(NamedTuple):
    """What a period's readings lack, and what is to be said of faults that were accepted."""

    missing: list[Phrase]
    notes: list[Phrase]


def coverage(
    point: MeteredPoint, readings: list[ReadingRecorded], start: date, end: date
) -> Coverage:
    found = Coverage(unread(readings, start, end), [])
    gaps = [
        day
        for reading in readings
        if reading.profile
        for day in reading.profile.gap_days()
        if reading.first <= day <= reading.last and start <= day < end
    ]
    if gaps and (accepted := point.gaps_accepted.get(Month.of(start))):
        found.notes.append(say("gaps-accepted", name=accepted.by, id=accepted.reason))
    elif gaps:
        found.missing.append(say("missing.intervals", days=len(gaps), day=min(gaps)))
    return found


def remarks(point: MeteredPoint, readings: list[ReadingRecorded]) -> Coverage:
    """Say which of these readings give no energy, and which are high or have been stood by."""
    found = Coverage([], [])
    for reading in readings:
        if reading.states and (why := reading.states.unclear):
            found.missing.extend(
                (say("missing.states", first=reading.first, last=reading.last), why)
            )
    for load in high_loads(point, readings):
        if not load.held_back:
            found.notes.append(load.described("reading-above-mrk"))
    if readings and (confirmed := confirmation_of(point, readings)):
        found.notes.append(say("reading-confirmed", name=confirmed.by, reason=confirmed.reason))
    return found


def measured(
    point: MeteredPoint, month: Month, contracts: Collection[ContractKey] | None = None
) -> list[ReadingRecorded] | None:
    """Return a month's own readings, if they cover its days under contract and can be believed.

    With `contracts`, only the days of those count.
    """
    found: list[ReadingRecorded] = []
    for piece in point.timeline.contracted(month.start, month.end):
        if contracts is not None and piece.state.contract not in contracts:
            continue
        readings = readings_for(point, piece.start, piece.end)
        longer = any(_serves_another_month(point, reading, month) for reading in readings)
        if longer or coverage(point, readings, piece.start, piece.end).missing:
            return None
        known = {(reading.first, reading.meter) for reading in found}
        found += [reading for reading in readings if (reading.first, reading.meter) not in known]
    too_high = any(load.held_back for load in high_loads(point, found))
    return None if too_high or remarks(point, found).missing else found


def _serves_another_month(point: MeteredPoint, reading: ReadingRecorded, month: Month) -> bool:
    """Days before a contract's start, or after its end, belong to nobody."""
    if month.start <= reading.first and reading.end <= month.end:
        return False
    days = point.timeline.contracted(reading.first, reading.end)
    return days[0].start < month.start or days[-1].end > month.end
