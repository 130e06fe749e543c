"""Adopting a rulebook: from then on, it judges the requests and prices the days that it covers.

The event holds the whole content, defaults included, so a later edit of the file moves no bill.
"""

from collections.abc import Mapping
from datetime import date
from typing import Any, Literal

from pydantic import Field, SerializationInfo, ValidationError, field_serializer, model_validator

from ...locales import tell
from ..commands import Command
from ..errors import StoreError
from ..events import Event
from ..rulebook import Rulebook
from ..rulebook.stored import without_the_settled
from ..subject import Subject
from ..values.fields import Name, Remark
from ..values.file_content import FileContent, as_bytes, digest_of
from ..values.inputs import MaybeDay, optional
from ..values.named_fields import FOR_THE_LOG


class AdoptRulebook(Command):
    """Apply a price decision from now on, or for the days given."""

    FIRST_FIELD = "rulebook"

    command: Literal["adopt-rulebook"] = "adopt-rulebook"
    rulebook: Remark = Field(description="a bundled one by its number, or a path")
    operator: Name | None = None
    from_: MaybeDay = optional("first day; by default its own", alias="from")
    until: MaybeDay = optional("last day; by default its own")
    content: bytes | str | None = Field(
        default=None, repr=False, description="its text, in place of a file, which is then not read"
    )

    @model_validator(mode="before")
    @classmethod
    def _named(cls, given: Any) -> Any:
        """With `content`, `rulebook` is only a name for messages."""
        if isinstance(given, Mapping) and given.get("content") is not None:
            return {"rulebook": "content", **given}
        return given

    @field_serializer("content", when_used="json-unless-none")
    def _digest_for_the_log(self, content: bytes | str, info: SerializationInfo) -> bytes | str:
        if info.context is not FOR_THE_LOG:
            return content
        return digest_of(content)

    @property
    def file(self) -> str | FileContent:
        if self.content is None:
            return self.rulebook
        return FileContent(self.rulebook, as_bytes(self.content))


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
