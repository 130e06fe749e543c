"""Relief from charges."""

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import PointCommand, check_period
from ..events import Change
from ..fields import Name
from ..inputs import Day, MaybePositive, optional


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
        check_period(self.from_, self.until)
        return self


class ReliefGranted(Change):
    TOPIC = "contract.relief-granted"
    ground: str
    last: date
    hours: Decimal | None = None

    @property
    def slot(self) -> object:
        return "relief", self.ground, self.effective
