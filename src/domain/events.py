"""What happened. Each event has a fixed topic, and is stored under it with its version."""

from __future__ import annotations

from datetime import UTC, date, datetime
from typing import Any, ClassVar
from uuid import UUID

from eventsourcing.domain import CanMutateAggregate
from pydantic import BaseModel, ConfigDict, Field

from .documents import Refusal

EVENTS: dict[str, type[Event]] = {}
PENDING = 2**62  # the position of an event that is only proposed: after all that are recorded


class Event(BaseModel, CanMutateAggregate[UUID]):
    model_config = ConfigDict(frozen=True, extra="forbid")

    TOPIC: ClassVar[str]
    VERSION: ClassVar[int] = 1

    # The log keeps these four beside an event's state.
    originator_id: UUID = Field(default=UUID(int=0), exclude=True)
    originator_version: int = Field(default=0, exclude=True)
    timestamp: datetime = Field(default=datetime(1970, 1, 1, tzinfo=UTC), exclude=True)
    position: int = Field(default=PENDING, exclude=True)

    received: date
    by: str = ""
    note: str | None = None
    id: str | None = None
    fingerprint: str | None = None

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "TOPIC" in cls.__dict__:
            EVENTS[cls.TOPIC] = cls


class PointEvent(Event):
    point: str


class Change(PointEvent):
    """Something that holds from a day on."""

    effective: date

    SLOT: ClassVar[str | None] = None
    """A later change for the same slot and day replaces the earlier."""

    @property
    def slot(self) -> object:
        return (self.SLOT, self.effective) if self.SLOT else self.position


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


class RequestRefused(Event):
    TOPIC = "request-refused"
    refusal: Refusal
    request: dict[str, Any]
