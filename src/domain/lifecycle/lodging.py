"""Requests that wait. A customer asks today, and the operator decides next week.

Lodging judges nothing but whose request it is. Approving judges it as received on the day of its
lodging, so a deadline counts from the asking. Until then it moves no bill.
"""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import Field, TypeAdapter, model_validator

from ..commands import Command
from ..documents import Breach
from ..entry import Entry
from ..events import Event, PointEvent
from ..point_view import PointView
from ..rulebook import Rulebook
from ..rulebook.figures import Cited
from ..subject import Subject
from ..timeline.rules import Refused, breach
from ..values.fields import Remark
from ..values.names import canonical, likeness
from ..values.writing import as_data
from .adapt import GrantAdapt
from .addressee import day_meant
from .connection import Connected
from .customer import EndContract
from .mending import Mend, Start
from .mrk import ChangeMrk
from .rate import ChangeRate
from .retraction import Retracted
from .rk import ChangeRk
from .season import GrantSeason, SeasonGranted
from .supplier import SwitchSupplier
from .trial import ExtendTrial, StartTrial

Askable = (
    ChangeRk
    | ChangeMrk
    | ChangeRate
    | StartTrial
    | ExtendTrial
    | GrantAdapt
    | GrantSeason
    | SwitchSupplier
    | EndContract
)
"""What a customer may ask for."""
Asked = Annotated[Askable, Field(discriminator="command")]
_ASKED: TypeAdapter[Askable] = TypeAdapter(Asked)
Lodging = Annotated[int, Field(ge=1, lt=2**62, description="the position of its lodging")]


class LodgeRequest(Command):
    """Lodge a customer's request, which then waits for a decision."""

    FIRST_FIELD = "request"

    command: Literal["lodge-request"] = "lodge-request"
    request: Asked = Field(description="a command as JSON; or give that command --lodge")

    @model_validator(mode="before")
    @classmethod
    def _entered_as_its_request(cls, given: Any) -> Any:
        """A command that is only wrapped keeps its reference, and who entered it."""
        inner = given.get("request") if isinstance(given, Mapping) else None
        stated = vars(inner) if isinstance(inner, Command) else inner
        if not isinstance(stated, Mapping):
            return given
        return {**given, **{name: given.get(name) or stated.get(name) for name in ("id", "by")}}


class ApproveRequest(Command):
    """Approve a waiting request. It is judged now, as received when it was lodged."""

    FIRST_FIELD = "request"

    command: Literal["approve-request"] = "approve-request"
    request: Lodging


class RejectRequest(Command):
    """Reject a waiting request."""

    FIRST_FIELD = "request"

    command: Literal["reject-request"] = "reject-request"
    request: Lodging
    reason: Remark = Field(description="the customer's letter quotes it")


class RequestEvent(PointEvent):
    """Like a refusal, it stands beside a point's own events, and changes none of its terms."""


class RequestLodged(RequestEvent):
    TOPIC = "request-lodged"
    customer: str
    request: dict[str, Any]

    def asked(self) -> Askable:
        """Return the request, as received on the day of its lodging and for its customer."""
        own = {"received": self.received, "customer": self.customer}
        return _ASKED.validate_python(self.request | own)

    def with_its_name_mended(self, events: Iterable[Event]) -> "RequestLodged":
        """Return it for its customer as that is named after these events of its point."""
        by_position, customer = {event.position: event for event in events}, self.customer
        later = (position for position in by_position if position > self.position)
        for old, new in filter(None, (mend_at(position, by_position) for position in later)):
            if isinstance(old, Start) and isinstance(new, Start):
                is_its = canonical(old.customer) == canonical(customer)
                customer = new.customer if is_its else customer
        return self.model_copy(update={"customer": customer})


class RequestDecided(RequestEvent):
    request: int


class RequestApproved(RequestDecided):
    TOPIC = "request-approved"
    change: int
    """The position of the event that the request has made."""


class RequestRejected(RequestDecided):
    TOPIC = "request-rejected"
    reason: str
    breaches: tuple[Breach, ...] = ()
    """The rules that it broke when it was rejected, if any."""


def mend_at(position: int, events: Mapping[int, Event]) -> Mend | None:
    """Return the mend that begins at a position: a retraction, and at once its replacement."""
    retraction, new = events.get(position), events.get(position + 1)
    old = events.get(retraction.target) if isinstance(retraction, Retracted) else None
    if isinstance(old, Connected) and isinstance(new, Connected):
        return Mend(old, new)
    if isinstance(old, Start) and isinstance(new, Start) and new.mends:
        return Mend(old, new)
    return None


def lodging(request: Askable, point: PointView, entry: Entry) -> RequestLodged:
    """Whoever lodges a request can neither date it otherwise nor stand by its doubts."""
    customer = _customer_of(request, point, entry.received)
    not_its_own = {"received", "customer", "id", "by", "confirmed"}
    stated = as_data(request, by_alias=True, exclude_defaults=True, exclude=not_its_own)
    stated |= {"command": request.command, "point": point.name}
    return RequestLodged(point=point.name, customer=customer, request=stated, **entry.fields())


def _customer_of(request: Askable, point: PointView, received: date) -> str:
    if isinstance(request, GrantSeason):
        return _grantee_of(request, point, received)
    day = day_meant(request, point, received)
    state = point.timeline.on(day)
    if not state or not state.contract:
        raise Refused(breach("no-contract", point=point.name, day=day))
    if request.customer and canonical(request.customer) != canonical(state.contract.customer):
        raise Refused(breach("other-customer", customer=request.customer, day=day))
    return state.contract.customer


def _grantee_of(request: GrantSeason, point: PointView, received: date) -> str:
    first = date(request.year, 1, 1)
    grant = SeasonGranted(
        point=point.name,
        effective=first,
        season=request.season,
        customer=request.customer,
        received=received,
    )
    if days := grant.days_in(point.timeline.with_change(grant)):
        return request.customer or days[0].state.terms.contract.customer
    if request.customer:
        raise Refused(breach("other-customer", customer=request.customer, day=first))
    if days := point.timeline.contracted(first, grant.end):
        return days[0].state.terms.contract.customer
    raise Refused(breach("no-contract", point=point.name, day=first))


def refuse_a_second_decision(lodged: RequestLodged, decisions: Iterable[RequestDecided]) -> None:
    for decision in decisions:
        if decision.request == lodged.position:
            raise Refused(breach("already-decided", position=decision.position))


def refuse_its_own_approval(lodged: RequestLodged, entry: Entry) -> None:
    if likeness(entry.by) == likeness(lodged.by):
        raise Refused(breach("same-person", name=lodged.by))


def section_for(request: Askable, book: Rulebook) -> Cited | None:
    """Return the section of a decision that governs a request. Some matters have none."""
    sections: dict[type[Command], Cited | None] = {
        ChangeRk: book.rk.deadline,
        ChangeMrk: book.mrk.below_rk,
        ChangeRate: book.rate_changes,
        StartTrial: book.trial,
        ExtendTrial: book.trial,
        GrantAdapt: book.adapt,
        GrantSeason: book.season,
    }
    return sections.get(type(request))


SUBJECT = Subject(commands=(LodgeRequest, ApproveRequest, RejectRequest))
