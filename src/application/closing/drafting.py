"""Drafting what a closing or a settlement is to issue. Nothing here is numbered or stored.

The points are split into parts, and an executor drafts each part's documents, perhaps on a worker.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...domain.documents import Correction, Statement
from ...domain.lifecycle.closing import CloseMonth, MonthClosed, SettleYear
from ...domain.operator import Operator
from ...domain.values.calendar import Month, earliest_of
from ...domain.values.quantities import exact
from ...projections.billing.statements import contracts_to_bill
from ...projections.corrections.causes import with_causes
from ...projections.corrections.issuing import documents_due, first_month_tested, periods_to_examine
from ...projections.corrections.revision import is_closed_by_an_older_calculation
from ...projections.history import History, first_month_needed
from ..store.each_point import each_point
from ..store.reader import Reader


class ToDraft(NamedTuple):
    """Some points, the month or year that is new, and how far back each point's facts moved."""

    points: list[str]
    month: Month | None
    year: int | None
    moved: dict[str, Month]

    def first_months(self) -> dict[str, Month | None]:
        return {point: earliest_of(self.moved.get(point), self.month) for point in self.points}

    def first_needed(self, history: History, first: Month | None) -> Month | None:
        months, years = self._periods(history)
        tested = first_month_tested(history, years)
        return first_month_needed(history.point, earliest_of(first, tested, *months))

    def draft_for(self, history: History) -> "Draft":
        months, years = self._periods(history)
        documents = documents_due(
            history, months, years, "seasonal-test" if self.year else "revision"
        )
        documents = [with_causes(d, history) if isinstance(d, Correction) else d for d in documents]
        held_back = _unbilled(history, self.month, documents) if self.month else 0
        return Draft(history.point.name, documents, held_back)

    def _periods(self, history: History) -> tuple[set[Month], set[int]]:
        moved = self.moved.get(history.point.name)
        return periods_to_examine(history.point, self.month, self.year, moved)


class Draft(NamedTuple):
    """What a run has for one point. Its documents lack only their numbers and their day."""

    point: str
    documents: list[Statement | Correction]
    held_back: int
    """How many of the new month's statements are incomplete."""


class Drafts(NamedTuple):
    """What a run has for some points, and which of them could not be computed."""

    points: list[str]
    drafts: list[Draft]
    failed: dict[str, str]

    @property
    def documents(self) -> list[Statement | Correction]:
        return [document for draft in self.drafts for document in draft.documents]

    def without(self, points: set[str]) -> "Drafts":
        return Drafts(
            [point for point in self.points if point not in points],
            [draft for draft in self.drafts if draft.point not in points],
            {point: why for point, why in self.failed.items() if point not in points},
        )


class Scope(NamedTuple):
    """What a run has to look at. In `moved`, the key None stands for all points."""

    month: Month | None
    year: int | None
    moved: dict[str | None, Month]

    @classmethod
    def of(cls, reader: Reader, command: CloseMonth | SettleYear) -> "Scope":
        if isinstance(command, SettleYear):
            return cls(None, command.year, {})
        month = None if command.month in reader.operator.closed else command.month
        return cls(month, None, _moved(reader, recheck=command.recheck))

    def of_points(self, points: list[str]) -> ToDraft:
        of_all = self.moved.get(None)
        firsts = {point: earliest_of(self.moved.get(point), of_all) for point in points}
        moved = {point: first for point, first in firsts.items() if first}
        return ToDraft(points, self.month, self.year, moved)

    def size(self, reader: Reader) -> int:
        """Return how many points its `parts` have."""
        of_all = self.month or self.year or None in self.moved
        return reader.count_of_points if of_all else len(self.moved)

    def parts(self, batches: Iterable[list[str]]) -> Iterator[ToDraft]:
        """Yield each batch's work. A month that is closed again has only the points that moved."""
        for part in map(self.of_points, batches):
            if self.month or self.year:
                yield part
            elif part.moved:
                yield part._replace(points=list(part.moved))


class Lookback(NamedTuple):
    """Where a closing looks for facts that bear on what is closed or settled already."""

    first: Month
    last: Month
    after: int
    """Events after this position are new to it."""
    failed: frozenset[str]
    """The points that the closings before it could not compute."""
    recheck: bool

    @classmethod
    def of(cls, operator: Operator, *, recheck: bool = False) -> "Lookback | None":
        """Return None if nothing is closed or settled yet."""
        done = {*operator.closed, *(m for year in operator.settled for m in Month.in_year(year))}
        if not done:
            return None
        # Runs in parts may overlap. A closing makes up only for those that ended before it began.
        began = max((run.basis for run in operator.runs if isinstance(run, MonthClosed)), default=0)
        recent = [run for run in operator.runs if run.position > began]
        closings = (run for run in recent if isinstance(run, MonthClosed))
        return cls(
            min(done),
            max(done),
            after=min([began, *(run.basis for run in recent)]),
            failed=frozenset(point for run in closings for point in run.failed or ()),
            recheck=recheck or is_closed_by_an_older_calculation(operator),
        )


def _moved(reader: Reader, *, recheck: bool) -> dict[str | None, Month]:
    """Return, for each point, the first month that events since the last closing bear on.

    The key None stands for all points, as when a rulebook was adopted.
    """
    back = Lookback.of(reader.operator, recheck=recheck)
    if not back or back.recheck:
        return {None: back.first} if back else {}
    moved = reader.log.catalogue.moved_since(back.after, until=back.last)
    return moved | dict.fromkeys(back.failed, back.first)


@exact
def draft(reader: Reader, part: ToDraft) -> Drafts:
    firsts, failed = part.first_months(), dict[str, str]()

    def load(points: list[str]) -> Iterator[History]:
        return reader.histories(points, firsts, needs=part.first_needed)

    return Drafts(part.points, list(each_point(part.points, load, part.draft_for, failed)), failed)


def _unbilled(history: History, month: Month, due: list[Statement | Correction]) -> int:
    """Count the month's contracts that have no statement, issued or due."""
    unbilled = contracts_to_bill(history.point, month)
    for each in (*history.statements, *due):
        if isinstance(each, Statement) and each.month == month:
            unbilled.discard(each.contract)
    return len(unbilled)
