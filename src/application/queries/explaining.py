"""The documents of a month or of an invoice, with the events that they rest on."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from ...domain.documents import Correction, Statement, touching
from ...domain.errors import NotFoundError
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...locales import tell
from ...projections import views
from ...projections.billing.statements import as_billed
from ...projections.history import History
from ..invoicing import journal
from ..store.reader import Reader
from ..store.spellings import point_meant
from .billing import months_in
from .invoices import known_invoice


@named_fields
class Explanation(NamedTuple):
    """Some statements and corrections, and the events that they rest on."""

    statements: list[Statement]
    corrections: list[Correction]
    events: dict[int, views.LogEntry]
    invoices: Mapping[int, tuple[str, ...]] = {}
    """For each document's number, the numbers of the invoices or notes that now have it."""


def of_a_month(reader: Reader, point: str, month: str) -> Explanation:
    months, history = months_in(month) or [], reader.history(point_meant(reader, point))
    statements = as_billed(history.point, months, history.statements)
    corrections = touching(history.corrections, months)
    if not statements and not corrections:
        raise NotFoundError(tell("error.no-contract-in-month", point=point, month=month))
    return _explained(history, statements, corrections, months)


def of_an_invoice(reader: Reader, number: str | int, point: str | None) -> Explanation:
    invoice = next(journal.invoices(reader, [known_invoice(reader, number)]))
    points = list(dict.fromkeys(supply.point for supply in invoice.supplies))
    if point is not None and (point := point_meant(reader, point)) not in points:
        raise NotFoundError(tell("error.point-not-on-invoice", point=point, number=invoice.number))
    documents, months = set(invoice.documents), {line.month for line in invoice.lines}
    found = [
        _explained(
            history,
            [each for each in history.statements if each.number in documents],
            [each for each in history.corrections if each.number in documents],
            months,
        )
        for history in reader.histories([point] if point else points)
    ]
    return Explanation(
        [statement for each in found for statement in each.statements],
        [correction for each in found for correction in each.corrections],
        {position: entry for each in found for position, entry in each.events.items()},
        {document: numbers for each in found for document, numbers in each.invoices.items()},
    )


def _explained(
    history: History,
    statements: list[Statement],
    corrections: list[Correction],
    months: Collection[Month],
) -> Explanation:
    lines = [line for statement in statements for line in statement.lines]
    lines += [w for c in corrections for x in c.lines if x.month in months for w in x.workings]
    cited = {position for line in lines for position in line.events}
    events = [e for e in (*history.point.operator.stream, *history.events) if e.position in cited]
    entries = {entry.position: entry for entry in views.log_entries(history, events)}
    own = {each.number for each in (*statements, *corrections)}
    invoices = {n: numbers for n, numbers in history.invoice_numbers().items() if n in own}
    return Explanation(statements, corrections, entries, invoices)
