"""What a peak above RK or MRK costs."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...locales import tell
from .figures import Cited, Factor, Percent, Section
from .prices import PerAmpere, PerKw


class Overrun(Cited):
    scheme: Literal["multiple", "lump-sum", "fixed", "report"]
    """A multiple of the price for each kW or A; a multiple of the month's capacity payment,
    once; a fixed price for each kW; or no charge."""
    rk_times: Factor | None = None
    mrk_times: Factor | None = None
    rk_price: PerKw | None = None
    mrk_price: PerKw | None = None
    peak_decimals: Annotated[int, Field(ge=0, le=6)] | None = None
    limit_rounded: bool = True
    """Whether the limit is rounded to `peak_decimals` too."""
    excess_decimals: Annotated[int, Field(ge=0, le=6)] | None = None

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.scheme == "fixed" and None in (self.rk_price, self.mrk_price):
            raise ValueError(
                tell("book.scheme-needs", scheme="fixed", rk="rk_price", mrk="mrk_price")
            )
        if self.scheme in ("multiple", "lump-sum") and None in (self.rk_times, self.mrk_times):
            raise ValueError(
                tell("book.scheme-needs", scheme=self.scheme, rk="rk_times", mrk="mrk_times")
            )
        return self


class Overruns(Section):
    above_nn: Overrun | None = None
    nn: Overrun | None = None


class DeliveryOverrun(Cited):
    """Delivery above a producer's MRK is charged as an MRK overrun."""

    nn_times: Factor | None = None
    nn_per_ampere: PerAmpere | None = None
    breaker_at_a_shared_point: bool = False
    """On NN, a point that also draws has its breaker as that MRK, whatever was agreed."""
    households: bool = True
    """Whether a household pays it."""


class Heating(Cited):
    min_percent: Percent


class OverrunInterpretations(Section):
    overruns_stack: bool = True
    """Both overruns are charged on their whole excess. If not, the RK overrun stops at MRK."""
    equal_rk_pays_mrk_overrun_only: bool = True
    overruns_prorated: bool = False
    no_rk_overrun_times: Factor = Decimal(5)
    """With no RK agreed, the whole peak costs this multiple of the monthly price."""
    shared_reading_peak: Literal["later", "earlier"] = "later"
    """Which of two customers who share a reading pays its overruns and reactive charges."""
    peak_across_a_change: Literal["higher-limits", "lower-limits"] = "higher-limits"
    """What one reading is compared with, if RK or MRK changed within its own days."""
    ampere_from_band: bool = True
    """An ampere over costs the band's payment ÷ RK. If not, it has the price above the bands."""
    producer_rk_gives_room: bool = False
    """A producer's RK is added to the RK that its offtake is compared with."""
