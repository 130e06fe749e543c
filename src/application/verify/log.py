"""Checking the log, its catalogue and its documents."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from types import MappingProxyType
from typing import NamedTuple

from ...domain.errors import StoreError
from ...domain.events import Event
from ...domain.lifecycle.party import PartyForgotten, PartyRegistered
from ...domain.values.phrases import Phrase
from ...locales import tell
from ..store.catalogue import index_row_for, new_points
from ..store.executor import Executor
from ..store.labels import labels_for
from ..store.mapper import decode
from ..store.ports import Log
from ..store.progress import Progress
from ..store.reader import Reader
from ..store.rows import GENESIS, Census, IndexRow, Row
from .documents import Fault, NotReproduced, check_documents, fault_in_counts, fault_in_runs
from .invoices import fault_in_invoices

STRETCH = 5000


class _Verified(NamedTuple):
    position: int
    hash: str
    documents: int
    fault: str | None = None
    """The first one found."""


class Verification(_Verified):
    # Not fields of the tuple, which programs may unpack into its four.
    not_reproduced: tuple[NotReproduced, ...] = ()
    warnings: tuple[Phrase, ...] = ()
    failed: Mapping[str, str] = MappingProxyType({})
    """The points whose documents could not be checked, each with the cause."""

    @property
    def ok(self) -> bool:
        return self.fault is None


def stretches(last: int) -> Iterator[tuple[int, int]]:
    return ((after, min(after + STRETCH, last)) for after in range(0, last, STRETCH))


def broken_link(row: Row | None, position: int, previous: Row | None) -> str | None:
    if row is None or row.position != position:
        return tell("fault.missing", position=position)
    if row.hash != row.link_to(previous.hash if previous else GENESIS):
        return tell("fault.altered", position=position)
    if previous and row.recorded < previous.recorded:
        return tell("fault.out-of-order", position=position)
    return None


class _EventsChecked(NamedTuple):
    """What a run of events holds. `chain` and `catalogue` are the first faults of each."""

    chain: str | None
    catalogue: str | None = None
    numbers: Sequence[int] = ()
    points: int = 0
    hash_found: bool = False
    unreadable: str | None = None
    """The first event of a point that cannot be read, though the chain holds it."""


def _check_stretch(reader: Reader, part: tuple[int, int, str | None]) -> _EventsChecked:
    after, last, noted = part
    log, events, index_rows = reader.log, list[Event](), list[IndexRow]()
    previous = next(iter(log.rows_at([after])), None) if after else None
    rows, stored, unreadable = log.rows(after, last), log.catalogue.index_rows(after, last), None
    for position, row in zip_longest(range(after + 1, last + 1), rows):
        if not position:
            return _EventsChecked(tell("fault.twice", position=last))
        if fault := broken_link(row, position, previous):
            return _EventsChecked(fault)
        try:
            events.append(decode(row))
            index_rows.append(index_row_for(events[-1]))
        except StoreError as error:
            if not (known := [each for each in stored if each.position == position and each.point]):
                return _EventsChecked(str(error))
            index_rows += known
            unreadable = unreadable or str(error)
        previous = row
    if fault := _fault_in_details(log, events, after, last):
        return _EventsChecked(fault)
    pairs = zip_longest(index_rows, stored)
    wrong = next(((right or found).position for right, found in pairs if right != found), None)
    points = new_points(events)
    if not wrong and points != list(log.catalogue.points(after, STRETCH + 1, last)):
        wrong = after + 1
    wrong = wrong or log.labels.differ(labels_for(events), after, last)
    catalogue = wrong and tell("fault.catalogue-differs", position=wrong)
    numbers = [entry.document for entry in index_rows if entry.document]
    hash_found = any(row.hash == noted for row in rows)
    return _EventsChecked(None, catalogue or None, numbers, len(points), hash_found, unreadable)


def _fault_in_details(log: Log, events: list[Event], after: int, last: int) -> str | None:
    """Absent details are no fault: a backup of an earlier moment lacks those forgotten since."""
    seals = {event.position: event.seal for event in events if type(event) is PartyRegistered}
    for details in log.details.between(after, last):
        if details.seal != seals.get(details.position):
            return tell("fault.details-altered", position=details.position)
    forgotten = [
        n for event in events if type(event) is PartyForgotten for n in event.registrations
    ]
    for position in log.details.at(forgotten):
        return tell("fault.details-not-forgotten", position=position)
    return None


def _unaccounted(log: Log, census: Census) -> str | None:
    """A row of any table that the events from the first to the head do not account for."""
    head = log.head
    if census.heads != 1:
        return tell("fault.heads", count=census.heads)
    last = log.row_at(head.position) if head.position else None
    if head != ((last.position, last.hash, last.recorded) if last else (0, GENESIS, "")):
        return tell("fault.head-elsewhere", position=head.position)
    if census.stray:
        table, position = census.stray
        return tell("fault.stray-row", table=table, position=position, head=head.position)
    if census.events != head.position:
        return tell("fault.outside-the-chain", events=census.events, head=head.position)
    if census.broken_stream:
        return tell("fault.broken-stream", stream=census.broken_stream)
    return None


def verify(
    reader: Reader, noted: str | None, executor: Executor, progress: Progress, *, strict: bool
) -> Verification:
    head = reader.log.head
    documents, fault, unreadable = _check_log(reader, noted, executor, progress)
    if fault := fault or fault_in_runs(reader.operator, documents):
        return Verification(head.position, head.hash, documents, fault)
    failed: dict[str, str] = {}
    faults: list[Fault] = []
    older: list[NotReproduced] = []
    unchecked, invoiced, in_parts = documents, 0, Counter[int]()
    for found in executor(check_documents, reader, reader.batches()):
        faults = sorted(faults + found.faults)[:1]
        older += found.not_reproduced
        failed |= found.failed
        unchecked -= found.documents
        invoiced += found.invoiced
        in_parts += found.in_parts
        progress("points", found.points, reader.count_of_points)
    if unreadable or failed:  # the counts lack those points
        point, why = next(iter(failed.items()), ("", ""))
        cause = unreadable or tell("output.point-failed", point=point, why=why)
        faults.append((documents + 1, cause))
    elif unchecked:
        faults.append((documents, tell("fault.documents-of-no-point", count=unchecked)))
    if not faults and (fault := fault_in_counts(reader.operator, documents, in_parts)):
        faults.append((documents, fault))
    if not faults and (fault := fault_in_invoices(reader, invoiced)):
        faults.append((documents, fault))
    older.sort(key=lambda document: document.number)
    fault = faults[0][1] if faults else str(older[0]) if strict and older else None
    verification = Verification(head.position, head.hash, documents, fault)
    verification.not_reproduced, verification.failed = tuple(older), failed
    return verification


def _check_log(
    reader: Reader, noted: str | None, executor: Executor, progress: Progress
) -> tuple[int, str | None, str | None]:
    """Its count of documents, the first fault in the tables, and the first unreadable event."""
    log, documents, points, unreadable = reader.log, 0, 0, None
    found, catalogue = noted in (None, GENESIS), None
    parts = ((*stretch, noted) for stretch in stretches(log.head.position))
    for n, stretch in enumerate(executor(_check_stretch, reader, parts)):
        if stretch.chain:
            return documents, stretch.chain, unreadable
        for number in stretch.numbers:
            documents += 1
            if number != documents:
                return (
                    documents,
                    tell("fault.document-missing", missing=documents, number=number),
                    unreadable,
                )
        found, catalogue = found or stretch.hash_found, catalogue or stretch.catalogue
        points, unreadable = points + stretch.points, unreadable or stretch.unreadable
        progress("events", min(STRETCH, log.head.position - n * STRETCH), log.head.position)
    if damage := log.damage():
        return documents, tell("fault.damaged", damage=damage), unreadable
    census = log.census()
    if unaccounted := _unaccounted(log, census):
        return documents, unaccounted, unreadable
    if not found:
        return documents, tell("fault.hash-not-found", hash=noted), unreadable
    if not catalogue and (census.index_rows, census.points) != (log.head.position, points):
        catalogue = tell("fault.catalogue-too-long")
    return documents, None if unreadable else catalogue, unreadable


def all_rows(reader: Reader) -> Iterator[Row]:
    for stretch in stretches(reader.position):
        yield from reader.log.rows(*stretch)
