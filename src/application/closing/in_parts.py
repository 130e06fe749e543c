"""Closing a month or settling a year in parts, so that requests get their turn in between.

Each part is drafted without the write lock. The lock is taken only to see which of its points
have newer facts, and to store the documents of the others. Those that have are drafted again.
Whatever is drafted is what is due less what was issued, so a run can be repeated at any time.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext

from more_itertools import chunked

from ...domain.entry import Entry
from ...domain.errors import KapacitaError
from ...domain.lifecycle.closing import Run, RunBegun
from ...locales import tell
from ..requests.handler import Desk, RunStep
from ..requests.outcomes import Outcome
from ..store.ports import Log
from ..store.reader import BATCH
from ..store.snapshot import Snapshot
from ..store.unit_of_work import UnitOfWork
from .drafting import Drafts, Scope, ToDraft, draft
from .run import Issuing, store

ROUNDS_WITHOUT_THE_LOCK = 3
"""A point that has newer facts so many times over is drafted under the lock, so that a run ends."""
_PAGE = 50_000


Drafted = Callable[[Snapshot, Scope], Iterable[Drafts]]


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
    def __init__(self, issuing: Issuing, desk: Desk, *, dry_run: bool, if_head: int | None) -> None:
        """A dry run is judged as a real one is, and takes the lock for nothing else."""
        self._issuing, self._desk, self._access = issuing, desk, desk.access
        self._dry_run, self._if_head = dry_run, if_head

    def run(self, drafted: Drafted | None = None) -> Outcome:
        """`drafted` gives a dry run its drafts, if more is wanted of the points than those."""
        outcome = self._submit(self._begin, self._if_head)
        if outcome.refusal or outcome.repeated:
            return outcome
        try:
            with self._snapshot.reader() as reader:
                scope = Scope.of(reader, self._issuing.command)
                points = reader.count_of_points if drafted and self._dry_run else scope.size(reader)
            drafted = (drafted or _drafted) if self._dry_run else self._stored
            self._issuing.take(drafted(self._snapshot, scope), points)
            with (self._snapshot if self._dry_run else self._now()).reader() as reader:
                self._issuing.count_held_back(scope, reader, stored=not self._dry_run)
            return self._submit(self._end)
        except KapacitaError as error:
            if not self._dry_run:  # its message speaks only of the transaction that failed
                count = self._issuing.documents
                error.args = (tell("error.stopped-in-parts", count=count, cause=error),)
            raise

    def _submit(self, step: RunStep, if_head: int | None = None) -> Outcome:
        """At its beginning and at its end, the command is judged as any other is."""
        turn = nullcontext() if self._dry_run else self._access.store.giving_way()
        with turn, self._desk.handling(dry_run=self._dry_run, if_head=if_head) as handler:
            return handler.run(self._issuing, step)

    def _begin(self, entry: Entry, work: UnitOfWork) -> RunBegun:
        before, period = work.reader(), self._issuing.command.period
        begun = work.operator.begin_in_parts(period, entry=entry)
        work.save()
        self._entry = entry
        self._snapshot = Snapshot(self._access, before if self._dry_run else work.reader())
        return begun

    def _end(self, _: Entry, work: UnitOfWork) -> Run:
        """The run keeps the date on which it began, as its documents do."""
        basis = self._snapshot.position
        return self._issuing.end(work.operator, self._entry, basis=basis, in_parts=True)

    def _stored(self, snapshot: Snapshot, scope: Scope) -> Iterator[Drafts]:
        again: list[str] = []
        yield from self._round(snapshot, scope.parts(snapshot.batches()), again)
        for _ in range(ROUNDS_WITHOUT_THE_LOCK - 1):
            if again:
                parts, again = scope.parts(chunked(again, BATCH)), []
                yield from self._round(self._now(), parts, again)
        for part in scope.parts(chunked(again, BATCH)):
            with self._turn() as work:
                drafts = draft(work.reader(), part)
                self._store(drafts, work)
            yield drafts

    def _round(
        self, snapshot: Snapshot, parts: Iterable[ToDraft], again: list[str]
    ) -> Iterator[Drafts]:
        """Yield what was stored, and add to `again` the points that have got newer facts."""
        news = _News(snapshot.position)
        for drafts in snapshot.results(draft, parts):
            with self._access.reading() as reader:  # so that little is left to read under the lock
                news.catch_up(reader.log)
            with self._turn() as work:
                news.catch_up(work.log)
                outdated = news.among(drafts.points)
                current = drafts.without(outdated)
                self._store(current, work)
                news.seen = work.position
            again += (point for point in drafts.points if point in outdated)
            yield current

    def _store(self, drafts: Drafts, work: UnitOfWork) -> None:
        store(drafts, work, self._entry, basis=work.position, run=self._snapshot.position)

    @contextmanager
    def _turn(self) -> Iterator[UnitOfWork]:
        """Take the write lock, once others have had their turn."""
        with self._access.store.giving_way(), self._desk.working() as work:
            yield work

    def _now(self) -> Snapshot:
        with self._access.reading() as reader:
            return Snapshot(self._access, reader)


def _drafted(snapshot: Snapshot, scope: Scope) -> Iterator[Drafts]:
    return snapshot.results(draft, scope.parts(snapshot.batches()))
