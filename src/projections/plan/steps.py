"""Crossing one stage, with the real rules, fold and charges.

The eve of a stage is the day before it. From there a plan either waits or asks, which gives the
state of the stage's first day, its start. Then the stage runs to the eve of the next.

The rules and the fold only ever compare an RK's value with other values. So one real answer holds
for all values that compare alike, and is asked for once.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.events import Change
from ...domain.lifecycle.relief import ReliefGranted
from ...domain.lifecycle.rk import RkAgreed
from ...domain.lifecycle.season import SeasonGranted
from ...domain.lifecycle.trial import Trial
from ...domain.timeline.fold import Timeline
from ...domain.timeline.judging import own_breaches
from ...domain.timeline.schedule import Schedule
from ...domain.timeline.state import State, has_contract
from ...domain.values.calendar import DAY
from ...domain.values.quantities import ZERO
from .memory import Memory
from .pricing import MonthCost, Pricing
from .stages import Stage, least_rk, request_for


@dataclass(eq=False, slots=True)
class Standing:
    """One real state that stands for all with the same memory, whatever their value of RK."""

    state: State | None
    earlier: tuple[State, ...] = ()
    """The states before it, where the stage's charges look back to them."""

    @property
    def rk_type(self) -> int | None:
        return self.state.terms.rk.type if self.state and self.state.terms else None


Node = tuple[Standing, Decimal]
Broken = frozenset[tuple[int, str]]
"""The accepted changes that are unlawful, by position, each with the code of a rule it breaks."""
NOTHING: Broken = frozenset()
END: Node = (Standing(None), ZERO)


class Move(NamedTuple):
    standing: Standing
    value: Decimal | None
    """None if RK keeps the value that it came with, or was asked at."""
    broken: Broken


class Course(NamedTuple):
    """What all the stages of one search share."""

    point: DeliveryPoint
    pricing: Pricing
    eventful: set[date]
    last_judged: date
    """The last day for which a plan may ask, or for which a change is accepted."""
    fixed: list[Decimal]
    """In order, the values that no plan chooses and that an RK may be compared with."""
    by_value: bool
    """Whether the fold may do more with a value than keep it or replace it by a fixed one."""


def value_of(state: State | None) -> Decimal:
    return state.terms.rk.value if state and state.terms else ZERO


def _past(node: Node) -> list[State]:
    standing, value = node
    state = standing.state
    if state and state.terms and state.terms.rk.value != value:
        state = state.with_terms(state.terms.with_rk(value=value))
    return [*standing.earlier, state] if state else []


def _broken(changes: Iterable[Change], timeline: Timeline) -> Broken:
    found = [(c.position, each.code) for c in changes for each in own_breaches(c, timeline)]
    return frozenset(found) if found else NOTHING


def looks_back(timeline: Timeline, stage: Stage) -> bool:
    """A trial that begins within the first month is billed by the RK of the month before."""
    return any(stage.day < t.start < stage.months[0].end for t in timeline.regimes(Trial))


