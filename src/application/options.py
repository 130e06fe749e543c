"""What one point may change, from when, and by when it must ask. The rules themselves answer."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from ..domain.calendar import DAY, Month
from ..domain.commands import DatedCommand
from ..domain.documents import Breach, Record
from ..domain.events import Change
from ..domain.lifecycle.adapt import GrantAdapt
from ..domain.lifecycle.mrk import ChangeMrk
from ..domain.lifecycle.rate import ChangeRate
from ..domain.lifecycle.rk import ChangeRk, minimum_rk
from ..domain.lifecycle.trial import StartTrial, Trial
from ..domain.phrases import Phrase, say
from ..domain.state import State
from ..projections.history import History
from .judging import MONTHS_AHEAD, decide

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


def _candidates(history: History, state: State, day: date) -> Iterator[Candidate]:
    book, terms, mrk = history.law.judging(day), state.terms, state.mrk
    if not book or not terms or state.site.metering == "none":
        return
    where: dict[str, Any] = {"point": history.point, "effective": day}
    rk, field = terms.rk, "rk_a" if mrk.phases else "rk_kw"
    least, _ = minimum_rk(book, mrk, history.timeline.seasons.get(day.year), day)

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


def options(history: History, today: date) -> list[Option]:
    this_month = Month.of(today)
    # The RK after a trial may apply backwards, from this month's first day.
    ended = any(trial.end == this_month.start for trial in history.timeline.regimes(Trial))
    found: dict[str, Option] = {}
    for ahead in range(0 if ended else 1, MONTHS_AHEAD + 1):
        day = this_month.plus(ahead).start
        state = history.timeline.on(day)
        for name, what, command in _candidates(history, state, day) if state else ():
            known = found.get(name)
            if (known and known.earliest) or (not ahead and not isinstance(command, ChangeRk)):
                continue
            result = decide(command, history, {"received": today, "by": ""})
            obstacle = known.obstacle if known else result[0] if isinstance(result, list) else None
            if isinstance(result, Change):
                ask_by = _ask_by(command, history, today)
                found[name] = Option(
                    change=name, what=what, earliest=day, ask_by=ask_by, obstacle=obstacle
                )
            elif not known:
                found[name] = Option(
                    change=name, what=what, earliest=None, ask_by=None, obstacle=obstacle
                )
    return list(found.values())


def _ask_by(command: DatedCommand, history: History, today: date) -> date | None:
    def accepted(received: date) -> bool:
        return isinstance(decide(command, history, {"received": received, "by": ""}), Change)

    low, high = today, command.effective + DAY * _LATEST_DEADLINE_DAYS
    if accepted(high):
        return None
    while high - low > DAY:
        middle = low + DAY * ((high - low).days // 2)
        low, high = (middle, high) if accepted(middle) else (low, middle)
    return low
