"""The least that each stage can cost under any plan on the marks, whatever the rules allow.

With these floors a search can give up a way as soon as it is sure to end above a given amount.
That amount begins 3 % above the sum of all floors, and is raised until a plan is found. It ends so
far above the best plan that the second pass misses nothing. Beyond 25 %, and where every ampere on
NN is a mark, no way is given up.
"""

from decimal import Decimal
from itertools import accumulate, product
from typing import NamedTuple

from .pricing import MonthCost
from .steps import Course, Steps

Choice = tuple[int | None, Decimal]
"""A type and a value of RK."""


class Floors(NamedTuple):
    costs: list[dict[Choice, MonthCost]]
    """For each stage, of all that it may start with."""
    least_from: list[int]
    """The cents of each stage and all after it, and last a zero."""


def floors_of(
    steps: list[Steps], course: Course, tried: list[Decimal], *, overruns: bool
) -> Floors:
    """Unless the fold goes by value, a stage starts with an RK that is tried, or a fixed one."""
    held = {state.terms.rk.type for state in course.point.timeline.states if state.terms}
    types = {t for each in steps for t in each.stage.state.book.rk.terms.types} | held - {None}
    choices = [*product(types, {*tried, *course.fixed}), *product([None], course.fixed)]
    costs, floors = [], []
    for each in steps:
        mrk = each.stage.state.mrk
        own = {choice: each.cost_of(*choice) for choice in choices if choice[1] <= mrk.value}
        # An RK that was cut to the breaker does not follow it when it rises again.
        cut = [each.cost_of(t, mrk.value, was_cut=True) for t in types if mrk.phases]
        allowed = [cost.cents for cost in (*own.values(), *cut) if overruns or not cost.overrun]
        costs.append(own)
        floors.append(min(allowed, default=0))
    return Floors(costs, list(accumulate(reversed(floors), initial=0))[::-1])
