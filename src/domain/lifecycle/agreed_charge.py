"""Agreed charges: what an operator bills beside the tariff, such as the electricity or upkeep.

No price decision governs them. A charge belongs to one contract, and passes to the next only
with a hand-over that says so.
"""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import takewhile
from typing import Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import CustomersRequest, DatedCommand
from ..documents import Breach
from ..events import Change, ContractChange
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.rules import ContractChecks, Situation, breach
from ..timeline.state import AgreedPrice, Basis, Contracted, State, Terms
from ..values.calendar import DAY
from ..values.fields import Name
from ..values.inputs import MaybeDay, MaybePercent, MaybeSigned, optional
from ..values.names import likeness

BASES: tuple[Basis, ...] = ("per_kwh", "per_month", "once")


class AgreeCharge(CustomersRequest, DatedCommand):
    """Agree a charge beside the tariff. With no price, it follows the one set under its name."""

    command: Literal["agree-charge"] = "agree-charge"
    name: Name = Field(description="as bills show it; a levy's name sets that levy's price")
    per_kwh: MaybeSigned = optional("euros for each kWh; a discount is negative")
    per_month: MaybeSigned = optional("euros for each month")
    once: MaybeSigned = optional("euros, in the month of its first day")
    until: MaybeDay = optional("its last day; by default the contract's")
    vat_percent: MaybePercent = optional("if not the rulebook's rate")
    vat_exemption: Name | None = Field(default=None, description="the reason for a rate of 0")
    as_metered: bool = Field(
        default=False, description="it is not for electricity, so shared kWh are billed too"
    )

    @model_validator(mode="after")
    def _one_price(self) -> Self:
        if sum(getattr(self, basis) is not None for basis in BASES) > 1:
            raise ValueError(tell("charge.one-price"))
        if self.until and self.until < self.effective:
            raise ValueError(tell("field.period-reversed", first=self.effective, last=self.until))
        if self.vat_exemption and self.vat_percent != 0:
            raise ValueError(tell("charge.exemption-needs-zero"))
        return self

    def price(self) -> tuple[Basis | None, Decimal | None]:
        stated = ((basis, getattr(self, basis)) for basis in BASES)
        return next((each for each in stated if each[1] is not None), (None, None))


class ChargeAgreed(ContractChange):
    TOPIC = "contract.charge-agreed"
    name: str
    basis: Basis | None = None
    price: Decimal | None = None
    """Both are None if it follows a set price."""
    last: date | None = None
    vat_percent: Decimal | None = None
    vat_exemption: str | None = None
    as_metered: bool = False
    customer: str
    contract: int
    """The position at which its contract was first entered."""

    @property
    def slot(self) -> object:
        return self.slot_for(self.name, self.basis, self.effective)

    @staticmethod
    def slot_for(name: str, basis: Basis | None, day: date) -> object:
        return "charge", likeness(name), basis == "once", day

    def edges(self) -> list[date]:
        return [self.effective, self.last + DAY] if self.last else [self.effective]

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        terms = state.terms
        new = AgreedPrice(
            name=self.name,
            basis=self.basis or "per_month",
            price=self.price,
            first=self.effective,
            last=self.effective if self.basis == "once" else self.last,
            vat_percent=self.vat_percent,
            vat_exemption=self.vat_exemption,
            event=self.position,
            reference=self.id or f"#{self.position}",
            as_metered=self.as_metered,
            follows=self.price is None,
            has_own_vat=self.vat_percent is not None,
        )
        new = _at_its_price(new, law, self.effective)
        if not self._is_agreed_for(terms) or (new.basis == "per_kwh" and self._was_ended_in(terms)):
            return terms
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
        return likeness(self.name) in map(likeness, ended)


def _replaces(new: AgreedPrice, old: AgreedPrice) -> bool:
    return "once" not in (new.basis, old.basis) and likeness(new.name) == likeness(old.name)


def following_the_prices(state: State, law: Law) -> State:
    """Give each charge that follows a set price the one of the state's day."""
    if not state.terms or not any(each.follows for each in state.terms.charges):
        return state
    charges = tuple(_at_its_price(each, law, state.since) for each in state.terms.charges)
    return state.with_terms(state.terms._replace(charges=charges))


def _at_its_price(charge: AgreedPrice, law: Law, day: date) -> AgreedPrice:
    listed = law.price_on(charge.name, day) if charge.follows else None
    if not listed:
        return charge
    vat = charge if charge.has_own_vat else listed
    return charge._replace(
        basis=listed.basis,
        price=listed.price,
        vat_percent=vat.vat_percent,
        vat_exemption=vat.vat_exemption,
        set_by=(listed.event,),
    )


def days_of_new_prices(changes: Iterable[Change], law: Law) -> Iterator[date]:
    """Yield each day on which a set price moves one of these changes' charges."""
    for change in changes if law.prices else ():
        if isinstance(change, ChargeAgreed) and change.price is None:
            days = (listed.first for listed in law.prices_named(change.name))
            yield from (day for day in days if day > change.effective)


def a_price_is_set(situation: Situation[ChargeAgreed]) -> Breach | None:
    charge = situation.request
    if charge.price is None and not situation.timeline.law.prices_named(charge.name):
        return breach("no-set-price", name=charge.name)
    return None


SUBJECT = Subject(
    commands=(AgreeCharge,),
    rules={ChargeAgreed: ContractChecks(preconditions=(a_price_is_set,))},
)
