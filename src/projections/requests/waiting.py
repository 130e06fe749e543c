"""Lodged requests as people read them: what each asks for, and how it stands."""

from collections.abc import Iterable
from datetime import date
from typing import Literal

from ...domain.documents import Record
from ...domain.events import Event
from ...domain.lifecycle.lodging import (
    Askable,
    Asked,
    RequestApproved,
    RequestDecided,
    RequestLodged,
    RequestRejected,
)
from ...domain.lifecycle.mrk import ChangeMrk
from ...domain.lifecycle.rk import ChangeRk
from ...domain.lifecycle.season import GrantSeason
from ...domain.values.phrases import Phrase, say, say_needed
from ..agenda.task import Task, task_id

RequestStatus = Literal["waiting", "approved", "rejected"]


class LodgedRequest(Record):
    position: int
    """That of its lodging, by which it is approved or rejected."""
    point: str
    customer: str
    request: Asked
    what: Phrase
    received: date
    by: str
    status: RequestStatus = "waiting"
    decided: date | None = None
    decided_by: str | None = None
    reason: str | None = None
    """Why it was rejected."""


def lodged_requests(events: Iterable[Event]) -> list[LodgedRequest]:
    """Return the requests among these events, in the order of their lodging."""
    found: dict[int, LodgedRequest] = {}
    for event in events:
        if isinstance(event, RequestLodged):
            found[event.position] = LodgedRequest(
                position=event.position,
                point=event.point,
                customer=event.customer,
                request=event.asked(),
                what=what_is_asked(event.asked()),
                received=event.received,
                by=event.by,
            )
        elif isinstance(event, RequestDecided) and event.request in found:
            decision = {
                "status": "approved" if isinstance(event, RequestApproved) else "rejected",
                "decided": event.received,
                "decided_by": event.by,
                "reason": event.reason if isinstance(event, RequestRejected) else None,
            }
            found[event.request] = found[event.request].model_copy(update=decision)
    return list(found.values())


def what_is_asked(request: Askable) -> Phrase:
    key: str = request.command
    values = dict(vars(request))
    if isinstance(request, ChangeRk):
        values["rk"] = f"{request.rk_a:f} A" if request.rk_kw is None else f"{request.rk_kw:f} kW"
        key += ".typed" if request.rk_type else ""
    elif isinstance(request, ChangeMrk):
        values["mrk"] = f"{request.breaker} A" if request.breaker else f"{request.mrk_kw:f} kW"
    elif isinstance(request, GrantSeason):
        values["name"] = ", ".join(map(str, request.season))
    return say_needed(f"asked.{key}", values)


def waiting_task(request: LodgedRequest) -> Task:
    """It is due at once, since its customer is waiting for an answer."""
    values = {"position": request.position, "customer": request.customer}
    return Task(
        due=request.received,
        kind="waiting-request",
        point=request.point,
        what=say("agenda.waiting-request", what=f"@asked.name.{request.request.command}", **values),
        id=task_id(request.point, "waiting-request", request.position),
    )
