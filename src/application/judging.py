"""Asking the rules about a request: on its own day, for what it would undo, and for later days."""

from collections.abc import Collection
from datetime import date

from ..domain.calendar import Month
from ..domain.commands import DatedCommand, PointCommand
from ..domain.documents import Breach
from ..domain.events import Change
from ..domain.lifecycle.customer import ContractEnded
from ..domain.lifecycle.mrk import MrkChanged
from ..domain.lifecycle.relief import ReliefGranted
from ..domain.lifecycle.trial import TrialExtended
from ..domain.phrases import say
from ..domain.rules import judge
from ..projections.history import History
from .proposals import Common, propose

MONTHS_AHEAD = 24
Changes = dict[object, Change]

# A contract's end leaves these with nothing to act on, which is no offence.
_LAPSE_WITH_THE_CONTRACT = (TrialExtended, ReliefGranted)


def decide(command: PointCommand, history: History, common: Common) -> Change | list[Breach]:
    request = propose(command, history, common)
    if isinstance(request, Breach):
        return [request]
    if breaches := judge(request, history.timeline_without(request.slot)):
        return breaches
    after = history.changes | {request.slot: request}
    return undone(history, after, request.effective, request) or request


def undone(
    history: History, after: Changes, since: date, request: Change | None = None
) -> list[Breach]:
    """The accepted changes that would become unlawful if the point's changes were `after`."""
    later = [(slot, c) for slot, c in after.items() if c.effective >= since and c is not request]
    if not later:
        return []
    found = []
    for slot, change in sorted(later, key=lambda pair: (pair[1].effective, pair[1].position)):
        if isinstance(request, ContractEnded) and isinstance(change, _LAPSE_WITH_THE_CONTRACT):
            continue
        breaches = judge(change, history.timeline_of(c for s, c in after.items() if s != slot))
        if not breaches:
            continue
        revived = history.changes.get(slot) is not change
        absorbs = revived or isinstance(request, MrkChanged)
        excused = {*_absorbed(history, change.effective)} if absorbs else set()
        if not revived:
            excused |= {b.code for b in judge(change, history.timeline_without(slot))}
        found += [_names(change, b) for b in breaches if b.code not in excused][:1]
    return found


def _absorbed(history: History, day: date) -> Collection[str]:
    """A new MRK cuts or lifts an RK that is agreed for a later day; it does not undo it."""
    assert history.connection
    book = history.law.judging(day)
    refuses = book and history.connection.voltage in book.mrk.below_rk.refused_on
    lifted = ("rk-below-minimum", "needs-quarter-hour-meter")
    return lifted if refuses else (*lifted, "rk-above-mrk")


def _names(change: Change, breach: Breach) -> Breach:
    why = say(
        "refused.undoes-later-change",
        what=f"@event.{change.TOPIC}",
        day=change.effective,
        id=change.id or f"#{change.position}",
        name=breach.code,
    )
    return breach.model_copy(update={"code": "undoes-later-change", "why": why})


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
