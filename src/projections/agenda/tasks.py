"""The agenda is what falls due: deadlines ahead, and what is already overdue."""

from collections.abc import Iterator, Mapping
from datetime import date

from ...domain.lifecycle.customer import ContractEnded
from ...domain.operator import Operator
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, say
from ..billing.statements import statements
from ..corrections.amounts_due import due_after_tests, due_date, is_tested
from ..corrections.revision import is_closed_by_an_older_calculation
from ..corrections.yearly_test import cautions_among
from ..requests.adoption import Bundled, outdated
from ..requests.warnings import ending_rulebooks, partly_done
from ..subjects.registry import TASKS
from .task import Outlook, Task, task_id


def tasks(outlook: Outlook) -> list[Task]:
    return [task for source in (*TASKS, _held, _settlements) for task in source(outlook)]


def _held(outlook: Outlook) -> Iterator[Task]:
    """A doubt rests on a reading or on a contract's end, so only their months are billed."""
    point = outlook.point
    ends = (each for each in point.changes.values() if isinstance(each, ContractEnded))
    months = {Month.of(end.effective - DAY) for end in ends}
    for reading in point.readings:
        days = point.timeline.contracted(reading.first, reading.end)
        months.update(Month.of(piece.end - DAY) for piece in days)
    for month in sorted(month for month in months if month.start <= outlook.today):
        for statement in statements(point, month):
            for doubt in statement.doubts:
                id = task_id(
                    point.name,
                    doubt.code,
                    (month, statement.contract, doubt.why.values.get("first")),
                )
                yield Task(due=month.end, kind=doubt.code, point=point.name, what=doubt.why, id=id)


def failure_task(point: str, why: str, today: date) -> Task:
    what = say("checklist.point-failed", point=point, reason=why)
    return Task(due=today, kind="failed", point=point, what=what, id=task_id(point, "failed", None))


def _settlements(outlook: Outlook) -> Iterator[Task]:
    point = outlook.point
    if not is_tested(point) or point.timeline.states[-1].site.boundary:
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
    if is_closed_by_an_older_calculation(operator):
        yield _operator_task(today, "recheck", say("agenda.recheck"))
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
