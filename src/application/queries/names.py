"""Which points a name leads to, by the labels. A point may have lost that name since."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from ...domain.delivery_point import DeliveryPoint
from ...domain.errors import InputError, NotFoundError
from ...domain.operator import DEFAULT_NAME, Operator
from ...domain.party import stream_of
from ...domain.timeline.rules import Refused
from ...domain.values.names import unaccented
from ...locales import tell
from ..store.labels import ANY_POINT, BOUNDARY, ending_label, label
from ..store.reader import BATCH, Reader
from ..store.spellings import point_meant


def points_labelled(
    reader: Reader, labels: Sequence[str], *, text: str = "", after: str = ""
) -> Iterator[str]:
    """Yield, by name, the points that have all the labels and the text in their names.

    A common text fills a page from the next few names. Only a rarer one is looked up in the index
    of endings, since all that is found there must be sorted.
    """
    text, begun = unaccented(text), None
    while True:
        asked = labels if labels or begun else [ANY_POINT]
        page = reader.log.labels.points(
            asked, reader.position, after=after, limit=BATCH, begun=begun
        )
        yield from (name for name in page if text in unaccented(name))
        if len(page) < BATCH:
            return
        after, begun = page[-1], ending_label(text) if text else None


def points_ever_held(reader: Reader, customer: str) -> list[str]:
    return list(points_labelled(reader, [label("customer", customer)]))


def party_meant(reader: Reader, name: str) -> str:
    """Return the name of a customer, a supplier or a buyer that a contract or the register has."""
    name, log, last = name.strip(), reader.log, reader.position
    for kind in ("customer", "supplier"):
        if log.labels.points([label(kind, name)], last, after="", limit=1):
            return name
    if log.rows_of_streams([stream_of(name)], last):
        return name
    raise NotFoundError(tell("query.no-party", name=name))


def boundary_points(reader: Reader) -> list[DeliveryPoint]:
    return [point for point in _connected(reader, BOUNDARY) if _is_a_boundary(point)]


def upstream_operators(reader: Reader) -> set[str]:
    """Return the companies that are in the store only for the sake of a boundary point's bill."""
    names = {point.require_connection().operator for point in boundary_points(reader)}
    return {
        name
        for name in names - {DEFAULT_NAME}
        if all(
            _is_a_boundary(point) or point.require_connection().operator != name
            for point in _connected(reader, label("operator", name))
        )
    }


def only_own(operator: Operator, upstream: Collection[str]) -> str | None:
    own = [name for name in operator.laws if name not in upstream]
    return own[0] if len(own) == 1 else None


def _connected(reader: Reader, labelled: str) -> Iterator[DeliveryPoint]:
    histories = reader.histories(points_labelled(reader, [labelled]), None, paperwork=False)
    return (history.point for history in histories if history.point.connection)


def _is_a_boundary(point: DeliveryPoint) -> bool:
    return bool(point.timeline.states[-1].site.boundary)


def operator_meant(reader: Reader, name: str | None) -> str:
    """Return the company that a query is about. It need not name one while there is no other."""
    try:
        meant = name or only_own(reader.operator, upstream_operators(reader))
        return reader.operator.name_to_set_up(meant)
    except Refused as refused:
        error = NotFoundError if name else InputError
        raise error(refused.breaches[0].why.told()) from None


def known_point(reader: Reader, name: str) -> str:
    """Return the stored spelling of a point's name."""
    name = point_meant(reader, name)
    reader.require_known(next(reader.histories([name], None)))
    return name


def points_asked(reader: Reader, point: str | None, customer: str | None) -> Iterable[str]:
    """Return the one point that a query names, or else those of its customer, or else all."""
    held = points_ever_held(reader, party_meant(reader, customer)) if customer is not None else None
    if point is not None:
        return [known_point(reader, point)]
    return points_labelled(reader, []) if held is None else held
