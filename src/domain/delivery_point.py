"""A delivery point: the place where the network delivers, with its meter and its contracts.

The point is the physical side. It has a connection, an MRK and readings, and it outlives its
customers. It also holds its contracts, one after another, because rules span them: a new customer
inherits a term, and a lower MRK cuts the RK. So a point and its contracts are loaded, judged and
saved together, though each has a stream of events of its own.

Its methods work as those of `Contract` do: they judge, and then record or raise `Refused`.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from itertools import chain
from typing import Self, Unpack
from uuid import UUID

from .aggregate import Aggregate, Numbering, stream_id
from .contract import Contract
from .documents import ContractKey
from .entry import Entry
from .events import PENDING, Change, Changes, Event
from .lifecycle import lapse, mending, mrk, retraction, unused_mrk
from .lifecycle.connection import Connected, PointUpdated, update_request
from .lifecycle.customer import ContractStarted, CustomerChanged, HandedOver
from .lifecycle.mending import Facts, Mend
from .lifecycle.mrk import MrkChanged
from .lifecycle.retraction import Retracted
from .lifecycle.season import SeasonGranted
from .metering import confirmation, dials, quarter_hours, reading_rules
from .metering.confirmation import ReadingConfirmed
from .metering.dials import ReadingRestated
from .metering.profile import Profile
from .metering.quarter_hours import GapsAccepted
from .metering.reading import Dial, Quantities, ReadingRecorded
from .metering.readings import Readings
from .operator import Operator
from .timeline.fold import Timeline
from .timeline.judging import breaches_after_mending, breaches_of, undone_by_retracting
from .timeline.law import Law
from .timeline.rules import Refused, breach
from .timeline.site import Site
from .timeline.state import State, has_contract
from .values.calendar import DAY, Month
from .values.fields import Payer, Voltage
from .values.quantities import ZERO


def point_stream(point: str) -> UUID:
    return stream_id("point", point)


class DeliveryPoint(Aggregate):
    def __init__(self, name: str, operator: Operator) -> None:
        """A point that is not yet connected."""
        super().__init__(operator.numbering)
        self.id, self.name, self.operator = point_stream(name), name, operator
        self.connection: Connected | None = None
        self.readings = Readings()
        self.confirmations: list[ReadingConfirmed] = []
        self.gaps_accepted: dict[Month, GapsAccepted] = {}
        self.issued: dict[tuple[ContractKey, Month], int] = {}
        """For each month that was issued, the position of its latest statement or correction."""
        self.contracts: dict[ContractKey, Contract] = {}
        self._streams: dict[UUID, Contract] = {}
        self._own_changes: list[Change] = []
        self._timeline: Timeline | None = None
        self._folded_under: dict[str, Law] | None = None
        self._outdated_from: date | None = None

    # The connection

    def connect(
        self,
        *,
        on: date,
        voltage: Voltage,
        site: Site,
        entry: Entry,
        mrk_kw: Decimal | None = None,
        breaker: str | None = None,
        operator: str | None = None,
    ) -> Connected:
        if earlier := self.connection:
            raise Refused(breach("already-connected", point=self.name, day=earlier.effective))
        event = Connected(
            point=self.name,
            effective=on,
            operator=self.operator.name_with_a_law(operator),
            voltage=voltage,
            site=site,
            mrk_kw=mrk_kw,
            breaker=breaker,
            **entry.fields(),
        )
        return self.record(event)

    def update_site(self, site: Site, *, on: date, entry: Entry) -> PointUpdated:
        """Revise those facts that `site` states."""
        request = update_request(self, site, on=on, entry=entry)
        self.judge(request)
        return self.record(request)

    def change_mrk(
        self,
        *,
        kw: Decimal | None = None,
        breaker: str | None = None,
        on: date,
        entry: Entry,
        inspection_report: str | None = None,
    ) -> MrkChanged:
        request = mrk.change_request(
            self, kw=kw, breaker=breaker, inspection_report=inspection_report, on=on, entry=entry
        )
        return self._decide_mrk(request)

    def reduce_unused_mrk(self, *, on: date, entry: Entry) -> MrkChanged:
        """The entry's `received` is the day of the operator's notice."""
        return self._decide_mrk(unused_mrk.reduction_request(self, on=on, entry=entry))

    def _decide_mrk(self, request: MrkChanged) -> MrkChanged:
        """It is recorded here, and each RK that it cuts or lifts on that RK's contract."""
        self.judge(request)
        before = self.timeline.without(request.slot)
        recorded = self.record(request)
        for key, consequence in mrk.moves_of_rk(recorded, before, self.timeline):
            self.contracts[key].record(consequence)
        return recorded

    # Contracts

    def start_contract(
        self,
        customer: str,
        *,
        on: date,
        entry: Entry,
        kw: Decimal | None = None,
        amperes: Decimal | None = None,
        rk_type: int | None = None,
        rate: str | None = None,
        supplier: str | None = None,
        payer: Payer | None = None,
    ) -> Contract:
        request = ContractStarted(
            point=self.name,
            effective=on,
            customer=customer,
            supplier=supplier,
            payer=payer,
            rate=rate,
            rk_kw=kw,
            rk_a=amperes,
            rk_type=rk_type,
            **entry.fields(),
        )
        self.judge(request)
        contract = self.open_contract(ContractKey(customer, on))
        contract.record(request)
        return contract

    def grant_season(
        self, year: int, months: tuple[int, ...], *, entry: Entry, customer: str | None = None
    ) -> SeasonGranted:
        """Record it on the last contract that it holds for, or else on the point."""
        request = SeasonGranted(
            point=self.name,
            effective=date(year, 1, 1),
            season=months,
            customer=customer,
            **entry.fields(),
        )
        self.judge(request)
        days = request.days_in(self.timeline.with_change(request))
        holder = self.contracts[days[-1].state.terms.contract] if days else self
        return holder.record(request)

    def contract_on(self, day: date) -> Contract:
        """Return the contract that a request for that day is meant for."""
        if not has_contract(state := self._state_on(day)):
            raise Refused(breach("no-contract", point=self.name, day=day))
        return self.contracts[state.terms.contract]

    def contract_before(self, day: date) -> Contract:
        """Return the contract that would end, or be handed over, on that day."""
        self._state_on(day)
        if not has_contract(state := self.timeline.before(day)):
            raise Refused(breach("no-contract-before", point=self.name, day=day))
        return self.contracts[state.terms.contract]

    def open_contract(self, key: ContractKey) -> Contract:
        """Return a new contract, unless a start with that key was entered and retracted."""
        if key not in self.contracts:
            contract = self.contracts[key] = Contract(self, key)
            self._streams[contract.id] = contract
        return self.contracts[key]

    # The meter

    def record_reading(
        self,
        *,
        first: date,
        last: date,
        entry: Entry,
        meter: str | None = None,
        dial: Dial | None = None,
        in_place_of: ReadingRecorded | None = None,
        **quantities: Unpack[Quantities],
    ) -> ReadingRecorded:
        """With a `dial`, its states give the energy."""
        kwh, meter = quantities.get("kwh"), meter and self.readings.spelling_of(meter)
        fields: dict[str, object] = {
            "point": self.name,
            "first": first,
            "last": last,
            "meter": meter,
        }
        fields["replaces"] = in_place_of.position if in_place_of else None
        request = ReadingRecorded.model_validate(
            {**fields, **quantities, "kwh": kwh or ZERO, **entry.fields()}
        )
        self._judge_reading(request)
        if dial:
            request = dials.with_states(
                request, dial, self.readings, stated=kwh, in_place_of=in_place_of
            )
        return self._record_reading(request)

    def add_quarter_hours(
        self, profile: Profile, *, includes_losses: bool, files: dict[str, str], entry: Entry
    ) -> ReadingRecorded:
        """`files` are the names of the files that they came from, with their hashes."""
        request = quarter_hours.reading_request(
            self, profile, includes_losses=includes_losses, files=files, entry=entry
        )
        self._judge_reading(request)
        return self._record_reading(request)

    def _judge_reading(self, request: ReadingRecorded) -> None:
        if found := reading_rules.breach_of(request, self, self.require_connection()):
            raise Refused(found)

    def _record_reading(self, request: ReadingRecorded) -> ReadingRecorded:
        recorded = self.record(request)
        self._restate_readings(recorded, after=recorded.last)
        return recorded

    def _restate_readings(self, cause: Event, *, after: date) -> None:
        """Later readings may have taken a state or a multiplier from one that has just changed."""
        for restated in dials.restatements(self.readings, cause, after=after):
            self.record(restated)

    def confirm_reading(self, month: Month, *, reason: str, entry: Entry) -> ReadingConfirmed:
        """Let a month be billed although its readings are in doubt."""
        return self.record(
            confirmation.confirmation_request(self, month, reason=reason, entry=entry)
        )

    def accept_gaps(self, month: Month, *, reason: str, entry: Entry) -> GapsAccepted:
        """Let a month be billed although quarter-hours are missing."""
        if not quarter_hours.has_gaps(self, month):
            raise Refused(breach("no-gaps", month=month))
        return self.record(
            GapsAccepted(point=self.name, month=month, reason=reason, **entry.fields())
        )

    # Mistakes

    def retract(
        self, target: Event, *, reason: str, entry: Entry, known_as: str | None = None
    ) -> Retracted:
        """Take back an event of this point, or of one of its contracts."""
        holder = self.holder_of(target)
        request = retraction.retraction_request(
            target, holder.standing(), known_as=known_as, reason=reason, entry=entry
        )
        after = self.copy()
        after.holder_of(target).record(request)
        if found := retraction.breach_without(target, after):
            raise Refused(found)
        if isinstance(target, Change) and (
            undone := undone_by_retracting(target, self.timeline, after.changes)
        ):
            raise Refused(*undone)
        retracted = holder.record(request)
        if isinstance(target, ReadingRecorded):
            self._restate_readings(retracted, after=target.first - DAY)
        return retracted

    def mend(
        self, facts: Facts, *, entry: Entry, contract: date | None = None, reason: str | None = None
    ) -> Retracted:
        """Put right a typo in the connection, or in the start of the contract of that day."""
        connection = self.require_connection()
        operator = self.operator.name_with_a_law(facts.get("operator", connection.operator))
        meant = self.contract_on(contract).key if contract else None
        mends = mending.mends_for(self, connection, {**facts, "operator": operator}, meant)
        after = self.copy()
        _, tried = after._record_mends(mends, reason, entry)
        if breaches := breaches_after_mending(self.timeline, after.timeline, tried):
            raise Refused(*breaches)
        return self._record_mends(mends, reason, entry)[0]

    def _record_mends(
        self, mends: list[Mend], reason: str | None, entry: Entry
    ) -> tuple[Retracted, list[Mend]]:
        """Return the first retraction, which has the entry's `id`, and the mends as recorded."""
        retractions, done = [], []
        for mend in mends:
            why = "; ".join([*mend.differences(), *filter(None, [reason])])
            holder = self.holder_of(mend.old)
            request = retraction.retraction_request(
                mend.old, holder.standing(), known_as=None, reason=why, entry=entry
            )
            retractions.append(holder.record(request))
            entry = entry._replace(id=None, fingerprint=None)
            own = {"by": entry.by, "id": None, "fingerprint": None, "position": PENDING}
            done.append(Mend(mend.old, self._record_mended(mend.new.model_copy(update=own))))
        return retractions[0], done

    def _record_mended(self, new: Change) -> Change:
        if not isinstance(new, mending.Start):
            return self.record(new)
        day, before = new.effective, self.timeline.before(new.effective)
        recorded = self.open_contract(ContractKey(new.customer, day)).record(new)
        if isinstance(new, CustomerChanged) and before and before.contract:
            handed = HandedOver(effective=day, customer=new.customer, **recorded.as_cause())
            self.contracts[before.contract].record(handed)
        return recorded

    # Judging

    def judge(self, request: Change) -> None:
        """Refuse a change that breaks a rule, or that would make a later one unlawful."""
        if breaches := breaches_of(request, self.timeline):
            raise Refused(*breaches)

    def require_connection(self) -> Connected:
        if not self.connection:
            raise Refused(breach("unknown-point", point=self.name))
        return self.connection

    def _state_on(self, day: date) -> State:
        if not (state := self.timeline.on(day)):
            raise Refused(breach("not-connected", point=self.name, day=day))
        return state

    # What it knows

    @property
    def law(self) -> Law:
        return self.operator.law_of(self.connection.operator if self.connection else None)

    @property
    def timeline(self) -> Timeline:
        """The state on every day, as now known."""
        known, laws, connection = self._timeline, self.operator.laws, self.connection
        if known is None or laws is not self._folded_under or known.connected is not connection:
            known = Timeline(connection, self._standing_changes(), self.law, self.readings)
        elif self._outdated_from:
            known = known.with_changes(self._standing_changes(), since=self._outdated_from)
        else:
            return known
        self._timeline, self._folded_under, self._outdated_from = known, laws, None
        return known

    @property
    def changes(self) -> Changes:
        """The changes that stand, which are those not retracted, replaced or lapsed."""
        return self.timeline.changes

    def lapsed(self) -> set[int]:
        """Return the positions of the changes that lapsed when their contract was ended."""
        return lapse.lapsed_in({key: each.changes for key, each in self.contracts.items()})

    def _standing_changes(self) -> Changes:
        entered = self._own_changes.copy()
        for contract in self.contracts.values():
            entered += contract.changes
        entered.sort(key=lambda change: change.position)
        lapsed = self.lapsed()
        return {change.slot: change for change in entered if change.position not in lapsed}

    def readings_over(self, start: date, end: date) -> list[ReadingRecorded]:
        return self.readings.over(start, end)

    # Applying events

    def _take_in(self, event: Event) -> None:
        if type(event) is ReadingRecorded:
            self.readings.add(event)
            if self._timeline and self._timeline.may_rest_on_readings_from(event.first):
                self.timeline_changed_by(event)
        elif type(event) is GapsAccepted:
            self.gaps_accepted[event.month] = event
        elif type(event) is Connected:
            self.connection = event
        elif type(event) is Retracted:
            self._take_in_anew()
        elif isinstance(event, Change):
            self._own_changes.append(event)
            self.timeline_changed_by(event)
        elif type(event) is ReadingRestated:
            event.take_effect(self.readings)
        elif type(event) is ReadingConfirmed:
            self.confirmations.append(event)

    def _take_in_anew(self) -> None:
        """After a retraction, whatever the retracted event had replaced stands again."""
        self.connection, self._timeline = None, None
        self.readings, self.confirmations = Readings(), []
        self.gaps_accepted, self._own_changes = {}, []
        for event in self.standing():
            if type(event) is not Retracted:
                self._take_in(event)

    def timeline_changed_by(self, event: Event) -> None:
        """The timeline is right up to the event's day, and is folded on from there when asked."""
        if day := event.first_day_moved():
            self._outdated_from = min(day, self._outdated_from or day)

    # Loading and saving

    def holder_of(self, event: Event) -> Aggregate:
        """Return the point or the contract in whose stream a recorded event stands."""
        if type(event) is ContractStarted or type(event) is CustomerChanged:
            key = ContractKey(event.customer, event.effective)
            return self.open_contract(key)
        return self._streams.get(event.originator_id, self)

    def restore(self, events: Iterable[Event]) -> Self:
        """Apply stored events. Billing leaves out the readings of months that it does not need."""
        for event in events:
            self.holder_of(event).apply(event)
        return self

    def collect_events(self) -> list[Event]:
        events = super().collect_events()
        for contract in self.contracts.values():
            events += contract.collect_events()
        return events

    def copy(self) -> DeliveryPoint:
        """Return a point on which a request can be tried without changing this one."""
        streams = (self.stream, *(contract.stream for contract in self.contracts.values()))
        last = max(self.numbering.last, *(stream[-1].position for stream in streams if stream), 0)
        operator = self.operator.copy(Numbering(last, self.numbering.now))
        other = DeliveryPoint(self.name, operator).restore(chain(*streams))
        other.issued = self.issued
        return other
