"""Closing a month or settling a year in parts, so that requests get their turn in between.

Each part is drafted without the write lock. The lock is taken only to see which of its points
have newer facts, and to store the documents of the others. Those that have are drafted again.
Whatever is drafted is what is due less what was issued, so a run can be repeated at any time.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import Protocol

from ...domain.entry import Entry
from ...domain.errors import KapacitaError
from ...domain.lifecycle.closing import CloseMonth, Issued, Run, RunBegun, SettleYear
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections.corrections.revision import REVISION
from ..requests.handler import CommandHandler, RunStep
from ..requests.outcomes import Origin, Outcome
from ..store.executor import Executor, in_this_process
from ..store.ports import Log
from ..store.reader import BATCH
from ..store.snapshot import Reading, Snapshot
from ..store.unit_of_work import UnitOfWork
from .drafting import Scope, ToDraft, draft
from .drafts import Drafts
from .held_back import still_unissued
from .run import Watcher, refuse_older_calculation

ROUNDS_WITHOUT_THE_LOCK = 3
"""A point that has newer facts so many times over is drafted under the lock, so that a run ends."""
_PAGE = 50_000


class Handling(Protocol):
    def __call__(self, *, dry_run: bool) -> AbstractContextManager[CommandHandler]:
        """Takes the write lock, once others have had their turn."""


class _News:
    """Which points have got facts or documents since a position, but for our own documents."""

    def __init__(self, position: int) -> None:
        self.seen = position
        self._points: set[str | None] = set()  # None stands for all, as when a rulebook changes

    def catch_up(self, log: Log) -> None:
        for after in range(self.seen, log.head.position, _PAGE):
            for row in log.catalogue.index_rows(after, min(after + _PAGE, log.head.position)):
                if row.since is not None or (row.point and (row.document or not row.category)):
                    self._points.add(row.point)
        self.seen = max(self.seen, log.head.position)

    def among(self, points: list[str]) -> set[str]:
        return set(points) if None in self._points else {p for p in points if p in self._points}


class RunInParts:
    def __init__(
        self,
        command: CloseMonth | SettleYear,
        reading: Reading,
        handling: Handling,
        executor: Executor,
        progress: Callable[[str, int], None],
        watcher: Watcher,
        *,
        dry_run: bool,
    ) -> None:
        self._command, self._dry_run = command, dry_run
        self._reading, self._handling = reading, handling
        self._executor, self._progress, self._watcher = executor, progress, watcher
        self._documents = self._held_back = 0
        self._failed: dict[str, str] = {}
        self._cautions: list[Phrase] = []
        self.ended: Run | None = None

    def run(self) -> Outcome:
        if (outcome := self._submit(self._begin)).refusal or outcome.repeated:
            return outcome
        try:
            return self._finish()
        except KapacitaError as error:
            if not self._dry_run:  # its message speaks only of the transaction that failed
                error.args = (tell("error.stopped-in-parts", count=self._documents, cause=error),)
            raise

    def _finish(self) -> Outcome:
        with self._snapshot.reader() as reader:
            self._scope = Scope.of(reader, self._command)
        again = self._round(self._executor, self._snapshot, self._snapshot.batches())
        for _ in range(ROUNDS_WITHOUT_THE_LOCK - 1):
            if again:
                executor = self._executor if len(again) > BATCH else in_this_process
                again = self._round(executor, self._now(), _batches(again))
        for part in self._scope.parts(_batches(again)):
            with self._handling(dry_run=False) as handler:
                drafts = self._store(draft(handler.work.reader(), part), handler.work)
            self._note(drafts)
        if isinstance(self._command, CloseMonth) and not self._scope.month:
            with (self._snapshot if self._dry_run else self._now()).reader() as reader:
                self._held_back += still_unissued(reader, self._command.month)
        return self._submit(self._end)

    def _now(self) -> Snapshot:
        with self._reading() as reader:
            return Snapshot(self._reading, reader)

    def _submit(self, step: RunStep) -> Outcome:
        """At its beginning and at its end, the command is judged as any other is."""
        with self._handling(dry_run=self._dry_run) as handler:
            handler.run_step = step
            (outcome,) = handler.handle([(self._command, Origin())])
        return outcome

    def _begin(self, entry: Entry, work: UnitOfWork) -> tuple[RunBegun, list[Phrase]]:
        before, command = work.reader(), self._command
        refuse_older_calculation(before)
        begun = work.operator.begin_in_parts(command.period, revision=REVISION, entry=entry)
        work.save()
        self._entry = entry
        self._snapshot = Snapshot(self._reading, before if self._dry_run else work.reader())
        return begun, []

    def _round(
        self, executor: Executor, snapshot: Snapshot, batches: Iterable[list[str]]
    ) -> list[str]:
        """It gives the points that have newer facts than the snapshot, and so got no document."""
        news, again = _News(snapshot.position), list[str]()

        def worth_drafting() -> Iterator[ToDraft]:
            for part in self._scope.parts(batches):
                if len(news.among(part.points)) < len(part.points):
                    yield part
                else:
                    again.extend(part.points)

        for drafts in snapshot.results(executor, draft, worth_drafting()):
            if not self._dry_run:
                with self._reading() as reader:  # so that little is left to read under the lock
                    news.catch_up(reader.log)
                with self._handling(dry_run=False) as handler:
                    news.catch_up(handler.work.log)
                    outdated = news.among(drafts.points)
                    again += (point for point in drafts.points if point in outdated)
                    drafts = self._store(drafts.without(outdated), handler.work)
                    news.seen = handler.work.position
            self._note(drafts)
        return again

    def _store(self, drafts: Drafts, work: UnitOfWork) -> Drafts:
        refuse_older_calculation(work.reader())
        drafts.issue(work, self._entry, basis=work.position, run=self._snapshot.position)
        return drafts

    def _note(self, drafts: Drafts) -> None:
        self._documents += len(drafts.documents)
        self._held_back += sum(drafts.held_back.values())
        self._failed |= drafts.failed
        self._cautions += drafts.cautions()
        if self._dry_run and isinstance(self._command, CloseMonth) and not self._scope.month:
            # They are not stored, and so will be counted as unissued.
            self._held_back -= drafts.statements_of(self._command.month)
        self._watcher(drafts)
        self._progress("points", len(drafts.points))

    def _end(self, _: Entry, work: UnitOfWork) -> tuple[Run, list[Phrase]]:
        """It keeps the date on which it began, as its documents do."""
        refuse_older_calculation(work.reader())
        operator, command, entry = work.operator, self._command, self._entry
        issued = Issued(
            basis=self._snapshot.position,
            documents=self._documents,
            failed=self._failed or None,
            revision=REVISION,
            in_parts=True,
        )
        if isinstance(command, CloseMonth):
            self.ended = operator.close_month(
                command.month, entry=entry, issue=lambda: (issued, self._held_back)
            )
        else:
            self.ended = operator.settle_year(command.year, entry=entry, issue=lambda: issued)
        return self.ended, self._cautions


def _batches(points: list[str]) -> Iterator[list[str]]:
    return (points[start : start + BATCH] for start in range(0, len(points), BATCH))
