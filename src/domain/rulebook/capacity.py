"""Points whose RK is billed in a way of its own: producers, second feeders, railways."""

from ..fields import Percent
from .figures import Cited


class TechnologicalUse(Cited):
    self_producers: bool = True
    """Whether one who produces for its own use is exempt too."""


class BackupFeeder(Cited):
    percent: Percent | None = None
    """Of the price of RK. Without it, the price is agreed for each point."""
    percent_when_used: Percent | None = None


class Traction(Cited):
    floor_percent: Percent
