"""An invoice from its parts: what may hold it back, its sums, and the note that cancels it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.invoices import InvoiceType, Party, vat_on
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued, InvoicePart, deadline
from ...domain.lifecycle.party import PartyRegistered
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import NO_MONEY
from ..history import History


class Registered(NamedTuple):
    """One registration of a party, with its details unless they are forgotten."""

    event: PartyRegistered
    party: Party


def checked_parties(
    part: InvoicePart, seller: Registered | None, buyer: Registered | None, *, confirmed: bool
) -> tuple[Registered, Registered] | Phrase:
    """Both parties, or else why the part cannot be invoiced yet."""
    operator = part.operator
    for each in (seller, buyer):
        if each and each.party.is_forgotten:
            name, number = each.party.party, part.supply.document
            return say("invoice.note-to-forgotten", name=name, number=number)
    if not seller:
        return say("invoice.seller-unknown", operator=operator)
    if lacking := [name for name in ("ico", "iban") if not getattr(seller.party, name)]:
        return say("invoice.seller-lacks", operator=operator, name=", ".join(lacking))
    if part.has_vat and not seller.party.vat_id:
        return say(f"invoice.{'note' if part.is_note else 'vat'}-without-id", operator=operator)
    # A note follows its invoice, even if the seller has become a payer since (222/2004 § 25(7)).
    if seller.party.vat_id and not part.has_vat and not part.is_note:
        return say("invoice.id-without-vat", operator=operator, month=part.month)
    if not buyer:
        return say("invoice.buyer-unknown", name=part.buyer)
    if buyer.party.dic and not seller.party.dic:
        return say("invoice.seller-lacks-dic", operator=operator, name=part.buyer)
    if not confirmed and _may_owe_no_slovak_vat(part, buyer.party):
        return say("invoice.foreign-vat-payer", name=part.buyer)
    return seller, buyer


def _may_owe_no_slovak_vat(part: InvoicePart, buyer: Party) -> bool:
    """A business abroad may have to account for the VAT itself. A note follows its invoice."""
    is_taxed_abroad = buyer.country != "SK" and not (buyer.vat_id or "SK").startswith("SK")
    return is_taxed_abroad and not part.is_note and any(line.vat_percent for line in part.lines)


def doubts(seller: Party, buyer: Party) -> Iterator[Phrase]:
    """Of an invoice that does go out."""
    if not seller.register_entry:
        yield say("invoice.no-register", operator=seller.party)
    if buyer.country != "SK":
        yield say("invoice.foreign-buyer", name=buyer.party)
    elif (buyer.ico or buyer.vat_id) and not buyer.dic:
        yield say("invoice.no-dic", name=buyer.party)


class OpenInvoice:
    """It adds up its parts as they pass, and keeps none."""

    def __init__(self, number: str, first: InvoicePart) -> None:
        self.number, self.operator, self.buyer = number, first.operator, first.buyer
        self._is_note, self._due = first.is_note, first.due
        self._supplied, self._deadline = first.day_of_supply, first.deadline
        self._bases: dict[Decimal | None, Decimal] = {}
        self._parts = 0

    def add(self, part: InvoicePart) -> None:
        self._parts += 1
        if not part.deadline:  # only what is all issued again has a later one
            self._deadline = None
        for line in part.lines:
            self._bases[line.vat_percent] = (
                self._bases.get(line.vat_percent, NO_MONEY) + line.amount
            )

    def issued(
        self, seller: PartyRegistered, buyer: PartyRegistered, *, on: date, by: str, basis: int
    ) -> InvoiceIssued:
        bases = self._bases
        kind: InvoiceType = "debit-note" if self._is_note else "invoice"
        if self._is_note and _total(bases) < 0:
            kind, bases = "credit-note", {rate: turned(base) for rate, base in bases.items()}
        return InvoiceIssued(
            received=on,
            by=by,
            basis=basis,
            number=self.number,
            type=kind,
            operator=self.operator,
            buyer=self.buyer,
            registrations=(seller.position, buyer.position),
            supplied=self._supplied,
            due=self._due or on + DAY * buyer.due_days,
            parts=self._parts,
            vat=vat_on(bases),
            net=sum(bases.values(), NO_MONEY),
            total=_total(bases),
            deadline=self._deadline,
        )


def notes_to(number: str, history: History) -> list[DocumentInvoiced]:
    """Return the parts of a point's notes that correct an invoice, and were not cancelled."""
    return [event for event in history.standing_parts() if number in event.corrects]


def cancelling(
    invoice: InvoiceIssued,
    number: str,
    *,
    reason: str,
    due_days: int,
    on: date,
    by: str,
    basis: int,
) -> InvoiceIssued:
    """Return the note that takes back an invoice or a note. It has the same parties and sums."""
    was_owed = invoice.type != "credit-note" and invoice.total >= 0

    def shown(amount: Decimal) -> Decimal:
        """A note's total is never negative, though a discount may have made the invoice's so."""
        return turned(amount) if invoice.total < 0 else amount

    return InvoiceIssued(
        received=on,
        by=by,
        basis=basis,
        number=number,
        type="credit-note" if was_owed else "debit-note",
        operator=invoice.operator,
        buyer=invoice.buyer,
        registrations=invoice.registrations,
        supplied=invoice.supplied,
        due=on + DAY * due_days,
        parts=invoice.parts,
        vat=vat_on({each.percent: shown(each.base) for each in invoice.vat}),
        net=shown(invoice.net),
        total=shown(invoice.total),
        deadline=deadline(Month.of(on)),
        cancels=invoice.number,
        reason=reason,
    )


def _total(bases: dict[Decimal | None, Decimal]) -> Decimal:
    return sum((*bases.values(), *(each.amount for each in vat_on(bases))), NO_MONEY)


def turned(value: Decimal) -> Decimal:
    return -value if value else value
