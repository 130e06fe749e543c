"""One point's events, sorted into what still holds."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date

from ..domain.calendar import Month
from ..domain.documents import Correction, Statement
from ..domain.events import Change, Event
from ..domain.law import Law
from ..domain.lifecycle.adapt import AdaptPeriod
from ..domain.lifecycle.closing import CorrectionIssued, StatementIssued
from ..domain.lifecycle.connection import Connected
from ..domain.lifecycle.reading import GapsAccepted, ReadingRecorded
from ..domain.lifecycle.retraction import Retracted
from ..domain.lifecycle.trial import Trial
from ..domain.timeline import Timeline
from .office import OfficeView


class History:
    """Retracted and replaced events stay in `events`, and drop out of everything else."""

    def __init__(self, point: str, events: Iterable[Event], office: OfficeView) -> None:
        self.point = point
        self.office = office
        self.events = list(events)
        self._sort()

    def _sort(self) -> None:
        self.retracted = {e.target for e in self.events if type(e) is Retracted}
        self.connection: Connected | None = None
        self.changes: dict[object, Change] = {}
        self.readings: dict[tuple[date, date], ReadingRecorded] = {}
        self.gaps_accepted: dict[Month, GapsAccepted] = {}
        self.statements: list[Statement] = []
        self.corrections: list[Correction] = []
        self._timeline: Timeline | None = None
        for event in self.events:
            if event.position not in self.retracted:
                self._file(event)

    def _file(self, event: Event) -> None:
        if type(event) is ReadingRecorded:
            self.readings[event.first, event.last] = event
            if self.connection and self.connection.voltage != "NN" and self._had_adapt():
                self._timeline = None
        elif type(event) is StatementIssued:
            self.statements.append(event.document)
        elif type(event) is CorrectionIssued:
            self.corrections.append(event.document)
        elif type(event) is GapsAccepted:
            self.gaps_accepted[event.month] = event
        elif isinstance(event, Change):
            self._timeline = None
            if type(event) is Connected:
                self.connection = event
            else:
                self.changes[event.slot] = event

    def _had_adapt(self) -> bool:
        return bool(
            self._timeline and any(s.terms and s.terms.regimes for s in self._timeline.states)
        )

    def add(self, event: Event) -> None:
        self.events.append(event)
        if type(event) is Retracted:
            self._sort()
        else:
            self._file(event)

    def under(self, office: OfficeView, *, new_law: bool) -> None:
        self.office = office
        if new_law:
            self._timeline = None

    @property
    def law(self) -> Law:
        return self.office.law(self.connection.operator if self.connection else "")

    @property
    def timeline(self) -> Timeline:
        if self._timeline is None:
            changes = dict(self.changes)
            self._timeline = Timeline(self.connection, changes, self.law, self.readings.values())
        return self._timeline

    def as_at(self, position: int, office: OfficeView) -> History:
        return History(self.point, (e for e in self.events if e.position <= position), office)

    def readings_over(self, start: date, end: date) -> list[ReadingRecorded]:
        return [r for (first, last), r in self.readings.items() if first < end and last >= start]

    def rests_on(self, month: Month) -> Month:
        """The first month whose readings the bills from `month` on can need."""
        for state in reversed(self.timeline.states):
            if not (terms := state.terms):
                continue
            if (trial := terms.latest(Trial)) and trial.covers(month.start):
                month = Month.of(trial.start).plus(-1)
            if (period := terms.latest(AdaptPeriod)) and state.voltage != "NN":
                month = min(month, Month.of(period.start))
        return month
