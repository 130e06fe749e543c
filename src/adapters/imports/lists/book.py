"""A book of states: each row has a meter's state at the end of a day."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from itertools import pairwise

from ....domain.metering.reading import ReadingRecorded
from ....domain.values.calendar import DAY
from ....domain.values.names import canonical, serial_key
from ...tables.body import Record
from ...tables.values import day
from .rows import ListRows

StoredReadings = Callable[[str], Iterable[ReadingRecorded]]
"""It gives the readings that stand at a point."""
_STATES = {"state_from": "state_until", "state_from_nt": "state_until_nt"}


def readings_of_a_book(
    rows: ListRows, records: Iterable[Record], stored: StoredReadings
) -> Iterator[Record]:
    """Yield a reading from each state and the one before it, which may be in the store."""
    meters: dict[tuple[str, str | None], dict[date, Record]] = {}
    for record in records:
        given = record.given
        try:
            on = day(re.sub(r"\s+\d\d?:\d\d(:\d\d)?$", "", given.pop("read_on", "")))
        except ValueError as error:
            rows.fault(record, "read_on", error)
            continue
        whose = canonical(given.get("point", "")), serial_key(given.get("meter"))
        states = meters.setdefault(whose, {})
        other = states.setdefault(on, record)
        for role in (*_STATES.values(), "multiplier", "digits"):
            if other.given.get(role) != given.get(role):
                rows.clash("rows-disagree", role, other, record)
    for (point, meter), states in meters.items():
        days = sorted(states)
        first = states[days[0]]
        own = [reading for reading in stored(point) if reading.states and reading.last <= days[0]]
        if meter or len({serial_key(reading.meter) for reading in own}) > 1:
            own = [reading for reading in own if serial_key(reading.meter) == meter]
        if latest := max(own, key=lambda reading: reading.last, default=None):
            dials, start = vars(latest.states), latest.end
            if latest.last == days[0]:  # the book restates that reading
                dials, start = dials | {end: dials[s] for s, end in _STATES.items()}, latest.first
            yield _going_on(first, dials, start, days[0])
        elif len(days) == 1:
            rows.count("table-opening-states", first.row)
        for before, on in pairwise(days):
            yield _going_on(states[on], states[before].given, before + DAY, on)


def _going_on(record: Record, earlier: Mapping[str, object], first: date, last: date) -> Record:
    """Make a state a reading, which begins where an earlier one has ended."""
    taken = {start: earlier.get(end) for start, end in _STATES.items() if end in record.given}
    taken |= {role: earlier.get(role) for role in ("multiplier", "digits")}
    period = {"from": str(first), "until": str(last)}
    record.given = {r: its for r, its in taken.items() if its is not None} | record.given | period
    return record
