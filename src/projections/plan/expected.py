"""The load that a plan expects, and a copy of the point that has it as its readings."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.entry import Entry
from ...domain.metering.dials import ReadingRestated
from ...domain.metering.periods import highest, measured
from ...domain.metering.reading import ReadingRecorded
from ...domain.values.calendar import Month
from ...domain.values.quantities import ZERO, percent, shown


class Load(NamedTuple):
    """One month's, with the fields of a reading."""

    max_kw: Decimal | None
    kwh: Decimal | None = None
    kwh_nt: Decimal | None = None
    max_kw_blocked: Decimal | None = None

    def raised_by(self, margin: Decimal) -> "Load":
        """The peaks, not the energy."""
        peak, blocked = (
            kw and shown(kw + percent(margin, kw)) for kw in (self.max_kw, self.max_kw_blocked)
        )
        return self._replace(max_kw=peak, max_kw_blocked=blocked)

    @property
    def energy(self) -> Decimal:
        return (self.kwh or ZERO) + (self.kwh_nt or ZERO)


Loads = Mapping[Month, Load]


def as_read(point: DeliveryPoint, month: Month) -> Load | None:
    if not (readings := measured(point, month)):
        return None
    low = [reading.kwh_nt for reading in readings if reading.kwh_nt is not None]
    return Load(
        max_kw=highest(readings),
        kwh=sum((reading.kwh for reading in readings), ZERO),
        kwh_nt=sum(low, ZERO) if low else None,
        max_kw_blocked=highest(readings, "max_kw_blocked"),
    )


def a_year_earlier(point: DeliveryPoint, months: Iterable[Month]) -> dict[Month, Load]:
    """Where that month is one of these too, and is not read, what is expected of it is repeated."""
    found: dict[Month, Load] = {}
    for month in months:
        if load := as_read(point, month.plus(-12)) or found.get(month.plus(-12)):
            found[month] = load
    return found


def from_the_months_there_are(
    point: DeliveryPoint, lacking: list[Month], planned: list[Month]
) -> dict[Month, Load]:
    """Return each month's own load if it is read, and else the highest peak of the last year."""
    recent = planned[0].plus(-12).through(planned[-1])
    loads = {month: as_read(point, month) for month in recent}
    known = {month: load for month, load in loads.items() if load and load.max_kw is not None}
    if not known:
        return {}
    top = max(known.values(), key=lambda load: load.max_kw or ZERO)
    return {month: known.get(month, top._replace(kwh=None, kwh_nt=None)) for month in lacking}


def needs_a_peak(point: DeliveryPoint, month: Month) -> bool:
    return any(
        state.book and (state.site.quarter_hourly or state.voltage != "NN")
        for _, _, state in point.timeline.contracted(month.start, month.end)
    )


def is_metered(point: DeliveryPoint, month: Month) -> bool:
    days = point.timeline.contracted(month.start, month.end)
    return any(piece.state.site.metering != "none" for piece in days)


def with_loads(point: DeliveryPoint, loads: Loads, on: date) -> DeliveryPoint:
    """A copy in which each load stands in place of whatever was read in its month."""
    kept = [
        reading
        for reading in point.readings
        if not any(reading.first < month.end and month.start < reading.end for month in loads)
    ]
    events = chain(point.stream, *(contract.stream for contract in point.contracts.values()))
    others = (e for e in events if not isinstance(e, ReadingRecorded | ReadingRestated))
    copy = DeliveryPoint(point.name, point.copy().operator).restore(chain(others, kept))
    for month, load in loads.items():
        # Where energy is not given, at least the peak's own quarter-hour was drawn.
        kwh = (load.max_kw or ZERO) / 4 if load.kwh is None else load.kwh
        reading = ReadingRecorded(
            point=point.name,
            first=month.start,
            last=month.last_day,
            **load._replace(kwh=kwh)._asdict(),
            **Entry(received=on).fields(),
        )
        copy.record(reading)
    return copy
