"""Rows of totals in a table of billed amounts. They are not billed, but they are checked."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ....domain.values.calendar import Month
from ....domain.values.quantities import ZERO, cents, rounded


class TableAmount(NamedTuple):
    """One amount of the table."""

    row: int
    point: str
    month: Month
    customer: str | None
    label: str
    """Its cell of kinds."""
    amount: Decimal | None
    """None for a dash or an empty cell."""


class _Stated(NamedTuple):
    row: int
    value: Decimal
    run: Decimal
    """Of the rows since the total before."""


class BilledTotals:
    def __init__(self, entries: Sequence[TableAmount]) -> None:
        """`entries` grows as the table is read."""
        self._entries, self._since = entries, 0
        self._stated: list[_Stated] = []

    def is_a_sum_so_far(self, value: Decimal) -> bool:
        """For a row that has no label to say that it is a total."""
        run = self._entries[self._since :]
        return cents(value) == cents(_sum(run)) or cents(value) == cents(_sum(self._entries))

    def add(self, row: int, values: Sequence[Decimal]) -> None:
        run = _sum(self._entries[self._since :])
        self._stated += [_Stated(row, value, run) for value in values]
        self._since = len(self._entries)

    def wrong(self) -> Iterator[tuple[int, Decimal, Decimal]]:
        """Once all is read, since a total may stand above its rows: row, total and likely sum."""
        if not (doubted := [each for each in self._stated if cents(each.value) != cents(each.run)]):
            return
        sums: dict[object, Decimal] = defaultdict(Decimal)
        for _, point, month, customer, label, amount in self._entries:
            whose = ("point", point), ("customer", customer), None
            for key in ((a, b) for a in whose for b in (month, month.year, ("kind", label), None)):
                sums[key] += amount or ZERO
        known = {rounded(each, places) for each in sums.values() for places in (0, 2)}
        for row, value, run in doubted:
            if value and cents(value) not in known:
                yield row, value, run or sums[None, None]


def _sum(entries: Sequence[TableAmount]) -> Decimal:
    return sum((entry.amount or ZERO for entry in entries), ZERO)
