"""Connecting a point, and what stands at it."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ..commands import DatedCommand
from ..events import Change
from ..fields import Breaker, Metering, Name, Voltage
from ..inputs import MaybePositive, optional
from ..site import Site


class Connect(Site, DatedCommand):
    """Connect a delivery point."""

    command: Literal["connect"] = "connect"
    voltage: Voltage
    metering: Metering
    mrk_kw: MaybePositive = optional()
    breaker: Breaker | None = Field(default=None, description="on NN: 3x63 or 1x25")
    operator: Name | None = Field(default=None, description="needless while there is one")

    @model_validator(mode="after")
    def _has_mrk(self) -> Self:
        self._one_of("mrk_kw", "breaker", needed=self.metering != "none")
        if self.voltage != "NN" and (self.breaker or self.metering == "none"):
            raise ValueError(f"a point on {self.voltage} has a meter and mrk_kw, not a breaker")
        return self


class UpdatePoint(Site, DatedCommand):
    """Revise what stands at a point: its metering, generation, transformer or use."""

    command: Literal["update-point"] = "update-point"

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not self.stated():
            raise ValueError("give at least one fact about the point")
        return self


class Connected(Change):
    TOPIC = "point.connected"
    operator: str
    voltage: Voltage
    site: Site
    mrk_kw: Decimal | None = None
    breaker: str | None = None


class PointUpdated(Change):
    TOPIC = "point.updated"
    site: Site
