"""What an MRK that is not used comes down to (154/2024 § 31(5))."""

from datetime import date
from decimal import Decimal

from ..domain.calendar import Month, add_months
from ..domain.documents import Breach
from ..domain.phrases import say
from ..domain.quantities import ZERO, percent, shown
from ..domain.rules import breach
from ..domain.timeline import Timeline
from .history import History
from .usage import highest, measured


def unused_mrk(
    history: History, timeline: Timeline, day: date
) -> tuple[Decimal, date | None] | Breach:
    """The new MRK in kW and the last day to ask for the old one back free; or why it stays."""
    state, book = timeline.on(day), timeline.law.judging(day)
    if not state or not book:
        return breach("no-rulebook" if state else "not-connected", point=history.point, day=day)
    rule = book.mrk.unused
    clause = rule.clause if rule else book.mrk.below_rk.clause

    def refuse(code: str, **values: object) -> Breach:
        why = say(f"refused.{code}", **values)
        return Breach(code=code, clause=clause, rulebook=book.number, why=why)

    if not rule:
        return refuse("not-offered", what="@what.unused-mrk", rulebook=book.number)
    mrk = state.mrk
    if day < add_months(mrk.since, rule.months):
        return refuse("mrk-too-new", months=rule.months, since=mrk.since)
    # The month before the change may not be read yet when notice is given.
    last = Month.of(day).plus(-1)
    last = last if measured(history, last) is not None else last.plus(-1)
    peaks = []
    for month in last.plus(1 - rule.months).through(last):
        readings = measured(history, month)
        peak = highest(readings) if readings else None if readings is None else ZERO
        if peak is None:
            return refuse("usage-unknown", month=month)
        peaks.append(peak)
    used, half = max(peaks), percent(rule.percent, mrk.kw)
    if used >= half:
        return refuse("mrk-is-used", kw=used, percent=rule.percent, mrk=mrk.kw)
    if mrk.unused:
        return used, None
    never_drew = not used and mrk.since == state.connected
    return ZERO if never_drew else shown(half), add_months(day, rule.free_return_months)
