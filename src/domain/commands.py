"""What can be asked of a ledger. The same models serve Python, files and the command line."""

from datetime import date
from typing import Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from .fields import (
    AdaptPurpose,
    Breaker,
    Count,
    Metering,
    Name,
    PointName,
    Remark,
    RkType,
    TrialPurpose,
    Voltage,
    Year,
)
from .inputs import (
    Amount,
    Day,
    MaybeAmount,
    MaybeDay,
    MaybeMonth,
    MaybePositive,
    OneMonth,
    Season,
    optional,
)
from .profile import Profile
from .site import Site

LONGEST_READING_DAYS = 3660


class Command(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", validate_by_name=True)

    command: str
    received: MaybeDay = optional("when the request arrived; today if absent")
    id: Name | None = Field(default=None, description="the sender's reference")
    by: Name | None = Field(default=None, description="who enters it")
    note: Remark | None = None

    def _one_of(self, first: str, second: str, *, needed: bool = True) -> None:
        given = (getattr(self, first) is not None) + (getattr(self, second) is not None)
        if given > 1 or (needed and not given):
            raise ValueError(f"give {first} or {second}" + (", not both" if given else ""))


class PointCommand(Command):
    point: PointName


class DatedCommand(PointCommand):
    effective: Day = Field(description="the first day on which it applies")


class AdoptRulebook(Command):
    """Apply a price decision from now on, or for the days given."""

    command: Literal["adopt-rulebook"] = "adopt-rulebook"
    rulebook: Remark = Field(description="a bundled one by its number, or a path")
    operator: Name | None = None
    from_: MaybeDay = optional("first day; by default its own", alias="from")
    until: MaybeDay = optional("last day; by default its own")


class Connect(Site, DatedCommand):
    """Connect a delivery point."""

    command: Literal["connect"] = "connect"
    voltage: Voltage
    metering: Metering
    mrk_kw: MaybePositive = optional()
    breaker: Breaker | None = Field(default=None, description="on NN: 3x63 or 1x25")
    operator: Name | None = Field(default=None, description="needless while there is one")

    @model_validator(mode="after")
    def _has_mrk(self) -> Self:
        self._one_of("mrk_kw", "breaker", needed=self.metering != "none")
        if self.voltage != "NN" and (self.breaker or self.metering == "none"):
            raise ValueError(f"a point on {self.voltage} has a meter and mrk_kw, not a breaker")
        return self


class UpdatePoint(Site, DatedCommand):
    """Revise what stands at a point: its metering, generation, transformer or use."""

    command: Literal["update-point"] = "update-point"

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not self.stated():
            raise ValueError("give at least one fact about the point")
        return self


class StartContract(DatedCommand):
    """Start a customer's contract."""

    command: Literal["start-contract"] = "start-contract"
    customer: Name
    supplier: Name | None = None
    rate: Name | None = Field(default=None, description="on NN, as the decision names it")
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = None

    @model_validator(mode="after")
    def _one_rk(self) -> Self:
        self._one_of("rk_kw", "rk_a", needed=False)
        return self


class ChangeRk(DatedCommand):
    """Change the value or the type of RK."""

    command: Literal["change-rk"] = "change-rk"
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = Field(default=None, description="unchanged if absent")

    @model_validator(mode="after")
    def _one_rk(self) -> Self:
        self._one_of("rk_kw", "rk_a")
        return self


class ImposeRk(DatedCommand):
    """Set the RK of a customer who left the operator's call unanswered."""

    command: Literal["impose-rk"] = "impose-rk"


class ChangeMrk(DatedCommand):
    """Change MRK or the breaker."""

    command: Literal["change-mrk"] = "change-mrk"
    mrk_kw: MaybePositive = optional()
    breaker: Breaker | None = None
    inspection_report: Name | None = Field(default=None, description="its reference")

    @model_validator(mode="after")
    def _one_mrk(self) -> Self:
        self._one_of("mrk_kw", "breaker")
        return self


class ReduceUnusedMrk(DatedCommand):
    """Reduce an MRK that is not used. `received` is the day of the operator's notice."""

    command: Literal["reduce-unused-mrk"] = "reduce-unused-mrk"


class ChangeRate(DatedCommand):
    """Change the rate of a point on NN."""

    command: Literal["change-rate"] = "change-rate"
    rate: Name
    by_agreement: bool = Field(
        default=False, description="the operator agreed to an earlier change"
    )
    changed_use: bool = Field(default=False, description="a household's use has changed")


class RebillRate(DatedCommand):
    """Put a point on its rightful rate, backwards."""

    command: Literal["rebill-rate"] = "rebill-rate"
    rate: Name
    reason: Remark


class StartTrial(DatedCommand):
    """Approve trial operation."""

    command: Literal["start-trial"] = "start-trial"
    months: Count
    purpose: TrialPurpose = "capacity"
    by_agreement: bool = Field(default=False, description="the operator agreed to a longer trial")


class ExtendTrial(PointCommand):
    """Extend trial operation."""

    command: Literal["extend-trial"] = "extend-trial"
    months: Count
    by_agreement: bool = Field(default=False, description="the operator agreed to a longer trial")


class GrantAdapt(DatedCommand):
    """Grant Adapt until the end of the year."""

    command: Literal["grant-adapt"] = "grant-adapt"
    purpose: AdaptPurpose = "seasonal"


class GrantSeason(PointCommand):
    """Declare a point seasonal for a year."""

    command: Literal["grant-season"] = "grant-season"
    year: Year
    season: Season = Field(description="the months in season, such as 5,6,7,8,9")


class GrantRelief(PointCommand):
    """Lift a month's overrun or reactive charges, on a ground that the rulebook names."""

    command: Literal["grant-relief"] = "grant-relief"
    ground: Name
    from_: Day = Field(
        validation_alias="from",
        serialization_alias="from",
        description="the first day of the event",
    )
    until: Day = Field(description="its last day")
    hours: MaybePositive = optional("how long an outage lasted")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _check_period(self.from_, self.until)
        return self


class SwitchSupplier(DatedCommand):
    """Switch the supplier."""

    command: Literal["switch-supplier"] = "switch-supplier"
    supplier: Name


class ChangeCustomer(DatedCommand):
    """End one customer's contract and start the next one's."""

    command: Literal["change-customer"] = "change-customer"
    customer: Name
    rate: Name | None = Field(default=None, description="on NN; the old customer's if absent")
    changed_use: bool = Field(default=False, description="the kind of use changes too")


class EndContract(DatedCommand):
    """End the contract. `effective` is the first day without it."""

    command: Literal["end-contract"] = "end-contract"


class Reading(PointCommand):
    """Record a meter reading. A later one for the same period replaces it."""

    command: Literal["reading"] = "reading"
    month: MaybeMonth = optional()
    from_: MaybeDay = optional("first day, instead of month", alias="from")
    until: MaybeDay = optional("last day, instead of month")
    kwh: Amount = Field(description="the high band, where there are two")
    kwh_nt: MaybeAmount = optional("the low band")
    max_kw: MaybeAmount = optional("the peak")
    max_kw_blocked: MaybeAmount = optional("the peak within blocked hours")
    kvarh: MaybeAmount = optional()
    kvarh_supplied: MaybeAmount = optional()
    kwh_delivered: MaybeAmount = optional()
    max_kw_delivered: MaybeAmount = optional()
    includes_losses: bool = Field(default=False, description="transformer losses are already added")

    @model_validator(mode="after")
    def _has_period(self) -> Self:
        if self.month is None and self.from_ and self.until:
            _check_period(self.from_, self.until)
        elif self.month is None or self.from_ or self.until:
            raise ValueError("give month, or else both from and until")
        return self


class MeterData(PointCommand):
    """Quarter-hours from a meter file. The meter readers make it; no history file holds it."""

    command: Literal["meter-data"] = "meter-data"
    profile: Profile
    includes_losses: bool = False
    files: dict[str, str]


class AcceptGaps(PointCommand):
    """Bill a month although quarter-hours are missing."""

    command: Literal["accept-gaps"] = "accept-gaps"
    month: OneMonth
    reason: Remark


class CloseMonth(Command):
    """Issue a month's statements, and the corrections that closed months now need."""

    command: Literal["close-month"] = "close-month"
    month: OneMonth
    recheck: bool = Field(
        default=False, description="recompute every closed month, new facts or not"
    )


class SettleYear(Command):
    """Test each Adapt, seasonal and EV-charging point, and issue the corrections."""

    command: Literal["settle-year"] = "settle-year"
    year: Year


class Retract(Command):
    """Take back a command that was entered by mistake."""

    command: Literal["retract"] = "retract"
    target: Name = Field(description="its id, or #position if it has none")
    reason: Remark


def _check_period(first: date, last: date) -> None:
    if last < first:
        raise ValueError(f"until ({last}) is before from ({first})")
    if (last - first).days > LONGEST_READING_DAYS:
        raise ValueError("the period is longer than ten years")


AnyCommand = (
    AdoptRulebook
    | Connect
    | UpdatePoint
    | StartContract
    | ChangeRk
    | ImposeRk
    | ChangeMrk
    | ReduceUnusedMrk
    | ChangeRate
    | RebillRate
    | StartTrial
    | ExtendTrial
    | GrantAdapt
    | GrantSeason
    | GrantRelief
    | SwitchSupplier
    | ChangeCustomer
    | EndContract
    | Reading
    | AcceptGaps
    | CloseMonth
    | SettleYear
    | Retract
)
COMMANDS: dict[str, type[Command]] = {
    model.model_fields["command"].default: model for model in get_args(AnyCommand)
}
