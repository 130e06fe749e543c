"""The ledger's commands and queries, over any store."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from datetime import date, datetime
from decimal import localcontext
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from eventsourcing.application import NotificationLog

from ..domain.commands import Command
from ..domain.documents import Correction, Doubt, Refusal, Statement, touching
from ..domain.errors import InputError, KapacitaError
from ..domain.events import Event, RequestRefused
from ..domain.invoices import Invoice, Party
from ..domain.lifecycle.closing import (
    CloseMonth,
    CorrectionIssued,
    DocumentIssued,
    MonthClosed,
    Run,
    SettleYear,
)
from ..domain.lifecycle.invoicing import IssueInvoices
from ..domain.values.calendar import DAY, FIRST_YEAR, LAST_YEAR, day_of
from ..domain.values.phrases import Phrase
from ..domain.values.quantities import ARITHMETIC, exact
from ..locales import tell
from ..projections import views
from ..projections.agenda.checklist import Checklist, Excerpt, next_to_close
from ..projections.agenda.task import Task
from ..projections.agenda.tasks import operator_tasks
from ..projections.billing.statements import as_billed
from ..projections.billing.totals import Summary
from ..projections.corrections.amounts_due import YearResult, due_after_tests
from ..projections.corrections.movements import Movement, months_on_record, movements
from ..projections.requests.adoption import outdated
from ..projections.requests.warnings import ending_rulebooks, unfinished_runs
from .closing.checklist import Preview, gather, without_closing
from .closing.in_parts import RunInParts
from .closing.run import Watcher
from .invoicing import journal, parties
from .invoicing.tasks import invoice_tasks
from .queries import agenda
from .queries import billing as queries
from .queries.billing import Months, months_in, one_month
from .queries.options import Option, options
from .queries.reading_sheet import ReadingSheet, sheet_for
from .requests.handler import CommandHandler
from .requests.outcomes import Origin, Outcome
from .requests.rulebooks import Rulebooks
from .store import feed, rebuilding
from .store.catalogue import CORRECTIONS, REFUSALS
from .store.executor import Executor
from .store.interruptions import interruptible, stop_if_interrupted
from .store.mapper import decode
from .store.moments import Clock, KnownAt, moment_of, position_at
from .store.ports import Log, Store
from .store.reader import OperatorCache, Reader
from .store.snapshot import Snapshot
from .store.spellings import point_meant
from .store.unit_of_work import UnitOfWork
from .verify import log as evidence


class Mark(NamedTuple):
    """A position in the log, and the hash that stands for everything up to it."""

    position: int
    hash: str


class Explanation(NamedTuple):
    """A month's statements, the corrections that touch it, and the events that they rest on."""

    statements: list[Statement]
    corrections: list[Correction]
    events: dict[int, views.LogEntry]


class RunResult(NamedTuple):
    """Of a closing or a settlement. Only a dry run of a closing has a checklist's excerpt."""

    outcome: Outcome
    summary: Summary | None = None
    excerpt: Excerpt | None = None


class BillingError(KapacitaError):
    """Some points could not be billed. `statements` holds those of all the others."""

    def __init__(self, failed: dict[str, str], statements: list[Statement]) -> None:
        causes = (tell("output.point-failed", point=p, why=why) for p, why in failed.items())
        super().__init__("\n".join(causes))
        self.failed = failed
        self.statements = statements


@contextmanager
def _at_work() -> Iterator[None]:
    with interruptible(), localcontext(ARITHMETIC):
        yield


