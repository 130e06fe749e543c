"""The fields of commands that take more than they hold, such as "2018-03-01" for a day.

pydantic converts such values when a command is built. A type checker would know only the field's
own type, and refuse them. So type checkers are shown a descriptor, which has one type for what is
given and another for what is read. At run time each name is the plain field of `fields`.
"""

from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pydantic import Field

if TYPE_CHECKING:
    from collections.abc import Iterable
    from datetime import date
    from decimal import Decimal

    from .calendar import Month

    Held = TypeVar("Held")
    Given = TypeVar("Given")

    class Converted(Generic[Held, Given]):
        def __get__(self, instance: object, owner: object = None) -> Held: ...
        def __set__(self, instance: object, value: Given) -> None: ...

    Number = Decimal | float | str

    Day = Converted[date, date | str]
    MaybeDay = Converted[date | None, date | str | None]
    OneMonth = Converted[Month, str]
    MaybeMonth = Converted[Month | None, str | None]
    MaybeAmount = Converted[Decimal | None, Number | None]
    MaybeSigned = Converted[Decimal | None, Number | None]
    MaybePositive = Converted[Decimal | None, Number | None]
    MaybePercent = Converted[Decimal | None, Number | None]
    Season = Converted[tuple[int, ...], Iterable[int]]
else:
    from . import calendar, fields

    Day = fields.Day
    MaybeDay = fields.Day | None
    OneMonth = calendar.Month
    MaybeMonth = calendar.Month | None
    MaybeAmount = fields.Amount | None
    MaybeSigned = fields.Signed | None
    MaybePositive = fields.Positive | None
    MaybePercent = fields.StatedPercent | None
    Season = fields.Season


def optional(description: str | None = None, *, alias: str | None = None) -> Any:
    """A field that is None unless it is given. `alias` is its name in files."""
    return Field(None, description=description, validation_alias=alias, serialization_alias=alias)
