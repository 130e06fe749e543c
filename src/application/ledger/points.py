"""The queries about points: what holds there, what may change, and what falls due."""

from datetime import date

from ...domain.commands import Command
from ...domain.documents import Doubt
from ...domain.values.calendar import DAY
from ...domain.values.phrases import Phrase
from ...projections import views
from ...projections.agenda.task import Task
from ...projections.agenda.tasks import operator_tasks
from ...projections.network.deadlines import return_tasks
from ...projections.requests.waiting import lodged_requests, waiting_task
from ...projections.requests.warnings import ending_rulebooks, unfinished_runs
from ...projections.standing import ContractSpan, PointState, StandingReading, readings_of
from ..invoicing.tasks import invoice_tasks
from ..queries import agenda, billing
from ..queries.billing import Months, months_in, one_month
from ..queries.options import Option, options
from ..queries.points import contracts, find_points, point_on
from ..queries.reading_sheet import ReadingSheet, sheet_for
from ..requests.lodged import request_events
from ..store.moments import KnownAt
from ..store.paging import check_page
from ..store.spellings import point_meant
from .base import LedgerBase


class Points(LedgerBase):
    def points(self, *, known_at: KnownAt = None) -> list[str]:
        with self._access.reading(known_at) as reader:
            return [point for batch in reader.batches() for point in batch]

    def point(
        self, name: str, *, on: date | str | None = None, known_at: KnownAt = None
    ) -> PointState:
        """A point as it stands on a day, today by default."""
        with self._access.reading(known_at) as reader:
            return point_on(reader, name, self._day(on))

    def find_points(
        self,
        text: str | None = None,
        *,
        customer: str | None = None,
        supplier: str | None = None,
        voltage: str | None = None,
        on: date | str | None = None,
        after: str | None = None,
        limit: int | None = None,
        known_at: KnownAt = None,
    ) -> list[PointState]:
        """Those that fit on a day, in the order of their names. `text` is any part of a name."""
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            return find_points(
                reader,
                self._day(on),
                text=text,
                customer=customer,
                supplier=supplier,
                voltage=voltage,
                after=after,
                limit=limit,
            )

    def contracts(
        self, *, point: str | None = None, customer: str | None = None, known_at: KnownAt = None
    ) -> list[ContractSpan]:
        """Past, running and coming ones, by their points' names and then by their days."""
        with self._access.reading(known_at) as reader:
            return contracts(reader, point, customer)

    def readings(
        self, point: str, months: Months = None, *, known_at: KnownAt = None
    ) -> list[StandingReading]:
        """Those that stand, and have a day in any of the months."""
        with self._access.reading(known_at) as reader:
            return readings_of(reader.history(point_meant(reader, point)).point, months_in(months))

    def history(self, point: str, *, known_at: KnownAt = None) -> list[views.LogEntry]:
        with self._access.reading(known_at) as reader:
            history = reader.history(point_meant(reader, point))
            return list(views.log_entries(history, history.events))

    def timeline(self, point: str, *, known_at: KnownAt = None) -> list[views.Period]:
        with self._access.reading(known_at) as reader:
            return views.periods(reader.history(point_meant(reader, point)).point)

    def timelines(self, *, known_at: KnownAt = None) -> dict[str, list[views.Period]]:
        """Every point's timeline."""
        with self._access.reading(known_at) as reader:
            parts = self._access.executor(billing.timelines, reader, reader.batches())
            return {point: periods for part in parts for point, periods in part.items()}

    def options(
        self,
        point: str,
        *,
        customer: str | None = None,
        on: date | str | None = None,
        known_at: KnownAt = None,
    ) -> list[Option]:
        """What may be changed, if it is asked for today or `on` another day.

        With `customer`, only within that customer's contract, and with nothing of another's.
        """
        today = self._day(on)
        with self._access.reading(known_at) as reader:
            found = reader.history(point_meant(reader, point)).point
            # Without `on`, a command is dated when it is submitted, and so is never dated back.
            return options(found, today, customer=customer, received=today if on else None)

    def doubts(self, command: Command) -> list[Doubt]:
        """Return what would be doubted in a command that the rules accept. It stores nothing."""
        with self._desk.handling(dry_run=True) as handler:
            return handler.doubts_about(command)

    def agenda(
        self, *, on: date | str | None = None, days: int = 60, known_at: KnownAt = None
    ) -> list[Task]:
        """What is overdue on a day, today by default, or falls due within `days` of it."""
        today = self._day(on)
        until = today + DAY * days
        with self._access.reading(known_at) as reader:
            tasks = agenda.of_all_points(
                reader, self._access.executor, self._access.progress, today, until
            )
            tasks += operator_tasks(reader.operator, today, self._desk.rulebooks.bundled())
            tasks += return_tasks(reader.operator, today, until)
            lodged = lodged_requests(request_events(reader))
            tasks += [waiting_task(each) for each in lodged if each.status == "waiting"]
            tasks += invoice_tasks(reader, self._access.executor, today, until)
        return sorted(tasks, key=lambda task: (task.due, task.point or "", task.kind))

    def reading_sheet(
        self,
        month: str | None = None,
        *,
        after: str | None = None,
        limit: int | None = None,
        known_at: KnownAt = None,
    ) -> ReadingSheet:
        """Return what is due at the first `limit` points that were connected `after` a point."""
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            return sheet_for(reader, one_month(month) if month else None, after, limit)

    def warnings(self, *, on: date | str | None = None, known_at: KnownAt = None) -> list[Phrase]:
        """Of a last rulebook that ends within 60 days, and of a run in parts that has not ended."""
        with self._access.reading(known_at) as reader:
            operator = reader.operator
            return [*ending_rulebooks(operator, self._day(on)), *unfinished_runs(operator)]
