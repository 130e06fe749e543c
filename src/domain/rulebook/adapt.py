"""What a decision says of Adapt, the seasonal tariff that bills each month's peak."""

from decimal import Decimal
from typing import Literal, Self

from pydantic import model_validator

from ...locales import tell
from ..values.fields import Name, Voltage
from .figures import Cited, Deadline, Months, Percent, Section
from .prices import PerAmpere, PerKw, PerKwh, PerMonth


class AdaptPrices(Cited):
    monthly_fee: PerMonth | None = None
    per_ampere: PerAmpere | None = None
    per_kw: PerKw | None = None
    energy: PerKwh

    @model_validator(mode="after")
    def _has_capacity_price(self) -> Self:
        if (self.per_ampere is None) == (self.per_kw is None):
            raise ValueError(tell("book.adapt-unpriced"))
        return self


class AdaptRules(Cited):
    rate: Name
    """What statements on NN call it."""
    base_rate: Name
    """The rate that a failed year is priced at."""
    levels: tuple[Voltage, ...] = ("VN", "NN")
    once_a_year: Cited
    deadline: Deadline
    renewal: Deadline
    max_months: Months
    energy_percent: Percent
    failure_floor_percent: Percent
    lapse_percent: Percent
    """On VN, the least monthly RK that follows Adapt."""
    prices: dict[Voltage, AdaptPrices] = {}


class AdaptInterpretations(Section):
    adapt_minimum_percent: Percent = Decimal(0)
    adapt_capped_at_mrk: bool = False
    adapt_best_months: Literal["any", "consecutive"] = "any"
    adapt_tests_whole_year: bool = True
    """If not, only the months under Adapt are tested."""
    adapt_one_rk_for_period: bool = True
    adapt_reprices_energy_and_fee: bool = True
    adapt_lapses_to: Literal["earlier-rk", "breaker"] = "earlier-rk"
    """The RK that follows Adapt on NN."""
