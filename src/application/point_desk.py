"""Commands about one point: judge them, and append to the point and its contracts."""

from ..domain.aggregates import DeliveryPoint, Stream
from ..domain.calendar import DAY
from ..domain.commands import PointCommand
from ..domain.documents import Breach, ContractKey
from ..domain.events import Change, Event
from ..domain.lifecycle.connection import Connect, Connected
from ..domain.lifecycle.customer import ContractEnded, ContractStarted, CustomerChanged, HandedOver
from ..domain.lifecycle.mrk import MrkChanged, RkCut, RkLifted
from ..domain.lifecycle.reading import AcceptGaps, GapsAccepted, MeterData, Reading
from ..domain.quantities import shown
from ..domain.rules import breach
from ..domain.site import Site
from ..domain.timeline import Timeline
from . import proposals
from .journal import Dossier, Journal
from .judging import decide
from .office_desk import operator_named


def take(journal: Journal, command: PointCommand, common: proposals.Common) -> Event | list[Breach]:
    dossier = journal.dossier(command.point)
    history = dossier.history
    found: Event | Breach
    if isinstance(command, Connect):
        found = _connection(journal, dossier, command, common)
    elif not history.connection:
        found = breach("unknown-point", point=command.point)
    elif isinstance(command, Reading | MeterData):
        found = proposals.reading(command, history, common)
    elif isinstance(command, AcceptGaps):
        found = _gaps(dossier, command, common)
    else:
        change = decide(command, history, common)
        return change if isinstance(change, list) else _record(journal, dossier, change)
    return (
        [found] if isinstance(found, Breach) else journal.record_for(dossier, dossier.point, found)
    )


def _connection(
    journal: Journal, dossier: Dossier, command: Connect, common: proposals.Common
) -> Connected | Breach:
    if earlier := dossier.history.connection:
        return breach("already-connected", point=command.point, day=earlier.effective)
    operator = operator_named(journal.office, command.operator)
    if isinstance(operator, Breach):
        return operator
    if operator not in journal.office.laws:
        return breach("unknown-operator" if command.operator else "no-operator", operator=operator)
    return Connected(
        point=command.point,
        effective=command.effective,
        operator=operator,
        voltage=command.voltage,
        site=Site.model_validate(command.stated()),
        mrk_kw=command.mrk_kw,
        breaker=command.breaker,
        **common,
    )


def _gaps(dossier: Dossier, command: AcceptGaps, common: proposals.Common) -> GapsAccepted | Breach:
    month = command.month
    reading = dossier.history.readings.get((month.start, month.last_day))
    if not reading or not reading.profile or not reading.profile.gap_days():
        return breach("no-gaps", month=month)
    return GapsAccepted(**proposals.fields_of(command, common))


def _contract_on(dossier: Dossier, timeline: Timeline, change: Change) -> Stream:
    day = change.judged_on(timeline)
    ends_one = isinstance(change, ContractEnded | CustomerChanged)
    state = timeline.on(day - DAY if ends_one else day)
    return dossier.contract(state.contract) if state and state.contract else dossier.point


def _record(journal: Journal, dossier: Dossier, change: Change) -> Change:
    before = dossier.history.timeline.without(change.slot)
    stream: Stream
    if DeliveryPoint.keeps(change):
        stream = dossier.point
    elif isinstance(change, ContractStarted | CustomerChanged):
        stream = dossier.contract(ContractKey(change.customer, change.effective))
    else:
        stream = _contract_on(dossier, before, change)
    recorded = journal.record_for(dossier, stream, change)
    cause = {name: getattr(recorded, name) for name in ("point", "received", "by")}
    cause["cause"] = recorded.position
    if isinstance(change, CustomerChanged):
        ended = HandedOver(effective=change.effective, customer=change.customer, **cause)
        journal.record_for(dossier, _contract_on(dossier, before, change), ended)
    elif isinstance(change, MrkChanged):
        _record_new_rk(journal, dossier, before, recorded.position, cause)
    return recorded


def _record_new_rk(
    journal: Journal, dossier: Dossier, before: Timeline, mrk_event: int, cause: proposals.Common
) -> None:
    """Say on the contract that the new MRK cuts or lifts its RK, now or on a later day."""
    seen = set()
    for state in dossier.history.timeline.states:
        old = before.on(state.since)
        if state.mrk.event != mrk_event or not (state.terms and old and old.terms):
            continue
        rk = state.terms.rk
        moved = rk.value != old.terms.rk.value and rk.adjusted in ("cut", "lifted")
        if moved and (key := (rk.events[0], rk.value)) not in seen:
            seen.add(key)
            kind = RkCut if rk.adjusted == "cut" else RkLifted
            event = kind(effective=state.since, rk=shown(rk.value), unit=state.mrk.unit, **cause)
            journal.record_for(dossier, dossier.contract(state.terms.contract), event)
