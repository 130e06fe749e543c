"""Closing a month and settling a year, which are the two runs that issue documents.

Each document is an event of its own. The run's event follows them, and says that it is complete.
A run in parts takes many transactions, so it has an event at its beginning too.
"""

from typing import Literal, NotRequired, TypedDict

from pydantic import Field

from ..commands import Command
from ..documents import Correction, Statement
from ..events import Event
from ..subject import Subject
from ..values.calendar import Month
from ..values.fields import PointName, Year
from ..values.inputs import OneMonth
from .leaver import OF_A_LEAVER


class CloseMonth(Command):
    """Issue a month's statements, and the corrections that closed months now need."""

    FIRST_FIELD = "month"

    command: Literal["close-month"] = "close-month"
    month: OneMonth
    recheck: bool = Field(
        default=False, description="recompute every closed month, new facts or not"
    )
    point: PointName | None = Field(default=None, description=OF_A_LEAVER)

    @property
    def period(self) -> Month:
        return self.month


class SettleYear(Command):
    """Test each Adapt, seasonal and EV-charging point, and issue the corrections."""

    FIRST_FIELD = "year"

    command: Literal["settle-year"] = "settle-year"
    year: Year

    @property
    def period(self) -> int:
        return self.year


class RunBegun(Event):
    """The beginning of a run in parts. It has either a month or a year."""

    TOPIC = "office.run-begun"
    month: Month | None = None
    year: int | None = None

    @property
    def period(self) -> Month | int | None:
        return self.month or self.year


class Run(Event):
    """The end of a run that issued documents. It knew all of the log up to `basis`."""

    basis: int
    documents: int
    failed: dict[str, str] | None = None
    in_parts: bool = False
    """If so, `basis` is the position of its `RunBegun`."""


class MonthClosed(Run):
    TOPIC = "office.month-closed"
    month: Month
    held_back: int = 0


class LeaverClosed(Run):
    """It has issued what was due at one point. The month stays open for all others."""

    TOPIC = "office.leaver-closed"

    month: Month
    only: str
    """The point."""


class YearSettled(Run):
    TOPIC = "office.year-settled"
    year: int


class DocumentIssued(Event):
    basis: int
    run: int | None = None
    """The position of its run's `RunBegun`, if that run was in parts."""
    document: Statement | Correction


class StatementIssued(DocumentIssued):
    TOPIC = "statement-issued"
    document: Statement


class CorrectionIssued(DocumentIssued):
    TOPIC = "correction-issued"
    document: Correction


class Issued(TypedDict):
    """What a run reports of itself. `Run` has the same fields."""

    basis: int
    documents: int
    failed: dict[str, str] | None
    in_parts: NotRequired[bool]


SUBJECT = Subject(commands=(CloseMonth, SettleYear))
