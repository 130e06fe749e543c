"""Whole readings from rows that hold several of them, or a part of one, or only a state."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from functools import reduce
from itertools import pairwise
from typing import Any

from ....domain.metering.reading import ReadingRecorded
from ....domain.values.calendar import DAY
from ....domain.values.names import canonical, serial_key
from ....domain.values.quantities import ARITHMETIC, ONE, ZERO
from ....locales import tell
from ...tables.body import Record
from ...tables.problems import MOST_NAMED, quoted
from ...tables.totals import Total
from ...tables.values import day
from ...tables.vocabulary import meaning, mentions
from .headings import ANY_QUANTITY, BANDED, MEASURED, PEAKS, SUMMED
from .rows import ListRows

_KEY = ("point", "month", "from", "until", "read_on", "meter")
_FREE = (*_KEY, "note", "received", "by", "id", "band", "quantity")
_BY_BAND = PEAKS | {"kvarh", "kvarh_supplied", "kwh_delivered"}
_TOTALS = {
    "kwh_total": ("kwh", "kwh_nt"),
    "kwh_total_high_band": ("kwh",),
    "kwh_total_low_band": ("kwh_nt",),
    "sum": ("kwh", "kwh_nt"),
}
_SLACK = 1  # kWh for each figure, which a file may show rounded
StoredReadings = Callable[[str], Iterable[ReadingRecorded]]
"""It gives the readings that stand at a point."""
_Book = dict[tuple[str, str | None], dict[date, Record]]
"""A table's states, by point and meter, and by day."""
_STATES = {"state_from": "state_until", "state_from_nt": "state_until_nt"}


class Readings:
    def __init__(self, rows: ListRows) -> None:
        self._rows, self._columns = rows, rows.header.columns
        self._has_low_band = any(column.heading.band == "low_band" for column in self._columns)
        self._wrong_totals = 0

    def of_list(self) -> Iterator[Record]:
        roles, records = self._rows.header.roles, self._measured()
        if "band" in roles or any(column.heading.roles == ANY_QUANTITY for column in self._columns):
            records = self._joined(records)
        return map(self._finished, records)

    def of_history(self, record: Record) -> None:
        """A history keeps its order, so no row of it is joined with another."""
        band = meaning("band", record.given.get("band", "vt"))
        if band == "nt" or not (band or self._has_low_band):
            self._rows.fault(record, "band", tell("band-in-a-history"))
        self._finished(record)

    def _measured(self) -> Iterator[Record]:
        for whole in self._rows.records():
            for record in self._months(whole) if whole.by_month else [whole]:
                if record.faulty or not MEASURED.isdisjoint(record.given):
                    yield self._in_its_band(self._rows.with_period(record))
                elif "point" in record.given:
                    self._rows.count("table-nothing-measured", record.row)

    def _months(self, whole: Record) -> Iterator[Record]:
        self._check_totals(whole, list(whole.by_month.values()))
        if across := sorted(MEASURED & whole.given.keys()):
            self._rows.fault(whole, across[0], tell("cell-of-which-month"))
        first = next(column.heading.period for column in self._columns if column.heading.month)
        for (period, part), record in zip(whole.by_month.items(), whole.months(), strict=True):
            starts = {"state_from", "state_from_nt"} - part.given.keys()
            for start in starts if period != first else ():
                record.given.pop(start, None)  # the later months go on from the first
            yield record

    def _in_its_band(self, record: Record) -> Record:
        given = record.given
        text = given.pop("band", "")
        given["band"] = meaning("band", text) if text else "single"
        if not given["band"] and not self._has_low_band:
            self._rows.fault(record, "band", tell("band-unknown", text=quoted(text)))
        has_only_a_total = "kwh_total" in given and given.keys().isdisjoint(("kwh_nt", *BANDED))
        if given["band"] == "nt" and has_only_a_total:
            cause = tell("cell-of-another-quantity", text=quoted(text))
            self._rows.fault(record, "kwh_total", cause)
        for role in BANDED if given["band"] == "nt" else ():
            if role in given and f"{role}_nt" not in given:
                given[f"{role}_nt"] = given.pop(role)
                record.columns[f"{role}_nt"] = record.columns[role]
        return record

    def _joined(self, records: Iterator[Record]) -> Iterator[Record]:
        """The parts of a reading may stand anywhere, so all are held until the table ends."""
        parts: dict[tuple[str, ...], list[Record]] = {}
        for part in records:
            if part.faulty:
                yield part
            else:
                key = tuple(canonical(part.given.get(role, "")) for role in _KEY)
                parts.setdefault(key, []).append(part)
        for own in parts.values():
            columns = {role: index for part in own for role, index in part.columns.items()}
            roles = dict.fromkeys(role for part in own for role in part.given)
            yield Record(own[0].row, {role: self._one_value(role, own) for role in roles}, columns)

    def _one_value(self, role: str, parts: list[Record]) -> Any:
        """Each band has a peak and reactive energy of its own. All else has to agree."""
        parts = [part for part in parts if role in part.given]
        of_bands = role in _BY_BAND and {part.given["band"] for part in parts} == {"vt", "nt"}
        first: dict[str, Record] = {}
        for part in parts:
            before = first.setdefault(part.given["band"] if of_bands else "", part)
            if role not in _FREE and before.given[role] != part.given[role]:
                self._rows.clash("rows-disagree", role, before, part)
        values = [part.given[role] for part in first.values()]
        if not of_bands or role in PEAKS:
            return max(values)
        if values[0] == values[1] != 0:  # it may be the sum, written on both rows
            self._rows.clash("rows-repeat-a-sum", role, *first.values())
        return ARITHMETIC.add(*values)

    def _finished(self, record: Record) -> Record:
        given = record.given
        given.pop("band", None)
        given.pop("quantity", None)
        if mentions("estimate", given.pop("kind_of_reading", "")):
            given.setdefault("estimated", True)
        if (power := given.pop("dial_power", 0)) and given.get("digits", "").isdecimal():
            given["digits"] = str(int(given["digits"]) + power)  # the dial is kept in kWh
        if "kwh_total" in given and given.keys().isdisjoint(("kwh", "state_until_nt")):
            given["kwh"] = ARITHMETIC.subtract(given.pop("kwh_total"), given.get("kwh_nt", ZERO))
            record.columns["kwh"] = record.columns["kwh_total"]
        self._check_totals(record, [record])
        return record

    def _check_totals(self, record: Record, parts: list[Record]) -> None:
        for role in [role for role in _TOTALS if role in record.given]:
            total, index = record.given.pop(role), record.columns[role]
            figures = [p.given[its] for p in parts for its in _TOTALS[role] if its in p.given]
            try:
                total = self._rows.figures.mark.number(total) if role == "sum" else total
            except ValueError:
                continue
            found = reduce(ARITHMETIC.add, figures, ZERO)
            # A bare "Spolu" is in the unit of its neighbours, and after a price it is money.
            totals = [total, ARITHMETIC.multiply(total, 1000)] if role == "sum" else [total]
            is_sure = role != "sum" or self._columns[index - 1].role in SUMMED
            off = min(abs(ARITHMETIC.subtract(each, found)) for each in totals)
            if figures and 2 * off > _SLACK * len(figures) and self._wrong_totals < MOST_NAMED:
                self._wrong_totals += 1
                self._rows.wrong_total(Total(record.row, index, total, ONE, is_sure), found)


