"""What a transformer adds: its losses, and the fee for using the operator's."""

from ..values.fields import Voltage
from .figures import Cited, Factor, Percent
from .prices import PerMva


class SecondaryMetering(Cited):
    percent: dict[Voltage, Percent]


class TransformerFee(Cited):
    price: PerMva
    above_amperes: Factor | None = None
    """Only a point whose MRK is more than a three-phase breaker of this rating pays it."""
