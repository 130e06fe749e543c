"""Given this history, on this day, this request is refused."""

import os
from collections.abc import Mapping
from datetime import date, datetime
from typing import Any, Self

import holidays.countries.slovakia  # noqa: F401  (a module first imported under a freeze keeps its fakes)

from ..adapters.ledger import Given, Ledger
from ..application.requests.outcomes import Outcome
from ..domain.commands import Command
from ..domain.documents import Refusal, Statement
from ..domain.values.calendar import day_of
from .clock import StoryClock

_ANY: Any = object()


def _day(day: date | str | None) -> date | None:
    return date.fromisoformat(day) if isinstance(day, str) else day


class Story:
    """A ledger with assertions. Until `on` is called, the ledger keeps the clock that it has."""

    def __init__(self, ledger: Ledger | None = None) -> None:
        self.ledger = ledger or Ledger.in_memory(by="test")
        self._present: StoryClock | None = None

    def on(self, day: date | str) -> Self:
        """Set the ledger's clock to noon of this day, for whoever calls the ledger.

        Recorded times never fall, so to ask what was known at a time, call this before `given`.
        """
        today = day_of(datetime.fromisoformat(day) if isinstance(day, str) else day)
        self._present = self._present or StoryClock(today)
        self._present.day = today
        self._present.notice(self.ledger.last_recorded())
        self.ledger.clock = self._present
        return self

    def _submit(self, request: Given | str, fields: Mapping[str, Any]) -> Outcome:
        return self.ledger.submit(
            {"command": request, **fields} if isinstance(request, str) else request
        )

    def given(self, *history: Given | str | os.PathLike[str]) -> Self:
        """Commands, or paths of history files. All of it must be accepted."""
        __tracebackhide__ = True
        for part in history:
            if isinstance(part, Command | Mapping):
                self.accepts(part)
                continue
            refusals = self.ledger.load(part, force=True).refusals
            if refusals:
                raise AssertionError(
                    f"{part}, line {refusals[0].line} was refused: {refusals[0].message}"
                )
        return self

    def accepts(self, request: Given | str, /, **fields: Any) -> Outcome:
        """A command, or its name and its fields."""
        __tracebackhide__ = True
        outcome = self._submit(request, fields)
        if refusal := outcome.refusal:
            raise AssertionError(
                f"{refusal.command} was refused ({refusal.code}): {refusal.message}"
            )
        return outcome

    def refuses(
        self,
        request: Given | str,
        /,
        *,
        code: str | None = None,
        clause: str | None = None,
        earliest: date | str | None = _ANY,
        **fields: Any,
    ) -> Refusal:
        """`code` and `clause` must be those of one broken rule. `earliest=None` means never."""
        __tracebackhide__ = True
        refusal = self._submit(request, fields).refusal
        if not refusal:
            raise AssertionError(f"it was accepted: {request} {fields or ''}")
        broken = [(breach.code, breach.clause) for breach in (refusal, *refusal.also)]
        if not any(code in (None, its_code) and clause in (None, its) for its_code, its in broken):
            raise AssertionError(f"it was refused for {broken}, not for {(code, clause)}")
        if earliest is not _ANY and refusal.earliest != _day(earliest):
            raise AssertionError(f"the earliest date is {refusal.earliest}, not {earliest}")
        return refusal

    def statement(self, point: str, month: str, *, customer: str | None = None) -> Statement:
        __tracebackhide__ = True
        found = [
            s for s in self.ledger.statements(month, point=point) if customer in (None, s.customer)
        ]
        if len(found) != 1:
            raise AssertionError(f"{point} has {len(found)} such statements for {month}, not one")
        return found[0]
