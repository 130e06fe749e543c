"""A point's log and its timeline, as people and programs read them."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from ..domain.access import AccessGranted
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import Record, Regime
from ..domain.events import Change, Consequence, Event, RequestRefused
from ..domain.lifecycle.adoption import RulebookAdopted
from ..domain.lifecycle.agreed_charge import ChargeAgreed
from ..domain.lifecycle.cancellation import PartCancelled
from ..domain.lifecycle.closing import DocumentIssued
from ..domain.lifecycle.connection import Connected, PointUpdated
from ..domain.lifecycle.customer import ContractEnded, ContractStarted
from ..domain.lifecycle.invoicing import DocumentInvoiced
from ..domain.lifecycle.lodging import RequestLodged
from ..domain.lifecycle.mrk import MrkChanged
from ..domain.lifecycle.retraction import Retracted
from ..domain.lifecycle.rk import RkAgreed
from ..domain.lifecycle.season import SeasonGranted
from ..domain.lifecycle.set_price import PriceSet
from ..domain.metering.dials import ReadingRestated
from ..domain.metering.periods import highest
from ..domain.metering.reading import ReadingRecorded
from ..domain.timeline.state import State
from ..domain.values.calendar import Month
from ..domain.values.named_fields import named_fields
from ..domain.values.phrases import Phrase, say_needed
from ..domain.values.quantities import shown
from ..domain.values.writing import as_data
from .history import History

_ENVELOPE = {"received", "by", "note", "id", "fingerprint", "point", "profile", "content", "basis"}
_ENVELOPE |= {"revision"}
Status = Literal["stands", "replaced", "retracted", "lapsed"]


class LogEntry(Record):
    """One event. `data` holds its own fields."""

    position: int
    recorded: datetime
    event: str
    received: date
    by: str
    id: str | None
    note: str | None
    status: Status
    summary: Phrase
    data: dict[str, Any]


@named_fields
class Period(NamedTuple):
    """A stretch over which nothing changes. `end` is the first day after it, if one is known."""

    start: date
    end: date | None
    customer: str | None
    supplier: str | None
    mrk: Decimal
    rk: Decimal | None
    unit: str
    rk_type: int | None
    regime: Regime
    rate: str | None
    rulebook: str | None


def periods(point: DeliveryPoint) -> list[Period]:
    found: list[Period] = []
    start, facts = date.min, None
    for state in point.timeline.states:
        if (these := _facts_of(state)) != facts:
            if facts:
                found.append(Period(start, state.since, *facts))
            start, facts = state.since, these
    return [*found, Period(start, None, *facts)] if facts else found


def _facts_of(state: State) -> tuple[Any, ...]:
    """A period's fields from `customer` on."""
    mrk, unit, terms = shown(state.mrk.value), state.mrk.unit, state.terms
    book = state.book.number if state.book else None
    if not terms:
        return None, None, mrk, None, unit, None, "standard", None, book
    rk = mrk if terms.rk.value == mrk else shown(terms.rk.value)
    regime, rate = "standard", terms.rate.name
    if terms.regimes:
        regime, rate = state.regime, state.rate_name
    return terms.contract.customer, terms.supplier, mrk, rk, unit, terms.rk.type, regime, rate, book


def peaks(point: DeliveryPoint, months: list[Month]) -> dict[Month, Decimal]:
    """Each month's peak in MRK's unit, where it is known."""
    found = {}
    for month in months:
        state = point.timeline.on(month.last_day)
        read = [r for r in point.readings_over(month.start, month.end) if r.end <= month.end]
        if state and (peak := highest(read)) is not None:
            found[month] = shown(state.mrk.from_kw(peak))
    return found


def active_months(history: History) -> list[Month]:
    """From the first day that is billed to the last that anything is known of."""
    billed = [s.since for s in history.point.timeline.states if s.terms and s.book]
    starts = billed[:1] + [statement.month.start for statement in history.statements]
    if not starts:
        return []
    days = starts + [reading.last for reading in history.point.readings]
    days += [
        c.effective for c in history.point.changes.values() if not isinstance(c, ContractEnded)
    ]
    return Month.of(min(starts)).through(Month.of(max(days)))


