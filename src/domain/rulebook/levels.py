"""The prices of each voltage level, and how part of a month is priced."""

from typing import Literal

from .figures import Cited, Section
from .prices import PerKw, PerKwh, Price


class CapacityPrices(Cited):
    """Monthly prices of RK on VVN or VN."""

    twelve_month: PerKw
    three_month: PerKw
    monthly: PerKw

    def of_type(self, rk_type: int | None) -> Price:
        return {12: self.twelve_month, 3: self.three_month}.get(rk_type or 1, self.monthly)


class EnergyPrice(Cited):
    price: PerKwh


class Level(Section):
    capacity: CapacityPrices | None = None
    energy: EnergyPrice | None = None
    losses: EnergyPrice | None = None


class PartMonth(Cited):
    days_a_year: Literal[365, 366] | None = None
    """A day costs twelve months divided by this. Without it, the month divided by its days."""
    yearly_read_by_day: bool = False
    """Points with metering C pay by the day for whole months too."""


class PartMonths(Section):
    above_nn: PartMonth | None = None
    nn: PartMonth | None = None
