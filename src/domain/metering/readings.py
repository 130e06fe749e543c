"""The readings that stand at a point: for each period, one of the whole point or one a meter."""

from collections.abc import Collection, Iterator
from datetime import date

from ..values.calendar import DAY, Month
from ..values.names import serial_key
from .reading import ReadingRecorded

Period = tuple[date, date]
"""A first and a last day."""


class Readings(Collection[ReadingRecorded]):
    def __init__(self) -> None:
        self._by_period: dict[Period, list[ReadingRecorded]] = {}
        self.are_months = True  # whether every period is one calendar month, as most are
        self.last_day = date.min

    def __iter__(self) -> Iterator[ReadingRecorded]:
        return (reading for some in self._by_period.values() for reading in some)

    def __len__(self) -> int:
        return sum(map(len, self._by_period.values()))

    def __contains__(self, reading: object) -> bool:
        return any(reading == other for other in self)

    def add(self, reading: ReadingRecorded) -> None:
        """It replaces those of its period that hold the same energy."""
        first, last = period = reading.first, reading.last
        for some in self._by_period.values() if reading.replaces else ():
            some[:] = [other for other in some if other.position != reading.replaces]
        others = self._by_period.get(period)
        kept = [other for other in others if not reading.clashes_with(other)] if others else []
        self._by_period[period] = [*kept, reading]
        if last > self.last_day:
            self.last_day = last
        if first.day != 1 or last != Month.of(first).last_day:
            self.are_months = False

    def of(self, period: Period) -> list[ReadingRecorded]:
        return self._by_period.get(period, [])

    def get(self, period: Period) -> ReadingRecorded | None:
        """The period's reading that names no meter, as one from quarter-hours does."""
        for reading in self.of(period):
            if not reading.meter:
                return reading
        return None

    def over(self, start: date, end: date) -> list[ReadingRecorded]:
        if self.are_months and (month := Month.of(start)).end >= end > start:
            return self.of((month.start, month.last_day)).copy()
        return [
            reading
            for (first, last), some in self._by_period.items()
            if first < end and last >= start
            for reading in some
        ]

    def before(self, reading: ReadingRecorded) -> ReadingRecorded | None:
        """Return the latest earlier reading of the same meter, or of the whole point."""
        earlier = (r for r in self if r.last < reading.first and r.may_be_of(reading.meter))
        return max(earlier, key=lambda r: r.last, default=None)

    def on(self, day: date) -> list[ReadingRecorded]:
        return self.over(day, day + DAY)

    def spelling_of(self, meter: str) -> str:
        """As the point's readings already write that serial number."""
        known = {reading.meter for reading in self if reading.meter}
        if meter in known:
            return meter
        return next((each for each in known if serial_key(each) == serial_key(meter)), meter)
