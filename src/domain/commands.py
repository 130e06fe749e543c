"""What can be asked of a ledger. The same models serve Python, files and the command line."""

import re
from datetime import date
from typing import ClassVar

from pydantic import BaseModel, ConfigDict, Field

from ..locales import tell
from .values.fields import Name, PointName, Remark
from .values.inputs import Day, MaybeDay, optional

LONGEST_READING_DAYS = 3660


class Command(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", validate_by_name=True)

    FIRST_FIELD: ClassVar[str] = "point"
    """The field that a command line may give without its name."""

    command: str
    received: MaybeDay = optional("when the request arrived; today if absent")
    id: Name | None = Field(default=None, description="the sender's reference")
    by: Name | None = Field(default=None, description="who enters it")
    note: Remark | None = None
    confirmed: bool = Field(default=False, description="stand by it, though it is doubted")

    def _one_of(self, first: str, second: str, *, needed: bool = True) -> None:
        given = (getattr(self, first) is not None) + (getattr(self, second) is not None)
        if given > 1 or (needed and not given):
            key = "field.not-both" if given else "field.one-of"
            raise ValueError(tell(key, first=first, second=second))


class PointCommand(Command):
    point: PointName


class DatedCommand(PointCommand):
    effective: Day = Field(description="the first day on which it applies")


class CustomersRequest(PointCommand):
    """A command that is made for one customer, and may say for which."""

    customer: Name | None = Field(default=None, description="refuse it if the point is another's")


def names_listed(text: str | None) -> list[str]:
    """Return the names of fields in a text such as "rk_kw, rk-type"."""
    return re.findall(r"[^\s,;]+", (text or "").replace("-", "_"))


def check_period(first: date, last: date) -> None:
    if last < first:
        raise ValueError(tell("field.period-reversed", first=first, last=last))
    if (last - first).days > LONGEST_READING_DAYS:
        raise ValueError(tell("field.period-too-long"))
