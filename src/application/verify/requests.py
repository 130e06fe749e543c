"""Judging each accepted request again, on the log as it stood before it.

The rules are those that judge a new request. Doubts are not raised again.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import date
from functools import partial
from typing import NamedTuple, cast

from pydantic import ValidationError

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Breach
from ...domain.entry import Entry
from ...domain.events import Change, Consequence, ContractChange, Event
from ...domain.lifecycle import mrk, rk, trial, unused_mrk
from ...domain.lifecycle.adoption import RulebookAdopted
from ...domain.lifecycle.closing import MonthClosed, RunBegun, YearSettled
from ...domain.lifecycle.connection import Connected, PointUpdated, update_request
from ...domain.lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged
from ...domain.lifecycle.invoicing import InvoicingDone
from ...domain.lifecycle.lodging import (
    RequestApproved,
    RequestDecided,
    RequestLodged,
    lodging,
    mend_at,
    refuse_its_own_approval,
)
from ...domain.lifecycle.mending import Mend, Start
from ...domain.lifecycle.relief import ReliefGranted
from ...domain.lifecycle.retraction import Retracted, retraction_request
from ...domain.metering import dials, reading_rules
from ...domain.metering.confirmation import ReadingConfirmed, confirmation_request
from ...domain.metering.dials import ReadingRestated
from ...domain.metering.quarter_hours import GapsAccepted
from ...domain.metering.reading import Dial, ReadingRecorded
from ...domain.operator import Operator, refuse_unless_over
from ...domain.timeline.judging import breaches_after_mending
from ...domain.timeline.rules import Refused, breach
from ...domain.values.calendar import DAY
from ...domain.values.phrases import citation
from ...locales import language, tell
from ...projections.corrections.revision import REVISION
from ...projections.history import History, Replay
from ..requests.use_cases import carry_out
from .revisions import Revisions

Fault = tuple[int, str]
"""An event's position, and what is wrong with it."""
Events = Mapping[int, Event]


class Misjudged(Breach):
    """A request that an older revision accepted, with the first rule that would refuse it today."""

    position: int
    event: str
    point: str | None
    received: date
    revision: int

    def __str__(self) -> str:
        clause, why = citation(self.rulebook, self.clause), self.why.text(language())
        return tell(
            "verify.would-be-refused",
            position=self.position,
            revision=self.revision,
            why=f"{why} ({clause})" if clause else why,
        )


class Objection(NamedTuple):
    """An event at fault. With no `breach` its request is lawful, but would record another."""

    event: Event
    breach: Breach | None


def note_verdicts(
    objections: Iterable[Objection],
    revisions: Revisions,
    faults: list[Fault],
    misjudged: list[Misjudged],
) -> None:
    """An objection to this revision's event is a fault. An older one may have had other rules."""
    for event, broken in objections:
        position, revision = event.position, revisions.at(event.position)
        found = (
            None
            if broken is None
            else Misjudged(
                **dict(broken),
                position=position,
                event=event.TOPIC,
                point=getattr(event, "point", None),
                received=event.received,
                revision=revision,
            )
        )
        if revision >= REVISION:
            fault = str(found) if found else tell("fault.event-otherwise", position=position)
            newer = tell("fault.request-of-a-newer-revision", fault=fault)
            faults.append((position, newer if revision > REVISION else fault))
        elif found:
            misjudged.append(found)


def _objection(event: Event, judge: Callable[[], bool]) -> Iterator[Objection]:
    """`judge` raises `Refused`, or tells whether the event is what its request would record."""
    try:
        if not judge():
            yield Objection(event, None)
    except Refused as refused:
        yield Objection(event, refused.breaches[0])


def _is_alike(event: Event, again: Event) -> bool:
    own = type(event).model_fields.keys() - Event.model_fields.keys()
    return type(event) is type(again) and all(vars(event)[n] == vars(again)[n] for n in own)


# The operator's requests


def of_the_operator(operator: Operator) -> Iterator[Objection]:
    then, events = Operator(), {event.position: event for event in operator.stream}
    for event in operator.stream:
        yield from _objection(event, partial(_judge_for_the_operator, event, then, events))
        then.apply(event)


def _judge_for_the_operator(event: Event, then: Operator, events: Events) -> bool:
    entry = Entry(event.received)
    match event:
        case MonthClosed(month=period) | YearSettled(year=period) | RunBegun(period=period) if (
            period
        ):
            refuse_unless_over(period, entry)
        case InvoicingDone(only=None):
            then.judge_invoicing(event.month, entry)
        case RulebookAdopted(first=first, last=last) if last and last < first:
            raise Refused(breach("empty-period", first=first, last=last))
        case Retracted():
            return _takes_back(event, events, then.standing())
    return True


def _takes_back(event: Retracted, events: Events, standing: list[Event]) -> bool:
    target, entry = events.get(event.target), Entry(event.received)
    if not target or target.originator_id != event.originator_id:
        return False
    again = retraction_request(target, standing, known_as=None, reason=event.reason, entry=entry)
    return _is_alike(event, again)


# A point's requests


def at_a_point(history: History) -> Iterator[Objection]:
    replay, events = Replay(history), {event.position: event for event in history.events}
    waiting: dict[int, RequestLodged] = {}
    judged = 0  # a mend is one request with several events
    for event in history.events:
        if event.position <= judged:
            continue
        if isinstance(event, RequestLodged):
            point = replay.to(event.position - 1).point
            yield from _objection(event, partial(_judge_a_lodging, event, point, waiting))
        elif isinstance(event, RequestDecided):
            yield from _objection(event, partial(_judge_a_decision, event, waiting, replay, events))
        elif mends := _mends_from(event.position, events):
            judged = mends[-1].new.position
            yield from _objection(event, partial(_judge_mends, mends, replay, events))
        elif event.first_day_moved() and not isinstance(event, Consequence):
            point = replay.to(event.position - 1).point
            yield from _objection(event, partial(_judge, event, point, events))


