"""A delivery point together with the documents that were issued to it."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import ContractKey, Correction, Statement
from ..domain.events import Event, RequestRefused
from ..domain.lifecycle.cancellation import PartCancelled
from ..domain.lifecycle.closing import CorrectionIssued, DocumentIssued, StatementIssued
from ..domain.lifecycle.invoicing import DocumentInvoiced
from ..domain.lifecycle.lodging import RequestEvent
from ..domain.operator import Operator
from ..domain.timeline.state import has_contract
from ..domain.values.calendar import Month
from .billing.doubts import first_month_compared
from .subjects.registry import billing_of


class History:
    """`events` are all that were loaded, in the order of the log, refusals among them."""

    def __init__(self, name: str, events: Iterable[Event], operator: Operator) -> None:
        self.point = DeliveryPoint(name, operator)
        self.events: list[Event] = []
        self.statements: list[Statement] = []
        self.corrections: list[Correction] = []
        self.invoiced: list[DocumentInvoiced] = []
        """Every part of an invoice, even one that was cancelled since."""
        self.cancelled: list[PartCancelled] = []
        self.issuing: dict[int | None, DocumentIssued] = {}
        """The event that issued each document, by the document's number."""
        self.parts: dict[int | None, list[DocumentInvoiced]] = {}
        """The parts of invoices that stand, by the number of their document."""
        for event in events:
            self.add(event)

    def add(self, event: Event) -> None:
        self.events.append(event)
        if type(event) is StatementIssued:
            self.statements.append(event.document)
            self.issuing[event.document.number] = event
            self.point.issued[event.document.contract, event.document.month] = event.position
        elif type(event) is CorrectionIssued:
            self.corrections.append(event.document)
            self.issuing[event.document.number] = event
            for line in event.document.lines:
                if not line.tested_year:
                    self.point.issued[event.document.contract, line.month] = event.position
        elif type(event) is DocumentInvoiced:
            self.invoiced.append(event)
            self.parts.setdefault(event.part.supply.document, []).append(event)
        elif type(event) is PartCancelled:
            self.cancelled.append(event)
            parts = self.parts.get(event.document, [])
            self.parts[event.document] = [each for each in parts if each.invoice != event.cancels]
        elif not isinstance(event, RequestRefused | RequestEvent):
            self.point.holder_of(event).apply(event)

    def corrections_of(self, contract: ContractKey) -> list[Correction]:
        return [each for each in self.corrections if each.contract == contract]

    def last_cancelled(self, document: int | None, month: Month) -> PartCancelled | None:
        found = (
            e for e in reversed(self.cancelled) if e.document == document and month in e.months
        )
        return next(found, None)

    def is_invoiced(self, document: int | None, month: Month) -> bool:
        """Tell whether every payer has its part of a document's month, and it still stands."""
        cancelled = self.last_cancelled(document, month)
        return any(
            month not in event.unfinished and any(line.month == month for line in event.part.lines)
            for event in self.parts.get(document, ())
            if not cancelled or cancelled.position < event.position
        )

    def standing_parts(self) -> list[DocumentInvoiced]:
        cancelled = {event.cancels for event in self.cancelled}
        return [event for event in self.invoiced if event.invoice not in cancelled]

    def invoice_numbers(self) -> dict[int, tuple[str, ...]]:
        """Return, for each document, the numbers of the invoices that now have it."""
        return {
            n: tuple(e.invoice for e in parts) for n, parts in self.parts.items() if n and parts
        }

    def as_at(self, position: int) -> History:
        """Return it as it stood at a position of the log."""
        return Replay(self).to(position)


class Replay:
    """A history and its operator, taken forward through the log from before their first events."""

    def __init__(self, whole: History) -> None:
        operator = whole.point.operator
        self._then = History(whole.point.name, (), operator.as_at(0))
        self._ahead, self._operators_ahead = deque(whole.events), deque(operator.stream)

    def to(self, position: int) -> History:
        """Return the history at that position. It is one object, which never goes back."""
        while self._operators_ahead and self._operators_ahead[0].position <= position:
            self._then.point.operator.apply(self._operators_ahead.popleft())
        while self._ahead and self._ahead[0].position <= position:
            self._then.add(self._ahead.popleft())
        return self._then


def first_month_needed(point: DeliveryPoint, month: Month | None) -> Month | None:
    """Return the first month whose readings the timeline, or a bill from `month` on, can need."""
    timeline = point.timeline
    for state in reversed(timeline.states):
        if has_contract(state):
            for regime in state.terms.regimes:
                month = billing_of(regime).first_month_needed(state, month)
    return month and first_month_compared(point, month)
