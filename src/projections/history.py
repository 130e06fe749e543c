"""A delivery point together with the documents that were issued to it."""

from __future__ import annotations

from collections.abc import Iterable

from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import ContractKey, Correction, Statement
from ..domain.events import Event, RequestRefused
from ..domain.lifecycle.closing import CorrectionIssued, StatementIssued
from ..domain.lifecycle.invoicing import DocumentInvoiced
from ..domain.operator import Operator
from ..domain.timeline.state import has_contract
from ..domain.values.calendar import Month
from .billing.doubts import first_month_compared
from .subjects.registry import billing_of


class History:
    """`events` are all that were loaded, in the order of the log, refusals among them."""

    def __init__(
        self,
        name: str,
        events: Iterable[Event],
        operator: Operator,
    ) -> None:
        self.events = list(events)
        self.statements: list[Statement] = []
        self.corrections: list[Correction] = []
        self.invoiced: list[DocumentInvoiced] = []
        own, issued = [], {}
        for event in self.events:
            if type(event) is StatementIssued:
                self.statements.append(event.document)
                issued[event.document.contract, event.document.month] = event.position
            elif type(event) is CorrectionIssued:
                self.corrections.append(event.document)
                for line in event.document.lines:
                    if not line.tested_year:
                        issued[event.document.contract, line.month] = event.position
            elif type(event) is DocumentInvoiced:
                self.invoiced.append(event)
            elif type(event) is not RequestRefused:
                own.append(event)
        self.point = DeliveryPoint(name, operator).restore(own)
        self.point.issued = issued

    def corrections_of(self, contract: ContractKey) -> list[Correction]:
        return [each for each in self.corrections if each.contract == contract]

    def as_at(self, position: int, operator: Operator | None = None) -> History:
        """As it stood at a position of the log. Pass the operator of that time if you have it."""
        events = (event for event in self.events if event.position <= position)
        return History(self.point.name, events, operator or self.point.operator.as_at(position))


def first_month_needed(point: DeliveryPoint, month: Month | None) -> Month | None:
    """The first month whose readings the timeline, and the bills from `month` on, can need."""
    timeline = point.timeline
    for state in reversed(timeline.states):
        if has_contract(state):
            for regime in state.terms.regimes:
                month = billing_of(regime).first_month_needed(state, month)
    return month and first_month_compared(point, month)
