"""An operator's succession of rulebooks, and the prices that it has set beside them."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..rulebook import Rulebook
from ..values.calendar import DAY
from ..values.names import likeness
from .state import Basis


class Adoption(NamedTuple):
    book: Rulebook
    start: date
    end: date
    position: int
    based_on: Mapping[str, str] | None = None
    extends: tuple[str, ...] | None = None
    """Both are as `RulebookAdopted` has them."""


class InForce(NamedTuple):
    """The days from `start` up to `end` on which one adoption prevails, or none."""

    start: date
    end: date
    adoption: Adoption | None


class ListedPrice(NamedTuple):
    """A price that the operator has set, from the day `first` on."""

    name: str
    first: date
    basis: Basis
    price: Decimal
    vat_percent: Decimal | None
    vat_exemption: str | None
    event: int


class Law:
    """Where adoptions overlap, the one entered later prevails."""

    def __init__(self, adoptions: Sequence[Adoption], prices: Sequence[ListedPrice] = ()) -> None:
        self.adoptions, self.prices = adoptions, prices
        self.edges: list[date] = []
        self._in_force: list[Adoption | None] = [None]
        for day in sorted({day for a in adoptions for day in (a.start, a.end)} - {date.max}):
            found = next((a for a in reversed(adoptions) if a.start <= day < a.end), None)
            if found is not self._in_force[-1]:
                self.edges.append(day)
                self._in_force.append(found)

    def with_adoptions(self, adoptions: Sequence[Adoption]) -> "Law":
        return Law(adoptions, self.prices)

    def prices_named(self, name: str) -> list[ListedPrice]:
        return [each for each in self.prices if likeness(each.name) == likeness(name)]

    def price_on(self, name: str, day: date) -> ListedPrice | None:
        begun = (each for each in self.prices_named(name) if each.first <= day)
        return max(begun, key=lambda each: (each.first, each.event), default=None)

    def on(self, day: date) -> Adoption | None:
        """The rulebook that bills the day."""
        return self._in_force[bisect_right(self.edges, day)]

    def periods(self) -> list[InForce]:
        """Return what is in force when, from the first day that any rulebook covers."""
        days = pairwise([*self.edges, date.max])
        return [InForce(start, end, self.on(start)) for start, end in days]

    def judging(self, day: date) -> Rulebook | None:
        """The rulebook that judges a request: the next one often arrives late."""
        index = bisect_right(self.edges, day)
        # Two periods without a rulebook never follow each other.
        found = self._in_force[index] or self._in_force[max(index - 1, 0)]
        return found.book if found else None

    @property
    def last_day(self) -> date | None:
        """The last day that any rulebook covers, unless one has no end."""
        return self.edges[-1] - DAY if self.edges and not self._in_force[-1] else None
