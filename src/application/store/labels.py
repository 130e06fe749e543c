"""Labels are the catalogue's index of names: which points ever had a customer, say.

They are only ever added, so a label may be out of date. It is a sieve, and the timeline decides.
"""

from collections.abc import Iterable, Iterator

from ...domain.events import Event
from ...domain.lifecycle.connection import Connected, PointUpdated
from ...domain.lifecycle.customer import ContractStarted, CustomerChanged
from ...domain.lifecycle.invoicing import InvoiceIssued
from ...domain.lifecycle.sending import InvoiceSent
from ...domain.lifecycle.supplier import SupplierSwitched
from ...domain.values.calendar import Month
from ...domain.values.names import canonical, unaccented
from .catalogue import is_a_new_point
from .rows import LabelRow

LABELLED = (
    Connected,
    PointUpdated,
    ContractStarted,
    CustomerChanged,
    SupplierSwitched,
    InvoiceIssued,
    InvoiceSent,
)
ANY_POINT, BOUNDARY = "point", "boundary"
_LONGEST_ENDING = 20


def label(kind: str, name: str) -> str:
    return f"{kind}:{canonical(name)}"


def ending_label(text: str) -> str:
    """A name contains a text if one of its endings begins with it, and an index can find those."""
    return f"~{text[:_LONGEST_ENDING]}"


def labels_for(events: Iterable[Event]) -> list[LabelRow]:
    return [
        LabelRow(event.position, each, vars(event).get("point", ""))
        for event in events
        if type(event) in LABELLED
        for each in sorted(set(_labels_of(event)))
    ]


def _labels_of(event: Event) -> Iterator[str]:
    for kind in ("customer", "supplier", "voltage", "buyer"):
        if name := vars(event).get(kind):
            yield label(kind, name)
    if type(event) is Connected:
        yield label("operator", event.operator)
    if isinstance(event, Connected | PointUpdated) and event.site.boundary:
        yield BOUNDARY
    if type(event) is InvoiceIssued:
        yield label("invoice", event.number)
        yield label("supplied", Month.of(event.supplied))
    if type(event) is InvoiceSent:
        yield label("sent", event.number)
    if is_a_new_point(event):
        name = unaccented(event.point)
        yield ANY_POINT
        yield from (ending_label(name[start:]) for start in range(len(name)))
