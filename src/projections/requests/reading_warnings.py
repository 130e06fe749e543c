"""What a clerk is told of a reading that has just been recorded."""

from collections.abc import Iterator

from ...domain.delivery_point import DeliveryPoint
from ...domain.events import Event
from ...domain.metering.dials import BANDS, ReadingRestated
from ...domain.metering.high_readings import high_loads
from ...domain.metering.reading import ReadingRecorded, ReadStates
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ..billing.doubts import BilledMonth, state_break, suspicions
from ..billing.statements import statements


def likely_slips(reading: ReadingRecorded, point: DeliveryPoint) -> Iterator[Phrase]:
    """Say at once what will hold the statement. Only if nothing will, say what deserves a look."""
    together = point.readings.of((reading.first, reading.last))
    following = [each for each in point.readings.on(reading.end) if each.meter == reading.meter]
    found = (*suspicions(BilledMonth(point, together)), *state_break(BilledMonth(point, following)))
    if held := [each.why for each in found]:
        yield from (say("warn.held", point=point.name), *held)
    else:
        yield from _worth_a_look(reading, together, point)
    yield from moved_by(reading, point)


def stood_by(point: DeliveryPoint, month: Month) -> Iterator[Phrase]:
    """Name all that a confirmation of the month releases, since a clerk may have seen only some."""
    if doubts := [doubt.why for each in statements(point, month) for doubt in each.doubts]:
        yield from (say("warn.stood-by", point=point.name, month=month), *doubts)


def _worth_a_look(
    reading: ReadingRecorded, together: list[ReadingRecorded], point: DeliveryPoint
) -> Iterator[Phrase]:
    if reading.max_kw is not None and not reading.profile:
        yield from _energy_above_its_peak(reading)
    yield from (load.described("warn.above-mrk") for load in high_loads(point, together))
    if reading.meter:
        yield from _a_further_meter(reading, point)
    if not reading.states:
        return
    yield from _roll_overs(reading.states, _where(reading))
    before = point.readings.before(reading)
    if before and before.states:
        if "state_from" in reading.states.carried and before.end < reading.first:
            yield say("warn.days-unread", **_where(reading), day=before.end)
        if before.states.multiplier != reading.states.multiplier:
            figures = {"multiplier": reading.states.multiplier, "before": before.states.multiplier}
            yield say("warn.multiplier", **_where(reading), **figures)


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


def _roll_overs(states: ReadStates, where: dict[str, object]) -> Iterator[Phrase]:
    """A state that was mistyped, or estimated too high, looks the same."""
    for _, start, end in BANDS:
        began, ended = getattr(states, start), getattr(states, end)
        if None not in (began, ended) and ended < began:
            yield say("warn.roll-over", **where, before=began, state=ended)
