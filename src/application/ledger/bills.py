"""The queries about money: statements, corrections, yearly tests, and what has moved them."""

from collections.abc import Iterable, Iterator

from more_itertools import chunked

from ...domain.documents import Correction, Refusal, Statement
from ...domain.errors import InputError, KapacitaError
from ...domain.events import Event, RequestRefused
from ...domain.lifecycle.closing import (
    CorrectionIssued,
    DocumentIssued,
)
from ...domain.values.calendar import FIRST_YEAR, LAST_YEAR
from ...locales import joined, tell
from ...projections.corrections.amounts_due import YearResult, due_after_tests
from ...projections.corrections.movements import Movement, months_on_record, movements
from ..queries import billing
from ..queries.billing import Months, months_in
from ..queries.documents import documents_at
from ..queries.explaining import Explanation, of_a_month, of_an_invoice
from ..queries.lines import LineDue, lines_due
from ..queries.names import points_asked
from ..store.catalogue import CORRECTIONS, REFUSALS
from ..store.mapper import decode
from ..store.moments import KnownAt, moment_of, position_at
from ..store.paging import check_page
from ..store.snapshot import Snapshot
from ..store.spellings import point_meant
from .base import LedgerBase, batches_of


class BillingError(KapacitaError):
    """Some points could not be billed. `statements` holds those of all the others."""

    def __init__(self, failed: dict[str, str], statements: list[Statement]) -> None:
        causes = (tell("output.point-failed", point=p, why=why) for p, why in failed.items())
        super().__init__(joined("\n", *causes))
        self.failed = failed
        self.statements = statements

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.failed, self.statements)


