"""Starting, handing over and ending a contract."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import DatedCommand
from ..events import Change, Consequence
from ..fields import Name, RkType
from ..inputs import MaybeAmount, optional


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


class ChangeCustomer(DatedCommand):
    """End one customer's contract and start the next one's."""

    command: Literal["change-customer"] = "change-customer"
    customer: Name
    rate: Name | None = Field(default=None, description="on NN; the old customer's if absent")
    changed_use: bool = Field(default=False, description="the kind of use changes too")


class EndContract(DatedCommand):
    """End the contract. `effective` is the first day without it."""

    command: Literal["end-contract"] = "end-contract"


class ContractStarted(Change):
    TOPIC = "contract.started"
    customer: str
    supplier: str | None = None
    rate: str | None = None
    rk_kw: Decimal | None = None
    rk_a: Decimal | None = None
    rk_type: int | None = None


class CustomerChanged(Change):
    """The first event of the new customer's contract."""

    TOPIC = "contract.customer-changed"
    SLOT = "customer"
    customer: str
    rate: str | None = None
    changed_use: bool = False


class HandedOver(Consequence):
    """The last event of the old customer's contract."""

    TOPIC = "contract.handed-over"
    customer: str


class ContractEnded(Change):
    TOPIC = "contract.ended"
    SLOT = "end"
