"""The cheapest ways through the layers of a graph.

A way's score is one whole number that orders by cents, then by requests, and last by how low its
RKs are: of two that cost the same, the one with more room is the safer.
"""

from itertools import accumulate

from .graph import Layer
from .steps import END, Node

_ROOM = 10**12  # above any RK
REQUEST = _ROOM * 1000
CENT = REQUEST * 1000
NEVER = CENT * 10**30
Scores = dict[Node, int]


def _score(layer: Layer, start: Node) -> int:
    return layer.costs[start].cents * CENT + _ROOM - int(start[1])


def still_to_pay(layers: list[Layer]) -> list[Scores]:
    """For each layer, the least score from each of its starts to the end, its own included."""
    found: list[Scores] = []
    eves = {END: 0}
    for layer in reversed(layers):
        starts = {start: _score(layer, start) + eves[eve] for start, eve in layer.runs.items()}
        eves = {eve: starts.get(start, NEVER) for eve, start in layer.waits.items()}
        for eve, start in layer.asks:
            eves[eve] = min(eves[eve], starts.get(start, NEVER) + REQUEST)
        for sources, targets in layer.fans:
            least = list(accumulate((starts.get(t or END, NEVER) for t in targets), min))
            for eve, reach in sources:
                if (score := least[reach - 1] + REQUEST) < eves[eve]:
                    eves[eve] = score
        found.append(starts)
    return found[::-1]


def paid_at_the_starts(layer: Layer, eves: Scores) -> Scores:
    """The least score from the beginning to each start, given that to each eve."""
    ways = [(start, eves[eve]) for eve, start in layer.waits.items()]
    ways += [(start, eves[eve] + REQUEST) for eve, start in layer.asks]
    for sources, targets in layer.fans:
        by_reach = [NEVER] * len(targets)
        for eve, reach in sources:
            if (score := eves[eve] + REQUEST) < by_reach[reach - 1]:
                by_reach[reach - 1] = score
        least = accumulate(reversed(by_reach), min)
        ways += [(t, score) for t, score in zip(reversed(targets), least, strict=True) if t]
    starts: Scores = {}
    for start, score in ways:
        if score < starts.get(start, NEVER):
            starts[start] = score
    return starts


def paid_at_the_next_eves(layer: Layer) -> Scores:
    eves: Scores = {}
    for start, eve in layer.runs.items():
        if (score := layer.paid[start] + _score(layer, start)) < eves.get(eve, NEVER):
            eves[eve] = score
    return eves


def cheapest(layers: list[Layer], ahead: list[Scores], first: Node) -> list[tuple[Node, bool]]:
    """The start of each layer on the best way, and whether it is asked for."""
    eve, way = first, []
    for layer, scores in zip(layers, ahead, strict=True):
        options = [(layer.waits[eve], False)]
        options += [(start, True) for source, start in layer.asks if source == eve]
        for sources, targets in layer.fans:
            reach = next((reach for source, reach in sources if source == eve), 0)
            options += [(start, True) for start in targets[:reach] if start]
        way.append(min(options, key=lambda o: scores.get(o[0], NEVER) + o[1] * REQUEST))
        eve = layer.runs[way[-1][0]]
    return way