class CoreLedger:
    def __init__(
        self,
        store: Store,
        by: str,
        rulebooks: Rulebooks,
        executor: Executor,
        progress: Callable[[str, int], None] | None,
    ) -> None:
        self._store = store
        self._by = by
        self._rulebooks = rulebooks
        self._executor = executor
        self._tell_progress = progress
        self._cache = OperatorCache()
        self.clock = Clock()

    def _progress(self, what: str, count: int) -> None:
        stop_if_interrupted()
        if self._tell_progress:
            self._tell_progress(what, count)

    @contextmanager
    def _reading(self, known_at: KnownAt = None, *, since: KnownAt = None) -> Iterator[Reader]:
        """`since` is a second moment that the query will look at."""
        moment = moment_of(known_at)
        past = self.clock.latest_past(moment, moment_of(since))
        with self._store.reading(past=past) as log, _at_work():
            yield Reader(log, position_at(log, moment), self._cache)

    @contextmanager
    def _writing(self, *, keep: bool = True) -> Iterator[Log]:
        """An interruption is heard from the start, and raised within the transaction."""
        with interruptible(), self._store.writing(keep=keep) as log, _at_work():
            yield log

    @contextmanager
    def _handling(self, *, dry_run: bool, one_of_many: bool = False) -> Iterator[CommandHandler]:
        """A dry run does all that a real one does, and is rolled back."""
        turn = self._store.giving_way() if one_of_many else nullcontext()
        with turn, self._writing(keep=not dry_run) as log:
            log.now = self.clock.recording_time(log.now)
            work = UnitOfWork(log, self._cache)
            yield CommandHandler(
                work, self._by, self._rulebooks, self._executor, self._progress, dry_run=dry_run
            )
            work.finish()

    @exact
    def submit_run(
        self,
        command: CloseMonth | SettleYear,
        *,
        dry_run: bool = False,
        in_parts: bool = False,
        most: int | None = None,
    ) -> RunResult:
        """Submit a closing or a settlement, and tell what it has issued.

        With `most`, a checklist keeps only what it takes to show so many rows of each list.
        """
        month = command.month if isinstance(command, CloseMonth) else None
        preview = Preview(month, most)
        watcher = preview.add if dry_run and month else preview.count
        if in_parts:
            outcome, run = self._run_in_parts(command, watcher, dry_run=dry_run)
        else:
            with self._handling(dry_run=dry_run) as handler:
                handler.watcher = watcher
                (outcome,) = handler.handle([(command, Origin())])
                run = next(reversed(handler.work.operator.runs), None)
        if outcome.refusal or outcome.repeated:
            return RunResult(outcome)
        if not isinstance(run, MonthClosed):
            return RunResult(outcome, preview.tally.summary(None, held_back=0))
        summary = preview.tally.summary(run.month, run.held_back)
        if not dry_run or not isinstance(command, CloseMonth):
            return RunResult(outcome, summary)
        with self._reading(run.basis) as reader:  # the write lock is free again
            found = gather(reader, self._executor, self._progress, command, preview, outcome.failed)
        return RunResult(outcome, summary, found)

    def _run_in_parts(
        self, command: CloseMonth | SettleYear, watcher: Watcher, *, dry_run: bool
    ) -> tuple[Outcome, Run | None]:
        handling = partial(self._handling, one_of_many=True)
        run = RunInParts(
            command,
            self._reading,
            handling,
            self._executor,
            self._progress,
            watcher,
            dry_run=dry_run,
        )
        return run.run(), run.ended

    def submit_invoices(
        self, command: IssueInvoices, *, dry_run: bool = False, limit: int | None = None
    ) -> tuple[Outcome, list[Invoice]]:
        """Submit a run of invoices, and give the first `limit` of those that it has issued."""
        with self._handling(dry_run=dry_run) as handler:
            before = sum(run.invoices for run in handler.work.operator.invoicings)
            (outcome,) = handler.handle([(command, Origin())])
            return outcome, list(islice(journal.invoices(handler.work.reader(), before), limit))

    def doubts(self, command: Command) -> list[Doubt]:
        """Return what would be doubted in a command that the rules accept. It stores nothing."""
        with self._handling(dry_run=True) as handler:
            return handler.doubts_about(command)

    def preview_invoices(self, command: IssueInvoices) -> tuple[Outcome, list[Invoice]]:
        """The outcome of a dry run, with exactly the invoices and notes that it would issue."""
        return self.submit_invoices(command, dry_run=True)

    def last_recorded(self) -> datetime | None:
        with self._reading() as reader:
            recorded = reader.log.head.recorded
            return datetime.fromisoformat(recorded) if recorded else None

    def head(self, *, known_at: KnownAt = None) -> Mark:
        with self._reading(known_at) as reader:
            return Mark(reader.position, reader.log.hash_at(reader.position))

    def points(self, *, known_at: KnownAt = None) -> list[str]:
        with self._reading(known_at) as reader:
            return [point for batch in reader.batches() for point in batch]

    def statements(
        self,
        months: Months = None,
        *,
        point: str | None = None,
        fresh: bool = False,
        known_at: KnownAt = None,
    ) -> list[Statement]:
        """A closed month shows what was issued, unless `fresh` asks what is due as now known."""
        failed: dict[str, str] = {}
        found = list(
            self.iter_statements(months, point=point, fresh=fresh, known_at=known_at, failed=failed)
        )
        if failed:
            raise BillingError(failed, found)
        return found

    def iter_statements(
        self,
        months: Months = None,
        *,
        point: str | None = None,
        fresh: bool = False,
        known_at: KnownAt = None,
        failed: dict[str, str] | None = None,
    ) -> Iterator[Statement]:
        """Yield `statements` a few at a time, from the log as it stands at this call.

        Points that fail are noted in `failed`. Without it, they raise `BillingError` at the end.
        """
        wanted = months_in(months)
        with self._reading(known_at) as reader:
            snapshot = Snapshot(self._reading, reader)
            size = queries.points_billed_at_once(wanted)
            batches = snapshot.batches(size) if point is None else _batches(reader, point)
        parts = ((points, wanted, fresh) for points in batches)

        def each() -> Iterator[Statement]:
            failures = {} if failed is None else failed
            for billed in snapshot.results(self._executor, queries.bill, parts):
                failures.update(billed.failed)
                self._progress("statements", len(billed.statements))
                yield from billed.statements
            if failures and failed is None:
                raise BillingError(failures, [])

        return each()

    def corrections(
        self, *, point: str | None = None, known_at: KnownAt = None
    ) -> list[Correction]:
        return list(self.iter_corrections(point=point, known_at=known_at))

    def refusals(self, *, point: str | None = None, known_at: KnownAt = None) -> list[Refusal]:
        return list(self.iter_refusals(point=point, known_at=known_at))

    def iter_corrections(
        self, *, point: str | None = None, known_at: KnownAt = None
    ) -> Iterator[Correction]:
        events = self._of_category(CORRECTIONS, point, known_at)
        return (event.document for event in events if isinstance(event, CorrectionIssued))

    def iter_refusals(
        self, *, point: str | None = None, known_at: KnownAt = None
    ) -> Iterator[Refusal]:
        events = self._of_category(REFUSALS, point, known_at)
        return (event.refusal for event in events if isinstance(event, RequestRefused))

    def _of_category(self, category: str, point: str | None, known_at: KnownAt) -> Iterable[Event]:
        with self._reading(known_at) as reader:
            if point:
                name = point_meant(reader, point)
                return next(reader.histories([name])).events
            return Snapshot(self._reading, reader).events_in(category)

    def documents(
        self, *, after: int = 0, limit: int = 10_000, known_at: KnownAt = None
    ) -> list[Statement | Correction]:
        """Those numbered above `after`, in order. Numbers have no gaps, so none is missed."""
        with self._reading(known_at) as reader:
            events = map(decode, reader.log.catalogue.documents(after, limit, reader.position))
            return [event.document for event in events if isinstance(event, DocumentIssued)]

    def invoices(
        self, *, after: int = 0, limit: int = 10_000, known_at: KnownAt = None
    ) -> list[Invoice]:
        """Invoices and notes in the order of their issue, less the first `after`."""
        if after < 0 or limit < 1:
            raise InputError(tell("error.query-invoices"))
        with self._reading(known_at) as reader:
            return list(islice(journal.invoices(reader, after, min(limit, journal.PAGE)), limit))

    def iter_invoices(self, *, after: int = 0, known_at: KnownAt = None) -> Iterator[Invoice]:
        """Yield all but the first `after` invoices, from the log as it stands at this call."""
        position = self.head(known_at=known_at).position
        pages = (
            self.invoices(after=skipped, limit=journal.PAGE, known_at=position)
            for skipped in range(after, self.count_invoices(known_at=position), journal.PAGE)
        )
        return chain.from_iterable(pages)

    def count_invoices(self, *, known_at: KnownAt = None) -> int:
        with self._reading(known_at) as reader:
            return sum(run.invoices for run in reader.operator.invoicings)

    def parties(self, *, known_at: KnownAt = None) -> list[Party]:
        """Each as it is registered, but for those that have been forgotten."""
        with self._reading(known_at) as reader:
            return list(parties.all_parties(reader))

    def events(
        self, *, after: int = 0, limit: int = feed.PAGE, known_at: KnownAt = None
    ) -> list[Event]:
        """Those after a position, in order. Positions have no gaps, so none is missed."""
        with self._reading(known_at) as reader:
            return [decode(row) for row in feed.page(reader, after, limit)]

    def notification_log(self) -> NotificationLog:
        """The same feed, for a follower of the eventsourcing library."""
        return feed.FeedLog(self._reading)

    def history(self, point: str, *, known_at: KnownAt = None) -> list[views.LogEntry]:
        with self._reading(known_at) as reader:
            history = reader.history(point_meant(reader, point))
            return list(views.log_entries(history, history.events))

    def timeline(self, point: str, *, known_at: KnownAt = None) -> list[views.Period]:
        with self._reading(known_at) as reader:
            return views.periods(reader.history(point_meant(reader, point)).point)

    def timelines(self, *, known_at: KnownAt = None) -> dict[str, list[views.Period]]:
        """Every point's timeline."""
        with self._reading(known_at) as reader:
            parts = self._executor(queries.timelines, reader, reader.batches())
            return {point: periods for part in parts for point, periods in part.items()}

    def explain(self, point: str, month: str, *, known_at: KnownAt = None) -> Explanation:
        months = months_in(month) or []
        with self._reading(known_at) as reader:
            history = reader.history(point_meant(reader, point))
            statements = as_billed(history, months)
            corrections = touching(history.corrections, months)
            if not statements and not corrections:
                raise InputError(tell("error.no-contract-in-month", point=point, month=month))
            lines = [line for statement in statements for line in statement.lines]
            lines += [
                w for c in corrections for x in c.lines if x.month in months for w in x.workings
            ]
            cited = {position for line in lines for position in line.events}
            events = [e for e in (*reader.operator.stream, *history.events) if e.position in cited]
            entries = {entry.position: entry for entry in views.log_entries(history, events)}
            return Explanation(statements, corrections, entries)

    def year_tests(
        self, year: int | None = None, *, point: str | None = None, known_at: KnownAt = None
    ) -> list[YearResult]:
        """How each tested point stands in a year, settled or not; by default, in all settled."""
        if year is not None and not FIRST_YEAR <= year <= LAST_YEAR:
            raise InputError(tell("error.query-year", given=year))
        with self._reading(known_at) as reader:
            years = [year] if year else sorted(reader.operator.settled)
            batches = _batches(reader, point) if years else ()
            histories = (history for points in batches for history in reader.histories(points))
            return [
                result
                for h in histories
                for each in years
                for result in due_after_tests(h.point, each).results
            ]

    def diff(
        self,
        since: KnownAt,
        until: KnownAt = None,
        *,
        months: Months = None,
        point: str | None = None,
    ) -> list[Movement]:
        wanted = months_in(months)
        with self._reading(until, since=since) as reader:
            start = position_at(reader.log, moment_of(since))
            if start > reader.position:
                raise InputError(tell("error.moments-reversed"))
            moved = reader.log.catalogue.moved_since(start)
            everyone = None in moved or any(e.position > start for e in reader.operator.runs)
            return [
                movement
                for points in _batches(reader, point)
                for history in reader.histories([p for p in points if everyone or p in moved])
                for movement in movements(
                    history, start, reader.position, wanted or months_on_record(history, start)
                )
            ]

    def agenda(
        self, *, on: date | str | None = None, days: int = 60, known_at: KnownAt = None
    ) -> list[Task]:
        """What is overdue on a day, today by default, or falls due within `days` of it."""
        today = self._day(on)
        with self._reading(known_at) as reader:
            parts = ((points, today, today + DAY * days) for points in reader.batches())
            tasks = [t for found in self._executor(agenda.of_points, reader, parts) for t in found]
            tasks += operator_tasks(reader.operator, today, self._rulebooks.bundled())
            tasks += invoice_tasks(reader, self._executor, today, today + DAY * days)
        return sorted(tasks, key=lambda task: (task.due, task.point or "", task.kind))

    def checklist(
        self, month: str, *, recheck: bool = False, known_at: KnownAt = None
    ) -> Checklist:
        """What closing the month would issue, and what deserves a look first. It only reads."""
        command = CloseMonth(month=one_month(month), recheck=recheck)
        with self._reading(known_at) as reader:
            return without_closing(reader, self._executor, self._progress, command).checklist

    def checklist_excerpt(self, months: Months, *, most: int, known_at: KnownAt = None) -> Excerpt:
        """For the closing that is next among these months, with the findings of them all."""
        wanted = months_in(months) or []
        with self._reading(known_at) as reader:
            command = CloseMonth(month=next_to_close(reader.operator, wanted))
            return without_closing(reader, self._executor, self._progress, command, wanted, most)

    def reading_sheet(self, month: str | None = None) -> ReadingSheet:
        with self._reading() as reader:
            return sheet_for(reader, one_month(month) if month else None)

    def options(
        self, point: str, *, on: date | str | None = None, known_at: KnownAt = None
    ) -> list[Option]:
        with self._reading(known_at) as reader:
            return options(reader.history(point_meant(reader, point)).point, self._day(on))

    def warnings(self, *, on: date | str | None = None, known_at: KnownAt = None) -> list[Phrase]:
        """Of a last rulebook that ends within 60 days, and of a run in parts that has not ended."""
        with self._reading(known_at) as reader:
            operator = reader.operator
            return [*ending_rulebooks(operator, self._day(on)), *unfinished_runs(operator)]

    def verify(
        self, *, noted_hash: str | None = None, strict: bool = False
    ) -> evidence.Verification:
        """With `strict`, a document that an older revision computed otherwise is a fault too."""
        with self._reading() as reader:
            noted = noted_hash.strip().lower() if noted_hash is not None else None
            if noted is not None and not re.fullmatch("[0-9a-f]{64}", noted):
                raise InputError(tell("error.query-hash", given=repr(noted)))
            found = evidence.verify(reader, noted, self._executor, self._progress, strict=strict)
            if found.ok or found.not_reproduced:  # otherwise the adoptions may be unreadable
                changed = outdated(reader.operator, self._rulebooks.bundled())
                found.warnings = (*changed, *unfinished_runs(reader.operator))
            return found

    def rebuild(self) -> dict[str, str]:
        """It gives the points that have an event which cannot be read, each with the cause."""

        @contextmanager
        def writing() -> Iterator[Reader]:
            with self._writing() as log:
                yield Reader(log, log.head.position, self._cache)

        return rebuilding.rebuild(writing, self._executor, self._progress)

    def _day(self, on: date | str | None) -> date:
        try:
            return day_of(datetime.fromisoformat(str(on))) if on else self.clock.today()
        except ValueError:
            raise InputError(tell("error.query-day", given=repr(on))) from None


def _batches(reader: Reader, point: str | None) -> Iterable[list[str]]:
    if point is None:
        return reader.batches()
    name = point_meant(reader, point)
    reader.require_known(next(reader.histories([name], None)))
    return [[name]]
