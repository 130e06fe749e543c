"""All the lawful ways through the stages, for given values of RK."""

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from .pricing import MonthCost
from .steps import Broken, Move, Node, Steps

Offered = dict[int, list[Decimal]]
"""For each type of RK, the values to try, in order."""


class Fan(NamedTuple):
    """Many requests at once: each source can ask for so many of the first `targets`.

    The targets of a fall are in rising order, and those of a rise in falling order.
    """

    sources: list[tuple[Node, int]]
    targets: list[Node | None]


@dataclass
class Layer:
    """One stage. Its eves lead to its starts, and each start to an eve of the next."""

    waits: dict[Node, Node] = field(default_factory=dict)
    asks: list[tuple[Node, Node]] = field(default_factory=list)
    fans: list[Fan] = field(default_factory=list)
    paid: dict[Node, int] = field(default_factory=dict)
    """The least score on the way to each start."""
    costs: dict[Node, MonthCost] = field(default_factory=dict)
    runs: dict[Node, Node] = field(default_factory=dict)
    """Only of the starts that a plan may use."""

    def use(self, steps: Steps, start: Node, *, overruns: bool) -> None:
        cost = self.costs[start] = steps.cost(start)
        if overruns or not cost.overrun:
            self.runs[start] = steps.run(start)[0]


class _Held(NamedTuple):
    """An eve, with the lower and the higher of two values: its own, and what the day would hold."""

    eve: Node
    low: Decimal
    high: Decimal


class _Group(NamedTuple):
    """Eves to which the rules answer alike."""

    key: Hashable
    excused: Broken
    """What is unlawful even if they ask for nothing, and so stands in no request's way."""


def layer_of(steps: Steps, eves: Iterable[Node], offered: Offered) -> Layer:
    """With its ways from the eves to the starts. `Layer.use` adds those from there."""
    layer = Layer()
    groups: dict[_Group, list[_Held]] = {}
    for eve in eves:
        standing, value = layer.waits[eve] = steps.wait(eve)[0]
        held = steps.in_its_unit(eve[1])
        key = eve[0], standing, held < value, held > value, steps.side_of_held(held)
        group = _Group(key, steps.broken_by_waiting(eve))
        groups.setdefault(group, []).append(_Held(eve, min(held, value), max(held, value)))
    for rk_type, values in offered.items():
        _Requests(steps, layer, rk_type, values).add(groups)
    return layer


class _Requests:
    """Those for one type of RK in one stage."""

    def __init__(self, steps: Steps, layer: Layer, rk_type: int, values: list[Decimal]) -> None:
        self._steps, self._layer, self._type, self._values = steps, layer, rk_type, values
        self._side = {value: steps.side_of_asked(value) for value in values}
        self._fans: dict[Hashable, Fan] = {}

    def add(self, groups: dict[_Group, list[_Held]]) -> None:
        values, falling = self._values, self._values[::-1]
        for group, members in groups.items():
            falls, rises = [], []
            for eve, low, high in members:
                below, above = bisect_left(values, low), bisect_right(values, high)
                falls.append((eve, below))
                rises.append((eve, len(values) - above))
                for value in values[below:above]:
                    move = self._answer(group, eve, value, (value == low, value == high))
                    if start := self._start(group, move, value):
                        self._layer.asks.append((eve, start))
            self._fan(group, "fall", falls, values)
            self._fan(group, "rise", rises, falling)
        self._layer.fans += self._fans.values()

    def _fan(
        self, group: _Group, way: str, sources: list[tuple[Node, int]], values: list[Decimal]
    ) -> None:
        """Groups whose requests lead to the same starts share a fan."""
        eve, reach = max(sources, key=lambda source: source[1])
        one_of_each = {self._side[value]: value for value in values[:reach]}
        moves = {side: self._answer(group, eve, value, way) for side, value in one_of_each.items()}
        if not any(moves.values()):
            return
        fan = self._fans.setdefault((way, group.excused, tuple(moves.items())), Fan([], []))
        fan.sources.extend(source for source in sources if source[1])
        for value in values[len(fan.targets) : reach]:
            fan.targets.append(self._start(group, moves[self._side[value]], value))

    def _answer(self, group: _Group, eve: Node, value: Decimal, way: Hashable) -> Move | None:
        key, answers = (group.key, self._type, way, self._side[value]), self._steps.answers
        if key not in answers:
            answers[key] = self._steps.ask(eve, self._type, value)
        return answers[key]

    def _start(self, group: _Group, move: Move | None, value: Decimal) -> Node | None:
        """Each request is entered before the next, so by itself it may undo no accepted change."""
        if not move:
            return None
        start, steps = (move.standing, value), self._steps
        if steps.judges_any and not move.broken | steps.broken_from(start) <= group.excused:
            return None
        return start
