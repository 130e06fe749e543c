"""Was it billed from a reading that was later replaced or retracted?"""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.events import Event
from ...domain.lifecycle.retraction import Retracted
from ...domain.metering.dials import ReadingRestated
from ...domain.metering.reading import ReadingRecorded
from ...domain.metering.readings import Readings
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from .altered import Candidate, with_readings


class _Former(NamedTuple):
    """A reading as it stood until the event `ended_by`."""

    reading: ReadingRecorded
    ended_by: Event
    beside: list[ReadingRecorded]
    """The other meters' readings of its period, as they stood then."""


class FormerReadings:
    def __init__(self, point: DeliveryPoint, *, is_tested: bool) -> None:
        self._point, self._is_tested = point, is_tested

    def candidates(self, month: Month) -> Iterator[Candidate]:
        """The month's own first. A trial, Adapt and a yearly test rest on other months' too."""
        own = [
            f for f in self._former if f.reading.first < month.end and f.reading.last >= month.start
        ]
        others = [former for former in self._former if former not in own]
        if others and not (self._is_tested or self._point.timeline.all_regimes()):
            others = []
        for former in own + others:
            why, facts = partial(_why, former), (former.reading.position, former.ended_by.position)
            yield Candidate(facts, partial(self._with, [former.reading]), why)
            if former.beside:
                all_meters = [former.reading, *former.beside]
                yield Candidate((*facts, "all"), partial(self._with, all_meters), why)

    @cached_property
    def _former(self) -> list[_Former]:
        """The latest first. They are found by applying the point's own events again, one by one."""
        point, found = self._point, []
        stream = point.stream
        kinds = [type(event) for event in stream]
        if kinds.count(ReadingRecorded) == len(point.readings) and ReadingRestated not in kinds:
            return []
        then = DeliveryPoint(point.name, point.operator)
        for event in stream:
            before = _at_stake(then.readings, event)
            then.apply(event)
            for reading in before:
                period = reading.first, reading.last
                if not any(each.events == reading.events for each in then.readings.of(period)):
                    beside = [r for r in before if r is not reading and (r.first, r.last) == period]
                    found.append(_Former(reading, event, beside))
        standing = {reading.events for reading in point.readings}
        return [former for former in reversed(found) if former.reading.events not in standing]

    def _with(self, former: list[ReadingRecorded]) -> DeliveryPoint:
        readings = Readings()
        for reading in self._point.readings:
            if not any(map(reading.clashes_with, former)):
                readings.add(reading)
        for reading in former:
            readings.add(reading)
        return with_readings(self._point, readings)


def _at_stake(readings: Readings, event: Event) -> list[ReadingRecorded]:
    if isinstance(event, ReadingRecorded | ReadingRestated):
        return readings.of((event.first, event.last))
    return list(readings) if isinstance(event, Retracted) else []


def _why(former: _Former) -> Phrase:
    reading, ended_by = former.reading, former.ended_by
    fate = {Retracted: "retracted", ReadingRestated: "restated"}.get(type(ended_by), "replaced")
    values = {"first": reading.first, "last": reading.last, "kwh": reading.energy}
    end = {"fate": f"@audit.{fate}", "day": ended_by.received, "position": ended_by.position}
    if reading.max_kw is None:
        return say("audit.reading", **values, **end)
    return say("audit.reading-with-peak", kw=reading.max_kw, **values, **end)
