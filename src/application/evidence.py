"""Checking the log, and making its catalogue anew."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import Any, NamedTuple

from ..domain import events as ev
from ..domain.documents import Correction, Statement
from ..domain.errors import StoreError
from ..domain.quantities import exact
from ..projections.history import History
from ..projections.issuing import documents_due
from ..projections.office import OfficeView
from .catalogue import card_for, new_points
from .mapper import decode
from .ports import GENESIS, Card, Census, Log, Row, link
from .reader import Reader
from .spread import Spread

STRETCH = 5000
Fault = tuple[int, str]
Progress = Callable[[str, int], None]


class Verification(NamedTuple):
    position: int
    hash: str
    documents: int
    fault: str | None = None
    """The first one found."""

    @property
    def ok(self) -> bool:
        return self.fault is None


def _stretches(last: int) -> Iterator[tuple[int, int]]:
    return ((after, min(after + STRETCH, last)) for after in range(0, last, STRETCH))


def broken_link(row: Row | None, position: int, previous: Row | None) -> str | None:
    if row is None or row.position != position:
        return f"event {position} is missing"
    if row.hash != link(previous.hash if previous else GENESIS, *row[:6]):
        return f"event {position} does not match its hash: it, or the one before, was altered"
    if previous and row.recorded < previous.recorded:
        return f"event {position} was recorded before the one that precedes it"
    return None


class _Stretch(NamedTuple):
    """What a run of events holds. `chain` and `catalogue` are the first faults of each."""

    chain: str | None
    catalogue: str | None = None
    numbers: Sequence[int] = ()
    points: int = 0
    hash_found: bool = False


def _check_stretch(reader: Reader, part: tuple[int, int, str | None]) -> _Stretch:
    after, last, noted = part
    log, events = reader.log, []
    previous = next(iter(log.rows_at([after])), None) if after else None
    rows = log.rows(after, last)
    for position, row in zip_longest(range(after + 1, last + 1), rows):
        fault = broken_link(row, position, previous) if position else f"event {last} stands twice"
        try:
            events += [] if fault else [decode(row)]
        except StoreError as error:
            fault = str(error)
        if fault:
            return _Stretch(fault)
        previous = row
    cards = [card_for(event) for event in events]
    pairs = zip_longest(cards, log.cards(after, last))
    wrong = next(((right or stored).position for right, stored in pairs if right != stored), None)
    points = new_points(events)
    if not wrong and points != list(log.points(after, STRETCH + 1, last)):
        wrong = after + 1
    catalogue = (
        wrong and f"the catalogue differs from the log at or after event {wrong}; rebuild it"
    )
    numbers = [card.document for card in cards if card.document]
    hash_found = any(row.hash == noted for row in rows)
    return _Stretch(None, catalogue or None, numbers, len(points), hash_found)


def _unaccounted(log: Log, census: Census) -> str | None:
    """A row of any table that the events from the first to the head do not account for."""
    head = log.head
    if census.heads != 1:
        return f"the store has {census.heads} head rows, and must have one"
    last = log.row_at(head.position) if head.position else None
    if head != ((last.position, last.hash, last.recorded) if last else (0, GENESIS, "")):
        return f"the log does not end where its head says, at event {head.position}"
    if census.stray:
        table, position = census.stray
        return (
            f"{table} has a row at position {position}, outside the log of {head.position} events"
        )
    if census.events != head.position:
        return f"the store holds {census.events} events, and the chain only {head.position}"
    return None


def _money(document: Statement | Correction) -> Any:
    """What a document charges. Its wording may differ between releases."""
    line = {"kind", "name", "month", "tested_year", "quantity", "price", "share", "amount"}
    whole = {"point", "customer", "contract_start", "month", "billable_rk", "total", "corrects"}
    return document.model_dump(include=dict.fromkeys(whole, True) | {"lines": {"__all__": line}})


@exact
def _check_documents(reader: Reader, points: list[str]) -> tuple[Fault | None, int]:
    offices: dict[int, OfficeView] = {}
    faults: list[Fault] = []
    for history in reader.histories(points):
        issued = [event for event in history.events if isinstance(event, ev.DocumentIssued)]
        for basis, run in groupby(issued, key=lambda event: event.basis):
            if basis not in offices:
                offices[basis] = reader.office.as_at(basis)
            documents = [event.document for event in run]
            faults += _not_reproduced(history.as_at(basis, offices[basis]), documents)
    return min(faults, default=None), len(points)


def _not_reproduced(then: History, documents: list[Statement | Correction]) -> list[Fault]:
    lines = [line for d in documents if isinstance(d, Correction) for line in d.lines]
    months = {d.month for d in documents if isinstance(d, Statement)}
    months |= {line.month for line in lines if not line.tested_year}
    years = {line.tested_year for line in lines if line.tested_year}
    again = [_money(document) for document in documents_due(then, months, years, "revision")]
    return [
        (
            d.number or 0,
            f"document {d.number} of point {d.point} does not come out again from the log",
        )
        for d in documents
        if _money(d) not in again
    ]


def verify(reader: Reader, noted: str | None, spread: Spread, progress: Progress) -> Verification:
    head, documents, points = reader.log.head, 0, 0
    found, catalogue = noted in (None, GENESIS), None

    def result(fault: str | None) -> Verification:
        return Verification(head.position, head.hash, documents, fault)

    for stretch in spread(_check_stretch, reader, ((*s, noted) for s in _stretches(head.position))):
        if stretch.chain:
            return result(stretch.chain)
        for number in stretch.numbers:
            documents += 1
            if number != documents:
                return result(f"document {documents} is missing: number {number} takes its place")
        found, catalogue = found or stretch.hash_found, catalogue or stretch.catalogue
        points += stretch.points
        progress("events", STRETCH)
    if damage := reader.log.damage():
        return result(f"the database is damaged: {damage}. Export the log, and restore it anew")
    census = reader.log.census()
    if unaccounted := _unaccounted(reader.log, census):
        return result(unaccounted)
    if not found:
        return result(f"no event has the hash {noted}: the log was rewritten, or its end cut off")
    if catalogue:
        return result(catalogue)
    if (census.cards, census.points) != (head.position, points):
        return result("the catalogue has rows that no event accounts for; rebuild it")
    faults = []
    for fault, checked in spread(_check_documents, reader, reader.batches()):
        faults += [fault] if fault else []
        progress("points", checked)
    return result(min(faults)[1] if faults else None)


def _catalogue(reader: Reader, part: tuple[int, int]) -> tuple[list[Card], list[tuple[str, int]]]:
    events = [decode(row) for row in reader.log.rows(*part)]
    return [card_for(event) for event in events], new_points(events)


def rebuild(reader: Reader, spread: Spread, progress: Progress) -> None:
    reader.log.clear_catalogue()
    for cards, points in spread(_catalogue, reader, _stretches(reader.position)):
        reader.log.file(cards, points)
        progress("events", len(cards))


def all_rows(reader: Reader) -> Iterator[Row]:
    for stretch in _stretches(reader.position):
        yield from reader.log.rows(*stretch)
