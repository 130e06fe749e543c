"""Taking commands in order. Each leaves its events in the log, or else a refusal."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple, cast

from more_itertools import peekable, take

from ...domain.commands import Command, PointCommand
from ...domain.documents import Doubt, Refusal
from ...domain.entry import Entry
from ...domain.errors import LogMovedError
from ...domain.events import Event
from ...domain.lifecycle.adoption import AdoptRulebook
from ...domain.lifecycle.cancellation import CancelInvoice, ConfirmInvoices, InvoiceCancelled
from ...domain.lifecycle.closing import (
    CloseMonth,
    Run,
    RunBegun,
    SettleYear,
)
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.invoicing import InvoicingDone, IssueInvoices
from ...domain.lifecycle.lodging import (
    ApproveRequest,
    LodgeRequest,
    RejectRequest,
    RequestApproved,
    refuse_its_own_approval,
)
from ...domain.lifecycle.party import ForgetParty, RegisterParty
from ...domain.lifecycle.retraction import Retract
from ...domain.lifecycle.sending import MarkSent
from ...domain.lifecycle.set_price import SetPrice
from ...domain.lifecycle.settings import Configure, SetLogo
from ...domain.metering.reading import Reading
from ...domain.timeline.rules import Refused
from ...domain.values.phrases import Phrase
from ...locales import tell
from ...projections.requests import warnings
from ...projections.requests.doubts import Offered
from ..closing.run import Issuing
from ..invoicing import afterwards, parties, settings
from ..invoicing.run import issue_invoices
from ..store.access import Access
from ..store.unit_of_work import UnitOfWork
from . import with_warnings
from .described import doubts_about_the_rest
from .doubting import doubts_in, stood_by
from .lodged import lodge, reject, waiting_at
from .outcomes import Origin, Outcome, Submitted
from .refusals import record_refusal, refusal_of
from .register import StoreRegister
from .repeats import Repeats
from .rows import EarlierRows, fingerprint_of
from .rulebooks import LoadedRulebook, Rulebooks
from .splits import Splits
from .submitting import entry_for
from .with_warnings import Answer

CHUNK = 1000

RunStep = Callable[[Entry, UnitOfWork], Run | RunBegun]
"""What a closing or a settlement does within one transaction."""


class Chunk(NamedTuple):
    """Commands whose points are loaded and saved together."""

    submitted: list[Submitted]
    following: Callable[[], Sequence[Submitted]] = list
    """It reads all that comes after them, which only a reading that is being split needs."""


def in_chunks(submitted: Iterable[Submitted]) -> Iterator[Chunk]:
    rest = peekable(submitted)
    while some := take(CHUNK, rest):
        yield Chunk(some, lambda: rest[:])


@dataclass(frozen=True)
class Desk:
    """Where a ledger takes commands: its store, who enters them, and how their files are read."""

    access: Access
    by: str
    rulebooks: Rulebooks
    read_logo: settings.LogoReader
    remote: bool = False
    """Its user sits elsewhere, so no command may name a file of this machine."""

    def as_from(self, origin: Origin) -> Origin:
        return origin._replace(uploaded=True) if self.remote else origin

    @contextmanager
    def working(self, *, dry_run: bool = False, if_head: int | None = None) -> Iterator[UnitOfWork]:
        """A dry run does all that a real one does, and is rolled back."""
        with self.access.writing(keep=not dry_run) as log:
            if if_head not in (None, log.head.position):
                raise LogMovedError(tell("error.log-moved", seen=if_head, head=log.head.position))
            log.now = self.access.clock.recording_time(log.now)
            work = UnitOfWork(log, self.access.cache)
            yield work
            work.save()

    @contextmanager
    def handling(
        self,
        *,
        dry_run: bool,
        replay: bool = False,
        force: bool = False,
        if_head: int | None = None,
    ) -> Iterator["CommandHandler"]:
        """With `force`, the rows of a file are entered though they came before."""
        with self.working(dry_run=dry_run, if_head=if_head) as work:
            yield CommandHandler(self, work, dry_run=dry_run, replay=replay, force=force)


class CommandHandler:
    def __init__(
        self, desk: Desk, work: UnitOfWork, *, dry_run: bool, replay: bool, force: bool
    ) -> None:
        self._desk, self.work = desk, work
        self.by, self.today, self.progress = desk.by, work.log.today, desk.access.progress
        self._dry_run, self._rehearsing, self.force = dry_run, dry_run or replay, force
        self._register, self._splits = StoreRegister(work), Splits()
        self._rows = EarlierRows(work)
        self._waiting_row: Origin | None = None
        """A list's row whose point was refused. Its contract is passed over, with no outcome."""
        self._run: tuple[Issuing, RunStep] | None = None

    def handle(self, submitted: Iterable[Submitted], total: int | None = None) -> Iterator[Outcome]:
        """Loading and saving go by chunks, for speed. Each command is judged on all before it."""
        for chunk in in_chunks(submitted):
            yield from self.handle_chunk(chunk, total)

    def handle_chunk(self, chunk: Chunk, total: int | None = None) -> list[Outcome]:
        self._prepare([command for command, _ in chunk.submitted])
        self._splits.look_among(chunk.submitted, chunk.following)
        self._rows.look_among(chunk.submitted, chunk.following)
        outcomes = [
            self._one(command, origin)
            for command, origin in chunk.submitted
            if origin != self._waiting_row
        ]
        self.work.save()
        self.progress("commands", len(chunk.submitted), total)
        return outcomes

    def run(self, issuing: Issuing, step: RunStep) -> Outcome:
        """Judge a closing or a settlement as any command is, and then take that step of it."""
        self._run = issuing, step
        (outcome,) = self.handle([(issuing.command, Origin())])
        return outcome

    def doubts_about(self, command: Command) -> list[Doubt]:
        """Return what would be doubted in it, unless it would be refused or passed over anyway."""
        self._prepare([command])
        entry = entry_for(command, self.today, self.by)
        try:
            command = self._register.with_its_operator(self._under_its_points_name(command))
            if self._repeats.earlier(command, entry) is not None:
                return []
            if isinstance(command, ApproveRequest):
                lodged = waiting_at(command.request, self.work)
                refuse_its_own_approval(lodged, entry)
                return self._doubts(lodged.asked(), Entry(lodged.received), None)
            return self._doubts(command, entry, self._rulebook_of(command, Origin()))
        except Refused:
            return []

    def _prepare(self, commands: list[Command]) -> None:
        self.work.preload(each.point for each in commands if isinstance(each, PointCommand))
        self._repeats = Repeats(self.work, commands)

    def _one(self, given: Command, origin: Origin) -> Outcome:
        typed, entry = self._under_its_points_name(given), entry_for(given, self.today, self.by)
        command = self._register.with_its_operator(typed)
        try:
            if not origin.listed and (earlier := self._repeats.earlier(command, entry)) is not None:
                return earlier
            book = self._rulebook_of(command, origin)
            entry = entry._replace(fingerprint=entry.fingerprint or fingerprint_of(typed, origin))
            known = None if self.force else self._rows.known(command, origin, entry, book)
            doubts = self._rows.doubts(command, origin, known) if known else []
            if known and not doubts:
                return Outcome(known.event.position, repeated=True, warnings=known.warnings)
            if origin.again and not known and not self._rows.is_due_again(command, entry):
                return Outcome(self.work.position, repeated=True)
            if origin.listed and (earlier := self._repeats.earlier(command, entry)) is not None:
                return earlier
            doubts += self._doubts(command, entry, book)
            doubts += doubts_about_the_rest(command, origin.described, self.work)
            entry, ahead = stood_by(command, entry, doubts, rehearsing=self._rehearsing)
            event, said = self._carry_out(given, command, entry, origin, book)
        except Refused as refused:
            code = refused.breaches[0].code
            if origin.again and code in ("id-taken", "changed-point"):  # as it was the first time
                return Outcome(self.work.position, repeated=True)
            is_doubted = isinstance(command, Connect) and code.startswith("doubt-")
            if origin.listed and (is_doubted or code == "changed-point"):
                self._waiting_row = origin
            refusal = refusal_of(command, entry, origin, refused, self.work, self._register)
            return self.record(refusal, command)
        if command.id:
            self._repeats.by_id[command.id] = event
        self._register.take_in(command)
        return _accepted(event, (*ahead, *said))

    def record(self, refusal: Refusal, command: Command) -> Outcome:
        """Put a refusal into the log, unless the same command has been refused under its `id`."""
        entry = entry_for(command, self.today, self.by)._replace(received=refusal.received)
        return record_refusal(refusal, command, entry, self.work)

    def _under_its_points_name(self, command: Command) -> Command:
        if not isinstance(command, PointCommand) or self.work.point(command.point).connection:
            return command
        name = self._register.names.meant_by(command.point)
        return command if name == command.point else command.model_copy(update={"point": name})

    def _rulebook_of(self, command: Command, origin: Origin) -> LoadedRulebook | None:
        if not isinstance(command, AdoptRulebook):
            return None
        return self._desk.rulebooks.load(command.file, self._desk.as_from(origin))

    def _doubts(self, command: Command, entry: Entry, loaded: LoadedRulebook | None) -> list[Doubt]:
        offered = None
        if loaded:
            bundled = self._desk.rulebooks.bundled().get(loaded.book.number.upper())
            offered = Offered(loaded.book, loaded.implausible, bundled.load() if bundled else None)
        return doubts_in(command, entry, offered, self.work, self._register)

    def _carry_out(
        self,
        given: Command,
        command: Command,
        entry: Entry,
        origin: Origin,
        book: LoadedRulebook | None,
    ) -> Answer:
        """`command` is the one `given`, under its point's stored name."""
        work, access, dry_run = self.work, self._desk.access, self._dry_run
        match command:
            case Reading() if isinstance(given, Reading):
                point = work.point(command.point)
                longer = self._splits.replaced_by(given, point, self._repeats.by_id)
                return with_warnings.at_its_point(command, entry, origin, work, longer)
            case PointCommand():
                return with_warnings.at_its_point(command, entry, origin, work, None)
            case AdoptRulebook() if book:
                return with_warnings.adopt(command, book, entry, work, dry_run=dry_run)
            case SetPrice():
                return with_warnings.set_price(command, entry, work)
            case Retract():
                target = self._repeats.named(command.target)
                return with_warnings.retract(command, target, entry, work, dry_run=dry_run)
            case LodgeRequest():
                asked = cast(PointCommand, self._under_its_points_name(command.request))
                return lodge(command, work.point(asked.point), entry, work)
            case ApproveRequest():
                return self._approve(command, entry)
            case RejectRequest():
                return reject(command, entry, work)
            case CloseMonth() | SettleYear():
                whole = Issuing(command, access)
                issuing, step = self._run or (whole, whole.at_once)
                run = step(entry, work)
                said = warnings.after_a_run(run, work.operator) if isinstance(run, Run) else ()
                return run, [*said, *issuing.cautions]
            case IssueInvoices():
                return issue_invoices(command, entry, work, access.executor, access.progress)
            case CancelInvoice():
                return afterwards.cancel(command, entry, work)
            case MarkSent():
                return afterwards.mark_sent(command, entry, work), ()
            case ConfirmInvoices():
                return afterwards.confirm(command, entry, work), ()
            case Configure():
                return settings.configure(command, entry, work), ()
            case SetLogo():
                picture = self._desk.read_logo(command, self._desk.as_from(origin))
                return settings.set_logo(command, picture, entry, work), ()
            case RegisterParty():
                return with_warnings.register_party(command, entry, origin, work)
            case ForgetParty():
                return parties.forget(command, work, entry), ()
        raise TypeError(f"{type(command).__name__} is not a command")

    def _approve(self, command: ApproveRequest, entry: Entry) -> Answer:
        lodged = waiting_at(command.request, self.work)
        refuse_its_own_approval(lodged, entry)
        asked = lodged.asked().model_copy(update={"confirmed": command.confirmed})
        then = Entry(lodged.received, entry.by, asked.note)
        then, _ = stood_by(asked, then, self._doubts(asked, then, None), rehearsing=False)
        change, said = with_warnings.at_its_point(asked, then, Origin(), self.work, None)
        approved = RequestApproved(
            point=lodged.point, request=lodged.position, change=change.position, **entry.fields()
        )
        return self.work.record_alone(approved), said


def _accepted(event: Event, said: tuple[Phrase, ...]) -> Outcome:
    if isinstance(event, Run | InvoicingDone):
        count = event.documents if isinstance(event, Run) else event.invoices
        return Outcome(event.position, warnings=said, documents=count, failed=event.failed or {})
    return Outcome(event.position, warnings=said, documents=int(type(event) is InvoiceCancelled))
