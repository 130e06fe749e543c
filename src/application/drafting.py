"""Drafting what a closing or a settlement is to issue. Nothing here is numbered or stored.

The points are split into parts, and an executor drafts each part's documents, perhaps on a worker.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..domain.calendar import Month, earliest_of
from ..domain.documents import Correction, Statement
from ..domain.lifecycle.closing import CloseMonth, MonthClosed, SettleYear
from ..domain.operator import Operator
from ..domain.quantities import exact
from ..projections.history import History, first_month_needed
from ..projections.issuing import (
    documents_due,
    first_month_tested,
    months_ready_to_issue,
    periods_to_examine,
)
from ..projections.revision import REVISION
from ..projections.statements import contracts_in
from .each_point import each_point
from .executor import Executor
from .reader import Reader

Documents = list[Statement | Correction]


class Part(NamedTuple):
    """Some points, the month or year that is new, and how far back each point's facts moved."""

    points: list[str]
    month: Month | None
    year: int | None
    moved: dict[str, Month]
    held_back_since: Month | None = None
    """From this month on, a statement may have become complete with no new fact."""


class Drafts(NamedTuple):
    documents: Documents
    failed: dict[str, str]
    points: int
    held_back: int


def all_drafts(
    reader: Reader, executor: Executor, command: CloseMonth | SettleYear
) -> Iterator[Drafts]:
    """All that the run issues, part by part. A preview asks the same, and stores nothing."""
    return executor(draft, reader, _parts(reader, command))


def _parts(reader: Reader, command: CloseMonth | SettleYear) -> Iterator[Part]:
    if isinstance(command, SettleYear):
        yield from (Part(points, None, command.year, {}) for points in reader.batches())
        return
    moved = _moved(reader, recheck=command.recheck)
    month = None if command.month in reader.operator.closed else command.month
    held_back_since = _first_closed_by_an_older_calculation(reader.operator)
    for points in reader.batches():
        firsts = {point: earliest_of(moved.get(point), moved.get(None)) for point in points}
        since = {point: first for point, first in firsts.items() if first}
        if some := points if month or held_back_since else list(since):
            yield Part(some, month, None, since, held_back_since)


def _last_closing(operator: Operator) -> MonthClosed | None:
    return next((run for run in reversed(operator.runs) if isinstance(run, MonthClosed)), None)


def _first_closed_by_an_older_calculation(operator: Operator) -> Month | None:
    """The first closing after an upgrade issues what the older calculation could not."""
    last = _last_closing(operator)
    return min(operator.closed) if last and last.revision < REVISION else None


def _moved(reader: Reader, *, recheck: bool) -> dict[str | None, Month]:
    """For each point, the first month that events since the last closing bear on.

    The key None stands for all points, as when a rulebook was adopted.
    """
    operator = reader.operator
    done = {*operator.closed, *(m for year in operator.settled for m in Month.in_year(year))}
    if not done or recheck:
        return {None: min(done)} if done else {}
    last = _last_closing(operator)
    moved = reader.log.moved_since(last.position if last else 0, until=max(done))
    return moved | dict.fromkeys(last.failed or () if last else (), min(done))


@exact
def draft(reader: Reader, part: Part) -> Drafts:
    reason: Literal["seasonal-test", "revision"] = "seasonal-test" if part.year else "revision"

    def scope(history: History) -> tuple[set[Month], set[int]]:
        moved = part.moved.get(history.point.name)
        return periods_to_examine(history.point, part.month, part.year, moved)

    def needs(history: History, first: Month | None) -> Month | None:
        months, years = scope(history)
        tested = first_month_tested(history, years)
        return first_month_needed(history.point, earliest_of(first, tested, *months))

    def load(points: list[str]) -> Iterator[History]:
        firsts = {
            point: earliest_of(part.moved.get(point), part.month, part.held_back_since)
            for point in points
        }
        return reader.histories_from(firsts, needs)

    def due(history: History) -> tuple[Documents, int]:
        months, years = scope(history)
        months |= months_ready_to_issue(history) if part.held_back_since else set()
        documents = documents_due(history, months, years, reason)
        if not part.month:
            return documents, 0
        issued = sum(getattr(document, "month", None) == part.month for document in documents)
        return documents, len(contracts_in(history.point, part.month)) - issued

    failed: dict[str, str] = {}
    results = list(each_point(part.points, load, due, failed))
    documents = [document for found, _ in results for document in found]
    return Drafts(documents, failed, len(part.points), sum(held for _, held in results))
