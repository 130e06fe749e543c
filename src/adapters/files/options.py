"""What a user says about a file that cannot say it itself."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class FileOptions:
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    point: str | None = None
    """Whose data a meter file holds."""
    point_column: str | None = None
    date_column: str | None = None
    time_column: str | None = None
    """The stamp; with `date_column`, only its time of day."""
    value_column: str | None = None
    status_column: str | None = None
    unit: Literal["kW", "kWh", "MW", "MWh", "W", "Wh"] | None = None
    stamps: Literal["start", "end"] | None = None
    includes_losses: bool | None = None
