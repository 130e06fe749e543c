"""A month's fixed payments: for the point, for RK, for a producer's RK and for the transformer.

At most points they follow from the state alone. Then the months of one state share their lines.
"""

from decimal import Decimal
from typing import NamedTuple

from ...domain.documents import Kind, Line
from ...domain.phrases import Phrase
from ...domain.state import Priced
from ..billable import Billable
from . import capacity, fees, producers
from .sheet import Sheet

_PAYMENTS = (fees.point_fee, capacity.charge, producers.charge, fees.transformer)


class _Written(NamedTuple):
    """What they put on a sheet that had no line yet."""

    state: Priced
    """It is kept so that no other state can come to have its `id`."""
    lines: list[Line]
    missing: list[Phrase]
    notes: list[Phrase]
    unrounded: dict[Kind, Decimal]
    billable: dict[int, Billable]


class FixedPayments:
    """Those of one point's months, for as long as nothing is recorded on it."""

    def __init__(self) -> None:
        self._written: dict[tuple[int, int], _Written] = {}

    def charge(self, sheet: Sheet) -> None:
        if not _follow_from_the_state(sheet):
            for payment in _PAYMENTS:
                payment(sheet)
            return
        state = sheet.state
        key = id(state), sheet.month.days if sheet.goes_by_the_day(state) else 0
        if not (written := self._written.get(key)):
            self._written[key] = _write(sheet)
            return
        sheet.lines += written.lines
        sheet.missing += written.missing
        sheet.notes += written.notes
        sheet.unrounded |= written.unrounded
        sheet.billable |= written.billable


def _follow_from_the_state(sheet: Sheet) -> bool:
    """A payment that comes to rest on anything else of its month must be named here."""
    state = sheet.state
    goes_by_readings = state.special_regime or state.site.traction_group or state.site.backup_feeder
    return sheet.one_state_all_month and not (
        goes_by_readings or sheet.repricing or sheet.point.timeline.reliefs
    )


def _write(sheet: Sheet) -> _Written:
    missing, notes = len(sheet.missing), len(sheet.notes)
    for payment in _PAYMENTS:
        payment(sheet)
    return _Written(
        sheet.state,
        sheet.lines.copy(),
        sheet.missing[missing:],
        sheet.notes[notes:],
        sheet.unrounded.copy(),
        sheet.billable.copy(),
    )
