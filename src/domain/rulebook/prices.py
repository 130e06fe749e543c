"""The sections of a rulebook that price a month. A section that is absent charges nothing."""

from decimal import Decimal
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ..fields import Name, Percent, Voltage
from .figures import (
    Cited,
    Days,
    Factor,
    PerAmpere,
    PerKvarh,
    PerKw,
    PerKwh,
    PerMonth,
    PerMva,
    PerTenWatts,
    Price,
    Section,
)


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


class Band(Section):
    """Three-phase breakers above `over` amperes, up to and including `up_to`."""

    over: Factor
    up_to: Factor
    price: PerMonth


class Rate(Cited):
    """A rate on NN."""

    aliases: tuple[Name, ...] = ()
    """Other names for it."""
    energy: PerKwh | None = None
    energy_low: PerKwh | None = None
    losses: PerKwh | None = None
    """If not the level's."""
    monthly_fee: PerMonth | None = None
    per_ampere: PerAmpere | None = None
    ampere_phases: Literal[1, 3] | None = None
    """Whether `per_ampere` prices an ampere of one phase, or of all three."""
    bands: tuple[Band, ...] = ()
    above_bands: PerAmpere | None = None
    single_phase_up_to: Factor | None = None
    """One phase pays the first band up to this rating."""
    single_phase_above: PerAmpere | None = None
    unmetered: bool = False
    per_10w: PerTenWatts | None = None
    max_installed_w: Factor | None = None
    railway_unlimited: bool = False
    min_heating_percent: Percent | None = None
    household: bool = False
    yearly_kwh_below: Factor | None = None
    yearly_kwh_above: Factor | None = None
    max_days: Days | None = None
    """Set for a short connection."""
    max_connections_a_year: Days | None = None

    @field_validator("bands")
    @classmethod
    def _no_gaps(cls, bands: tuple[Band, ...]) -> tuple[Band, ...]:
        reached = Decimal(0)
        for number, band in enumerate(bands, 1):
            if band.over != reached:
                fault = "a gap" if band.over > reached else "an overlap"
                raise ValueError(f"{fault}: band {number} starts over {band.over} A, not {reached}")
            if band.up_to <= band.over:
                raise ValueError(f"band {number} ends at or below its start")
            reached = band.up_to
        return bands

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.bands and self.per_ampere:
            raise ValueError("give bands or per_ampere, not both")
        if self.per_ampere and not self.ampere_phases:
            raise ValueError("per_ampere needs ampere_phases: 1 or 3")
        beyond = (self.above_bands, self.single_phase_up_to, self.single_phase_above)
        if self.bands and None in beyond:
            raise ValueError("bands need above_bands, single_phase_up_to and single_phase_above")
        if not self.unmetered and not self.energy:
            raise ValueError("a metered rate needs an energy price")
        if not (
            self.unmetered or self.max_days or self.bands or self.per_ampere or self.monthly_fee
        ):
            raise ValueError('it needs bands, per_ampere or monthly_fee, if only "0 EUR/month"')
        if self.unmetered and not (self.monthly_fee or self.per_10w):
            raise ValueError("an unmetered rate needs monthly_fee or per_10w")
        return self


class PartMonth(Cited):
    days_a_year: Literal[365, 366] | None = None
    """A day costs twelve months divided by this. Without it, the month divided by its days."""
    yearly_read_by_day: bool = False
    """Points with metering C pay by the day for whole months too."""


class PartMonths(Section):
    above_nn: PartMonth | None = None
    nn: PartMonth | None = None


class Overrun(Cited):
    scheme: Literal["multiple", "lump-sum", "fixed", "report"]
    """A multiple of the price for each kW or A; a multiple of the month's capacity payment,
    once; a fixed price for each kW; or no charge."""
    rk_times: Factor | None = None
    mrk_times: Factor | None = None
    rk_price: PerKw | None = None
    mrk_price: PerKw | None = None
    peak_decimals: Annotated[int, Field(ge=0, le=6)] | None = None
    excess_decimals: Annotated[int, Field(ge=0, le=6)] | None = None

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.scheme == "fixed" and None in (self.rk_price, self.mrk_price):
            raise ValueError("the scheme 'fixed' needs rk_price and mrk_price")
        if self.scheme in ("multiple", "lump-sum") and None in (self.rk_times, self.mrk_times):
            raise ValueError(f"the scheme '{self.scheme}' needs rk_times and mrk_times")
        return self


class Overruns(Section):
    above_nn: Overrun | None = None
    nn: Overrun | None = None


class SecondaryMetering(Cited):
    percent: dict[Voltage, Percent]


class TransformerFee(Cited):
    price: PerMva


class PowerFactorRow(Section):
    """tg φ from `least`, up to the next row."""

    least: Factor
    percent: Factor


class NoLoadColumn(Section):
    core: Literal["old", "new"]
    kv: tuple[Factor, ...]
    kvarh: dict[int, Factor]
    """By rating in kVA, for one hour a day over a month."""


class NoLoadLosses(Cited):
    hours: Factor
    columns: tuple[NoLoadColumn, ...]


class ReactiveScope(Cited):
    levels: tuple[Voltage, ...]
    above_rk_kw: Factor | None = None
    spares_vulnerable: bool = False


class ReactiveSupply(ReactiveScope):
    price: PerKvarh


class SmallOfftake(Cited):
    """A producer that draws less than this share of RK × hours pays no surcharge."""

    percent: Percent
    hours: Factor


class PowerFactor(ReactiveScope):
    capacity_base: Literal["peak", "payment"]
    """The peak at the price of RK, or the month's capacity payment."""
    energy_percent: Factor = Decimal(100)
    energy_plus: PerKwh | None = None
    energy_minus: PerKwh | None = None
    rates: tuple[Name, ...] = ()
    """On NN, the rates that pay it. All, if empty."""
    table: tuple[PowerFactorRow, ...]
    no_load: NoLoadLosses | None = None
    small_offtake: SmallOfftake | None = None

    @field_validator("table")
    @classmethod
    def _ascending(cls, table: tuple[PowerFactorRow, ...]) -> tuple[PowerFactorRow, ...]:
        for number, (row, following) in enumerate(pairwise(table), 2):
            if following.least <= row.least:
                raise ValueError(f"row {number} must start above {row.least}")
        return table


class Producers(Cited):
    percent: Percent
    of: Literal["mrk", "installed"] = "mrk"
    nn_per_kw: PerKw | None = None
    nn_per_breaker_ampere: PerAmpere | None = None
    """For each phase. With neither price, the point's rate prices it."""
    exempt: tuple[Literal["pumped-storage", "ancillary", "traction"], ...] = ()
    hydro_exempt_up_to_kw: Factor | None = None


class DeliveryOverrun(Cited):
    """Delivery above a producer's MRK is charged as an MRK overrun."""

    nn_times: Factor | None = None
    nn_per_ampere: PerAmpere | None = None


class BackupFeeder(Cited):
    percent: Percent | None = None
    """Of the price of RK. Without it, the price is agreed for each point."""
    percent_when_used: Percent | None = None


class Heating(Cited):
    min_percent: Percent


class Traction(Cited):
    floor_percent: Percent


class EvCharging(Cited):
    utilisation_above: Factor
    prices: Level = Level()


class Levy(Cited):
    per_energy: PerKwh | None = None
    per_month: PerMonth | None = None
    households: bool = True

    @model_validator(mode="after")
    def _priced(self) -> Self:
        if not self.per_energy and not self.per_month:
            raise ValueError("give per_energy or per_month")
        return self


class Vat(Cited):
    percent: Percent
