"""The deadlines of the returns, for an operator that has switched them on in its agenda."""

from collections.abc import Iterator
from datetime import date

from ...domain.operator import Operator
from ...domain.returns import RETURNS
from ...domain.values.calendar import Month
from ...domain.values.phrases import say
from ..agenda.task import Task, task_id


def return_tasks(operator: Operator, today: date, until: date) -> Iterator[Task]:
    """Yield only the deadlines ahead, since the log does not know what has been handed in."""
    chosen = {name for each in operator.laws for name in operator.settings_of(each).returns()}
    for name, duty in RETURNS.items():
        for month in Month.of(today).plus(-12).through(Month.of(until)) if name in chosen else ():
            ends_a_period = not duty.is_yearly or month.end.month == 1
            if ends_a_period and today <= duty.due(month) <= until:
                kind = f"return-{name.replace('_', '-')}"
                period = {"year": month.year} if duty.is_yearly else {"month": month}
                yield Task(
                    due=duty.due(month),
                    kind=kind,
                    point=None,
                    what=say(f"agenda.{kind}", **period),
                    clause=duty.clause,
                    id=task_id(None, kind, month),
                )
