"""A point's opening is its connection and its first contract. Many points open on the same terms.

No rule asks what a new point or its first customer is called. So where one opening is accepted
without a warning, each with the same terms is too, and its events differ only in names and entries.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..domain.commands import PointCommand
from ..domain.contract import contract_stream
from ..domain.delivery_point import point_stream
from ..domain.documents import ContractKey
from ..domain.entry import Entry
from ..domain.events import Event
from ..domain.lifecycle.connection import Connect
from ..domain.lifecycle.customer import StartContract
from ..domain.site import as_given
from ..domain.unchecked import revised

_NO_TERMS = frozenset(("point", "customer", "id", "by", "note"))


class Opening(NamedTuple):
    connect: Connect
    start: StartContract

    def events_like(self, model: list[Event], entries: Iterable[Entry]) -> list[Event]:
        """`model` are the events of an opening with the same terms, and `entries` are its own."""
        point, customer = self.start.point, self.start.customer
        key = ContractKey(customer, self.start.effective)
        names = (
            {"point": point, "originator_id": point_stream(point)},
            {"point": point, "originator_id": contract_stream(point, key), "customer": customer},
        )
        return [
            revised(event, {**own, **entry.fields()})
            for event, own, entry in zip(model, names, entries, strict=True)
        ]


def with_the_same_terms(new_points: Iterable[Mapping[int, PointCommand]]) -> list[list[Opening]]:
    """Groups of two or more, among the points whose commands are just an opening."""
    groups: dict[object, list[Opening]] = {}
    for commands in new_points:
        match tuple(commands.values()):
            case Connect() as connect, StartContract() as start:
                terms = _terms_of(connect), _terms_of(start)
                groups.setdefault(terms, []).append(Opening(connect, start))
    return [group for group in groups.values() if len(group) > 1]


def _terms_of(command: PointCommand) -> object:
    return as_given(command, command.__pydantic_fields_set__ - _NO_TERMS)
