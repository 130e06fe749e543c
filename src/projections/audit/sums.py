"""Differences summed up, with what was overbilled apart from what was underbilled."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ...domain.quantities import NO_MONEY
from .findings import Code, Compared, Difference, Sum

K = TypeVar("K")


def sum_of(differences: Sequence[Difference]) -> Sum:
    amounts = [each.difference for each in differences]
    over = sum((amount for amount in amounts if amount > 0), NO_MONEY)
    under = sum((-amount for amount in amounts if amount < 0), NO_MONEY)
    return Sum(len(amounts), over, under)


def by_cause(differences: Iterable[Difference]) -> dict[tuple[Code, ...], Sum]:
    return _sums_by(differences, lambda each: tuple(cause.code for cause in each.causes))


def by_customer(differences: Iterable[Difference]) -> dict[str | None, Sum]:
    return _sums_by(differences, lambda each: each.customer)


def _sums_by(differences: Iterable[Difference], key: Callable[[Difference], K]) -> dict[K, Sum]:
    """The most money first."""
    groups: dict[K, list[Difference]] = {}
    for difference in differences:
        groups.setdefault(key(difference), []).append(difference)
    sums = [(name, sum_of(its)) for name, its in groups.items()]
    return dict(sorted(sums, key=lambda each: -each[1].overbilled - each[1].underbilled))


def all_compared(parts: Sequence[Compared]) -> Compared:
    return Compared(
        sum(part.amounts for part in parts),
        sum((part.billed for part in parts), NO_MONEY),
        sum((part.due for part in parts), NO_MONEY),
    )
