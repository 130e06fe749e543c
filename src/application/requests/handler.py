"""Takes commands in order: loads the aggregate, calls it, and saves its answer.

An accepted command leaves the aggregate's events in the log, and a refused one a refusal.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date
from itertools import dropwhile
from typing import cast

from ...domain.commands import Command, DatedCommand, PointCommand
from ...domain.documents import Breach, Doubt, Refusal
from ...domain.entry import Entry
from ...domain.events import Event, RequestRefused
from ...domain.lifecycle.adoption import AdoptRulebook, RulebookAdopted
from ...domain.lifecycle.closing import (
    CloseMonth,
    MonthClosed,
    Run,
    RunBegun,
    SettleYear,
    YearSettled,
)
from ...domain.lifecycle.connection import Connect, Connected
from ...domain.lifecycle.invoicing import InvoicingDone, IssueInvoices
from ...domain.lifecycle.mending import MendPoint
from ...domain.lifecycle.party import ForgetParty, PartyRegistered, RegisterParty
from ...domain.lifecycle.retraction import Retract, Retracted
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.operator import refuse_unless_over
from ...domain.timeline.rules import Refused, breach
from ...domain.values.names import canonical
from ...domain.values.phrases import Phrase, say
from ...projections.requests import mending, reading_warnings, warnings
from ...projections.requests.doubts import Offered, Proposal, doubts_about
from ...projections.requests.side_effects import Before
from ..closing import run as closing
from ..closing.drafts import Drafts
from ..invoicing import parties
from ..invoicing import run as invoicing
from ..queries.options import earliest
from ..store.executor import Executor
from ..store.mapper import decode
from ..store.unit_of_work import UnitOfWork
from . import adopting, lists
from .outcomes import Origin, Outcome
from .register import StoreRegister
from .rulebooks import LoadedRulebook, Rulebooks
from .splits import longer_reading, parts_of
from .submitting import at_a_point, details_in, entry_for
from .use_cases import carry_out

CHUNK = 1000
Submitted = tuple[Command, Origin]
RunStep = Callable[[Entry, UnitOfWork], tuple[Run | RunBegun, list[Phrase]]]


def in_chunks(submitted: Iterable[Submitted]) -> Iterator[list[Submitted]]:
    """A chunk does not end between two readings of one point, which may belong together."""
    chunk: list[Submitted] = []
    for each in submitted:
        if len(chunk) >= CHUNK and not _are_read_together(chunk[-1][0], each[0]):
            yield chunk
            chunk = []
        chunk.append(each)
    if chunk:
        yield chunk


def _are_read_together(one: Command, other: Command) -> bool:
    return isinstance(one, Reading) and isinstance(other, Reading) and one.point == other.point


def _is_doubt(refused: Refused) -> bool:
    return refused.breaches[0].code.startswith("doubt-")


class CommandHandler:
    def __init__(
        self,
        work: UnitOfWork,
        by: str,
        rulebooks: Rulebooks,
        executor: Executor,
        progress: Callable[[str, int], None],
        *,
        dry_run: bool,
    ) -> None:
        self._dry_run = dry_run
        self.work, self.by, self.progress = work, by, progress
        self.today = work.log.today
        self._rulebooks, self.executor = rulebooks, executor
        self._by_id: dict[str, Event] = {}
        self._register = StoreRegister(work)
        self._together: dict[str, list[Reading]] = {}
        self._in_place_of: dict[int, ReadingRecorded] = {}  # by the `id` of a command
        self._changed_row: Origin | None = None
        self.force = False
        """Whether the rows of a list are entered though they came before."""
        self.rehearsing = dry_run
        """Whether nothing that it issues is sent out, so that a date ahead only warns."""
        self.run_step: RunStep | None = None
        """For a run in parts: what a closing or a settlement does in this transaction."""
        self.watcher: closing.Watcher = lambda drafts: None

    def handle(self, submitted: Iterable[Submitted]) -> Iterator[Outcome]:
        """Loading and saving go by chunks, for speed. Each command is judged on all before it."""
        for chunk in in_chunks(submitted):
            yield from self.handle_chunk(chunk)

    def handle_chunk(self, chunk: Sequence[Submitted]) -> list[Outcome]:
        commands = [command for command, _ in chunk]
        names = dict.fromkeys(c.point for c in commands if isinstance(c, PointCommand))
        self._prepare(commands, names)
        outcomes = [
            self._one(each, origin) for each, origin in chunk if origin != self._changed_row
        ]
        self.work.save()
        if len(chunk) >= CHUNK:
            self.work.let_go(names)
        self.progress("commands", len(chunk))
        return outcomes

    def _prepare(self, commands: list[Command], names: Collection[str]) -> None:
        work = self.work
        work.preload(names)
        self._together, self._in_place_of = {}, {}
        for reading in (each for each in commands if isinstance(each, Reading)):
            self._together.setdefault(canonical(reading.point), []).append(reading)
        ids = {c.id for c in commands if c.id}
        ids |= {c.target for c in commands if type(c) is Retract}
        self._by_id = {id: decode(row) for id, row in work.log.catalogue.references(ids).items()}

    def _one(self, command: Command, origin: Origin) -> Outcome:
        entry = entry_for(command, self.today, self.by)
        try:
            given, command = command, self._under_its_points_name(command)
            if earlier := self._entered_before(command, entry, origin):
                return earlier
            book = self._rulebook_of(command, origin)
            entry, ahead = self._confirmed(command, entry, self._doubts(command, entry, book))
            event, said = self._carry_out(
                command, entry, origin, book, self._replaced_by(given, command)
            )
            said = (*ahead, *said)
        except Refused as refused:
            if origin.listed and isinstance(command, Connect) and _is_doubt(refused):
                self._changed_row = origin  # its contract waits with it
            return self._refuse(command, entry, origin, refused)
        if command.id:
            self._by_id[command.id] = event
        if type(event) is Connected:
            self._register.names.add(event.point)
        if type(event) is MonthClosed or type(event) is YearSettled:
            failed = event.failed or {}
            return Outcome(event.position, warnings=said, documents=event.documents, failed=failed)
        if type(event) is InvoicingDone:
            failed = event.failed or {}
            return Outcome(event.position, warnings=said, documents=event.invoices, failed=failed)
        return Outcome(event.position, warnings=said)

    def doubts_about(self, command: Command) -> list[Doubt]:
        """Return what would be doubted in it, unless it would be refused or passed over anyway."""
        self._prepare([command], [])
        entry = entry_for(command, self.today, self.by)
        try:
            command = self._under_its_points_name(command)
            if self._entered_before(command, entry, Origin()):
                return []
            return self._doubts(command, entry, self._rulebook_of(command, Origin()))
        except Refused:
            return []

    def _rulebook_of(self, command: Command, origin: Origin) -> LoadedRulebook | None:
        if not isinstance(command, AdoptRulebook):
            return None
        return self._rulebooks.load(command.rulebook, origin)

    def _doubts(self, command: Command, entry: Entry, loaded: LoadedRulebook | None) -> list[Doubt]:
        """The rules speak first, since nobody should be asked to stand by what they refuse."""
        offered = None
        if loaded:
            bundled = self._rulebooks.bundled().get(loaded.book.number.upper())
            offered = Offered(loaded.book, loaded.implausible, bundled.load() if bundled else None)
        if isinstance(command, PointCommand) and not isinstance(command, Connect):
            self.work.point(command.point).require_connection()
        operator = self.work.operator
        proposal = Proposal(command, entry.received, self.today, operator, self._register, offered)
        found = doubts_about(proposal)
        if found and isinstance(command, PointCommand):
            carry_out(command, self.work.point(command.point).copy(), entry)
        elif found and isinstance(command, CloseMonth | SettleYear):
            refuse_unless_over(command.period, entry)
        return found

    def _confirmed(
        self, command: Command, entry: Entry, doubts: list[Doubt]
    ) -> tuple[Entry, tuple[Phrase, ...]]:
        """Return the entry with the doubts that were stood by, and any warning; or else refuse."""
        if command.confirmed:
            return entry._replace(confirmed=tuple(dict.fromkeys(each.code for each in doubts))), ()
        if self.rehearsing and [each.code for each in doubts] == ["doubt-future"]:
            return entry, (say("warn.future", name=command.command, day=entry.received),)
        if doubts:
            raise Refused(*(Breach(code=each.code, why=each.why) for each in doubts))
        return entry, ()

    def _replaced_by(self, command: Command, named: Command) -> ReadingRecorded | None:
        """Return the longer reading that this one and the others of its chunk replace."""
        if not isinstance(command, Reading) or not isinstance(named, Reading):
            return None
        point = self.work.point(named.point)
        if id(command) not in self._in_place_of and (whole := longer_reading(command, point)):
            together = self._together[canonical(command.point)]
            ahead = dropwhile(lambda each: each is not command, together)
            new = [each for each in ahead if each.id not in self._by_id]
            self._in_place_of |= {id(part): whole for part in parts_of(whole, new, point)}
        return self._in_place_of.get(id(command))

    def _under_its_points_name(self, command: Command) -> Command:
        if not isinstance(command, PointCommand) or self.work.point(command.point).connection:
            return command
        name = self._register.names.meant_by(command.point)
        return command if name == command.point else command.model_copy(update={"point": name})

    def _entered_before(self, command: Command, entry: Entry, origin: Origin) -> Outcome | None:
        """As a row of a list, or under its `id`."""
        if origin.listed and not self.force and (known := self._listed_before(command, origin)):
            return Outcome(known.event.position, repeated=True, warnings=known.warnings)
        if not command.id or not (first := self._by_id.get(command.id)):
            return None
        is_the_same = first.fingerprint == entry.fingerprint
        if (
            is_the_same
            and isinstance(command, RegisterParty)
            and isinstance(first, PartyRegistered)
        ):
            is_the_same = parties.has_the_details_of(command, first, self.work.log)
        if not is_the_same:
            raise Refused(breach("id-taken", id=command.id, position=first.position))
        return Outcome(first.position, repeated=True)

    def _listed_before(self, row: Command, origin: Origin) -> lists.KnownRow | None:
        if isinstance(row, RegisterParty):
            return parties.came_before(row, self.work, origin)
        if not isinstance(row, PointCommand):
            return None
        try:
            return lists.came_before(row, self.work.point(row.point), origin)
        except Refused:
            self._changed_row = origin  # its contract must not be started without its point
            raise

    def _carry_out(
        self,
        command: Command,
        entry: Entry,
        origin: Origin,
        loaded: LoadedRulebook | None,
        in_place_of: ReadingRecorded | None,
    ) -> tuple[Event, tuple[Phrase, ...]]:
        """The event that it has recorded, and any warnings."""
        operator = self.work.operator
        match command:
            case MendPoint(point=name):
                before = Before(self.work.point(name))
                mended = carry_out(command, self.work.point(name), entry)
                self.work.save()
                effects = mending.effects(self.work.reader().history(name))
                return mended, (*effects, *before.warnings())
            case Reading() if origin.listed:
                point = self.work.point(command.point)
                replaced = point.readings.of(command.period())
                read, found = at_a_point(command, point, entry, in_place_of)
                changed = lists.changed_reading(
                    cast(ReadingRecorded, read), replaced, point, origin
                )
                return read, (*changed, *found)
            case PointCommand():
                event, found = at_a_point(
                    command, self.work.point(command.point), entry, in_place_of
                )
                return event, tuple(found)
            case AdoptRulebook() if loaded:
                adopted = operator.adopt(
                    loaded.book,
                    name=command.operator,
                    first=command.from_,
                    last=command.until,
                    based_on=loaded.based_on,
                    extends=loaded.extends,
                    entry=entry,
                )
                return adopted, self._about_an_adoption(adopted, adopted)
            case Retract():
                return self._retract(command, entry)
            case CloseMonth() | SettleYear():
                run, cautions = (
                    self.run_step(entry, self.work)
                    if self.run_step
                    else closing.run(command, entry, self.work, self.executor, self._issued)
                )
                if isinstance(run, RunBegun):
                    return run, ()
                said = warnings.after_a_run(run, operator)
                return run, (*said, *cautions)
            case IssueInvoices():
                done, remarks = invoicing.run(
                    command, entry, self.work, self.executor, self.progress
                )
                return done, tuple(remarks)
            case RegisterParty(party=name):
                is_changed = origin.listed and bool(self.work.party(name).registrations)
                warning = say("list.party-changed", file=origin.file, row=origin.line, name=name)
                registered = parties.register(command, self.work, entry)
                self._register.note(name, ico=command.ico, dic=command.dic)
                return registered, (warning,) if is_changed else ()
            case ForgetParty():
                return parties.forget(command, self.work, entry), ()
        raise TypeError(f"{type(command).__name__} is not a command")

    def _issued(self, drafts: Drafts) -> None:
        self.watcher(drafts)
        self.progress("points", len(drafts.points))

    def _retract(self, command: Retract, entry: Entry) -> tuple[Event, tuple[Phrase, ...]]:
        target, name, reason = self._target(command.target), command.target, command.reason
        if not (of := vars(target).get("point")):
            retracted = self.work.operator.retract(
                target, known_as=name, reason=reason, entry=entry
            )
            if isinstance(target, RulebookAdopted):
                return retracted, self._about_an_adoption(retracted, target)
            return retracted, ()
        point = self.work.point(of)
        before = Before(point)
        retracted = point.retract(target, known_as=name, reason=reason, entry=entry)
        if isinstance(target, ReadingRecorded):
            return retracted, tuple(reading_warnings.moved_by(retracted, point))
        return retracted, tuple(before.warnings(retracted=target.position))

    def _about_an_adoption(
        self, event: RulebookAdopted | Retracted, adoption: RulebookAdopted
    ) -> tuple[Phrase, ...]:
        return tuple(adopting.warnings_for(event, adoption, self.work, dry_run=self._dry_run))

    def _target(self, name: str) -> Event:
        """By its command's id, or as "#12" by its position."""
        if name in self._by_id:
            return self._by_id[name]
        if name.startswith("#") and name[1:].isdecimal() and len(name) < 19:
            self.work.save()
            for row in self.work.log.rows_at([int(name[1:])]):
                return decode(row)
        raise Refused(breach("unknown-target", id=name))

    def _earliest(self, command: Command, entry: Entry, code: str) -> date | None:
        if not isinstance(command, DatedCommand) or isinstance(command, Connect):
            return None
        if code in ("id-taken", "changed-point") or code.startswith("doubt-"):
            return None
        point = self.work.point(command.point)
        return earliest(command, point, entry) if point.connection else None

    def _refuse(self, command: Command, entry: Entry, origin: Origin, refused: Refused) -> Outcome:
        breaches = refused.breaches
        first, name = breaches[0], getattr(command, "point", "")
        if first.code == "unknown-point" and (other := self._register.point_in_other_case(name)):
            first = first.model_copy(update={"why": say("point-misspelt", point=name, name=other)})
        refusal = Refusal(
            **vars(first),
            command=command.command,
            point=getattr(command, "point", None),
            received=entry.received,
            effective=getattr(command, "effective", None),
            earliest=refused.earliest or self._earliest(command, entry, first.code),
            also=tuple(breaches[1:]),
            file=origin.file,
            line=origin.line,
        )
        request = command.model_dump(
            mode="json",
            by_alias=True,
            exclude_defaults=True,
            exclude={"profile"} | details_in(command),
        )
        event = RequestRefused(
            refusal=refusal, request=request, received=entry.received, by=entry.by
        )
        return Outcome(self.work.record_alone(event).position, refusal)
