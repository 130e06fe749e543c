"""What each payer bears of a statement, and of its corrections.

Days that have been invoiced stay with the invoice that has them. The other days go to their payers
as now known.
"""

from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey, Correction, CorrectionLine, Line, Statement, is_vat
from ...domain.lifecycle.invoicing import DocumentInvoiced
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import Month
from ...domain.values.names import canonical
from ...domain.values.quantities import NO_MONEY
from ..billing.statements import contracts_in, statements
from ..corrections.issued import amounts_issued
from .division import BilledDays, days_of, divide, is_spent, less


class Allotment(NamedTuple):
    """What one payer bears of a statement."""

    payer: str
    days: frozenset[date]
    """Empty if it bears the whole statement."""
    lines: dict[int, Line]
    """By their places among the statement's lines without VAT."""


def without_vat(statement: Statement) -> list[Line]:
    return [line for line in statement.lines if not is_vat(line)]


def as_invoiced(statement: Statement, event: DocumentInvoiced) -> Allotment:
    part, whole = event.part, without_vat(statement)
    if not part.days:
        return Allotment(part.buyer, frozenset(), dict(enumerate(whole)))
    lines = {
        place: whole[place].model_copy(
            update={"quantity": line.quantity, "share": line.share, "amount": line.amount}
        )
        for place, line in zip(part.places, part.lines, strict=False)
    }
    return Allotment(part.buyer, days_of(part.days), lines)


def as_best_known(
    statement: Statement, billed: BilledDays, point: DeliveryPoint
) -> tuple[Statement, BilledDays]:
    """Return a statement with today's facts behind it, if they give the same days and amounts.

    Readings at a switch may have replaced the month's one since. They need no correction, yet they
    tell whose energy and peak it was.
    """
    priced = {"kind", "name", "quantity", "unit", "price", "share", "amount", "vat_percent"}
    money: dict[str, Any] = {"customer": True, "contract_start": True, "lines": {"__all__": priced}}
    for now in statements(point, statement.month):
        if now.model_dump(include=money) == statement.model_dump(include=money):
            known = BilledDays(point, statement.month, statement.contract)
            if known.days() == billed.days():
                return now.model_copy(update={"number": statement.number}), known
    return statement, billed


def has_one_payer(contract: ContractKey, billed: BilledDays, point: DeliveryPoint) -> bool:
    pieces = _pieces_of(point, contract, billed)
    return len({canonical(piece.state.terms.payer) for piece in pieces}) == 1


def still_to_invoice(
    statement: Statement, billed: BilledDays, point: DeliveryPoint, invoiced: Sequence[Allotment]
) -> list[Allotment]:
    """Return what is on no invoice yet, for each payer that `point` has for those days."""
    lines, pieces = without_vat(statement), _pieces_of(point, statement.contract, billed)
    if has_one_payer(statement.contract, billed, point) and not invoiced:
        return [Allotment(pieces[-1].state.terms.payer, frozenset(), dict(enumerate(lines)))]
    names = {canonical(piece.state.terms.payer): piece.state.terms.payer for piece in pieces}
    days, spent = billed.days(), set()
    for taken in invoiced:
        days -= taken.days
        for place, piece in taken.lines.items():
            lines[place] = less(lines[place], piece, statement.month)
            if is_spent(lines[place]):
                spent.add(place)
    payers = {day: _payer_on(day, pieces) for day in days}
    divided = divide(lines, billed, payers)
    is_whole = len(divided) == 1 and not invoiced
    return [
        Allotment(
            payer=names[payer],
            days=frozenset(() if is_whole else (day for day in days if payers[day] == payer)),
            lines={place: line for place, line in own.items() if place not in spent},
        )
        for payer, own in divided.items()
    ]


def _pieces_of(
    point: DeliveryPoint, contract: ContractKey, billed: BilledDays
) -> list[Piece[Contracted]]:
    pieces = point.timeline.contracted(billed.start, billed.end)
    return [piece for piece in pieces if piece.state.terms.contract == contract]


def _payer_on(day: date, pieces: list[Piece[Contracted]]) -> str:
    """A day that the contract has lost since stays with its last payer, until it is corrected."""
    piece = next((piece for piece in pieces if day < piece.end), pieces[-1])
    return canonical(piece.state.terms.payer)


def documents_of_each(
    statement: Statement,
    allotments: Sequence[Allotment],
    corrections: Sequence[tuple[Correction, DeliveryPoint]],
) -> list[list[Statement | Correction]]:
    """Return the statement and its corrections as each allotment's payer bears them.

    Each correction comes with the point as it stood when that was issued. What it makes due is
    divided by the allotments' days, and each payer owes its piece less what it bore before.
    """
    # They keep the lines of VAT, which tell the rate of a document from before lines had rates.
    vat = [line for line in statement.lines if is_vat(line)]
    documents: list[list[Statement | Correction]] = [
        [statement.model_copy(update={"lines": (*each.lines.values(), *vat)})]
        for each in allotments
    ]
    for correction, point in corrections:
        lines = [line for line in correction.lines if line.month == statement.month]
        due = _CorrectionDivider(statement.month, correction, point, allotments)
        for own in documents:
            own.append(correction.model_copy(update={"lines": tuple(filter(is_vat, lines))}))
        for line in (line for line in lines if not is_vat(line)):
            for own, piece in zip(documents, due.pieces_of(line, documents), strict=True):
                own[-1] = own[-1].model_copy(update={"lines": (*own[-1].lines, piece)})
    return documents


class _CorrectionDivider:
    """Divides the lines that one correction has for one month."""

    def __init__(
        self,
        month: Month,
        correction: Correction,
        point: DeliveryPoint,
        allotments: Sequence[Allotment],
    ) -> None:
        self._month, self._count = month, len(allotments)
        self._has_rates = any(line.vat_percent is not None for line in correction.lines)
        self._last = max(range(self._count), key=lambda n: max(allotments[n].days))
        self._billed, self._owners = None, {}
        if correction.contract in contracts_in(point, month):
            self._billed = BilledDays(point, month, correction.contract)
            pieces = _pieces_of(point, correction.contract, self._billed)
            # A day that the statement did not bill goes to its payer, if that has a part of it.
            by_payer = {canonical(each.payer): n for n, each in enumerate(allotments)}
            by_day = {day: n for n, each in enumerate(allotments) for day in each.days}
            self._owners = {
                day: by_day.get(day, by_payer.get(_payer_on(day, pieces), self._last))
                for day in self._billed.days()
            }

    def pieces_of(
        self, line: CorrectionLine, documents: list[list[Statement | Correction]]
    ) -> list[CorrectionLine]:
        divided = divide(line.workings, self._billed, self._owners) if self._billed else {}
        workings = [tuple(divided.get(owner, {}).values()) for owner in range(self._count)]
        amounts = [sum((each.amount for each in own), NO_MONEY) for own in workings]
        # A test's workings are the whole month priced again, unless the test is only undone.
        years = {line.tested_year} if line.becomes is None else {line.tested_year, None}
        for owner, its in enumerate(documents):
            for year in years:
                for item, borne in amounts_issued(its, self._month, year).items():
                    same_rate = item.vat_percent == line.vat_percent or not self._has_rates
                    if (item.kind, item.name) == (line.kind, line.name) and same_rate:
                        amounts[owner] -= borne
        amounts[self._last] += line.amount - sum(amounts)
        return [
            line.model_copy(update={"amount": amount, "workings": own})
            for amount, own in zip(amounts, workings, strict=True)
        ]
