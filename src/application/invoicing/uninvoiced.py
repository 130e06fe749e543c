"""Finding what is still to be invoiced, over all points. A run and the agenda ask alike.

A point is loaded from the first month that may have work:

- a closed month that has never been invoiced, or that the last run left waiting;
- an invoiced month for which the point has got a statement, or a cancellation, since the last run;
- a month that was closed for the point's leaver;
- the first month of a correction that may get a note, which cites the invoices of all its months.

Corrections, and the notes that they have had, are always loaded.
"""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import NamedTuple

from ...domain.values.calendar import Month, earliest_of
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import exact
from ...projections.history import History, first_month_needed
from ...projections.invoicing.invoices import Registered, checked_parties
from ...projections.invoicing.occasion import Occasion
from ...projections.invoicing.parts import PartDraft, months_without_a_note, parts_due
from ..store.catalogue import CANCELLED
from ..store.each_point import each_point
from ..store.executor import Executor
from ..store.reader import Reader
from ..store.rows import ALWAYS
from . import parties
from .registrations import Registrations

_STRETCH = 50_000


class _Batch(NamedTuple):
    firsts: dict[str, Month | None]
    """Each point, with the first month that may have a statement to invoice."""
    occasion: Occasion
    last_document: int


class Uninvoiced(NamedTuple):
    """Of some points."""

    due: list[list[PartDraft]]
    """The drafts of each point."""
    parties: dict[str, Registered]
    registrations: dict[int, Registered]
    """What the notes may name, by position."""
    without_a_note: list[Phrase]
    failed: dict[str, str]
    failed_since: Month | None
    points: int

    def parties_to(
        self, draft: PartDraft, *, confirmed: bool = False
    ) -> tuple[Registered, Registered] | Phrase:
        """Return the seller and the buyer, or else why the draft has to wait."""
        part = draft.part
        seller, buyer = (self.parties.get(canonical(name)) for name in (part.operator, part.buyer))
        if draft.registrations:
            seller, buyer = (self.registrations[position] for position in draft.registrations)
        return draft.held or checked_parties(part, seller, buyer, confirmed=confirmed)


def uninvoiced(
    reader: Reader, executor: Executor, months: set[Month], day: date, only: str | None = None
) -> Iterator[Uninvoiced]:
    """`months` are to be invoiced on `day`, beside those that have been before.

    With `only`, there is one month, and it is invoiced for that point's leaver alone.
    """
    operator = reader.operator
    last = next((run for run in reversed(operator.invoicings) if not run.only), None)
    new = months if only else (months & operator.closed) - operator.invoiced
    first = earliest_of(last.waiting_since if last else None, *new)
    late = _reopened_since(reader, last.basis) if last else {}
    for closing in operator.leavers.values():
        if closing.month not in operator.closed:
            late[closing.only] = min(closing.month, late.get(closing.only, closing.month))
    occasion = Occasion.of(operator, months, reader.position, day, only)
    parts = (
        _Batch(
            {point: earliest_of(first, late.get(point)) for point in points},
            occasion,
            last.last_document if last else 0,
        )
        for points in ([[only]] if only else reader.batches())
    )
    return executor(_draft, reader, parts)


def _reopened_since(reader: Reader, position: int) -> dict[str | None, Month]:
    """For each point, the first invoiced month that has got a statement or a cancellation since."""
    invoiced = {month.ordinal for month in reader.operator.invoiced}
    found: dict[str | None, int] = {}
    for after in range(position, reader.position, _STRETCH):
        for row in reader.log.catalogue.index_rows(after, min(after + _STRETCH, reader.position)):
            if (row.document or row.category == CANCELLED) and row.through in invoiced:
                found[row.point] = min(row.through, found.get(row.point, ALWAYS))
    return {point: Month.at(ordinal) for point, ordinal in found.items()}


@exact
def _draft(reader: Reader, batch: _Batch) -> Uninvoiced:
    def needs(history: History, first: Month | None) -> Month | None:
        due = (c for c, months in months_without_a_note(history) if months & batch.occasion.months)
        month = earliest_of(first, *(line.month for each in due for line in each.lines))
        return month and first_month_needed(history.point, month)

    def load(points: list[str]) -> Iterator[History]:
        return reader.histories(points, batch.firsts, needs=needs)

    def work(history: History) -> list[PartDraft]:
        drafts = parts_due(history, batch.occasion, addressee)
        without_a_note.extend(_never_invoiced(history, batch))
        return drafts

    failed: dict[str, str] = {}
    without_a_note: list[Phrase] = []
    registrations = Registrations(reader)
    addressee = partial(registrations.for_a_note, basis=reader.position)
    due = [drafts for drafts in each_point(list(batch.firsts), load, work, failed) if drafts]
    parts = [draft.part for drafts in due for draft in drafts]
    named = parties.standing(reader, {name for x in parts for name in (x.operator, x.buyer)})
    first = earliest_of(*(batch.firsts[point] for point in failed))
    return Uninvoiced(
        due, named, registrations.by_position, without_a_note, failed, first, len(batch.firsts)
    )


def _never_invoiced(history: History, batch: _Batch) -> Iterator[Phrase]:
    """Each correction is named once, by the first run that knows of it."""
    for correction, months in months_without_a_note(history):
        own = (each for each in history.statements if each.contract == correction.contract)
        invoiced = {each.month for each in own if batch.occasion.takes(each, history)}
        if (correction.number or 0) > batch.last_document and (outside := months - invoiced):
            amounts = (line.amount for line in correction.lines if line.month in outside)
            yield say(
                "invoice.no-note",
                number=correction.number,
                point=correction.point,
                customer=correction.customer,
                name=", ".join(sorted(outside)),
                total=f"{sum(amounts):+f}",
            )
