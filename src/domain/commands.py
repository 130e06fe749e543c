"""What can be asked of a ledger. The same models serve Python, files and the command line."""

from datetime import date

from pydantic import BaseModel, ConfigDict, Field

from ..locales import tell
from ..startup import for_one_command
from .fields import (
    Name,
    PointName,
    Remark,
)
from .inputs import (
    Day,
    MaybeDay,
    optional,
)

LONGEST_READING_DAYS = 3660


class Command(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=for_one_command, validate_by_name=True
    )

    command: str
    received: MaybeDay = optional("when the request arrived; today if absent")
    id: Name | None = Field(default=None, description="the sender's reference")
    by: Name | None = Field(default=None, description="who enters it")
    note: Remark | None = None

    def _one_of(self, first: str, second: str, *, needed: bool = True) -> None:
        given = (getattr(self, first) is not None) + (getattr(self, second) is not None)
        if given > 1 or (needed and not given):
            key = "field.not-both" if given else "field.one-of"
            raise ValueError(tell(key, first=first, second=second))


class PointCommand(Command):
    point: PointName


class DatedCommand(PointCommand):
    effective: Day = Field(description="the first day on which it applies")


def check_period(first: date, last: date) -> None:
    if last < first:
        raise ValueError(tell("field.period-reversed", first=first, last=last))
    if (last - first).days > LONGEST_READING_DAYS:
        raise ValueError(tell("field.period-too-long"))
