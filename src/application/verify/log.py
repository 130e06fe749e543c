"""Checking the log, its catalogue and its documents."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from pydantic import computed_field

from ...domain.errors import StoreError
from ...domain.events import Event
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
from .details import Lacking, fault_in_details, lacking_among
from .documents import NotReproduced, check_points, fault_in_counts
from .invoices import fault_in_invoices
from .requests import Fault, Misjudged, note_verdicts, of_the_operator
from .revisions import STATED_BY_ALL, Revisions, Stated, stated_in

STRETCH = 5000


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is false if there is a fault."""

    position: int
    hash: str
    documents: int
    fault: str | None = None
    """The first one found."""
    not_reproduced: tuple[NotReproduced, ...] = ()
    misjudged: tuple[Misjudged, ...] = ()
    warnings: tuple[Phrase, ...] = ()
    failed: dict[str, str] = field(default_factory=dict)
    """The points that could not be checked, each with the cause."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def ok(self) -> bool:
        return self.fault is None

    def __bool__(self) -> bool:
        return self.ok

    def __iter__(self) -> Iterator[int | str | None]:
        return iter((self.position, self.hash, self.documents, self.fault))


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
    revisions: Sequence[Stated] = ()
    lacking: Sequence[Lacking] = ()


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
    if fault := fault_in_details(log, events, after, last):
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
    return _EventsChecked(
        None,
        catalogue or None,
        numbers,
        len(points),
        hash_found,
        unreadable,
        stated_in(events),
        lacking_among(log, events, after, last),
    )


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
    head, revisions, lacking = reader.log.head, Revisions(), list[Lacking]()
    documents, fault, unreadable = _check_log(reader, noted, executor, progress, revisions, lacking)
    # An older release's export of an earlier moment did not say which details were forgotten since.
    stripped = (x for x in lacking if not x.noted and revisions.at(x.position) >= STATED_BY_ALL)
    fault = fault or revisions.fall or next(map(str, stripped), None)
    if not fault and not reader.operator.begun:
        fault = fault_in_counts(reader.operator, documents, Counter())
    if fault:
        return Verification(head.position, head.hash, documents, fault)
    failed: dict[str, str] = {}
    faults: list[Fault] = []
    older: list[NotReproduced] = []
    unchecked, invoiced, in_parts = documents, 0, Counter[int]()
    misjudged: list[Misjudged] = []
    note_verdicts(of_the_operator(reader.operator), revisions, faults, misjudged)
    for found in executor(check_points, reader, ((each, revisions) for each in reader.batches())):
        misjudged += found.misjudged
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
        faults.append((head.position + 1, cause))
    elif unchecked:
        faults.append((head.position, tell("fault.documents-of-no-point", count=unchecked)))
    if not faults and (fault := fault_in_counts(reader.operator, documents, in_parts)):
        faults.append((head.position, fault))
    if not faults and (fault := fault_in_invoices(reader, invoiced)):
        faults.append((head.position, fault))
    older.sort(key=lambda document: document.number)
    misjudged.sort(key=lambda request: request.position)
    doubted = [*older, *misjudged] if strict else []
    return Verification(
        head.position,
        head.hash,
        documents,
        fault=min(faults)[1] if faults else next(map(str, doubted), None),
        not_reproduced=tuple(older),
        misjudged=tuple(misjudged),
        warnings=tuple(each.warning() for each in lacking),
        failed=failed,
    )


def _check_log(
    reader: Reader,
    noted: str | None,
    executor: Executor,
    progress: Progress,
    revisions: Revisions,
    lacking: list[Lacking],
) -> tuple[int, str | None, str | None]:
    """Return its count of documents, the first fault in the tables, and the first unreadable event.

    On the way it fills in `revisions`, and the registrations that are `lacking` their details.
    """
    log, documents, points, unreadable = reader.log, 0, 0, None
    found, catalogue = noted in (None, GENESIS), None
    parts = ((*stretch, noted) for stretch in stretches(log.head.position))
    for n, stretch in enumerate(executor(_check_stretch, reader, parts)):
        if stretch.chain:
            return documents, stretch.chain, unreadable
        revisions.take_in(stretch.revisions)
        lacking += stretch.lacking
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
