"""Which of the store's customers, levies and agreed charges a file's names mean."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property, lru_cache

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Kind
from ...domain.lifecycle.agreed_charge import ChargeAgreed
from ...domain.values.names import likeness
from .due import DueMonth
from .findings import BilledRow

_PUNCTUATION = re.compile(r"\s|(?<!\d)[.,]|[.,](?!\d)")  # but not within a number


@lru_cache(maxsize=4096)
def bare(name: str) -> str:
    """Return a name without its case, accents, spaces, full stops and commas."""
    letters = unicodedata.normalize("NFKD", likeness(name))
    return _PUNCTUATION.sub("", "".join(c for c in letters if not unicodedata.combining(c)))


class StoredNames:
    """The names that one point has. It notes those that it was asked for and does not know."""

    def __init__(self, point: DeliveryPoint) -> None:
        self._point = point
        self.unknown_charges: set[str] = set()
        self.unknown_customers: set[str] = set()

    @cached_property
    def charges(self) -> dict[str, tuple[Kind, str]]:
        """Each levy and each charge that was ever agreed, by its bare name."""
        return {bare(name): (kind, name) for kind, name in self._charges()}

    def _charges(self) -> Iterator[tuple[Kind, str]]:
        for contract in self._point.contracts.values():
            agreed = (event for event in contract.stream if isinstance(event, ChargeAgreed))
            yield from (("agreed-charge", event.name) for event in agreed)
        for adoption in self._point.law.adoptions:
            yield from (("levy", name) for name in adoption.book.levies)

    def line_meant(self, row: BilledRow, due: DueMonth) -> tuple[Kind | None, str | None]:
        """Return a line's kind, and its own name if the row calls it by that."""
        if not row.name or (row.kind and bare(row.name) not in self.charges):
            return row.kind, None
        # A charge may have been agreed under a kind's name. The kind is meant, if any of it is due.
        if row.kind and any(line.kind == row.kind for line in due.lines):
            return row.kind, None
        for line in due.lines:
            if line.kind == "agreed-charge" and bare(line.name or "") == bare(row.name):
                return line.kind, self.charges[bare(row.name)][1]
        if known := self.charges.get(bare(row.name)):
            return known
        self.unknown_charges.add(row.name)
        return "agreed-charge", row.name

    def own_name(self, name: str) -> str:
        """The one spelling of a charge that was agreed under several."""
        known = self.charges.get(bare(name))
        return known[1] if known else name

    def customer_meant(self, name: str, of_the_month: list[str]) -> str:
        """A name is another spelling only of a sole customer that it resembles."""
        if name in of_the_month:
            return name
        ever = {key.customer for key in self._point.contracts}
        if name in ever:
            return name
        for known in (of_the_month, ever):
            if len(alike := [each for each in known if bare(each) == bare(name)]) == 1:
                return alike[0]
        self.unknown_customers.add(name)
        return name
