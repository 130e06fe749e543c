"""One month of one point, billed against due. It is compared as finely as the file's rows allow."""

from collections.abc import Iterable
from decimal import Decimal
from typing import get_args

from ...domain.documents import NAMED_KINDS, Kind
from ...domain.values.calendar import Month
from ...domain.values.quantities import NO_MONEY
from .due import DueLine, DueMonth
from .findings import BilledRow
from .naming import StoredNames

Key = tuple[str | None, Kind | None, str | None]
"""One thing that is compared: a customer, a kind and a charge's own name. None takes in all."""
AmountsByKey = dict[Key, Decimal]
_PLACE = {kind: place for place, kind in enumerate((None, *get_args(Kind)))}


class Comparison:
    """`by_kind` says how to compare a month for which the file has no rows."""

    def __init__(
        self,
        month: Month,
        rows: list[BilledRow],
        due: DueMonth,
        names: StoredNames,
        *,
        by_kind: bool,
    ) -> None:
        self.month, self.owed, self._names = month, due, names
        self.by_kind = bool(rows[0].kind or rows[0].name) if rows else by_kind
        self.customers = due.customers
        named = [bool(row.customer) for row in rows]
        # A row with no customer is the sole customer's. Of two, nobody can tell whose it is.
        self.merges_customers = any(named) and not all(named) and len(self.customers) > 1
        self.by_customer = any(named) and not self.merges_customers
        self._own_names: set[tuple[Kind | None, str]] = set()
        self.billed = self._sums_of_rows(rows)
        self.due = self.sums_of(due.lines + due.of_tests)

    def _sums_of_rows(self, rows: list[BilledRow]) -> AmountsByKey:
        sums: AmountsByKey = {}
        sole = self.customers[0] if self.by_customer and self.customers else None
        for row in rows:
            customer = sole
            if self.by_customer and row.customer:
                customer = self._names.customer_meant(row.customer, self.customers)
            kind, name = self._names.line_meant(row, self.owed)
            if name:
                self._own_names.add((kind, name))
            key = customer, kind, name
            sums[key] = sums.get(key, NO_MONEY) + row.amount
        self._lumped = {kind for _, kind, name in sums if not name}
        return sums

    def key_of(self, line: DueLine) -> Key:
        customer = line.customer if self.by_customer else None
        if not self.by_kind:
            return customer, None, None
        if not self._own_names or not line.name or line.kind not in NAMED_KINDS:
            return customer, line.kind, None
        # Beside rows under their own names, a row under the kind's name is all the others.
        name = self._names.own_name(line.name)
        is_apart = (line.kind, name) in self._own_names or line.kind not in self._lumped
        return customer, line.kind, name if is_apart else None

    def sums_of(self, lines: Iterable[DueLine]) -> AmountsByKey:
        sums: AmountsByKey = {}
        for line in lines:
            key = self.key_of(line)
            sums[key] = sums.get(key, NO_MONEY) + line.amount
        return sums

    def lines_due(self, key: Key) -> int:
        return sum(self.key_of(line) == key for line in self.owed.lines + self.owed.of_tests)

    def differing(self) -> list[Key]:
        keys = keys_that_differ(self.billed, self.due)
        return sorted(keys, key=lambda key: (key[0] or "", _PLACE[key[1]], key[2] or ""))

    def customer_of(self, key: Key) -> str | None:
        return key[0] or " + ".join(self.customers) or None


def keys_that_differ(one: AmountsByKey, other: AmountsByKey) -> list[Key]:
    if one == other:
        return []
    return [key for key in one | other if one.get(key, NO_MONEY) != other.get(key, NO_MONEY)]
