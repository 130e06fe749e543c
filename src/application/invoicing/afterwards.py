"""What may be recorded of an invoice after its issue: that it is cancelled, sent or stood by."""

from ...domain.entry import Entry
from ...domain.lifecycle.cancellation import (
    CancelInvoice,
    ConfirmInvoices,
    InvoiceCancelled,
    InvoicesConfirmed,
    PartCancelled,
)
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued
from ...domain.lifecycle.sending import InvoiceSent, MarkSent
from ...domain.timeline.rules import Refused, breach
from ...domain.values.phrases import Phrase, say
from ...projections.invoicing.invoices import cancelling, notes_to
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork
from . import journal


def _named(number: str, work: UnitOfWork) -> InvoiceIssued:
    work.save()
    if not (invoice := journal.numbered(work.reader(), number)):
        raise Refused(breach("unknown-invoice", number=number))
    return invoice


def cancel(
    command: CancelInvoice, entry: Entry, work: UnitOfWork
) -> tuple[InvoiceCancelled, list[Phrase]]:
    invoice, reader = _named(command.number, work), work.reader()
    seller, buyer = map(journal.parties_of(reader, [invoice]).__getitem__, invoice.registrations)
    if seller.is_forgotten or buyer.is_forgotten:
        raise Refused(breach("party-forgotten", number=invoice.number))
    ((_, parts, _),) = journal.with_parts(reader, (invoice,))

    def issue(number: str) -> None:
        for each in parts:
            work.record_alone(_cancelled(each, number, entry))
        note = cancelling(
            invoice,
            number,
            reason=command.reason,
            due_days=buyer.due_days or 0,
            on=entry.received,
            by=entry.by,
            basis=reader.position,
        )
        work.record_alone(note)

    done = work.operator.cancel_invoice(
        invoice, notes=_notes_to(parts, reader), reason=command.reason, entry=entry, issue=issue
    )
    return done, [say("invoice.uninvoiced-again", number=invoice.number, month=parts[0].part.month)]


def _notes_to(parts: list[DocumentInvoiced], reader: Reader) -> list[str]:
    points = dict.fromkeys(each.point for each in parts)
    histories = reader.histories(points, parts[0].part.month, last=parts[0].part.month)
    found = (note for history in histories for note in notes_to(parts[0].invoice, history))
    return list(dict.fromkeys(note.invoice for note in sorted(found, key=lambda e: e.position)))


def _cancelled(invoiced: DocumentInvoiced, number: str, entry: Entry) -> PartCancelled:
    part = invoiced.part
    return PartCancelled(
        point=invoiced.point,
        invoice=number,
        cancels=invoiced.invoice,
        document=part.supply.document,
        months=part.months,
        is_note=part.is_note,
        received=entry.received,
        by=entry.by,
    )


def mark_sent(command: MarkSent, entry: Entry, work: UnitOfWork) -> InvoiceSent:
    invoice = _named(command.number, work)
    buyer = journal.parties_of(work.reader(), [invoice])[invoice.registrations[1]]
    if command.channel == "e-invoice" and not buyer.dic:
        raise Refused(breach("no-e-invoice", number=invoice.number))
    sent = InvoiceSent(number=invoice.number, channel=command.channel, **entry.fields())
    return work.record_alone(sent)


def confirm(command: ConfirmInvoices, entry: Entry, work: UnitOfWork) -> InvoicesConfirmed:
    if not work.party(command.party).stream:
        raise Refused(breach("unknown-party", name=command.party))
    return work.operator.confirm_invoices(command.party, reason=command.reason, entry=entry)
