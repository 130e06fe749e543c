"""What looks like a slip in a reading that has just been recorded. A warning refuses nothing."""

from collections.abc import Iterator

from ..domain.delivery_point import DeliveryPoint
from ..domain.events import Event
from ..domain.lifecycle.high_readings import high_loads
from ..domain.lifecycle.meter_states import BANDS, ReadingRestated, before, states_before
from ..domain.lifecycle.reading import ReadingRecorded, ReadStates
from ..domain.phrases import Phrase, say


def likely_slips(reading: ReadingRecorded, point: DeliveryPoint) -> Iterator[Phrase]:
    if reading.max_kw is not None and not reading.profile:
        yield from _energy_above_its_peak(reading)
    for load in high_loads(point, point.readings.of((reading.first, reading.last))):
        yield load.described("warn.held-back" if load.held_back else "warn.above-mrk")
    if reading.meter:
        yield from _a_further_meter(reading, point)
    if reading.states:
        earlier = before(reading, point.readings)
        yield from _against_the_reading_before(reading, reading.states, earlier)
        yield from _against_the_reading_after(reading, reading.states, point)
        yield from _against_the_replaced(reading, reading.states, point)
    yield from moved_by(reading, point)


def moved_by(cause: Event, point: DeliveryPoint) -> Iterator[Phrase]:
    """The later readings that a new reading, or a retraction, has just moved."""
    moved = point.stream[cause.originator_version :]
    for event in (event for event in moved if type(event) is ReadingRestated):
        where = {"point": point.name, "first": event.first, "last": event.last}
        if why := event.states.unclear:
            yield from (say("warn.now-unclear", **where), why)
        else:
            yield say("warn.restated", **where, kwh=event.kwh + (event.kwh_nt or 0))
            yield from _roll_overs(event.states, where)


def _where(reading: ReadingRecorded) -> dict[str, object]:
    return {"point": reading.point, "first": reading.first, "last": reading.last}


def _energy_above_its_peak(reading: ReadingRecorded) -> Iterator[Phrase]:
    # A quarter more leaves room for the autumn hour, losses and rounding.
    days = (reading.end - reading.first).days
    if reading.energy > ((reading.max_kw or 0) + 1) * days * 30:
        yield say("energy-above-peak", point=reading.point, month=f"{reading.last:%Y-%m}")


def _a_further_meter(reading: ReadingRecorded, point: DeliveryPoint) -> Iterator[Phrase]:
    """A mistyped serial number would bill the month twice."""
    others = [r for r in point.readings_over(reading.first, reading.end) if r is not reading]
    earlier = (e for e in point.stream if type(e) is ReadingRecorded and e is not reading)
    if others and all(other.meter != reading.meter for other in earlier):
        names = ", ".join(dict.fromkeys(other.meter or "" for other in others))
        yield say("warn.further-meter", **_where(reading), meter=reading.meter, name=names)


def _against_the_reading_before(
    reading: ReadingRecorded, states: ReadStates, earlier: list[ReadingRecorded]
) -> Iterator[Phrase]:
    where = _where(reading)
    yield from _roll_overs(states, where)
    if previous := states_before(reading.meter, earlier):
        yield from _jumps(previous, states, where)
        since = max(other.end for other in earlier if other.meter == reading.meter)
        if "state_from" in states.carried and since < reading.first:
            yield say("warn.days-unread", **where, day=since)
        if previous.state_until_nt is not None and reading.kwh_nt is None:
            yield say("warn.no-low-band", **where)
    dials = [(other.meter, other.states) for other in earlier if other.states]
    own = [dial for meter, dial in dials if meter == reading.meter]
    last = own[-1] if own else dials[-1][1] if dials else None
    if last and last.multiplier != states.multiplier and (own or "multiplier" in states.carried):
        yield say("warn.multiplier", **where, multiplier=states.multiplier, before=last.multiplier)


def _against_the_reading_after(
    reading: ReadingRecorded, states: ReadStates, point: DeliveryPoint
) -> Iterator[Phrase]:
    later = [r for r in point.readings if r.first > reading.last and r.may_be_of(reading.meter)]
    following = min(later, key=lambda other: other.first, default=None)
    if following and following.states and following.meter == reading.meter:
        yield from _jumps(states, following.states, _where(following))


def _against_the_replaced(
    reading: ReadingRecorded, states: ReadStates, point: DeliveryPoint
) -> Iterator[Phrase]:
    """Whoever mends a state may expect the multiplier to stay, but it follows the month before."""
    if "multiplier" not in states.carried:
        return
    recorded = (e for e in reversed(point.stream) if type(e) is ReadingRecorded)
    old = next((e for e in recorded if e is not reading and e.clashes_with(reading)), None)
    given = old.states if old and old.states and "multiplier" not in old.states.carried else None
    if given and given.multiplier != states.multiplier:
        figures = {"multiplier": states.multiplier, "before": given.multiplier}
        yield say("warn.multiplier-dropped", **_where(reading), **figures)


def _jumps(previous: ReadStates, states: ReadStates, where: dict[str, object]) -> Iterator[Phrase]:
    for _, start, end in BANDS:
        ended, began = getattr(previous, end), getattr(states, start)
        if None not in (ended, began) and ended != began:
            yield say("warn.state-jumps", **where, state=began, before=ended)


def _roll_overs(states: ReadStates, where: dict[str, object]) -> Iterator[Phrase]:
    """A state that was mistyped, or estimated too high, looks the same."""
    for _, start, end in BANDS:
        began, ended = getattr(states, start), getattr(states, end)
        if None not in (began, ended) and ended < began:
            yield say("warn.roll-over", **where, before=began, state=ended)
