"""Taking back a mistake."""

from datetime import date
from typing import Literal

from pydantic import Field

from ..commands import Command
from ..events import Event
from ..fields import Name, Remark


class Retract(Command):
    """Take back a command that was entered by mistake."""

    command: Literal["retract"] = "retract"
    target: Name = Field(description="its id, or #position if it has none")
    reason: Remark


class Retracted(Event):
    """It stands in the stream of the event that it takes back."""

    TOPIC = "retracted"
    point: str | None = None
    target: int
    since: date | None = None
    reason: str
