"""Asking the rules about a request: on its own day, for what it would undo, and for later days."""

from datetime import date

from ..domain.calendar import Month
from ..domain.commands import DatedCommand, PointCommand
from ..domain.documents import Breach
from ..domain.events import Change
from ..domain.judging import breaches_of
from ..projections.history import History
from .proposals import Common, propose

MONTHS_AHEAD = 24


def decide(command: PointCommand, history: History, common: Common) -> Change | list[Breach]:
    request = propose(command, history, common)
    if isinstance(request, Breach):
        return [request]
    return breaches_of(request, history.timeline) or request


def earliest(command: DatedCommand, history: History, common: Common) -> date | None:
    """The first later 1st for which the same request, received the same day, would be accepted."""
    month = Month.of(command.effective)
    for ahead in range(1, MONTHS_AHEAD + 1):
        day = month.plus(ahead).start
        if isinstance(
            decide(command.model_copy(update={"effective": day}), history, common), Change
        ):
            return day
    return None
