"""What a decision says of trial operation."""

from decimal import Decimal
from typing import Literal

from ..values.fields import Voltage
from .figures import Cited, Days, Deadline, Factor, Months, Section


class TrialRules(Cited):
    levels: tuple[Voltage, ...]
    deadline: Deadline
    next_rk: Deadline
    """When the RK for the month after the trial is due."""
    new_point_days: Days | None = None
    max_months: Months | None = None
    longer_if_agreed: bool = False
    extension_months: Months | None = None
    """The longest single extension. Without it, `max_months` limits the whole trial."""
    once_a_year: bool = False
    peak_factor: Factor = Decimal(1)
    ratchet: bool = False
    """Billable RK never falls below that of the month before."""
    compensation_keeps_rk: bool = False
    waives_reactive_for: tuple[Literal["capacity", "compensation", "both"], ...] = ()


class TrialInterpretations(Section):
    trial_within_bounds: bool = True
    trial_ratchet_from_month_before: bool = True
    trial_ratchet_through_change_of_customer: bool = True
