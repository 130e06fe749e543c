"""Judging an import's commands on workers, ahead of their turn.

A point is the boundary of consistency, so its commands can be judged wherever its events are. A
worker gets a chunk of commands, with what the open transaction has recorded of their points, and
answers only the plain ones: each is accepted, and records one event that names no new position.
The handler takes those answers in their order, unless something that they rest on has changed in
the meantime, and judges all the other commands itself. The log is then the same as one process's.

So no answer is taken for a point that the handler holds in memory. `basis_for` leaves out those
that it holds already, `_by_point` those that it will need for the same chunk, and whoever sends
the chunks drops the answers for those that it has met in between.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from datetime import date, datetime
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from ..domain.aggregate import Numbering
from ..domain.commands import Command, DatedCommand, PointCommand
from ..domain.delivery_point import DeliveryPoint
from ..domain.entry import Entry
from ..domain.events import Event
from ..domain.lifecycle.connection import Connect
from ..domain.lifecycle.mending import MendPoint
from ..domain.lifecycle.reading import Reading
from ..domain.names import canonical
from ..domain.operator import Operator
from ..domain.phrases import Phrase
from ..domain.quantities import exact
from ..domain.rules import Refused
from ..domain.unchecked import quickly
from .aggregates import as_written
from .mapper import decode
from .openings import Opening, with_the_same_terms
from .ports import Row, Selection, Unchained, Written, new_index_row, new_written
from .reader import Reader, a_few_at_a_time
from .submitting import at_a_point, entry_for
from .unit_of_work import SHORT_HISTORY, UnitOfWork

# A worker cannot know the positions that its events will get. It numbers them from here, so that
# one which is named in an event or in a warning can be seen there.
_UNPLACED = 4_321_098_765_000_000_000
_AN_UNPLACED_POSITION = str(_UNPLACED)[:12]
_WITHOUT_PAPERWORK = Selection(paperwork=False)
_Turn = tuple[DeliveryPoint, PointCommand]
_ByPoint = dict[str, dict[int, PointCommand]]
"""Each point's commands, by their numbers in the chunk."""


class Basis(NamedTuple):
    """What a worker cannot read, because the import has not been committed."""

    points: dict[str, list[Row]]
    """Those whose commands it may judge, each with the events that the import has recorded."""
    operator: tuple[Row, ...]
    today: date
    now: datetime
    by: str


class Judged(NamedTuple):
    """An accepted command's event, which lacks only its position."""

    point: str
    id: str | None
    connects: bool
    is_new_point: bool
    event: Unchained
    since: int | None
    through: int
    warnings: tuple[Phrase, ...]

    def at(self, position: int) -> Written:
        point, id, _, is_new_point, event, since, through, _ = self
        row = new_index_row(position, point, since, through, None, id, None)
        return new_written(event, row, is_new_point)


_judged = quickly(Judged)


def basis_for(work: UnitOfWork, points: Collection[str], by: str) -> Basis:
    """A point that the import meets again and again is better held here than loaded each time."""
    work.save()
    recent = _WITHOUT_PAPERWORK._replace(after=work.started_at)
    rows = work.reader().rows_of([name for name in points if not work.holds(name)], recent)
    short = {name: its for name, its in rows.items() if len(its) <= SHORT_HISTORY}
    return Basis(short, work.operators_new_rows(), work.log.today, work.log.now, by)


@exact
def judge(reader: Reader, basis: Basis, commands: Sequence[Command | None]) -> list[Judged | None]:
    """On a worker, whose reader ends where the import began. A point's answers are all or none."""
    operator = _with_rows(reader.operator, basis.operator).copy(Numbering(_UNPLACED, basis.now))
    stored = reader.events_of(list(basis.points), _WITHOUT_PAPERWORK) if reader.position else {}
    own = {name: its for name, its in _by_point(commands).items() if name in basis.points}
    new = (its for name, its in own.items() if not basis.points[name] and not stored.get(name))
    answers: dict[int, Judged] = {}
    for openings in with_the_same_terms(new):
        answers |= _answers_by_the_first(openings, own, operator, basis)
    answered = {answer.point for answer in answers.values()}
    for names in a_few_at_a_time([name for name in own if name not in answered]):
        recent = [list(map(decode, basis.points[name])) for name in names]
        points = [
            DeliveryPoint(name, operator).restore((*stored.get(name, ()), *its))
            for name, its in zip(names, recent, strict=True)
        ]
        answers |= _answers(points, own, basis)
    return list(map(answers.get, range(len(commands))))


