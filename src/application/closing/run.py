"""Closing a month and settling a year, over all points.

Workers may draft the documents, but this process alone numbers and stores them.
"""

from collections.abc import Callable
from functools import partial

from ...domain.entry import Entry
from ...domain.errors import StoreError
from ...domain.lifecycle.closing import CloseMonth, Issued, Run, SettleYear
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections.corrections.revision import REVISION
from ..store.executor import Executor, in_this_process
from ..store.reader import Reader
from ..store.unit_of_work import UnitOfWork
from .drafting import all_drafts
from .drafts import Drafts
from .held_back import still_unissued

Watcher = Callable[[Drafts], None]
"""It is shown each part as it is issued."""


def run(
    command: CloseMonth | SettleYear,
    entry: Entry,
    work: UnitOfWork,
    executor: Executor,
    watcher: Watcher,
) -> tuple[Run, list[Phrase]]:
    """The run's event, and the warnings that go with its corrections."""
    if work.position != work.started_at:
        executor = in_this_process  # workers cannot see what this transaction has written
    operator, cautions = work.operator, list[Phrase]()
    issue = partial(_issue, command, entry, work, executor, watcher, cautions)
    if isinstance(command, CloseMonth):
        return operator.close_month(command.month, entry=entry, issue=issue), cautions
    return operator.settle_year(command.year, entry=entry, issue=lambda: issue()[0]), cautions


def _issue(
    command: CloseMonth | SettleYear,
    entry: Entry,
    work: UnitOfWork,
    executor: Executor,
    watcher: Watcher,
    cautions: list[Phrase],
) -> tuple[Issued, int]:
    """What it has issued, and how many of the month's statements stay held back as incomplete."""
    work.save()
    reader, failed, held_back = work.reader(), dict[str, str](), 0
    refuse_older_calculation(reader)
    again, documents = None, 0
    if isinstance(command, CloseMonth) and command.month in reader.operator.closed:
        again, held_back = command.month, still_unissued(reader, command.month)
    for drafts in all_drafts(reader, executor, command):
        drafts.issue(work, entry, basis=reader.position)
        documents += len(drafts.documents)
        held_back += sum(drafts.held_back.values()) - drafts.statements_of(again)
        failed |= drafts.failed
        cautions += drafts.cautions()
        watcher(drafts)
    issued = Issued(
        basis=reader.position, documents=documents, failed=failed or None, revision=REVISION
    )
    return issued, held_back


def refuse_older_calculation(reader: Reader) -> None:
    """It would undo, by corrections, what a later release has put right."""
    operator = reader.operator
    revisions = [run.revision for run in operator.runs] + [r.revision for r in operator.invoicings]
    revisions += [run.revision for run in operator.begun]
    if (latest := max(revisions, default=0)) > REVISION:
        raise StoreError(tell("error.older-calculation", latest=latest, ours=REVISION))
