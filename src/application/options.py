"""From when a point may have a change, and by when it must ask.

The answers come from trying the real request on a copy of the point, day after day. So they can
never disagree with what a request would be told.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from ..domain.calendar import DAY, Month
from ..domain.commands import DatedCommand
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import Breach, Record
from ..domain.entry import Entry
from ..domain.lifecycle.adapt import GrantAdapt
from ..domain.lifecycle.mrk import ChangeMrk
from ..domain.lifecycle.rate import ChangeRate
from ..domain.lifecycle.rk import ChangeRk, minimum_rk
from ..domain.lifecycle.trial import StartTrial, Trial
from ..domain.phrases import Phrase, say
from ..domain.rules import Refused
from ..domain.state import State
from .use_cases import carry_out

MONTHS_AHEAD = 24
_LATEST_DEADLINE_DAYS = 31


class Option(Record):
    """`earliest` is None if it cannot be had within 24 months; `ask_by`, if it has no deadline."""

    change: str
    what: Phrase
    earliest: date | None
    ask_by: date | None
    obstacle: Breach | None
    """Why it cannot be had on the first day tried."""


Candidate = tuple[str, Phrase, DatedCommand]


def _candidates(point: DeliveryPoint, state: State, day: date) -> Iterator[Candidate]:
    book, terms, mrk = point.law.judging(day), state.terms, state.mrk
    if not book or not terms or state.site.metering == "none":
        return
    where: dict[str, Any] = {"point": point.name, "effective": day}
    rk, field = terms.rk, "rk_a" if mrk.phases else "rk_kw"
    least, _ = minimum_rk(book, mrk, point.timeline.seasons.get(day.year), day)

    def change_rk(value: Decimal, rk_type: int | None = None) -> ChangeRk:
        asked: dict[str, Any] = {field: value, "rk_type": rk_type}
        return ChangeRk.model_construct(**where, **asked)

    if rk.value < mrk.value:
        yield "raise-rk", say("option.raise-rk", rk=mrk.value, unit=mrk.unit), change_rk(mrk.value)
    if rk.value > least:
        yield "lower-rk", say("option.lower-rk", rk=least, unit=mrk.unit), change_rk(least)
    for rk_type in book.rk.terms.types if rk.type and book.rk.type_changes else ():
        if rk_type != rk.type:
            yield f"type-{rk_type}", say("option.type", type=rk_type), change_rk(rk.value, rk_type)
    lower = max(mrk.to_kw(rk.value), mrk.kw / 2) if rk.value < mrk.value else mrk.kw / 2
    smaller = ChangeMrk.model_construct(**where, mrk_kw=lower, inspection_report="–")
    yield "lower-mrk", say("option.lower-mrk"), smaller
    now = state.rate
    for name, rate in book.rates.items() if now else ():
        alike = now and rate.household == now.household and not (rate.unmetered or rate.max_days)
        if alike and name != state.rate_name:
            change = ChangeRate.model_construct(**where, rate=name)
            yield f"rate-{name}", say("option.rate", rate=name), change
    if book.trial:
        yield "trial", say("option.trial"), StartTrial.model_construct(**where, months=1)
    if book.adapt:
        yield "adapt", say("option.adapt"), GrantAdapt.model_construct(**where)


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
    # The RK after a trial may apply backwards, from this month's first day.
    ended = any(trial.end == this_month.start for trial in point.timeline.regimes(Trial))
    found: dict[str, Option] = {}
    for ahead in range(0 if ended else 1, MONTHS_AHEAD + 1):
        day = this_month.plus(ahead).start
        state = point.timeline.on(day)
        for name, what, command in _candidates(point, state, day) if state else ():
            known = found.get(name)
            if (known and known.earliest) or (not ahead and not isinstance(command, ChangeRk)):
                continue
            obstacle = rehearsal.obstacle(command, Entry(received=today))
            found[name] = Option(
                change=name,
                what=known.what if known and obstacle else what,
                earliest=None if obstacle else day,
                ask_by=None if obstacle else _ask_by(command, rehearsal, today),
                obstacle=known.obstacle if known else obstacle,
            )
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
