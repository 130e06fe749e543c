"""What stands at a point, as a back-office lists it: its state, its contracts and its readings."""

from datetime import date
from typing import Literal

from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import ContractKey, Number, Record, Regime, States
from ..domain.metering.reading import ReadingRecorded
from ..domain.timeline.state import State
from ..domain.values.calendar import Month
from ..domain.values.fields import Metering, Voltage, eic_of
from ..domain.values.quantities import shown


class PointState(Record):
    """A point on one day. Without a contract, it has no customer and none of the terms."""

    point: str
    eic: str | None
    connected: date
    voltage: Voltage
    metering: Metering | None
    mrk_kw: Number
    mrk: Number
    unit: Literal["kW", "A"]
    """That of `mrk` and `rk`."""
    customer: str | None = None
    supplier: str | None = None
    payer: str | None = None
    """The name of the customer or of the supplier, whichever is invoiced."""
    rate: str | None = None
    rk: Number | None = None
    rk_type: int | None = None
    term_ends: date | None = None
    """The first day after the running term of RK."""
    regime: Regime = "standard"


class ContractSpan(Record):
    """A customer's time at a point. `end` is the first day without the contract, if it has one."""

    point: str
    customer: str
    start: date
    end: date | None


class StandingReading(Record):
    """A reading that nothing has replaced or retracted. `position` is that of its event."""

    point: str
    first: date
    last: date
    meter: str | None
    kwh: Number
    """The high band, where there are two."""
    kwh_nt: Number | None
    max_kw: Number | None
    kvarh: Number | None
    kvarh_supplied: Number | None
    kwh_delivered: Number | None
    states: States | None
    estimated: bool
    position: int


def state_on(point: DeliveryPoint, day: date) -> PointState:
    """Before its connection, a point is shown as it will be connected."""
    state = point.timeline.on(day) or point.require_connection().first_state()
    return PointState(
        point=point.name,
        eic=eic_of(point.name, state.site.eic_code),
        connected=state.connected,
        voltage=state.voltage,
        metering=state.site.metering,
        mrk_kw=shown(state.mrk.kw),
        mrk=shown(state.mrk.value),
        unit=state.mrk.unit,
    ).model_copy(update=_terms(state, day))


def _terms(state: State, day: date) -> dict[str, object]:
    if not (terms := state.terms):
        return {}
    return {
        "customer": terms.contract.customer,
        "supplier": terms.supplier,
        "payer": terms.payer,
        "rate": state.rate_name,
        "rk": shown(terms.rk.value),
        "rk_type": terms.rk.type,
        "term_ends": terms.rk.next_renewal(day) if terms.rk.type else None,
        "regime": state.regime,
    }


def contracts_of(point: DeliveryPoint) -> list[ContractSpan]:
    ends: dict[ContractKey, date] = {
        piece.state.terms.contract: piece.end
        for piece in point.timeline.contracted(date.min, date.max)
    }
    return [
        ContractSpan(
            point=point.name, customer=customer, start=start, end=None if end == date.max else end
        )
        for (customer, start), end in ends.items()
    ]


def readings_of(point: DeliveryPoint, months: list[Month] | None) -> list[StandingReading]:
    """Return those with a day in any of the months, by their days."""
    found = [
        reading
        for reading in point.readings
        if not months or any(reading.first < m.end and m.start < reading.end for m in months)
    ]
    return [_as_listed(each) for each in sorted(found, key=lambda r: (r.first, r.position))]


def _as_listed(reading: ReadingRecorded) -> StandingReading:
    fields = {name: getattr(reading, name) for name in StandingReading.model_fields}
    if reading.states:  # without the notes on how they were filled in
        fields["states"] = States(**{n: getattr(reading.states, n) for n in States.model_fields})
    return StandingReading(**fields)
