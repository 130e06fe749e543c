"""An invoice or a note as it reads once issued, put together from its events."""

from collections.abc import Sequence
from typing import NamedTuple

from ...domain.invoices import Invoice, InvoiceLine, LineBasis, Party, Sent, Supply
from ...domain.lifecycle.invoicing import DocumentInvoiced, InvoiceIssued
from ...domain.lifecycle.sending import InvoiceSent
from ...domain.values.phrases import once
from ...domain.values.quantities import NO_MONEY, ZERO, cents, shown
from .invoices import turned
from .remarks import REVISED


class Stored(NamedTuple):
    event: InvoiceIssued
    parts: list[DocumentInvoiced]
    """For a cancelling note, these are the parts of what it cancels."""
    sendings: list[InvoiceSent]


def as_issued(it: Stored, seller: Party, buyer: Party, cancelled_by: str | None) -> Invoice:
    event, parts = it.event, [each.part for each in it.parts]
    lines = [_with_its_kwh(line) for part in parts for line in part.lines]
    supplies = [part.supply for part in parts]
    corrects = [number for each in it.parts for number in each.corrects]
    why = (once([phrase for part in parts for phrase in part.why]) or (REVISED,)) * parts[0].is_note
    if event.cancels:
        lines, corrects, why = list(map(_taken_back, lines)), [event.cancels], ()
        supplies = [_reversed(part.supply) if part.is_note else part.supply for part in parts]
    return Invoice(
        number=event.number,
        type=event.type,
        issued=event.received,
        supplied=event.supplied,
        due=event.due,
        seller=seller,
        buyer=buyer,
        documents=tuple(supply.document for supply in supplies),
        corrects=tuple(corrects),
        supplies=tuple(supplies),
        lines=tuple(map(_negated, lines) if event.type == "credit-note" else lines),
        vat=event.vat,
        exemptions=tuple(dict.fromkeys(reason for part in parts for reason in part.exemptions)),
        net=event.net,
        total=event.total,
        cancels=event.cancels,
        cancelled_by=cancelled_by,
        sent=_sent(it.sendings),
        reason=event.reason or " ".join(map(str, why)) or None,
        why=why,
    )


def _sent(sendings: Sequence[InvoiceSent]) -> tuple[Sent, ...]:
    return tuple(Sent(channel=each.channel, day=each.received) for each in sendings)


def _with_its_kwh(line: InvoiceLine) -> InvoiceLine:
    """Give a note's line the kWh that it corrects, so that the journal sums to the right energy."""
    before, after = (
        x.quantity if x and x.unit == "kWh" else ZERO for x in (line.before, line.after)
    )
    if before == after:
        return line
    kwh, basis = shown(after - before), line.after or line.before
    price = basis.price if basis else None
    if price is None or cents(kwh * price) != line.amount:  # two bands, or a new price as well
        price = shown(line.amount / kwh)
    return line.model_copy(update={"quantity": kwh, "unit": "kWh", "price": price})


def _taken_back(line: InvoiceLine) -> InvoiceLine:
    if line.billed is None:
        basis = LineBasis(quantity=line.quantity, unit=line.unit, price=line.price)
        figures = {"billed": line.amount, "becomes": NO_MONEY, "before": basis, "after": None}
    else:
        figures = {"billed": line.becomes, "becomes": line.billed}
        figures |= {"before": line.after, "after": line.before}
    return _negated(line).model_copy(update=figures | {"remarks": ()})


def _reversed(supply: Supply) -> Supply:
    meters = {"meters": supply.meters_before, "meters_before": supply.meters}
    return supply.model_copy(update=meters)


def _negated(line: InvoiceLine) -> InvoiceLine:
    return line.model_copy(
        update={"quantity": turned(line.quantity), "amount": turned(line.amount)}
    )
