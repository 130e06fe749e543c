"""Agreed charges: what an operator bills beside the tariff, such as the electricity or upkeep.

No price decision governs them. A charge belongs to one contract, and passes to the next only
with a hand-over that says so.
"""

from datetime import date
from decimal import Decimal
from itertools import takewhile
from typing import Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import CustomersRequest, DatedCommand
from ..events import ContractChange
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.rules import ContractChecks
from ..timeline.state import AgreedPrice, Basis, Contracted, Terms
from ..values.calendar import DAY
from ..values.fields import Name
from ..values.inputs import MaybeAmount, MaybeDay, MaybePercent, optional
from ..values.names import likeness

BASES: tuple[Basis, ...] = ("per_kwh", "per_month", "once")


class AgreeCharge(CustomersRequest, DatedCommand):
    """Agree a charge beside the tariff. A later one of the same name takes its place."""

    command: Literal["agree-charge"] = "agree-charge"
    name: Name = Field(description="as bills show it; a levy's name sets that levy's price")
    per_kwh: MaybeAmount = optional("euros for each kWh")
    per_month: MaybeAmount = optional("euros for each month")
    once: MaybeAmount = optional("euros, in the month of its first day")
    until: MaybeDay = optional("its last day; by default the contract's")
    vat_percent: MaybePercent = optional("if not the rulebook's rate")
    vat_exemption: Name | None = Field(default=None, description="the reason for a rate of 0")

    @model_validator(mode="after")
    def _one_price(self) -> Self:
        if sum(getattr(self, basis) is not None for basis in BASES) != 1:
            raise ValueError(tell("charge.one-price"))
        if self.until and self.until < self.effective:
            raise ValueError(tell("field.period-reversed", first=self.effective, last=self.until))
        if self.vat_exemption and self.vat_percent != 0:
            raise ValueError(tell("charge.exemption-needs-zero"))
        return self

    def price(self) -> tuple[Basis, Decimal]:
        return next((b, getattr(self, b)) for b in BASES if getattr(self, b) is not None)


class ChargeAgreed(ContractChange):
    TOPIC = "contract.charge-agreed"
    name: str
    basis: Basis
    price: Decimal
    last: date | None = None
    vat_percent: Decimal | None = None
    vat_exemption: str | None = None
    customer: str
    contract: int
    """The position at which its contract was first entered."""

    @property
    def slot(self) -> object:
        return self.slot_for(self.name, self.basis, self.effective)

    @staticmethod
    def slot_for(name: str, basis: Basis, day: date) -> object:
        return "charge", likeness(name), basis == "once", day

    def edges(self) -> list[date]:
        return [self.effective, self.last + DAY] if self.last else [self.effective]

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        terms = state.terms
        if not self._is_agreed_for(terms) or self._was_ended_in(terms):
            return terms
        new = AgreedPrice(
            name=self.name,
            basis=self.basis,
            price=self.price,
            first=self.effective,
            last=self.effective if self.basis == "once" else self.last,
            vat_percent=self.vat_percent,
            vat_exemption=self.vat_exemption,
            event=self.position,
            reference=self.id or f"#{self.position}",
        )
        kept = (old for old in terms.charges_on(self.effective) if not _replaces(new, old))
        return terms._replace(charges=(*kept, new))

    def _is_agreed_for(self, terms: Terms) -> bool:
        """A hand-over may be entered afterwards, and a customer's name may be mended."""
        passed_on = takewhile(lambda each: each.passed_its_charges, reversed(terms.predecessors))
        contracts = terms.first_entered, *(each.first_entered for each in passed_on)
        return self.contract in contracts or self.customer == terms.contract.customer

    def _was_ended_in(self, terms: Terms) -> bool:
        """A switch that ends a charge also ends the later prices that were agreed for it."""
        ended = (name for name, position in terms.ended_charges if position > self.position)
        return self.basis == "per_kwh" and likeness(self.name) in map(likeness, ended)


def _replaces(new: AgreedPrice, old: AgreedPrice) -> bool:
    return "once" not in (new.basis, old.basis) and likeness(new.name) == likeness(old.name)


SUBJECT = Subject(commands=(AgreeCharge,), rules={ChargeAgreed: ContractChecks()})
