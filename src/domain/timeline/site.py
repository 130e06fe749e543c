"""What stands at a delivery point, as far as the tariff asks."""

from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from ..values.fields import Breaker, Eic, Hours, Metering, Name, Voltage
from ..values.inputs import MaybeAmount, MaybePercent, MaybePositive, optional


class Site(BaseModel):
    """Each fact is unknown until stated. `connect` states them and `update-point` revises them."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    metering: Metering | None = Field(default=None, description="A or B (quarter-hours), C or none")
    read_every: Literal["month", "year"] | None = Field(
        default=None, description="when a reading of metering C is due; yearly if absent"
    )
    eic_code: Eic | None = Field(default=None, description="for invoices, if the name is not it")
    secondary_metering: bool | None = Field(
        default=None, description="metered behind the transformer"
    )
    operator_transformer: bool | None = Field(
        default=None, description="fed from the operator's own"
    )
    transformer_kva: MaybeAmount = optional("an uncompensated transformer")
    transformer_kv: MaybePositive = optional()
    transformer_core: Literal["old", "new"] | None = None
    no_breaker: bool | None = Field(default=None, description="`breaker` is the one upstream")
    installed_w: MaybeAmount = optional("an unmetered load")
    unmetered_use: Literal["steady", "alarm", "railway"] | None = None
    short_connection: bool | None = Field(default=None, description="no permanent connection")
    use: Literal["business", "household", "common-parts"] | None = None
    vulnerable: bool | None = Field(default=None, description="a vulnerable customer on NN")
    yearly_kwh: MaybeAmount = optional(
        "the customer's yearly use at all its points, for a levy's band"
    )
    heating_percent: MaybePercent = optional("heating's share of installed power")
    heat_pump_percent: MaybePercent = optional("the share of a heat pump, within heating's")
    blocked_hours: Hours | None = Field(
        default=None, description="when heating is blocked: 06:00-10:00"
    )
    low_band_hours: Hours | None = Field(default=None, description="the low band (NT): 22:00-06:00")
    generation_kw: MaybeAmount = optional("installed generation")
    generation_mrk_kw: MaybeAmount = optional("MRK for delivery")
    generation_kind: Literal["other", "hydro", "pumped-storage", "ancillary", "traction"] | None = (
        None
    )
    third_party_generation_kw: MaybeAmount = optional("others', downstream")
    third_party_voltage: Voltage | None = Field(default=None, description="the level that it is on")
    third_party_breaker: Breaker | None = Field(default=None, description="its breaker, on NN")
    delivery_only: bool | None = Field(default=None, description="a producer with no offtake")
    technological_use: bool | None = Field(
        default=None, description="draws only to produce or export"
    )
    self_producer: bool | None = None
    backup_feeder: bool | None = Field(default=None, description="this point is a second feeder")
    backup_price_eur_kw: MaybeAmount = optional("its agreed monthly price")
    traction_group: Name | None = Field(
        default=None, description="the point that stands for its group"
    )
    traction_ineligible: bool | None = Field(
        default=None, description="it is in that group without right"
    )
    ev_charging: bool | None = Field(default=None, description="nothing but an EV charging station")
    boundary: bool | None = Field(default=None, description="it draws from the network upstream")

    @property
    def quarter_hourly(self) -> bool:
        return self.metering in ("A", "B")

    @property
    def read_monthly(self) -> bool:
        return self.quarter_hourly or (self.metering == "C" and self.read_every == "month")

    @property
    def produces(self) -> bool:
        return bool(self.generation_kw or self.generation_mrk_kw)

    @property
    def delivery_mrk_kw(self) -> Decimal:
        return self.generation_mrk_kw or self.generation_kw or Decimal(0)

    @property
    def summed_into(self) -> str | None:
        """The traction group that it rightly belongs to."""
        return None if self.traction_ineligible else self.traction_group

    def stated(self) -> dict[str, object]:
        return {k: v for k, v in self.__dict__.items() if v is not None and k in SITE_FACTS}

    def site(self) -> "Site":
        """Return its facts alone, where it is a command too."""
        return Site.model_validate(self.stated())


SITE_FACTS = frozenset(Site.model_fields)