def _judge(event: Event, point: DeliveryPoint, events: Events) -> bool:
    entry = Entry(event.received)
    if isinstance(event, Connected):
        if earlier := point.connection:
            raise Refused(breach("already-connected", point=point.name, day=earlier.effective))
        point.operator.name_with_a_law(event.operator)
        return True
    connection = point.require_connection()
    match event:
        case ReadingRecorded():
            return _judge_a_reading(event, point, connection, events)
        case Change():
            return _judge_a_change(event, point, entry)
        case Retracted():
            if not _takes_back(event, events, point.holder_of(event).standing()):
                return False
            point.copy().retract(events[event.target], reason=event.reason, entry=entry)
        case ReadingRestated():
            cause = events.get(event.cause, event)
            due = dials.restatements(point.readings, cause, after=event.first - DAY)
            return any(_is_alike(event, each) for each in due)
        case ReadingConfirmed(month=month, reason=reason):
            return _is_alike(event, confirmation_request(point, month, reason=reason, entry=entry))
        case GapsAccepted(month=month, reason=reason):
            point.copy().accept_gaps(month, reason=reason, entry=entry)
    return True


def _judge_a_change(event: Change, point: DeliveryPoint, entry: Entry) -> bool:
    request, holder = _as_requested(event, point, entry), point.holder_of(event)
    if isinstance(event, ContractEnded):
        is_in_place = holder is point.contract_before(event.effective)
    elif isinstance(event, CustomerChanged):
        is_in_place = bool(point.contract_before(event.effective))
    elif isinstance(event, ContractChange | ReliefGranted):
        is_in_place = holder is point.contract_on(request.effective)
    else:
        is_in_place = True
    point.judge(request)
    return is_in_place and _is_alike(event, request)


def _as_requested(event: Change, point: DeliveryPoint, entry: Entry) -> Change:
    """Work out anew what nobody asks for, such as whether it is a cut, since rules go by that."""
    on = event.effective
    match event:
        case rk.RkAgreed(rk_kw=kw, rk_a=amperes, rk_type=kind):
            return rk.change_request(
                point, kw=kw, amperes=amperes, rk_type=kind, on=on, entry=entry
            )
        case mrk.MrkReduced(unused=True):
            return unused_mrk.reduction_request(point, on=on, entry=entry)
        case mrk.MrkChanged(mrk_kw=kw, breaker=breaker, inspection_report=report):
            return mrk.change_request(
                point, kw=kw, breaker=breaker, inspection_report=report, on=on, entry=entry
            )
        case PointUpdated():
            return update_request(point, event.site, on=on, entry=entry)
        case trial.TrialExtended():
            return event.model_copy(
                update={"effective": trial.end_to_extend(point, entry.received)}
            )
        case ContractStarted() | CustomerChanged():
            return event.model_copy(update={"mends": None})
    return event


def _judge_a_reading(
    event: ReadingRecorded, point: DeliveryPoint, connection: Connected, events: Events
) -> bool:
    states = event.states
    request = (
        event.model_copy(update={"meter": None}) if states and "meter" in states.carried else event
    )
    if found := reading_rules.breach_of(request, point, connection):
        raise Refused(found)
    if states:
        given = {n: getattr(states, n) for n in Dial.__annotations__ if n not in states.carried}
        longer = events.get(event.replaces or 0)
        dials.with_states(
            request,
            cast(Dial, given),
            point.readings,
            stated=event.kwh,
            in_place_of=longer if isinstance(longer, ReadingRecorded) else None,
        )
    return True


def _mends_from(position: int, events: Events) -> list[Mend]:
    """Return the mends of the request that begins there. A start's may follow a connection's."""
    if not (first := mend_at(position, events)):
        return []
    second = mend_at(position + 2, events)
    if isinstance(first.new, Connected) and second and isinstance(second.new, Start):
        return [first, second]
    return [first]


def _judge_mends(mends: list[Mend], replay: Replay, events: Events) -> bool:
    retractions = [cast(Retracted, events[mend.new.position - 1]) for mend in mends]
    point = replay.to(retractions[0].position - 1).point
    if not all(_takes_back(e, events, point.holder_of(e).standing()) for e in retractions):
        return False
    before = point.timeline
    if breaches := breaches_after_mending(
        before, replay.to(mends[-1].new.position).point.timeline, mends
    ):
        raise Refused(*breaches)
    return True


def _judge_a_lodging(
    event: RequestLodged, point: DeliveryPoint, waiting: dict[int, RequestLodged]
) -> bool:
    try:
        asked = event.asked()
    except ValidationError:
        return False
    waiting[event.position] = event
    point.require_connection()
    return _is_alike(event, lodging(asked, point, Entry(event.received)))


def _judge_a_decision(
    event: RequestDecided, waiting: dict[int, RequestLodged], replay: Replay, events: Events
) -> bool:
    if not (lodged := waiting.pop(event.request, None)):
        return False
    if not isinstance(event, RequestApproved):
        return True
    refuse_its_own_approval(lodged, Entry(event.received, event.by))
    change = events.get(event.change)
    if not isinstance(change, Change) or change.received != lodged.received:
        return False
    then = replay.to(change.position - 1)
    asked = lodged.with_its_name_mended(then.events).asked()
    return _is_alike(change, carry_out(asked, then.point.copy(), Entry(lodged.received)))
