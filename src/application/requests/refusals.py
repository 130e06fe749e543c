"""Recording a refusal, with the earliest day on which the request would be accepted."""

from datetime import date

from ...domain.commands import Command, DatedCommand
from ...domain.documents import Refusal
from ...domain.entry import Entry
from ...domain.events import RequestRefused
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.lodging import ApproveRequest, LodgeRequest, RejectRequest, RequestLodged
from ...domain.timeline.rules import Refused
from ...domain.values.phrases import say
from ...domain.values.writing import as_data
from ..queries.options import earliest
from ..store.catalogue import refusal_reference
from ..store.mapper import decode
from ..store.unit_of_work import UnitOfWork
from .outcomes import Origin, Outcome
from .register import StoreRegister
from .submitting import details_in

_NOT_OF_ITS_DAY = ("id-taken", "changed-point", "same-person", "already-decided")


def refusal_of(
    command: Command,
    entry: Entry,
    origin: Origin,
    refused: Refused,
    work: UnitOfWork,
    register: StoreRegister,
) -> Refusal:
    asked, received = _asked_by(command, entry, work)
    first, *others = refused.breaches
    name = getattr(asked, "point", None)
    if first.code == "unknown-point" and name and (other := register.point_in_other_case(name)):
        first = first.model_copy(update={"why": say("point-misspelt", point=name, name=other)})
    return Refusal(
        **vars(first),
        command=command.command,
        point=name,
        received=entry.received,
        effective=getattr(asked, "effective", None),
        earliest=refused.earliest or _earliest(asked, received, first.code, work),
        also=tuple(others),
        file=origin.file,
        line=origin.line,
    )


def record_refusal(refusal: Refusal, command: Command, entry: Entry, work: UnitOfWork) -> Outcome:
    if entry.id:
        work.save()
        reference = refusal_reference(entry.id, entry.fingerprint)
        for row in work.log.catalogue.references([reference]).values():
            if row.position <= work.position:
                return Outcome(row.position, refusal, repeated=True)
    left_out = {"profile"} | details_in(command)
    request = as_data(command, by_alias=True, exclude_defaults=True, exclude=left_out)
    if isinstance(command, LodgeRequest):
        request["request"]["command"] = command.request.command
    event = RequestRefused(refusal=refusal, request=request, **entry.fields())
    return Outcome(work.record_alone(event).position, refusal)


def _asked_by(command: Command, entry: Entry, work: UnitOfWork) -> tuple[Command, date]:
    """Return the request that a command is about, and the day on which that was received."""
    if isinstance(command, LodgeRequest):
        return command.request, entry.received
    if isinstance(command, ApproveRequest | RejectRequest) and command.request <= work.position:
        for lodged in map(decode, work.log.rows_at([command.request])):
            if isinstance(lodged, RequestLodged):
                (history,) = work.reader().histories([lodged.point])
                return lodged.with_its_name_mended(history.events).asked(), lodged.received
    return command, entry.received


def _earliest(command: Command, received: date, code: str, work: UnitOfWork) -> date | None:
    if not isinstance(command, DatedCommand) or isinstance(command, Connect):
        return None
    if code in _NOT_OF_ITS_DAY or code.startswith("doubt-"):
        return None
    point = work.point(command.point)
    return earliest(command, point, Entry(received)) if point.connection else None
