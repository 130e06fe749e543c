"""What each closing and settlement had to look at, so that a document left out is found.

Only this revision's runs are held to it. What an older one left out, the first closing after the
upgrade had to issue.
"""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from heapq import heappop, heappush
from typing import Final, NamedTuple

from ...domain.documents import Correction, Statement
from ...domain.events import Event
from ...domain.lifecycle.closing import LeaverClosed, MonthClosed, Run, YearSettled
from ...domain.operator import Operator
from ...domain.values.calendar import Month
from ...projections.corrections.issuing import documents_due, due_with_a_leaver, periods_to_examine
from ...projections.corrections.revision import REVISION
from ...projections.history import History, Replay
from ..closing.drafting import Lookback
from ..store.catalogue import index_row_for
from ..store.rows import ALWAYS

Beginning = tuple[int, bool]
"""Where a run began, and whether in parts: a whole one may rest on the other's first event."""


class Duty(NamedTuple):
    """A run that ended, with what the operator had closed and settled when it began."""

    run: Run
    month: Month | None
    year: int | None
    back: Lookback | None
    closed: frozenset[Month]
    settled: frozenset[int]

    @classmethod
    def of(cls, run: Run, before: Operator) -> "Duty":
        done = frozenset(before.closed), frozenset(before.settled)
        if isinstance(run, MonthClosed):
            month = None if run.month in before.closed else run.month
            return cls(run, month, None, Lookback.of(before), *done)
        return cls(run, None, run.year if isinstance(run, YearSettled) else None, None, *done)

    @property
    def end(self) -> int:
        return self.run.position

    def periods(self, then: History) -> tuple[set[Month], set[int]]:
        """Return the months and the years that it had to examine at a point."""
        months, years = periods_to_examine(then.point, self.month, self.year, self._moved(then))
        return (
            {month for month in months if month == self.month or month in self.closed},
            {year for year in years if year == self.year or year in self.settled},
        )

    def covers(self, point: str) -> bool:
        if isinstance(self.run, LeaverClosed):
            return point == self.run.only
        return point not in (self.run.failed or ())

    def due(self, then: History) -> list[Statement | Correction]:
        if isinstance(self.run, LeaverClosed):
            return due_with_a_leaver(then, self.run.month, self.run.received)
        reason: Final = "seasonal-test" if self.year else "revision"
        return documents_due(then, *self.periods(then), reason)

    def _moved(self, then: History) -> Month | None:
        """The first month that new facts bore on, as the catalogue told it then."""
        if not (back := self.back):
            return None
        if back.recheck or then.point.name in back.failed:
            return back.first
        new = (index_row_for(event) for event in _between(then, back.after, self.run.basis))
        months = [
            row.since
            for row in new
            if row.since is not None and (row.since <= back.last.ordinal or row.through == ALWAYS)
        ]
        return Month.at(min(months)) if months else None


class Duties:
    def __init__(self, operator: Operator) -> None:
        self._all: dict[Beginning, Duty] = {}
        replay = Replay(History("", (), operator))
        for run in sorted(operator.runs, key=lambda run: (run.basis, run.in_parts)):
            if run.revision == REVISION:
                self._all[run.basis, run.in_parts] = Duty.of(
                    run, replay.to(run.basis).point.operator
                )

    def of(self, began: Beginning) -> Duty | None:
        return self._all.get(began)

    def neglected(
        self, history: History, answered: Collection[Beginning]
    ) -> Iterator[tuple[Duty, Statement | Correction]]:
        """Yield each run that issued nothing to a point, with a document that was due there.

        `answered` are the beginnings of the runs that did issue something. A run in parts does
        not say when it drafted the point, so any moment of it with nothing due clears it.
        """
        name, replay = history.point.name, Replay(history)
        moments = [
            (duty.run.basis, began)
            for began, duty in self._all.items()
            if began not in answered and duty.covers(name)
        ]
        while moments:
            moment, began = heappop(moments)
            duty = self._all[began]
            if not (due := duty.due(replay.to(moment))):
                continue
            later = _between(history, moment, duty.end - 1) if duty.run.in_parts else []
            if later:
                heappush(moments, (min(event.position for event in later), began))
            else:
                yield duty, due[0]


def _between(history: History, after: int, last: int) -> list[Event]:
    """Return the point's and the operator's events in a stretch of the log."""

    def within(events: Sequence[Event]) -> Sequence[Event]:
        start, end = (bisect_right(events, n, key=lambda e: e.position) for n in (after, last))
        return events[start:end]

    return [*within(history.events), *within(history.point.operator.stream)]
