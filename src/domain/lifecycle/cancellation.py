"""Cancelling an invoice or a note that went to a wrong party, address or payer.

A note of the other sign takes back the whole, under the series' next number. Each part of what it
cancels gets an event at its point, and counts as uninvoiced from then on. The note's own event
follows those, and the operator's follows it.
"""

from collections.abc import Collection
from typing import Literal

from pydantic import Field

from ..commands import Command
from ..entry import Entry
from ..events import Event, PointEvent
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..values.calendar import Month
from ..values.fields import Name, Remark
from ..values.identifiers import InvoiceNumber
from .invoicing import InvoiceIssued


class CancelInvoice(Command):
    """Take back a whole invoice or note, so that it can be issued again to the right party."""

    FIRST_FIELD = "number"

    command: Literal["cancel-invoice"] = "cancel-invoice"
    number: InvoiceNumber
    reason: Remark = Field(description="it is printed on the cancelling note")


class PartCancelled(PointEvent):
    TOPIC = "part-cancelled"

    invoice: str
    """The number of the cancelling note."""
    cancels: str
    document: int
    months: tuple[Month, ...]
    is_note: bool = False


class InvoiceCancelled(Event):
    """The end of a cancellation. It worked on the log as it stood at `basis`."""

    TOPIC = "office.invoice-cancelled"

    number: str
    by_number: str
    operator: str
    reason: str
    basis: int


def refuse_unless_cancellable(
    invoice: InvoiceIssued, earlier: InvoiceCancelled | None, notes: Collection[str], entry: Entry
) -> None:
    """`notes` are the numbers of those that correct it, and have not been cancelled."""
    number = invoice.number
    if earlier:
        raise Refused(breach("already-cancelled", number=number, id=earlier.by_number))
    if invoice.cancels:
        raise Refused(breach("cancels-another", number=number, id=invoice.cancels))
    if notes:
        latest_first = ", ".join(reversed(list(notes)))
        raise Refused(breach("has-notes", number=number, id=latest_first))
    if entry.received < invoice.received:
        found = breach("before-its-invoice", number=number, day=invoice.received)
        raise Refused(found, earliest=invoice.received)


class ConfirmInvoices(Command):
    """Stand by a buyer's invoices as issued, though it or their payer has changed since."""

    FIRST_FIELD = "party"

    command: Literal["confirm-invoices"] = "confirm-invoices"
    party: Name = Field(description="the buyer that the invoices name")
    reason: Remark


class InvoicesConfirmed(Event):
    """It takes the changes that were entered before it off the agenda."""

    TOPIC = "office.invoices-confirmed"

    party: str
    reason: str


SUBJECT = Subject(commands=(CancelInvoice, ConfirmInvoices))
