"""Meter readings."""

from datetime import date, datetime
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..calendar import DAY, Month
from ..commands import PointCommand, check_period
from ..events import PointEvent
from ..fields import Remark
from ..inputs import Amount, MaybeAmount, MaybeDay, MaybeMonth, OneMonth, optional
from ..profile import Profile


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
            check_period(self.from_, self.until)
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


class ReadingRecorded(PointEvent):
    TOPIC = "point.reading-recorded"
    first: date
    last: date
    kwh: Decimal
    kwh_nt: Decimal | None = None
    max_kw: Decimal | None = None
    max_at: datetime | None = None
    max_kw_blocked: Decimal | None = None
    kvarh: Decimal | None = None
    kvarh_supplied: Decimal | None = None
    kwh_delivered: Decimal | None = None
    max_kw_delivered: Decimal | None = None
    includes_losses: bool = False
    profile: Profile | None = None
    files: dict[str, str] | None = None

    @property
    def end(self) -> date:
        return self.last + DAY

    @property
    def energy(self) -> Decimal:
        return self.kwh + self.kwh_nt if self.kwh_nt else self.kwh


class GapsAccepted(PointEvent):
    TOPIC = "point.gaps-accepted"
    month: Month
    reason: str
