"""Reading issued invoices, a page at a time."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, cast

from more_itertools import chunked

from ...domain.events import Event
from ...domain.invoices import Invoice
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued
from ...domain.lifecycle.party import PartyRegistered
from ...projections.invoicing.invoices import as_issued
from ..store.catalogue import INVOICES, invoice_category
from ..store.mapper import decode
from ..store.reader import Reader
from .parties import as_registered

PAGE = 200


class Stored(NamedTuple):
    event: InvoiceIssued
    parts: list[DocumentInvoiced]


def stored(reader: Reader, after: int = 0, size: int = PAGE) -> Iterator[list[Stored]]:
    """In the order of issue, less the first `after`."""
    return _with_parts(reader, reader.pages_of(INVOICES, skip=after, size=size))


def _with_parts(reader: Reader, pages: Iterable[list[Event]]) -> Iterator[list[Stored]]:
    for page in pages:
        found = {e.number: Stored(e, []) for e in page if isinstance(e, InvoiceIssued)}
        for row in reader.log.catalogue.rows_in_any(
            list(map(invoice_category, found)), reader.position
        ):
            part = cast(DocumentInvoiced, decode(row))
            found[part.invoice].parts.append(part)
        yield [Stored(e, found[e.number].parts) for e in page if isinstance(e, InvoiceIssued)]


def invoices(reader: Reader, after: int = 0, size: int = PAGE) -> Iterator[Invoice]:
    return _as_issued(reader, stored(reader, after, size))


def invoices_at(reader: Reader, positions: Iterable[int]) -> Iterator[Invoice]:
    pages = (list(map(decode, reader.log.rows_at(some))) for some in chunked(positions, PAGE))
    return _as_issued(reader, _with_parts(reader, pages))


def _as_issued(reader: Reader, pages: Iterable[list[Stored]]) -> Iterator[Invoice]:
    for page in pages:
        positions = {position for each in page for position in each.event.registrations}
        events = map(decode, reader.log.rows_at(positions))
        parties = as_registered(reader.log, (e for e in events if isinstance(e, PartyRegistered)))
        for event, parts in page:
            seller, buyer = event.registrations
            yield as_issued(event, parts, parties[seller], parties[buyer])
