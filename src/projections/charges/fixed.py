"""A month's fixed payments: for the point, for RK, for a producer's RK and for the transformer.

Sheets with the same terms take the same lines, each resting on its own events.
"""

from dataclasses import dataclass
from decimal import Decimal

from ...domain.documents import Kind, Line
from ...domain.phrases import Phrase
from ..billable import Billable
from . import capacity, fees, producers
from .sharing import events_behind, resting_on, roles_of
from .sheet import Sheet

_PAYMENTS = (fees.point_fee, capacity.charge, producers.charge, fees.transformer)


@dataclass(slots=True)
class _Written:
    """What they put on a sheet that had no line yet."""

    events: tuple[int, ...]
    """All that its state rests on."""
    lines: list[Line]
    rk: Billable
    missing: list[Phrase]
    notes: list[Phrase]
    unrounded: dict[Kind, Decimal]

    def rest_on(self, events: tuple[int, ...]) -> None:
        """Those of another state with the same facts."""
        own = dict(zip(self.events, events, strict=True))
        self.lines, self.events = resting_on(own, self.lines), events
        self.rk = self.rk._replace(events=tuple(map(own.__getitem__, self.rk.events)))


def payments(sheet: Sheet) -> None:
    if (shared := sheet.shared) is None:
        _compute(sheet)
        return
    state = sheet.state
    events = events_behind(state)
    days = sheet.month.days if sheet.goes_by_the_day(state) else None
    key = payments, days, roles_of(events, state)
    if not (written := shared.get(key)):
        shared[key] = _computed(sheet, events)
        return
    if written.events != events:
        written.rest_on(events)
    sheet.lines += written.lines
    sheet.missing += written.missing
    sheet.notes += written.notes
    sheet.unrounded |= written.unrounded
    sheet.billable[id(state)] = written.rk


def _compute(sheet: Sheet) -> None:
    for payment in _PAYMENTS:
        payment(sheet)


def _computed(sheet: Sheet, events: tuple[int, ...]) -> _Written:
    missing, notes = len(sheet.missing), len(sheet.notes)
    _compute(sheet)
    return _Written(
        events,
        sheet.lines.copy(),
        sheet.rk(sheet.state),
        sheet.missing[missing:],
        sheet.notes[notes:],
        sheet.unrounded.copy(),
    )
