"""Changing the rate."""

from typing import Literal

from pydantic import Field

from ..commands import DatedCommand
from ..events import Change
from ..fields import Name, Remark


class ChangeRate(DatedCommand):
    """Change the rate of a point on NN."""

    command: Literal["change-rate"] = "change-rate"
    rate: Name
    by_agreement: bool = Field(
        default=False, description="the operator agreed to an earlier change"
    )
    changed_use: bool = Field(default=False, description="a household's use has changed")


class RebillRate(DatedCommand):
    """Put a point on its rightful rate, backwards."""

    command: Literal["rebill-rate"] = "rebill-rate"
    rate: Name
    reason: Remark


class RateChanged(Change):
    TOPIC = "contract.rate-changed"
    SLOT = "rate"
    rate: str
    by_agreement: bool = False
    changed_use: bool = False


class RateRebilled(Change):
    TOPIC = "contract.rate-rebilled"
    SLOT = "rebill"
    rate: str
    reason: str