def records_of(
    lists: Iterable[ListRows], stored: StoredReadings
) -> Iterator[tuple[ListRows, Iterator[Record]]]:
    """Yield each list with its records. Books come last, since one may go on from another sheet."""
    books: dict[ListRows, _Book] = {}
    for rows in lists:
        records = Readings(rows).of_list() if rows.header.kind == "readings" else rows.records()
        if "read_on" in rows.header.roles:
            books[rows] = _book(rows, records)
        else:
            yield rows, records
    yield from ((rows, _readings_of_a_book(rows, books, stored)) for rows in books)


def _book(rows: ListRows, records: Iterable[Record]) -> _Book:
    meters: _Book = {}
    for record in records:
        given = record.given
        try:
            on = day(re.sub(r"\s+\d\d?:\d\d(:\d\d)?$", "", given.pop("read_on", "")))
        except ValueError as error:
            rows.fault(record, "read_on", error)
            continue
        if "point" not in {*given, *record.faulty}:
            rows.fault(record, "point", tell("field-missing"))
        whose = canonical(given.get("point", "")), serial_key(given.get("meter"))
        states = meters.setdefault(whose, {})
        other = states.setdefault(on, record)
        stated = given.keys() & {"multiplier", "digits", *MEASURED}
        for role in sorted({*_STATES.values(), *stated}):
            if other.given.get(role) != given.get(role):
                rows.clash("rows-disagree", role, other, record)
    return meters


def _readings_of_a_book(
    rows: ListRows, books: dict[ListRows, _Book], stored: StoredReadings
) -> Iterator[Record]:
    """Yield a reading from each state and the one before it, in any sheet or in the store."""
    for (point, meter), states in books[rows].items():
        days = sorted(states)
        first = states[days[0]]
        others = (book.get((point, meter), {}) for its, book in books.items() if its is not rows)
        earlier = {on: its for other in others for on, its in other.items() if on <= days[0]}
        starts = [(on + DAY, its.given) for on, its in earlier.items() if days[0] not in earlier]
        starts += _stored_start(stored(point), meter, days[0])
        if starts:
            start, dials = max(starts, key=lambda each: each[0])
            yield _going_on(first, dials, start, days[0])
        elif len(days) == 1:
            rows.count("table-opening-states", first.row)
        for before, on in pairwise(days):
            yield _going_on(states[on], states[before].given, before + DAY, on)


def _stored_start(
    readings: Iterable[ReadingRecorded], meter: str | None, last: date
) -> Iterator[tuple[date, dict[str, Any]]]:
    """Yield the first day, and the states before it, that the store gives to a reading."""
    own = [reading for reading in readings if reading.states and reading.last <= last]
    if meter or len({serial_key(reading.meter) for reading in own}) > 1:
        own = [reading for reading in own if serial_key(reading.meter) == meter]
    if latest := max(own, key=lambda reading: reading.last, default=None):
        dials = vars(latest.states)
        restated = dials | {end: dials[start] for start, end in _STATES.items()}
        yield (latest.first, restated) if latest.last == last else (latest.end, dials)


def _going_on(record: Record, earlier: Mapping[str, object], first: date, last: date) -> Record:
    """Make a state a reading, which begins where an earlier one has ended."""
    taken = {start: earlier.get(end) for start, end in _STATES.items() if end in record.given}
    taken |= {role: earlier.get(role) for role in ("multiplier", "digits")}
    period = {"from": str(first), "until": str(last)}
    record.given = {r: its for r, its in taken.items() if its is not None} | record.given | period
    return record
