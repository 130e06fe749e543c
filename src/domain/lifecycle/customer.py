"""A customer comes and goes: starting a contract, handing the point over, and ending a contract.

A point has at most one contract on any day. When it is handed over, the new customer inherits the
RK, its type and its running term. After an end, the next contract starts afresh, except that a
customer who comes back keeps that year's counts, such as of trials.
"""

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import CustomersRequest, DatedCommand
from ..documents import ContractKey
from ..events import Change, Consequence, ContractChange, Step
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.state import Contracted, HeldRate, Predecessor, Rk, State, Terms
from ..values.calendar import DAY, add_months
from ..values.fields import Name, Payer, RkType
from ..values.inputs import MaybeAmount, optional
from ..values.quantities import ZERO
from . import rate
from .supplier import WHO_PAYS


class StartContract(DatedCommand):
    """Start a customer's contract."""

    command: Literal["start-contract"] = "start-contract"
    customer: Name
    supplier: Name | None = None
    rate: Name | None = Field(default=None, description="as the decision names it")
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = None
    payer: Payer | None = Field(
        default=None, description="who gets the invoices; the customer if absent"
    )

    @model_validator(mode="after")
    def _one_rk(self) -> Self:
        self._one_of("rk_kw", "rk_a", needed=False)
        if self.payer == "supplier" and not self.supplier:
            raise ValueError(tell("refused.no-supplier-to-pay"))
        return self


class ChangeCustomer(DatedCommand):
    """End one customer's contract and start the next one's."""

    command: Literal["change-customer"] = "change-customer"
    customer: Name
    rate: Name | None = Field(default=None, description="the old customer's if absent")
    changed_use: bool = Field(default=False, description="the kind of use changes too")
    payer: Payer | None = Field(default=None, description=WHO_PAYS)
    keep_charges: bool | None = Field(
        default=None, description="whether the agreed charges pass to the new customer"
    )


class EndContract(CustomersRequest, DatedCommand):
    """End the contract. `effective` is the first day without it."""

    command: Literal["end-contract"] = "end-contract"


def _day_before(edge: Change) -> date:
    """A reading is billed in its last month under a contract, which may be the month before."""
    return edge.effective - DAY


def _remembering_its_uses(state: State) -> State:
    """As a customer leaves."""
    if not (terms := state.terms) or not terms.uses:
        return state
    return state._replace(former_uses={**state.former_uses, terms.contract.customer: terms.uses})


class ContractStarted(Change):
    TOPIC = "contract.started"
    STEP = Step.START
    customer: str
    supplier: str | None = None
    rate: str | None = None
    rk_kw: Decimal | None = None
    rk_a: Decimal | None = None
    rk_type: int | None = None
    payer: Payer | None = None
    mends: int | None = None
    """The position of the start that was first entered, if this one mends a typo in it."""

    @property
    def first_entered(self) -> int:
        return self.mends or self.position

    def first_day_moved(self) -> date:
        return _day_before(self)

    def take_effect(self, state: State, law: Law) -> State:
        day, mrk = self.effective, state.mrk
        asked = mrk.asked(self.rk_kw, self.rk_a)
        follows_breaker = state.voltage == "NN" and asked in (None, mrk.value)
        first_rk = Rk(
            value=mrk.value if follows_breaker else asked or ZERO,
            type=None if asked is None else self.rk_type or 12,
            follows_breaker=follows_breaker,
            type_since=day,
            term_start=day,
            set_on=day,
            changed=day,
            events=(self.position,),
        )
        terms = Terms(
            contract=ContractKey(self.customer, day),
            event=self.position,
            rk=first_rk,
            rate=HeldRate(self.rate, since=day, event=self.position),
            began=day,
            supplier=self.supplier,
            supplier_pays=self.payer == "supplier",
            mends=self.mends,
            uses=state.former_uses.get(self.customer, ()),
        )
        return state.with_terms(terms)


class CustomerChanged(ContractChange):
    """The first event of the new customer's contract."""

    TOPIC = "contract.customer-changed"
    STEP = Step.HAND_OVER
    SLOT = "customer"
    customer: str
    rate: str | None = None
    changed_use: bool = False
    payer: Payer | None = None
    keeps_payer: bool = False
    """If so, and it states no payer, the one before stays. If not, the customer then pays."""
    keep_charges: bool | None = None
    mends: int | None = None
    """As that of `ContractStarted`."""

    def first_day_moved(self) -> date:
        return _day_before(self)

    def take_effect(self, state: State, law: Law) -> State:
        return super().take_effect(_remembering_its_uses(state), law)

    def new_terms(self, state: Contracted, law: Law) -> Terms:
        day, book = self.effective, law.judging(self.effective)
        wait = book.rk.changed_use if book and self.changed_use else None
        terms = state.terms.with_rk(free_from=add_months(day, wait.months) if wait else None)
        if self.rate:
            terms = terms._replace(
                rate=HeldRate(self.rate, since=day, event=self.position),
                uses=tuple(use for use in terms.uses if use.what != rate.A_CHANGE),
            )
        leaver = Predecessor(
            terms.contract.customer, day, terms.first_entered, bool(self.keep_charges)
        )
        uses = tuple(sorted({*terms.uses, *state.former_uses.get(self.customer, ())}))
        return terms._replace(
            contract=ContractKey(self.customer, day),
            event=self.position,
            mends=self.mends,
            predecessors=(*terms.predecessors, leaver),
            uses=uses,
            charges=terms.charges if self.keep_charges else (),
            supplier_pays=terms.pays_through_its_supplier(self.payer, keeps_payer=self.keeps_payer),
        )


class HandedOver(Consequence):
    """The last event of the old customer's contract."""

    TOPIC = "contract.handed-over"
    customer: str


class ContractEnded(Change):
    TOPIC = "contract.ended"
    STEP = Step.END
    SLOT = "end"

    def first_day_moved(self) -> date:
        return _day_before(self)

    def take_effect(self, state: State, law: Law) -> State:
        return _remembering_its_uses(state).with_terms(None)


SUBJECT = Subject(commands=(StartContract, ChangeCustomer, EndContract))
