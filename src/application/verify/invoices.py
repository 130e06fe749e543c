"""Computing each invoice again: its parts from their documents, and its sums from its parts."""

from collections import Counter, deque
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Any

from ...domain.lifecycle.cancellation import InvoiceCancelled, PartCancelled
from ...domain.lifecycle.invoicing import (
    DocumentInvoiced,
    InvoiceIssued,
    InvoicePart,
    InvoicingDone,
)
from ...domain.lifecycle.party import PartyEvent, PartyRegistered
from ...domain.lifecycle.settings import Configured
from ...domain.party import stream_of
from ...domain.series import Series
from ...domain.values.names import canonical
from ...locales import tell
from ...projections.corrections.revision import REVISION
from ...projections.history import History, Replay
from ...projections.invoicing.as_issued import Stored
from ...projections.invoicing.invoices import OpenInvoice, cancelling, notes_to
from ...projections.invoicing.occasion import Occasion
from ...projections.invoicing.parts import (
    PartDraft,
    invoices_corrected,
    months_unfinished,
    numbers_of,
    parts_due,
)
from ..invoicing import journal
from ..invoicing.registrations import Registrations
from ..store.mapper import decode
from ..store.reader import Reader

Differing = tuple[DocumentInvoiced, InvoicePart | None, InvoicingDone | None]


def differing_parts(history: History, registrations: Registrations) -> Iterator[Differing]:
    """Each part that comes out otherwise, with what comes out in its place, and with its run."""
    runs = {run.basis: run for run in reversed(history.point.operator.invoicings)}
    replay = Replay(history)
    for basis, group in groupby(history.invoiced, key=lambda event: event.basis):
        events, run = list(group), runs.get(basis)
        is_its_own = run and run.only in (None, history.point.name)
        if not run or not is_its_own or not all(basis < e.position < run.position for e in events):
            yield events[0], None, None
            continue
        then = replay.to(basis)
        forgotten = _as_the_notes_tell(history, events, registrations)
        addressee = partial(registrations.for_a_note, basis=basis, forgotten=forgotten)
        occasion = Occasion.of(then.point.operator, {run.month}, basis, run.received, run.only)
        drafts = parts_due(then, occasion, addressee)
        issued: dict[int, DocumentInvoiced] = {}
        for event in events:
            named = _registrations_of(event, registrations) if event.part.is_note else None
            places = [n for n, each in enumerate(drafts) if n not in issued and _is_of(each, event)]
            if not places:
                yield event, None, run
                continue
            place = next((n for n in places if drafts[n].registrations == named), places[0])
            again, corrected = drafts[place], invoices_corrected(drafts[place], issued)
            if (
                _charged(again.part, run) != _charged(event.part, run)
                or again.registrations != (event.registrations or named)
                or corrected is None
                or numbers_of(corrected) != event.corrects
                or months_unfinished(drafts, place, issued) != event.unfinished
            ):
                yield event, again.part, run
            issued[place] = event


def _is_of(draft: PartDraft, event: DocumentInvoiced) -> bool:
    own, part = draft.part, event.part
    return (own.supply.document, own.between) == (part.supply.document, part.between)


def _registrations_of(event: DocumentInvoiced, known: Registrations) -> tuple[int | None, ...]:
    return tuple(map(known.standing, event.part.between, event.parties_as_at))


def _as_the_notes_tell(
    history: History, run: list[DocumentInvoiced], known: Registrations
) -> dict[int, int]:
    """Return, for each registration that a run's notes cite, the one that they went to.

    Once a party's details are forgotten, nothing else says which of them were one legal person.
    """
    return {
        cited: own
        for note in run
        if note.corrects
        for each in history.invoiced
        if each.invoice in note.corrects
        for cited, own in zip(
            _registrations_of(each, known), _registrations_of(note, known), strict=True
        )
        if cited and own
    }


def _charged(part: InvoicePart, run: InvoicingDone) -> object:
    """Return what it charges, and when. What it says beside that may differ between releases."""
    line = {"point", "month", "document", "kind", "name", "quantity", "price", "share", "amount"}
    whole = {"operator", "is_note", "due", "days", "places"}
    if run.revision >= REVISION:
        line, whole = line | {"before", "after"}, whole | {"supplied", "deadline"}
    included: dict[str, Any] = dict.fromkeys(whole, True)
    return part.model_dump(include=included | {"lines": {"__all__": line | {"vat_percent"}}})


def wrongly_cancelled(history: History) -> Iterator[PartCancelled]:
    """Yield each cancellation of a part that did not stand, or that a note still corrected."""
    replay = Replay(history)
    for event in history.cancelled:
        then = replay.to(event.position - 1)
        whole = history.point.operator.cancelled.get(event.cancels)
        parts = [e.part for e in then.parts.get(event.document, ()) if e.invoice == event.cancels]
        if (
            not (whole and whole.by_number == event.invoice)
            or not whole.basis < event.position < whole.position
            or [(part.months, part.is_note) for part in parts] != [(event.months, event.is_note)]
            or notes_to(event.cancels, then)
        ):
            yield event


