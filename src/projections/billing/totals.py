"""What some statements and corrections add up to: by kind of line, with VAT apart."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple, get_args

from ...domain.documents import (
    NAMED_KINDS,
    Correction,
    CorrectionLine,
    Kind,
    Line,
    Statement,
    is_vat,
)
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.quantities import NO_MONEY

_KINDS = get_args(Kind)
_Item = tuple[Kind, str | None]
_VAT: _Item = ("levy", "VAT")  # as `charges.levies.vat` writes it


@named_fields
class Amounts(NamedTuple):
    statements: Decimal
    corrections: Decimal
    total: Decimal


@named_fields
class KindTotal(NamedTuple):
    kind: Kind
    name: str | None
    """Of a levy or an agreed charge. The other kinds are not divided further."""
    statements: Decimal
    corrections: Decimal
    total: Decimal


@named_fields
class Totals(NamedTuple):
    """`by_kind` adds up to `net`, and that with `vat` to `gross`."""

    by_kind: tuple[KindTotal, ...]
    net: Amounts
    vat: Amounts
    gross: Amounts


@named_fields
class Summary(NamedTuple):
    """What one closing or settlement issues."""

    statements: int
    late_statements: int
    """Those among `statements` that are for another month, whose closing held them back."""
    corrections: int
    held_back: int
    """The month's statements that are incomplete, and so are still not issued."""
    totals: Totals


def vat_in(document: Statement | Correction) -> Decimal:
    return sum((x.amount for x in document.lines if is_vat(x)), NO_MONEY)


class Tally:
    """It adds up documents as they pass, and keeps none."""

    def __init__(self) -> None:
        self._statements: dict[Month, int] = {}
        self._corrections = 0
        self._billed: dict[_Item, Decimal] = {}
        self._corrected: dict[_Item, Decimal] = {}

    def add(self, document: Statement | Correction) -> None:
        if isinstance(document, Statement):
            self._statements[document.month] = self._statements.get(document.month, 0) + 1
            _add(self._billed, document.lines)
        else:
            self._corrections += 1
            _add(self._corrected, document.lines)

    def summary(self, month: Month | None, held_back: int) -> Summary:
        statements = sum(self._statements.values())
        late = sum(count for its, count in self._statements.items() if its != month)
        return Summary(statements, late, self._corrections, held_back, self.totals())

    def totals(self) -> Totals:
        items = {*self._billed, *self._corrected} - {_VAT}
        ordered = sorted(items, key=lambda item: (_KINDS.index(item[0]), item[1] or ""))
        by_kind = tuple(KindTotal(*item, *self._sum([item])) for item in ordered)
        return Totals(by_kind, self._sum(ordered), self._sum([_VAT]), self._sum([*ordered, _VAT]))

    def _sum(self, items: list[_Item]) -> Amounts:
        billed, corrected = (
            sum((amounts.get(item, NO_MONEY) for item in items), NO_MONEY)
            for amounts in (self._billed, self._corrected)
        )
        return Amounts(billed, corrected, billed + corrected)


def _add(amounts: dict[_Item, Decimal], lines: Iterable[Line | CorrectionLine]) -> None:
    for line in lines:
        item = line.kind, line.name if line.kind in NAMED_KINDS else None
        amounts[item] = amounts.get(item, NO_MONEY) + line.amount
