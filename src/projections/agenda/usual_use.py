"""Whether the energy billed in a month is far from what the customer usually draws at the point.

All is compared per day, so that a short month or a contract's first days raise no doubt.
"""

from datetime import date
from decimal import Decimal
from statistics import median
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.values.calendar import Month
from ...domain.values.quantities import ZERO, rounded
from ..billing.statements import contracts_in
from ..billing.usage import usage_of

FACTOR = 2
LEAST_DIFFERENCE = 5  # kWh a day, so that a stairwell's light is not doubted
LEAST_USUAL_FOR_ZERO = 1  # kWh a day; a meter that has stopped is worth a look even then
LEAST_DAYS = 7  # fewer may be all weekend
RECENT_MONTHS, LEAST_RECENT_MONTHS = 3, 2


class Consumption(NamedTuple):
    kwh: Decimal
    days: int

    @property
    def daily(self) -> Decimal:
        return self.kwh / self.days


class Unusual(NamedTuple):
    kwh: Decimal
    usual_kwh: Decimal
    """For as many days."""
    year_before: bool
    """Whether the usual use is that of the same month a year before, or else of recent months."""


def unusual_use(point: DeliveryPoint, month: Month, customer: str) -> Unusual | None:
    if not (use := _billed_in(point, month, customer)):
        return None
    if year_before := _billed_in(point, month.plus(-12), customer):
        usual = year_before.daily
    else:
        recent = (_billed_in(point, month.plus(-n), customer) for n in range(1, RECENT_MONTHS + 1))
        if len(known := [each.daily for each in recent if each]) < LEAST_RECENT_MONTHS:
            return None
        usual = median(known)  # one odd month must not cast doubt on the next three
    if not _is_far(rounded(use.daily, 6), rounded(usual, 6)):
        return None
    return Unusual(rounded(use.kwh, 0), rounded(usual * use.days, 0), year_before is not None)


def _is_far(daily: Decimal, usual: Decimal) -> bool:
    if not daily:
        return usual >= LEAST_USUAL_FOR_ZERO
    lower, higher = sorted((daily, usual))
    return higher > FACTOR * lower and higher - lower >= LEAST_DIFFERENCE


def _billed_in(point: DeliveryPoint, month: Month, customer: str) -> Consumption | None:
    """None if no reading is billed in that month, or if some of its energy is unknown."""
    kwh, periods = ZERO, list[tuple[date, date]]()
    for contract, pieces in contracts_in(point, month).items():
        if contract.customer != customer:
            continue
        usage = usage_of(point, month, contract, pieces)
        if usage.missing:
            return None
        for reading, piece, of in usage.portions:
            kwh += reading.energy * piece.days / of
            periods.append((piece.start, piece.end))
    days = _days_covered(periods)
    return Consumption(kwh, days) if days >= LEAST_DAYS else None


def _days_covered(periods: list[tuple[date, date]]) -> int:
    """A day that several meters have measured counts once."""
    days, reached = 0, date.min
    for start, end in sorted(periods):
        if end > reached:
            days, reached = days + (end - max(start, reached)).days, end
    return days
