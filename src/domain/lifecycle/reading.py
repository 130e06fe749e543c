"""Meter readings: what a point drew over a period, entered by hand or made from quarter-hours.

A later reading for the same period replaces the earlier. One that overlaps only in part is refused.
"""

from __future__ import annotations

from datetime import date, datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, Required, Self, TypedDict, cast

from pydantic import Field, model_validator

from ..calendar import DAY
from ..commands import PointCommand, check_period
from ..documents import Breach
from ..events import PointEvent
from ..inputs import Amount, MaybeAmount, MaybeDay, MaybeMonth, optional
from ..profile import Profile
from ..rules import breach

if TYPE_CHECKING:
    from ..delivery_point import DeliveryPoint


class Quantities(TypedDict, total=False):
    """What a reading measured. `Reading` describes each."""

    kwh: Required[Decimal]
    kwh_nt: Decimal | None
    max_kw: Decimal | None
    max_kw_blocked: Decimal | None
    kvarh: Decimal | None
    kvarh_supplied: Decimal | None
    kwh_delivered: Decimal | None
    max_kw_delivered: Decimal | None
    includes_losses: bool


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
        check_period(*self.period())
        return self

    def period(self) -> tuple[date, date]:
        """Its first and its last day."""
        if self.month and not self.from_ and not self.until:
            return self.month.start, self.month.last_day
        if not self.month and self.from_ and self.until:
            return self.from_, self.until
        raise ValueError("give month, or else both from and until")

    def quantities(self) -> Quantities:
        fields = vars(self)
        return cast(Quantities, {name: fields[name] for name in Quantities.__annotations__})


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

    def first_day_moved(self) -> date:
        return self.first

    @property
    def end(self) -> date:
        return self.last + DAY

    @property
    def energy(self) -> Decimal:
        return self.kwh + self.kwh_nt if self.kwh_nt else self.kwh


def breach_of(reading: ReadingRecorded, point: DeliveryPoint) -> Breach | None:
    connection, first, last = point.require_connection(), reading.first, reading.last
    if last < connection.effective:
        return breach("not-connected", point=point.name, day=last)
    if (first, last) not in point.readings:
        for other in point.readings_over(first, reading.end):
            return breach("reading-overlaps", first=other.first, last=other.last)
    if connection.site.metering == "none":
        state = point.timeline.on(last)
        if state and state.site.metering == "none":
            return breach("unmetered", point=point.name)
    return None
