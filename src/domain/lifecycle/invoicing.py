"""Issuing invoices and notes for the statements and corrections that closings have issued.

A supplier's invoice may cover thousands of points, so no single event holds it. Each document gets
an event with its part of an invoice, or one for each of its payers. The invoice's own event follows
its parts, with the dates and the sums, and the run's event follows them all.
"""

from datetime import date
from typing import Literal, TypedDict

from pydantic import Field

from ..commands import Command
from ..documents import Number, Record
from ..events import Event, PointEvent
from ..invoices import InvoiceLine, InvoiceType, Supply, VatAtRate
from ..subject import Subject
from ..values.calendar import DAY, Month
from ..values.fields import PointName
from ..values.inputs import OneMonth
from ..values.names import canonical
from ..values.phrases import Phrase
from .leaver import OF_A_LEAVER

DAYS_TO_ISSUE = 15  # 222/2004 § 75(1), § 85o(6)-(7)


class IssueInvoices(Command):
    """Invoice a month's statements, and all that is still uninvoiced of months invoiced before."""

    FIRST_FIELD = "month"

    command: Literal["issue-invoices"] = "issue-invoices"
    month: OneMonth
    point: PointName | None = Field(default=None, description=OF_A_LEAVER)


def deadline(month: Month) -> date:
    """For an invoice of that month, and for a note whose cause arose in it."""
    return month.last_day + DAY * DAYS_TO_ISSUE


class InvoicePart(Record):
    """What one payer owes of a statement or a correction. A negative amount is owed to it."""

    operator: str
    buyer: str
    is_note: bool = False
    supply: Supply
    lines: tuple[InvoiceLine, ...]
    exemptions: tuple[str, ...] = ()
    due: date | None = None
    """That of a yearly test's correction."""
    days: tuple[tuple[date, date], ...] = ()
    """The periods that it takes of a divided statement. Empty for a whole one, and for a note."""
    places: tuple[int, ...] = ()
    """With `days`, where each line stands among the statement's lines without VAT."""
    supplied: date | None = None
    """Its day of supply, unless that is its month's last day."""
    deadline: date | None = None
    """The last day on which it is in time, unless that follows from the day of supply."""
    why: tuple[Phrase, ...] = ()
    """The reasons for a note."""

    @property
    def month(self) -> Month:
        """A note's latest."""
        return max(line.month for line in self.lines)

    @property
    def months(self) -> tuple[Month, ...]:
        return tuple(sorted({line.month for line in self.lines}))

    @property
    def day_of_supply(self) -> date:
        return self.supplied or self.month.last_day

    @property
    def last_day_in_time(self) -> date:
        return self.deadline or self.day_of_supply + DAY * DAYS_TO_ISSUE

    @property
    def between(self) -> tuple[str, str]:
        """The seller and the buyer, however their names are encoded."""
        return self.operator, canonical(self.buyer)

    @property
    def has_vat(self) -> bool:
        return self.lines[0].vat_percent is not None


class DocumentInvoiced(PointEvent):
    TOPIC = "document-invoiced"
    basis: int
    invoice: str
    part: InvoicePart
    corrects: tuple[str, ...] = ()
    unfinished: tuple[Month, ...] = ()
    """The months of its document of which another part was still to be invoiced."""
    registrations: tuple[int, int] | None = None
    """Those of a note's seller and buyer. Without them, it has those that stood at `basis`."""

    @property
    def parties_as_at(self) -> tuple[int, int]:
        """Positions of the log at which its seller and its buyer were registered as it has them."""
        return self.registrations or (self.basis, self.basis)


class InvoiceIssued(Event):
    """`received` is its date. The sums are as it prints them, so a credit note's are positive."""

    TOPIC = "invoice-issued"
    basis: int
    number: str
    type: InvoiceType
    operator: str
    buyer: str
    registrations: tuple[int, int]
    """The positions of the seller's and the buyer's."""
    supplied: date
    due: date
    parts: int
    vat: tuple[VatAtRate, ...] = ()
    net: Number
    total: Number
    deadline: date | None = None
    """It is as its parts have it."""
    cancels: str | None = None
    """The number of the invoice or the note that it cancels, and whose parts it shows."""
    reason: str | None = None

    @property
    def last_day_in_time(self) -> date:
        """An e-invoice must have been handed over by then (222/2004 § 85o(4), (6))."""
        return self.deadline or self.supplied + DAY * DAYS_TO_ISSUE


class InvoicingDone(Event):
    """The end of a run of `issue-invoices`. It worked on the log as it stood at `basis`."""

    TOPIC = "office.invoicing-done"
    month: Month
    basis: int
    invoices: int
    last_numbers: dict[str, str]
    """Of each operator that has issued any."""
    last_document: int
    """The last statement or correction that it knew of."""
    waiting_since: Month | None = None
    """The first month that has a statement which it could not invoice."""
    failed: dict[str, str] | None = None
    only: str | None = None
    """The leaver's point, if the run was for that alone."""


class Invoiced(TypedDict):
    """What a run reports of itself. `InvoicingDone` has the same fields."""

    basis: int
    invoices: int
    last_numbers: dict[str, str]
    last_document: int
    waiting_since: Month | None
    failed: dict[str, str] | None


SUBJECT = Subject(commands=(IssueInvoices,))
