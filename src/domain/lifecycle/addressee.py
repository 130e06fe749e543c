"""A request may name its customer, so that it changes no other customer's contract."""

from __future__ import annotations

from datetime import date

from ..commands import CustomersRequest, DatedCommand
from ..entry import Entry
from ..point_view import PointView
from ..timeline.rules import Refused, breach
from ..values.calendar import DAY
from ..values.names import canonical
from .customer import EndContract
from .relief import GrantRelief
from .trial import end_to_extend


def day_meant(command: CustomersRequest, point: PointView, received: date) -> date:
    """Return a day of the contract that the request is for."""
    if isinstance(command, EndContract):
        return command.effective - DAY
    if isinstance(command, DatedCommand):
        return command.effective
    return command.from_ if isinstance(command, GrantRelief) else end_to_extend(point, received)


def refuse_another_customers(command: CustomersRequest, point: PointView, entry: Entry) -> None:
    if not command.customer:
        return
    day = day_meant(command, point, entry.received)
    state = point.timeline.on(day)
    holder = state.contract if state else None
    if holder and canonical(holder.customer) != canonical(command.customer):
        raise Refused(breach("other-customer", customer=command.customer, day=day))
