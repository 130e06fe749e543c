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
from .floors import Choice, Floors, floors_of
from .graph import Layer, Offered, layer_of
from .memory import books_from
from .paths import CENT, NEVER, Scores
from .pricing import KnownCosts, Pricing
from .stages import Stage, eventful_days, stages_of
from .steps import END, Course, Node, Steps, looks_back
from .without_terms import without_terms

Way = list[tuple[Node, bool]]
"""Each stage's start, and whether it is asked for."""
_Offers = Callable[[int, int], Offered]
"""For a stage's number and the least cents paid before it, what may be asked for."""
_Admits = Callable[[int, Node, int], bool]
"""For a stage's number, a start and the least cents paid before that, whether to go on."""
_ABOVE_THE_FLOORS = (32, 16, 11, 8, 6, 4)  # by a 32nd, then by a 16th, and so on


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

        def offered(n: int, paid: int) -> Offered:
            (_, value), is_asked = model[n]
            return {rk_type: [value] for rk_type in self.steps[n].types if is_asked}

        layers = self._layers(offered, lambda *_: True)
        way = self._cheapest(layers)
        return way if way and self.cents_of(way) == easier.cents_of(model) else None

    def best_way(self) -> Way:
        dips = None
        if self.steps[0].stage.state.mrk.phases:
            marks, dips = values.marks_on_nn(self.steps, self._course)
        else:
            marks = values.marks_above_nn(self.steps, self._course)
        tried, layers = [Decimal(mark) for mark in marks], None
        if not self._course.by_value:
            floors = floors_of(self.steps, self._course, tried, overruns=self._overruns)
            dips = dips or values.dips_of_rounding(floors.costs, marks)
            widest = max(
                (high - low for low, high in pairwise(marks) if low in dips.above), default=0
            )
            layers = self._near_the_floors(tried, floors, margin=dips.cents * widest)
        layers = layers or self._layers(self._all_of(tried), lambda *_: True)
        if not layers[-1].runs:
            raise UnavoidableOverrun(max(c.overrun for c in layers[-1].costs.values() if c.overrun))
        dips = dips or values.dips_of_rounding([layer.costs for layer in layers], marks)
        ahead = paths.still_to_pay(layers)
        way = paths.cheapest(layers, ahead, self._first)
        if not dips.above:
            return way
        gaps = [(low, high) for low, high in pairwise(marks) if low in dips.above]
        limit, near, between = self.cents_of(way) + dips.cents, [], set()
        for layer, scores in zip(layers, ahead, strict=True):
            through = _least_through(layer.paid, scores)
            own = set(_between_marks(through, gaps, limit))
            near.append(own | {choice for choice, cents in through.items() if cents <= limit})
            between |= {value for _, value in own}
        return self._best_among(sorted({*between, *tried}), near) or way if between else way

    def _near_the_floors(
        self, tried: list[Decimal], floors: Floors, *, margin: int
    ) -> list[Layer] | None:
        """All the ways within `margin` cents of the best, if that is not far above the floors."""
        least = floors.least_from[0]
        for share in _ABOVE_THE_FLOORS:
            most = least + least // share + margin
            layers = self._below(tried, floors, most)
            if best := paths.paid_at_the_next_eves(layers[-1]):
                needed = best[END] // CENT + margin
                return layers if needed <= most else self._below(tried, floors, needed)
        return None

    def _below(self, tried: list[Decimal], floors: Floors, most: int) -> list[Layer]:
        """All the ways that cost at most so many cents, and some that come to nothing."""
        within = self._all_of(tried)

        def offered(n: int, paid: int) -> Offered:
            costs, left = floors.costs[n], most - paid - floors.least_from[n + 1]
            return {
                rk_type: [value for value in some if costs[rk_type, value].cents <= left]
                for rk_type, some in within(n, paid).items()
            }

        def admits(n: int, start: Node, paid: int) -> bool:
            return paid + self.steps[n].cost(start).cents + floors.least_from[n + 1] <= most

        return self._layers(offered, admits)

    def _best_among(self, tried: list[Decimal], near: list[set[Choice]]) -> Way | None:
        """Each stage keeps to its own choices."""
        within = self._all_of(tried)

        def offered(n: int, paid: int) -> Offered:
            return {
                rk_type: [value for value in some if (rk_type, value) in near[n]]
                for rk_type, some in within(n, paid).items()
            }

        def admits(n: int, start: Node, _: int) -> bool:
            return (start[0].rk_type, start[1]) in near[n]

        return self._cheapest(self._layers(offered, admits))

    def _all_of(self, tried: list[Decimal]) -> _Offers:
        return lambda n, _: dict.fromkeys(self.steps[n].types, self.steps[n].allows(tried))

    def _layers(self, offered: _Offers, admits: _Admits) -> list[Layer]:
        """They end early, with one that has no runs, if no way gets through."""
        layers, eves = [], {self._first: 0}
        for n, steps in enumerate(self.steps):
            layer = layer_of(steps, eves, offered(n, min(eves.values()) // CENT))
            layer.paid = paths.paid_at_the_starts(layer, eves)
            for start, score in layer.paid.items():
                if admits(n, start, score // CENT):
                    layer.use(steps, start, overruns=self._overruns)
            layers.append(layer)
            if not (eves := paths.paid_at_the_next_eves(layer)):
                break
        return layers

    def _cheapest(self, layers: list[Layer]) -> Way | None:
        if not layers[-1].runs:
            return None
        return paths.cheapest(layers, paths.still_to_pay(layers), self._first)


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
