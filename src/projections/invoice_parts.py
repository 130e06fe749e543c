"""What one point's statements and corrections still have to put on invoices, and for whom."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import NamedTuple

from stdnum.eu import eic

from ..domain.calendar import DAY, Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import Correction, Line, Statement, is_vat
from ..domain.invoices import InvoiceLine, Supply
from ..domain.lifecycle.closing import DocumentIssued
from ..domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, deadline
from ..domain.phrases import citation
from ..domain.quantities import NO_MONEY, ONE, ZERO, shown
from ..domain.state import Contracted, Piece
from .amounts_due import Item
from .history import History
from .invoice_rates import InvoicedRates, charged
from .issued import amounts_issued, sole_rate_of
from .issuing import in_order
from .statements import contracts_in


class Draft(NamedTuple):
    part: InvoicePart
    deadline: date
    waits_for: frozenset[int] = frozenset()
    """The statements that must be on invoices before this note."""
    corrects: frozenset[int] = frozenset()
    """Those, and the earlier corrections of its months."""


def months_without_a_note(history: History) -> Iterator[tuple[Correction, set[Month]]]:
    noted = {(x.document, x.month) for event in history.invoiced for x in event.part.lines}
    for each in history.corrections:
        if months := {x.month for x in each.lines if (each.number, x.month) not in noted}:
            yield each, months


def invoices_corrected(
    draft: Draft, invoiced: Iterable[DocumentInvoiced]
) -> list[DocumentInvoiced] | None:
    """The parts that a note corrects. None while one of its statements is on no invoice."""
    found = [
        event
        for event in invoiced
        if event.part.supply.document in draft.corrects and event.part.between == draft.part.between
    ]
    return None if draft.waits_for - {event.part.supply.document for event in found} else found


def numbers_of(invoiced: Iterable[DocumentInvoiced]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(event.invoice for event in invoiced))


def parts_due(history: History, months: Collection[Month]) -> list[Draft]:
    """For the months that are invoiced: first the statements, and then the corrections."""
    return _Drafter(history).drafts(months) if months else []


class _Drafter:
    def __init__(self, history: History) -> None:
        self._history = history
        self._issuing = {
            e.document.number: e for e in history.events if isinstance(e, DocumentIssued)
        }
        self._invoicing = {e.part.supply.document: e for e in history.invoiced}
        self._parts = {number: event.part for number, event in self._invoicing.items()}

    def drafts(self, months: Collection[Month]) -> list[Draft]:
        found, closed, latest = [], self._history.point.operator.closed, max(months)
        for statement in self._history.statements:
            is_due = statement.month in months and statement.number not in self._parts
            if is_due and (part := self._of_a_statement(statement)):
                self._parts[part.supply.document] = part
                found.append(Draft(part, deadline(statement.month)))
        for correction, open_months in months_without_a_note(self._history):
            # One note serves all its months, so it waits for one whose turn is still to come.
            if max(open_months & closed, default=latest) > latest:
                continue
            by_parties: dict[tuple[str, str], list[Statement]] = {}
            for each in self._history.statements:
                corrected = each.month in open_months and each.contract == correction.contract
                if corrected and (part := self._parts.get(each.number or 0)):
                    by_parties.setdefault(part.between, []).append(each)
            found += filter(None, (self._note(correction, its) for its in by_parties.values()))
        return found

    def _of_a_statement(self, statement: Statement) -> InvoicePart | None:
        """None for one that was reversed before it was invoiced, as for a mistyped customer."""
        point, month, contract = self._history.point, statement.month, statement.contract
        if not (days := contracts_in(point, month).get(contract)):
            corrections = self._history.corrections_of(contract)
            if not any(amounts_issued([statement, *corrections], month).values()):
                return None
        then = self._point_when_issued(statement)
        billed = contracts_in(then, month)[contract]
        # The days are those that it billed. Who pays is as now known, if the contract still stands.
        point, state = (point, days[-1].state) if days else (then, billed[-1].state)
        return InvoicePart(
            operator=point.require_connection().operator,
            buyer=state.terms.payer,
            supply=_supply(statement, billed, state.site.eic_code),
            lines=tuple(self._lines(statement)) or (_nothing(statement, billed[-1].state),),
            exemptions=_exemptions(statement.lines),
        )

    def _point_when_issued(self, statement: Statement) -> DeliveryPoint:
        history, basis = self._history, self._issuing[statement.number].basis
        has_changed = any(e.position > basis and e.first_day_moved() for e in history.events)
        return (history.as_at(basis) if has_changed else history).point

    def _lines(self, statement: Statement) -> Iterator[InvoiceLine]:
        rates, sole = self._rates(statement), sole_rate_of(statement.lines)
        for line in (line for line in statement.lines if not is_vat(line)):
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

    def _rates(self, statement: Statement) -> InvoicedRates:
        """By the corrections that came before the statement was invoiced."""
        invoiced = self._invoicing.get(statement.number or 0)
        earlier = [
            each
            for each in self._history.corrections_of(statement.contract)
            if not invoiced or self._issuing[each.number].position < invoiced.position
        ]
        return InvoicedRates(statement, earlier)

    def _note(self, correction: Correction, statements: list[Statement]) -> Draft | None:
        statements = sorted(statements, key=lambda statement: statement.month)
        if not (lines := [x for each in statements for x in self._differences(correction, each)]):
            return None
        if any(line.vat_percent is not None for line in lines):  # one note cannot mix the two
            lines = [x.model_copy(update={"vat_percent": x.vat_percent or ZERO}) for x in lines]
        first, last = (self._parts[statements[n].number or 0] for n in (0, -1))
        supply = Supply(
            document=correction.number or 0,
            point=correction.point,
            eic=last.supply.eic,
            customer=correction.customer,
            first=first.supply.first,
            last=last.supply.last,
        )
        priced = [line for each in statements for line in each.lines]
        priced += [working for line in correction.lines for working in line.workings]
        part = InvoicePart(
            operator=last.operator,
            buyer=last.buyer,
            is_note=True,
            supply=supply,
            lines=tuple(lines),
            exemptions=_exemptions(priced) if any(x.vat_percent == 0 for x in lines) else (),
            due=correction.due,
        )
        own = frozenset(statement.number or 0 for statement in statements)
        cause = Month.of(self._cause_arose(correction))
        return Draft(part, deadline(cause), own, own.union(correction.corrects))

    def _differences(self, correction: Correction, statement: Statement) -> Iterator[InvoiceLine]:
        """What the month's documents charge with the correction, less what they do without."""
        corrections = self._history.corrections_of(correction.contract)
        earlier = corrections[: [each.number for each in corrections].index(correction.number)]
        rates = self._rates(statement)
        before, after = (
            charged(
                [statement, *them], statement.month, rates if rates.apply_to(correction) else None
            )
            for them in (earlier, [*earlier, correction])
        )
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

    def _cause_arose(self, correction: Correction) -> date:
        """When the first fact arrived that bears on its months, since their last document."""
        own = self._issuing[correction.number]
        earlier = [self._issuing[n] for n in correction.corrects if n in self._issuing]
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


def _supply(statement: Statement, days: list[Piece[Contracted]], eic_code: str | None) -> Supply:
    name = statement.point
    return Supply(
        document=statement.number or 0,
        point=name,
        eic=eic_code or (name if len(name) == 16 and eic.is_valid(name) else None),
        customer=statement.customer,
        first=days[0].start,
        last=days[-1].end - DAY,
        rate=statement.rate,
        billable_rk=statement.billable_rk,
        unit=statement.unit,
        phases=days[-1].state.mrk.phases,
        rk_type=statement.rk_type,
        max_kw=statement.max_kw,
        meters=statement.meters,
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
