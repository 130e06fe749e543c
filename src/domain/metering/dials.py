"""Readings from a dial: energy is the difference of two states, times the meter's multiplier.

What a reading leaves out follows the same meter's reading before. So a new, mended or retracted
reading can move later ones. Each such move is recorded as an event of the later reading's own
period, so that a month can be billed without loading the years before it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from ..events import Event, PointEvent
from ..timeline.rules import Refused, breach
from ..values.phrases import Phrase, say
from ..values.quantities import ONE, ZERO, shown
from .reading import Dial, ReadingRecorded, ReadStates
from .readings import Readings

BANDS = (("kwh", "state_from", "state_until"), ("kwh_nt", "state_from_nt", "state_until_nt"))
_A_SPREADSHEETS_NOISE = Decimal("0.001")  # kWh


class ReadingRestated(PointEvent):
    """The reading at the position `reading` has other states, because of the event at `cause`."""

    TOPIC = "point.reading-restated"
    reading: int
    cause: int
    first: date
    last: date
    states: ReadStates
    kwh: Decimal
    kwh_nt: Decimal | None = None

    def first_day_moved(self) -> date:
        return self.first

    def take_effect(self, readings: Readings) -> None:
        for old in readings.of((self.first, self.last)):
            if old.position == self.reading:
                states = self.states.model_copy(update={"restated": self.position})
                moved = {"states": states, "kwh": self.kwh, "kwh_nt": self.kwh_nt}
                readings.add(old.model_copy(update=moved))


def with_states(
    request: ReadingRecorded,
    dial: Dial,
    readings: Readings,
    *,
    stated: Decimal | None,
    in_place_of: ReadingRecorded | None,
) -> ReadingRecorded:
    """The request with its states and their energy. `stated` is the kWh that came beside them."""
    given: dict[str, Any] = {name: value for name, value in dial.items() if value is not None}
    replaced = [in_place_of] if in_place_of else readings.of((request.first, request.last))
    kept = {
        name: its for name, its in _of_the_meter(request, replaced).items() if name not in given
    }
    given |= kept
    carried = [name for name in ("state_from", "multiplier", "digits") if name not in given]
    if "state_until_nt" in given and "state_from_nt" not in given:
        carried.append("state_from_nt")
    if not request.meter and len(replaced) == 1 and replaced[0].meter:
        # States belong to a dial, so the next reading of that meter must find them.
        request = request.model_copy(update={"meter": replaced[0].meter})
        carried.append("meter")
    states = ReadStates.model_validate(given | {"carried": carried, "kept": tuple(kept)})
    found = _worked_out(request.model_copy(update={"states": states}), before(request, readings))
    if found.states and (why := found.states.unclear):
        raise Refused(breach(why.key.removeprefix("refused."), **why.values))
    for name, kwh in (("kwh", stated), ("kwh_nt", request.kwh_nt)):
        if kwh is not None and abs(kwh - getattr(found, name)) > _A_SPREADSHEETS_NOISE:
            raise Refused(breach("states-disagree", name=name, kwh=kwh, due=getattr(found, name)))
    return found


def _of_the_meter(request: ReadingRecorded, replaced: list[ReadingRecorded]) -> dict[str, Any]:
    """Return the multiplier and the digits, as far as the replaced reading gave them."""
    states = next((old.states for old in replaced if old.may_be_of(request.meter)), None)
    names = (name for name in ("multiplier", "digits") if states and name not in states.carried)
    return {name: getattr(states, name) for name in names}


def restatements(readings: Readings, cause: Event, *, after: date) -> Iterator[ReadingRestated]:
    """For each reading that begins after that day, and now comes out otherwise."""
    if readings.last_day <= after or not any(r.states and r.first > after for r in readings):
        return
    earlier: list[ReadingRecorded] = []
    for old in sorted(readings, key=_first_day):
        new = _worked_out(old, earlier) if old.first > after else old
        earlier.append(new)
        if new.states and new.states != old.states:
            yield ReadingRestated(
                point=old.point,
                reading=old.position,
                cause=cause.position,
                first=old.first,
                last=old.last,
                states=new.states.model_copy(update={"restated": None}),
                kwh=new.kwh,
                kwh_nt=new.kwh_nt,
                received=cause.received,
                by=cause.by,
            )


def before(reading: ReadingRecorded, readings: Readings) -> list[ReadingRecorded]:
    """The point's earlier readings, in order."""
    return sorted((other for other in readings if other.last < reading.first), key=_first_day)


def states_before(meter: str | None, earlier: Sequence[ReadingRecorded]) -> ReadStates | None:
    """None if that meter's energy has since been billed without states, or perhaps has."""
    last = next((other for other in reversed(earlier) if other.may_be_of(meter)), None)
    return last.states if last and last.meter == meter else None


def _worked_out(reading: ReadingRecorded, earlier: Sequence[ReadingRecorded]) -> ReadingRecorded:
    if not (states := reading.states):
        return reading
    previous = states_before(reading.meter, earlier)
    dial = next(
        (r.states for r in reversed(earlier) if r.states and r.meter == reading.meter), None
    )
    known: dict[str, Any] = {
        "state_from": previous and previous.state_until,
        "state_from_nt": previous and previous.state_until_nt,
        "multiplier": dial.multiplier if dial else ONE,
        "digits": dial and dial.digits,
    }
    states = states.model_copy(update={n: v for n, v in known.items() if n in states.carried})
    energy: dict[str, Decimal] = {}
    unclear = None
    for band, start, end in BANDS:
        if getattr(states, end) is not None:
            found = _energy(states, start, end)
            energy[band] = found if isinstance(found, Decimal) else ZERO
            unclear = unclear or (None if isinstance(found, Decimal) else found)
    states = states.model_copy(update={"unclear": unclear})
    return reading.model_copy(update={"states": states, **energy})


def _energy(states: ReadStates, start: str, end: str) -> Decimal | Phrase:
    """Of one band, or why there is none."""
    first: Decimal | None = getattr(states, start)
    last: Decimal = getattr(states, end)
    if first is None:
        return say("refused.no-state-before", name=start)
    turn = 10**states.digits if states.digits else 0
    if turn and max(first, last) >= turn:
        return say("refused.state-too-long", state=max(first, last), digits=states.digits)
    if last < first and not turn:
        return say("refused.state-fell", before=first, state=last)
    return shown((last - first + (turn if last < first else 0)) * states.multiplier)


def _first_day(reading: ReadingRecorded) -> date:
    return reading.first
