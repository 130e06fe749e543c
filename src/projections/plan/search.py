"""The search for the cheapest lawful requests: first on the marks, and then between them."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ...domain.calendar import DAY, Month
from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.rk import ChangeRk
from ...domain.timeline import Timeline
from . import paths, values
from .graph import Layer, Offered, layer_of
from .memory import books_from
from .paths import CENT, NEVER, Scores
from .pricing import KnownCosts, Pricing
from .stages import Stage, eventful_days, stages_of
from .steps import Course, Node, Steps, looks_back
from .without_terms import without_terms

Choice = tuple[int | None, Decimal]
"""A type and a value of RK."""
Way = list[tuple[Node, bool]]
"""Each stage's start, and whether it is asked for."""


class Found(NamedTuple):
    requests: list[ChangeRk]
    amount: Decimal


class UnavoidableOverrun(Exception):
    """No lawful plan gets past this month without an overrun."""

    def __init__(self, month: Month) -> None:
        super().__init__(month)
        self.month = month


def cheapest_requests(
    point: DeliveryPoint, months: list[Month], on: date, *, overruns: bool, known: KnownCosts
) -> Found:
    """The point has the expected peaks as its readings. `on` is the first day to ask."""
    pricing, stages = Pricing(point, known), stages_of(point, months, on)
    settled = months[: months.index(stages[0].months[0])] if stages else months
    cents, overrun, _ = pricing.cost(point.timeline, settled)
    if overrun and not overruns:
        raise UnavoidableOverrun(overrun)
    requests = []
    if stages:
        search, way = _Search(point, pricing, stages, overruns=overruns), None
        if freed := without_terms(point, stages[0].day):
            easier = _Search(freed, pricing, stages_of(freed, months, on), overruns=overruns)
            way = search.way_as_good_as(easier.best_way(), easier)
        way = way or search.best_way()
        cents += search.cents_of(way)
        asked = zip(stages, way, strict=True)
        requests = [_command(point.name, stage, start) for stage, (start, ask) in asked if ask]
    return Found(requests, Decimal(cents).scaleb(-2))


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
        self._overruns = overruns

    def cents_of(self, way: Way) -> int:
        return sum(each.cost(start).cents for each, (start, _) in zip(self.steps, way, strict=True))

    def way_as_good_as(self, model: Way, easier: "_Search") -> Way | None:
        """One that asks for the same values on the same days, in whichever types are lawful."""
        layers, eves = [], [self._first]
        for steps, ((_, value), is_asked) in zip(self.steps, model, strict=True):
            types = steps.stage.state.book.rk.terms.types if is_asked else ()
            offered: Offered = {rk_type: [value] for rk_type in types}
            layers.append(layer_of(steps, eves, offered, admits=None, overruns=self._overruns))
            if not (eves := layers[-1].next_eves()):
                return None
        way = paths.cheapest(layers, paths.still_to_pay(layers), self._first)
        return way if self.cents_of(way) == easier.cents_of(model) else None

    def best_way(self) -> Way:
        dips = None
        if self.steps[0].stage.state.mrk.phases:
            marks, dips = values.marks_on_nn(self.steps, self._course)
        else:
            marks = values.marks_above_nn(self.steps, self._course)
        layers = self._layers([Decimal(mark) for mark in marks])
        ahead = paths.still_to_pay(layers)
        way = paths.cheapest(layers, ahead, self._first)
        dips = dips or values.dips_above_nn(layers, marks)
        if not dips.above:
            return way
        gaps = [(low, high) for low, high in pairwise(marks) if low in dips.above]
        limit, near, between = self.cents_of(way) + dips.cents, [], set()
        for behind, scores in zip(paths.paid_so_far(layers, self._first), ahead, strict=True):
            through = _least_through(behind, scores)
            own = set(_between_marks(through, gaps, limit))
            near.append(own | {choice for choice, cents in through.items() if cents <= limit})
            between |= {value for _, value in own}
        if not between:
            return way
        layers = self._layers(sorted({*between, *map(Decimal, marks)}), near)
        return paths.cheapest(layers, paths.still_to_pay(layers), self._first)

    def _layers(self, tried: list[Decimal], near: list[set[Choice]] | None = None) -> list[Layer]:
        """With `near`, each stage keeps to those choices."""
        layers, eves = [], [self._first]
        for n, steps in enumerate(self.steps):
            within = steps.allows(tried)
            offered: Offered = {
                rk_type: [value for value in within if not near or (rk_type, value) in near[n]]
                for rk_type in steps.stage.state.book.rk.terms.types
            }
            admits = _one_of(near[n]) if near else None
            layer = layer_of(steps, eves, offered, admits=admits, overruns=self._overruns)
            if not layer.runs:
                raise UnavoidableOverrun(max(c.overrun for c in layer.costs.values() if c.overrun))
            layers.append(layer)
            eves = layer.next_eves()
        return layers


def _one_of(choices: set[Choice]) -> Callable[[Node], bool]:
    return lambda start: (start[0].rk_type, start[1]) in choices


def _least_through(behind: Scores, ahead: Scores) -> dict[Choice, int]:
    """For each choice in one stage, the cents of the cheapest plan on marks that has it."""
    found: dict[Choice, int] = {}
    for start, score in ahead.items():
        choice, score = (start[0].rk_type, start[1]), score + behind[start]
        if score < found.get(choice, NEVER):
            found[choice] = score
    return {choice: score // CENT for choice, score in found.items()}


def _between_marks(
    through: dict[Choice, int], gaps: list[tuple[int, int]], limit: int
) -> Iterator[Choice]:
    """The choices of one stage with which a plan may still cost no more than the best so far.

    A plan with a value between two marks costs, but for the dips, a weighted mean of plans that
    have the one mark or the other in its place. The nearer mark has the greater weight.
    """
    for rk_type in {rk_type for rk_type, _ in through}:
        for low, high in gaps:
            left, right = (through.get((rk_type, Decimal(mark))) for mark in (low, high))
            if left is None or right is None or min(left, right) > limit:
                continue
            for n in range(low + 1, high):
                if left * (high - n) + right * (n - low) <= limit * (high - low):
                    yield rk_type, Decimal(n)
