"""What one point's statements and corrections still have to put on invoices, and for whom."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Correction, Line, MeterLine, Statement, touching
from ...domain.invoices import InvoiceLine
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, deadline
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, citation, once, say
from ...domain.values.quantities import NO_MONEY, ONE, ZERO, shown
from ..billing.statements import contracts_in, contracts_to_bill
from ..corrections.amounts_due import Item
from ..corrections.issued import amounts_issued, sole_rate_of
from ..history import History
from .allotments import (
    Allotment,
    as_best_known,
    as_invoiced,
    documents_of_each,
    has_one_payer,
    still_to_invoice,
)
from .differences import differences
from .division import BilledDays, periods_of
from .occasion import Occasion, Timing
from .rates import InvoicedRates
from .remarks import reasons_for, remarks_on, shares_of_readings
from .supplies import supply_of, supply_of_a_note

Addressee = Callable[[str, int], int | None]
"""Given a party and the position at which it was invoiced, the registration that a note takes."""
InvoicedSoFar = Mapping[int, DocumentInvoiced]
"""What a run has invoiced so far of one point's drafts, by their places."""


class PartDraft(NamedTuple):
    """A part that is due. It names other drafts of its point by their places."""

    part: InvoicePart
    timing: Timing
    held: Phrase | None = None
    """Why it must wait, whoever its parties are."""
    registrations: tuple[int, int] | None = None
    """Those of a note's seller and buyer, if both have one."""
    corrects: tuple[DocumentInvoiced, ...] = ()
    """What a note corrects of earlier runs."""
    follows: tuple[int, ...] = ()
    """The drafts that it corrects, if they go out."""
    waits_for: frozenset[int] = frozenset()
    """Those of them that must go out first."""
    unfinished: frozenset[Month] = frozenset()
    """Its months of which a part is not to be invoiced, as things stand."""


def months_without_a_note(history: History) -> Iterator[tuple[Correction, set[Month]]]:
    """Yield each correction with the months for which some payer may still lack its note."""
    for each in history.corrections:
        months = {line.month for line in each.lines}
        if months := {month for month in months if not history.is_invoiced(each.number, month)}:
            yield each, months


def invoices_corrected(draft: PartDraft, issued: InvoicedSoFar) -> list[DocumentInvoiced] | None:
    """Return the parts that a note corrects, or None while one of them is on no invoice."""
    if draft.waits_for - issued.keys():
        return None
    return [*draft.corrects, *(issued[place] for place in draft.follows if place in issued)]


def months_unfinished(
    drafts: Sequence[PartDraft], place: int, issued: InvoicedSoFar
) -> tuple[Month, ...]:
    """Return the months of a draft's document that still lack another payer's part."""
    own = {(line.document, line.month) for line in drafts[place].part.lines}
    waiting = (each.part for n, each in enumerate(drafts) if n != place and n not in issued)
    shared = {x.month for part in waiting for x in part.lines if (x.document, x.month) in own}
    return tuple(sorted(shared | drafts[place].unfinished))


def numbers_of(invoiced: Iterable[DocumentInvoiced]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(event.invoice for event in invoiced))


def parts_due(history: History, occasion: Occasion, addressee: Addressee) -> list[PartDraft]:
    """Return what a run owes at a point: first statements, then corrections."""
    return _Drafter(history, occasion, addressee).drafts()


class _Borne(NamedTuple):
    """One payer's part of a statement. With neither `event` nor `place`, it is not to go out."""

    statement: Statement
    allotment: Allotment
    part: InvoicePart
    event: DocumentInvoiced | None = None
    place: int | None = None
    """That of its draft."""


_Parties = tuple[tuple[str, str], int | None, int | None]
"""A seller and a buyer, with the registration of each that a note takes."""


