"""The agenda of many points."""

from datetime import date

from ...domain.values.quantities import exact
from ...projections.agenda.task import Task
from ...projections.agenda.tasks import failure_task, tasks
from ...projections.history import History
from ..store.each_point import each_point
from ..store.reader import Reader


@exact
def of_points(reader: Reader, part: tuple[list[str], date, date]) -> list[Task]:
    points, today, until = part
    failed: dict[str, str] = {}

    def work(history: History) -> list[Task]:
        return tasks(history.point, today, until)

    found = [task for its in each_point(points, reader.histories, work, failed) for task in its]
    return found + [failure_task(point, why, today) for point, why in failed.items()]
