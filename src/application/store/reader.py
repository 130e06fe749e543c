"""The one way to load points: in bulk, as they stood at a position of the log."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import datetime
from functools import cached_property

from more_itertools import chunked

from ...domain.errors import NotFoundError
from ...domain.events import Event
from ...domain.lifecycle.closing import StatementIssued
from ...domain.lifecycle.connection import Connected
from ...domain.operator import Operator
from ...domain.values.calendar import FIRST_YEAR, SLOVAKIA, Month, earliest_of
from ...locales import tell
from ...projections.history import History, first_month_needed
from .aggregates import Aggregates
from .catalogue import OPERATOR
from .mapper import decode
from .ports import MONTHS_COMPARED, Log, Selection

BATCH = 500
_A_FEW = 50  # histories that are held at once, each of which may have all its readings
BEGINNING = Month(f"{FIRST_YEAR}-01")
Needs = Callable[[History, Month | None], Month | None]
"""Given a history and the first month that is wanted of it, the first that must be loaded."""


class OperatorCache:
    """The latest operator, by the hash of its last event: a hash stands for all before it."""

    def __init__(self) -> None:
        self._latest: tuple[str | None, Operator] = None, Operator()

    def at(self, log: Log, position: int) -> Operator:
        """It is shared, so it must be copied before anything is recorded on it."""
        end, latest = log.catalogue.category_end(OPERATOR, position), self._latest
        if end != latest[0]:
            operator = Aggregates(log).operator(position)
            operator.read_rulebooks()
            latest = self._latest = end, operator
        return latest[1]


def _needs_of_billing(history: History, month: Month | None) -> Month | None:
    return first_month_needed(history.point, month)


class Reader:
    def __init__(
        self, log: Log, position: int, cache: OperatorCache, operator: Operator | None = None
    ) -> None:
        """A writer gives its own `operator`, so that the points record in its numbering."""
        self.log, self.position, self.cache, self._given = log, position, cache, operator

    @cached_property
    def operator(self) -> Operator:
        return self._given or self.cache.at(self.log, self.position)

    @cached_property
    def count_of_points(self) -> int:
        return self.log.catalogue.count_points(self.position)

    def batches(self) -> Iterator[list[str]]:
        """Yield the names of all points, in the order of their connection."""
        after = 0
        while page := self.log.catalogue.points(after, BATCH, self.position):
            yield [point for point, _ in page]
            after = page[-1][1]

    def pages_of(
        self, category: str, *, after: int = 0, skip: int = 0, size: int = BATCH
    ) -> Iterator[list[Event]]:
        """Yield a category's events past the position `after`, less the first `skip`."""
        while rows := self.log.catalogue.page_of(
            category, self.position, after=after, skip=skip, limit=size
        ):
            yield list(map(decode, rows))
            after, skip = rows[-1].position, 0

    def histories(
        self,
        names: Iterable[str],
        first: Month | Mapping[str, Month | None] | None = BEGINNING,
        *,
        last: Month | None = None,
        needs: Needs = _needs_of_billing,
        compared: int = MONTHS_COMPARED,
        paperwork: bool = True,
    ) -> Iterator[History]:
        """Yield each point with all its changes, and enough else to bill it from `first` to `last`.

        By default that is its whole history, and with no `first` it is enough for its timeline.
        `first` may be given for each point. A history that `needs` earlier months gets those too.
        """
        wanted = Selection(last=last, compared=compared, paperwork=paperwork)
        for some in chunked(names, _A_FEW):
            firsts = {name: first[name] if isinstance(first, Mapping) else first for name in some}
            found: dict[str, History] = {}
            to_load = firsts
            while to_load:
                found |= self._loaded(to_load, wanted)
                needed = {
                    name: earliest_of(since, needs(found[name], firsts[name]))
                    for name, since in to_load.items()
                    if since != BEGINNING
                }
                to_load = {name: since for name, since in needed.items() if since != to_load[name]}
            yield from (found[name] for name in some)

    def _loaded(self, firsts: Mapping[str, Month | None], wanted: Selection) -> dict[str, History]:
        events: dict[str, list[Event]] = {name: [] for name in firsts}
        for first in set(firsts.values()):
            names = [name for name, its in firsts.items() if its == first]
            since = None if first == BEGINNING else first
            selection = wanted._replace(readings=first is not None, first=since)
            for name, row in self.log.catalogue.rows_of(names, self.position, selection):
                events[name].append(decode(row))
        return {name: History(name, its, self.operator) for name, its in events.items()}

    def history(self, point: str) -> History:
        (history,) = self.histories([point])
        self.require_known(history)
        return history

    def require_known(self, history: History) -> None:
        if any(type(event) in (Connected, StatementIssued) for event in history.events):
            return
        name = history.point.name
        if self.position < self.log.head.position:
            raise NotFoundError(tell("query.no-point-yet", point=name, time=self.next_recorded()))
        raise NotFoundError(tell("query.no-point", point=name))

    def next_recorded(self) -> str:
        """Return when the event after this reader's position was recorded, in Slovak time."""
        recorded = datetime.fromisoformat(self.log.row_at(self.position + 1).recorded)
        return f"{recorded.astimezone(SLOVAKIA):%Y-%m-%d %H:%M}"
