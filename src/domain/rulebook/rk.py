"""What a decision says of agreeing and changing RK."""

from typing import Literal

from ..values.fields import RkType
from .figures import Cited, Deadline, Months, Percent, Section, Wait

TypeChange = Literal["12-3", "12-1", "3-1", "1-3", "3-12", "1-12"]


class Bounds(Cited):
    minimum_percent: Percent
    """The least RK, as a share of MRK."""
    minimum_percent_on_nn: Percent | None = None
    """If it is another on NN."""


class TermRules(Cited):
    types: tuple[RkType, ...] = (12, 3, 1)
    binding: bool = True
    """RK falls only at the end of a term, or with a change of type."""
    raise_in_first_month: bool = False


class TypeChanges(Cited):
    waits: dict[TypeChange, Months | Literal["end-of-term"]]
    """Whole months that the old type must have run."""
    to_twelve_a_year: int = 1
    to_twelve_a_year_seasonal: int = 1


class DecreaseWait(Wait):
    after: Literal["change", "decrease"] = "change"


class Imposed(Cited):
    percent: Percent


class RkRules(Section):
    bounds: Bounds
    deadline: Deadline
    terms: TermRules
    on_nn: Cited
    """On NN, only a point with a quarter-hour meter may agree an RK below its breaker."""
    type_changes: TypeChanges | None = None
    nn_decrease: DecreaseWait | None = None
    deadline_with_switch: Deadline | None = None
    frozen_by_switch: Cited | None = None
    """RK, MRK and rate cannot change on the day of a supplier switch."""
    changed_use: Wait | None = None
    """A new customer with a new kind of use may change RK after this, free of other waits."""
    unanswered_call: Imposed | None = None
    whole_percentages: Cited | None = None
    """A percentage of a capacity is rounded to a whole number."""


class RkInterpretations(Section):
    lift_to_minimum: bool = True
    """An RK under the day's minimum is lifted to it."""
    lifted_rk_stays: bool = True
    """If not, it falls back to what was agreed when the minimum falls again."""
    capacity_split_by_days: bool = True
    """If not, a month in which RK changes pays for the RK of its last day throughout."""
    last_month_prorated: bool = True
    """If not, a contract that ends within a month pays its monthly charges to the month's end."""
    lower_breaker_always_waits: bool = True
    """A breaker that lowers RK waits as a lower RK does, even with a quarter-hour meter."""
