"""A request may name its customer, so that it changes no other customer's contract."""

from __future__ import annotations

from datetime import date

from ..commands import CustomersRequest, DatedCommand
from ..documents import Breach
from ..entry import Entry
from ..point_view import PointView
from ..timeline.rules import Refused, breach
from ..values.calendar import DAY
from ..values.names import canonical
from ..values.phrases import say
from .customer import CustomerChanged, EndContract
from .mrk import ChangeMrk, MrkReduced, RkCut, change_request, moves_of_rk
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
    if holder and _is_another(holder.customer, command):
        raise Refused(breach("other-customer", customer=command.customer, day=day))
    if isinstance(command, EndContract):
        _refuse_after_a_hand_over(command, point)
    if isinstance(command, ChangeMrk):
        _refuse_a_cut_for_a_successor(command, point, entry)


def _refuse_after_a_hand_over(command: EndContract, point: PointView) -> None:
    """On the day of a hand-over, an end would undo the new customer's contract."""
    day = command.effective
    for change in point.timeline.changes_of(CustomerChanged):
        if change.effective == day and _is_another(change.customer, command):
            raise Refused(breach("other-customer", customer=command.customer, day=day))


def _refuse_a_cut_for_a_successor(command: ChangeMrk, point: PointView, entry: Entry) -> None:
    change = change_request(
        point,
        kw=command.mrk_kw,
        breaker=command.breaker,
        inspection_report=command.inspection_report,
        on=command.effective,
        entry=entry,
    )
    if not isinstance(change, MrkReduced) or not command.mrk_kw:  # RK follows any breaker
        return
    for contract, moved in moves_of_rk(change, point.timeline, point.timeline.with_change(change)):
        if isinstance(moved, RkCut) and _is_another(contract.customer, command):
            why = say("refused.other-customer-rk", customer=command.customer, day=moved.effective)
            raise Refused(Breach(code="other-customer", why=why))


def _is_another(customer: str, command: CustomersRequest) -> bool:
    return canonical(customer) != canonical(command.customer or customer)
