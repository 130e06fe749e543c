"""A month's fixed payments: for the point, for RK, for a producer's RK and for the transformer.

At most points they follow from a few facts of the state, and many points and months have the same.
So they are computed once for those facts. Each later statement takes the same lines, resting on
its own events.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from decimal import Decimal

from ...domain.documents import Kind, Line
from ...domain.phrases import Phrase
from ...domain.state import Priced
from ...domain.unchecked import revised
from ..billable import Billable
from . import capacity, fees, producers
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
    first: Priced
    """It is kept so that nothing else can come to have the `id` of its rulebook or its site."""

    def rest_on(self, events: tuple[int, ...]) -> None:
        """Those of another state with the same facts."""
        own = dict(zip(self.events, events, strict=True)).__getitem__
        self.lines = [revised(x, {"events": tuple(sorted(map(own, x.events)))}) for x in self.lines]
        self.rk, self.events = self.rk._replace(events=tuple(map(own, self.rk.events))), events


class FixedPayments:
    """It remembers all that it has computed, so it is for one batch of points."""

    def __init__(self) -> None:
        self._written: dict[Hashable, _Written] = {}

    def charge(self, sheet: Sheet) -> None:
        if not _follow_from_the_state(sheet):
            _compute(sheet)
            return
        state = sheet.state
        events = _events_behind(state)
        # One event may have set several things. Two states must agree in which, or `rest_on` could
        # not tell which event takes the place of which.
        key = _facts(sheet), len(state.site_events), tuple(map(events.index, events))
        if not (written := self._written.get(key)):
            self._written[key] = _computed(sheet, events)
            return
        if written.events != events:
            written.rest_on(events)
        sheet.lines += written.lines
        sheet.missing += written.missing
        sheet.notes += written.notes
        sheet.unrounded |= written.unrounded
        sheet.billable[id(state)] = written.rk


def _follow_from_the_state(sheet: Sheet) -> bool:
    """A payment that comes to rest on anything but `_facts` must be named here."""
    state, site = sheet.state, sheet.state.site
    by_readings = state.special_regime or state.terms.rk.lacking or site.backup_feeder
    return sheet.one_state_all_month and not (
        by_readings or site.traction_group or sheet.repricing or sheet.point.timeline.reliefs
    )


def _facts(sheet: Sheet) -> Hashable:
    state = sheet.state
    mrk, rk = state.mrk, state.terms.rk
    return (
        (id(state.book), state.voltage, id(state.site), state.terms.rate.name),
        (mrk.value, mrk.phases, rk.value, rk.type, rk.follows_breaker, rk.adjusted),
        sheet.month.days if sheet.goes_by_the_day(state) else None,
    )


def _events_behind(state: Priced) -> tuple[int, ...]:
    terms = state.terms
    ones = state.adoption, terms.event, terms.rate.event, state.mrk.event
    return ones + state.site_events + terms.rk.events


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
        sheet.state,
    )