def fault_in_invoices(reader: Reader, parts: int) -> str | None:
    """`parts` is how many the points have, and how many cancellations of parts."""
    operator = reader.operator
    runs: dict[int, InvoicingDone | InvoiceCancelled] = {
        event.basis: event
        for event in operator.stream
        if isinstance(event, InvoicingDone | InvoiceCancelled)
    }
    choices = deque(event for event in operator.stream if isinstance(event, Configured))
    series, counts = Series(), Counter[int]()
    last_numbers: dict[int, dict[str, str]] = {basis: {} for basis in runs}
    for page in journal.in_pages(journal.issued(reader)):
        parties = _events_of(reader, {name for e in page for name in (e.operator, e.buyer)})
        for each in journal.with_parts(reader, page):
            event, run = each.event, runs.get(each.event.basis)
            if not run or not run.basis < event.position < run.position:
                return tell("fault.invoice-of-no-run", number=event.number)
            while choices and choices[0].position < event.position:
                series.choose(choices[0].operator, choices.popleft().settings.number_prefix)
            if event.number != series.next(event.operator, run.received.year):
                return tell("fault.invoice-out-of-series", number=event.number)
            if not _is_reproduced(each, run, parties, reader):
                return tell("fault.invoice-otherwise", number=event.number)
            counts[run.basis] += 1
            last_numbers[run.basis][event.operator] = event.number
            parts -= event.parts
    told = (_as_told(run) == (counts[basis], last_numbers[basis]) for basis, run in runs.items())
    return tell("fault.invoices-uncounted") if parts or not all(told) else None


def _as_told(run: InvoicingDone | InvoiceCancelled) -> tuple[int, dict[str, str]]:
    if isinstance(run, InvoiceCancelled):
        return 1, {run.operator: run.by_number}
    return run.invoices, run.last_numbers


def _is_reproduced(
    it: Stored,
    run: InvoicingDone | InvoiceCancelled,
    parties: dict[str, list[PartyEvent]],
    reader: Reader,
) -> bool:
    if isinstance(run, InvoiceCancelled):
        again = _cancelling_note(it.event, run, parties, reader)
    else:
        again = None if it.event.cancels else _from_its_parts(it, run, parties)
    left_out = {"revision"}
    return bool(
        again and again.model_dump(exclude=left_out) == it.event.model_dump(exclude=left_out)
    )


def _cancelling_note(
    note: InvoiceIssued, run: InvoiceCancelled, parties: dict[str, list[PartyEvent]], reader: Reader
) -> InvoiceIssued | None:
    invoice = journal.numbered(reader, run.number)
    if not invoice or invoice.cancels or invoice.position > run.basis:
        return None
    known = parties.get(canonical(invoice.buyer), ())
    buyer = next((event for event in known if event.position == invoice.registrations[1]), None)
    if not isinstance(buyer, PartyRegistered) or run.received < invoice.received:
        return None
    return cancelling(
        invoice,
        note.number,
        reason=run.reason,
        due_days=buyer.due_days,
        on=run.received,
        by=note.by,
        basis=run.basis,
    )


def _events_of(reader: Reader, names: set[str]) -> dict[str, list[PartyEvent]]:
    found: dict[str, list[PartyEvent]] = {canonical(name): [] for name in names}
    for row in reader.log.rows_of_streams(set(map(stream_of, names)), reader.position):
        if isinstance(event := decode(row), PartyEvent):
            found.setdefault(canonical(event.party), []).append(event)
    return found


def _from_its_parts(
    it: Stored, run: InvoicingDone, parties: dict[str, list[PartyEvent]]
) -> InvoiceIssued | None:
    event, parts, _ = it
    kinds = {
        (e.basis, e.registrations, e.part.between, e.part.month, e.part.supplied, e.part.is_note)
        for e in parts
    }
    if len(kinds) != 1 or parts[0].basis != run.basis:
        return None
    seller, buyer = (
        next((e for e in reversed(parties[canonical(name)]) if e.position <= at <= run.basis), None)
        for name, at in zip((event.operator, event.buyer), parts[0].parties_as_at, strict=True)
    )
    if not isinstance(seller, PartyRegistered) or not isinstance(buyer, PartyRegistered):
        return None
    invoice = OpenInvoice(event.number, parts[0].part)
    for each in parts:
        invoice.add(each.part)
    return invoice.issued(seller, buyer, on=run.received, by=event.by, basis=run.basis)
