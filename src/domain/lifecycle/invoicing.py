"""Issuing invoices and notes for the statements and corrections that closings have issued.

A supplier's invoice may cover thousands of points, so no single event holds it. Each document gets
an event with its part of an invoice, or one for each of its payers. The invoice's own event follows
its parts, with the dates and the sums, and the run's event follows them all.
"""

from collections.abc import Iterable
from datetime import date
from typing import Literal, TypedDict

from ..commands import Command
from ..documents import Number, Record
from ..events import Event, PointEvent
from ..invoices import InvoiceLine, InvoiceType, Supply, VatAtRate
from ..subject import Subject
from ..values.calendar import DAY, Month
from ..values.inputs import OneMonth
from ..values.names import canonical

DAYS_TO_ISSUE = 15  # 222/2004 § 75(1), § 85o(6)-(7)
_IN_A_SERIES = 10**6


class IssueInvoices(Command):
    """Invoice a month's statements, and all that is still uninvoiced of months invoiced before."""

    FIRST_FIELD = "month"

    command: Literal["issue-invoices"] = "issue-invoices"
    month: OneMonth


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

    @property
    def month(self) -> Month:
        """A note's latest."""
        return max(line.month for line in self.lines)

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


class Invoiced(TypedDict):
    """What a run reports of itself. `InvoicingDone` has the same fields."""

    basis: int
    invoices: int
    last_numbers: dict[str, str]
    last_document: int
    waiting_since: Month | None
    failed: dict[str, str] | None


class Series:
    """The numbers of invoices: the year and six digits, such as 2027000001.

    A store's second operator has 21 for the century, its third 22, and so on.
    """

    def __init__(self, runs: Iterable[InvoicingDone] = ()) -> None:
        self._operators: dict[str, int] = {}
        self._last: dict[int, int] = {}  # by the first four digits
        for run in runs:
            for operator, number in run.last_numbers.items():
                self._operators.setdefault(operator, len(self._operators))
                head, count = divmod(int(number), _IN_A_SERIES)
                self._last[head] = count

    def next(self, operator: str, year: int) -> str | None:
        """None if ten digits allow no more."""
        place = self._operators.get(operator, len(self._operators))
        head = year + 100 * place
        if head > 9999 or (count := self._last.get(head, 0) + 1) == _IN_A_SERIES:
            return None
        self._operators[operator], self._last[head] = place, count
        return str(head * _IN_A_SERIES + count)


SUBJECT = Subject(commands=(IssueInvoices,))
