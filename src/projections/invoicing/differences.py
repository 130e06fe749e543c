"""A note's lines: what a correction changes of one payer's month, in money and in quantities."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...domain.documents import Correction, Line, Statement
from ...domain.invoices import InvoiceLine, LineBasis
from ...domain.values.calendar import Month
from ...domain.values.phrases import once
from ...domain.values.quantities import NO_MONEY, ONE, ZERO, shown
from ..corrections.amounts_due import Item
from ..corrections.issuing import in_order
from .rates import InvoicedRates, charged
from .remarks import remarks_on

_Documents = Sequence[Statement | Correction]
_ADDING_UP = ("kWh", "kvarh")


def differences(
    documents: list[Statement | Correction], month: Month, rates: InvoicedRates | None
) -> Iterator[InvoiceLine]:
    """Yield what a month's documents charge with the last of them, less what they do without."""
    correction = documents[-1]
    before, after = charged(documents[:-1], month, rates), charged(documents, month, rates)
    with_tests = any(getattr(line, "tested_year", None) for line in correction.lines)
    old, new = (_lines_behind(some, month, with_tests) for some in (documents[:-1], documents))
    for item in in_order({*before, *after}):
        billed, becomes = before.get(item, NO_MONEY), after.get(item, NO_MONEY)
        if amount := becomes - billed:
            now = _of_an_item(new, item, becomes)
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
                before=_basis_of(_of_an_item(old, item, billed)),
                after=_basis_of(now),
                remarks=once([remark for line in now for remark in remarks_on(line)]),
            )


def _lines_behind(documents: _Documents, month: Month, with_tests: bool) -> dict[Item, list[Line]]:
    """Return the lines that each item last rested on. A failed test prices its month again."""
    usual: dict[Item, list[Line]] = {}
    tested: dict[Item, list[Line]] = {}
    for document in documents:
        if isinstance(document, Statement):
            for line in document.lines:
                usual.setdefault(Item.of(line, month, None), []).append(line)
            continue
        for corrected in (each for each in document.lines if each.month == month):
            lines = tested if corrected.tested_year else usual
            lines[Item.of(corrected, month, None)] = list(corrected.workings)
    return usual | {item: lines for item, lines in tested.items() if lines and with_tests}


def _of_an_item(lines: dict[Item, list[Line]], item: Item, amount: Decimal) -> list[Line]:
    """An invoice may have another rate of VAT than its statement had."""
    if item in lines or not amount:
        return lines.get(item, [])
    alike = (its for key, its in lines.items() if (key.kind, key.name) == (item.kind, item.name))
    return [line for its in alike for line in its]


def _basis_of(lines: list[Line]) -> LineBasis | None:
    """Return None unless the lines have one quantity, or one that adds up."""
    units, prices = {line.unit for line in lines}, {line.price for line in lines}
    if len(units) != 1 or (unit := units.pop()) == "EUR":
        return None
    price = prices.pop() if len(prices) == 1 else None
    if unit in _ADDING_UP:
        quantity = shown(sum((line.quantity for line in lines), ZERO))
        return LineBasis(quantity=quantity, unit=unit, price=price)
    if len({line.quantity for line in lines}) == 1:
        return LineBasis(quantity=lines[0].quantity, unit=unit, price=price)
    return None
