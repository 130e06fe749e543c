"""Changing MRK."""

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import DatedCommand
from ..events import Change, Consequence
from ..fields import Breaker, Name
from ..inputs import MaybePositive, optional


class ChangeMrk(DatedCommand):
    """Change MRK or the breaker."""

    command: Literal["change-mrk"] = "change-mrk"
    mrk_kw: MaybePositive = optional()
    breaker: Breaker | None = None
    inspection_report: Name | None = Field(default=None, description="its reference")

    @model_validator(mode="after")
    def _one_mrk(self) -> Self:
        self._one_of("mrk_kw", "breaker")
        return self


class MrkChanged(Change):
    SLOT = "mrk"
    mrk_kw: Decimal | None = None
    breaker: str | None = None
    inspection_report: str | None = None


class MrkIncreased(MrkChanged):
    TOPIC = "point.mrk-increased"
    free_of_connection_fee: bool = False


class MrkReduced(MrkChanged):
    TOPIC = "point.mrk-reduced"
    free_return_until: date | None = None
    unused: bool = False


class RkCut(Consequence):
    TOPIC = "contract.rk-cut"
    rk: Decimal
    unit: str


class RkLifted(Consequence):
    TOPIC = "contract.rk-lifted"
    rk: Decimal
    unit: str
