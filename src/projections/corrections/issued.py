"""What a contract's documents have charged for one month so far, by item and rate of VAT.

The first release wrote no rate on its lines. Its months had a single rate, which the latest line
named VAT tells.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from ...domain.documents import Correction, CorrectionLine, Line, Statement, is_vat
from ...domain.values.calendar import Month
from ...domain.values.quantities import NO_MONEY, shown
from .amounts_due import Item

Amounts = dict[Item, Decimal]


def amounts_issued(
    documents: Iterable[Statement | Correction], month: Month, year: int | None = None
) -> Amounts:
    """`documents` are one contract's, in their order. With `year`, what its test has added."""
    amounts: Amounts = {}
    have_rates, sole_rate = False, None
    for document in documents:
        lines = _lines_for(document, month, year)
        have_rates = have_rates or any(line.vat_percent is not None for line in lines)
        if not have_rates and any(map(is_vat, lines)):
            sole_rate = sole_rate_of(lines)
            amounts = {i._replace(vat_percent=sole_rate): amount for i, amount in amounts.items()}
        for line in lines:
            item = Item.of(line, month, year)
            item = item if have_rates else item._replace(vat_percent=sole_rate)
            amounts[item] = amounts.get(item, NO_MONEY) + line.amount
    return amounts


def sole_rate_of(lines: Iterable[Line | CorrectionLine]) -> Decimal | None:
    """Return the rate of VAT of lines that do not state their own."""
    vat = (w for x in lines if is_vat(x) for w in ([x] if isinstance(x, Line) else x.workings))
    return next((shown(line.price * 100) for line in vat), None)


def _lines_for(
    document: Statement | Correction, month: Month, year: int | None
) -> Sequence[Line | CorrectionLine]:
    if isinstance(document, Statement):
        return document.lines if (document.month, None) == (month, year) else ()
    return [line for line in document.lines if (line.month, line.tested_year) == (month, year)]
