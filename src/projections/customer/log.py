"""The events and the refusals that are one customer's own, without what the clerk wrote on them."""

from collections.abc import Collection, Iterator
from datetime import date
from typing import get_args

from ...domain.contract import Contract
from ...domain.documents import Breach, Refusal
from ...domain.events import Change, Consequence, Event, RequestRefused
from ...domain.lifecycle.adoption import RulebookAdopted
from ...domain.lifecycle.connection import Connected, PointUpdated
from ...domain.lifecycle.customer import ContractEnded, HandedOver
from ...domain.lifecycle.lodging import Askable
from ...domain.lifecycle.mending import Start
from ...domain.lifecycle.mrk import MrkChanged
from ...domain.lifecycle.rate import RateRebilled
from ...domain.lifecycle.relief import GrantRelief
from ...domain.lifecycle.season import SeasonGranted
from ...domain.lifecycle.set_price import PriceSet
from ...domain.metering.dials import ReadingRestated
from ...domain.metering.periods import highest, part_of
from ...domain.metering.reading import ReadingRecorded
from ...domain.values.calendar import DAY
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import ZERO
from ...locales import is_for_customers
from ..history import History
from ..views import LogEntry, log_entries, summary
from .sentences import of_a_breach
from .tenancy import Tenancy

_AnyReading = ReadingRecorded | ReadingRestated
_OfPrices = RulebookAdopted | PriceSet
# What a customer asks for. The other commands are the clerk's own work, or name another customer.
_REQUESTS = {model.model_fields["command"].default for model in (*get_args(Askable), GrantRelief)}


