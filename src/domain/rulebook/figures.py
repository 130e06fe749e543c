"""The building blocks of a rulebook: a section with its clause, a figure, a deadline."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from ..values.calendar import Month, working_day_from, working_day_until
from ..values.fields import Name, Remark
from .prices import printed_number


def _as_printed(value: object) -> object:
    """A figure in quotes may have a decimal comma."""
    number = printed_number(value) if isinstance(value, str) else None
    return value if number is None else number


def _as_percentage(value: object) -> object:
    return _as_printed(value.strip().removesuffix("%") if isinstance(value, str) else value)


Factor = Annotated[Decimal, Field(ge=0, le=10**6), BeforeValidator(_as_printed)]
Percent = Annotated[Decimal, Field(ge=0, le=100), BeforeValidator(_as_percentage)]
Surcharge = Annotated[Decimal, Field(ge=0, le=10**6), BeforeValidator(_as_percentage)]
"""A percentage that may be above 100."""
MOST_MONTHS = 120
Months = Annotated[int, Field(ge=0, le=MOST_MONTHS)]
Days = Annotated[int, Field(ge=0, le=366)]


class Section(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        serialize_by_alias=True,
        use_attribute_docstrings=True,
    )


class Cited(Section):
    clause: Name
    """Where the decision says so."""
    interpretation: Remark | None = Field(default=None, alias="reading")
    """Set where the decision leaves this open: the name of one of ours, or a sentence."""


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


class Wait(Cited):
    months: Months
