"""Which whole values of RK have to be tried.

The marks are whole values such that, between two neighbours, the rules treat all values alike, and
no stage's cost lies more than a few cents below the straight line from one to the other. Then the
best plan on marks is the best of all but for those cents, which `search` goes on to look for.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from math import ceil, floor
from typing import Any, NamedTuple

from ...domain.calendar import DAY
from ...domain.lifecycle.trial import Trial
from ...domain.quantities import ZERO
from ...domain.state import Priced
from ...domain.timeline import Timeline
from ..charges.generation import compared_rk, own_rk
from ..charges.overrun_prices import rule_for
from ..charges.sheet import Sheet
from .pricing import Cost
from .stages import least_rk
from .steps import Course, Steps

_TOLERATED_CENTS = 3  # on NN; more would give fewer marks, and more to look for between them


class Dips(NamedTuple):
    """How far costs may lie below the straight lines between marks."""

    cents: int
    """Over a whole plan."""
    above: set[int]
    """The marks after which they do at all."""


def fixed_values(timeline: Timeline, since: date) -> list[Decimal]:
    """Every MRK, every minimum and every RK as things stand, from the day before `since` on."""
    found: set[Decimal | None] = set()
    for start, _, state in timeline.pieces(since - DAY, date.max):
        found |= {state.mrk.value, least_rk(timeline, start)}
        if state.terms:
            found |= {state.terms.rk.value, state.terms.rk.before_lift}
    return sorted(value for value in found if value is not None)


def _around(values: Iterable[Decimal]) -> set[int]:
    """For a value at which something jumps: itself if it is whole, and both its neighbours."""
    return {n for value in values for n in range(ceil(value) - 1, floor(value) + 2)}


def span_of(steps: list[Steps], course: Course) -> range:
    least = min(least_rk(course.point.timeline, each.stage.day) or ZERO for each in steps)
    return range(ceil(least), floor(max(each.stage.state.mrk.value for each in steps)) + 1)


# Above NN the costs are known to be straight between a few values, but for their rounding


def marks_above_nn(steps: list[Steps], course: Course) -> list[int]:
    marks = _around(course.fixed)
    for month in (month for each in steps for month in each.stage.months):
        for sheet in course.pricing.sheets(course.point.timeline, month):
            for piece in sheet.pieces:
                marks.update(_bends(sheet, piece.state))
    span = span_of(steps, course)
    return sorted(mark for mark in marks if mark in span)


def _bends(sheet: Sheet, state: Priced) -> Iterator[int]:
    """The whole values beside which a month's capacity or overrun charge bends or jumps."""
    read = sheet.usage.overlapping
    peaks = [kw for each in read for kw in (each.max_kw, each.max_kw_blocked) if kw is not None]
    if isinstance(trial := state.special_regime, Trial):
        peaks += [kw * trial.rules(state.book).peak_factor for kw in peaks]
    if compared := compared_rk(sheet, state):
        yield from _around([compared.rk])
    rule, own = rule_for(state), own_rk(sheet, state)
    jumps = rule and (rule.scheme == "lump-sum" or rule.peak_decimals is not None)
    if own and sheet.book.interpretations.producer_rk_gives_room:
        # The limit is RK and the room together, up to MRK, and may be rounded as a peak is.
        limits = (*peaks, *(piece.state.mrk.value for piece in sheet.pieces))
        yield from _around(kw - own.rk + step for kw in limits for step in (-1, 0, 1))
    for kw in peaks:
        yield from range(floor(kw) - bool(jumps), ceil(kw) + 1)


def dips_above_nn(stages: Sequence[Mapping[tuple[Any, Decimal], Cost]], marks: list[int]) -> Dips:
    """Rounding moves a line by up to half a cent at a value, and as much at the marks beside it."""
    rough = {value for costs in stages for (_, value), cost in costs.items() if cost.rough}
    return Dips(
        cents=sum(max(cost.rough for cost in costs.values()) for costs in stages),
        above={low for low, high in pairwise(marks) if low in rough or high in rough},
    )


# On NN there are few amperes and many shapes of price, so every ampere is priced


def marks_on_nn(steps: list[Steps], course: Course) -> tuple[list[int], Dips]:
    span = span_of(steps, course)
    if course.by_value:
        return list(span), Dips(0, set())
    marks = {mark for mark in _around(course.fixed) if mark in span}
    rows: list[dict[int, int]] = []
    for each in steps:
        ceiling = each.stage.state.mrk.value
        costs = {n: each.cost_of(12, Decimal(n)) for n in span if n <= ceiling}
        rows.append({n: cost.cents for n, cost in costs.items()})
        for pair in pairwise(costs):
            if bool(costs[pair[0]].overrun) != bool(costs[pair[1]].overrun):
                marks.update(pair)
    deepest, above = [0] * len(rows), set()
    open_ = list(pairwise(sorted(marks)))
    while open_:
        low, high = open_.pop()
        dips = [_deepest(row, low, high) for row in rows]
        cents, at = max(dips)
        if cents > _TOLERATED_CENTS:
            marks.add(at)
            open_ += [(low, at), (at, high)]
        elif cents:
            above.add(low)
            deepest = [max(so_far, dip) for so_far, (dip, _) in zip(deepest, dips, strict=True)]
    return sorted(marks), Dips(sum(deepest), above)


def _deepest(cents: dict[int, int], low: int, high: int) -> tuple[int, int]:
    """How far below the line between two marks a cost lies, in cents rounded up, and where."""
    if high not in cents:
        return 0, low
    width, first, rise = high - low, cents[low], cents[high] - cents[low]
    dip, at = max(((first - cents[n]) * width + rise * (n - low), n) for n in range(low, high))
    return -(-dip // width), at
