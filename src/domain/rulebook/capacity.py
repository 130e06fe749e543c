"""Points whose RK is billed in a way of its own: second feeders, and railways' groups."""

from ..fields import Percent
from .figures import Cited


class BackupFeeder(Cited):
    percent: Percent | None = None
    """Of the price of RK. Without it, the price is agreed for each point."""
    percent_when_used: Percent | None = None


class Traction(Cited):
    floor_percent: Percent
