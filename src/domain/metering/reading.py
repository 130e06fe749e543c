"""Meter readings: what a point drew over a period, entered by hand or made from quarter-hours.

A later reading for the same period and meter replaces the earlier. One that overlaps it only in
part is refused. The readings of different meters stand side by side, and their energy adds up.
"""

from __future__ import annotations

from datetime import date, datetime
from decimal import Decimal
from typing import Literal, Self, TypedDict, cast

from pydantic import Field, field_validator, model_validator

from ...locales import tell
from ..commands import PointCommand, check_period
from ..documents import States
from ..events import PointEvent
from ..subject import Subject
from ..values.calendar import DAY
from ..values.fields import Digits, Name
from ..values.inputs import MaybeAmount, MaybeDay, MaybeMonth, MaybePositive, optional
from ..values.phrases import Phrase
from .profile import Profile


class Quantities(TypedDict, total=False):
    """What a reading measured. `Reading` describes each."""

    kwh: Decimal | None
    kwh_nt: Decimal | None
    max_kw: Decimal | None
    max_kw_blocked: Decimal | None
    kvarh: Decimal | None
    kvarh_supplied: Decimal | None
    kwh_delivered: Decimal | None
    max_kw_delivered: Decimal | None
    kwh_shared: Decimal | None
    includes_losses: bool
    estimated: bool


class Dial(TypedDict, total=False):
    """What was read off a meter's dial. `Reading` describes each."""

    state_from: Decimal | None
    state_until: Decimal | None
    state_from_nt: Decimal | None
    state_until_nt: Decimal | None
    multiplier: Decimal | None
    digits: int | None


class Reading(PointCommand):
    """Record a meter reading. A later one for the same period and meter replaces it."""

    command: Literal["reading"] = "reading"
    month: MaybeMonth = optional()
    from_: MaybeDay = optional("first day, instead of month", alias="from")
    until: MaybeDay = optional("last day, instead of month")
    kwh: MaybeAmount = optional("the high band, where there are two; needless with states")
    kwh_nt: MaybeAmount = optional("the low band")
    max_kw: MaybeAmount = optional("the peak")
    max_kw_blocked: MaybeAmount = optional("the peak within blocked hours")
    kvarh: MaybeAmount = optional()
    kvarh_supplied: MaybeAmount = optional()
    kwh_delivered: MaybeAmount = optional()
    max_kw_delivered: MaybeAmount = optional()
    kwh_shared: MaybeAmount = optional("the part of the offtake that sharing has covered")
    includes_losses: bool = Field(default=False, description="transformer losses are already added")
    meter: Name | None = Field(default=None, description="its serial number")
    state_from: MaybeAmount = optional("the meter's state before, if absent")
    state_until: MaybeAmount = optional("the dial at the period's end")
    state_from_nt: MaybeAmount = optional("the same for the low band")
    state_until_nt: MaybeAmount = optional()
    multiplier: MaybePositive = optional("of the states; as before, if absent")
    digits: Digits | None = Field(default=None, description="of the dial, before its decimal mark")
    estimated: bool = Field(default=False, description="nobody read the meter")

    @field_validator("meter", mode="before")
    @classmethod
    def _serial_as_text(cls, given: object) -> object:
        """Most serial numbers are all digits, and JSON may hold those as a number."""
        return str(given) if type(given) is int else given

    @model_validator(mode="after")
    def _has_period_and_energy(self) -> Self:
        check_period(*self.period())
        if self.state_until is None:
            if (self.state_from, self.state_from_nt, self.state_until_nt) != (None, None, None):
                raise ValueError(tell("reading.no-end-state", name="state_until"))
            if self.kwh is None:
                raise ValueError(tell("reading.no-energy"))
            if self.multiplier not in (None, 1):
                raise ValueError(tell("reading.multiplier-alone"))
        elif self.state_until_nt is None and self.state_from_nt is not None:
            raise ValueError(tell("reading.no-end-state", name="state_until_nt"))
        return self

    def period(self) -> tuple[date, date]:
        """Its first and its last day."""
        if self.month and not self.from_ and not self.until:
            return self.month.start, self.month.last_day
        if not self.month and self.from_ and self.until:
            return self.from_, self.until
        raise ValueError(tell("reading.no-period"))

    def quantities(self) -> Quantities:
        fields = vars(self)
        return cast(Quantities, {name: fields[name] for name in Quantities.__annotations__})

    def dial(self) -> Dial | None:
        if self.state_until is None:
            return None
        return cast(Dial, {name: getattr(self, name) for name in Dial.__annotations__})


class ReadStates(States):
    """A reading's states, with those that it left out filled in."""

    carried: tuple[str, ...] = ()
    """The fields that were not given, and follow the meter's reading before."""
    kept: tuple[str, ...] = ()
    """Those that were not given, and are as the reading that it replaces gave them."""
    unclear: Phrase | None = None
    """Why they no longer give an energy, since an earlier reading has changed."""
    restated: int | None = None
    """The position of the event that last moved them."""


class ReadingRecorded(PointEvent):
    """`kwh` and `kwh_nt` are real energy. From states, they are as known when it was recorded."""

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
    kwh_shared: Decimal | None = None
    includes_losses: bool = False
    profile: Profile | None = None
    files: dict[str, str] | None = None
    meter: str | None = None
    states: ReadStates | None = None
    estimated: bool = False
    replaces: int | None = None
    """The position of a longer reading, if this is one of the parts that take its place."""

    def first_day_moved(self) -> date:
        return self.first

    @property
    def end(self) -> date:
        return self.last + DAY

    @property
    def energy(self) -> Decimal:
        return self.kwh + self.kwh_nt if self.kwh_nt else self.kwh

    @property
    def events(self) -> tuple[int, ...]:
        """The positions of the events that its energy rests on. The last one settled it."""
        restated = self.states and self.states.restated
        return (self.position, restated) if restated else (self.position,)

    def may_be_of(self, meter: str | None) -> bool:
        """A reading that names no meter is of the whole point."""
        return self.meter == meter or not self.meter or not meter

    def clashes_with(self, other: ReadingRecorded) -> bool:
        """Whether both may hold the same energy."""
        return self.first <= other.last and other.first <= self.last and self.may_be_of(other.meter)


SUBJECT = Subject(commands=(Reading,))
