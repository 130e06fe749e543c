"""Recording a refusal, with the earliest day on which the request would be accepted."""

from datetime import date

from ...domain.commands import Command, DatedCommand
from ...domain.documents import Refusal
from ...domain.entry import Entry
from ...domain.events import RequestRefused
from ...domain.lifecycle.connection import Connect
from ...domain.timeline.rules import Refused
from ...domain.values.phrases import say
from ...domain.values.writing import as_data
from ..queries.options import earliest
from ..store.unit_of_work import UnitOfWork
from .outcomes import Origin, Outcome
from .register import StoreRegister
from .submitting import details_in


def refuse(
    command: Command,
    entry: Entry,
    origin: Origin,
    refused: Refused,
    work: UnitOfWork,
    register: StoreRegister,
) -> Outcome:
    breaches = refused.breaches
    first, name = breaches[0], getattr(command, "point", "")
    if first.code == "unknown-point" and (other := register.point_in_other_case(name)):
        first = first.model_copy(update={"why": say("point-misspelt", point=name, name=other)})
    refusal = Refusal(
        **vars(first),
        command=command.command,
        point=getattr(command, "point", None),
        received=entry.received,
        effective=getattr(command, "effective", None),
        earliest=refused.earliest or _earliest(command, entry, first.code, work),
        also=tuple(breaches[1:]),
        file=origin.file,
        line=origin.line,
    )
    request = as_data(
        command,
        by_alias=True,
        exclude_defaults=True,
        exclude={"profile"} | details_in(command),
    )
    event = RequestRefused(refusal=refusal, request=request, received=entry.received, by=entry.by)
    return Outcome(work.record_alone(event).position, refusal)


def _earliest(command: Command, entry: Entry, code: str, work: UnitOfWork) -> date | None:
    if not isinstance(command, DatedCommand) or isinstance(command, Connect):
        return None
    if code in ("id-taken", "changed-point") or code.startswith("doubt-"):
        return None
    point = work.point(command.point)
    return earliest(command, point, entry) if point.connection else None
