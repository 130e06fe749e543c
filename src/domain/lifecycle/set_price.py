"""A set price is one that the operator states once, and that many agreed charges follow."""

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import Command
from ..events import Event
from ..subject import Subject
from ..timeline.law import ListedPrice
from ..values.fields import Name
from ..values.inputs import Day, MaybePercent, MaybeSigned, optional

Recurring = Literal["per_kwh", "per_month"]


class SetPrice(Command):
    """Set a price for all agreed charges that have its name, and no price of their own."""

    FIRST_FIELD = "name"

    command: Literal["set-price"] = "set-price"
    name: Name = Field(description="that of the agreed charges which follow it")
    effective: Day = Field(description="the first day on which it applies")
    per_kwh: MaybeSigned = optional("euros for each kWh")
    per_month: MaybeSigned = optional("euros for each month")
    vat_percent: MaybePercent = optional("if not the rulebook's rate")
    vat_exemption: Name | None = Field(default=None, description="the reason for a rate of 0")
    operator: Name | None = Field(default=None, description="needless while there is one")

    @model_validator(mode="after")
    def _one_price(self) -> Self:
        self._one_of("per_kwh", "per_month")
        if self.vat_exemption and self.vat_percent != 0:
            raise ValueError(tell("charge.exemption-needs-zero"))
        return self

    def price(self) -> tuple[Recurring, Decimal]:
        if self.per_kwh is not None:
            return "per_kwh", self.per_kwh
        return "per_month", self.per_month or Decimal(0)


class PriceSet(Event):
    """It holds until the day of a later one. Of two for the same day, the last entered holds."""

    TOPIC = "office.price-set"

    operator: str
    name: str
    effective: date
    basis: Recurring
    price: Decimal
    vat_percent: Decimal | None = None
    vat_exemption: str | None = None

    def first_day_moved(self) -> date:
        return self.effective

    def listed(self) -> ListedPrice:
        return ListedPrice(
            name=self.name,
            first=self.effective,
            basis=self.basis,
            price=self.price,
            vat_percent=self.vat_percent,
            vat_exemption=self.vat_exemption,
            event=self.position,
        )


SUBJECT = Subject(commands=(SetPrice,))
