"""Telling whether a row of a file was entered before, so that importing again undoes nothing.

A row that came before is passed over. But if a later file has replaced it, the user may mean to go
back to it, or may have picked an old file. That is a doubt.
"""

import hashlib
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cached_property
from typing import cast

from more_itertools import map_reduce

from ...domain.commands import Command, PointCommand
from ...domain.documents import Doubt
from ...domain.entry import Entry
from ...domain.events import EVENTS, Change, Event, FileImported, PointEvent, RequestRefused
from ...domain.lifecycle.adoption import AdoptRulebook, RulebookAdopted
from ...domain.lifecycle.closing import CloseMonth, DocumentIssued, SettleYear
from ...domain.lifecycle.connection import Connect
from ...domain.lifecycle.customer import StartContract
from ...domain.lifecycle.invoicing import InvoiceIssued, IssueInvoices
from ...domain.lifecycle.lodging import (
    RequestEvent,
)
from ...domain.lifecycle.party import PartyCommand, PartyEvent, PartyRegistered, RegisterParty
from ...domain.metering.quarter_hours import MeterData
from ...domain.metering.reading import Reading, ReadingRecorded
from ...domain.values.names import canonical, likeness, serial_key
from ...domain.values.phrases import say
from ...domain.values.writing import as_data
from ..invoicing import parties
from ..store.mapper import decode, topic_of
from ..store.rows import RowNotification
from ..store.unit_of_work import UnitOfWork
from . import lists
from .lists import KnownRow
from .outcomes import Origin, Submitted
from .rulebooks import LoadedRulebook
from .submitting import details_in
from .unmarked_rows import seems_to_have_made

_KNOWN_BY_CONTENT = (Reading, Connect, StartContract, RegisterParty)
"""In a list these are compared with all that was recorded, even by a typed command."""


def fingerprint_of(command: Command, origin: Origin) -> str | None:
    """Return the mark by which a row's events are found again, however its file is saved."""
    if (
        origin.after is None
        or command.id
        or _is_an_undated_run(command)
        or isinstance(command, MeterData)
    ):
        return None
    if origin.listed and isinstance(command, _KNOWN_BY_CONTENT):
        return None
    left_out = {"confirmed", *details_in(command), *(["note"] if origin.listed else [])}
    left_out |= {"content"} if isinstance(command, AdoptRulebook) else set()
    stated = sorted(
        (name, f"{value.normalize():f}" if isinstance(value, Decimal) else canonical(str(value)))
        for name, value in vars(command).items()
        if value is not None and value is not False and name not in left_out
    )
    return hashlib.sha256(repr(stated).encode(errors="replace")).hexdigest()[:20]


def _is_an_undated_run(command: Command) -> bool:
    return isinstance(command, CloseMonth | SettleYear | IssueInvoices) and not command.received


