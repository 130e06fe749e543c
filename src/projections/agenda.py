"""The agenda is what falls due: deadlines ahead, and what is already overdue."""

from collections.abc import Collection, Iterator, Mapping
from datetime import date

from ..domain.calendar import DAY, Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.operator import Operator
from ..domain.phrases import Phrase, say
from .adoption import Bundled, outdated
from .amounts_due import due_after_tests, due_date, is_tested
from .registry import TASKS
from .task import Outlook, Task, task_id
from .warnings import ending_rulebooks, partly_done
from .yearly_test import cautions_among


def tasks(
    point: DeliveryPoint, today: date, until: date, unread: Collection[Month] = ()
) -> list[Task]:
    """`unread` are months whose readings are known to be sound, and were not loaded."""
    outlook = Outlook(point, today, until, unread)
    return [task for source in (*TASKS, _settlements) for task in source(outlook)]


def months_looked_back(point: DeliveryPoint) -> int | None:
    """How far before today, or its last reading, a task can need sound readings. None for all."""
    if is_tested(point) or point.timeline.all_regimes():
        return None
    months = [13]  # a rate's yearly use
    for book in (adoption.book for adoption in point.law.adoptions):
        months += [12 * (levy.bands_by_year + 1) for levy in book.levies.values() if levy.bands]
        months += [book.mrk.unused.months + 2] if book.mrk.unused else []
    return max(months)


def plain_months(point: DeliveryPoint, *, before: Month) -> Iterator[Month]:
    """Those that lie in one state, under a contract that is read monthly."""
    for start, end, state in point.timeline.contracted(date.min, before.start):
        if state.site.read_monthly:
            yield from Month.of(start - DAY).plus(1).through(Month.of(end).plus(-1))


def failure_task(point: str, why: str, today: date) -> Task:
    what = say("checklist.point-failed", point=point, reason=why)
    return Task(due=today, kind="failed", point=point, what=what, id=task_id(point, "failed", None))


def _settlements(outlook: Outlook) -> Iterator[Task]:
    if not is_tested(point := outlook.point):
        return
    for year in range(point.timeline.states[0].since.year, outlook.until.year):
        for result in due_after_tests(point, year).results:
            if year not in point.operator.settled:
                yield outlook.task(due_date(year), "settle-year", year=year)
                for caution in cautions_among(result.why):
                    task = outlook.task(due_date(year), "check-test", year=year)
                    yield task.model_copy(update={"what": caution})
            elif result.missing:
                yield outlook.task(due_date(year), "test-blocked", year=year)


def operator_tasks(
    operator: Operator, today: date, bundled: Mapping[str, Bundled]
) -> Iterator[Task]:
    for warning in outdated(operator, bundled):
        yield _operator_task(today, "rulebook-changed", warning)
    for warning in ending_rulebooks(operator, today):
        due = date.fromisoformat(warning.values["day"])
        yield _operator_task(due, "rulebook-ends", warning)
    for run in operator.partly_done.values():
        yield _operator_task(min(run.received, today), "finish-run", partly_done(run))
    # Only a month that was passed over: an operator may have stopped closing for good.
    for month in min(operator.closed).through(max(operator.closed)) if operator.closed else ():
        if month not in {*operator.closed, *operator.partly_done} and month.end <= today:
            yield _operator_task(month.end, "close-month", say("agenda.close-month", month=month))


def _operator_task(due: date, kind: str, what: Phrase) -> Task:
    return Task(due=due, kind=kind, point=None, what=what, id=task_id(None, kind, what.values))
