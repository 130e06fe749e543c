"""A point with one fact changed, on which the real charges can run. Nothing judges the change."""

from collections.abc import Callable, Hashable
from datetime import date
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.metering.readings import Readings
from ...domain.timeline.fold import Timeline
from ...domain.timeline.law import Law
from ...domain.timeline.state import Contracted, Piece, State, has_contract
from ...domain.values.phrases import Phrase
from ..billing.billable import Repricing

Alter = Callable[[Contracted], State]


class Candidate(NamedTuple):
    """A change of facts that may explain a difference."""

    facts: Hashable
    """Equal for two candidates with the same `point`, so that it is made once for all months."""
    point: Callable[[], DeliveryPoint]
    why: Callable[[], Phrase]
    repricing: Repricing | None = None
    """For a month that is billed by its peak, whose RK is in no state."""


def as_it_is(point: DeliveryPoint, why: Callable[[], Phrase], repricing: Repricing) -> Candidate:
    return Candidate(None, lambda: point, why, repricing)


def with_states(point: DeliveryPoint, alter: Alter, law: Law | None = None) -> DeliveryPoint:
    """Every day under contract is altered alike, since a reading may span many months."""
    return _AlteredPoint(point, _AlteredTimeline(point.timeline, alter, law), point.readings)


def with_law(point: DeliveryPoint, law: Law) -> DeliveryPoint:
    timeline = Timeline(point.connection, point.changes, law, point.readings)
    return _AlteredPoint(point, timeline, point.readings)


def with_readings(point: DeliveryPoint, readings: Readings) -> DeliveryPoint:
    timeline = Timeline(point.connection, point.changes, point.law, readings)
    return _AlteredPoint(point, timeline, readings)


def without_regimes(state: Contracted) -> State:
    return state.with_terms(state.terms._replace(regimes=()))


class _AlteredPoint(DeliveryPoint):
    """A point with another timeline. It shares all else with the real one, so only read it."""

    def __init__(self, real: DeliveryPoint, timeline: Timeline, readings: Readings) -> None:
        vars(self).update(vars(real))
        self._altered, self.readings = timeline, readings

    @property
    def timeline(self) -> Timeline:
        return self._altered

    @property
    def law(self) -> Law:
        return self._altered.law


class _AlteredTimeline(Timeline):
    """A state is altered when it is first asked for, since a month needs few of them."""

    def __init__(self, real: Timeline, alter: Alter, law: Law | None) -> None:
        vars(self).update(vars(real))
        self.law = law or real.law
        self._real, self._alter = real, alter
        self._by_first_day: dict[date, State] = {}

    def _altered(self, state: State) -> State:
        if state.since not in self._by_first_day:
            self._by_first_day[state.since] = self._alter(state) if has_contract(state) else state
        return self._by_first_day[state.since]

    @property
    def states(self) -> list[State]:
        return list(map(self._altered, self._real.states))

    def on(self, day: date) -> State | None:
        state = self._real.on(day)
        return state and self._altered(state)

    def pieces(self, start: date, end: date) -> list[Piece[State]]:
        real = self._real.pieces(start, end)
        return [Piece(first, after, self._altered(state)) for first, after, state in real]
