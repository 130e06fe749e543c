"""Computing each invoice again: its parts from their documents, and its sums from its parts."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import Any

from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, InvoicingDone, Series
from ...domain.lifecycle.party import PartyEvent, PartyRegistered
from ...domain.party import stream_of
from ...domain.values.names import canonical
from ...locales import tell
from ...projections.history import History, Replay
from ...projections.invoicing.invoices import OpenInvoice
from ...projections.invoicing.parts import (
    PartDraft,
    invoices_corrected,
    months_unfinished,
    numbers_of,
    parts_due,
)
from ..invoicing import journal
from ..invoicing.journal import Stored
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
        if not run or not all(basis < event.position < run.position for event in events):
            yield events[0], None, None
            continue
        then = replay.to(basis)
        forgotten = _as_the_notes_tell(history, events, registrations)
        addressee = partial(registrations.for_a_note, basis=basis, forgotten=forgotten)
        drafts = parts_due(then, {run.month, *then.point.operator.invoiced}, basis, addressee)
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
                _money(again.part) != _money(event.part)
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


def _money(part: InvoicePart) -> object:
    """What it charges. What it says beside that may differ between releases."""
    line = {"point", "month", "document", "kind", "name", "quantity", "price", "share", "amount"}
    included: dict[str, Any] = dict.fromkeys(("operator", "is_note", "due", "days", "places"), True)
    return part.model_dump(include=included | {"lines": {"__all__": line | {"vat_percent"}}})


def fault_in_invoices(reader: Reader, parts: int) -> str | None:
    """`parts` is how many the points have."""
    runs = {run.basis: run for run in reader.operator.invoicings}
    series, counts = Series(), Counter[int]()
    last_numbers: dict[int, dict[str, str]] = {basis: {} for basis in runs}
    for page in journal.stored(reader):
        names = {name for each in page for name in (each.event.operator, each.event.buyer)}
        parties = _events_of(reader, names)
        for each in page:
            event, run = each.event, runs.get(each.event.basis)
            if not run or not run.basis < event.position < run.position:
                return tell("fault.invoice-of-no-run", number=event.number)
            if event.number != series.next(event.operator, run.received.year):
                return tell("fault.invoice-out-of-series", number=event.number)
            if not _follows_from_its_parts(each, run, parties):
                return tell("fault.invoice-otherwise", number=event.number)
            counts[run.basis] += 1
            last_numbers[run.basis][event.operator] = event.number
            parts -= event.parts
    told = (
        (run.invoices, run.last_numbers) == (counts[n], last_numbers[n]) for n, run in runs.items()
    )
    return tell("fault.invoices-uncounted") if parts or not all(told) else None


def _events_of(reader: Reader, names: set[str]) -> dict[str, list[PartyEvent]]:
    found: dict[str, list[PartyEvent]] = {canonical(name): [] for name in names}
    for row in reader.log.rows_of_streams(set(map(stream_of, names)), reader.position):
        if isinstance(event := decode(row), PartyEvent):
            found.setdefault(canonical(event.party), []).append(event)
    return found


def _follows_from_its_parts(
    it: Stored, run: InvoicingDone, parties: dict[str, list[PartyEvent]]
) -> bool:
    event, parts = it
    kinds = {
        (e.basis, e.registrations, e.part.between, e.part.month, e.part.is_note) for e in parts
    }
    if len(kinds) != 1 or parts[0].basis != run.basis:
        return False
    seller, buyer = (
        next((e for e in reversed(parties[canonical(name)]) if e.position <= at <= run.basis), None)
        for name, at in zip((event.operator, event.buyer), parts[0].parties_as_at, strict=True)
    )
    if not isinstance(seller, PartyRegistered) or not isinstance(buyer, PartyRegistered):
        return False
    invoice = OpenInvoice(event.number, parts[0].part)
    for each in parts:
        invoice.add(each.part)
    again = invoice.issued(seller, buyer, on=run.received, by=event.by, basis=run.basis)
    return again.model_dump(exclude={"revision"}) == event.model_dump(exclude={"revision"})
