"""A rulebook is a price decision as data: its prices, limits and deadlines, each with its clause.

There is a module here for each section. A section that is absent offers and charges nothing.
"""

from datetime import date
from decimal import Decimal
from typing import Self

from pydantic import Field, model_validator

from ...locales import tell
from ..values.fields import Name, Voltage
from ..values.quantities import percent, rounded
from .adapt import AdaptRules
from .capacity import BackupFeeder, TechnologicalUse, Traction
from .ev_charging import EvCharging
from .figures import Cited, Section
from .interpretations import Interpretations
from .levels import Level, PartMonths
from .levies import Levy, Vat
from .mrk import MrkRules
from .overruns import DeliveryOverrun, Heating, Overruns
from .producers import Producers
from .rate import Rate, RateChanges
from .reactive import PowerFactor, ReactiveExemptions, ReactiveSupply
from .relief import Relief
from .rk import RkRules
from .season import SeasonRules
from .transformer import SecondaryMetering, TransformerFee
from .trial import TrialRules


class Rulebook(Section):
    number: Name
    """The decision's number."""
    title: Name
    valid_from: date
    valid_until: date | None = None
    """The last day."""

    rk: RkRules
    mrk: MrkRules
    rate_changes: RateChanges | None = None
    rebilling: Cited | None = None
    """A rate held without right may be billed again at the rightful one."""
    trial: TrialRules | None = None
    season: SeasonRules | None = None
    adapt: AdaptRules | None = None
    reliefs: dict[Name, Relief] = {}

    levels: dict[Voltage, Level] = {}
    rates: dict[Name, Rate] = {}
    abolished_rates: dict[Name, Name] = {}
    """Each rate that this decision ends, and the one that its points move to."""
    part_month: PartMonths = PartMonths()
    overruns: Overruns = Overruns()
    secondary_metering: SecondaryMetering | None = None
    transformer_fee: TransformerFee | None = None
    power_factor: PowerFactor | None = None
    reactive_supply: ReactiveSupply | None = None
    reactive_exemptions: ReactiveExemptions | None = None
    producers: Producers | None = None
    delivery_overrun: DeliveryOverrun | None = None
    technological_use: TechnologicalUse | None = None
    """Electricity drawn only to produce, pump or export pays nothing for RK."""
    backup_feeder: BackupFeeder | None = None
    heating: Heating | None = None
    """On VN, RK is judged while the heating is blocked."""
    traction: Traction | None = None
    ev_charging: EvCharging | None = None
    levies: dict[Name, Levy] = {}
    vat: Vat | None = None
    interpretations: Interpretations = Field(default=Interpretations(), alias="readings")
    """How we settle what the decision leaves open."""

    @property
    def last_day(self) -> date | None:
        """Other systems write 9999-12-31 for a validity that has no end."""
        return None if self.valid_until == date.max else self.valid_until

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.valid_until and self.valid_until < self.valid_from:
            raise ValueError(tell("book.ends-before-start", day=self.valid_until))
        named = {f"abolished_rates.{old}": new for old, new in self.abolished_rates.items()}
        if self.adapt and "NN" in self.adapt.prices:
            named["adapt.base_rate"] = self.adapt.base_rate
        for place, rate in named.items():
            if rate not in self.rates:
                raise ValueError(tell("book.no-such-rate", key=place, rate=rate))
        return self

    def share_of(self, share: Decimal, capacity: Decimal) -> Decimal:
        """A percentage of a capacity, which some decisions round to a whole number."""
        exact = percent(share, capacity)
        return rounded(exact, 0) if self.rk.whole_percentages else exact

    def rates_on(self, level: Voltage) -> dict[str, Rate]:
        return {name: rate for name, rate in self.rates.items() if rate.level == level}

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
