"""What a producer pays for access to the network."""

from typing import Literal

from ..values.fields import Voltage
from .figures import Cited, Factor, Percent
from .prices import PerAmpere, PerKw


class RegionalPrices(Cited):
    """The regional operator's monthly prices of 12-month RK."""

    prices: dict[Voltage, PerKw]


class Producers(Cited):
    percent: Percent
    of: Literal["mrk", "installed"] = "mrk"
    nn_per_kw: PerKw | None = None
    nn_per_breaker_ampere: PerAmpere | None = None
    """For each phase. With neither price, the point's rate prices it."""
    exempt: tuple[Literal["pumped-storage", "ancillary", "traction"], ...] = ()
    hydro_exempt_up_to_kw: Factor | None = None
    third_party: Literal["in-addition", "by-its-own-level", "compared"] = "in-addition"
    """Others' generation in a downstream network is paid in addition, at the point's prices or at
    those of its own level and breaker. Or else it is compared with offtake, as the point's is."""
    regional: RegionalPrices | None = None
    """They price the producer's RK at a point that also draws, in place of the rulebook's own."""
