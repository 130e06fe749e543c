"""The public Ledger: the core, with a SQL store and files."""

from __future__ import annotations

import getpass
import inspect
import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Sized
from contextlib import ExitStack
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import sqlalchemy as sa
from sqlalchemy.orm import Session

from ..application.ledger.log import Mark
from ..application.queries.audit import audit
from ..application.queries.billing import Cost, Months, costs, months_in
from ..application.queries.office import first_imported
from ..application.queries.plan import Question, margin_of, plan
from ..application.requests.atomic import all_or_none
from ..application.requests.checking import OfOnePoint, check
from ..application.requests.layouts import drop_layout, keep_layout, saved_layouts
from ..application.requests.outcomes import ImportResult, Origin, Outcome
from ..application.store.executor import Executor, in_this_process
from ..application.store.moments import Clock, KnownAt
from ..application.store.ports import Now
from ..application.store.progress import Callback
from ..application.store.spellings import point_meant
from ..domain.commands import Command
from ..domain.errors import InputError, NotFoundError
from ..domain.layouts import Layout
from ..domain.lifecycle.closing import CloseMonth, SettleYear
from ..domain.rulebook import Rulebook
from ..domain.values.file_content import File
from ..locales import Language, at_place, joined, of_field, tell
from ..projections.audit.findings import Audit, Difference
from ..projections.plan.result import Plan
from ..projections.views import active_months
from .files import backup
from .imports.billed.file import read_billed
from .imports.fields import FieldErrors, command_from
from .imports.importer import Importer
from .imports.peaks import Peaks, loads_from
from .invoices.logo import logo_in
from .network.outputs import NetworkOutputs
from .reports import html
from .reports.customer import customer_on, months_on, of_customer
from .reports.letter import letter_page
from .reports.template import template
from .rulebooks.files import RulebookFiles, bundled, load_rulebook
from .sql.database import WAIT_SECONDS
from .sql.engines import Target, in_memory, url_of
from .sql.errors import hosts_errors
from .sql.joined import JoinedStore
from .sql.schema import PREFIX, tables_named
from .sql.store import OwnStore
from .tables.options import FileOptions
from .workers.executor import Address, WorkerExecutor
from .workers.pools import Workers

if TYPE_CHECKING:
    import polars as pl

Given = Command | Mapping[str, Any]
LONGEST_WAIT = 2_000_000  # seconds; the databases count milliseconds in 32 bits


def _bounded(wait: float) -> float:
    if not 0 <= wait < math.inf:
        raise InputError(of_field("wait", tell("option.wait", value=wait)))
    return min(wait, LONGEST_WAIT)


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return "unknown"


def _hosts(commands: Iterable[Given]) -> Iterator[Given]:
    with hosts_errors():
        yield from commands


def read_command(given: Mapping[str, Any]) -> Command:
    """Return the command that a form or a JSON object states. Its values may be text."""
    try:
        return command_from(given)
    except FieldErrors as error:
        raise InputError(of_field(field, why) for field, why in error.causes) from None


def _command(given: Given, number: int) -> Command:
    if isinstance(given, Command):
        return given
    if not isinstance(given, Mapping):
        raise TypeError(f"command {number} is a {type(given).__name__}, not a command or a dict")
    try:
        return command_from(given)
    except FieldErrors as error:
        place = tell("place-command", number=number)
        causes = (
            of_field(field, at_place(joined(", ", place, field), why))
            for field, why in error.causes
        )
        raise InputError(causes) from None