@lru_cache(maxsize=1)
def _with_rows(stored: Operator, rows: tuple[Row, ...]) -> Operator:
    operator = stored.copy(Numbering())
    for row in rows:
        operator.apply(decode(row))
    operator.read_rulebooks()
    return operator


def _by_point(commands: Sequence[Command | None]) -> _ByPoint:
    """Without the points whose commands depend on others: by a shared id, or a name's spelling."""
    found: _ByPoint = {}
    for number, command in enumerate(commands):
        if isinstance(command, PointCommand):
            found.setdefault(command.point, {})[number] = command
        elif command:
            return {}  # it may bear on any point
    ids = Counter(command.id for command in commands if command and command.id)
    entangled = {each for n in found if canonical(n) != n for each in (n, canonical(n))}
    if len(ids) < ids.total():
        entangled |= {
            n for n, own in found.items() if any(ids[c.id or ""] > 1 for c in own.values())
        }
    return {name: own for name, own in found.items() if name not in entangled}


def _answers_by_the_first(
    openings: list[Opening], commands: _ByPoint, operator: Operator, basis: Basis
) -> dict[int, Judged]:
    """The others take copies of its events, unless it is refused or warned."""
    first = DeliveryPoint(openings[0].connect.point, operator)
    answers = _answers([first], commands, basis)
    if not answers or any(answer.warnings for answer in answers.values()):
        return answers
    model = first.collect_events()
    for opening in openings[1:]:
        entries = [entry_for(command, basis.today, basis.by) for command in opening]
        own = commands[opening.connect.point].items()
        for (number, command), event in zip(own, opening.events_like(model, entries), strict=True):
            answers[number] = _answer(command, event, ())
    return answers


def _answers(points: list[DeliveryPoint], commands: _ByPoint, basis: Basis) -> dict[int, Judged]:
    """In stages, which is faster: each point's first command, then each one's second, and so on."""
    answers, not_plain = dict[int, Judged](), set[str]()
    for stage in zip_longest(*(commands[point.name].items() for point in points)):
        turns = {
            turn[0]: (point, turn[1])
            for point, turn in zip(points, stage, strict=True)
            if turn and point.name not in not_plain
        }
        found = _one_stage(turns, basis)
        not_plain.update(turns[number][0].name for number in turns.keys() - found.keys())
        answers |= found
    return {number: each for number, each in answers.items() if each.point not in not_plain}


def _one_stage(turns: dict[int, _Turn], basis: Basis) -> dict[int, Judged]:
    """The answers to the plain ones among commands of different points."""
    _fold_ahead(turns.values())
    entries = {n: entry_for(command, basis.today, basis.by) for n, (_, command) in turns.items()}
    accepted = {n: found for n in turns if (found := _if_plain(*turns[n], entries[n]))}
    said = {n: tuple(warnings) for n, (_, warnings) in accepted.items()}
    answers = {}
    for number, (event, _) in accepted.items():
        answer = _answer(turns[number][1], event, warnings := said[number])
        state = answer.event[3]
        if _AN_UNPLACED_POSITION not in (state + repr(warnings) if warnings else state):
            answers[number] = answer
    return answers


def _answer(command: PointCommand, event: Event, warnings: tuple[Phrase, ...]) -> Judged:
    stored, row, is_new = as_written(event)
    connects = type(command) is Connect
    return _judged(
        command.point, command.id, connects, is_new, stored, row.since, row.through, warnings
    )


def _fold_ahead(turns: Iterable[_Turn]) -> None:
    """Each timeline as far as its command will ask."""
    timelines = [(point.timeline, command) for point, command in turns if point.connection]
    for timeline, command in timelines:
        if isinstance(command, DatedCommand):
            timeline.on(command.effective)
        elif type(command) is Reading:
            timeline.on(command.period()[1])


def _if_plain(
    point: DeliveryPoint, command: PointCommand, entry: Entry
) -> tuple[Event, Iterable[Phrase]] | None:
    """Its event and its warnings, if it is accepted and records no other event."""
    if type(command) is MendPoint:  # its warnings need the point's documents
        return None
    before = point.numbering.last
    try:
        answer = at_a_point(command, point, entry)
    except Refused:
        return None
    return answer if point.numbering.last == before + 1 else None
