"""The rates on NN, each with its prices and conditions, and when a rate may change."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ..fields import Name, Percent
from .figures import (
    Cited,
    Days,
    Deadline,
    Factor,
    PerAmpere,
    PerKwh,
    PerMonth,
    PerTenWatts,
    Section,
)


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


class RateChanges(Cited):
    limit: Literal["wait", "calendar-year", "end-of-term"]
    months: Annotated[int, Field(ge=1, le=120)] = 12
    notice_days: Days | None = None
    """Days before the change. Without it, RK's deadline holds."""
    unless_agreed: bool = False
    freed_by_breaker: bool = False
    household_changed_use: Deadline | None = None
