"""Finding a lodged request in the log, and recording what is decided about it."""

from collections.abc import Iterator

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Breach
from ...domain.entry import Entry
from ...domain.events import Event
from ...domain.lifecycle.lodging import (
    LodgeRequest,
    RejectRequest,
    RequestDecided,
    RequestLodged,
    RequestRejected,
    lodging,
    refuse_a_second_decision,
)
from ...domain.timeline.rules import Refused, breach
from ...domain.values.phrases import say
from ..store.catalogue import REQUESTS
from ..store.mapper import decode
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork
from .use_cases import carry_out
from .with_warnings import Answer


def request_events(reader: Reader, point: str | None = None) -> Iterator[Event]:
    """Yield the lodgings and the decisions of one point or of all, under the names of today."""
    if point is None:
        events = [event for page in reader.pages_of(REQUESTS) for event in page]
        points = {event.point for event in events if isinstance(event, RequestLodged)}
        histories = reader.histories(points, None, paperwork=False)
        changes = {history.point.name: history.events for history in histories}
    else:
        events = reader.history(point).events
        changes = {point: events}
    for e in events:
        yield e.with_its_name_mended(changes[e.point]) if isinstance(e, RequestLodged) else e


def waiting_at(position: int, work: UnitOfWork) -> RequestLodged:
    """Return the request that was lodged at that position. One that is decided is refused."""
    work.save()
    rows = work.log.rows_at([position]) if position <= work.position else ()
    lodged = next(map(decode, rows), None)
    if not isinstance(lodged, RequestLodged):
        raise Refused(breach("unknown-request", position=position))
    (history,) = work.reader().histories([lodged.point])
    refuse_a_second_decision(lodged, (e for e in history.events if isinstance(e, RequestDecided)))
    return lodged.with_its_name_mended(history.events)


def lodge(command: LodgeRequest, point: DeliveryPoint, entry: Entry, work: UnitOfWork) -> Answer:
    point.require_connection()
    lodged = work.record_alone(lodging(command.request, point, entry))
    said = [each.why for each in _breaches_of(lodged, point)]
    return lodged, [say("warn.lodged-unlawful", point=point.name), *said] if said else []


def reject(command: RejectRequest, entry: Entry, work: UnitOfWork) -> Answer:
    lodged = waiting_at(command.request, work)
    rejected = RequestRejected(
        point=lodged.point,
        request=lodged.position,
        reason=command.reason,
        breaches=_breaches_of(lodged, work.point(lodged.point)),
        **entry.fields(),
    )
    return work.record_alone(rejected), []


def _breaches_of(lodged: RequestLodged, point: DeliveryPoint) -> tuple[Breach, ...]:
    try:
        carry_out(lodged.asked(), point.copy(), Entry(lodged.received))
    except Refused as refused:
        return refused.breaches
    return ()
