"""Which whole values of RK have to be tried.

The marks are whole values such that, between two neighbours, the rules treat all values alike, and
no stage's cost lies more than a few cents below the straight line from one to the other. Then the
best plan on marks is the best of all but for those cents, which `search` goes on to look for.

The marks lie at and beside every MRK, minimum and accepted RK, and wherever a cost bends. Take any
lawful plan with values between two neighbouring marks, and any threshold between those. Move the
values below it down to the lower mark, and the others up to the higher. The order of all values is
kept, except that some become equal. So the moved plan is lawful too, since keeping a value is
allowed wherever a rise or a fall is, and starts no wait; and it has no more requests. Where costs
are straight, the first plan costs the mean of the moved ones over all thresholds, so one of them is
no dearer.

There is one gap. An accepted change may already break a wait, under a stricter rulebook that was
adopted after it. A request may leave such a breach as it is, but may not bring it back once another
has cured it. There a moved plan need not be lawful.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from math import ceil, floor
from typing import Any, NamedTuple

from ...domain.lifecycle.relief import ReliefGranted
from ...domain.lifecycle.trial import Trial
from ...domain.rulebook.overruns import Overrun
from ...domain.timeline.fold import Timeline
from ...domain.timeline.state import Priced
from ...domain.values.calendar import DAY
from ...domain.values.quantities import ZERO
from ..billing.charges.generation import compared_rk, own_rk
from ..billing.charges.overrun_prices import rule_for
from ..billing.charges.sheet import Sheet
from .pricing import MonthCost
from .stages import least_rk
from .steps import Course, Steps

_ANY_TYPE = 12  # on NN all have the same price
_CENT = Decimal("0.01")
_HALF = Decimal("0.5")  # a peak may be rounded to whole amperes
_TOLERATED_CENTS = 3  # on NN; more would give fewer marks, and more to look for between them


class Dips(NamedTuple):
    """How far costs may lie below the straight lines between marks."""

    cents: int
    """Over a whole plan."""
    above: set[int]
    """The marks after which they do at all."""

    def gaps_in(self, marks: list[int]) -> list[tuple[int, int]]:
        return [(low, high) for low, high in pairwise(marks) if low in self.above]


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


def dips_of_rounding(
    stages: Sequence[Mapping[tuple[Any, Decimal], MonthCost]], marks: list[int]
) -> Dips:
    """Rounding moves a line by up to half a cent at a value, and as much at the marks beside it."""
    rough = {value for costs in stages for (_, value), cost in costs.items() if cost.rough}
    return Dips(
        cents=sum(max(cost.rough for cost in costs.values()) for costs in stages),
        above={low for low, high in pairwise(marks) if low in rough or high in rough},
    )


# On NN prices have many shapes, so every ampere is priced up to where they are known to be straight


def marks_on_nn(steps: list[Steps], course: Course) -> tuple[list[int], Dips]:
    span = span_of(steps, course)
    if course.by_value:
        return list(span), Dips(0, set())
    nowhere = _Straight(first=span.stop, bends=set(), roundings=1)
    straight = _straight_part(steps, course) or nowhere
    marks = {mark for mark in (*_around(course.fixed), straight.first) if mark in span}
    lower, dips = _by_pricing(steps, {mark for mark in marks if mark <= straight.first})
    upper = sorted(
        mark for mark in marks | straight.bends if mark in span and mark >= straight.first
    )
    if not upper:
        return lower, dips
    costs = [
        {
            (_ANY_TYPE, amperes): each.cost_of(_ANY_TYPE, amperes)
            for amperes in each.up_to_mrk(upper)
        }
        for each in steps
    ]
    more = dips_of_rounding([each for each in costs if each], upper)
    cents = dips.cents + more.cents * straight.roundings
    return sorted({*lower, *upper}), Dips(cents, dips.above | more.above)


class _Straight(NamedTuple):
    """From the ampere `first` on, costs are straight between their `bends`, as above NN."""

    first: int
    bends: set[int]
    roundings: int
    """How often a line is rounded, each time by no more than half a cent."""


def _straight_part(steps: list[Steps], course: Course) -> _Straight | None:
    """Above a rate's last band, where RK is billed plainly by the ampere or the kW."""
    timeline, first, bends, roundings = course.point.timeline, 0, set[int](), 1
    for month in (month for each in steps for month in each.stage.months):
        for sheet in course.pricing.sheets(timeline, month):
            for _, _, state in sheet.pieces:
                rate, rule = state.rate, rule_for(state)
                if (
                    not rate
                    or rate.household
                    or timeline.changes_of(ReliefGranted)
                    or not _is_plain(sheet, state)
                ):
                    return None
                if rule and rule.excess_decimals is not None:
                    if _has_high_steps(rule, rule.excess_decimals):
                        return None
                    roundings = 2
                if table := rate.band_table():
                    tops = table.bands[-1].up_to, table.single_phase_up_to
                    first = max(first, floor(max(tops)) + 1)
                peaks = (each.max_kw for each in sheet.usage.overlapping if each.max_kw)
                bends |= _around(state.mrk.from_kw(kw) + n for kw in peaks for n in (-_HALF, _HALF))
                if compared := compared_rk(sheet, state):
                    bends |= _around([state.mrk.from_kw(compared.rk)])
    return _Straight(first, bends, roundings)


def _has_high_steps(rule: Overrun, decimals: int) -> bool:
    """An excess that is rounded to whole kW moves by several amperes, and may cost over a cent."""
    prices = (price.eur for price in (rule.rk_price, rule.mrk_price) if price)
    return not decimals or max(prices, default=ZERO) / 10**decimals > _CENT


def _is_plain(sheet: Sheet, state: Priced) -> bool:
    has_room = sheet.book.interpretations.producer_rk_gives_room and own_rk(sheet, state)
    return not (state.special_regime or state.site.traction_group or has_room)


def _by_pricing(steps: list[Steps], marks: set[int]) -> tuple[list[int], Dips]:
    """With as many more marks between these as the price of every ampere shows to be needed."""
    amperes = range(min(marks, default=0), max(marks, default=-1) + 1)
    rows: list[dict[int, int]] = []
    for each in steps:
        costs = {int(value): each.cost_of(_ANY_TYPE, value) for value in each.up_to_mrk(amperes)}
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
