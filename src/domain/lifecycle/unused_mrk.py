"""The operator reduces an MRK whose peaks have stayed far below it (154/2024 § 31(5)).

The first reduction halves it, and a second takes it down to the highest peak. What is recorded is
an ordinary `MrkReduced`, marked as `unused`.
"""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import Literal, NamedTuple

from ..commands import DatedCommand
from ..documents import Breach
from ..entry import Entry
from ..metering.periods import MeteredPoint, highest, measured, unread
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..timeline.view import TimelineView
from ..values.calendar import Month, add_months
from ..values.phrases import say
from ..values.quantities import ZERO, percent, shown
from .mrk import MrkReduced


class ReduceUnusedMrk(DatedCommand):
    """Reduce an MRK that is not used. `received` is the day of the operator's notice."""

    command: Literal["reduce-unused-mrk"] = "reduce-unused-mrk"


class Reduction(NamedTuple):
    kw: Decimal
    free_return_until: date | None


def reduction_request(point: MeteredPoint, *, on: date, entry: Entry) -> MrkReduced:
    found = reduction_due(point, point.timeline.without(MrkReduced.slot_on(on)), on)
    if isinstance(found, Breach):
        raise Refused(found)
    return MrkReduced(
        point=point.name,
        effective=on,
        mrk_kw=found.kw,
        unused=True,
        free_return_until=found.free_return_until,
        **entry.fields(),
    )


def reduction_due(point: MeteredPoint, timeline: TimelineView, day: date) -> Reduction | Breach:
    """What the MRK comes down to on that day, or else why it stays."""
    state, book = timeline.on(day), timeline.law.judging(day)
    if not state or not book:
        return breach("no-rulebook" if state else "not-connected", point=point.name, day=day)
    rule = book.mrk.unused
    clause = rule.clause if rule else None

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
    last = last if measured(point, last) is not None else last.plus(-1)
    peaks = []
    for month in last.plus(1 - rule.months).through(last):
        readings = measured(point, month)
        peak = highest(readings) if readings else None if readings is None else ZERO
        if peak is None:
            return refuse("usage-unknown", month=month)
        peaks.append(peak)
    used, half = max(peaks), percent(rule.percent, mrk.kw)
    if used >= half:
        return refuse("mrk-is-used", kw=used, percent=rule.percent, mrk=mrk.kw)
    if mrk.unused:
        return Reduction(used, None)
    never_drew = not used and _has_never_drawn(point, timeline, read_until=last.end, before=day)
    return Reduction(ZERO if never_drew else shown(half), add_months(day, rule.free_return_months))


def _has_never_drawn(
    point: MeteredPoint, timeline: TimelineView, *, read_until: date, before: date
) -> bool:
    """Days under contract that were not read may have seen it draw."""
    if any(reading.energy or reading.max_kw for reading in point.readings_over(date.min, before)):
        return False
    days = timeline.contracted(date.min, read_until)
    return not any(unread(point.readings_over(p.start, p.end), p.start, p.end) for p in days)


SUBJECT = Subject(commands=(ReduceUnusedMrk,))
