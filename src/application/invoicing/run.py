"""A run of `issue-invoices`. An executor drafts the parts, and this process alone numbers them."""

from collections import Counter
from collections.abc import Iterator
from datetime import date

from ...domain.entry import Entry
from ...domain.lifecycle.invoicing import (
    DocumentInvoiced,
    Invoiced,
    InvoicingDone,
    IssueInvoices,
)
from ...domain.lifecycle.leaver import refuse_without_a_leaver
from ...domain.lifecycle.party import PartyRegistered
from ...domain.values.calendar import Month, earliest_of
from ...domain.values.phrases import Phrase, say
from ...projections.invoicing.invoices import OpenInvoice, Registered, doubts
from ...projections.invoicing.parts import (
    PartDraft,
    invoices_corrected,
    months_unfinished,
    numbers_of,
)
from ..store.executor import Executor, in_this_process
from ..store.progress import Progress
from ..store.unit_of_work import UnitOfWork, connected_point
from .uninvoiced import Uninvoiced, uninvoiced

_SAVED_AT_ONCE = 2000


def issue_invoices(
    command: IssueInvoices,
    entry: Entry,
    work: UnitOfWork,
    executor: Executor,
    progress: Progress,
) -> tuple[InvoicingDone, list[Phrase]]:
    """Return the run's event, and its warnings."""
    if work.position != work.started_at:
        executor = in_this_process  # workers cannot see what this transaction has written
    work.save()
    only = None
    if command.point:
        point = connected_point(command.point, work)
        refuse_without_a_leaver(point, command.month, entry.received)
        only = point.name
    this = _Invoicing(command, entry, work, only)
    done = work.operator.issue_invoices(
        command.month, entry=entry, only=only, issue=lambda: this.issue(executor, progress)
    )
    return done, list(this.warnings())


class _Invoicing:
    def __init__(
        self, command: IssueInvoices, entry: Entry, work: UnitOfWork, only: str | None
    ) -> None:
        self._month, self._only = command.month, only
        # Whoever stands by the command's own doubt has not yet seen which invoices wait.
        self._confirmed = command.confirmed and not entry.confirmed
        self._entry, self._work = entry, work
        self._reader = work.reader()
        self._series = work.operator.series()
        self._open: dict[object, tuple[OpenInvoice, PartyRegistered, PartyRegistered]] = {}
        self._waiting_since: Month | None = None
        self._late = Counter[tuple[str, date]]()
        self._said: dict[str, Phrase] = {}

    def issue(self, executor: Executor, progress: Progress) -> Invoiced:
        work, reader, failed = self._work, self._reader, dict[str, str]()
        for found in uninvoiced(reader, executor, {self._month}, self._entry.received, self._only):
            for drafts in found.due:
                self._invoice(drafts, found)
            self._warn(*found.without_a_note)
            self._waiting_since = earliest_of(self._waiting_since, found.failed_since)
            failed |= found.failed
            work.save()
            progress("points", found.points, 1 if self._only else reader.count_of_points)
        last_numbers = {}
        for count, (invoice, seller, buyer) in enumerate(self._open.values(), 1):
            on, by = self._entry.received, self._entry.by
            work.record_alone(invoice.issued(seller, buyer, on=on, by=by, basis=reader.position))
            last_numbers[invoice.operator] = invoice.number
            if count % _SAVED_AT_ONCE == 0:
                work.save()
            if progress.with_totals:
                progress("invoices", 1, len(self._open))
        return Invoiced(
            basis=reader.position,
            invoices=len(self._open),
            last_numbers=last_numbers,
            last_document=work.log.catalogue.last_document(),
            waiting_since=self._waiting_since,
            failed=failed or None,
        )

    def _invoice(self, drafts: list[PartDraft], found: Uninvoiced) -> None:
        issued: dict[int, DocumentInvoiced] = {}
        for place, draft in enumerate(drafts):
            part, parties = draft.part, found.parties_to(draft, confirmed=self._confirmed)
            if (corrected := invoices_corrected(draft, issued)) is None:
                continue  # its statement waits, and a warning says why
            earliest = max([draft.timing.earliest, *(each.received for each in corrected)])
            if self._entry.received < earliest:
                parties = say("invoice.too-early", day=earliest)
            invoice = parties if isinstance(parties, Phrase) else self._invoice_for(draft, *parties)
            if isinstance(invoice, Phrase):
                self._warn(invoice)
                if not part.is_note:  # every run looks at the corrections anyway
                    self._waiting_since = earliest_of(self._waiting_since, part.month)
                continue
            invoice.add(part)
            event = DocumentInvoiced(
                point=part.supply.point,
                basis=self._reader.position,
                invoice=invoice.number,
                part=part,
                corrects=numbers_of(corrected),
                unfinished=months_unfinished(drafts, place, issued),
                registrations=draft.registrations,
                received=self._entry.received,
                by=self._entry.by,
            )
            issued[place] = self._work.record_alone(event)

    def _invoice_for(
        self, draft: PartDraft, seller: Registered, buyer: Registered
    ) -> OpenInvoice | Phrase:
        part = draft.part
        note = (part.supply.document, draft.registrations) if part.is_note else None
        key = part.between, part.month, part.supplied, note
        if key not in self._open:
            if not (number := self._series.next(part.operator, self._entry.received.year)):
                return say("invoice.no-number-left", operator=part.operator)
            self._open[key] = OpenInvoice(number, part), seller.event, buyer.event
            self._note_if_late(draft)
            self._warn(*doubts(seller.party, buyer.party))
        return self._open[key][0]

    def _note_if_late(self, draft: PartDraft) -> None:
        day, by_law, term = self._entry.received, draft.part.last_day_in_time, draft.timing.term
        if day > by_law:
            self._late["invoice.late", by_law] += 1
        elif term and day > term:
            self._late["invoice.past-own-term", term] += 1

    def _warn(self, *warnings: Phrase) -> None:
        self._said |= {repr(warning): warning for warning in warnings}

    def warnings(self) -> Iterator[Phrase]:
        operator, day = self._reader.operator, self._entry.received
        if self._only and not self._open and not self._said:
            yield say("invoice.nothing-for-a-leaver", point=self._only, month=self._month)
        elif not self._only and self._month not in operator.closed:
            yield say("invoice.month-not-closed", month=self._month)
        latest = max((run.received for run in operator.invoicings if run.invoices), default=day)
        if self._open and day < latest:
            yield say("invoice.dated-back", day=day, last=latest)
        for (key, deadline), count in sorted(self._late.items()):
            yield say(key, count=count, day=deadline)
        yield from self._said.values()
