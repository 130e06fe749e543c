"""Judging a request: on its own day, and for the accepted changes that come after it.

Requests arrive in any order. One that is dated before changes already accepted is refused if it
would make one of them unlawful, and so is a retraction. Only the end of a contract never is.
"""

from collections.abc import Iterator
from datetime import date

from ..documents import Breach
from ..events import Change
from ..lifecycle.customer import ContractEnded, ContractStarted
from ..lifecycle.mending import Mend
from ..lifecycle.mrk import MrkChanged, absorbed_breaches
from ..lifecycle.relief import ReliefGranted
from ..lifecycle.rk_rules import look_alike
from ..lifecycle.season import SeasonGranted
from ..register import RULES
from ..values.calendar import DAY
from ..values.phrases import say
from .fold import Timeline
from .rules import Situation, breach
from .schedule import Changes


def breaches_of(request: Change, timeline: Timeline) -> list[Breach]:
    """Why a point with this timeline cannot accept the request. If it can, the list is empty."""
    if breaches := _on_its_day(request, timeline.without(request.slot)):
        return breaches
    if isinstance(request, ContractEnded):
        return []
    if not any(timeline.schedule.from_day(request.effective)):
        return []
    then = timeline.with_change(request)
    return _later_changes_undone(timeline, then, request, differ_until=_last_day_of(request))


def undone_by_retracting(target: Change, now: Timeline, after: Changes) -> list[Breach]:
    """`after` are the changes without the target, and with any that it had displaced."""
    revived = (change for slot, change in after.items() if now.changes.get(slot) != change)
    gone = (change for slot, change in now.changes.items() if slot not in after)
    last = max(map(_last_day_of, (target, *revived, *gone)))
    then = now.with_changes(after, since=target.effective)
    return _later_changes_undone(now, then, target, differ_until=last)


def own_breaches(change: Change, timeline: Timeline) -> list[Breach]:
    """The rules that a change breaks on its own day, whether the timeline has it or not."""
    return _on_its_day(change, timeline.without(change.slot))


def _on_its_day(request: Change, timeline: Timeline) -> list[Breach]:
    """Every rule that a request breaks, given the timeline without it."""
    day = request.judged_on(timeline)
    if not (state := timeline.on(day)):
        return [breach("not-connected", point=request.point, day=day)]
    situation = Situation(request, timeline, state, timeline.law.judging(day))
    return RULES[type(request)].breaches(situation)


def _later_changes_undone(
    now: Timeline, then: Timeline, because_of: Change, *, differ_until: date
) -> list[Breach]:
    """A breach for each accepted change that would be unlawful in the timeline `then`.

    Its changes differ from those of `now` because of one, which is requested or is to be retracted.
    """
    found = []
    for change in _in_reach(now, then, because_of.effective, differ_until):
        if change is because_of:
            continue
        if isinstance(because_of, ContractStarted) and isinstance(change, MrkChanged):
            continue  # it is the point's, and merely cuts the new contract's RK
        if breaches := own_breaches(change, then):
            excused = _excused(change, now, because_of)
            found += [_naming(change, b) for b in breaches if b.code not in excused][:1]
    return found


def _in_reach(now: Timeline, then: Timeline, since: date, differ_until: date) -> Iterator[Change]:
    """The changes from `since` on, as far as the two timelines can judge them differently.

    Once their changes are the same and their states agree, they agree for good. A rule looks no
    further back than the day before, except that a new contract counts the others of its year.
    """
    last = None
    for change in then.schedule.from_day(since):
        if last and differ_until <= last < change.effective and _agree(now, then, last):
            break
        last = change.effective
        yield change
    else:
        return
    for change in then.schedule.from_day(last + DAY):
        if change.effective.year > last.year:
            return
        if isinstance(change, ContractStarted):
            yield change


def _agree(now: Timeline, then: Timeline, day: date) -> bool:
    one, other = now.on(day), then.on(day)
    if not one or not other:
        return False
    return look_alike(one, other, day, now.law)


def _last_day_of(change: Change) -> date:
    """The last day on which the rules can see it other than through a state."""
    if isinstance(change, ReliefGranted):
        return date.max
    if isinstance(change, SeasonGranted):
        return date(change.effective.year + 1, 1, 1)
    return change.effective


def breaches_after_mending(now: Timeline, then: Timeline, mends: list[Mend]) -> list[Breach]:
    """What the mended events break, or make unlawful. What is broken already does not count."""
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
    """The codes of those breaches of a later change that do not stand in the request's way."""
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
