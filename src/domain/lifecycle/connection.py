"""Connecting a delivery point, and revising the facts of its site, such as its meter."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import DatedCommand
from ..events import Change
from ..fields import Breaker, Metering, Name, Voltage
from ..inputs import MaybePositive, optional
from ..law import Law
from ..quantities import ZERO
from ..rules import PointChecks
from ..site import Site
from ..state import Mrk, State, StateWith
from ..unchecked import quickly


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
            raise ValueError(tell("field.breaker-above-nn", level=self.voltage))
        return self


class UpdatePoint(Site, DatedCommand):
    """Revise what stands at a point: its metering, generation, transformer or use."""

    command: Literal["update-point"] = "update-point"

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not self.stated():
            raise ValueError(tell("field.no-fact"))
        return self


_state = quickly(StateWith)


class Connected(Change):
    TOPIC = "point.connected"
    operator: str
    voltage: Voltage
    site: Site
    mrk_kw: Decimal | None = None
    breaker: str | None = None

    def first_state(self) -> State:
        day = self.effective
        nothing = Mrk(ZERO, 3 if self.voltage == "NN" else None, day, self.position)
        return _state(
            since=day,
            voltage=self.voltage,
            connected=day,
            site=self.site,
            site_events=(self.position,),
            mrk=nothing.changed(self.mrk_kw, self.breaker, day, self.position),
            terms=None,
            book=None,
            adoption=0,
        )


class PointUpdated(Change):
    TOPIC = "point.updated"
    site: Site

    def take_effect(self, state: State, law: Law) -> State:
        site, terms = state.site.model_copy(update=self.site.stated()), state.terms
        if terms and state.voltage == "NN" and not site.quarter_hourly:
            # Without a meter that records the peak, RK cannot stay below the breaker.
            terms = terms.with_rk(type=None, follows_breaker=True)
        return state._replace(
            site=site, site_events=(*state.site_events, self.position), terms=terms
        )


RULES = {PointUpdated: PointChecks()}