class _Drafter:
    def __init__(self, history: History, occasion: Occasion, addressee: Addressee) -> None:
        self._history, self._occasion, self._addressee = history, occasion, addressee
        self._uninvoiced: dict[int | None, list[_Borne]] = {}
        self._drafts: list[PartDraft] = []

    def drafts(self) -> list[PartDraft]:
        history, latest = self._history, self._occasion.latest
        for statement in history.statements:
            is_invoiced = history.is_invoiced(statement.number, statement.month)
            if not is_invoiced and self._occasion.takes(statement, history):
                self._draft_a_statement(statement)
        for correction, open_months in months_without_a_note(history):
            # One note serves all its months, so it waits for one whose turn is still to come.
            closed = open_months & history.point.operator.closed
            if not closed or (latest and max(closed) <= latest):
                self._draft_notes(correction, open_months)
        return self._drafts

    def _parts_of(self, statement: Statement) -> list[_Borne]:
        invoiced = [
            _Borne(statement, as_invoiced(statement, event), event.part, event)
            for event in self._history.parts.get(statement.number, ())
        ]
        return invoiced + self._uninvoiced.get(statement.number, [])

    def _draft_a_statement(self, statement: Statement) -> None:
        """One that was reversed before it was invoiced, as for a mistyped customer, gets none."""
        point, month, contract = self._history.point, statement.month, statement.contract
        invoiced = [each.allotment for each in self._parts_of(statement)]
        held, is_reversed = None, False
        if is_gone := contract not in contracts_to_bill(point, month):
            corrections = self._history.corrections_of(contract)
            is_reversed = not any(amounts_issued([statement, *corrections], month).values())
            held = say(
                "invoice.contract-gone", point=point.name, customer=statement.customer, month=month
            )
        if is_reversed and not invoiced:
            return
        billed = BilledDays(self._point_when_issued(statement), month, contract)
        # The days are those that it billed. Who pays is as now known, if the contract still stands.
        point = billed.point if is_gone else point
        if not has_one_payer(contract, billed, point):
            statement, billed = as_best_known(statement, billed, point)
        eic_code = contracts_in(point, month)[contract][-1].state.site.eic_code
        for allotment in still_to_invoice(statement, billed, point, invoiced):
            lines = tuple(self._lines(statement, allotment, billed))
            part = InvoicePart(
                operator=point.require_connection().operator,
                buyer=allotment.payer,
                supply=supply_of(statement, billed, allotment, eic_code),
                lines=lines or (_nothing(statement, billed.pieces[-1].state),),
                exemptions=_exemptions(allotment.lines.values()),
                days=periods_of(allotment.days),
                places=tuple(allotment.lines) if allotment.days else (),
            )
            part, timing = self._occasion.dated(part, statement, billed.end - DAY, self._history)
            place = None if is_reversed else len(self._drafts)
            borne = _Borne(statement, allotment, part, place=place)
            self._uninvoiced.setdefault(statement.number, []).append(borne)
            if not is_reversed:
                self._drafts.append(PartDraft(part, timing, held))

    def _point_when_issued(self, document: Statement | Correction) -> DeliveryPoint:
        history = self._history
        basis = history.issuing[document.number].basis
        for stream in (history.events, history.point.operator.stream):
            later = takewhile(lambda event: event.position > basis, reversed(stream))
            if any(event.first_day_moved() for event in later):
                return history.as_at(basis).point
        return history.point

    def _lines(
        self, statement: Statement, allotment: Allotment, billed: BilledDays
    ) -> Iterator[InvoiceLine]:
        rates, sole = self._rates(statement, None), sole_rate_of(statement.lines)
        for line in allotment.lines.values():
            own = sole if line.vat_percent is None else line.vat_percent
            item = Item.of(line, statement.month, None)._replace(vat_percent=own)
            yield InvoiceLine(
                point=statement.point,
                month=statement.month,
                document=statement.number or 0,
                kind=line.kind,
                name=line.name,
                quantity=line.quantity,
                unit=line.unit,
                price=line.price,
                share=line.share,
                amount=line.amount,
                vat_percent=rates.of(item),
                clause=citation(line.rulebook, line.clause),
                remarks=once(
                    [*shares_of_readings(line, billed, allotment.days), *remarks_on(line)]
                ),
            )

    def _rates(self, statement: Statement, invoiced: DocumentInvoiced | None) -> InvoicedRates:
        """By the corrections that came before this part of the statement was invoiced."""
        earlier = [
            each
            for each in self._history.corrections_of(statement.contract)
            if not invoiced or self._history.issuing[each.number].position < invoiced.position
        ]
        return InvoicedRates(statement, earlier)

    def _parties(self, part: InvoicePart, event: DocumentInvoiced | None) -> _Parties:
        seller, buyer = event.parties_as_at if event else (self._occasion.basis,) * 2
        addressee = self._addressee
        return part.between, addressee(part.operator, seller), addressee(part.buyer, buyer)

    def _draft_notes(self, correction: Correction, months: set[Month]) -> None:
        """One for each legal person that got a part of these months, and has no note for it."""
        noted = {
            (line.month, number)
            for event in self._history.parts.get(correction.number, ())
            for line in event.part.lines
            for number in event.corrects
        }
        by_parties: dict[_Parties, list[tuple[_Borne, list[InvoiceLine]]]] = {}
        unfinished = set()
        for statement in self._history.statements:
            if statement.month not in months or statement.contract != correction.contract:
                continue
            for borne, lines in self._differences_of_each(correction, statement):
                if not borne.event and borne.place is None:
                    unfinished.add(statement.month)
                elif not borne.event or (statement.month, borne.event.invoice) not in noted:
                    parties = self._parties(borne.part, borne.event)
                    by_parties.setdefault(parties, []).append((borne, lines))
        for parties, found in by_parties.items():
            found.sort(key=lambda each: each[0].statement.month)
            if lines := [line for _, its in found for line in its]:
                draft = self._note(correction, parties, [borne for borne, _ in found], lines)
                own = frozenset(line.month for line in lines if line.month in unfinished)
                self._drafts.append(draft._replace(unfinished=own))

    def _note(
        self,
        correction: Correction,
        parties: _Parties,
        corrected: list[_Borne],
        lines: list[InvoiceLine],
    ) -> PartDraft:
        if any(line.vat_percent is not None for line in lines):  # one note cannot mix the two
            lines = [x.model_copy(update={"vat_percent": x.vat_percent or ZERO}) for x in lines]
        priced = [line for each in corrected for line in each.statement.lines]
        priced += [working for line in correction.lines for working in line.workings]
        month = max(line.month for line in lines)
        supplied = max(each.part.day_of_supply for each in corrected if each.part.month == month)
        cancelled = self._history.last_cancelled(correction.number, month)
        arose = cancelled.received if cancelled else self._cause_arose(correction)
        supply = supply_of_a_note(correction, [each.part for each in corrected])
        part = InvoicePart(
            operator=corrected[-1].part.operator,
            buyer=corrected[-1].part.buyer,
            is_note=True,
            supply=supply.model_copy(update=self._meters_changed(correction, corrected)),
            lines=tuple(lines),
            exemptions=_exemptions(priced) if any(x.vat_percent == 0 for x in lines) else (),
            due=correction.due,
            supplied=None if supplied == month.last_day else supplied,
            deadline=deadline(Month.of(arose)),
            why=reasons_for(correction),
        )
        documents = {*correction.corrects, *(each.statement.number for each in corrected)}
        _, seller, buyer = parties
        return PartDraft(
            part,
            Timing(min(supplied, month.last_day)),
            registrations=(seller, buyer) if seller and buyer else None,
            corrects=tuple(
                event
                for event in self._history.standing_parts()
                if event.part.supply.document in documents
                and self._parties(event.part, event) == parties
            ),
            follows=tuple(
                place
                for place, draft in enumerate(self._drafts)
                if draft.part.supply.document in documents and self._parties_of(draft) == parties
            ),
            waits_for=frozenset(each.place for each in corrected if each.place is not None),
        )

    def _meters_changed(
        self, correction: Correction, corrected: list[_Borne]
    ) -> dict[str, tuple[MeterLine, ...]]:
        """Return a note's `meters_before` and `meters`: those of the months where they differ."""
        before: tuple[MeterLine, ...] = ()
        after: tuple[MeterLine, ...] = ()
        for borne in corrected:
            *earlier, _ = self._corrections_until(correction, borne.statement.month)
            old = self._meters_at(earlier[-1], borne) if earlier else borne.part.supply.meters
            new = self._meters_at(correction, borne)
            if old != new:
                before, after = before + old, after + new
        return {"meters_before": before, "meters": after}

    def _meters_at(self, correction: Correction, borne: _Borne) -> tuple[MeterLine, ...]:
        point, month = self._point_when_issued(correction), borne.statement.month
        if correction.contract not in contracts_in(point, month):
            return ()
        billed = BilledDays(point, month, correction.contract)
        return billed.meters_within(billed.usage.meters(), borne.allotment.days)

    def _corrections_until(self, correction: Correction, month: Month) -> list[Correction]:
        corrections = touching(self._history.corrections_of(correction.contract), {month})
        return corrections[: corrections.index(correction) + 1]

    def _parties_of(self, draft: PartDraft) -> _Parties:
        if draft.registrations:
            return draft.part.between, *draft.registrations
        return self._parties(draft.part, None)

    def _differences_of_each(
        self, correction: Correction, statement: Statement
    ) -> Iterator[tuple[_Borne, list[InvoiceLine]]]:
        """Yield each part of a statement, with what the correction changes of it."""
        parts, month = self._parts_of(statement), statement.month
        so_far = self._corrections_until(correction, month)
        documents: list[list[Statement | Correction]] = [[statement, *so_far] for _ in parts]
        if len(parts) > 1:
            issued = [(each, self._point_when_issued(each)) for each in so_far]
            documents = documents_of_each(statement, [each.allotment for each in parts], issued)
        for borne, own in zip(parts, documents, strict=True):
            rates = self._rates(statement, borne.event)
            applying = rates if rates.apply_to(correction) else None
            yield borne, list(differences(own, month, applying))

    def _cause_arose(self, correction: Correction) -> date:
        """When the first fact arrived that bears on its months, since their last document."""
        own = self._history.issuing[correction.number]
        earlier = [
            self._history.issuing[n] for n in correction.corrects if n in self._history.issuing
        ]
        if correction.reason == "seasonal-test" or not earlier:
            return own.received
        last, end = earlier[-1], max(line.month for line in correction.lines).end
        arrived = (
            event.received
            for event in (*self._history.events, *self._history.point.operator.stream)
            if last.position < event.position < own.position
            and (event.first_day_moved() or end) < end
        )
        return max(last.received, min([own.received, *arrived]))


def _nothing(statement: Statement, state: Contracted) -> InvoiceLine:
    """An invoice needs a line, and a later note needs an invoice to cite."""
    vat = state.book.vat if state.book else None
    return InvoiceLine(
        point=statement.point,
        month=statement.month,
        document=statement.number or 0,
        kind="point-fee",
        quantity=ONE,
        unit="month",
        price=ZERO,
        amount=NO_MONEY,
        vat_percent=shown(vat.percent) if vat else None,
    )


def _exemptions(lines: Iterable[Line]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(line.vat_exemption for line in lines if line.vat_exemption))
