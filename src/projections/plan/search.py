"""The search for the cheapest lawful requests: first on the marks, and then between them.

Costs are not quite straight, since each line is rounded. Five months of one more kW cost just what
one month's overrun of it does, so rounding alone may decide among many values. The mean that
`values` takes bounds this: a value between two marks can be in the best plan only if the best plans
through those marks, weighted by their nearness, are within the greatest possible gain of the best
so far. That gain is a cent for each rounding of a line, or is measured where every ampere is
priced. The second pass tries those values.

Above NN it leaves out two kinds. Between two marks at which no such plan has a line to round, no
value is better than the marks. And rounding repeats, every 100 kW for a price with four decimals,
so values further than that from all others can be shifted by so much, one way or the other, at no
loss. Only those are tried that lie within one such period of a mark for each month that may use
them.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from math import lcm
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.rk import ChangeRk
from ...domain.timeline.fold import Timeline
from ...domain.values.calendar import DAY, Month
from . import paths, values
from .floors import Choice, floors_of
from .graph import Layer
from .memory import books_from
from .paths import CENT, NEVER, Scores
from .pricing import KnownCosts, Pricing
from .stages import Stage, eventful_days, stages_of
from .steps import Course, Node, Steps, looks_back
from .values import Dips
from .ways import Way, Ways
from .without_terms import without_terms


class Cheapest(NamedTuple):
    requests: list[ChangeRk]
    amount: Decimal


class UnavoidableOverrun(Exception):
    """No lawful plan gets past this month without an overrun."""

    def __init__(self, month: Month) -> None:
        super().__init__(month)
        self.month = month


def cheapest_requests(
    point: DeliveryPoint, months: list[Month], on: date, *, overruns: bool, known: KnownCosts
) -> Cheapest:
    """The point has the expected peaks as its readings. `on` is the first day to ask."""
    pricing, stages = Pricing(point, known), stages_of(point, months, on)
    cents = _cents_before(stages, point, months, pricing, overruns=overruns)
    if not stages:
        return Cheapest([], Decimal(cents).scaleb(-2))
    search, way = _Search(point, pricing, stages, overruns=overruns), None
    if freed := without_terms(point, stages[0].day):
        easier = _Search(freed, pricing, stages_of(freed, months, on), overruns=overruns)
        way = search.way_as_good_as(easier.best_way(), easier)
    return search.as_requests(way or search.best_way(), cents)


def cheapest_single_rk(
    point: DeliveryPoint, months: list[Month], on: date, *, overruns: bool, known: KnownCosts
) -> Cheapest | None:
    """Return the best RK to ask for once, as soon as it may be had, or else to keep.

    It is None if there is nothing to choose, or if each has an overrun and none is allowed.
    """
    pricing, stages = Pricing(point, known), stages_of(point, months, on)
    cents = _cents_before(stages, point, months, pricing, overruns=overruns)
    search = _Search(point, pricing, stages, overruns=overruns) if stages else None
    way = search.best_single_way() if search else None
    return search.as_requests(way, cents) if search and way else None


def _cents_before(
    stages: list[Stage],
    point: DeliveryPoint,
    months: list[Month],
    pricing: Pricing,
    *,
    overruns: bool,
) -> int:
    """Return the cost of the months that no request can reach any more."""
    settled = months[: months.index(stages[0].months[0])] if stages else months
    cents, overrun, *_ = pricing.cost(point.timeline, settled)
    if overrun and not overruns:
        raise UnavoidableOverrun(overrun)
    return cents


def _command(point: str, stage: Stage, start: Node) -> ChangeRk:
    standing, value = start
    asked = {"rk_a" if stage.state.mrk.phases else "rk_kw": value, "rk_type": standing.rk_type}
    when = {"effective": stage.day, "received": stage.ask_by}
    return ChangeRk.model_validate({"point": point, **when, **asked})


def _goes_by_value(timeline: Timeline, stages: list[Stage]) -> bool:
    """A value may be converted to other phases, or be remembered beside the one that holds."""
    since = stages[0].day
    phases = {piece.state.mrk.phases for piece in timeline.pieces(since - DAY, date.max)}
    return (
        len(phases) > 1
        or not all(book.interpretations.lifted_rk_stays for book in books_from(timeline, since))
        or any(looks_back(timeline, stage) for stage in stages)
    )


class _Search:
    def __init__(
        self, point: DeliveryPoint, pricing: Pricing, stages: list[Stage], *, overruns: bool
    ) -> None:
        timeline, since = point.timeline, stages[0].day
        self._course = Course(
            point,
            pricing,
            eventful=set(eventful_days(timeline, since)),
            last_judged=max([stages[-1].day, *(c.effective for c in timeline.changes.values())]),
            fixed=values.fixed_values(timeline, since),
            by_value=_goes_by_value(timeline, stages),
        )
        self.steps: list[Steps] = []
        for stage in reversed(stages):
            self.steps.insert(0, Steps(self._course, stage, next(iter(self.steps), None)))
        self._first = self.steps[0].eve_in(timeline)
        self._ways, self._overruns = Ways(self.steps, self._first, overruns=overruns), overruns

    def cents_of(self, way: Way) -> int:
        return sum(each.cost(start).cents for each, (start, _) in zip(self.steps, way, strict=True))

    def as_requests(self, way: Way, cents_before: int) -> Cheapest:
        name, asked = self._course.point.name, zip(self.steps, way, strict=True)
        requests = [_command(name, steps.stage, start) for steps, (start, ask) in asked if ask]
        return Cheapest(requests, Decimal(cents_before + self.cents_of(way)).scaleb(-2))

    def best_single_way(self) -> Way | None:
        marks, dips = self._marks()
        ways = self._allowed(self._ways.with_one_request([Decimal(mark) for mark in marks]))
        if ways:
            costs = [
                {choice: steps.cost(way[n][0]) for choice, way in ways.items()}
                for n, steps in enumerate(self.steps)
            ]
            dips = dips or values.dips_of_rounding(costs, marks)
            through = {choice: self.cents_of(way) for choice, way in ways.items()}
            limit, throughs = min(through.values()) + dips.cents, [through] * len(self.steps)
            reaches = {gap: self._reach_into(gap, throughs, limit) for gap in dips.gaps_in(marks)}
            between = sorted({value for _, value in _between_marks(through, reaches, limit)})
            ways |= self._allowed(self._ways.with_one_request(between))
        kept = self._allowed({(None, Decimal(0)): self._ways.with_no_request()})
        # Of two that cost the same, no request is less work, and more room is safer.
        roomiest_first = sorted(ways, key=lambda choice: choice[1], reverse=True)
        candidates = [*kept.values(), *(ways[choice] for choice in roomiest_first)]
        return min(candidates, key=self.cents_of, default=None)

    def _allowed(self, ways: dict[Choice, Way]) -> dict[Choice, Way]:
        def has_an_overrun(way: Way) -> bool:
            starts = zip(self.steps, way, strict=True)
            return any(steps.cost(start).overrun for steps, (start, _) in starts)

        return {c: way for c, way in ways.items() if self._overruns or not has_an_overrun(way)}

    def _marks(self) -> tuple[list[int], Dips | None]:
        if self.steps[0].stage.state.mrk.phases:
            return values.marks_on_nn(self.steps, self._course)
        return values.marks_above_nn(self.steps, self._course), None

    def way_as_good_as(self, model: Way, easier: "_Search") -> Way | None:
        """One that asks for the same values on the same days, in whichever types are lawful."""
        way = self._ways.cheapest(self._ways.like(model))
        return way if way and self.cents_of(way) == easier.cents_of(model) else None

    def best_way(self) -> Way:
        marks, layers, dips = self._on_the_marks()
        ahead = paths.still_to_pay(layers)
        way = paths.cheapest(layers, ahead, self._first)
        if not (gaps := dips.gaps_in(marks)):
            return way
        limit, near, between = self.cents_of(way) + dips.cents, [], set()
        throughs = [_least_through(x.paid, own) for x, own in zip(layers, ahead, strict=True)]
        reaches = {gap: self._reach_into(gap, throughs, limit) for gap in gaps}
        for through in throughs:
            own = set(_between_marks(through, reaches, limit))
            near.append(own | {choice for choice, cents in through.items() if cents <= limit})
            between |= {value for _, value in own}
        if not between:
            return way
        tried = sorted({*between, *map(Decimal, marks)})
        return self._ways.cheapest(self._ways.among(tried, near)) or way

    def _reach_into(
        self, gap: tuple[int, int], throughs: list[dict[Choice, int]], limit: int
    ) -> int:
        """How far from a gap's marks the best plan's values have to be looked for.

        Above NN only rounding can make them better than the marks, and rounding repeats. Values
        that lie further than its period from all others can be shifted by it, one way or the
        other, at no loss.
        """
        width = gap[1] - gap[0]
        if self._course.by_value or self.steps[0].stage.state.mrk.phases:
            return width
        by_stage = [
            [steps.cost_of(rk_type, Decimal(mark)) for rk_type in types for mark in gap]
            for steps, through in zip(self.steps, throughs, strict=True)
            if (types := list(_types_near_the_best(through, gap, limit)))
        ]
        periods = [cost.period for costs in by_stage for cost in costs if cost.rough]
        return (len(by_stage) * lcm(*periods) or width) if periods else 0

    def _on_the_marks(self) -> tuple[list[int], list[Layer], Dips]:
        """The first pass, with what the second has to look for."""
        steps, course, (marks, dips) = self.steps, self._course, self._marks()
        tried = [Decimal(mark) for mark in marks]
        if course.by_value:  # then a cost rests on more than its stage's RK, and has no floor
            layers = self._ways.all_with(tried)
        else:
            floors = floors_of(steps, course, tried, overruns=self._overruns)
            dips = dips or values.dips_of_rounding(floors.costs, marks)
            # Between two marks the far one weighs at least 1 in the gap's width. If it is dearer by
            # more than this, no dip can make up for it.
            margin = dips.cents * max((high - low for low, high in dips.gaps_in(marks)), default=0)
            layers = self._ways.near_the_best(tried, floors, margin)
        if not layers[-1].runs:
            raise UnavoidableOverrun(max(c.overrun for c in layers[-1].costs.values() if c.overrun))
        return marks, layers, dips or values.dips_of_rounding([x.costs for x in layers], marks)


def _least_through(behind: Scores, ahead: Scores) -> dict[Choice, int]:
    """For each choice in one stage, the cents of the cheapest plan on marks that has it."""
    found: dict[Choice, int] = {}
    for start, score in ahead.items():
        choice, score = (start[0].rk_type, start[1]), score + behind[start]
        if score < found.get(choice, NEVER):
            found[choice] = score
    return {choice: score // CENT for choice, score in found.items()}


def _between_marks(
    through: dict[Choice, int], reaches: dict[tuple[int, int], int], limit: int
) -> Iterator[Choice]:
    """The choices of one stage with which a plan may still cost no more than the best so far.

    A plan with a value between two marks costs, but for the dips, a weighted mean of plans that
    have the one mark or the other in its place. The nearer mark has the greater weight.
    """
    for (low, high), reach in reaches.items():
        for rk_type in _types_near_the_best(through, (low, high), limit):
            left, right = (through[rk_type, Decimal(mark)] for mark in (low, high))
            for n in range(low + 1, high):
                is_in_reach = min(n - low, high - n) <= reach
                if is_in_reach and left * (high - n) + right * (n - low) <= limit * (high - low):
                    yield rk_type, Decimal(n)


def _types_near_the_best(
    through: dict[Choice, int], gap: tuple[int, int], limit: int
) -> Iterator[int | None]:
    """Those with which the values next to one of a gap's marks may still be in the best plan."""
    for rk_type in {rk_type for rk_type, _ in through}:
        left, right = (through.get((rk_type, Decimal(mark))) for mark in gap)
        if left is not None and right is not None:
            width = gap[1] - gap[0]
            if width > 1 and min(left, right) * (width - 1) + max(left, right) <= limit * width:
                yield rk_type
