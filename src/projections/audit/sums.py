"""Differences summed up, with what was overbilled apart from what was underbilled."""

from collections.abc import Sequence
from typing import TypeVar

from ...domain.values.quantities import NO_MONEY
from .findings import Code, Compared, Difference, Sum

K = TypeVar("K")
_NOTHING = Sum(0, NO_MONEY, NO_MONEY)


class Sums:
    """The sums of an audit. It adds up differences as they pass, and keeps none."""

    def __init__(self) -> None:
        self.total = _NOTHING
        self.of_tests = 0
        """How many leave out a yearly test."""
        self._by_cause: dict[tuple[Code, ...], Sum] = {}
        self._by_customer: dict[str | None, Sum] = {}

    def add(self, each: Difference) -> None:
        codes, customer = tuple(cause.code for cause in each.causes), each.customer
        self.total = _plus(self.total, each)
        self.of_tests += any(note.key == "audit.test-left-out" for note in each.notes)
        self._by_cause[codes] = _plus(self._by_cause.get(codes, _NOTHING), each)
        self._by_customer[customer] = _plus(self._by_customer.get(customer, _NOTHING), each)

    def by_cause(self) -> dict[tuple[Code, ...], Sum]:
        return _most_money_first(self._by_cause)

    def by_customer(self) -> dict[str | None, Sum]:
        return _most_money_first(self._by_customer)


def _plus(so_far: Sum, each: Difference) -> Sum:
    count, over, under = so_far
    if each.difference > 0:
        return Sum(count + 1, over + each.difference, under)
    return Sum(count + 1, over, under - each.difference)


def _most_money_first(sums: dict[K, Sum]) -> dict[K, Sum]:
    return dict(sorted(sums.items(), key=lambda each: -each[1].overbilled - each[1].underbilled))


def all_compared(parts: Sequence[Compared]) -> Compared:
    return Compared(
        sum(part.amounts for part in parts),
        sum((part.billed for part in parts), NO_MONEY),
        sum((part.due for part in parts), NO_MONEY),
    )
