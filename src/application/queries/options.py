"""From when a point may have a change, and by when it must ask.

The answers come from trying the real request on a copy of the point, month by month. So they can
never disagree with what a request would be told.
"""

from collections.abc import Iterator
from datetime import date

from ...domain.commands import DatedCommand
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Breach, Record
from ...domain.entry import Entry
from ...domain.lifecycle.rk import ChangeRk
from ...domain.timeline.rules import Refused
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase
from ...projections.agenda.offer import Occasion, Offer
from ...projections.subjects.registry import OFFERS
from ..requests.use_cases import carry_out

MONTHS_AHEAD = 24
_LATEST_DEADLINE_DAYS = 31


class Option(Record):
    """`earliest` is None if it cannot be had within 24 months; `ask_by`, if it has no deadline."""

    change: str
    what: Phrase
    earliest: date | None
    ask_by: date | None
    obstacle: Breach | None
    """Why it cannot be had a month before `earliest`, or else on the first day tried."""


def _offers(point: DeliveryPoint, day: date) -> Iterator[Offer]:
    state, book = point.timeline.on(day), point.law.judging(day)
    if book and has_contract(state) and state.site.metering != "none":
        for offers in OFFERS:
            yield from offers(Occasion(point, day, state, book))


class _Rehearsal:
    """Tries requests on a copy of a point. A refusal changes nothing, so its copy serves again."""

    def __init__(self, point: DeliveryPoint) -> None:
        self._point = point
        self._copy: DeliveryPoint | None = None

    def obstacle(self, command: DatedCommand, entry: Entry) -> Breach | None:
        copy, self._copy = self._copy or self._point.copy(), None
        try:
            carry_out(command, copy, entry)
        except Refused as refused:
            self._copy = copy
            return refused.breaches[0]
        return None


def earliest(command: DatedCommand, point: DeliveryPoint, entry: Entry) -> date | None:
    """The first later 1st for which the same request, received the same day, would be accepted."""
    rehearsal, month = _Rehearsal(point), Month.of(command.effective)
    for ahead in range(1, MONTHS_AHEAD + 1):
        day = month.plus(ahead).start
        if not rehearsal.obstacle(command.model_copy(update={"effective": day}), entry):
            return day
    return None


def options(point: DeliveryPoint, today: date) -> list[Option]:
    rehearsal, this_month = _Rehearsal(point), Month.of(today)
    # The RK after some special regimes may apply backwards, from this month's first day.
    regimes = point.timeline.all_regimes()
    ended = any(r.FREES_THE_NEXT_RK and r.end == this_month.start for r in regimes)
    found: dict[str, Option] = {}
    a_month_before: dict[str, Breach] = {}
    for ahead in range(0 if ended else 1, MONTHS_AHEAD + 1):
        day, obstacles = this_month.plus(ahead).start, {}
        for name, what, command in _offers(point, day):
            known = found.get(name)
            if (known and known.earliest) or (not ahead and not isinstance(command, ChangeRk)):
                continue
            if obstacle := rehearsal.obstacle(command, Entry(received=today)):
                obstacles[name] = obstacle
                never = Option(
                    change=name, what=what, earliest=None, ask_by=None, obstacle=obstacle
                )
                found.setdefault(name, never)
            else:
                found[name] = Option(
                    change=name,
                    what=what,
                    earliest=day,
                    ask_by=_ask_by(command, rehearsal, today),
                    obstacle=a_month_before.get(name),
                )
        a_month_before = obstacles
    return list(found.values())


def _ask_by(command: DatedCommand, rehearsal: _Rehearsal, today: date) -> date | None:
    """The last day on which it may be received, found by halving. None if there is no deadline."""
    low, high = today, command.effective + DAY * _LATEST_DEADLINE_DAYS
    if not rehearsal.obstacle(command, Entry(received=high)):
        return None
    while high - low > DAY:
        middle = low + DAY * ((high - low).days // 2)
        late = rehearsal.obstacle(command, Entry(received=middle))
        low, high = (low, middle) if late else (middle, high)
    return low
