"""What a user says about a file that cannot say it itself."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

Clock = Literal["local", "winter", "utc"]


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
    multiplier: Decimal | float | str | None = None
    """What a meter file's values are multiplied by, such as 40 or "200/5". 1 if they are real."""
    clock: Clock | None = None
    """The clock of stamps that have no zone. `winter` is UTC+1 all year."""
    cumulative: bool | None = None
    """Whether the values are states of a register. If unsaid, a file that looks so is refused."""
    valid_status: Sequence[str] = ()
    """Statuses that Kapacita does not know, and that mark a valid value."""
    column: Mapping[str, str] | Sequence[str] = ()
    """The heading of each role's column, as {"kvar": "Q+"} or ["kvar=Q+"]."""

    def __post_init__(self) -> None:
        # As tuples, so that options stay hashable, and a lone text is not read letter by letter.
        for name in ("valid_status", "column"):
            given = getattr(self, name) or ()
            if isinstance(given, Mapping):
                given = [f"{role}={heading}" for role, heading in given.items()]
            texts = [given] if isinstance(given, str) else given
            object.__setattr__(self, name, tuple(map(str, texts)))
