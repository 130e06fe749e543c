"""Adopting a rulebook."""

from datetime import date
from typing import Any, Literal

from pydantic import Field

from ..commands import Command
from ..events import Event
from ..fields import Name, Remark
from ..inputs import MaybeDay, optional


class AdoptRulebook(Command):
    """Apply a price decision from now on, or for the days given."""

    command: Literal["adopt-rulebook"] = "adopt-rulebook"
    rulebook: Remark = Field(description="a bundled one by its number, or a path")
    operator: Name | None = None
    from_: MaybeDay = optional("first day; by default its own", alias="from")
    until: MaybeDay = optional("last day; by default its own")


class RulebookAdopted(Event):
    TOPIC = "office.rulebook-adopted"
    operator: str
    first: date
    last: date | None = None
    content: dict[str, Any]