class Bills(LedgerBase):
    def statements(
        self,
        months: Months = None,
        *,
        point: str | None = None,
        customer: str | None = None,
        fresh: bool = False,
        known_at: KnownAt = None,
    ) -> list[Statement]:
        """A closed month shows what was issued, unless `fresh` asks what is due as now known."""
        failed: dict[str, str] = {}
        found = list(
            self.iter_statements(
                months,
                point=point,
                customer=customer,
                fresh=fresh,
                known_at=known_at,
                failed=failed,
            )
        )
        if failed:
            raise BillingError(failed, found)
        return found

    def iter_statements(
        self,
        months: Months = None,
        *,
        point: str | None = None,
        customer: str | None = None,
        fresh: bool = False,
        known_at: KnownAt = None,
        failed: dict[str, str] | None = None,
    ) -> Iterator[Statement]:
        """Yield `statements` a few at a time, from the log as it stands at this call.

        Points that fail are noted in `failed`. Without it, they raise `BillingError` at the end.
        """
        wanted = months_in(months)
        with self._access.reading(known_at) as reader:
            snapshot = Snapshot(self._access, reader)
            size = billing.points_billed_at_once(wanted)
            batches: Iterable[list[str]]
            if point is None and customer is None:
                batches, total = snapshot.batches(size), reader.count_of_points
            else:
                asked = list(points_asked(reader, point, customer))
                batches, total = chunked(asked, size), len(asked)
        by_name = point is not None
        parts = (billing.ToBill(points, wanted, fresh, customer, by_name) for points in batches)

        def each() -> Iterator[Statement]:
            progress = self._access.progress
            failures = {} if failed is None else failed
            for billed in snapshot.results(billing.bill, parts):
                failures.update(billed.failed)
                progress("statements", len(billed.statements))
                if progress.with_totals:  # how many statements there are is known only at the end
                    progress("points", billed.points, total)
                yield from billed.statements
            if failures and failed is None:
                raise BillingError(failures, [])

        return each()

    def _lines_due(self, months: Months, known_at: KnownAt) -> Iterator[list[LineDue]]:
        """Yield the rows of `lines`, some points at a time. No table is whole if a point failed."""
        wanted, failed = months_in(months or ()) or [], dict[str, str]()
        with self._access.reading(known_at) as reader:
            snapshot = Snapshot(self._access, reader)
        batches = snapshot.batches(billing.points_billed_at_once(wanted))
        for rows, failures in snapshot.results(lines_due, ((some, wanted) for some in batches)):
            failed |= failures
            yield rows
        if failed:
            raise BillingError(failed, [])

    def corrections(
        self, *, point: str | None = None, customer: str | None = None, known_at: KnownAt = None
    ) -> list[Correction]:
        return list(self.iter_corrections(point=point, customer=customer, known_at=known_at))

    def iter_corrections(
        self, *, point: str | None = None, customer: str | None = None, known_at: KnownAt = None
    ) -> Iterator[Correction]:
        if point is not None or customer is not None:
            found = self.documents(point=point, customer=customer, limit=None, known_at=known_at)
            return (each for each in found if isinstance(each, Correction))
        events = self._of_category(CORRECTIONS, None, known_at)
        return (event.document for event in events if isinstance(event, CorrectionIssued))

    def documents(
        self,
        *,
        point: str | None = None,
        customer: str | None = None,
        after: int = 0,
        limit: int | None = 10_000,
        known_at: KnownAt = None,
    ) -> list[Statement | Correction]:
        """Those numbered above `after`, in order. Numbers only ever rise, so none is missed."""
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            if point is not None or customer is not None:
                points = points_asked(reader, point, customer)
                return documents_at(reader, points, customer, after, limit)
            rows = reader.log.catalogue.documents(after, limit or reader.position, reader.position)
            events = map(decode, rows)
            return [event.document for event in events if isinstance(event, DocumentIssued)]

    def explain(
        self,
        point: str | None = None,
        month: str | None = None,
        *,
        invoice: str | int | None = None,
        known_at: KnownAt = None,
    ) -> Explanation:
        """Explain a point's month, or else what an invoice has, at one point or at all."""
        with self._access.reading(known_at) as reader:
            if invoice is not None and month is None:
                return of_an_invoice(reader, invoice, point)
            if invoice is not None or point is None or month is None:
                raise InputError(tell("error.explain-what"))
            return of_a_month(reader, point, month)

    def year_tests(
        self, year: int | None = None, *, point: str | None = None, known_at: KnownAt = None
    ) -> list[YearResult]:
        """How each tested point stands in a year, settled or not; by default, in all settled."""
        if year is not None and not FIRST_YEAR <= year <= LAST_YEAR:
            raise InputError(tell("error.query-year", given=year))
        with self._access.reading(known_at) as reader:
            years = [year] if year else sorted(reader.operator.settled)
            batches = batches_of(reader, point) if years or point else ()
            histories = (history for points in batches for history in reader.histories(points))
            return [
                result
                for h in histories
                for each in years
                for result in due_after_tests(h.point, each).results
            ]

    def diff(
        self,
        since: KnownAt,
        until: KnownAt = None,
        *,
        months: Months = None,
        point: str | None = None,
    ) -> list[Movement]:
        wanted = months_in(months)
        with self._access.reading(until, since=since) as reader:
            start = position_at(reader.log, moment_of(since))
            if start > reader.position:
                raise InputError(tell("error.moments-reversed"))
            moved = reader.log.catalogue.moved_since(start)
            everyone = None in moved or any(e.position > start for e in reader.operator.runs)
            return [
                movement
                for points in batches_of(reader, point)
                for history in reader.histories([p for p in points if everyone or p in moved])
                for movement in movements(
                    history, start, reader.position, wanted or months_on_record(history, start)
                )
            ]

    def refusals(self, *, point: str | None = None, known_at: KnownAt = None) -> list[Refusal]:
        return list(self.iter_refusals(point=point, known_at=known_at))

    def iter_refusals(
        self, *, point: str | None = None, known_at: KnownAt = None
    ) -> Iterator[Refusal]:
        events = self._of_category(REFUSALS, point, known_at)
        return (event.refusal for event in events if isinstance(event, RequestRefused))

    def _of_category(self, category: str, point: str | None, known_at: KnownAt) -> Iterable[Event]:
        with self._access.reading(known_at) as reader:
            if point:
                history = next(reader.histories([point_meant(reader, point)]))
                if not history.events:  # a refusal may name a point that was never connected
                    reader.require_known(history)
                return history.events
            return Snapshot(self._access, reader).events_in(category)
