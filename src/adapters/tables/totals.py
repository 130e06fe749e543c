"""Rows of totals. They are no records, and they are checked against the rows that they sum."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ...domain.values.quantities import ARITHMETIC, ONE, ZERO
from .ratios import names_a_ratio
from .vocabulary import means

_ALL, _SINCE_THE_LAST = "all", "since the last total"


@lru_cache(maxsize=4096)
def may_be_a_total(label: str) -> bool:
    """ "OM1 spolu" is one, but "Spolu s. r. o." is a name, so the rest of its row has to tell."""
    # "Celkový násobiteľ" labels a ratio, which must not be passed over with the totals.
    is_worded_so = means("perhaps_a_total", label) and not names_a_ratio(label)
    return is_worded_so or is_surely_a_total(label)


def is_surely_a_total(label: str) -> bool:
    return label in ("Σ", "∑") or means("surely_a_total", label)


class Total(NamedTuple):
    row: int
    column: int
    value: Decimal
    place: Decimal
    """The value of its last digit, since it may be shown rounded."""
    is_sure: bool
    """Whether its label says that it is the sum, and not, say, a count or last year's figure."""


class ColumnSums:
    """The sums of each column: over all its rows, since the last total, and by group."""

    def __init__(self) -> None:
        self._sums: dict[int, dict[object, Decimal]] = defaultdict(dict)
        self._counts: Counter[int] = Counter()
        self._unmatched: list[tuple[Total, Decimal | None]] = []

    def add(self, column: int, value: Decimal, *groups: object) -> None:
        sums = self._sums[column]
        self._counts[column] += 1
        for key in (_ALL, _SINCE_THE_LAST, *groups):
            sums[key] = ARITHMETIC.add(sums.get(key, ZERO), value)

    def match(self, total: Total) -> bool:
        return any(_agree(total, each) for each in reversed(self._sums[total.column].values()))

    def check(self, totals: list[Total]) -> None:
        for total in totals:
            if total.value and not self.match(total):
                self._unmatched.append((total, self._sums[total.column].get(_SINCE_THE_LAST)))
        for sums in self._sums.values():
            sums.pop(_SINCE_THE_LAST, None)

    def wrong(self) -> Iterator[tuple[Total, Decimal]]:
        """Yield each with the right sum. Ask last, since a total may stand above its rows."""
        for total, run in self._unmatched:
            right = self._sums[total.column].get(_ALL, ZERO) if run is None else run
            # Each of the figures may be shown rounded too.
            slack = ARITHMETIC.multiply(min(total.place, ONE), self._counts[total.column])
            rounded = total._replace(place=ARITHMETIC.add(total.place, slack))
            if not self.match(rounded) and not _agree(rounded, right):
                yield total, right


def _agree(total: Total, found: Decimal) -> bool:
    return abs(ARITHMETIC.subtract(total.value, found)) <= ARITHMETIC.divide(total.place, 2)
