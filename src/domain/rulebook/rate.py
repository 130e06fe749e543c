"""The rates, each with its prices and conditions, and when a rate may change."""

from decimal import ROUND_CEILING, Decimal
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from ...locales import tell
from ..values.fields import Name, Voltage
from ..values.phrases import Phrase, say
from ..values.quantities import KW_PER_AMPERE, ONE, rounded
from .figures import Cited, Days, Deadline, Factor, Percent, Section
from .levels import CapacityPrices, EnergyPrice, Level
from .prices import PerAmpere, PerKw, PerKwh, PerMonth, PerTenWatts, Price

_ON_ANY_LEVEL = {
    "clause",
    "interpretation",
    "level",
    "aliases",
    "capacity",
    "energy",
    "losses",
    "monthly_fee",
}


class Band(Section):
    """Three-phase breakers above `over` amperes, up to and including `up_to`."""

    over: Factor
    up_to: Factor
    price: PerMonth


class BandTable(NamedTuple):
    bands: tuple[Band, ...]
    above: Price
    single_phase_up_to: Decimal
    single_phase_above: Price

    def price_above(self, phases: int) -> Price:
        return self.single_phase_above if phases == 1 else self.above

    def payment(self, phases: int, amperes: Decimal) -> "Payment":
        if phases == 1:
            top = self.single_phase_up_to
            band = self.bands[0] if amperes <= top else None
        else:
            band = next((band for band in self.bands if amperes <= band.up_to), None)
            top = (band or self.bands[-1]).up_to
        where = {"phases": phases, "amperes": amperes, "top": top}
        if band:
            return Payment(ONE, "month", band.price.eur, (say("band.within", **where),))
        whole, price = rounded(amperes, 0, ROUND_CEILING), self.price_above(phases)
        return Payment(whole, "A", price.eur, (say("band.above", **where),))


class Payment(NamedTuple):
    """A whole month of capacity on NN."""

    quantity: Decimal
    unit: str
    price: Decimal
    why: tuple[Phrase, ...] = ()

    @property
    def amount(self) -> Decimal:
        return self.quantity * self.price


class Rate(Cited):
    """A named price list. Every contract on NN has one, and a contract above NN may."""

    level: Voltage = "NN"
    capacity: CapacityPrices | None = None
    """Above NN, its prices of RK."""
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
    per_kw: PerKw | None = None
    """On NN. Beside `per_ampere` or `bands`, it prices only an RK that is not the breaker."""
    bands: tuple[Band, ...] = ()
    above_bands: PerAmpere | None = None
    single_phase_up_to: Factor | None = None
    """One phase pays the first band up to this rating."""
    single_phase_above: PerAmpere | None = None
    unmetered: bool = False
    per_10w: PerTenWatts | None = None
    max_installed_w: Factor | None = None
    limit_only_warns: bool = False
    """The decision says that the load should not exceed it, not that it must not."""
    railway_unlimited: bool = False
    min_heating_percent: Percent | None = None
    heat_pump_times: Factor = Decimal(1)
    """How many times a heat pump's power counts towards that share."""
    household: bool = False
    yearly_kwh_below: Factor | None = None
    yearly_kwh_above: Factor | None = None
    max_days: Days | None = None
    """Set for a short connection."""
    max_connections_a_year: Days | None = None
    pays_overruns: bool | None = None
    """By default it does, unless it is for households or for short connections."""

    def as_level(self, usual: Level) -> Level:
        """Return a level above NN with this rate's prices in place of its own."""
        energy = EnergyPrice(clause=self.clause, price=self.energy) if self.energy else None
        return Level(capacity=self.capacity, energy=energy, losses=usual.losses)

    def is_spared_overruns(self) -> bool:
        if self.pays_overruns is None:
            return self.household or bool(self.max_days)
        return not self.pays_overruns

    def payment(self, phases: int, amperes: Decimal, *, of_breaker: bool = True) -> Payment | None:
        """Return a month's payment for capacity on NN, or None if the rate has none."""
        if self.per_kw and not (of_breaker and (self.per_ampere or self.bands)):
            kw = amperes * KW_PER_AMPERE[phases]
            return Payment(
                kw,
                "kW",
                self.per_kw.eur,
                (say("amperes.as-kw", amperes=amperes, phases=phases, kw=kw),),
            )
        if self.per_ampere and self.ampere_phases:
            quantity = amperes * phases / self.ampere_phases
            if phases == self.ampere_phases:
                return Payment(quantity, "A", self.per_ampere.eur)
            why = say(f"amperes.of-{self.ampere_phases}", amperes=amperes, quantity=quantity)
            return Payment(quantity, "A", self.per_ampere.eur, (why,))
        return table.payment(phases, amperes) if (table := self.band_table()) else None

    def band_table(self) -> BandTable | None:
        """If it prices the breaker by bands."""
        above, top, single = self.above_bands, self.single_phase_up_to, self.single_phase_above
        if self.bands and above and top is not None and single:
            return BandTable(self.bands, above, top, single)
        return None

    @field_validator("bands")
    @classmethod
    def _no_gaps(cls, bands: tuple[Band, ...]) -> tuple[Band, ...]:
        reached = Decimal(0)
        for number, band in enumerate(bands, 1):
            if band.over != reached:
                key = "book.band-gap" if band.over > reached else "book.band-overlap"
                raise ValueError(tell(key, number=number, over=band.over, reached=reached))
            if band.up_to <= band.over:
                raise ValueError(tell("book.band-empty", number=number))
            reached = band.up_to
        return bands

    @model_validator(mode="after")
    def _whole(self) -> Self:
        return self._whole_on_nn() if self.level == "NN" else self._whole_above_nn()

    def _whole_above_nn(self) -> Self:
        for name, field in type(self).model_fields.items():
            if name not in _ON_ANY_LEVEL and getattr(self, name) != field.default:
                raise ValueError(tell("book.only-on-nn", key=name, voltage=self.level))
        if not self.capacity or not self.energy:
            raise ValueError(tell("book.rate-unpriced-above-nn", voltage=self.level))
        return self

    def _whole_on_nn(self) -> Self:
        if self.capacity:
            raise ValueError(tell("book.only-above-nn"))
        if self.bands and self.per_ampere:
            raise ValueError(tell("book.bands-and-per-ampere"))
        if self.per_ampere and not self.ampere_phases:
            raise ValueError(tell("book.no-phases"))
        if self.bands and not self.band_table():
            raise ValueError(tell("book.bands-incomplete"))
        if not self.unmetered and not self.energy:
            raise ValueError(tell("book.no-energy-price"))
        paid = self.bands or self.per_ampere or self.per_kw or self.monthly_fee
        if not (paid or self.unmetered or self.max_days):
            raise ValueError(tell("book.no-monthly-price"))
        if self.unmetered and not (self.monthly_fee or self.per_10w):
            raise ValueError(tell("book.no-unmetered-price"))
        return self


class RateChanges(Cited):
    limit: Literal["wait", "calendar-year", "end-of-term"]
    months: Annotated[int, Field(ge=1, le=120)] = 12
    notice_days: Days | None = None
    """Days before the change. Without it, RK's deadline holds."""
    unless_agreed: bool = False
    freed_by_breaker: bool = False
    household_changed_use: Deadline | None = None