class EarlierRows:
    def __init__(self, work: UnitOfWork) -> None:
        self._work = work
        self._rest: Callable[[], Iterable[Submitted]] = list
        self._by_subject: tuple[int | None, dict[object, list[Submitted]]] = None, {}
        self._others: tuple[int | None, dict[str | None, list[Event]]] = None, {}

    def look_among(
        self, chunk: Sequence[Submitted], following: Callable[[], Sequence[Submitted]]
    ) -> None:
        self._rest = lambda: (*chunk, *following())

    def known(
        self, command: Command, origin: Origin, entry: Entry, book: LoadedRulebook | None
    ) -> KnownRow | None:
        """Return what the row made before, or raise `Refused` for a point given otherwise."""
        if not origin.after and not origin.listed:
            return None
        if isinstance(command, MeterData):
            return lists.quarter_hours_before(command, self._work.point(command.point), origin)
        if origin.listed and isinstance(command, RegisterParty):
            return parties.came_before(command, self._work, origin)
        if origin.listed and isinstance(command, Reading | Connect | StartContract):
            return lists.came_before(command, self._work.point(command.point), origin)
        if command.id or not (fingerprint := entry.fingerprint):
            return None
        after = origin.after or 0
        events = [
            e for e in self._events_beside(command, fingerprint, after) if e.position <= after
        ]
        own = [
            e for e in events if e.fingerprint == fingerprint or self._is_its_unmarked(command, e)
        ]
        if not (same := [event for event in own if self._has_its_content(command, event, book)]):
            return None
        return self._what_became_of(command, max(same, key=lambda event: event.position), origin)

    def is_due_again(self, command: Command, entry: Entry) -> bool:
        """Tell whether a row that is not known counts even in a file that was imported before.

        A run with no date does, and so does the adoption of a file that has changed since.
        """
        stream = self._work.operator.stream if isinstance(command, AdoptRulebook) else ()
        is_changed = any(event.fingerprint == entry.fingerprint for event in stream)
        return not command.id and (is_changed or _is_an_undated_run(command))

    def _events_beside(self, command: Command, fingerprint: str, after: int) -> Iterable[Event]:
        """Return the events among which that of the command would be."""
        work = self._work
        if isinstance(command, PointCommand):
            return lists.all_recorded(work.point(command.point))
        if isinstance(command, PartyCommand):
            return work.party(command.party).stream
        if isinstance(command, AdoptRulebook | CloseMonth | SettleYear | IssueInvoices):
            return work.operator.stream
        if self._others[0] != after:
            self._others = (
                after,
                map_reduce(self._stored(*_other_kinds()), lambda its: its.fingerprint),
            )
        return self._others[1].get(fingerprint, ())

    @cached_property
    def _imports(self) -> list[FileImported]:
        return cast(list[FileImported], self._stored(FileImported))

    def _stored(self, *kinds: type[Event]) -> list[Event]:
        """Finding them takes a pass over the log, which few imports need."""
        topics = [topic_of(kind) for kind in kinds]
        found = self._work.log.select_notifications(None, self._work.position, topics=topics)
        return [decode(cast(RowNotification, each).row) for each in found]

    def _is_its_unmarked(self, command: Command, event: Event) -> bool:
        return (
            not event.fingerprint
            and seems_to_have_made(command, event)
            and self._is_from_a_file(event)
        )

    def _has_its_content(self, command: Command, event: Event, book: LoadedRulebook | None) -> bool:
        """A party's details and a rulebook's text are in no fingerprint."""
        if isinstance(command, RegisterParty) and isinstance(event, PartyRegistered):
            return parties.has_the_details_of(command, event, self._work.log)
        if book and isinstance(event, RulebookAdopted):
            return as_data(event.rulebook()) == as_data(book.book)
        return True

    def _what_became_of(self, command: Command, event: Event, origin: Origin) -> KnownRow:
        work, replaced = self._work, list[Event]()
        if isinstance(command, Reading) and isinstance(event, ReadingRecorded):
            return lists.came_before(command, work.point(command.point), origin) or KnownRow(event)
        if isinstance(command, RegisterParty):
            return parties.came_before(command, work, origin) or KnownRow(event)
        if isinstance(event, Change):
            replaced = lists.in_the_place_of(event, work.point(event.point))
        elif isinstance(event, RulebookAdopted) and event.fingerprint:
            later = (e for e in work.operator.stream if e.position > event.position)
            replaced = [e for e in later if e.fingerprint == event.fingerprint]
        warning = say("list.row-replaced", file=origin.file, row=origin.line)
        return KnownRow(event, (warning,) if replaced else (), replaced)

    def doubts(self, command: Command, origin: Origin, known: KnownRow) -> list[Doubt]:
        """Doubt a known row that a later file has replaced, unless its own file does so too."""
        files = [event for event in known.replaced if self._is_from_a_file(event)]
        if not files or self._is_followed_up(command, origin):
            return []
        why = say("refused.doubt-earlier-value", name=self._file_of(files[-1]) or origin.file)
        return [Doubt(code="doubt-earlier-value", why=why)]

    def _file_of(self, event: Event) -> str | None:
        at = bisect_left(self._imports, event.position, key=lambda each: each.position)
        return next(
            (each.name for each in self._imports[at : at + 1] if each.after < event.position), None
        )

    def _is_from_a_file(self, event: Event) -> bool:
        return event.position > self._work.started_at or self._file_of(event) is not None

    def _is_followed_up(self, command: Command, origin: Origin) -> bool:
        """Tell whether a later row of the same file is about the same thing."""
        if isinstance(command, MeterData):
            return False
        if self._by_subject[0] != origin.after:
            self._by_subject = origin.after, defaultdict(list)
            for row in self._rest():
                self._by_subject[1][_subject(row[0])].append(row)
        rows = self._by_subject[1][_subject(command)]
        later = rows[[its for _, its in rows].index(origin) + 1 :]
        meter = serial_key(getattr(command, "meter", None))
        return any(
            not meter or serial_key(getattr(each, "meter", None)) in (None, meter)
            for each, _ in later
        )


def _other_kinds() -> Iterable[type[Event]]:
    """Yield what a command may record outside a point's and a party's own events."""
    many = PointEvent | PartyEvent | DocumentIssued | InvoiceIssued | RequestRefused
    for kind in EVENTS.values():
        if issubclass(kind, RequestEvent) or not issubclass(kind, many):
            yield kind


def _subject(command: Command) -> object:
    fields = vars(command)
    if isinstance(command, Reading):
        return canonical(command.point), command.period()[0]
    whose = fields.get("point") or fields.get("party") or fields.get("rulebook") or ""
    name = "" if isinstance(command, PartyCommand) else fields.get("name", "")
    return (
        command.command,
        canonical(whose),
        likeness(name),
        fields.get("effective"),
        fields.get("year"),
    )
