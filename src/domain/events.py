"""An event says what happened. These are the kinds that all others build on.

Each event class has a fixed topic, and is stored under that with the class's version. The events
themselves are in the modules of `lifecycle`.
"""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime
from enum import IntEnum, auto
from typing import TYPE_CHECKING, Any, ClassVar, TypedDict
from uuid import UUID

from pydantic import BaseModel, ConfigDict, Field

from .documents import Refusal
from .entry import EntryFields
from .timeline.law import Law
from .timeline.state import Contracted, State, Terms, has_contract

if TYPE_CHECKING:
    from .timeline.view import TimelineView

EVENTS: dict[str, type["Event"]] = {}
UNDATED = datetime(1970, 1, 1, tzinfo=UTC)
PENDING = 2**62  # the position of an event that is only proposed: after all that are recorded


class Event(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    TOPIC: ClassVar[str]
    VERSION: ClassVar[int] = 1

    # The log keeps these four beside an event's own fields. The first two are the library's
    # names for its stream and its number in that stream.
    originator_id: UUID = Field(default=UUID(int=0), exclude=True)
    originator_version: int = Field(default=0, exclude=True)
    timestamp: datetime = Field(default=UNDATED, exclude=True)
    position: int = Field(default=PENDING, exclude=True)

    # Its `Entry`
    received: date
    by: str = ""
    note: str | None = None
    id: str | None = None
    fingerprint: str | None = None
    confirmed: tuple[str, ...] = ()

    revision: int = 0
    """Of the Kapacita that wrote it. Before revision 4, only runs recorded theirs."""

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "TOPIC" in cls.__dict__:
            EVENTS[cls.TOPIC] = cls

    def first_day_moved(self) -> date | None:
        """The first day whose bill it can change. None if it changes none."""
        return None


class PointEvent(Event):
    point: str


class ChangeFields(EntryFields):
    point: str
    effective: date


class CauseFields(TypedDict):
    point: str
    received: date
    by: str
    cause: int


class Step(IntEnum):
    """The order in which the changes of one day take effect. Within a step, it is that of entry."""

    SITE = auto()
    END = auto()
    LOWER_MRK = auto()
    HIGHER_MRK = auto()
    HAND_OVER = auto()
    START = auto()
    EXTENSION = auto()
    CALENDAR = auto()  # what happens by itself, such as a trial's end
    SUPPLIER = auto()
    REBILLED_RATE = auto()
    RATE = auto()
    IMPOSED_RK = auto()
    RK = auto()
    RK_TYPE = auto()
    ADAPT = auto()
    TRIAL = auto()
    LAST = auto()


class Change(PointEvent):
    """Something that holds from the day `effective` on. Until it is recorded, it is a request."""

    effective: date

    SLOT: ClassVar[str | None] = None
    """A later change with the same `SLOT` for the same day replaces the earlier."""

    STEP: ClassVar[Step | None] = Step.LAST
    """It is None for a change that is no part of any state, such as a relief."""

    @property
    def slot(self) -> object:
        """Of a point's changes that are equal in this, only the last one entered stands."""
        return self.slot_on(self.effective) if self.SLOT else self.position

    @classmethod
    def slot_on(cls, day: date) -> object:
        return cls.SLOT, day

    def first_day_moved(self) -> date:
        return self.effective

    def edges(self) -> Iterable[date]:
        """Return the days on which a new state begins because of it."""
        return [self.effective] if self.STEP else []

    def as_cause(self) -> CauseFields:
        """The fields that a consequence of this change takes from it."""
        return {
            "point": self.point,
            "received": self.received,
            "by": self.by,
            "cause": self.position,
        }

    def named(self) -> dict[str, object]:
        """The values by which a sentence names it: what it is, its day, and how to retract it."""
        id = self.id or f"#{self.position}"
        return {"what": f"@event.{self.TOPIC}", "day": self.effective, "id": id}

    def judged_on(self, timeline: "TimelineView") -> date:
        """The day whose state and rulebook judge it."""
        return self.effective

    def take_effect(self, state: State, law: Law) -> State:
        """The state of its day, with this change. It checks no rule, and reads no clock."""
        return state


Changes = Mapping[object, Change]
"""The changes that stand at a point, each by its slot."""


class ContractChange(Change):
    """A change to the terms of whichever contract runs on its day."""

    def take_effect(self, state: State, law: Law) -> State:
        return state.with_terms(self.new_terms(state, law)) if has_contract(state) else state

    @abstractmethod
    def new_terms(self, state: Contracted, law: Law) -> Terms: ...


class Consequence(PointEvent):
    """What another event entailed when it was entered. Folds derive it anew, and skip this."""

    effective: date
    cause: int


class FileImported(Event):
    TOPIC = "file-imported"
    name: str
    sha256: str
    after: int
    only: str | None = None
    """The point that a meter file was read for."""
    in_doubt: tuple[tuple[int | None, str | None], ...] = ()
    """The line and the point of each row that was doubted, or refused for want of such a row."""
    wanting: tuple[tuple[int | None, str | None], ...] = ()
    """The same of each other row that was refused for want of a point, a contract or the like."""
    options: str | None = None
    """Those that it was read with, as JSON. It is None where this was not yet recorded."""


class RequestRefused(Event):
    TOPIC = "request-refused"
    refusal: Refusal
    request: dict[str, Any]
