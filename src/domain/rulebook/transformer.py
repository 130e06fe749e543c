"""What a transformer adds: its losses, and the fee for using the operator's."""

from ..fields import Voltage
from .figures import Cited, Percent
from .prices import PerMva


class SecondaryMetering(Cited):
    percent: dict[Voltage, Percent]


class TransformerFee(Cited):
    price: PerMva