class Ledger(NetworkOutputs):
    """Make one with `open`, `in_memory` or `join`."""

    def __init__(
        self,
        store: OwnStore | JoinedStore,
        by: str | None,
        executor: Executor,
        progress: Callback | None,
        clock: Now | None = None,
    ) -> None:
        progress = None if progress is None else hosts_errors()(progress)
        super().__init__(store, by or _user(), RulebookFiles(), logo_in, executor, progress)
        self._store = store
        if clock:
            self.clock = Clock(hosts_errors()(clock))

    @classmethod
    def open(
        cls,
        path_or_url: Target,
        *,
        create: bool = True,
        by: str | None = None,
        prefix: str = PREFIX,
        schema: str | None = None,
        wait: float = WAIT_SECONDS,
        workers: int = 1,
        scheduler: str | None = None,
        progress: Callback | None = None,
        clock: Now | None = None,
    ) -> Self:
        """A SQLite file, or a PostgreSQL database. Threads may share it.

        `clock()` gives the present, with a time zone. By default that is the system's.
        """
        wait = _bounded(wait)
        url, pool = url_of(path_or_url), Workers(workers, scheduler, wait)
        if pool.parallel and in_memory(url):
            raise InputError(tell("workers.need-a-store"))
        store = OwnStore(url, tables_named(prefix, schema), wait, create=create)
        address = Address(url.render_as_string(hide_password=False), prefix, schema, wait)
        executor = WorkerExecutor(pool, address) if pool.parallel else in_this_process
        return cls(store, by, executor, progress, clock)

    @classmethod
    def in_memory(
        cls, *, by: str | None = None, progress: Callback | None = None, clock: Now | None = None
    ) -> Self:
        """It stores nothing beyond its own life."""
        return cls.open("sqlite://", by=by, progress=progress, clock=clock)

    @classmethod
    def from_export(cls, path: File, *, progress: Callback | None = None) -> Self:
        """Read an export into memory. It writes no file, and needs no store."""
        ledger = cls.in_memory(progress=progress)
        with ExitStack() as unless_restored:
            unless_restored.callback(ledger.close)
            ledger.restore(path)
            unless_restored.pop_all()
        return ledger

    @classmethod
    def join(
        cls,
        host: Session | sa.Connection,
        *,
        by: str | None = None,
        prefix: str = PREFIX,
        schema: str | None = None,
        wait: float | None = None,
        progress: Callback | None = None,
        clock: Now | None = None,
    ) -> Self:
        """Within the host's transaction: it commits and rolls back with the host.

        By default it waits 30 seconds for a lock, and on SQLite as long as the connection does.
        """
        connect = getattr(host, "connection", None)
        is_session = callable(connect) and not inspect.iscoroutinefunction(connect)
        if not isinstance(host, sa.Connection) and not is_session:
            raise TypeError(
                "join takes SQLAlchemy's Session or Connection, as AsyncSession.run_sync gives "
                "too; Ledger.open takes a URL"
            )
        limit = None if wait is None else _bounded(wait)
        store = JoinedStore(host, tables_named(prefix, schema), limit)
        return cls(store, by, in_this_process, progress, clock)

    def acting_as(self, by: str, *, progress: Callback | None = None) -> Self:
        """Return this ledger for another user, whose commands can name no file of this machine.

        Both share one store, and close together.
        """
        return self._for_another(by, progress and hosts_errors()(progress))

    @property
    def has_committed(self) -> bool:
        """Tell whether this ledger has committed a write. A joined one leaves that to its host."""
        return isinstance(self._store, OwnStore) and self._store.has_committed

    def close(self) -> None:
        self._store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def submit(
        self,
        command: Given,
        *,
        dry_run: bool = False,
        in_parts: bool = False,
        if_head: int | None = None,
    ) -> Outcome:
        """A refusal is an outcome, not an exception, and is recorded too.

        With `in_parts`, a closing or a settlement takes many short transactions in place of one.
        With `if_head`, it raises `LogMovedError` unless the log still ends at that position.
        """
        if not in_parts:
            return self.submit_all([command], dry_run=dry_run, if_head=if_head)[0]
        if not isinstance(run := _command(command, 1), CloseMonth | SettleYear):
            raise InputError(tell("error.in-parts-of-what"))
        return self.submit_run(run, dry_run=dry_run, in_parts=True, most=0, if_head=if_head).outcome

    def check(self, command: Given, *, known_at: KnownAt = None) -> Outcome:
        """Return the outcome that submitting a request would have, with what it changes in money.

        It takes no write lock. A command that concerns more than one point is a dry run instead.
        """
        request = _command(command, 1)
        if isinstance(request, OfOnePoint):
            return check(request, self._desk, known_at)
        if known_at is not None:
            raise InputError(tell("error.check-in-the-past", name=request.command))
        return self.submit(request, dry_run=True)

    def submit_all(
        self,
        commands: Iterable[Given],
        *,
        dry_run: bool = False,
        atomic: bool = False,
        if_head: int | None = None,
    ) -> list[Outcome]:
        """Submit them in order, and in one transaction. If `atomic`, one refusal undoes all."""
        if isinstance(self._store, JoinedStore):
            # A generator may use the host's session. Whatever it flushed or committed there
            # would land within our savepoint, and be undone or kept together with our write.
            commands = list(commands)
        entries = ((_command(given, n), Origin()) for n, given in enumerate(_hosts(commands), 1))
        if atomic:
            together = [command for command, _ in entries]
            return all_or_none(together, self._desk, dry_run=dry_run, if_head=if_head)
        with self._desk.handling(dry_run=dry_run, if_head=if_head) as handler:
            return list(
                handler.handle(entries, len(commands) if isinstance(commands, Sized) else None)
            )

    def load(
        self,
        *inputs: Any,
        options: FileOptions | None = None,
        force: bool = False,
        confirmed: bool = False,
        replay: bool = False,
        if_head: int | None = None,
        dry_run: bool = False,
        save_layout: str | None = None,
        layouts: Sequence[Layout] | None = None,
    ) -> ImportResult:
        """Import histories, meter files, and polars or Arrow frames: all or nothing.

        A file, or a row of a list, that was imported before is passed over, unless `force`.
        `confirmed` stands by every doubtful command. In a `replay`, as in a dry run, nothing is
        sent out, so a closing that is dated ahead only warns. `save_layout` keeps the options for
        later files with the same header. `layouts` are used in place of this ledger's own.
        """

        with self._desk.handling(
            dry_run=dry_run, replay=replay, force=force, if_head=if_head
        ) as handler:
            saved = saved_layouts(handler.work.reader()) if layouts is None else layouts
            importer = Importer(handler, confirmed=confirmed)
            before = handler.work.position
            result = importer.run(inputs, options or FileOptions(), saved)
            handler.work.save()
            result.entries = first_imported(handler.work.reader(), before)
            if save_layout is not None:
                keep_layout(save_layout, result.tables, handler.work, handler.by)
            return result

    def layouts(self, *, known_at: KnownAt = None) -> list[Layout]:
        """Return the saved layouts of files, with the latest last."""
        with self._access.reading(known_at) as reader:
            return saved_layouts(reader)

    def forget_layout(self, name: str) -> None:
        with self._desk.working() as work:
            drop_layout(name, work, self._desk.by)

    def template(self, month: str | None = None, *, lang: Language = "en") -> bytes:
        """Return the workbook that a clerk fills in, with the rows of `reading_sheet(month)`."""
        sheet = self.reading_sheet(month)
        rates = sheet.rates or {rate for name in bundled() for rate in load_rulebook(name).rates}
        tenants = {party.party: party.name for party in self.parties()}
        return template(lang, bundled(), sorted(rates), sheet, tenants)

    def export(
        self, path: str | os.PathLike[str], *, known_at: KnownAt = None, force: bool = False
    ) -> Mark:
        """Back the log up. It replaces only an earlier export of this log, unless `force`."""

        with self._access.reading(known_at) as reader:
            backup.export(reader, Path(path), self._access.progress, force=force)
            return Mark(reader.position, reader.log.hash_at(reader.position))

    def restore(self, path: File) -> Mark:
        """Into an empty store, with the same times and hashes."""

        with self._access.writing() as log:
            backup.restore(log, path, self._access.progress)
            return Mark(log.head.position, log.head.hash)

    def rulebook(self, name: File, *, known_at: KnownAt = None) -> Rulebook:
        """Return a bundled rulebook, a file's, or else the one last adopted under that number.

        "#" and a position name the rulebook that this event adopted.
        """
        if (
            isinstance(name, str)
            and name.strip().upper() not in bundled()
            and not os.path.isfile(name)
        ):
            for each in reversed(self.adoptions(known_at=known_at)):
                if name.strip().upper() in (each.number.upper(), f"#{each.position}"):
                    return each.rulebook
            raise NotFoundError(tell("book.not-adopted", name=name))
        return load_rulebook(name)

    def costs_under(
        self, old: File, new: File, *, months: Months = None, known_at: KnownAt = None
    ) -> list[Cost]:
        """What the stored customers' months would cost under each of two rulebooks."""
        books = self.rulebook(old, known_at=known_at), self.rulebook(new, known_at=known_at)
        with self._access.reading(known_at) as reader:
            return costs(reader, *books, months_in(months))

    def audit(
        self,
        path: File,
        *,
        options: FileOptions | None = None,
        known_at: KnownAt = None,
        take: Callable[[list[Difference]], None] | None = None,
        save_layout: str | None = None,
    ) -> Audit:
        """Compare a table of what another system billed with what is due.

        `take` is given the differences a few at a time, and the result then holds none of them.
        It stores nothing but a layout, if `save_layout` names one.
        """

        billed = read_billed(path, options or FileOptions(), self.layouts())
        kept: list[Difference] = []
        with self._access.reading(known_at) as reader:
            found = audit(
                reader, self._access.executor, self._access.progress, billed, take or kept.extend
            )
        if save_layout is not None:
            with self._desk.working() as work:
                keep_layout(save_layout, billed.tables, work, self._desk.by)
        return found._replace(differences=kept)

    def plan(
        self,
        point: str,
        months: str | Iterable[str],
        *,
        on: date | str | None = None,
        peaks: Peaks | None = None,
        overruns: bool = True,
        margin: Decimal | float | str = 0,
        options: FileOptions | None = None,
        known_at: KnownAt = None,
    ) -> Plan:
        """The requests for RK with the least capacity and overrun charges. It stores nothing.

        `peaks` is a file or a mapping by month; by default, those of a year earlier.
        """

        with self._access.reading(known_at) as reader:
            real, position = reader.history(point_meant(reader, point)).point, reader.position
        loads, warnings = loads_from(peaks, real.name, options or FileOptions(), self.layouts())
        question = Question(
            months=months_in(months) or [],
            on=self._day(on) if on else None,
            today=self.clock.today(),
            loads=loads,
            overruns=overruns,
            margin=margin_of(margin),
        )
        return plan(real, question, position, warnings)

    def letter(self, request: int, *, lang: Language = "sk", known_at: KnownAt = None) -> str:
        """Return a page of HTML that tells a customer the decision on the request lodged there."""
        with self._access.reading(known_at) as reader:
            return letter_page(reader, request, lang)

    def lines(self, months: Months, *, known_at: KnownAt = None) -> pl.DataFrame:
        """The lines that are due for some months as now known, whether or not those are closed."""
        from .reports.frame import as_frame  # polars takes long to import

        return as_frame(self._lines_due(months, known_at))

    def chart(
        self, point: str, months: Months, *, lang: Language = "en", known_at: KnownAt = None
    ) -> str:
        """Return an SVG of a point's MRK, RK and peaks. It is empty before the connection."""
        with self._access.reading(known_at) as reader:
            history, chosen = reader.history(point_meant(reader, point)), months_in(months)
            return html.chart_of(history, chosen or active_months(history), lang)

    def report(
        self,
        *,
        point: str | None = None,
        customer: str | None = None,
        invoice: str | int | None = None,
        months: Months = None,
        lang: Language = "en",
        known_at: KnownAt = None,
    ) -> str:
        """One self-contained HTML page: of a point, or else the overview of a month.

        With `customer` it shows only that customer's own contracts, at the point or at all its
        points, and can be sent to them. `invoice` stands for its customer and its months.
        """

        if lang not in ("en", "sk"):
            raise InputError(of_field("lang", tell("error.no-such-language", value=repr(lang))))
        position = self.head(known_at=known_at).position
        if invoice is not None:
            whole = self.invoice(invoice, known_at=position)
            customer, months = customer_on(whole, customer, point), months or months_on(whole)
        if customer is not None:
            with self._access.reading(position) as reader:
                return of_customer(reader, customer, point, months_in(months), lang)
        if point is None:
            return html.overview(self, months_in(months), position, lang)
        with self._access.reading(position) as reader:
            history = reader.history(point_meant(reader, point))
        return html.of_point(self, history, months_in(months), position, lang)
