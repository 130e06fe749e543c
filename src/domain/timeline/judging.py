"""Judging a request: on its own day, and for the accepted changes that come after it.

Requests arrive in any order. One that is dated before changes already accepted is refused if it
would make one of them unlawful, and so is a retraction. Only the end of a contract never is.
"""

from ..documents import Breach
from ..events import Change, Changes
from ..lifecycle.customer import ContractEnded, ContractStarted
from ..lifecycle.mending import Mend
from ..lifecycle.mrk import MrkChanged, absorbed_breaches
from ..register import RULES
from ..values.phrases import say
from .fold import Timeline
from .rules import Situation, breach


def breaches_of(request: Change, timeline: Timeline) -> list[Breach]:
    """Return why a point with this timeline cannot accept the request, or else an empty list."""
    if breaches := own_breaches(request, timeline):
        return breaches
    if isinstance(request, ContractEnded):
        return []
    return _later_changes_undone(timeline, timeline.with_change(request), request)


def undone_by_retracting(target: Change, now: Timeline, after: Changes) -> list[Breach]:
    """`after` are the changes without the target, and with any that it had displaced."""
    return _later_changes_undone(now, now.with_changes(after, since=target.effective), target)


def own_breaches(change: Change, timeline: Timeline) -> list[Breach]:
    """Return the rules that a change breaks on its own day, whether the timeline has it or not."""
    return _on_its_day(change, timeline.without(change.slot))


def _on_its_day(request: Change, timeline: Timeline) -> list[Breach]:
    """Return every rule that a request breaks, given the timeline without it."""
    day = request.judged_on(timeline)
    if not (state := timeline.on(day)):
        return [breach("not-connected", point=request.point, day=day)]
    situation = Situation(request, timeline, state, timeline.law.judging(day))
    return RULES[type(request)].breaches(situation)


def _later_changes_undone(now: Timeline, then: Timeline, because_of: Change) -> list[Breach]:
    """Return a breach for each accepted change that would be unlawful in the timeline `then`.

    Its changes differ from those of `now` because of one, which is requested or is to be retracted.
    """
    found = []
    for change in then.schedule.from_day(because_of.effective):
        if change is because_of:
            continue
        if isinstance(because_of, ContractStarted) and isinstance(change, MrkChanged):
            continue  # it is the point's, and merely cuts the new contract's RK
        if breaches := own_breaches(change, then):
            excused = _excused(change, now, because_of)
            found += [_naming(change, b) for b in breaches if b.code not in excused][:1]
    return found


def breaches_after_mending(now: Timeline, then: Timeline, mends: list[Mend]) -> list[Breach]:
    """Return what the mended events break or make unlawful, unless it is broken already."""
    mended = {mend.new.position: mend.old for mend in mends}
    own: list[Breach] = []
    undone: list[Breach] = []
    for slot, change in sorted(then.changes.items(), key=lambda pair: pair[1].effective):
        if not (breaches := _on_its_day(change, then.without(slot))):
            continue
        old = mended.get(change.position, change)
        excused = {found.code for found in _on_its_day(old, now.without(old.slot))}
        breaches = [found for found in breaches if found.code not in excused]
        own += breaches if old is not change else []
        undone += [_naming(change, found) for found in breaches[:1] if old is change]
    return own or undone


def _excused(change: Change, now: Timeline, because_of: Change) -> set[str]:
    """Return the codes of a later change's breaches that do not stand in the request's way."""
    revived = now.changes.get(change.slot) != change  # by retracting what had displaced it
    codes: set[str] = set()
    if now.connected and (revived or isinstance(because_of, MrkChanged)):
        codes |= absorbed_breaches(now.law.judging(change.effective), now.connected.voltage)
    if not revived:  # it may be unlawful already, under a rulebook that was adopted since
        codes |= {found.code for found in _on_its_day(change, now.without(change.slot))}
    return codes


def _naming(change: Change, breach: Breach) -> Breach:
    why = say("refused.undoes-later-change", **change.named(), name=breach.code)
    return breach.model_copy(update={"code": "undoes-later-change", "why": why})
