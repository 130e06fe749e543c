"""Loading the log as it stood at a position."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from ..domain.calendar import Month
from ..domain.errors import InputError
from ..domain.events import Event
from ..domain.lifecycle.adoption import RulebookAdopted
from ..domain.lifecycle.closing import StatementIssued
from ..domain.lifecycle.connection import Connected
from ..domain.rulebook import Rulebook
from ..projections.history import History
from ..projections.office import OfficeView, read_rulebook
from .catalogue import OPERATOR
from .mapper import decode
from .ports import ALWAYS, Log

BATCH = 500
NEVER = Month.at(9000 * 12)
"""A history from this month on holds a point's changes, and no readings or statements."""


class OfficeCache:
    """The latest office, by the hash of its last event: a hash stands for all before it."""

    def __init__(self) -> None:
        self._latest: tuple[str | None, OfficeView] = None, OfficeView(())

    def at(self, log: Log, position: int) -> OfficeView:
        end, latest = log.category_end(OPERATOR, position), self._latest
        if end != latest[0]:
            books: dict[int, Rulebook] = {}

            def read(event: RulebookAdopted) -> Rulebook:
                if event.position not in books:
                    books[event.position] = read_rulebook(event)
                return books[event.position]

            events = [decode(row) for row in log.rows_in(OPERATOR, position)]
            latest = self._latest = end, OfficeView(events, read)
        return latest[1]


class Reader:
    def __init__(self, log: Log, position: int, cache: OfficeCache) -> None:
        self.log = log
        self.position = position
        self.cache = cache

    @cached_property
    def office(self) -> OfficeView:
        return self.cache.at(self.log, self.position)

    def batches(self) -> Iterator[list[str]]:
        """All points, in the order of their connection."""
        after = 0
        while page := self.log.points(after, BATCH, self.position):
            yield [point for point, _ in page]
            after = page[-1][1]

    def events_of(
        self, points: Sequence[str], *, since: int = 0, until: int = ALWAYS, documents: bool = True
    ) -> dict[str, list[Event]]:
        found: dict[str, list[Event]] = {point: [] for point in points}
        for start in range(0, len(points), BATCH):
            some = points[start : start + BATCH]
            for point, row in self.log.rows_of(
                some, self.position, months=(since, until), documents=documents
            ):
                found[point].append(decode(row))
        return found

    def histories(self, points: Sequence[str]) -> list[History]:
        return [History(p, events, self.office) for p, events in self.events_of(points).items()]

    def histories_from(
        self,
        months: dict[str, Month],
        needs: Callable[[History, Month], Month] = History.rests_on,
        until: Month = NEVER,
    ) -> list[History]:
        """Enough of each history to bill from its month to `until`, however long the history is."""
        found: dict[str, History] = {}
        wanted = months
        while wanted:
            for month in set(wanted.values()):
                points = [point for point, its in wanted.items() if its == month]
                for point, events in self.events_of(
                    points, since=month.ordinal, until=until.ordinal
                ).items():
                    found[point] = History(point, events, self.office)
            needed = {point: needs(found[point], months[point]) for point in wanted}
            wanted = {point: month for point, month in needed.items() if month < wanted[point]}
        return [found[point] for point in months]

    def history(self, point: str) -> History:
        history = self.histories([point])[0]
        self.require_known(history)
        return history

    def require_known(self, history: History) -> None:
        if any(type(event) in (Connected, StatementIssued) for event in history.events):
            return
        problem = f"there is no point {history.point} in the ledger at that moment"
        if self.position < self.log.head.position:
            recorded = self.log.row_at(self.position + 1).recorded[:16].replace("T", " ")
            problem += (
                ". A time goes by when events were recorded, not by their own dates, "
                f"and the next event was recorded at {recorded} UTC"
            )
        raise InputError(problem)
