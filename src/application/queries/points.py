"""Finding points and contracts. The labels say which points to load, and their timelines decide."""

from collections.abc import Iterable, Iterator
from datetime import date
from itertools import islice
from typing import get_args

from ...domain.delivery_point import DeliveryPoint
from ...domain.errors import InputError, NotFoundError
from ...domain.values.fields import Voltage
from ...domain.values.names import canonical
from ...locales import of_field, tell
from ...projections.customer.tenancy import Tenancy
from ...projections.standing import ContractSpan, PointState, contracts_of, state_on
from ..store.labels import label
from ..store.reader import Reader
from .names import party_meant, points_asked, points_labelled


def _connected(reader: Reader, names: Iterable[str]) -> Iterator[DeliveryPoint]:
    """Yield each with enough for its timeline. A connection may have been retracted."""
    histories = reader.histories(names, None, paperwork=False)
    return (history.point for history in histories if history.point.connection)


def point_on(reader: Reader, name: str, day: date) -> PointState:
    for point in _connected(reader, points_asked(reader, name, None)):
        return state_on(point, day)
    raise NotFoundError(tell("query.no-point", point=name))


def find_points(
    reader: Reader,
    day: date,
    *,
    text: str | None,
    customer: str | None,
    supplier: str | None,
    voltage: str | None,
    after: str | None,
    limit: int | None,
) -> list[PointState]:
    if voltage is not None and voltage not in get_args(Voltage):
        raise InputError(of_field("voltage", tell("query.no-voltage", given=repr(voltage))))
    parties = {"customer": customer, "supplier": supplier}
    wanted = {kind: party_meant(reader, name) for kind, name in parties.items() if name is not None}
    wanted |= {"voltage": voltage} if voltage else {}
    labels = [label(kind, name) for kind, name in wanted.items()]
    names = points_labelled(reader, labels, text=(text or "").strip(), after=after or "")

    def fits(state: PointState) -> bool:
        return all(canonical(getattr(state, k) or "") == canonical(v) for k, v in wanted.items())

    states = (state_on(point, day) for point in _connected(reader, names))
    return list(islice(filter(fits, states), limit))


def contracts(reader: Reader, point: str | None, customer: str | None) -> list[ContractSpan]:
    return [
        contract
        for each in _connected(reader, points_asked(reader, point, customer))
        for contract in contracts_of(each)
        if customer is None or Tenancy(each, customer).is_named(contract.customer)
    ]
