"""What a peak above RK or MRK costs."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..fields import Percent
from .figures import Cited, Factor, PerAmpere, PerKw, Section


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


class DeliveryOverrun(Cited):
    """Delivery above a producer's MRK is charged as an MRK overrun."""

    nn_times: Factor | None = None
    nn_per_ampere: PerAmpere | None = None


class Heating(Cited):
    min_percent: Percent
