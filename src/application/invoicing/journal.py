"""Reading issued invoices, a few at a time."""

from collections.abc import Iterable, Iterator

from more_itertools import chunked, constrained_batches

from ...domain.invoices import Invoice, Party
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued
from ...domain.lifecycle.party import PartyRegistered
from ...domain.lifecycle.sending import InvoiceSent
from ...projections.invoicing.as_issued import Stored, as_issued
from ..store.catalogue import INVOICES, invoice_category, sending_category
from ..store.labels import label
from ..store.mapper import decode
from ..store.reader import Reader
from .parties import as_registered

PAGE = 200
"""So many invoices' own events are read at once, and so many parts, unless one invoice has more."""


def issued(reader: Reader, after: int = 0, size: int = PAGE) -> Iterator[InvoiceIssued]:
    """Yield each invoice's own event in the order of issue, less the first `after`."""
    start, skip = _start_of(reader, after)
    pages = reader.pages_of(INVOICES, after=start, skip=skip, size=size)
    return (event for page in pages for event in page if isinstance(event, InvoiceIssued))


def _start_of(reader: Reader, after: int) -> tuple[int, int]:
    """Return a position, and how many to skip from it. The latest are counted from the end."""
    if not after or not 0 <= (rest := reader.operator.count_of_invoices - after) < after:
        return 0, after
    # The log may be read as it stood in the middle of a later run, which that count leaves out.
    ends = (*reader.operator.invoicings, *reader.operator.cancelled.values())
    last = max(event.position for event in ends)
    return reader.log.catalogue.position_before(INVOICES, last, count=rest), 0


def issued_at(reader: Reader, positions: Iterable[int]) -> Iterator[InvoiceIssued]:
    events = (decode(row) for some in chunked(positions, PAGE) for row in reader.log.rows_at(some))
    return (event for event in events if isinstance(event, InvoiceIssued))


def numbered(reader: Reader, number: str) -> InvoiceIssued | None:
    positions = reader.log.labels.positions([label("invoice", number)], reader.position)
    return next(issued_at(reader, positions), None)


def in_pages(events: Iterable[InvoiceIssued]) -> Iterator[tuple[InvoiceIssued, ...]]:
    return constrained_batches(events, PAGE, get_len=lambda event: event.parts, strict=False)


def sendings(reader: Reader, events: Iterable[InvoiceIssued]) -> dict[str, list[InvoiceSent]]:
    found: dict[str, list[InvoiceSent]] = {event.number: [] for event in events}
    rows = reader.log.catalogue.rows_in_any(list(map(sending_category, found)), reader.position)
    for sending in map(decode, rows):
        if isinstance(sending, InvoiceSent):
            found[sending.number].append(sending)
    return found


def with_parts(reader: Reader, page: tuple[InvoiceIssued, ...]) -> list[Stored]:
    parts: dict[str, list[DocumentInvoiced]] = {e.cancels or e.number: [] for e in page}
    rows = reader.log.catalogue.rows_in_any(list(map(invoice_category, parts)), reader.position)
    for part in map(decode, rows):
        if isinstance(part, DocumentInvoiced):
            parts[part.invoice].append(part)
    sent = sendings(reader, page)
    return [Stored(e, parts[e.cancels or e.number], sent[e.number]) for e in page]


def parties_of(reader: Reader, events: Iterable[InvoiceIssued]) -> dict[int, Party]:
    """Return the sellers and buyers as these invoices print them, by their registrations."""
    positions = {position for event in events for position in event.registrations}
    found = map(decode, reader.log.rows_at(positions))
    return as_registered(reader.log, (e for e in found if isinstance(e, PartyRegistered)))


def invoices(reader: Reader, events: Iterable[InvoiceIssued]) -> Iterator[Invoice]:
    for page in in_pages(events):
        parties = parties_of(reader, page)
        for each in with_parts(reader, page):
            seller, buyer = (parties[position] for position in each.event.registrations)
            cancelled = reader.operator.cancelled.get(each.event.number)
            yield as_issued(each, seller, buyer, cancelled.by_number if cancelled else None)
