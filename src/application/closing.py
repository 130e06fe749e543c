"""Closing a month and settling a year, over all points.

The points are split into parts. An executor drafts each part's documents, perhaps on a worker, and
this process alone numbers and stores them.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from ..domain.calendar import Month, earliest_of
from ..domain.documents import Correction, Statement
from ..domain.entry import Entry
from ..domain.errors import StoreError
from ..domain.events import Event
from ..domain.lifecycle.closing import (
    CloseMonth,
    CorrectionIssued,
    DocumentIssued,
    Issued,
    MonthClosed,
    Run,
    SettleYear,
    StatementIssued,
)
from ..domain.operator import Operator
from ..domain.phrases import Phrase
from ..domain.quantities import exact
from ..locales import tell
from ..projections.history import History, first_month_needed
from ..projections.issuing import (
    documents_due,
    first_month_tested,
    months_ready_to_issue,
    periods_to_examine,
)
from ..projections.revision import REVISION
from ..projections.statements import contracts_in
from ..projections.yearly_test import cautions_among
from .each_point import each_point
from .executor import Executor, in_this_process
from .held_back import still_unissued
from .ports import Log
from .reader import OperatorCache, Reader
from .unit_of_work import E, UnitOfWork

Documents = list[Statement | Correction]
Watcher = Callable[[Statement | Correction], None]


class Part(NamedTuple):
    """Some points, the month or year that is new, and how far back each point's facts moved."""

    points: list[str]
    month: Month | None
    year: int | None
    moved: dict[str, Month]
    held_back_since: Month | None = None
    """From this month on, a statement may have become complete with no new fact."""


class Drafts(NamedTuple):
    documents: Documents
    failed: dict[str, str]
    points: int
    held_back: int


class WatchedWork(UnitOfWork):
    """A unit of work that shows each document to `watcher` as it is issued."""

    def __init__(self, log: Log, cache: OperatorCache, watcher: Watcher) -> None:
        super().__init__(log, cache)
        self._watcher = watcher

    def record_alone(self, event: E) -> E:
        if isinstance(event, DocumentIssued):
            self._watcher(event.document)
        return super().record_alone(event)


def run(
    command: CloseMonth | SettleYear,
    entry: Entry,
    work: UnitOfWork,
    executor: Executor,
    progress: Callable[[str, int], None],
) -> tuple[Run, list[Phrase]]:
    """The run's event, and the warnings that go with its corrections."""
    if work.position != work.started_at:
        executor = in_this_process  # workers cannot see what this transaction has written
    operator, cautions = work.operator, list[Phrase]()
    issue = partial(_issue, command, entry, work, executor, progress, cautions)
    if isinstance(command, CloseMonth):
        return operator.close_month(command.month, entry=entry, issue=issue), cautions
    return operator.settle_year(command.year, entry=entry, issue=lambda: issue()[0]), cautions


def _issue(
    command: CloseMonth | SettleYear,
    entry: Entry,
    work: UnitOfWork,
    executor: Executor,
    progress: Callable[[str, int], None],
    cautions: list[Phrase],
) -> tuple[Issued, int]:
    """What it has issued, and how many of the month's statements stay held back as incomplete."""
    work.save()
    reader, failed, held_back = work.reader(), dict[str, str](), 0
    refuse_older_calculation(reader)
    first = number = work.log.last_document()
    again = None
    if isinstance(command, CloseMonth) and command.month in reader.operator.closed:
        again, held_back = command.month, still_unissued(reader, command.month)
    for drafts in all_drafts(reader, executor, command):
        failed |= drafts.failed
        held_back += drafts.held_back
        for document in drafts.documents:
            number += 1
            if isinstance(document, Correction):
                cautions += cautions_among(document.why)
            elif document.month == again:
                held_back -= 1
            work.record_alone(_issuing(document, number, entry, basis=reader.position))
        work.save()
        progress("points", drafts.points)
    issued = Issued(
        basis=reader.position, documents=number - first, failed=failed or None, revision=REVISION
    )
    return issued, held_back


