"""Issued invoices in the agenda: those not handed over, and those whose buyer may be wrong."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Statement
from ...domain.events import Event
from ...domain.invoices import Party
from ...domain.lifecycle.customer import ContractStarted, CustomerChanged
from ...domain.lifecycle.invoicing import DAYS_TO_ISSUE, DocumentInvoiced, InvoiceIssued, deadline
from ...domain.lifecycle.retraction import Retracted
from ...domain.lifecycle.sending import InvoiceSent
from ...domain.lifecycle.supplier import SupplierSwitched
from ...domain.operator import Operator
from ...domain.values.calendar import DAY, Month
from ...domain.values.names import canonical
from ...domain.values.phrases import say
from ..agenda.task import Task, task_id
from ..billing.statements import contracts_in
from ..history import History
from .division import BilledDays, days_of
from .invoices import Registered

E_INVOICES_FROM = date(2027, 1, 1)  # 222/2004 § 85o(2), (23)
_WHO_IT_IS = {"name", "street", "city", "postcode", "country", "ico", "dic", "vat_id"}
_OF_PAYERS = SupplierSwitched | ContractStarted | CustomerChanged | Retracted


def _is_owed_as_an_e_invoice(invoice: InvoiceIssued, buyer: Party) -> bool:
    is_taxed = any(rate.percent for rate in invoice.vat)
    return invoice.supplied >= E_INVOICES_FROM and is_taxed and bool(buyer.dic)


def handing_over(invoice: InvoiceIssued, buyer: Party, sent: Iterable[InvoiceSent]) -> Task | None:
    """An e-invoice is made only once it is sent (222/2004 § 85o(4)). A mailed PDF is none."""
    if not _is_owed_as_an_e_invoice(invoice, buyer) or any(e.channel == "e-invoice" for e in sent):
        return None
    return Task(
        due=invoice.last_day_in_time,
        kind="send-e-invoice",
        point=None,
        what=say("agenda.send-e-invoice", number=invoice.number, name=buyer.party),
        clause="222/2004 § 85o(4), (6)-(7)",
        id=task_id(None, "send-e-invoice", invoice.number),
    )


class ChangedBuyers:
    """It gathers, for each buyer, the invoices that print other details than it has now."""

    def __init__(self, operator: Operator) -> None:
        self._operator = operator
        self._found: dict[tuple[str, str], tuple[date, list[str]]] = {}

    def compare(self, invoice: InvoiceIssued, printed: Party, now: Registered) -> None:
        stands = not invoice.cancels and invoice.number not in self._operator.cancelled
        stood_by = self._operator.stood_by.get(canonical(invoice.buyer), 0)
        if not stands or stood_by > now.event.position or printed.is_forgotten:
            return
        if printed.model_dump(include=_WHO_IT_IS) == now.party.model_dump(include=_WHO_IT_IS):
            return
        kind, due = "buyer-changed", deadline(Month.of(now.event.received))
        if not printed.dic and _is_owed_as_an_e_invoice(invoice, now.party):
            kind, due = "late-dic", now.event.received + DAY * DAYS_TO_ISSUE
        self._found.setdefault((kind, now.party.party), (due, []))[1].append(invoice.number)

    def tasks(self) -> Iterator[Task]:
        for (kind, party), (due, numbers) in self._found.items():
            what = say(f"agenda.{kind}", name=party, id=", ".join(reversed(numbers)))
            clause = "222/2004 § 85o(8)" if kind == "late-dic" else "222/2004 § 74(1)"
            id = task_id(None, kind, party)
            yield Task(due=due, kind=kind, point=None, what=what, clause=clause, id=id)


def changed_payers(history: History) -> Iterator[Task]:
    """Yield a task for each invoice of a point whose days have another payer or seller since."""
    changes = [event for event in history.events if isinstance(event, _OF_PAYERS)]
    for statement in history.statements:
        for invoiced in history.parts.get(statement.number, ()):
            cause = _last_cause(changes, invoiced, history.point.operator)
            if cause and _has_other_parties(history, statement, invoiced):
                number, name = invoiced.invoice, history.point.name
                what = say("agenda.payer-changed", number=number, name=invoiced.part.buyer)
                due, id = deadline(Month.of(cause.received)), task_id(name, "payer", number)
                yield Task(due=due, kind="payer-changed", point=name, what=what, id=id)


def _last_cause(
    changes: Sequence[Event], invoiced: DocumentInvoiced, operator: Operator
) -> Event | None:
    since = max(invoiced.position, operator.stood_by.get(canonical(invoiced.part.buyer), 0))
    later = (event for event in reversed(changes) if event.position > since)
    end = invoiced.part.month.end
    return next((event for event in later if (event.first_day_moved() or end) < end), None)


def _has_other_parties(history: History, statement: Statement, invoiced: DocumentInvoiced) -> bool:
    """Days that its contract has lost are no matter here, since a correction credits those."""
    then, month = history.as_at(invoiced.basis).point, statement.month
    if statement.contract not in contracts_in(then, month):
        return False
    days = days_of(invoiced.part.days) or BilledDays(then, month, statement.contract).days()
    before, now = (_parties_on(days, point, statement) for point in (then, history.point))
    return any(before.get(day, parties) != parties for day, parties in now.items())


def _parties_on(
    days: Iterable[date], point: DeliveryPoint, statement: Statement
) -> dict[date, tuple[str, str]]:
    states = ((day, point.timeline.on(day)) for day in days)
    return {
        day: (point.require_connection().operator, canonical(state.terms.payer))
        for day, state in states
        if state and state.terms and state.contract == statement.contract
    }
