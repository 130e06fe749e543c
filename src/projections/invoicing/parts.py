"""What one point's statements and corrections still have to put on invoices, and for whom."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Correction, Line, Statement, touching
from ...domain.invoices import InvoiceLine, Supply
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, deadline
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import DAY, Month
from ...domain.values.fields import eic_of
from ...domain.values.phrases import Phrase, citation, say
from ...domain.values.quantities import NO_MONEY, ONE, ZERO, shown
from ..billing.statements import contracts_in
from ..corrections.amounts_due import Item
from ..corrections.issued import amounts_issued, sole_rate_of
from ..corrections.issuing import in_order
from ..history import History
from ..subjects.registry import billable_of
from .allotments import (
    Allotment,
    as_best_known,
    as_invoiced,
    documents_of_each,
    has_one_payer,
    still_to_invoice,
)
from .division import BilledDays, days_of, periods_of
from .rates import InvoicedRates, charged

Addressee = Callable[[str, int], int | None]
"""Given a party and the position at which it was invoiced, the registration that a note takes."""
Issued = Mapping[int, DocumentInvoiced]
"""What a run has invoiced so far of one point's drafts, by their places."""


class PartDraft(NamedTuple):
    """A part that is due. It names other drafts of its point by their places."""

    part: InvoicePart
    deadline: date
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
        notes = history.parts.get(each.number, ())
        noted = {x.month for e in notes for x in e.part.lines if x.month not in e.unfinished}
        if months := {line.month for line in each.lines} - noted:
            yield each, months


def invoices_corrected(draft: PartDraft, issued: Issued) -> list[DocumentInvoiced] | None:
    """Return the parts that a note corrects, or None while one of them is on no invoice."""
    if draft.waits_for - issued.keys():
        return None
    return [*draft.corrects, *(issued[place] for place in draft.follows if place in issued)]


def months_unfinished(drafts: Sequence[PartDraft], place: int, issued: Issued) -> tuple[Month, ...]:
    """Return the months of a draft's document that still lack another payer's part."""
    own = {(line.document, line.month) for line in drafts[place].part.lines}
    waiting = (each.part for n, each in enumerate(drafts) if n != place and n not in issued)
    shared = {x.month for part in waiting for x in part.lines if (x.document, x.month) in own}
    return tuple(sorted(shared | drafts[place].unfinished))


def numbers_of(invoiced: Iterable[DocumentInvoiced]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(event.invoice for event in invoiced))


