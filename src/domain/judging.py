"""Judging a request: on its own day, and for the accepted changes that come after it.

Requests arrive in any order. One that is dated before changes already accepted is refused if it
would make one of them unlawful, and so is a retraction.
"""

from datetime import date

from .documents import Breach
from .events import Change
from .lifecycle import RULES
from .lifecycle.customer import ContractEnded
from .lifecycle.mrk import MrkChanged, absorbed_breaches
from .phrases import say
from .rules import Situation, breach
from .timeline import Changes, Timeline


def breaches_of(request: Change, timeline: Timeline) -> list[Breach]:
    """Why a point with this timeline cannot accept the request. If it can, the list is empty."""
    if breaches := _on_its_day(request, timeline.without(request.slot)):
        return breaches
    after = {**timeline.changes, request.slot: request}
    return later_changes_undone(timeline, after, since=request.effective, request=request)


def _on_its_day(request: Change, timeline: Timeline) -> list[Breach]:
    """Every rule that a request breaks, given the timeline without it."""
    day = request.judged_on(timeline)
    if not (state := timeline.on(day)):
        return [breach("not-connected", point=request.point, day=day)]
    situation = Situation(request, timeline, state, timeline.law.judging(day))
    return RULES[type(request)].breaches(situation)


def later_changes_undone(
    now: Timeline, after: Changes, *, since: date, request: Change | None = None
) -> list[Breach]:
    """A breach for each accepted change that would be unlawful if the changes were `after`."""
    later = [(s, c) for s, c in after.items() if c.effective >= since and c is not request]
    if not later:
        return []
    then, found = now.with_changes(after, since=since), []
    for slot, change in sorted(later, key=lambda pair: (pair[1].effective, pair[1].position)):
        if change.LAPSES_WITH_THE_CONTRACT and isinstance(request, ContractEnded):
            continue
        if breaches := _on_its_day(change, then.without(slot)):
            excused = _excused(change, now, request)
            found += [_naming(change, b) for b in breaches if b.code not in excused][:1]
    return found


def _excused(change: Change, now: Timeline, request: Change | None) -> set[str]:
    """The codes of those breaches of a later change that do not stand in the request's way."""
    revived = now.changes.get(change.slot) is not change  # by retracting what had replaced it
    codes: set[str] = set()
    if now.connected and (revived or isinstance(request, MrkChanged)):
        codes |= absorbed_breaches(now.law.judging(change.effective), now.connected.voltage)
    if not revived:  # it may be unlawful already, under a rulebook that was adopted since
        codes |= {found.code for found in _on_its_day(change, now.without(change.slot))}
    return codes


def _naming(change: Change, breach: Breach) -> Breach:
    why = say(
        "refused.undoes-later-change",
        what=f"@event.{change.TOPIC}",
        day=change.effective,
        id=change.id or f"#{change.position}",
        name=breach.code,
    )
    return breach.model_copy(update={"code": "undoes-later-change", "why": why})
