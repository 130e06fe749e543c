"""Drafting what a closing or a settlement is to issue. Nothing here is numbered or stored.

The points are split into parts, and an executor drafts each part's documents, perhaps on a worker.
"""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from ...domain.documents import Correction, Statement
from ...domain.lifecycle.closing import CloseMonth, MonthClosed, SettleYear
from ...domain.values.calendar import Month, earliest_of
from ...domain.values.quantities import exact
from ...projections.billing.statements import contracts_in
from ...projections.billing.totals import Tally
from ...projections.corrections.issuing import documents_due, first_month_tested, periods_to_examine
from ...projections.corrections.revision import is_closed_by_an_older_calculation
from ...projections.history import History, first_month_needed
from ..store.each_point import each_point, note_failure
from ..store.executor import Executor
from ..store.reader import Reader
from .drafts import Draft, Drafts


class ToDraft(NamedTuple):
    """Some points, the month or year that is new, and how far back each point's facts moved."""

    points: list[str]
    month: Month | None
    year: int | None
    moved: dict[str, Month]


class Scope(NamedTuple):
    """What a run has to look at. In `moved`, the key None stands for all points."""

    month: Month | None
    year: int | None
    moved: dict[str | None, Month]

    @classmethod
    def of(cls, reader: Reader, command: CloseMonth | SettleYear) -> "Scope":
        if isinstance(command, SettleYear):
            return cls(None, command.year, {})
        operator = reader.operator
        month = None if command.month in operator.closed else command.month
        recheck = command.recheck or is_closed_by_an_older_calculation(operator)
        return cls(month, None, _moved(reader, recheck=recheck))

    def parts(self, batches: Iterable[list[str]]) -> Iterator[ToDraft]:
        month, year, moved = self
        for points in batches:
            firsts = {point: earliest_of(moved.get(point), moved.get(None)) for point in points}
            since = {point: first for point, first in firsts.items() if first}
            if some := points if month or year else list(since):
                yield ToDraft(some, month, year, since)


def all_drafts(
    reader: Reader, executor: Executor, command: CloseMonth | SettleYear
) -> Iterator[Drafts]:
    """All that the run issues, part by part. A preview asks the same, and stores nothing."""
    return executor(draft, reader, Scope.of(reader, command).parts(reader.batches()))


def _moved(reader: Reader, *, recheck: bool) -> dict[str | None, Month]:
    """For each point, the first month that events since the last closing bear on.

    The key None stands for all points, as when a rulebook was adopted.
    """
    operator = reader.operator
    done = {*operator.closed, *(m for year in operator.settled for m in Month.in_year(year))}
    if not done or recheck:
        return {None: min(done)} if done else {}
    # Runs in parts may overlap. A closing makes up only for those that ended before it began.
    began = max((run.basis for run in operator.runs if isinstance(run, MonthClosed)), default=0)
    recent = [run for run in operator.runs if run.position > began]
    moved = reader.log.catalogue.moved_since(
        min([began, *(run.basis for run in recent)]), until=max(done)
    )
    closings = (run for run in recent if isinstance(run, MonthClosed))
    return moved | {point: min(done) for run in closings for point in run.failed or ()}


class _DueAtAPoint(NamedTuple):
    """What a run has for one point."""

    point: str
    documents: list[Statement | Correction]
    held_back: int


@exact
def draft(reader: Reader, part: ToDraft) -> Drafts:
    reason: Literal["seasonal-test", "revision"] = "seasonal-test" if part.year else "revision"

    def scope(history: History) -> tuple[set[Month], set[int]]:
        moved = part.moved.get(history.point.name)
        return periods_to_examine(history.point, part.month, part.year, moved)

    def needs(history: History, first: Month | None) -> Month | None:
        months, years = scope(history)
        tested = first_month_tested(history, years)
        return first_month_needed(history.point, earliest_of(first, tested, *months))

    def load(points: list[str]) -> Iterator[History]:
        firsts = {point: earliest_of(part.moved.get(point), part.month) for point in points}
        return reader.histories(points, firsts, needs=needs)

    def due(history: History) -> _DueAtAPoint:
        months, years = scope(history)
        documents = documents_due(history, months, years, reason)
        if not (month := part.month):
            return _DueAtAPoint(history.point.name, documents, 0)
        return _DueAtAPoint(history.point.name, documents, _unbilled(history, month, documents))

    drafts = Drafts(part.points, [], Tally(), {}, {})
    for each in each_point(part.points, load, due, drafts.failed):
        _write(each, drafts)
    return drafts


def _write(due: _DueAtAPoint, drafts: Drafts) -> None:
    point, documents, held_back = due
    try:
        written = list(map(Draft.of, documents))
    except Exception as error:
        note_failure(drafts.failed, point, error)
        return
    drafts.documents.extend(written)
    for document in documents:
        drafts.tally.add(document)
    if held_back:
        drafts.held_back[point] = held_back


def _unbilled(history: History, month: Month, due: list[Statement | Correction]) -> int:
    """How many of the month's contracts have no statement, issued or due."""
    unbilled = contracts_in(history.point, month)
    for each in (*history.statements, *due):
        if isinstance(each, Statement) and each.month == month:
            unbilled.pop(each.contract, None)
    return len(unbilled)
