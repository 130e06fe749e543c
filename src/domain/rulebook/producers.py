"""What a producer pays for access to the network."""

from typing import Literal

from ..fields import Percent
from .figures import Cited, Factor, PerAmpere, PerKw


class Producers(Cited):
    percent: Percent
    of: Literal["mrk", "installed"] = "mrk"
    nn_per_kw: PerKw | None = None
    nn_per_breaker_ampere: PerAmpere | None = None
    """For each phase. With neither price, the point's rate prices it."""
    exempt: tuple[Literal["pumped-storage", "ancillary", "traction"], ...] = ()
    hydro_exempt_up_to_kw: Factor | None = None
