"""Loading aggregates in bulk, as they stood at a position of the log."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, repeat
from operator import attrgetter

from ...domain.delivery_point import DeliveryPoint
from ...domain.errors import InputError
from ...domain.events import Event
from ...domain.lifecycle.closing import StatementIssued
from ...domain.lifecycle.connection import Connected
from ...domain.operator import Operator
from ...domain.values.calendar import Month, earliest_of
from ...locales import tell
from ...projections.history import History, first_month_needed
from .aggregates import Aggregates
from .catalogue import OPERATOR
from .mapper import decode
from .ports import Log, Row, Selection

BATCH = 500
_A_FEW = 50
_EVERYTHING = Selection()
Needs = Callable[[History, Month | None], Month | None]
"""Given a history and the first month that is wanted of it, the first that must be loaded."""


class OperatorCache:
    """The latest operator, by the hash of its last event: a hash stands for all before it."""

    def __init__(self) -> None:
        self._latest: tuple[str | None, Operator] = None, Operator()

    def at(self, log: Log, position: int) -> Operator:
        """It is shared, so it must be copied before anything is recorded on it."""
        end, latest = log.category_end(OPERATOR, position), self._latest
        if end != latest[0]:
            operator = Aggregates(log).operator(position)
            operator.read_rulebooks()
            latest = self._latest = end, operator
        return latest[1]


def _needs_of_billing(history: History, month: Month | None) -> Month | None:
    return first_month_needed(history.point, month)


def a_few_at_a_time(names: Sequence[str]) -> Iterator[Sequence[str]]:
    """So that few histories are kept at once, each of which may have all its readings."""
    return (names[start : start + _A_FEW] for start in range(0, len(names), _A_FEW))


def _in_batches(names: Sequence[str]) -> Iterator[Sequence[str]]:
    return (names[start : start + BATCH] for start in range(0, len(names), BATCH))


def _joined(events: list[Event], rows: list[Row]) -> list[Event]:
    known = {event.position for event in events}
    new = (decode(row) for row in rows if row.position not in known)
    return sorted((*events, *new), key=attrgetter("position"))


class Reader:
    def __init__(self, log: Log, position: int, cache: OperatorCache) -> None:
        self.log = log
        self.position = position
        self.cache = cache

    @cached_property
    def operator(self) -> Operator:
        return self.cache.at(self.log, self.position)

    def batches(self, *, growing: bool = False) -> Iterator[list[str]]:
        """The names of all points, in the order of their connection.

        Each batch costs a few queries. So they may be `growing`, once there have been enough of
        them to keep any workers busy. The last are small again, so that the workers end together.
        """
        after, waiting, large = 0, list[str](), 4 * BATCH
        # A batch is large only if there are names enough for another after it.
        for wanted in chain([BATCH] * 16, repeat(2 * large if growing else BATCH)):
            if page := self.log.points(after, wanted - len(waiting), self.position):
                waiting += [point for point, _ in page]
                after = page[-1][1]
            if not waiting:
                return
            size = large if len(waiting) == 2 * large else BATCH
            yield waiting[:size]
            del waiting[:size]

    def pages_of(self, category: str, *, skip: int = 0, size: int = BATCH) -> Iterator[list[Event]]:
        """The events of a category in their order, less the first `skip`."""
        after = 0
        while rows := self.log.page_of(category, self.position, after=after, skip=skip, limit=size):
            yield list(map(decode, rows))
            after, skip = rows[-1].position, 0

    def rows_of(self, names: Sequence[str], selection: Selection) -> dict[str, list[Row]]:
        found: dict[str, list[Row]] = {name: [] for name in names}
        for some in _in_batches(names):
            for name, row in self.log.rows_of(some, self.position, selection):
                found[name].append(row)
        return found

    def events_of(self, names: Sequence[str], selection: Selection) -> dict[str, list[Event]]:
        found = self.rows_of(names, selection)
        return {name: list(map(decode, rows)) for name, rows in found.items()}

    def points(self, names: Sequence[str], operator: Operator) -> list[DeliveryPoint]:
        """Each whole, with its contracts, as the library's repository would rebuild it."""
        found = self.events_of(names, Selection(paperwork=False))
        return [DeliveryPoint(name, operator).restore(events) for name, events in found.items()]

    def histories(self, names: Sequence[str], selection: Selection = _EVERYTHING) -> list[History]:
        found = self.events_of(names, selection)
        return [History(name, events, self.operator) for name, events in found.items()]

    def each_history(
        self, names: Sequence[str], selection: Selection = _EVERYTHING
    ) -> Iterator[History]:
        for some in a_few_at_a_time(names):
            yield from self.histories(some, selection)

    def histories_from(
        self,
        firsts: Mapping[str, Month | None],
        needs: Needs = _needs_of_billing,
        last: Month | None = None,
        *,
        paperwork: bool = True,
    ) -> Iterator[History]:
        """Load enough of each point to bill it from its first month to `last`, however old it is.

        With no first month, that is enough for its timeline. A history that turns out to rest on
        earlier readings gets those too.
        """
        wanted = Selection(last=last, paperwork=paperwork)
        rows = self._rows_from(firsts, wanted)
        for names in a_few_at_a_time(list(firsts)):
            loaded = {name: firsts[name] for name in names}
            events = {name: list(map(decode, rows.pop(name))) for name in names}
            few: dict[str, History] = {}
            while events:
                few |= {name: History(name, its, self.operator) for name, its in events.items()}
                needed = {name: needs(few[name], firsts[name]) for name in events}
                further = {
                    name: first
                    for name, first in needed.items()
                    if earliest_of(first, loaded[name]) != loaded[name]
                }
                more = self._rows_from(further, wanted._replace(changes=False))
                events = {name: _joined(events[name], its) for name, its in more.items()}
                loaded |= further
            yield from (few[name] for name in names)

    def _rows_from(
        self, firsts: Mapping[str, Month | None], wanted: Selection
    ) -> dict[str, list[Row]]:
        rows: dict[str, list[Row]] = {}
        for first in set(firsts.values()):
            names = [name for name, its in firsts.items() if its == first]
            rows |= self.rows_of(names, wanted._replace(readings=first is not None, first=first))
        return rows

    def history(self, point: str) -> History:
        history = self.histories([point])[0]
        self.require_known(history)
        return history

    def require_known(self, history: History) -> None:
        if any(type(event) in (Connected, StatementIssued) for event in history.events):
            return
        name = history.point.name
        if self.position < self.log.head.position:
            raise InputError(tell("query.no-point-yet", point=name, time=self.next_recorded()))
        raise InputError(tell("query.no-point", point=name))

    def next_recorded(self) -> str:
        """For a position before the head: when the event after it was recorded, in UTC."""
        return self.log.row_at(self.position + 1).recorded[:16].replace("T", " ")
