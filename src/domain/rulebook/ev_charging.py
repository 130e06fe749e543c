"""The prices of a station that charges electric vehicles, and the test for keeping them."""

from typing import Literal

from .figures import Cited, Factor
from .levels import Level


class EvCharging(Cited):
    utilisation_above: Factor
    """The year's energy ÷ (mean RK × hours) that the test turns on."""
    prices_kept: Literal["above", "at-or-below"] = "above"
    """On which side of it a station keeps its prices. 154/2024 § 24(14) prints "above"."""
    prices: Level = Level()
