"""The fold from a point's changes to its state on every day.

It reads no clock and checks no rule. What the calendar does by itself (a trial's end, the lapse
of Adapt, a new rulebook, a higher minimum) is derived here, so no scheduler has to run.
"""

from collections.abc import Collection, Iterable
from datetime import date
from heapq import heapify, heappop, heappush

from ..domain.calendar import Month
from ..domain.events import Change
from ..domain.law import Law
from ..domain.lifecycle.adapt import AdaptGranted
from ..domain.lifecycle.connection import Connected, PointUpdated
from ..domain.lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged
from ..domain.lifecycle.mrk import MrkIncreased, MrkReduced
from ..domain.lifecycle.rate import RateChanged, RateRebilled
from ..domain.lifecycle.reading import ReadingRecorded
from ..domain.lifecycle.relief import ReliefGranted
from ..domain.lifecycle.rk import RkAgreed, RkImposed, RkTypeChanged
from ..domain.lifecycle.season import SeasonGranted
from ..domain.lifecycle.supplier import SupplierSwitched
from ..domain.lifecycle.trial import TrialExtended, TrialStarted
from ..domain.quantities import ZERO
from ..domain.state import Mrk, State, Timeline
from . import transitions as to

# The order within one day. The calendar acts between the two groups: after a trial has been
# extended, and before the RK that follows it is agreed.
_BEFORE_THE_CALENDAR: dict[type[Change], to.Transition] = {
    PointUpdated: to.update_point,
    ContractEnded: to.end_contract,
    MrkReduced: to.change_mrk,
    MrkIncreased: to.change_mrk,
    CustomerChanged: to.change_customer,
    ContractStarted: to.start_contract,
    TrialExtended: to.extend_trial,
}
_AFTER_THE_CALENDAR: dict[type[Change], to.Transition] = {
    SupplierSwitched: to.switch_supplier,
    RateRebilled: to.rebill_rate,
    RateChanged: to.change_rate,
    RkImposed: to.impose_rk,
    RkAgreed: to.agree_rk,
    RkTypeChanged: to.agree_rk,
    AdaptGranted: to.grant_adapt,
    TrialStarted: to.start_trial,
}
_ORDER = {kind: n for n, kind in enumerate((*_BEFORE_THE_CALENDAR, *_AFTER_THE_CALENDAR))}


def fold(
    point: str,
    connection: Connected | None,
    changes: Iterable[Change],
    law: Law,
    readings: Collection[ReadingRecorded],
) -> Timeline:
    timeline = Timeline(point, law)
    if connection is None:
        return timeline
    by_day: dict[date, list[Change]] = {}
    for change in changes:
        if type(change) is SeasonGranted:
            timeline.seasons[change.effective.year] = change
        elif type(change) is ReliefGranted:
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


def _connected(event: Connected) -> State:
    day, position = event.effective, event.position
    mrk = Mrk(ZERO, 3 if event.voltage == "NN" else None, day, position)
    mrk = mrk.changed(event.mrk_kw, event.breaker, day, position)
    return State(day, event.voltage, day, event.site, (position,), mrk)


def _one_day(
    state: State,
    day: date,
    changes: list[Change],
    timeline: Timeline,
    readings: Collection[ReadingRecorded],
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