class OwnLog:
    def __init__(self, history: History, tenancy: Tenancy) -> None:
        self._history, self._tenancy = history, tenancy
        prices = [e for e in history.point.operator.stream if isinstance(e, _OfPrices)]
        self._events = {event.position: event for event in (*prices, *history.events)}
        starts = {p.state.terms.first_entered for p in tenancy.own(date.min, date.max)}
        # When a name is mended, what was entered until then stays in the misnamed contract.
        self._streams = {
            contract.id
            for contract in history.point.contracts.values()
            if tenancy.is_named(contract.key.customer) or _first_entered(contract) & starts
        }
        self._said = {n: said for n, e in self._events.items() if (said := self._summary(e))}

    def shows(self, position: int) -> bool:
        return position in self._said

    def tells_of_others(self, position: int) -> bool:
        """Tell whether an event is a reading with days of another customer."""
        event = self._events.get(position)
        return isinstance(event, _AnyReading) and bool(self._others_in(event))

    def is_shared(self, position: int) -> bool:
        """Tell whether a reading has another's days, and no quarter-hours to set them apart."""
        return self.tells_of_others(position) and not getattr(self._events[position], "profile", 0)

    def entries(self, *, cited: Collection[int]) -> list[LogEntry]:
        """Return the customer's entries.

        What no longer stands may have been meant for somebody else: only a bill brings it in.
        """
        events = [
            self._events[n]
            for n in sorted(self._said)
            if n in cited or not isinstance(self._events[n], _OfPrices | ReadingRestated)
        ]
        internal: dict[str, object] = {"by": "", "id": None, "note": None, "data": {}}
        return [
            entry.model_copy(update=internal | {"summary": self._said[entry.position]})
            for entry in log_entries(self._history, events)
            if entry.status == "stands" or entry.position in cited
        ]

    def _others_in(self, reading: _AnyReading) -> bool:
        return bool(self._tenancy.others(reading.first, reading.last + DAY))

    def _summary(self, event: Event) -> Phrase | None:
        """Return an event's summary, or None if it is not this customer's to see."""
        if isinstance(event, _OfPrices):
            return summary(event)
        if isinstance(event, _AnyReading):
            return self._of_a_reading(event)
        if not isinstance(event, Change | Consequence) or not self._is_own(event):
            return None
        if isinstance(event, ContractEnded | HandedOver):
            return say("report.contract-ends", last=event.effective - DAY)
        if isinstance(event, PointUpdated):  # it may name a traction group
            return say("report.point-updated", day=event.effective)
        if isinstance(event, RateRebilled):  # its reason is the clerk's
            return say("report.rate-rebilled", rate=event.rate, day=event.effective)
        plain = isinstance(event, Start | Connected | MrkChanged | SeasonGranted)
        return summary(event) if plain or is_for_customers(f"log.{event.TOPIC}") else None

    def _is_own(self, event: Change | Consequence) -> bool:
        """Tell whether the customer asked for it, for its own days. A hand-over may part these."""
        tenancy, day = self._tenancy, event.effective
        in_own_stream = event.originator_id in self._streams
        if isinstance(event, Start):
            return tenancy.is_named(event.customer) and tenancy.owns(day)
        if isinstance(event, ContractEnded | HandedOver):
            return in_own_stream and tenancy.owns(day - DAY)
        if isinstance(event, SeasonGranted):
            in_its_year = tenancy.own(day, date(day.year + 1, 1, 1))
            asked = in_own_stream and tenancy.owns(event.received)
            return bool(in_its_year) and (asked or tenancy.is_alone_in(day.year))
        if isinstance(event, Connected):
            own = tenancy.own(date.min, date.max)
            return bool(own) and not tenancy.others(day, own[0].start + DAY)
        if isinstance(event, MrkChanged | PointUpdated):
            return tenancy.owns(day) and not tenancy.is_anothers(event.received)
        return in_own_stream and tenancy.owns(day)

    def _of_a_reading(self, reading: _AnyReading) -> Phrase | None:
        if not (days := self._tenancy.own(reading.first, reading.last + DAY)):
            return None
        if not self._others_in(reading):
            # A file may be named after anybody.
            return summary(reading.model_copy(update={"files": None}))
        period = {"first": days[0].start, "last": days[-1].end - DAY}
        if not isinstance(reading, ReadingRecorded) or not reading.profile:
            return say("report.shared-reading", **period)
        parts = [part_of(reading, piece.start, piece.end) for piece in days]
        kwh, peak = sum((part.energy for part in parts), ZERO), highest(parts)
        if peak is None:
            return say("log.point.reading-recorded", **period, kwh=kwh)
        return say("log.point.reading-recorded.peak", **period, kwh=kwh, max_kw=peak)


def _first_entered(contract: Contract) -> set[int]:
    return {e.mends or e.position for e in contract.stream if isinstance(e, Start)}


def own_refusals(history: History, tenancy: Tenancy) -> Iterator[Refusal]:
    """A refusal does not say who asked. It is shown only if nobody else can have."""
    for event in history.events:
        if not isinstance(event, RequestRefused) or event.refusal.command not in _REQUESTS:
            continue
        refusal = event.refusal
        day = refusal.effective or refusal.received
        if not tenancy.owns(day) or tenancy.is_anothers(refusal.received):
            continue
        if tenancy.own(day, day + DAY)[0].state.terms.first_entered < event.position:
            yield _as_shown(refusal, day, tenancy)


def own_breach(breach: Breach, day: date, tenancy: Tenancy) -> Breach:
    why = of_a_breach(breach, day, tenancy)
    return Breach(code=breach.code, clause=breach.clause, rulebook=breach.rulebook, why=why)


def _as_shown(refusal: Refusal, day: date, tenancy: Tenancy) -> Refusal:
    first, *others = (own_breach(each, day, tenancy) for each in (refusal, *refusal.also))
    earliest = refusal.earliest
    return Refusal(
        **dict(first),
        command=refusal.command,
        received=refusal.received,
        effective=refusal.effective,
        earliest=earliest if earliest and tenancy.owns(earliest) else None,
        also=tuple(each for each in others if each.why != first.why),
    )
