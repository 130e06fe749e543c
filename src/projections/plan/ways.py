"""Building the graph of one search, a stage at a time, with all its ways or only some."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from . import paths
from .floors import Choice, Floors
from .graph import Layer, Offered, layer_of
from .paths import CENT
from .steps import END, Node, Steps

Way = list[tuple[Node, bool]]
"""Each stage's start, and whether it is asked for."""
_Offers = Callable[[int, int], Offered]
"""For a stage's number and the least cents paid before it, what may be asked for."""
_Admits = Callable[[int, Node, int], bool]
"""For a stage's number, a start and the least cents paid before that, whether to go on."""
_ABOVE_THE_FLOORS = (32, 16, 11, 8, 6, 4)  # by a 32nd, then by a 16th, and so on


class Ways:
    """Each method's layers end early, with one that has no runs, if no way gets through."""

    def __init__(self, steps: list[Steps], first: Node, *, overruns: bool) -> None:
        self._steps, self._first, self._overruns = steps, first, overruns

    def cheapest(self, layers: list[Layer]) -> Way | None:
        if not layers[-1].runs:
            return None
        return paths.cheapest(layers, paths.still_to_pay(layers), self._first)

    def all_with(self, tried: list[Decimal]) -> list[Layer]:
        return self._layers(lambda n, _: self._offered(n, tried), lambda *_: True)

    def like(self, model: Way) -> list[Layer]:
        """Those that ask for the same values on the same days, in any type."""

        def offered(n: int, paid: int) -> Offered:
            (_, value), is_asked = model[n]
            return {rk_type: [value] for rk_type in self._steps[n].types if is_asked}

        return self._layers(offered, lambda *_: True)

    def among(self, tried: list[Decimal], choices: list[set[Choice]]) -> list[Layer]:
        """Those that keep, in each stage, to that stage's choices."""

        def offered(n: int, paid: int) -> Offered:
            return {
                rk_type: [value for value in values if (rk_type, value) in choices[n]]
                for rk_type, values in self._offered(n, tried).items()
            }

        def admits(n: int, start: Node, paid: int) -> bool:
            return (start[0].rk_type, start[1]) in choices[n]

        return self._layers(offered, admits)

    def with_one_request(self, tried: list[Decimal]) -> dict[Choice, Way]:
        """Return for each RK the way that asks for it as soon as it may, and for nothing else."""
        found: dict[Choice, Way] = {}
        waited: Way = []
        eve = self._first
        for n, steps in enumerate(self._steps):
            offered = {
                rk_type: [value for value in values if (rk_type, value) not in found]
                for rk_type, values in self._offered(n, tried).items()
            }
            layer = layer_of(steps, [eve], offered)
            for start in paths.paid_at_the_starts(layer, {eve: 0}):
                if start != layer.waits[eve]:
                    rest = self._waiting(n + 1, steps.run(start)[0])
                    found[start[0].rk_type, start[1]] = [*waited, (start, True), *rest]
            waited.append((layer.waits[eve], False))
            eve = steps.run(layer.waits[eve])[0]
        return found

    def with_no_request(self) -> Way:
        return list(self._waiting(0, self._first))

    def _waiting(self, since: int, eve: Node) -> Iterator[tuple[Node, bool]]:
        for steps in self._steps[since:]:
            start = steps.wait(eve)[0]
            yield start, False
            eve = steps.run(start)[0]

    def near_the_best(self, tried: list[Decimal], floors: Floors, margin: int) -> list[Layer]:
        """At least all those that cost no more than `margin` cents above the best."""
        least = floors.least_from[0]
        for most in dict.fromkeys(least + least // nth + margin for nth in _ABOVE_THE_FLOORS):
            layers = self._up_to(most, tried, floors)
            if through := paths.paid_at_the_next_eves(layers[-1]):
                needed = through[END] // CENT + margin
                return layers if needed <= most else self._up_to(needed, tried, floors)
        return self.all_with(tried)

    def _up_to(self, most: int, tried: list[Decimal], floors: Floors) -> list[Layer]:
        """A way is given up as soon as it is sure to cost more than so many cents."""

        def offered(n: int, paid: int) -> Offered:
            costs, left = floors.costs[n], most - paid - floors.least_from[n + 1]
            return {
                rk_type: [value for value in values if costs[rk_type, value].cents <= left]
                for rk_type, values in self._offered(n, tried).items()
            }

        def admits(n: int, start: Node, paid: int) -> bool:
            return paid + self._steps[n].cost(start).cents + floors.least_from[n + 1] <= most

        return self._layers(offered, admits)

    def _offered(self, n: int, tried: list[Decimal]) -> Offered:
        return dict.fromkeys(self._steps[n].types, self._steps[n].allows(tried))

    def _layers(self, offered: _Offers, admits: _Admits) -> list[Layer]:
        layers, eves = [], {self._first: 0}
        for n, steps in enumerate(self._steps):
            layer = layer_of(steps, eves, offered(n, min(eves.values()) // CENT))
            layer.paid = paths.paid_at_the_starts(layer, eves)
            for start, score in layer.paid.items():
                if admits(n, start, score // CENT):
                    layer.use(steps, start, overruns=self._overruns)
            layers.append(layer)
            if not (eves := paths.paid_at_the_next_eves(layer)):
                break
        return layers
