"""What one point's statements and corrections still have to put on invoices, and for whom."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from stdnum.eu import eic

from ..domain.calendar import DAY, Month
from ..domain.documents import Correction, Line, Statement, is_vat
from ..domain.invoices import InvoiceLine, Supply
from ..domain.lifecycle.closing import DocumentIssued
from ..domain.lifecycle.invoicing import DocumentInvoiced, InvoicePart, deadline
from ..domain.names import canonical
from ..domain.phrases import citation
from ..domain.quantities import NO_MONEY, ONE, ZERO, shown
from ..domain.state import Contracted, Piece
from .amounts_due import Item
from .history import History
from .issued import Amounts, amounts_issued, sole_rate_of
from .issuing import in_order
from .statements import contracts_in


class Draft(NamedTuple):
    part: InvoicePart
    deadline: date
    statements: frozenset[int] = frozenset()
    """Those that must be invoiced before this note."""
    corrects: frozenset[int] = frozenset()
    """All the documents that it corrects."""


def months_without_a_note(history: History) -> Iterator[tuple[Correction, set[Month]]]:
    noted = {(x.document, x.month) for event in history.invoiced for x in event.part.lines}
    for each in history.corrections:
        if months := {x.month for x in each.lines if (each.number, x.month) not in noted}:
            yield each, months


def invoices_corrected(
    draft: Draft, invoiced: Iterable[DocumentInvoiced]
) -> tuple[str, ...] | None:
    """The numbers that a note cites. None while one of its statements is on no invoice."""
    buyer = canonical(draft.part.buyer)
    found = [
        event
        for event in invoiced
        if event.part.supply.document in draft.corrects and canonical(event.part.buyer) == buyer
    ]
    if draft.statements - {event.part.supply.document for event in found}:
        return None
    return tuple(dict.fromkeys(event.invoice for event in found))


def parts_due(history: History, months: Collection[Month]) -> list[Draft]:
    """For the months that are invoiced: first the statements, and then the corrections."""
    return _Drafter(history).drafts(months)


class _Drafter:
    def __init__(self, history: History) -> None:
        self._history = history
        self._issuing = {
            e.document.number: e for e in history.events if isinstance(e, DocumentIssued)
        }
        self._invoicing = {e.part.supply.document: e for e in history.invoiced}
        self._parts = {number: event.part for number, event in self._invoicing.items()}

    def drafts(self, months: Collection[Month]) -> list[Draft]:
        found = []
        for statement in self._history.statements:
            is_due = statement.month in months and statement.number not in self._parts
            if is_due and (part := self._of_a_statement(statement)):
                self._parts[part.supply.document] = part
                found.append(Draft(part, deadline(statement.month)))
        for correction, open_months in months_without_a_note(self._history):
            by_buyer: dict[str, list[Statement]] = {}
            for each in self._history.statements:
                corrected = each.month in open_months and each.contract == correction.contract
                if corrected and (part := self._parts.get(each.number or 0)):
                    by_buyer.setdefault(canonical(part.buyer), []).append(each)
            found += filter(None, (self._note(correction, its) for its in by_buyer.values()))
        return found

    def _of_a_statement(self, statement: Statement) -> InvoicePart | None:
        """None for one that was reversed before it was invoiced, as for a mistyped customer."""
        point, number = self._history.point, statement.number or 0
        if not (days := contracts_in(point, statement.month).get(statement.contract)):
            corrections = self._history.corrections_of(statement.contract)
            if not any(amounts_issued([statement, *corrections], statement.month).values()):
                return None
            then = self._history.as_at(self._issuing[number].basis)
            point = then.point
            days = contracts_in(point, statement.month)[statement.contract]
        return InvoicePart(
            operator=point.require_connection().operator,
            buyer=days[-1].state.terms.payer,
            supply=_supply(statement, days),
            lines=tuple(self._lines(statement)) or (_nothing(statement, days[-1].state),),
            exemptions=_exemptions(statement.lines),
        )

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

    def _rates(self, statement: Statement) -> "_Rates":
        """By the corrections that came before the statement was invoiced."""
        invoiced = self._invoicing.get(statement.number or 0)
        earlier = [
            each
            for each in self._history.corrections_of(statement.contract)
            if not invoiced or self._issuing[each.number].position < invoiced.position
        ]
        return _Rates(statement, earlier)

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
            _charged([statement, *them], statement.month, rates if correction in rates.by else None)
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


class _Rates:
    """A statement's rates of VAT, which are its own unless it was wrong in having VAT at all.

    Whoever prints VAT owes it (222/2004 § 69(5)). So if a correction has added or removed the VAT
    before the statement is invoiced, the invoice follows that, and no note is needed for it.
    """

    def __init__(self, statement: Statement, corrections: list[Correction]) -> None:
        self.by = corrections
        standing = amounts_issued([statement, *corrections], statement.month) if corrections else {}
        self._standing = {
            (i.kind, i.name): i.vat_percent for i, amount in standing.items() if amount
        }

    def of(self, item: Item) -> Decimal | None:
        if not self._standing:
            return item.vat_percent
        usual = next(iter(self._standing.values()))
        if usual is None or item.vat_percent is None:
            return self._standing.get((item.kind, item.name), usual)
        return item.vat_percent


def _charged(
    documents: list[Statement | Correction], month: Month, rates: _Rates | None
) -> Amounts:
    """Without VAT, and with what yearly tests have added."""
    lines = (x for each in documents if isinstance(each, Correction) for x in each.lines)
    found: Amounts = {}
    for year in {None, *(line.tested_year for line in lines if line.month == month)}:
        for item, amount in amounts_issued(documents, month, year).items():
            if (item.kind, item.name) != ("levy", "VAT"):
                rate = rates.of(item) if rates else item.vat_percent
                key = item._replace(tested_year=None, vat_percent=rate)
                found[key] = found.get(key, NO_MONEY) + amount
    return found


def _supply(statement: Statement, days: list[Piece[Contracted]]) -> Supply:
    name = statement.point
    return Supply(
        document=statement.number or 0,
        point=name,
        eic=days[-1].state.site.eic_code
        or (name if len(name) == 16 and eic.is_valid(name) else None),
        customer=statement.customer,
        first=days[0].start,
        last=days[-1].end - DAY,
        rate=statement.rate,
        billable_rk=statement.billable_rk,
        unit=statement.unit,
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
