"""The fold: from a point's changes to its state on every day.

Changes are applied by the day on which they take effect, whatever the order of their entry. The
fold reads no clock and checks no rule. What happens by itself (a regime's end, a new rulebook, a
higher minimum) is derived here too, so that no scheduler has to run.

A timeline folds only as far as it is asked. One with other changes shares the states before the
first day that differs, and folds on from there.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Sequence
from datetime import date
from heapq import heappop, heappush
from typing import TypeVar

from ..events import Change, Changes, Step
from ..lifecycle import agreed_charge, connection, mrk, rate, rk
from ..lifecycle.grantees import season_of
from ..lifecycle.season import SeasonGranted
from ..metering.reading import ReadingRecorded
from ..values.calendar import DAY
from .law import Law
from .regime import SpecialRegime
from .schedule import Schedule
from .state import Contracted, Piece, State, has_contract, is_contracted

R = TypeVar("R", bound=SpecialRegime)
C = TypeVar("C", bound=Change)


class Timeline:
    """Every state of one point, from its connection on. It has none if it is not connected."""

    def __init__(
        self,
        connected: connection.Connected | None,
        changes: Changes | Schedule,
        law: Law,
        readings: Collection[ReadingRecorded],
    ) -> None:
        schedule = self.schedule = changes if isinstance(changes, Schedule) else Schedule(changes)
        self.connected, self.law, self._readings = connected, law, readings
        self.changes, self.seasons = schedule.changes, schedule.seasons
        self._states: list[State] = []
        self._days: list[date] = []  # on which each of those states begins
        self._regime_ends: dict[date, date] = {}  # each with the day since which it was foreseen
        self._ahead: list[date] | None = None  # a heap of the days that are not yet folded

    def _eventful_days(self, first: date) -> list[date]:
        """A heap of the days from `first` on whose state may differ from the day before."""
        if not self.connected:
            return []
        days = self.schedule.days
        ahead = days[bisect_left(days, first) :]
        prices = agreed_charge.days_of_new_prices(self.changes.values(), self.law)
        for day in (self.connected.effective, *self.law.edges, *prices, *self._regime_ends):
            if day >= first:
                heappush(ahead, day)
        return ahead

    # Other timelines

    def with_changes(self, changes: Changes | Schedule, *, since: date) -> Timeline:
        """The timeline with other changes, which differ from these only from `since` on."""
        other = Timeline(self.connected, changes, self.law, self._readings)
        if any(each not in self.seasons for each in other.seasons if each.grant.effective < since):
            return other  # a season has another grantee, from its year's first day
        self._fold_until(since - DAY)
        if kept := bisect_left(self._days, since):
            other._states, other._days = self._states[:kept], self._days[:kept]
            other._regime_ends = {end: at for end, at in self._regime_ends.items() if at < since}
            other._ahead = other._eventful_days(since)
        return other

    def with_change(self, change: Change) -> Timeline:
        return self.with_changes(self.schedule.with_change(change), since=change.effective)

    def without(self, slot: object) -> Timeline:
        """Return the timeline without the change in a slot, which a new request would replace."""
        if not (change := self.changes.get(slot)):
            return self
        return self.with_changes(self.schedule.without(slot), since=change.effective)

    def resumed(
        self, past: Sequence[State], changes: Changes | Schedule, *, since: date
    ) -> Timeline:
        """Return a timeline whose states before `since` are `past`, or only end with those."""
        other = Timeline(self.connected, changes, self.law, self._readings)
        if past:
            last = past[-1]
            other._states, other._days = list(past), [state.since for state in past]
            regimes = last.terms.regimes if last.terms else ()
            other._regime_ends = {regime.end: last.since for regime in regimes}
            other._ahead = other._eventful_days(since)
        return other

    def may_rest_on_readings_from(self, day: date) -> bool:
        """A regime may end in a way that rests on its readings. Nothing else in a state does."""
        return bool(self._regime_ends) and max(self._regime_ends) > day

    # Questions

    @property
    def states(self) -> list[State]:
        self._fold_until(date.max)
        return self._states

    def on(self, day: date) -> State | None:
        self._fold_until(day)
        index = bisect_right(self._days, day)
        return self._states[index - 1] if index else None

    def before(self, day: date) -> State | None:
        return self.on(day - DAY)

    def pieces(self, start: date, end: date) -> list[Piece[State]]:
        """The days from `start` up to `end`, cut wherever a new state begins."""
        self._fold_until(end - DAY)
        days = self._days
        first, after = max(bisect_right(days, start) - 1, 0), bisect_left(days, end)
        if first >= after:
            return []
        found, start = [], max(days[first], start)
        for index in range(first + 1, after):
            found.append(Piece(start, days[index], self._states[index - 1]))
            start = days[index]
        found.append(Piece(start, end, self._states[after - 1]))
        return found

    def contracted(self, start: date, end: date) -> list[Piece[Contracted]]:
        """Return those pieces that are under a contract."""
        return [piece for piece in self.pieces(start, end) if is_contracted(piece)]

    def in_use(self, start: date, end: date) -> list[Piece[State]]:
        """Return the days under contract, and those of a boundary point, which needs none."""
        return [p for p in self.pieces(start, end) if p.state.terms or p.state.site.boundary]

    def changes_of(self, kind: type[C]) -> list[C]:
        return [change for change in self.changes.values() if isinstance(change, kind)]

    def season(self, state: State, day: date) -> SeasonGranted | None:
        """Return the season that the state's contract has in that day's year."""
        return season_of(state.terms, day, self.seasons) if state.terms else None

    def all_regimes(self) -> list[SpecialRegime]:
        """Each special regime, at its final length."""
        held = (regime for state in self.states if state.terms for regime in state.terms.regimes)
        return list({(regime.NAME, regime.start): regime for regime in held}.values())

    def regimes(self, kind: type[R]) -> list[R]:
        return [regime for regime in self.all_regimes() if isinstance(regime, kind)]

    def runs_to_its_end(self, regime: SpecialRegime) -> bool:
        """Tell whether a regime runs to its end. It does not if its contract ends first."""
        last = self.before(regime.end)
        return has_contract(last) and regime in last.terms.regimes

    # The fold

    def _fold_until(self, last: date) -> None:
        if (ahead := self._ahead) is None:
            first = self.connected.effective if self.connected else date.min
            ahead = self._ahead = self._eventful_days(first)
        while ahead and ahead[0] <= last and self.connected:
            day = heappop(ahead)
            if self._days and self._days[-1] == day:
                continue
            before = self._states[-1] if self._states else self.connected.first_state()
            state = self._one_day(before, day)
            self._states.append(state)
            self._days.append(day)
            for regime in state.terms.regimes if state.terms else ():
                if regime.end > day and regime.end not in self._regime_ends:
                    self._regime_ends[regime.end] = day
                    heappush(ahead, regime.end)

    def _one_day(self, before: State, day: date) -> State:
        law = self.law
        book, adoption = (found.book, found.position) if (found := law.on(day)) else (None, 0)
        state = before._replace(since=day, book=book, adoption=adoption)
        changes = self.schedule.on(day)
        first = [change for change in changes if change.STEP and change.STEP < Step.CALENDAR]
        for change in first:
            state = change.take_effect(state, law)
        state = self._calendar(state)
        for change in changes[len(first) :]:
            # Bounds first, so that a new RK is compared with what the day would have held.
            state = change.take_effect(rk.kept_within_bounds(state, self.season(state, day)), law)
        state = mrk.with_least_breaker(state)  # again, since it goes by the prices of the rate
        return rk.as_one_step(before, rk.kept_within_bounds(state, self.season(state, day)))

    def _calendar(self, state: State) -> State:
        """What happens on a day without anybody asking."""
        state = rate.following_the_rulebook(mrk.with_least_breaker(state))
        state = agreed_charge.following_the_prices(state, self.law)
        for regime in state.terms.regimes if state.terms else ():
            if has_contract(state):
                state = regime.run_its_course(state, self._readings)
        return state
