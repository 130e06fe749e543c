"""The prices of a station that charges electric vehicles, and the test for keeping them."""

from .figures import Cited, Factor
from .levels import Level


class EvCharging(Cited):
    utilisation_above: Factor
    prices: Level = Level()
