"""What the readings say of one contract's month."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..domain.calendar import DAY, Month
from ..domain.documents import ContractKey
from ..domain.lifecycle.reading import ReadingRecorded
from ..domain.phrases import Phrase, say
from ..domain.state import Piece, State
from .history import History


class Portion(NamedTuple):
    """`days` out of the `of` days that a reading was under contract, all in one state."""

    reading: ReadingRecorded
    piece: Piece[State]
    of: int


@dataclass(slots=True)
class Usage:
    portions: list[Portion] = field(default_factory=list)
    """The energy billed in this month."""
    owned: list[ReadingRecorded] = field(default_factory=list)
    """The readings whose overruns and reactive charges fall to this contract and month."""
    overlapping: list[ReadingRecorded] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)
    notes: list[Phrase] = field(default_factory=list)
    shared: bool = False

    @property
    def events(self) -> tuple[int, ...]:
        """Those of the `owned` readings."""
        return tuple(reading.position for reading in self.owned)

    def total(self, name: str) -> Decimal | None:
        values = [v for r in self.owned if (v := getattr(r, name)) is not None]
        return sum(values, Decimal(0)) if values else None


def highest(readings: list[ReadingRecorded], name: str = "max_kw") -> Decimal | None:
    """The highest of the readings' peaks, unless one of them has none."""
    values = [getattr(reading, name) for reading in readings]
    return max(values) if values and None not in values else None


def readings_for(history: History, start: date, end: date) -> list[ReadingRecorded]:
    """Readings over a period. Quarter-hour data is cut where the customer or a price changes."""
    found: list[ReadingRecorded] = []
    for reading in history.readings_over(start, end):
        profile = reading.profile
        pieces = list(history.timeline.pieces(reading.first, reading.end)) if profile else []
        if not profile or (len(pieces) == 1 and pieces[0].start == reading.first):
            found.append(reading)
            continue
        for piece in pieces:
            if piece.start < end and piece.end > start:
                part = profile.between(piece.start, piece.end)
                found.append(_with_profile(reading, part.totals(), piece, part))
    return found


def _with_profile(
    reading: ReadingRecorded, totals: dict[str, object], piece: Piece[State], profile: object
) -> ReadingRecorded:
    kept = {name: getattr(reading, name) for name in ("position", "received", "includes_losses")}
    period = {"point": reading.point, "first": piece.start, "last": piece.end - DAY}
    return ReadingRecorded.model_validate(kept | period | totals | {"profile": profile})


def usage_of(
    history: History, month: Month, contract: ContractKey, own: list[Piece[State]]
) -> Usage:
    """A reading is billed in its last month under the contract, and split by days if it must."""
    start, end, state = own[0].start, own[-1].end, own[-1].state
    usage = Usage()
    readings = readings_for(history, start, end)
    for reading in readings:
        everyone = history.timeline.contracted(reading.first, reading.end)
        mine = [piece for piece in everyone if piece.state.contract == contract]
        if mine[-1].end > month.end:
            continue
        days = sum(piece.days for piece in everyone)
        usage.portions += [Portion(reading, piece, days) for piece in mine]
        usage.overlapping.append(reading)
        usage.shared |= len(mine) < len(everyone)
        if everyone[-1 if _later_pays(state) else 0].state.contract == contract:
            usage.owned.append(reading)
    if state.site.quarter_hourly:
        _check_coverage(usage, history, readings, start, end)
    return usage


def _later_pays(state: State) -> bool:
    return not state.book or state.book.interpretations.shared_reading_peak == "later"


def _check_coverage(
    usage: Usage, history: History, readings: list[ReadingRecorded], start: date, end: date
) -> None:
    usage.missing += unread(readings, start, end)
    gaps = [
        day
        for r in readings
        if r.profile
        for day in r.profile.gap_days()
        if r.first <= day <= r.last
    ]
    if gaps := [day for day in gaps if start <= day < end]:
        accepted = history.gaps_accepted.get(Month.of(start))
        if accepted:
            usage.notes.append(say("gaps-accepted", name=accepted.by, id=accepted.reason))
        else:
            usage.missing.append(say("missing.intervals", days=len(gaps), day=min(gaps)))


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


def measured(history: History, month: Month) -> list[ReadingRecorded] | None:
    """A month's own readings, if they cover all its days under contract."""
    found: list[ReadingRecorded] = []
    for piece in history.timeline.contracted(month.start, month.end):
        usage, readings = Usage(), readings_for(history, piece.start, piece.end)
        _check_coverage(usage, history, readings, piece.start, piece.end)
        if usage.missing or any(r.first < month.start or r.end > month.end for r in readings):
            return None
        found += [r for r in readings if not any(r.first == known.first for known in found)]
    return found
