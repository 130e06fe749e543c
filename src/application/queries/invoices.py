"""Finding invoices by their number, their buyer, their month of supply or a point."""

from ...domain.errors import NotFoundError
from ...locales import tell
from ..store.labels import label
from ..store.reader import Reader
from .billing import Months, months_in
from .names import known_point, party_meant


def position_of(reader: Reader, number: str) -> int:
    for position in reader.log.labels.positions([label("invoice", number)], reader.position):
        return position
    raise NotFoundError(tell("query.no-invoice", number=number))


def positions_of(
    reader: Reader, buyer: str | None, point: str | None, month: Months
) -> list[int] | None:
    """Return those of the invoices that fit, in order, or None if nothing narrows them."""
    wanted: list[set[str]] = []
    if buyer is not None:
        wanted.append({label("buyer", party_meant(reader, buyer))})
    if point is not None:
        parts = reader.history(known_point(reader, point)).invoiced
        wanted.append({label("invoice", part.invoice) for part in parts})
    if months := months_in(month):
        wanted.append({label("supplied", each) for each in months})
    found = [reader.log.labels.positions(any_of, reader.position) for any_of in wanted]
    return sorted(set.intersection(*found)) if found else None
