"""The agenda of many points."""

from datetime import date
from typing import NamedTuple

from ...domain.values.quantities import exact
from ...projections.agenda.task import Outlook, Task
from ...projections.agenda.tasks import failure_task, tasks
from ...projections.history import History
from ...projections.invoicing.follow_ups import changed_payers
from ...projections.subjects import levies
from ..store.each_point import each_point
from ..store.executor import Executor
from ..store.progress import Progress
from ..store.reader import Reader


class _Seen(NamedTuple):
    """What some points add to the agenda."""

    tasks: list[Task]
    bands: list[levies.StatedBand]
    uses: list[levies.YearlyUse]
    points: int = 0

    def take_in(self, other: "_Seen") -> None:
        self.tasks.extend(other.tasks)
        self.bands.extend(other.bands)
        self.uses.extend(other.uses)


def of_all_points(
    reader: Reader, executor: Executor, progress: Progress, today: date, until: date
) -> list[Task]:
    seen = _Seen([], [], [])
    for some in executor(_look_at, reader, ((points, today, until) for points in reader.batches())):
        seen.take_in(some)
        progress("points", some.points, reader.count_of_points)
    return [*seen.tasks, *levies.band_tasks(seen.bands, seen.uses)]


@exact
def _look_at(reader: Reader, part: tuple[list[str], date, date]) -> _Seen:
    (points, today, until), failed = part, dict[str, str]()

    def work(history: History) -> _Seen:
        outlook = Outlook(history.point, today, until)
        found = [*tasks(outlook), *changed_payers(history)]
        return _Seen(found, list(levies.stated_bands(outlook)), list(levies.yearly_uses(outlook)))

    seen = _Seen([], [], [])
    for each in each_point(points, reader.histories, work, failed):
        seen.take_in(each)
    seen.tasks.extend(failure_task(point, why, today) for point, why in failed.items())
    return seen._replace(points=len(points))
