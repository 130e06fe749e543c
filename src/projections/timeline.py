"""The fold from a point's changes to its state on every day.

It reads no clock and checks no rule. What the calendar does by itself (a trial's end, the lapse
of Adapt, a new rulebook, a higher minimum) is derived here, so no scheduler has to run.
"""

from collections.abc import Collection, Iterable
from datetime import date
from heapq import heapify, heappop, heappush

from ..domain import events as ev
from ..domain.calendar import Month
from ..domain.law import Law
from ..domain.quantities import ZERO
from ..domain.state import Mrk, State, Timeline
from . import transitions as to

# The order within one day. The calendar acts between the two groups: after a trial has been
# extended, and before the RK that follows it is agreed.
_BEFORE_THE_CALENDAR: dict[type[ev.Change], to.Transition] = {
    ev.PointUpdated: to.update_point,
    ev.ContractEnded: to.end_contract,
    ev.MrkReduced: to.change_mrk,
    ev.MrkIncreased: to.change_mrk,
    ev.CustomerChanged: to.change_customer,
    ev.ContractStarted: to.start_contract,
    ev.TrialExtended: to.extend_trial,
}
_AFTER_THE_CALENDAR: dict[type[ev.Change], to.Transition] = {
    ev.SupplierSwitched: to.switch_supplier,
    ev.RateRebilled: to.rebill_rate,
    ev.RateChanged: to.change_rate,
    ev.RkImposed: to.impose_rk,
    ev.RkAgreed: to.agree_rk,
    ev.RkTypeChanged: to.agree_rk,
    ev.AdaptGranted: to.grant_adapt,
    ev.TrialStarted: to.start_trial,
}
_ORDER = {kind: n for n, kind in enumerate((*_BEFORE_THE_CALENDAR, *_AFTER_THE_CALENDAR))}


def fold(
    point: str,
    connection: ev.Connected | None,
    changes: Iterable[ev.Change],
    law: Law,
    readings: Collection[ev.ReadingRecorded],
) -> Timeline:
    timeline = Timeline(point, law)
    if connection is None:
        return timeline
    by_day: dict[date, list[ev.Change]] = {}
    for change in changes:
        if type(change) is ev.SeasonGranted:
            timeline.seasons[change.effective.year] = change
        elif type(change) is ev.ReliefGranted:
            timeline.reliefs.append(change)
        else:
            by_day.setdefault(change.effective, []).append(change)

    days = [connection.effective, *by_day, *law.edges]
    for year in timeline.seasons:
        days += [month.start for month in Month.in_year(year)] + [date(year + 1, 1, 1)]
    heapify(days)

    state, done = _connected(connection), date.min
    while days:
        day = heappop(days)
        if day < connection.effective or day == done:
            continue
        done = day
        state = _one_day(state, day, by_day.get(day, []), timeline, readings)
        timeline.append(state)
        if state.terms:
            for spell in (state.terms.trial, state.terms.adapt):
                if spell and spell.end > day:
                    heappush(days, spell.end)
    return timeline


def _connected(event: ev.Connected) -> State:
    day, position = event.effective, event.position
    mrk = Mrk(ZERO, 3 if event.voltage == "NN" else None, day, position)
    mrk = mrk.changed(event.mrk_kw, event.breaker, day, position)
    return State(day, event.voltage, day, event.site, (position,), mrk)


def _one_day(
    state: State,
    day: date,
    changes: list[ev.Change],
    timeline: Timeline,
    readings: Collection[ev.ReadingRecorded],
) -> State:
    law = timeline.law
    book, position = (found.book, found.position) if (found := law.on(day)) else (None, 0)
    state = State(day, *state[1:7], book, position)
    if len(changes) > 1:
        changes.sort(key=lambda change: (_ORDER[type(change)], change.position))
    for change in changes:
        if transition := _BEFORE_THE_CALENDAR.get(type(change)):
            state = transition(state, change, law)
    state = to.calendar(state, readings)
    season = timeline.seasons.get(day.year)
    for change in changes:
        if transition := _AFTER_THE_CALENDAR.get(type(change)):
            # Bounds first, so that a new RK is compared with what the day would have held.
            state = transition(to.within_bounds(state, season), change, law)
    return to.within_bounds(state, season)
