"""A special regime is a period in which a contract is not billed for the RK that it agreed.

Each kind is a subclass in its own module of `lifecycle`. The other subjects know only this class.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, ClassVar, Literal, Protocol

from ..documents import Breach, Regime
from ..rulebook.figures import Deadline
from ..values.fields import Voltage

if TYPE_CHECKING:
    from ..events import Change
    from .rules import Case
    from .state import Contracted, State

Matter = Literal["rk", "rate", "regime"]
"""What a request would change: the RK, the rate, or the regime by beginning another."""


class ReadPeak(Protocol):
    """A reading, as a regime's end may rest on it."""

    @property
    def position(self) -> int: ...
    @property
    def first(self) -> date: ...
    @property
    def last(self) -> date: ...
    @property
    def max_kw(self) -> Decimal | None: ...


@dataclass(frozen=True, kw_only=True)
class SpecialRegime(ABC):
    NAME: ClassVar[Regime]
    """As statements show it."""
    PRECEDENCE: ClassVar[int]
    """The rules keep regimes apart. Should a new rulebook make two overlap, the lower one holds."""
    FREES_THE_NEXT_RK: ClassVar[bool] = False
    """Whether the RK that is agreed for the day after it is exempt from every wait."""

    start: date
    end: date
    """The first day after it."""
    purpose: str
    events: tuple[int, ...]
    """The positions in the log of the events that it rests on."""

    def covers(self, day: date) -> bool:
        return self.start <= day < self.end

    @abstractmethod
    def objection(self, case: Case[Change], matter: Matter) -> Breach | None:
        """Why a request cannot take effect on a day that this regime covers, if it cannot."""

    @abstractmethod
    def deadline_for_next_rk(self, case: Case[Change]) -> Deadline | None:
        """Return the deadline for an RK from the day `end`, if the usual one does not hold."""

    @abstractmethod
    def run_its_course(self, state: Contracted, readings: Collection[ReadPeak]) -> State:
        """What happens by itself on the state's day, such as at this regime's end."""

    def rate_name(self, voltage: Voltage) -> str | None:
        """What a statement shows in place of the contract's rate, if anything."""
        return None
