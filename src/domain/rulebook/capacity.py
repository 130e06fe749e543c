"""Points whose RK is billed in a way of its own: producers, second feeders, railways."""

from ..values.fields import RkType
from .figures import Cited, Percent


class TechnologicalUse(Cited):
    self_producers: bool = True
    """Whether one who produces for its own use is exempt too."""


class BackupFeeder(Cited):
    percent: Percent | None = None
    """Of the price of RK. Without it, the price is agreed for each point."""
    percent_when_used: Percent | None = None


class Ineligible(Cited):
    """What a point pays that was put into a group without right, until it agrees an RK."""

    percent: Percent
    """Of its MRK."""
    rk_type: RkType = 12
    """The type of RK whose price it pays."""


class Traction(Cited):
    floor_percent: Percent
    ineligible: Ineligible | None = None
