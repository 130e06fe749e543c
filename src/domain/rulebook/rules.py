"""The sections of a rulebook that say what may change, and when."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..calendar import Month, working_day_from, working_day_until
from ..fields import Name, Percent, RkType, Voltage
from .figures import Cited, Days, Factor, Months, PerAmpere, PerKw, PerKwh, PerMonth, Section

TypeChange = Literal["12-3", "12-1", "3-1", "1-3", "3-12", "1-12"]


class Deadline(Cited):
    day: Annotated[int, Field(ge=1, le=28)] | Literal["last", "last-working"]
    """The day of the month before the change."""
    month_after: bool = False
    """The day lies in the month that the change begins."""
    next_working_day: bool = False
    """A day of rest moves it to the next working day."""

    def for_change_on(self, effective: date) -> date:
        month = Month.of(effective).plus(0 if self.month_after else -1)
        if self.day == "last-working":
            return working_day_until(month.last_day)
        day = month.last_day if self.day == "last" else month.start.replace(day=self.day)
        return working_day_from(day) if self.next_working_day else day


class Bounds(Cited):
    minimum_percent: Percent
    """The least RK, as a share of MRK."""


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


class Wait(Cited):
    months: Months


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


class BelowRk(Cited):
    refused_on: tuple[Voltage, ...] = ()
    """Levels on which an MRK below RK is refused. Elsewhere it cuts RK."""


class FreeReturn(Wait):
    on_nn: tuple[Literal["rk", "mrk"], ...] = ()
    above_nn: tuple[Literal["rk", "mrk"], ...] = ()
    connected_after: date | None = None


class UnusedMrk(Wait):
    percent: Percent
    notice_days: Days
    free_return_months: Months


class NoBreaker(Cited):
    least_amperes: Factor
    """A point with no breaker counts as three-phase, with at least this rating."""


class MrkRules(Section):
    below_rk: BelowRk
    inspection_report: Cited | None = None
    """Without a quarter-hour meter, a lower breaker needs an inspection report."""
    nn_decrease: Wait | None = None
    """A lower MRK on NN waits after the last change of MRK, whatever the meter."""
    free_return: FreeReturn | None = None
    unused: UnusedMrk | None = None
    no_breaker: NoBreaker | None = None


class RateChanges(Cited):
    limit: Literal["wait", "calendar-year", "end-of-term"]
    months: Annotated[int, Field(ge=1, le=120)] = 12
    notice_days: Days | None = None
    """Days before the change. Without it, RK's deadline holds."""
    unless_agreed: bool = False
    freed_by_breaker: bool = False
    household_changed_use: Deadline | None = None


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


class Failure(Cited):
    """How a year that fails its test is priced again."""

    since: date = date.min
    """For years that end on this day or later."""
    floor_percent: Percent
    months: Literal["off-season", "all"] = "off-season"


class SeasonRules(Cited):
    levels: tuple[Voltage, ...] = ("VN", "NN")
    min_months: Months
    max_months: Months
    minimum_percent: Percent
    """The least RK outside the season."""
    energy_percent: Percent
    failure: Annotated[tuple[Failure, ...], Field(min_length=1)]

    def failure_in(self, year: int) -> Failure:
        begun = [rule for rule in self.failure if rule.since.year <= year]
        return max(begun or self.failure[:1], key=lambda rule: rule.since)


class AdaptPrices(Cited):
    monthly_fee: PerMonth | None = None
    per_ampere: PerAmpere | None = None
    per_kw: PerKw | None = None
    energy: PerKwh

    @model_validator(mode="after")
    def _has_capacity_price(self) -> Self:
        if (self.per_ampere is None) == (self.per_kw is None):
            raise ValueError("give per_ampere (on NN) or per_kw (on VN)")
        return self


class AdaptRules(Cited):
    rate: Name
    """What statements on NN call it."""
    base_rate: Name
    """The rate that a failed year is priced at."""
    levels: tuple[Voltage, ...] = ("VN", "NN")
    once_a_year: Cited
    deadline: Deadline
    renewal: Deadline
    max_months: Months
    energy_percent: Percent
    failure_floor_percent: Percent
    lapse_percent: Percent
    """On VN, the least monthly RK that follows Adapt."""
    prices: dict[Voltage, AdaptPrices] = {}


class Relief(Cited):
    """A ground on which a month's overrun or reactive charges are lifted."""

    self_producers_only: bool = False
    traction_only: bool = False
    notice_days: Days | None = None
    claim_by_working_day: Annotated[int, Field(ge=1, le=15)] | None = None
    """Of the month after."""
    claim_by_day: Annotated[int, Field(ge=1, le=28)] | None = None
    """Of the month after."""
    max_days_a_year: Days | None = None
    max_hours_a_month: Factor | None = None
    waives: tuple[
        Literal[
            "rk-overrun", "mrk-overrun", "power-factor", "reactive-supply", "producer-capacity"
        ],
        ...,
    ]
    excess_at_monthly_price: bool = False
    """The excess over RK is billed as capacity, at the price of monthly RK."""
