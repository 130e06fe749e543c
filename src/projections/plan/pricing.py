"""A month's capacity and overrun charges, from the same code as a statement's."""

from collections.abc import Hashable, Iterable, Iterator
from decimal import Decimal
from math import lcm
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey, Line
from ...domain.metering.high_readings import high_loads
from ...domain.timeline.fold import Timeline
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ...domain.values.quantities import NO_MONEY
from ..billing.charges import capacity, overruns, producers
from ..billing.charges.sheet import Sheet
from ..billing.statements import contracts_in
from ..billing.usage import Usage, usage_of

OVERRUNS = ("rk-overrun", "mrk-overrun")


def is_counted(line: Line) -> bool:
    """Whether a plan makes it as small as it can."""
    return line.kind == "capacity" or line.kind in OVERRUNS or producers.is_in_place_of_rk(line)


def amount_of(lines: Iterable[Line]) -> Decimal:
    return sum((line.amount for line in lines if is_counted(line)), NO_MONEY)


def is_an_overrun_with_no_price(lacking: Phrase) -> bool:
    return lacking.key == "missing.price" and lacking.values["what"].endswith(OVERRUNS)


class MonthCost(NamedTuple):
    cents: int
    overrun: Month | None
    """The first month with an overrun, even one that costs nothing or lacks its price."""
    rough: int
    """How many of its lines may be rounded otherwise for another whole RK."""
    period: int
    """Above NN, after so many kW all those lines are rounded alike again. 0 if that is unknown."""


KnownCosts = dict[tuple[Month, ...], dict[Hashable, MonthCost]]
"""Of stages in which nothing happens. A search under another season may use them again."""


class Supposed(DeliveryPoint):
    """A point's readings, under whichever timeline it is given."""

    def __init__(self, point: DeliveryPoint) -> None:
        super().__init__(point.name, point.operator)
        self.connection, self.readings = point.connection, point.readings
        self.confirmations, self.gaps_accepted = point.confirmations, point.gaps_accepted
        self.supposed = point.timeline

    @property
    def timeline(self) -> Timeline:
        return self.supposed


class Pricing:
    def __init__(self, point: DeliveryPoint, known: KnownCosts) -> None:
        self._point, self._known = Supposed(point), known
        self._usage: dict[tuple[Month, ContractKey], Usage] = {}  # no RK has a bearing on it

    def known_for(self, months: list[Month]) -> dict[Hashable, MonthCost]:
        return self._known.setdefault(tuple(months), {})

    def sheets(self, timeline: Timeline, month: Month) -> Iterator[Sheet]:
        """One for each contract that a rulebook covers. Each is good until the next call."""
        point = self._point
        point.supposed = timeline
        for contract, pieces in contracts_in(point, month).items():
            if not (usage := self._usage.get((month, contract))):
                usage = self._usage[month, contract] = usage_of(point, month, contract, pieces)
            if not (sheet := Sheet.for_days(point, month, pieces, usage)):
                continue
            capacity.charge(sheet)
            producers.charge(sheet)
            overruns.charge(sheet)
            yield sheet

    def cost(self, timeline: Timeline, months: Iterable[Month]) -> MonthCost:
        cents, overrun, rough, period = 0, None, 0, 1
        for month in months:
            for sheet in self.sheets(timeline, month):
                for line in filter(is_counted, sheet.lines):
                    cents += int(line.amount * 100)
                    if _is_rough(line, on_nn=sheet.state.voltage == "NN"):
                        rough, period = rough + 1, lcm(period, _period_of(line))
                    if line.kind in OVERRUNS:
                        overrun = overrun or month
                if any(map(is_an_overrun_with_no_price, sheet.missing)):
                    overrun = overrun or month
        return MonthCost(cents, overrun, rough, period)

    def missing(self, timeline: Timeline, month: Month) -> list[Phrase]:
        """What these charges lack. A statement may lack more, such as a price of energy."""
        found = []
        for sheet in self.sheets(timeline, month):
            loads = high_loads(sheet.point, sheet.usage.overlapping)
            found += [load.described("missing.implausible") for load in loads if load.held_back]
            found += sheet.missing
        return found


def _is_rough(line: Line, *, on_nn: bool) -> bool:
    """A whole month at whole cents a kW is rounded alike for every whole kW."""
    if not line.price or producers.is_in_place_of_rk(line):  # no RK moves these
        return False
    return bool(on_nn or line.share or line.unit != "kW" or line.price * 100 % 1)


def _period_of(line: Line) -> int:
    """So many kW cost whole cents."""
    if line.unit != "kW":
        return 0
    return (line.price * 100).as_integer_ratio()[1] * (line.share[1] if line.share else 1)
