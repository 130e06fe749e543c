"""The agenda of many points, from no more of their readings than it needs.

An old month's readings can give a task only if something is wrong with them. Nothing was when its
statement was issued, since only a complete one is. So they stay unread until a new fact comes.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ..domain.calendar import Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.events import PENDING
from ..domain.operator import Operator
from ..domain.quantities import exact
from ..projections.agenda import failure_task, months_looked_back, plain_months, tasks
from ..projections.history import History
from ..projections.revision import REVISION
from ..projections.task import Task
from .catalogue import index_row_for
from .each_point import each_point
from .mapper import decode
from .ports import ALWAYS, IndexRow, Selection
from .reader import Reader, a_few_at_a_time


class _Reading(NamedTuple):
    """What the catalogue tells of a reading. Months are ordinals."""

    position: int
    first: int
    last: int


@exact
def of_points(reader: Reader, part: tuple[list[str], date, date]) -> list[Task]:
    points, today, until = part
    unread: dict[str, set[Month]] = {}
    failed: dict[str, str] = {}

    def load(names: list[str]) -> Iterator[History]:
        for some in a_few_at_a_time(names):
            yield from _histories(reader, some, today, unread)

    def work(history: History) -> list[Task]:
        return tasks(history.point, today, until, unread[history.point.name])

    found = [task for its in each_point(points, load, work, failed) for task in its]
    return found + [failure_task(point, why, today) for point, why in failed.items()]


def _histories(
    reader: Reader, names: Sequence[str], today: date, unread: dict[str, set[Month]]
) -> Iterator[History]:
    """It notes in `unread` the months of each whose readings it has left out."""
    operator, log = reader.operator, reader.log
    if not operator.closed:
        unread |= {name: set() for name in names}
        yield from reader.histories(names, Selection(paperwork=False))
        return
    index: dict[str | None, list[IndexRow]] = {name: [] for name in names}
    for row in log.index_rows_of(names, reader.position):
        index[row.point].append(row)
    bare = reader.histories(names, Selection(readings=False, paperwork=False))
    wanted, vouching = dict[int, str](), _Vouching(operator)
    for history in bare:
        name = history.point.name
        unread[name], positions = _what_to_read(history.point, index[name], vouching, today)
        wanted |= dict.fromkeys(positions, name)
    events = {history.point.name: history.events for history in bare}
    for stored in log.rows_at(wanted):
        events[wanted[stored.position]].append(decode(stored))
    for name, its in events.items():
        history = History(name, sorted(its, key=lambda event: event.position), operator)
        drew = (r.energy or r.max_kw for r in history.point.readings_over(date.min, today))
        if unread[name] and not any(drew):  # whether it has ever drawn decides of an unused MRK
            unread[name], history = set(), reader.histories([name], Selection(paperwork=False))[0]
        yield history


def _what_to_read(
    point: DeliveryPoint, index: list[IndexRow], vouching: "_Vouching", today: date
) -> tuple[set[Month], list[int]]:
    """The months whose readings can stay unread, and the positions of all other readings."""
    facts = [row for row in index if row.since is not None]
    readings = [_Reading(r.position, r.since or 0, r.through) for r in facts if r.through != ALWAYS]
    sound: set[int] = set()
    if readings and (months := months_looked_back(point)) is not None:
        recent = min(Month.of(today).ordinal, max(each.last for each in readings)) - months
        sound = vouching.months(index)
        sound &= {month.ordinal for month in plain_months(point, before=Month.at(recent))}
        for each in readings:
            if each.first != each.last:
                sound.difference_update(range(each.first, each.last + 1))
    return set(map(Month.at, sound)), [r.position for r in readings if r.last not in sound]


class _Vouching:
    """Finds the months that today's calculation has issued, and that no later fact bears on."""

    def __init__(self, operator: Operator) -> None:
        begun = (run.position for run in operator.begun if run.revision == REVISION)
        whole = (run.basis for run in operator.runs if run.revision == REVISION)
        self._from = min((*begun, *whole), default=PENDING)  # revisions never fall
        self._adoptions = [index_row_for(e) for e in operator.stream if e.first_day_moved()]

    def months(self, index: list[IndexRow]) -> set[int]:
        issued, latest = set[int](), 0
        for row in sorted(index + self._adoptions):
            if row.document and row.through != ALWAYS and row.position > self._from:
                issued.add(row.through)
                latest = max(latest, row.through)
            elif row.since is not None and row.since <= latest:
                issued.difference_update(range(row.since, min(row.through, latest) + 1))
        return issued