def all_drafts(
    reader: Reader, executor: Executor, command: CloseMonth | SettleYear
) -> Iterator[Drafts]:
    """All that the run issues, part by part. A preview asks the same, and stores nothing."""
    return executor(draft, reader, _parts(reader, command))


def _issuing(document: Statement | Correction, number: int, entry: Entry, basis: int) -> Event:
    update: dict[str, object] = {"number": number, "issued": entry.received}
    if isinstance(document, Statement):
        statement = document.model_copy(update=update | {"closed": True})
        return StatementIssued(
            document=statement, received=entry.received, by=entry.by, basis=basis
        )
    correction = document.model_copy(update=update)
    return CorrectionIssued(document=correction, received=entry.received, by=entry.by, basis=basis)


def refuse_older_calculation(reader: Reader) -> None:
    """It would undo, by corrections, what a later release has put right."""
    operator = reader.operator
    revisions = [run.revision for run in operator.runs] + [r.revision for r in operator.invoicings]
    if (latest := max(revisions, default=0)) > REVISION:
        raise StoreError(tell("error.older-calculation", latest=latest, ours=REVISION))


def _parts(reader: Reader, command: CloseMonth | SettleYear) -> Iterator[Part]:
    if isinstance(command, SettleYear):
        yield from (Part(points, None, command.year, {}) for points in reader.batches())
        return
    moved = _moved(reader, recheck=command.recheck)
    month = None if command.month in reader.operator.closed else command.month
    held_back_since = _first_closed_by_an_older_calculation(reader.operator)
    for points in reader.batches():
        firsts = {point: earliest_of(moved.get(point), moved.get(None)) for point in points}
        since = {point: first for point, first in firsts.items() if first}
        if some := points if month or held_back_since else list(since):
            yield Part(some, month, None, since, held_back_since)


def _last_closing(operator: Operator) -> MonthClosed | None:
    return next((run for run in reversed(operator.runs) if isinstance(run, MonthClosed)), None)


def _first_closed_by_an_older_calculation(operator: Operator) -> Month | None:
    """The first closing after an upgrade issues what the older calculation could not."""
    last = _last_closing(operator)
    return min(operator.closed) if last and last.revision < REVISION else None


def _moved(reader: Reader, *, recheck: bool) -> dict[str | None, Month]:
    """For each point, the first month that events since the last closing bear on.

    The key None stands for all points, as when a rulebook was adopted.
    """
    operator = reader.operator
    done = {*operator.closed, *(m for year in operator.settled for m in Month.in_year(year))}
    if not done or recheck:
        return {None: min(done)} if done else {}
    last = _last_closing(operator)
    moved = reader.log.moved_since(last.position if last else 0, until=max(done))
    return moved | dict.fromkeys(last.failed or () if last else (), min(done))


@exact
def draft(reader: Reader, part: Part) -> Drafts:
    reason: Literal["seasonal-test", "revision"] = "seasonal-test" if part.year else "revision"

    def scope(history: History) -> tuple[set[Month], set[int]]:
        moved = part.moved.get(history.point.name)
        return periods_to_examine(history.point, part.month, part.year, moved)

    def needs(history: History, first: Month | None) -> Month | None:
        months, years = scope(history)
        tested = first_month_tested(history, years)
        return first_month_needed(history.point, earliest_of(first, tested, *months))

    def load(points: list[str]) -> Iterator[History]:
        firsts = {
            point: earliest_of(part.moved.get(point), part.month, part.held_back_since)
            for point in points
        }
        return reader.histories_from(firsts, needs)

    def due(history: History) -> tuple[Documents, int]:
        months, years = scope(history)
        months |= months_ready_to_issue(history) if part.held_back_since else set()
        documents = documents_due(history, months, years, reason)
        if not part.month:
            return documents, 0
        issued = sum(getattr(document, "month", None) == part.month for document in documents)
        return documents, len(contracts_in(history.point, part.month)) - issued

    failed: dict[str, str] = {}
    results = list(each_point(part.points, load, due, failed))
    documents = [document for found, _ in results for document in found]
    return Drafts(documents, failed, len(part.points), sum(held for _, held in results))
