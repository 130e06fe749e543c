"""A contract: one customer's time at one delivery point.

The customer reserves a capacity, its RK, and pays for it every month. The RK lies under a ceiling,
the MRK, which belongs to the point. A contract may also have a rate, which is a named price list
such as C2. A contract begins with `DeliveryPoint.start_contract`, or when another
is handed over. Its life from there is the methods of `Contract`:

    contract = point.start_contract("Foundry", kw=600, on=january, entry=entry)
    contract.change_rk(kw=500, rk_type=3, on=april, entry=entry)
    contract.start_trial(months=3, on=july, entry=entry)
    contract.terms_on(july).rk.value

Such a method takes the day `on` which the change is to take effect, and an `entry`, which says when
the request was received and who entered it. It makes the event that would say so, has it judged by
the rules of the regulator's price decision, and then records and returns it. If a rule is broken it
raises `Refused`, with each breach and its clause, and records nothing. No method needs a database.

An `Event` is anything that was recorded, and has a `position`, its number in the log. A `Change` is
an event that alters the terms from a given day on.

The rules are not here. Each subject has a module in `lifecycle`, with its events and its rules.
"""

from __future__ import annotations

from datetime import date
from decimal import Decimal
from typing import Protocol, TypeVar
from uuid import UUID

from .aggregate import Aggregate, Numbering, stream_id
from .documents import ContractKey
from .entry import Entry
from .events import Change, ChangeFields, Event
from .lifecycle import rk, trial
from .lifecycle.adapt import AdaptGranted
from .lifecycle.agreed_charge import ChargeAgreed
from .lifecycle.customer import ContractEnded, CustomerChanged, HandedOver
from .lifecycle.rate import RateChanged, RateRebilled
from .lifecycle.relief import ReliefGranted
from .lifecycle.retraction import Retracted
from .lifecycle.rk import RkAgreed, RkImposed
from .lifecycle.supplier import SupplierSwitched
from .lifecycle.trial import TrialExtended, TrialStarted
from .point_view import PointView
from .timeline.rules import Refused, breach
from .timeline.state import Basis, Terms
from .values.calendar import DAY
from .values.fields import AdaptPurpose, Payer, TrialPurpose
from .values.names import likeness

C = TypeVar("C", bound=Change)


def contract_stream(point: str, key: ContractKey) -> UUID:
    return stream_id("contract", point, key.customer, key.start)


class ItsPoint(PointView, Protocol):
    """The `DeliveryPoint`, as each of its contracts sees it."""

    numbering: Numbering

    def judge(self, request: Change) -> None: ...
    def open_contract(self, key: ContractKey) -> Contract: ...
    def timeline_changed_by(self, event: Event) -> None: ...


