"""Which invoices are still to go by e-mail, and between which addresses."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from typing import Literal, NamedTuple

from more_itertools import chunked

from ...domain.invoices import Party
from ...domain.lifecycle.invoicing import InvoiceIssued
from ..store.labels import label
from ..store.reader import Reader
from . import journal
from .registrations import Registrations

_RECORDS_SENDING = 5  # the first revision that does

Excuse = Literal["cancelled", "older"]


class Addressed(NamedTuple):
    """An invoice's parties as they are registered now, since an address may have been mended."""

    seller: Party
    buyer: Party


def addressed(reader: Reader, invoice: InvoiceIssued) -> Addressed:
    """Each is still the legal person that the invoice names, even if its party is another's now."""
    known = Registrations(reader)
    named = zip((invoice.operator, invoice.buyer), invoice.registrations, strict=True)
    latest = (known.for_a_note(name, at, basis=reader.position) or at for name, at in named)
    return Addressed(*(known.by_position[position].party for position in latest))


def not_yet_mailed(
    reader: Reader, invoices: Iterable[InvoiceIssued], *, older_too: bool
) -> Iterator[tuple[str, Excuse | None]]:
    """Yield each one's number, with any reason not to send it unless it is asked for."""
    for page in chunked(invoices, journal.PAGE):
        sent = journal.sendings(reader, page)
        for invoice in page:
            if not any(each.channel == "email" for each in sent[invoice.number]):
                excuse = _excuse(reader, invoice)
                yield invoice.number, None if older_too and excuse == "older" else excuse


def not_yet_sent(reader: Reader, positions: Collection[int] | None) -> list[str]:
    """Return the numbers of those that have gone by no channel, and have no reason not to.

    They are among the invoices at these positions, or with None among all.
    """
    labels, cancelled = reader.log.labels, reader.operator.cancelled
    issued, sent = (labels.names(label(kind, ""), reader.position) for kind in ("invoice", "sent"))
    asked = (number for number, at in issued.items() if positions is None or at in positions)
    waiting = sorted((number for number in asked if number not in sent), key=issued.__getitem__)

    def invoice(number: str) -> InvoiceIssued:
        return next(journal.issued_at(reader, [issued[number]]))

    # Revisions never fall along the log. Past the older ones, only a cancellation excuses.
    first = bisect_left(waiting, _RECORDS_SENDING, key=lambda number: invoice(number).revision)
    concerned = {*cancelled, *(each.by_number for each in cancelled.values())}
    return [n for n in waiting[first:] if n not in concerned or not _excuse(reader, invoice(n))]


def _excuse(reader: Reader, invoice: InvoiceIssued) -> Excuse | None:
    if invoice.number in reader.operator.cancelled:
        return "cancelled"  # it may show a wrong buyer what is another's
    if invoice.revision < _RECORDS_SENDING:
        return "older"  # it will have been sent by hand
    cancelled = journal.numbered(reader, invoice.cancels) if invoice.cancels else None
    if not cancelled or cancelled.revision < _RECORDS_SENDING:
        return None
    return None if journal.sendings(reader, [cancelled])[cancelled.number] else "cancelled"


def is_mailed(reader: Reader, invoice: InvoiceIssued) -> bool:
    return not any(not_yet_mailed(reader, [invoice], older_too=True))
