"""What a transformer adds: its losses, and the fee for using the operator's."""

from ..fields import Percent, Voltage
from .figures import Cited, PerMva


class SecondaryMetering(Cited):
    percent: dict[Voltage, Percent]


class TransformerFee(Cited):
    price: PerMva
