"""Finding invoices by their number, their buyer, their month of supply or a point."""

from collections.abc import Iterator
from itertools import islice

from ...domain.errors import NotFoundError
from ...domain.lifecycle.invoicing import InvoiceIssued
from ...locales import tell
from ..invoicing import journal
from ..store.labels import label
from ..store.reader import Reader
from .billing import Months, months_in
from .names import known_point, party_meant


def known_invoice(reader: Reader, number: str | int) -> InvoiceIssued:
    if not (found := journal.numbered(reader, str(number).strip())):
        raise NotFoundError(tell("query.no-invoice", number=number))
    return found


def fitting(
    reader: Reader, positions: list[int] | None, after: int, limit: int | None
) -> Iterator[InvoiceIssued]:
    """Yield a page of the invoices at some positions, or with None of all invoices."""
    if positions is not None:
        return journal.issued_at(reader, positions[after:][:limit])
    return islice(journal.issued(reader, after, min(limit or journal.PAGE, journal.PAGE)), limit)


def positions_of(
    reader: Reader, buyer: str | None, point: str | None, month: Months
) -> list[int] | None:
    """Return those of the invoices that fit, in order, or None if nothing narrows them."""
    wanted: list[set[str]] = []
    if buyer is not None:
        wanted.append({label("buyer", party_meant(reader, buyer))})
    if point is not None:
        history = reader.history(known_point(reader, point))
        numbers = [e.invoice for e in history.invoiced] + [e.invoice for e in history.cancelled]
        wanted.append({label("invoice", number) for number in numbers})
    if months := months_in(month):
        wanted.append({label("supplied", each) for each in months})
    found = [reader.log.labels.positions(any_of, reader.position) for any_of in wanted]
    return sorted(set.intersection(*found)) if found else None


def page_of(
    reader: Reader,
    buyer: str | None,
    point: str | None,
    month: Months,
    after: int,
    limit: int | None,
) -> Iterator[InvoiceIssued]:
    """Yield a page of the invoices that fit."""
    if only := _one_month_alone(buyer, point, month):
        positions = reader.log.labels.page(only, reader.position, skip=after, limit=limit)
        return journal.issued_at(reader, positions)
    return fitting(reader, positions_of(reader, buyer, point, month), after, limit)


def count_of(reader: Reader, buyer: str | None, point: str | None, month: Months) -> int:
    if only := _one_month_alone(buyer, point, month):
        return reader.log.labels.count(only, reader.position)
    positions = positions_of(reader, buyer, point, month)
    return reader.operator.count_of_invoices if positions is None else len(positions)


def _one_month_alone(buyer: str | None, point: str | None, month: Months) -> str | None:
    """Return its label. A month may have an invoice for each point, so the store pages them."""
    months = months_in(month) or []
    return label("supplied", months[0]) if buyer is point is None and len(months) == 1 else None
