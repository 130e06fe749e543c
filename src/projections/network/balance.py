"""A month's balance sets what came into the network against what went out of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Number, Record
from ...domain.metering.periods import coverage, readings_for, remarks
from ...domain.values.calendar import Month
from ...domain.values.quantities import ZERO, rounded, shown

MOST_NAMED = 10


@dataclass(slots=True)
class Flow:
    """The kWh that passed the meters of some points in a month."""

    inflow: Decimal = ZERO
    outflow: Decimal = ZERO
    produced: Decimal = ZERO
    drawn: Decimal = ZERO
    is_read: bool = True
    is_metered: bool = False

    @property
    def losses(self) -> Decimal:
        return self.inflow + self.produced - self.outflow - self.drawn

    def add(self, other: "Flow") -> None:
        self.inflow += other.inflow
        self.outflow += other.outflow
        self.produced += other.produced
        self.drawn += other.drawn
        self.is_read &= other.is_read


class Balance(Record):
    """The network's energy in a month, as metered."""

    month: Month
    inflow_kwh: Number
    outflow_kwh: Number
    produced_kwh: Number
    drawn_kwh: Number
    losses_kwh: Number
    losses_percent: Number | None
    """It is of inflow and production together, and None if there was neither."""
    complete: bool
    unread_count: int
    unread: tuple[str, ...]
    """The first few points whose readings do not cover their days."""


def flow_at(point: DeliveryPoint, month: Month) -> Flow:
    flow = Flow()
    for start, end, state in point.timeline.pieces(month.start, month.end):
        # A traction group only sums its members' meters, and those count by themselves.
        if state.site.metering == "none" or state.site.traction_group == point.name:
            continue
        readings, flow.is_metered = readings_for(point, start, end), True
        if coverage(point, readings, start, end).missing or remarks(point, readings).missing:
            flow.is_read = False
        for reading in readings:
            days = (min(reading.end, end) - max(reading.first, start)).days
            of = (reading.end - max(reading.first, state.connected)).days
            taken, given = reading.energy * days / of, (reading.kwh_delivered or ZERO) * days / of
            if state.site.boundary:
                flow.add(Flow(inflow=taken, outflow=given))
            else:
                flow.add(Flow(drawn=taken, produced=given))
    return flow


def in_kwh(energy: Decimal) -> Decimal:
    """Return energy to the three decimals in which it is reported (207/2023 § 22(8))."""
    return shown(rounded(energy, 3))


@dataclass
class _MonthSum:
    flow: Flow = field(default_factory=Flow)
    unread: list[str] = field(default_factory=list)
    unread_count: int = 0


class BalanceSums:
    """It adds up the points' flows as they pass, and keeps none."""

    def __init__(self, months: Sequence[Month]) -> None:
        self._sums = {month: _MonthSum() for month in months}

    def add(self, point: str, flows: Sequence[Flow]) -> None:
        for summed, flow in zip(self._sums.values(), flows, strict=True):
            summed.flow.add(flow)
            summed.unread_count += not flow.is_read
            if not flow.is_read and len(summed.unread) < MOST_NAMED:
                summed.unread.append(point)

    def balances(self) -> list[Balance]:
        return [_balance(month, summed) for month, summed in self._sums.items()]


def _balance(month: Month, summed: _MonthSum) -> Balance:
    it = summed.flow
    flow = Flow(in_kwh(it.inflow), in_kwh(it.outflow), in_kwh(it.produced), in_kwh(it.drawn))
    supply = flow.inflow + flow.produced
    return Balance(
        month=month,
        inflow_kwh=flow.inflow,
        outflow_kwh=flow.outflow,
        produced_kwh=flow.produced,
        drawn_kwh=flow.drawn,
        losses_kwh=shown(flow.losses),
        losses_percent=rounded(100 * flow.losses / supply, 2) if supply else None,
        complete=it.is_read,
        unread_count=summed.unread_count,
        unread=tuple(summed.unread),
    )