def log_entries(history: History, events: list[Event]) -> Iterator[LogEntry]:
    timeline = history.point.timeline
    changes = (each for each in timeline.changes.values() if not isinstance(each, SeasonGranted))
    seasons = (each.grant for each in timeline.seasons)
    standing = {each.position for each in (*changes, *seasons, *history.point.readings)}
    everything = (*history.events, *history.point.operator.stream)
    retracted = {event.target for event in everything if type(event) is Retracted}
    lapsed = history.point.lapsed()
    for event in events:
        cause = event.cause if isinstance(event, Consequence) else event.position
        replaceable = isinstance(event, Change | ReadingRecorded | Consequence)
        replaced = replaceable and cause not in standing and not isinstance(event, Connected)
        status: Status = "lapsed" if cause in lapsed else "replaced" if replaced else "stands"
        yield LogEntry(
            position=event.position,
            recorded=event.timestamp,
            event=event.TOPIC,
            received=event.received,
            by=event.by,
            id=event.id,
            note=event.note,
            status="retracted" if cause in retracted else status,
            summary=summary(event),
            data=as_data(event, exclude=_ENVELOPE, exclude_defaults=True),
        )


def _rk(event: ContractStarted | RkAgreed) -> str:
    if event.rk_kw is None and event.rk_a is None:
        return "–"
    return f"{event.rk_a:f} A" if event.rk_kw is None else f"{event.rk_kw:f} kW"


def _mrk(event: Connected | MrkChanged) -> str:
    return f"{event.breaker} A" if event.breaker else f"{event.mrk_kw or 0:f} kW"


def summary(event: Event) -> Phrase:
    values = {k: "–" if v is None else v for k, v in event.__dict__.items()}
    key = event.TOPIC
    match event:
        case Connected():
            values |= {"mrk": _mrk(event), "metering": event.site.metering}
        case MrkChanged():
            values["mrk"] = _mrk(event)
        case ContractStarted():
            values["rk"] = _rk(event)
            key += "" if values["rk"] == "–" else ".rk"
        case RkAgreed():
            values["rk"] = _rk(event)
        case PointUpdated():
            values["name"] = ", ".join(f"{k} = {v}" for k, v in event.site.stated().items())
        case ChargeAgreed():
            values["what"] = f"@charge.{event.basis or ''}".replace("_", "-")
            key += "" if event.basis else ".following"
            key += ".until" if event.last and event.basis != "once" else ""
        case PriceSet():
            values["what"] = f"@charge.{event.basis.replace('_', '-')}"
        case SeasonGranted():
            values |= {"year": event.effective.year, "name": ", ".join(map(str, event.season))}
        case ReadingRecorded():
            values |= {"kwh": event.energy, "name": ", ".join(event.files or ())}
            key += ".file" if event.files else "" if event.max_kw is None else ".peak"
            if event.meter:
                key += ".meter"
        case ReadingRestated():
            values |= {"kwh": event.kwh + (event.kwh_nt or 0)}
            key += ".unclear" if event.states.unclear else ""
        case RulebookAdopted():
            values["rulebook"] = event.content["number"]
        case RequestLodged():
            values["what"] = f"@asked.name.{event.request['command']}"
        case AccessGranted():
            values["role"] = f"@role.{event.role}"
        case RequestRefused():
            values |= {"name": event.refusal.command, "id": event.refusal.code}
        case DocumentInvoiced():
            values |= {"number": event.part.supply.document, "id": event.invoice}
            values["name"] = event.part.buyer
        case PartCancelled():
            values |= {"id": event.cancels, "name": event.invoice}
        case DocumentIssued():
            document = event.document
            values |= {"number": document.number, "total": f"{document.total:f}"}
            values["month"] = getattr(document, "month", "")
    if "purpose" in values:
        values["purpose"] = f"@purpose.{values['purpose']}"
    if getattr(event, "free_return_until", None):
        key += ".returnable"
    elif getattr(event, "free_of_connection_fee", False):
        key += ".free"
    return say_needed(f"log.{key}", values)
