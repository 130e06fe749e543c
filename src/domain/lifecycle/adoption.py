"""Adopting a rulebook: from then on, it judges the requests and prices the days that it covers.

The event holds the whole content, defaults included, so a later edit of the file moves no bill.
"""

from datetime import date
from typing import Any, Literal

from pydantic import Field, ValidationError

from ...locales import tell
from ..commands import Command
from ..errors import StoreError
from ..events import Event
from ..rulebook import Rulebook
from ..rulebook.stored import without_the_settled
from ..subject import Subject
from ..values.fields import Name, Remark
from ..values.inputs import MaybeDay, optional


class AdoptRulebook(Command):
    """Apply a price decision from now on, or for the days given."""

    FIRST_FIELD = "rulebook"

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
    based_on: dict[str, str] | None = None
    """The bundled rulebook that it is or extends, if any, with a digest of that one's file.

    It is None in adoptions that were made before this was recorded.
    """

    extends: tuple[str, ...] | None = None
    """The numbers of all that it extends. It is None where this was not yet recorded."""

    def first_day_moved(self) -> date:
        return self.first

    def rulebook(self) -> Rulebook:
        try:
            return Rulebook.model_validate(without_the_settled(self.content))
        except ValidationError as error:
            raise StoreError(tell("store.rulebook-unreadable", position=self.position)) from error


SUBJECT = Subject(commands=(AdoptRulebook,))
