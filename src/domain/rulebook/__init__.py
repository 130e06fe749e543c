"""A price decision as data."""

from datetime import date
from typing import Self

from pydantic import model_validator

from ..fields import Name, Voltage
from . import prices, rules
from .figures import Cited, Section
from .readings import Readings


class Rulebook(Section):
    number: Name
    """The decision's number."""
    title: Name
    valid_from: date
    valid_until: date | None = None
    """The last day."""

    rk: rules.RkRules
    mrk: rules.MrkRules
    rate_changes: rules.RateChanges | None = None
    rebilling: Cited | None = None
    """A rate held without right may be billed again at the rightful one."""
    trial: rules.TrialRules | None = None
    season: rules.SeasonRules | None = None
    adapt: rules.AdaptRules | None = None
    reliefs: dict[Name, rules.Relief] = {}

    levels: dict[Voltage, prices.Level] = {}
    rates: dict[Name, prices.Rate] = {}
    abolished_rates: dict[Name, Name] = {}
    """Each rate that this decision ends, and the one that its points move to."""
    part_month: prices.PartMonths = prices.PartMonths()
    overruns: prices.Overruns = prices.Overruns()
    secondary_metering: prices.SecondaryMetering | None = None
    transformer_fee: prices.TransformerFee | None = None
    power_factor: prices.PowerFactor | None = None
    reactive_supply: prices.ReactiveSupply | None = None
    producers: prices.Producers | None = None
    delivery_overrun: prices.DeliveryOverrun | None = None
    technological_use: Cited | None = None
    """Electricity drawn only to produce, pump or export pays nothing for RK."""
    backup_feeder: prices.BackupFeeder | None = None
    heating: prices.Heating | None = None
    """On VN, RK is judged while the heating is blocked."""
    traction: prices.Traction | None = None
    ev_charging: prices.EvCharging | None = None
    levies: dict[Name, prices.Levy] = {}
    vat: prices.Vat | None = None
    readings: Readings = Readings()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.valid_until and self.valid_until < self.valid_from:
            raise ValueError(f"valid_until ({self.valid_until}) is before valid_from")
        named = {f"abolished_rates.{old}": new for old, new in self.abolished_rates.items()}
        if self.adapt and "NN" in self.adapt.prices:
            named["adapt.base_rate"] = self.adapt.base_rate
        for place, rate in named.items():
            if rate not in self.rates:
                raise ValueError(f"{place}: there is no rate {rate}")
        return self

    def rate_named(self, name: str) -> str | None:
        """The rate's own name, for any spelling or alias of it."""
        if name in self.rates:
            return name
        wanted = name.casefold()
        for own, rate in self.rates.items():
            if wanted in map(str.casefold, (own, *rate.aliases)):
                return own
        return None

    def rate_following(self, name: str) -> str:
        """The rate that a point on `name` pays under this rulebook."""
        return self.abolished_rates.get(name.upper()) or self.rate_named(name) or name
