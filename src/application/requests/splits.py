"""Readings that are entered together, and cover just the days of a longer one, replace it."""

from collections.abc import Callable, Container, Sequence
from itertools import dropwhile, pairwise

from more_itertools import all_unique

from ...domain.delivery_point import DeliveryPoint
from ...domain.entry import Entry
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.timeline.rules import Refused
from ...domain.values.calendar import DAY
from ...domain.values.names import canonical, serial_key
from .outcomes import Submitted
from .use_cases import carry_out


class Splits:
    def __init__(self) -> None:
        self._readings: dict[str, list[Reading]] = {}
        self._following: Callable[[], Sequence[Submitted]] | None = None
        self._parts: dict[int, tuple[Reading, ReadingRecorded]] = {}  # by the `id` of a part

    def look_among(
        self, chunk: Sequence[Submitted], following: Callable[[], Sequence[Submitted]]
    ) -> None:
        """The parts of a reading may stand anywhere in what follows its first."""
        self._readings, self._following = {}, following
        self._add(chunk)

    def _add(self, submitted: Sequence[Submitted]) -> None:
        for reading in (each for each, _ in submitted if isinstance(each, Reading)):
            self._readings.setdefault(canonical(reading.point), []).append(reading)

    def replaced_by(
        self, reading: Reading, point: DeliveryPoint, entered: Container[str | None]
    ) -> ReadingRecorded | None:
        """Return the longer reading that this one replaces, with those not `entered` before."""
        if id(reading) not in self._parts and (whole := _longer_reading(reading, point)):
            if self._following:
                self._add(self._following())
                self._following = None
            together = self._readings[canonical(reading.point)]
            ahead = dropwhile(lambda each: each is not reading, together)
            new = [each for each in ahead if each.id not in entered]
            self._parts |= {id(part): (part, whole) for part in _parts_of(whole, new, point)}
        return self._parts.pop(id(reading))[1] if id(reading) in self._parts else None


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
    if not all_unique(part.id for part in parts if part.id):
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