class Contract(Aggregate):
    """It keeps the changes that were accepted for it, in the order of their entry.

    What those mean for a given day is worked out by the point, in its timeline. That is because
    they may be entered in any order, and because the terms also depend on the point's MRK and on
    what the customer before has handed over.
    """

    def __init__(self, point: ItsPoint, key: ContractKey) -> None:
        super().__init__(point.numbering)  # the point and its contracts share one count of events
        self.point = point
        self.key = key  # the customer and the first day, which tell it from the point's others
        self.id = contract_stream(point.name, key)  # the store keeps its events under this
        self.changes: list[Change] = []

    def terms_on(self, day: date) -> Terms | None:
        """Its RK, rate and supplier on that day. None if it does not run on that day."""
        state = self.point.timeline.on(day)
        return state.terms if state and state.contract == self.key else None

    # RK

    def change_rk(
        self,
        *,
        kw: Decimal | None = None,
        amperes: Decimal | None = None,
        rk_type: int | None = None,
        on: date,
        entry: Entry,
    ) -> RkAgreed:
        """Agree another RK. Its type is its term: 12, 3 or 1 months. None keeps the type."""
        request = rk.change_request(
            self.point, kw=kw, amperes=amperes, rk_type=rk_type, on=on, entry=entry
        )
        return self._decide(request)

    def impose_rk(self, *, on: date, entry: Entry) -> RkImposed:
        """The operator sets the RK of a customer who was asked to name one, and did not."""
        return self._decide(RkImposed(**self._dated(on, entry)))

    # The rate

    def change_rate(
        self,
        rate: str,
        *,
        on: date,
        entry: Entry,
        by_agreement: bool = False,
        changed_use: bool = False,
    ) -> RateChanged:
        """The usual wait may be lifted if the operator agrees, or a household's needs changed."""
        request = RateChanged(
            rate=rate, by_agreement=by_agreement, changed_use=changed_use, **self._dated(on, entry)
        )
        return self._decide(request)

    def rebill_rate(self, rate: str, *, reason: str, on: date, entry: Entry) -> RateRebilled:
        """From a past day, replace a rate that was held without right by the rightful one."""
        return self._decide(RateRebilled(rate=rate, reason=reason, **self._dated(on, entry)))

    # Special regimes: periods in which each month's measured peak is billed, not the agreed RK

    def start_trial(
        self,
        *,
        months: int,
        on: date,
        entry: Entry,
        purpose: TrialPurpose = "capacity",
        by_agreement: bool = False,
    ) -> TrialStarted:
        """Approve trial operation. With the operator's agreement it may be longer than usual."""
        request = TrialStarted(
            months=months, purpose=purpose, by_agreement=by_agreement, **self._dated(on, entry)
        )
        return self._decide(request)

    def extend_trial(
        self, *, months: int, entry: Entry, by_agreement: bool = False
    ) -> TrialExtended:
        """It needs no day, since it takes effect when the trial would have ended."""
        on = trial.end_to_extend(self.point, entry.received)
        request = TrialExtended(months=months, by_agreement=by_agreement, **self._dated(on, entry))
        return self._decide(request)

    def grant_adapt(
        self, *, on: date, entry: Entry, purpose: AdaptPurpose = "seasonal"
    ) -> AdaptGranted:
        """Grant Adapt, the tariff for seasonal use, until the end of that year."""
        return self._decide(AdaptGranted(purpose=purpose, **self._dated(on, entry)))

    # Relief

    def grant_relief(
        self,
        ground: str,
        *,
        on: date,
        last: date,
        entry: Entry,
        hours: Decimal | None = None,
        idle_kvar: Decimal | None = None,
    ) -> ReliefGranted:
        """Lift some charges because of what happened from `on` to `last`, such as an outage."""
        request = ReliefGranted(
            ground=ground, last=last, hours=hours, idle_kvar=idle_kvar, **self._dated(on, entry)
        )
        return self._decide(request)

    # Beside the tariff

    def agree_charge(
        self,
        name: str,
        basis: Basis | None,
        price: Decimal | None,
        *,
        on: date,
        entry: Entry,
        last: date | None = None,
        vat_percent: Decimal | None = None,
        vat_exemption: str | None = None,
        as_metered: bool = False,
    ) -> ChargeAgreed:
        """Such as the electricity, or upkeep. It ends with its contract, or after `last`."""
        earlier = (change.name for change in self.changes if isinstance(change, ChargeAgreed))
        request = ChargeAgreed(
            name=next((each for each in earlier if likeness(each) == likeness(name)), name),
            basis=basis,
            price=price,
            last=last,
            vat_percent=vat_percent,
            vat_exemption=vat_exemption,
            as_metered=as_metered,
            customer=self.key.customer,
            contract=self._running_on(on).first_entered,
            **self._dated(on, entry),
        )
        return self._decide(request)

    # The parties

    def switch_supplier(
        self,
        supplier: str,
        *,
        on: date,
        entry: Entry,
        payer: Payer | None = None,
        keep_charges: bool | None = None,
    ) -> SupplierSwitched:
        """The supplier sells the electricity. The contract with the operator runs on."""
        request = SupplierSwitched(
            supplier=supplier,
            payer=payer,
            keeps_payer=not payer,
            keep_charges=keep_charges,
            **self._dated(on, entry),
        )
        return self._decide(request)

    def hand_over(
        self,
        customer: str,
        *,
        on: date,
        entry: Entry,
        rate: str | None = None,
        changed_use: bool = False,
        payer: Payer | None = None,
        keep_charges: bool | None = None,
    ) -> Contract:
        """End this contract, and give the new customer's, which inherits its RK and term."""
        request = CustomerChanged(
            customer=customer,
            rate=rate,
            changed_use=changed_use,
            payer=payer,
            keeps_payer=not payer,
            keep_charges=keep_charges,
            **self._dated(on, entry),
        )
        self._judge(request, running_on=on - DAY)
        successor = self.point.open_contract(ContractKey(customer, on))
        changed = successor.record(request)
        # This contract gets a last event, which points to the other's first as its cause.
        self.record(HandedOver(effective=on, customer=customer, **changed.as_cause()))
        return successor

    def end(self, *, on: date, entry: Entry) -> ContractEnded:
        """`on` is the first day without it. Changes that were accepted for later days lapse."""
        request = ContractEnded(**self._dated(on, entry))
        self._judge(request, running_on=on - DAY)
        return self.record(request)

    # Judging, recording and applying

    def _dated(self, on: date, entry: Entry) -> ChangeFields:
        """The fields that every change has."""
        return {"point": self.point.name, "effective": on, **entry.fields()}

    def _decide(self, request: C) -> C:
        self._judge(request, running_on=request.effective)
        return self.record(request)  # numbers the event, applies it, and keeps it to be saved

    def _judge(self, request: Change, *, running_on: date) -> None:
        """The point asks the rules, since a change may bear on its later contracts too."""
        self._running_on(running_on)
        self.point.judge(request)

    def _running_on(self, day: date) -> Terms:
        if not (terms := self.terms_on(day)):
            raise Refused(breach("no-contract", point=self.point.name, day=day))
        return terms

    def _take_in(self, event: Event) -> None:
        """Apply an event, as it is recorded or as the contract is loaded. No rule is asked."""
        if isinstance(event, Change):
            self.changes.append(event)
        elif isinstance(event, Retracted):  # it takes back the event at the position `target`
            self.changes = [change for change in self.changes if change.position != event.target]
        self.point.timeline_changed_by(event)
