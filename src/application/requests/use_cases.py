"""The one method of an aggregate that each command calls. No rule of the trade is here."""

from datetime import date

from ...domain.commands import CustomersRequest, DatedCommand, PointCommand
from ...domain.contract import Contract
from ...domain.delivery_point import DeliveryPoint
from ...domain.entry import Entry
from ...domain.events import Event
from ...domain.lifecycle.adapt import GrantAdapt
from ...domain.lifecycle.addressee import refuse_another_customers
from ...domain.lifecycle.agreed_charge import AgreeCharge
from ...domain.lifecycle.connection import Connect, UpdatePoint
from ...domain.lifecycle.customer import ChangeCustomer, EndContract, StartContract
from ...domain.lifecycle.mending import MendPoint
from ...domain.lifecycle.mrk import ChangeMrk
from ...domain.lifecycle.rate import ChangeRate, RebillRate
from ...domain.lifecycle.relief import GrantRelief
from ...domain.lifecycle.rk import ChangeRk, ImposeRk
from ...domain.lifecycle.season import GrantSeason
from ...domain.lifecycle.supplier import SwitchSupplier
from ...domain.lifecycle.trial import ExtendTrial, StartTrial, end_to_extend
from ...domain.lifecycle.unused_mrk import ReduceUnusedMrk
from ...domain.metering.confirmation import ConfirmReading
from ...domain.metering.quarter_hours import AcceptGaps, MeterData
from ...domain.metering.reading import Reading, ReadingRecorded


def carry_out(
    command: PointCommand,
    point: DeliveryPoint,
    entry: Entry,
    in_place_of: ReadingRecorded | None = None,
) -> Event:
    """Return the event that the command has recorded, or raise `Refused`.

    `in_place_of` is for a reading that is one of the parts which replace a longer one.
    """
    if type(command) is Connect:
        return point.connect(
            on=command.effective,
            voltage=command.voltage,
            site=command.site(),
            mrk_kw=command.mrk_kw,
            breaker=command.breaker,
            operator=command.operator,
            entry=entry,
        )
    point.require_connection()
    if isinstance(command, CustomersRequest):
        refuse_another_customers(command, point, entry)
    match command:
        case Reading():
            first, last = command.period()
            return point.record_reading(
                first=first,
                last=last,
                meter=command.meter,
                dial=command.dial(),
                in_place_of=in_place_of,
                entry=entry,
                **command.quantities(),
            )
        case MeterData(profile=profile, includes_losses=losses, files=files):
            return point.add_quarter_hours(
                profile, includes_losses=losses, files=files, entry=entry
            )
        case DatedCommand():
            return _dated(command, point, command.effective, entry)
        case AcceptGaps():
            return point.accept_gaps(command.month, reason=command.reason, entry=entry)
        case ConfirmReading():
            return point.confirm_reading(command.month, reason=command.reason, entry=entry)
        case MendPoint(contract=day, reason=reason):
            return point.mend(command.facts(), contract=day, reason=reason, entry=entry)
        case GrantSeason():
            return point.grant_season(
                command.year, command.season, customer=command.customer, entry=entry
            )
        case GrantRelief(ground=ground, from_=on, until=last, hours=hours):
            contract = point.contract_on(on)
            return contract.grant_relief(
                ground, on=on, last=last, hours=hours, idle_kvar=command.idle_kvar, entry=entry
            )
        case ExtendTrial(months=months, by_agreement=agreed):
            contract = point.contract_on(end_to_extend(point, entry.received))
            return contract.extend_trial(months=months, by_agreement=agreed, entry=entry)
    raise TypeError(f"{type(command).__name__} is not a command")


def _dated(command: DatedCommand, point: DeliveryPoint, on: date, entry: Entry) -> Event:
    match command:
        case StartContract():
            started = point.start_contract(
                command.customer,
                kw=command.rk_kw,
                amperes=command.rk_a,
                rk_type=command.rk_type,
                rate=command.rate,
                supplier=command.supplier,
                payer=command.payer,
                on=on,
                entry=entry,
            )
            return started.stream[-1]
        case ChangeCustomer(customer=customer, rate=rate, changed_use=changed, payer=payer):
            old = point.contract_before(on)
            new = old.hand_over(
                customer,
                rate=rate,
                changed_use=changed,
                payer=payer,
                keep_charges=command.keep_charges,
                on=on,
                entry=entry,
            )
            return new.stream[-1]
        case EndContract():
            return point.contract_before(on).end(on=on, entry=entry)
        case UpdatePoint():
            return point.update_site(command.site(), on=on, entry=entry)
        case ChangeMrk(mrk_kw=kw, breaker=breaker, inspection_report=report):
            return point.change_mrk(
                kw=kw, breaker=breaker, inspection_report=report, on=on, entry=entry
            )
        case ReduceUnusedMrk():
            return point.reduce_unused_mrk(on=on, entry=entry)
    return _of_a_contract(command, point.contract_on(on), on, entry)


def _of_a_contract(command: DatedCommand, contract: Contract, on: date, entry: Entry) -> Event:
    match command:
        case ChangeRk(rk_kw=kw, rk_a=amperes, rk_type=rk_type):
            return contract.change_rk(kw=kw, amperes=amperes, rk_type=rk_type, on=on, entry=entry)
        case ImposeRk():
            return contract.impose_rk(on=on, entry=entry)
        case ChangeRate(rate=rate, by_agreement=agreed, changed_use=changed):
            return contract.change_rate(
                rate, by_agreement=agreed, changed_use=changed, on=on, entry=entry
            )
        case RebillRate():
            return contract.rebill_rate(command.rate, reason=command.reason, on=on, entry=entry)
        case StartTrial(months=months, purpose=purpose, by_agreement=agreed):
            return contract.start_trial(
                months=months, purpose=purpose, by_agreement=agreed, on=on, entry=entry
            )
        case GrantAdapt():
            return contract.grant_adapt(purpose=command.purpose, on=on, entry=entry)
        case SwitchSupplier(supplier=supplier, payer=payer):
            return contract.switch_supplier(
                supplier, payer=payer, keep_charges=command.keep_charges, on=on, entry=entry
            )
        case AgreeCharge():
            return contract.agree_charge(
                command.name,
                *command.price(),
                last=command.until,
                vat_percent=command.vat_percent,
                vat_exemption=command.vat_exemption,
                as_metered=command.as_metered,
                on=on,
                entry=entry,
            )
    raise TypeError(f"{type(command).__name__} is not a command")
