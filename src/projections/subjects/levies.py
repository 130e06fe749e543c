"""Levies in the agenda: a point whose readings put it into another band than its stated one."""

from collections.abc import Iterator
from datetime import date

from ...domain.metering.periods import readings_for, unread
from ...domain.timeline.state import has_contract
from ...domain.values.quantities import ZERO
from ..agenda.task import Outlook, Task


def tasks(outlook: Outlook) -> Iterator[Task]:
    point, state = outlook.point, outlook.timeline.on(outlook.today)
    if not has_contract(state) or not state.book:
        return
    for name, levy in state.book.levies.items():
        due = levy.is_due_at(point.name, household=bool(state.rate and state.rate.household))
        if not levy.bands or not due or point.name in levy.points:
            continue
        year = outlook.today.year - levy.bands_by_year
        start, end = date(year, 1, 1), date(year + 1, 1, 1)
        readings = [r for r in readings_for(point, start, end) if start <= r.first and r.end <= end]
        kwh = sum((reading.energy for reading in readings), ZERO)
        band, stated = levy.band_of(kwh), levy.band_of(state.site.yearly_kwh or ZERO)
        # Part of a year is enough to show that the band is higher, but not that it is lower.
        if band > stated or (band < stated and not unread(readings, start, end)):
            values = {"name": name, "kwh": kwh, "year": year, "number": band}
            yield outlook.task(outlook.today, "levy-band", levy, about=(name, year), **values)
