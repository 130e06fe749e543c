"""Rows of totals. They are no points, and they are checked against the rows that they sum."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from .....domain.values.quantities import ARITHMETIC, ONE, ZERO
from ....tables.values import folded

_TOTAL = r"(spolu|celkom|celkem|(medzi|celkovy )?sucet|suma|sumar|(grand |sub ?)?totals?|sum)"
_SURELY = re.compile(
    rf"{_TOTAL}( ({_TOTAL}|[kmg]wh|[vn]t|v?vn|nn|\d+)\b)*( (za|for|of) .*)?"
    rf"|(spotreba|odber) {_TOTAL}"
)
_PERHAPS = re.compile(rf"{_TOTAL}\b.*|.*\b{_TOTAL}|priemer\b.*|average|pocet\b.*|m(ax|in)(imum)?")
_WORTH_A_LOOK = re.compile("spolu|celk|s[uú]|total|priemer|average|po[cč]|max|min|[Σ∑]", re.I)
_GRAND, _RUN = ("grand", ""), ("run", "")


def is_surely_a_total(label: str) -> bool:
    return bool(_WORTH_A_LOOK.search(label)) and (
        label in ("Σ", "∑") or bool(_SURELY.fullmatch(folded(label)))
    )


def is_a_mean(label: str) -> bool:
    return folded(label) in ("priemer", "average")


def may_be_a_total(label: str) -> bool:
    """Such as "OM1 spolu". But "Spolu s. r. o." is a name, so the rest of the row has to tell."""
    return bool(_WORTH_A_LOOK.search(label)) and (
        is_surely_a_total(label) or bool(_PERHAPS.fullmatch(folded(label)))
    )


def agree(stated: Decimal, found: Decimal, place: Decimal) -> bool:
    """A total may be shown rounded. `place` is the value of its last digit."""
    return abs(ARITHMETIC.subtract(stated, found)) <= ARITHMETIC.divide(place, 2)


class Total(NamedTuple):
    row: int
    column: int
    value: Decimal
    place: Decimal
    is_sure: bool
    """Whether its label says that it is the sum, and not, say, a count or last year's figure."""


class ColumnSums:
    """Of each column: over all its rows, since the last total, and by band and by month."""

    def __init__(self) -> None:
        self._sums: dict[int, dict[tuple[str, str], Decimal]] = defaultdict(dict)
        self._counts: Counter[int] = Counter()
        self._unmatched: list[tuple[Total, Decimal | None]] = []

    def add(self, column: int, value: Decimal, band: str, month: str) -> None:
        sums = self._sums[column]
        self._counts[column] += 1
        for key in (_GRAND, _RUN, ("band", band), ("month", month)):
            sums[key] = ARITHMETIC.add(sums.get(key, ZERO), value)

    def match(self, total: Total) -> bool:
        found = self._sums[total.column].values()
        return any(agree(total.value, each, total.place) for each in found)

    def check(self, totals: list[Total]) -> None:
        for total in totals:
            if total.value and not self.match(total):
                self._unmatched.append((total, self._sums[total.column].get(_RUN)))
        for sums in self._sums.values():
            sums.pop(_RUN, None)

    def wrong(self) -> Iterator[tuple[Total, Decimal]]:
        """Once all is read, since a total may stand above its rows: each with the right sum."""
        for total, run in self._unmatched:
            right = self._sums[total.column].get(_GRAND, ZERO) if run is None else run
            # Each of the figures may be shown rounded too.
            slack = ARITHMETIC.multiply(min(total.place, ONE), self._counts[total.column])
            rounded = total._replace(place=ARITHMETIC.add(total.place, slack))
            if not self.match(rounded) and not agree(total.value, right, rounded.place):
                yield total, right
