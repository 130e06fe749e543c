"""Readings that are entered together, and cover just the days of a longer one, replace it."""

from collections.abc import Sequence
from itertools import pairwise

from ...domain.delivery_point import DeliveryPoint
from ...domain.entry import Entry
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.timeline.rules import Refused
from ...domain.values.calendar import DAY
from ...domain.values.names import serial_key
from .use_cases import carry_out


def longer_reading(reading: Reading, point: DeliveryPoint) -> ReadingRecorded | None:
    """Return the one that stands for this reading's days, and for more."""
    first, last = reading.period()
    for other in point.readings.on(first):
        if (other.first, other.last) != (first, last) and _is_part_of(reading, other):
            return other
    return None


def parts_of(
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
