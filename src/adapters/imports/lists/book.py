"""A book of states: each row has a meter's state at the end of a day."""

import re
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from itertools import pairwise

from ....domain.metering.reading import ReadingRecorded
from ....domain.values.calendar import DAY
from ....domain.values.names import canonical, serial_key
from ....locales import tell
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
            on = day(_its_day(given))
        except ValueError as error:
            rows.fault(record, "read_on", error)
            continue
        whose = canonical(given.get("point", "")), serial_key(given.get("meter"))
        states = meters.setdefault(whose, {})
        other = states.setdefault(on, record)
        for role in (its for its in _STATES.values() if other.given.get(its) != given.get(its)):
            rows.clash("rows-disagree", role, other, record)
    for (point, meter), states in meters.items():
        days = sorted(states)
        first = states[days[0]]
        own = [reading for reading in stored(point) if reading.states and reading.last <= days[0]]
        if meter or len({serial_key(reading.meter) for reading in own}) > 1:
            own = [reading for reading in own if serial_key(reading.meter) == meter]
        if own:
            yield _going_on_from(max(own, key=lambda reading: reading.last), first, days[0])
        elif len(days) == 1:
            rows.count("table-opening-states", first.row)
        for before, on in pairwise(days):
            earlier, record = states[before].given, states[on]
            read_twice = earlier.keys() & record.given.keys()
            taken = {start: earlier[end] for start, end in _STATES.items() if end in read_twice}
            taken |= {role: earlier[role] for role in ("multiplier", "digits") if role in earlier}
            record.given = taken | record.given | {"from": str(before + DAY), "until": str(on)}
            yield record


def _its_day(given: dict[str, str]) -> str:
    if "read_on" not in given:
        raise ValueError(tell("field-missing"))
    return re.sub(r"\s+\d\d?:\d\d(:\d\d)?$", "", given.pop("read_on"))


def _going_on_from(latest: ReadingRecorded, record: Record, on: date) -> Record:
    """Make a meter's first state in the book follow its stored reading, or restate that one."""
    states, is_the_same = vars(latest.states), latest.last == on
    dials = ((start, end) for start, end in _STATES.items() if end in record.given)
    taken = {start: states[start if is_the_same else end] for start, end in dials}
    taken |= {role: states[role] for role in ("multiplier", "digits")}
    period = {"from": str(latest.first if is_the_same else latest.end), "until": str(on)}
    record.given = {r: its for r, its in taken.items() if its is not None} | record.given | period
    return record
