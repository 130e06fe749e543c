"""Changing RK."""

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import DatedCommand
from ..events import Change
from ..fields import RkType
from ..inputs import MaybeAmount, optional


class ChangeRk(DatedCommand):
    """Change the value or the type of RK."""

    command: Literal["change-rk"] = "change-rk"
    rk_kw: MaybeAmount = optional()
    rk_a: MaybeAmount = optional()
    rk_type: RkType | None = Field(default=None, description="unchanged if absent")

    @model_validator(mode="after")
    def _one_rk(self) -> Self:
        self._one_of("rk_kw", "rk_a")
        return self


class ImposeRk(DatedCommand):
    """Set the RK of a customer who left the operator's call unanswered."""

    command: Literal["impose-rk"] = "impose-rk"


class RkAgreed(Change):
    TOPIC = "contract.rk-agreed"
    SLOT = "rk"
    rk_kw: Decimal | None = None
    rk_a: Decimal | None = None
    rk_type: int | None = None
    free_return_until: date | None = None
    free_of_connection_fee: bool = False


class RkTypeChanged(RkAgreed):
    TOPIC = "contract.rk-type-changed"


class RkImposed(Change):
    TOPIC = "contract.rk-imposed"
    SLOT = "rk"
