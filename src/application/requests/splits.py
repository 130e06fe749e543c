"""Readings that are entered together, and cover just the days of a longer one, replace it."""

from collections.abc import Container, Sequence
from itertools import dropwhile, pairwise

from ...domain.commands import Command
from ...domain.delivery_point import DeliveryPoint
from ...domain.entry import Entry
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.timeline.rules import Refused
from ...domain.values.calendar import DAY
from ...domain.values.names import canonical, serial_key
from .use_cases import carry_out


class Splits:
    def __init__(self, commands: Sequence[Command]) -> None:
        self._together: dict[str, list[Reading]] = {}
        self._in_place_of: dict[int, ReadingRecorded] = {}  # by the `id` of a command
        for reading in (each for each in commands if isinstance(each, Reading)):
            self._together.setdefault(canonical(reading.point), []).append(reading)

    def replaced_by(
        self, reading: Reading, point: DeliveryPoint, entered: Container[str | None]
    ) -> ReadingRecorded | None:
        """Return the longer reading that this one replaces, with those not `entered` before."""
        if id(reading) not in self._in_place_of and (whole := _longer_reading(reading, point)):
            together = self._together[canonical(reading.point)]
            ahead = dropwhile(lambda each: each is not reading, together)
            new = [each for each in ahead if each.id not in entered]
            self._in_place_of |= {id(part): whole for part in _parts_of(whole, new, point)}
        return self._in_place_of.get(id(reading))


def _longer_reading(reading: Reading, point: DeliveryPoint) -> ReadingRecorded | None:
    """Return the one that stands for this reading's days, and for more."""
    first, last = reading.period()
    for other in point.readings.on(first):
        if (other.first, other.last) != (first, last) and _is_part_of(reading, other):
            return other
    return None


def _parts_of(
    whole: ReadingRecorded, together: Sequence[Reading], point: DeliveryPoint
) -> list[Reading]:
    """Return those that replace it. There are none unless they fit its days and all would stand."""
    parts = [reading for reading in together if _is_part_of(reading, whole)]
    periods = sorted(part.period() for part in parts)
    edges = [(whole.first, whole.first - DAY), *periods, (whole.end, whole.end)]
    if any(last + DAY != first for (_, last), (first, _) in pairwise(edges)):
        return []
    rehearsal = point.copy()
    try:
        for part in parts:
            carry_out(part, rehearsal, Entry(whole.received), in_place_of=whole)
    except Refused:
        return []
    return parts


def _is_part_of(reading: Reading, whole: ReadingRecorded) -> bool:
    first, last = reading.period()
    meters = {serial_key(reading.meter), serial_key(whole.meter)} - {None}
    return whole.first <= first and last <= whole.last and len(meters) < 2
