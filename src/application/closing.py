"""Closing a month and settling a year, over all points.

Workers may draft the documents, but this process alone numbers and stores them.
"""

from collections.abc import Callable
from functools import partial

from ..domain.documents import Correction, Statement
from ..domain.entry import Entry
from ..domain.errors import StoreError
from ..domain.events import Event
from ..domain.lifecycle.closing import (
    CloseMonth,
    CorrectionIssued,
    DocumentIssued,
    Issued,
    Run,
    SettleYear,
    StatementIssued,
)
from ..domain.phrases import Phrase
from ..locales import tell
from ..projections.revision import REVISION
from ..projections.yearly_test import cautions_among
from .drafting import all_drafts
from .executor import Executor, in_this_process
from .held_back import still_unissued
from .ports import Log
from .reader import OperatorCache, Reader
from .unit_of_work import E, UnitOfWork

Watcher = Callable[[Statement | Correction], None]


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
        held_back += sum(drafts.held_back.values())
        for document in drafts.documents:
            number += 1
            if isinstance(document, Correction):
                cautions += cautions_among(document.why)
            elif document.month == again:
                held_back -= 1
            work.record_alone(issuing(document, number, entry, basis=reader.position))
        work.save()
        progress("points", len(drafts.points))
    issued = Issued(
        basis=reader.position, documents=number - first, failed=failed or None, revision=REVISION
    )
    return issued, held_back


def issuing(
    document: Statement | Correction, number: int, entry: Entry, basis: int, run: int | None = None
) -> Event:
    update: dict[str, object] = {"number": number, "issued": entry.received}
    day, by = entry.received, entry.by
    if isinstance(document, Statement):
        statement = document.model_copy(update=update | {"closed": True})
        return StatementIssued(document=statement, received=day, by=by, basis=basis, run=run)
    correction = document.model_copy(update=update)
    return CorrectionIssued(document=correction, received=day, by=by, basis=basis, run=run)


def refuse_older_calculation(reader: Reader) -> None:
    """It would undo, by corrections, what a later release has put right."""
    operator = reader.operator
    revisions = [run.revision for run in operator.runs] + [r.revision for r in operator.invoicings]
    revisions += [run.revision for run in operator.begun]
    if (latest := max(revisions, default=0)) > REVISION:
        raise StoreError(tell("error.older-calculation", latest=latest, ours=REVISION))