class Steps:
    def __init__(self, course: Course, stage: Stage, following: Steps | None) -> None:
        self.stage, self._course, self._following = stage, course, following
        self._timeline = timeline = course.point.timeline
        day, mrk = stage.day, stage.state.mrk
        self._on_nn, self.types = bool(mrk.phases), stage.state.book.rk.terms.types
        self._memory = Memory(timeline, day, course.last_judged, on_nn=self._on_nn)
        self._looks_back = looks_back(timeline, stage)
        own = [
            change for change in timeline.changes.values() if day <= change.effective < stage.end
        ]
        self._changes = Schedule(
            {
                slot: change
                for slot, change in timeline.changes.items()
                if day <= change.effective < stage.end
                or isinstance(change, SeasonGranted | ReliefGranted)
            },
            timeline.seasons,
        )
        self._on_its_day = [change for change in own if change.effective == day]
        self._later = [change for change in own if change.effective > day]
        self.judges_any: bool = bool(own or (following and following.judges_any))
        """Whether a change is accepted for its first day or a later one."""
        self._eventful_day = day in course.eventful or self._looks_back
        self._eventful_run = any(day < each < stage.end for each in course.eventful)
        before = timeline.before(day)
        self._old_mrk = before.mrk if before else mrk
        moved = (self._old_mrk.value, self._old_mrk.phases) != (mrk.value, mrk.phases)
        self._ceilings = [mrk.value, self.in_its_unit(self._old_mrk.value)] if moved else []
        self._standings: dict[Hashable, Standing] = {}
        self._moves: dict[Hashable, Move] = {}
        self._requests: dict[tuple[Decimal, int], tuple[RkAgreed, Schedule]] = {}
        self._costs = {} if self._eventful_run else course.pricing.known_for(stage.months)
        self._broken_from: dict[Node, Broken] = {}
        self.answers: dict[Hashable, Move | None] = {}

    def eve_in(self, timeline: Timeline) -> Node:
        """A trial that runs on the eve rests on the months before it in its turn."""
        state, earlier = timeline.before(self.stage.day), []
        if self._looks_back and state and state.special_regime:
            earlier = [piece.state for piece in timeline.pieces(date.min, state.since)]
        return self._node("eve", state, earlier)

    def _node(self, when: str, state: State | None, earlier: list[State]) -> Node:
        key = when, self._memory.of(state), tuple(map(value_of, earlier))
        if not (standing := self._standings.get(key)):
            standing = self._standings[key] = Standing(state, tuple(earlier))
        return standing, value_of(state)

    # What may be asked for

    def allows(self, values: list[Decimal]) -> list[Decimal]:
        """Those within the day's bounds."""
        least = least_rk(self._timeline, self.stage.day) or ZERO
        return values[bisect_left(values, least) : bisect_right(values, self.stage.state.mrk.value)]

    def up_to_mrk(self, values: Iterable[int]) -> list[Decimal]:
        return [Decimal(value) for value in values if value <= self.stage.state.mrk.value]

    def in_its_unit(self, value: Decimal) -> Decimal:
        """The eve's amperes are other amperes if the breaker changes its phases that day."""
        old, new = self._old_mrk, self.stage.state.mrk
        return value if old.phases == new.phases else new.from_kw(old.to_kw(value))

    def side_of_held(self, value: Decimal) -> Hashable:
        """A change of MRK on the same day is judged by how RK lies to both MRKs."""
        return tuple(value.compare(ceiling) for ceiling in self._ceilings)

    def side_of_asked(self, value: Decimal) -> Hashable:
        return self._on_nn and value == self.stage.state.mrk.value, self.side_of_held(value)

    # The steps

    def ask(self, eve: Node, rk_type: int, value: Decimal) -> Move | None:
        """None if the request breaks a rule on its own day."""
        request, with_it = self._request(rk_type, value)
        past = _past(eve)
        if own_breaches(request, self._timeline.resumed(past, self._changes, since=self.stage.day)):
            return None
        standing, _, broken = self._first_day(past, with_it)
        return Move(standing, None, broken)

    def _request(self, rk_type: int, value: Decimal) -> tuple[RkAgreed, Schedule]:
        """It comes with the stage's changes as they would be with it."""
        if not (known := self._requests.get((value, rk_type))):
            stage, name = self.stage, self._course.point.name
            request = request_for(name, stage.state, stage.day, stage.ask_by, value, rk_type)
            known = self._requests[value, rk_type] = request, self._changes.with_change(request)
        return known

    def wait(self, eve: Node) -> tuple[Node, Broken]:
        if not self._eventful_day:
            return eve, NOTHING
        return self._once(eve, "wait", lambda: self._first_day(_past(eve), self._changes))

    def _first_day(self, past: list[State], changes: Schedule) -> Move:
        day = self.stage.day
        timeline = self._timeline.resumed(past, changes, since=day)
        if (state := timeline.on(day)) and self._looks_back:
            # It stands for those of other values too, which must not reach back into the past.
            state = state._replace(since=day)
        node = self._node("start", state, past if self._looks_back else [])
        return Move(*node, _broken(self._on_its_day, timeline))

    def run(self, start: Node) -> tuple[Node, Broken]:
        """To the eve of the next stage."""
        if self._eventful_run:
            return self._once(start, "run", lambda: self._run(start))
        if not self._following:
            return END, NOTHING
        if not (move := self._moves.get(start[0])):
            move = self._moves[start[0]] = self._run(start)
        return (move.standing, start[1]), NOTHING

    def _run(self, start: Node) -> Move:
        timeline, following = self._from(start), self._following
        node = following.eve_in(timeline) if following else END
        return Move(*node, _broken(self._later, timeline))

    def _from(self, start: Node) -> Timeline:
        return self._timeline.resumed(_past(start), self._changes, since=self.stage.day + DAY)

    def _once(self, node: Node, step: str, make: Callable[[], Move]) -> tuple[Node, Broken]:
        """Values that lie alike among the fixed ones are all kept, or all replaced by the same."""
        (standing, value), fixed = node, self._course.fixed
        alike = bisect_left(fixed, value) + bisect_right(fixed, value)
        key = step, standing, value if self._course.by_value else alike
        if not (move := self._moves.get(key)):
            move = make()
            move = self._moves[key] = move._replace(value=None) if move.value == value else move
        return (move.standing, value if move.value is None else move.value), move.broken

    # What follows from a start

    def broken_from(self, start: Node) -> Broken:
        """After the first day, if nothing more is asked."""
        if not self.judges_any:
            return NOTHING
        if (found := self._broken_from.get(start)) is None:
            eve, found = self.run(start)
            if self._following:
                found |= self._following.broken_by_waiting(eve)
            self._broken_from[start] = found
        return found

    def broken_by_waiting(self, eve: Node) -> Broken:
        start, broken = self.wait(eve)
        return broken | self.broken_from(start) if self.judges_any else NOTHING

    def cost(self, start: Node) -> MonthCost:
        standing, value = start
        rk = standing.state.terms.rk if has_contract(standing.state) else self.stage.state.terms.rk
        key = self._key(value, rk.type, rk.follows_breaker)
        if self._course.by_value:
            key += (
                rk.before_lift if self._memory.falls_back else None,
                *map(value_of, standing.earlier),
            )
        if not (cost := self._costs.get(key)):
            pricing = self._course.pricing
            cost = self._costs[key] = pricing.cost(self._from(start), self.stage.months)
        return cost

    def cost_of(self, rk_type: int | None, value: Decimal, *, was_cut: bool = False) -> MonthCost:
        """With that RK on its first day, whether it can be had or not."""
        state = self.stage.state
        follows = self._on_nn and value == state.mrk.value and not was_cut
        if cost := self._costs.get(self._key(value, rk_type, follows)):
            return cost
        terms = state.terms.with_rk(value=value, type=rk_type, follows_breaker=follows)
        return self.cost((Standing(state.with_terms(terms)), value))

    def _key(self, value: Decimal, rk_type: int | None, follows: bool) -> tuple[Hashable, ...]:
        """On NN every type has the same price."""
        return value, bool(rk_type) if self._on_nn else rk_type, follows