def parts_due(
    history: History, months: Collection[Month], basis: int, addressee: Addressee
) -> list[PartDraft]:
    """Return what a run at `basis` owes for these months: first statements, then corrections."""
    return _Drafter(history, basis, addressee).drafts(months) if months else []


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
    def __init__(self, history: History, basis: int, addressee: Addressee) -> None:
        self._history, self._basis, self._addressee = history, basis, addressee
        self._uninvoiced: dict[int | None, list[_Borne]] = {}
        self._drafts: list[PartDraft] = []

    def drafts(self, months: Collection[Month]) -> list[PartDraft]:
        closed, latest = self._history.point.operator.closed, max(months)
        for statement in self._history.statements:
            events = self._history.parts.get(statement.number, ())
            if statement.month in months and all(event.unfinished for event in events):
                self._draft_a_statement(statement)
        for correction, open_months in months_without_a_note(self._history):
            # One note serves all its months, so it waits for one whose turn is still to come.
            if max(open_months & closed, default=latest) <= latest:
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
        if is_gone := contract not in contracts_in(point, month):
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
            lines = tuple(self._lines(statement, allotment))
            part = InvoicePart(
                operator=point.require_connection().operator,
                buyer=allotment.payer,
                supply=_supply(statement, billed, allotment, eic_code),
                lines=lines or (_nothing(statement, billed.pieces[-1].state),),
                exemptions=_exemptions(allotment.lines.values()),
                days=periods_of(allotment.days),
                places=tuple(allotment.lines) if allotment.days else (),
            )
            place = None if is_reversed else len(self._drafts)
            borne = _Borne(statement, allotment, part, place=place)
            self._uninvoiced.setdefault(statement.number, []).append(borne)
            if not is_reversed:
                self._drafts.append(PartDraft(part, deadline(month), held))

    def _point_when_issued(self, document: Statement | Correction) -> DeliveryPoint:
        history = self._history
        basis = history.issuing[document.number].basis
        for stream in (history.events, history.point.operator.stream):
            later = takewhile(lambda event: event.position > basis, reversed(stream))
            if any(event.first_day_moved() for event in later):
                return history.as_at(basis).point
        return history.point

    def _lines(self, statement: Statement, allotment: Allotment) -> Iterator[InvoiceLine]:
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
        seller, buyer = event.parties_as_at if event else (self._basis, self._basis)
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
        part = InvoicePart(
            operator=corrected[-1].part.operator,
            buyer=corrected[-1].part.buyer,
            is_note=True,
            supply=_supply_of_a_note(correction, [each.part for each in corrected]),
            lines=tuple(lines),
            exemptions=_exemptions(priced) if any(x.vat_percent == 0 for x in lines) else (),
            due=correction.due,
        )
        documents = {*correction.corrects, *(each.statement.number for each in corrected)}
        _, seller, buyer = parties
        return PartDraft(
            part,
            deadline(Month.of(self._cause_arose(correction))),
            registrations=(seller, buyer) if seller and buyer else None,
            corrects=tuple(
                event
                for event in self._history.invoiced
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

    def _parties_of(self, draft: PartDraft) -> _Parties:
        if draft.registrations:
            return draft.part.between, *draft.registrations
        return self._parties(draft.part, None)

    def _differences_of_each(
        self, correction: Correction, statement: Statement
    ) -> Iterator[tuple[_Borne, list[InvoiceLine]]]:
        """Yield each part of a statement, with what the correction changes of it."""
        parts, month = self._parts_of(statement), statement.month
        corrections = touching(self._history.corrections_of(correction.contract), {month})
        so_far = corrections[: corrections.index(correction) + 1]
        documents: list[list[Statement | Correction]] = [[statement, *so_far] for _ in parts]
        if len(parts) > 1:
            issued = [(each, self._point_when_issued(each)) for each in so_far]
            documents = documents_of_each(statement, [each.allotment for each in parts], issued)
        for borne, own in zip(parts, documents, strict=True):
            rates = self._rates(statement, borne.event)
            applying = rates if rates.apply_to(correction) else None
            yield borne, list(_differences(own, month, applying))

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


def _differences(
    documents: list[Statement | Correction], month: Month, rates: InvoicedRates | None
) -> Iterator[InvoiceLine]:
    """Yield what a month's documents charge with the last of them, less what they do without."""
    correction = documents[-1]
    before, after = charged(documents[:-1], month, rates), charged(documents, month, rates)
    for item in in_order({*before, *after}):
        billed, becomes = before.get(item, NO_MONEY), after.get(item, NO_MONEY)
        if amount := becomes - billed:
            yield InvoiceLine(
                point=correction.point,
                month=item.month,
                document=correction.number or 0,
                kind=item.kind,
                name=item.name,
                quantity=ONE.copy_sign(amount),
                unit="piece",
                price=abs(amount),
                amount=amount,
                vat_percent=item.vat_percent,
                billed=billed,
                becomes=becomes,
            )


def _supply(
    statement: Statement, billed: BilledDays, allotment: Allotment, eic_code: str | None
) -> Supply:
    name = statement.point
    whole = Supply(
        document=statement.number or 0,
        point=name,
        eic=eic_of(name, eic_code),
        customer=statement.customer,
        first=billed.pieces[0].start,
        last=billed.end - DAY,
        rate=statement.rate,
        billable_rk=statement.billable_rk,
        unit=statement.unit,
        phases=billed.pieces[-1].state.mrk.phases,
        rk_type=statement.rk_type,
        max_kw=statement.max_kw,
        meters=statement.meters,
    )
    return _of_own_days(whole, billed, allotment) if allotment.days else whole


def _of_own_days(whole: Supply, billed: BilledDays, allotment: Allotment) -> Supply:
    """Return a supply that tells nothing of another payer's days."""
    days = allotment.days
    # A payer that left before the month has only days of a longer reading.
    periods = periods_of({day for day in days if day >= whole.first} or days)
    first, last = periods[0][0], periods[-1][1]
    own: dict[str, object] = {
        "first": first,
        "last": last,
        "periods": periods if len(periods) > 1 else (),
        "max_kw": billed.peak_on(days, allotment.lines.values()),
        "meters": tuple(x for x in whole.meters if billed.lies_within(x.first, x.last, days)),
    }
    if last < whole.last:
        state = billed.point.timeline.contracted(last, last + DAY)[0].state
        pays_rk = whole.billable_rk is not None and last >= whole.first
        rk = billable_of(billed.point, billed.month, state).value if pays_rk else None
        own["billable_rk"] = None if rk is None else shown(rk)
        own["rk_type"] = state.terms.rk.type or whole.rk_type
        own["rate"], own["phases"] = state.rate_name, state.mrk.phases
    return whole.model_copy(update=own)


def _supply_of_a_note(correction: Correction, corrected: list[InvoicePart]) -> Supply:
    supplies = [part.supply for part in corrected]
    periods = periods_of(
        day for each in supplies for day in days_of(each.periods or [(each.first, each.last)])
    )
    return Supply(
        document=correction.number or 0,
        point=correction.point,
        eic=supplies[-1].eic,
        customer=correction.customer,
        first=periods[0][0],
        last=periods[-1][1],
        periods=periods if len(periods) > 1 else (),
    )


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
