"""Connecting a delivery point, and revising the facts of its site, such as its meter."""

from datetime import date
from decimal import Decimal
from typing import Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from ..commands import DatedCommand
from ..entry import Entry
from ..events import Change, Step
from ..point_view import PointView
from ..subject import Subject
from ..timeline.law import Law
from ..timeline.rules import PointChecks
from ..timeline.site import Site
from ..timeline.state import Mrk, State, StateWith
from ..values.fields import Breaker, Metering, Name, Voltage
from ..values.inputs import MaybePositive, optional
from ..values.quantities import ZERO
from . import free_return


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
        return StateWith(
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
    STEP = Step.SITE

    site: Site
    free_return_until: date | None = None
    """Set if it lowers a producer's MRK for delivery."""
    free_of_connection_fee: bool = False

    def take_effect(self, state: State, law: Law) -> State:
        site, terms = state.site.model_copy(update=self.site.stated()), state.terms
        if terms and state.voltage == "NN" and not site.quarter_hourly:
            # Without a meter that records the peak, RK cannot stay below the breaker.
            terms = terms.with_rk(type=None, follows_breaker=True)
        return state._replace(
            site=site, site_events=(*state.site_events, self.position), terms=terms
        )


def update_request(point: "PointView", site: Site, *, on: date, entry: Entry) -> PointUpdated:
    """Return the event for revised facts, with what a new MRK for delivery means for fees."""
    until, free = None, False
    state, kw = point.timeline.on(on), site.generation_mrk_kw
    if state and kw is not None and kw < state.site.delivery_mrk_kw:
        until = free_return.last_day(state, point.law.judging(on), "delivery", on)
    elif state and kw is not None and kw > state.site.delivery_mrk_kw:
        earlier = point.timeline.changes_of(PointUpdated)
        free = free_return.applies(point, earlier, "delivery", kw, on, entry)
    return PointUpdated(
        point=point.name,
        effective=on,
        site=site,
        free_return_until=until,
        free_of_connection_fee=free,
        **entry.fields(),
    )


SUBJECT = Subject(commands=(Connect, UpdatePoint), rules={PointUpdated: PointChecks()})
