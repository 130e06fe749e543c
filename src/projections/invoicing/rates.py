"""The rates of VAT at which a statement and its corrections go onto invoices."""

from decimal import Decimal

from ...domain.documents import Correction, Statement
from ...domain.values.calendar import Month
from ...domain.values.quantities import NO_MONEY
from ..corrections.amounts_due import Item
from ..corrections.issued import Amounts, amounts_issued


class InvoicedRates:
    """Each line keeps its own rate, unless the statement was wrong to have VAT, or to have none.

    Say a statement was issued without VAT, and before it is invoiced a correction moves its 740 €
    to 23 %. A payer cannot invoice without VAT, so the statement goes out at 23 %. The correction
    then moves 740 € from 23 % to 23 %, and needs no note. The reverse holds too, since whoever
    prints VAT owes it (222/2004 § 69(5)).
    """

    def __init__(self, statement: Statement, before_its_invoice: list[Correction]) -> None:
        self._corrections = before_its_invoice
        corrected = bool(before_its_invoice)
        amounts = (
            amounts_issued([statement, *before_its_invoice], statement.month) if corrected else {}
        )
        self._corrected = {(i.kind, i.name): i.vat_percent for i, owed in amounts.items() if owed}

    def apply_to(self, correction: Correction) -> bool:
        """One that came after the invoice corrects what that printed, at its own rates."""
        return correction in self._corrections

    def of(self, item: Item) -> Decimal | None:
        if not self._corrected:
            return item.vat_percent
        any_rate = next(iter(self._corrected.values()))
        if any_rate is None or item.vat_percent is None:
            return self._corrected.get((item.kind, item.name), any_rate)
        return item.vat_percent


def charged(
    documents: list[Statement | Correction], month: Month, rates: InvoicedRates | None
) -> Amounts:
    """For one month, without VAT, and with what yearly tests have added."""
    lines = (x for each in documents if isinstance(each, Correction) for x in each.lines)
    found: Amounts = {}
    for year in {None, *(line.tested_year for line in lines if line.month == month)}:
        for item, amount in amounts_issued(documents, month, year).items():
            if (item.kind, item.name) != ("levy", "VAT"):
                rate = rates.of(item) if rates else item.vat_percent
                key = item._replace(tested_year=None, vat_percent=rate)
                found[key] = found.get(key, NO_MONEY) + amount
    return found
