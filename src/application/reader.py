"""Loading aggregates in bulk, as they stood at a position of the log."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

from ..domain.calendar import Month, earliest_of
from ..domain.delivery_point import DeliveryPoint
from ..domain.errors import InputError
from ..domain.events import Event
from ..domain.lifecycle.closing import StatementIssued
from ..domain.lifecycle.connection import Connected
from ..domain.operator import Operator
from ..projections.history import History, first_month_needed
from .aggregates import Aggregates
from .catalogue import OPERATOR
from .mapper import decode
from .ports import Log, Selection

BATCH = 500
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


class Reader:
    def __init__(self, log: Log, position: int, cache: OperatorCache) -> None:
        self.log = log
        self.position = position
        self.cache = cache

    @cached_property
    def operator(self) -> Operator:
        return self.cache.at(self.log, self.position)

    def batches(self) -> Iterator[list[str]]:
        """The names of all points, in the order of their connection."""
        after = 0
        while page := self.log.points(after, BATCH, self.position):
            yield [point for point, _ in page]
            after = page[-1][1]

    def events_of(self, names: Sequence[str], selection: Selection) -> dict[str, list[Event]]:
        found: dict[str, list[Event]] = {name: [] for name in names}
        for start in range(0, len(names), BATCH):
            some = names[start : start + BATCH]
            for name, row in self.log.rows_of(some, self.position, selection):
                found[name].append(decode(row))
        return found

    def points(self, names: Sequence[str], operator: Operator) -> list[DeliveryPoint]:
        """Each whole, with its contracts, as the library's repository would rebuild it."""
        found = self.events_of(names, Selection(paperwork=False))
        return [DeliveryPoint(name, operator).restore(events) for name, events in found.items()]

    def histories(self, names: Sequence[str], selection: Selection = _EVERYTHING) -> list[History]:
        found = self.events_of(names, selection)
        return [History(name, events, self.operator) for name, events in found.items()]

    def histories_from(
        self,
        firsts: Mapping[str, Month | None],
        needs: Needs = _needs_of_billing,
        last: Month | None = None,
    ) -> list[History]:
        """Enough of each point to bill it from its first month to `last`, however old it is.

        With no first month, that is enough for its timeline. A history is loaded again, from
        further back, if it turns out to rest on earlier readings.
        """
        found: dict[str, History] = {}
        wanted = firsts
        while wanted:
            for first in set(wanted.values()):
                names = [name for name, its in wanted.items() if its == first]
                selection = Selection(readings=first is not None, first=first, last=last)
                found |= zip(names, self.histories(names, selection), strict=True)
            needed = {name: needs(found[name], firsts[name]) for name in wanted}
            wanted = {
                name: first
                for name, first in needed.items()
                if earliest_of(first, wanted[name]) != wanted[name]
            }
        return [found[name] for name in firsts]

    def history(self, point: str) -> History:
        history = self.histories([point])[0]
        self.require_known(history)
        return history

    def require_known(self, history: History) -> None:
        if any(type(event) in (Connected, StatementIssued) for event in history.events):
            return
        problem = f"there is no point {history.point.name} in the ledger at that moment"
        if self.position < self.log.head.position:
            recorded = self.log.row_at(self.position + 1).recorded[:16].replace("T", " ")
            problem += (
                ". A time goes by when events were recorded, not by their own dates, "
                f"and the next event was recorded at {recorded} UTC"
            )
        raise InputError(problem)
