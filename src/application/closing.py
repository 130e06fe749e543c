"""Closing a month and settling a year, over all points."""

import logging
from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

from ..domain.calendar import Month
from ..domain.documents import Correction, Statement
from ..domain.errors import StoreError
from ..domain.lifecycle.closing import (
    CloseMonth,
    CorrectionIssued,
    MonthClosed,
    Run,
    SettleYear,
    StatementIssued,
    YearSettled,
)
from ..domain.quantities import exact
from ..projections.history import History
from ..projections.issuing import documents_due
from ..projections.revision import REVISION
from ..projections.statements import contracts_in
from ..projections.year_tests import is_tested
from .executor import Executor
from .journal import Journal
from .reader import NEVER, Reader

logger = logging.getLogger("kapacita")
_EVER = 1000 * 12
Documents = list[Statement | Correction]


class Part(NamedTuple):
    """Some points, the month or year that is new, and how far back each point's facts moved."""

    points: list[str]
    month: Month | None
    year: int | None
    moved: dict[str, Month]


class Issue(NamedTuple):
    documents: Documents
    failed: dict[str, str]
    points: int
    held_back: int


def _scope(history: History, part: Part) -> tuple[set[Month], set[int]]:
    """The months and the tested years to look at."""
    months, years = {part.month} if part.month else set(), {part.year} if part.year else set()
    if since := part.moved.get(history.point):
        # A reading is shared among all the contracts that it spans.
        spanning = history.readings_over(since.start, since.end)
        since = min([since, *(Month.of(reading.first) for reading in spanning)])
        months |= {month for month in history.office.closed if month >= since}
        years |= {year for year in history.office.settled if year >= since.year}
    return months, years


@exact
def draft(reader: Reader, part: Part) -> Issue:
    reason: Literal["seasonal-test", "revision"] = "seasonal-test" if part.year else "revision"

    def needs(history: History, first: Month) -> Month:
        months, years = _scope(history, part)
        if years and (is_tested(history) or history.corrections):
            # An EV-charging point's first test takes in the year before.
            months.add(Month.in_year(min(years) - 1)[0])
        return history.rests_on(min([first, *months]))

    def load(points: list[str]) -> list[History]:
        usual = part.month or NEVER
        firsts = {point: min(part.moved.get(point, usual), usual) for point in points}
        return reader.histories_from(firsts, needs)

    def due(history: History) -> tuple[Documents, int]:
        documents = documents_due(history, *_scope(history, part), reason)
        if not part.month:
            return documents, 0
        issued = sum(getattr(document, "month", None) == part.month for document in documents)
        return documents, len(contracts_in(history, part.month)) - issued

    failed: dict[str, str] = {}
    results = list(each_point(part.points, load, due, failed))
    documents = [document for found, _ in results for document in found]
    return Issue(documents, failed, len(part.points), sum(held for _, held in results))


def each_point(
    points: list[str],
    load: Callable[[list[str]], list[History]],
    work: Callable[[History], Any],
    failed: dict[str, str],
) -> Iterator[Any]:
    """One point's failure is noted in `failed`, and stops no other."""
    try:
        histories = load(points)
    except (StoreError, ArithmeticError, LookupError, ValueError, AssertionError) as error:
        if len(points) == 1:
            _note(failed, points[0], error)
            return
        for point in points:
            yield from each_point([point], load, work, failed)
        return
    for history in histories:
        try:
            yield work(history)
        except Exception as error:
            _note(failed, history.point, error)


def _note(failed: dict[str, str], point: str, error: Exception) -> None:
    logger.error("point %s failed", point, exc_info=error)
    failed[point] = f"{type(error).__name__}: {error}"[:500]


def _moved(reader: Reader, *, recheck: bool) -> dict[str | None, int]:
    """The first month that each point's facts have moved since the last closing. None is all."""
    office = reader.office
    ends = [month.ordinal for month in office.closed] + [y * 12 + 11 for y in office.settled]
    if not ends or recheck:
        return {None: _EVER} if ends else {}
    last = office.last_closing
    moved = reader.log.moved_since(last.position if last else 0, max(ends))
    return moved | dict.fromkeys(last.failed or () if last else (), _EVER)


def _parts(reader: Reader, command: CloseMonth | SettleYear) -> Iterator[Part]:
    if isinstance(command, SettleYear):
        yield from (Part(points, None, command.year, {}) for points in reader.batches())
        return
    moved = _moved(reader, recheck=command.recheck)
    month = None if command.month in reader.office.closed else command.month
    for points in reader.batches():
        since = {
            point: Month.at(min(moved[key] for key in (point, None) if key in moved))
            for point in points
            if point in moved or None in moved
        }
        if month or since:
            yield Part(points if month else list(since), month, None, since)


def _refuse_older_calculation(reader: Reader) -> None:
    """It would undo, by corrections, what a later release has put right."""
    if (latest := max((run.revision for run in reader.office.runs), default=0)) > REVISION:
        raise StoreError(
            f"the store was last closed with revision {latest} of the calculation, and this "
            f"Kapacita has revision {REVISION}; upgrade Kapacita"
        )


def run(
    journal: Journal,
    command: CloseMonth | SettleYear,
    common: dict[str, Any],
    executor: Executor,
    progress: Callable[[str, int], None],
) -> Run:
    journal.save()
    reader, failed, held_back = journal.reader(), dict[str, str](), 0
    _refuse_older_calculation(reader)
    first = number = journal.log.last_document()
    issuer = {"received": common["received"], "by": common["by"], "basis": reader.position}
    for issue in executor(draft, reader, _parts(reader, command)):
        failed |= issue.failed
        held_back += issue.held_back
        for document in issue.documents:
            number += 1
            update = {"number": number, "issued": common["received"]}
            if isinstance(document, Statement):
                closed = document.model_copy(update=update | {"closed": True})
                journal.record_alone(StatementIssued(document=closed, **issuer))
            else:
                correction = document.model_copy(update=update)
                journal.record_alone(CorrectionIssued(document=correction, **issuer))
        journal.save()
        progress("points", issue.points)
    fields: dict[str, Any] = common | {
        "basis": reader.position,
        "documents": number - first,
        "failed": failed or None,
        "revision": REVISION,
    }
    if isinstance(command, CloseMonth):
        return journal.record_for_office(
            MonthClosed(month=command.month, held_back=held_back, **fields)
        )
    return journal.record_for_office(YearSettled(year=command.year, **fields))
