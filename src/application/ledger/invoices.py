"""Issuing invoices, and reading them and their parties."""

from collections.abc import Iterator
from itertools import chain, islice

from more_itertools import chunked

from ...domain.invoices import Invoice, Party
from ...domain.lifecycle.invoicing import IssueInvoices
from ..invoicing import journal, parties
from ..queries.billing import Months
from ..queries.invoices import position_of, positions_of
from ..requests.outcomes import Origin, Outcome
from ..store.moments import KnownAt
from ..store.paging import check_page
from .base import LedgerBase


class Invoices(LedgerBase):
    def submit_invoices(
        self,
        command: IssueInvoices,
        *,
        dry_run: bool = False,
        limit: int | None = None,
        if_head: int | None = None,
    ) -> tuple[Outcome, list[Invoice]]:
        """Submit a run of invoices, and give the first `limit` of those that it has issued."""
        with self._desk.handling(dry_run=dry_run, if_head=if_head) as handler:
            before = sum(run.invoices for run in handler.work.operator.invoicings)
            (outcome,) = handler.handle([(command, Origin())])
            return outcome, list(islice(journal.invoices(handler.work.reader(), before), limit))

    def preview_invoices(self, command: IssueInvoices) -> tuple[Outcome, list[Invoice]]:
        """The outcome of a dry run, with exactly the invoices and notes that it would issue."""
        return self.submit_invoices(command, dry_run=True)

    def invoice(self, number: str | int, *, known_at: KnownAt = None) -> Invoice:
        with self._access.reading(known_at) as reader:
            return next(journal.invoices_at(reader, [position_of(reader, str(number).strip())]))

    def invoices(
        self,
        *,
        buyer: str | None = None,
        point: str | None = None,
        month: Months = None,
        after: int = 0,
        limit: int | None = 10_000,
        known_at: KnownAt = None,
    ) -> list[Invoice]:
        """Invoices and notes in the order of their issue, less the first `after` that fit.

        `month` is the month of supply.
        """
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            positions = positions_of(reader, buyer, point, month)
            if positions is not None:
                return list(journal.invoices_at(reader, positions[after:][:limit]))
            size = min(limit or journal.PAGE, journal.PAGE)
            return list(islice(journal.invoices(reader, after, size), limit))

    def iter_invoices(
        self,
        *,
        buyer: str | None = None,
        point: str | None = None,
        month: Months = None,
        after: int = 0,
        known_at: KnownAt = None,
    ) -> Iterator[Invoice]:
        """Yield `invoices` a few at a time, from the log as it stands at this call."""
        check_page(after, None)
        with self._access.reading(known_at) as reader:
            position, positions = reader.position, positions_of(reader, buyer, point, month)

        def page_at(some: list[int]) -> list[Invoice]:
            with self._access.reading(position) as reader:
                return list(journal.invoices_at(reader, some))

        if positions is not None:
            return chain.from_iterable(map(page_at, chunked(positions[after:], journal.PAGE)))
        pages = (
            self.invoices(after=skipped, limit=journal.PAGE, known_at=position)
            for skipped in range(after, self.count_invoices(known_at=position), journal.PAGE)
        )
        return chain.from_iterable(pages)

    def count_invoices(
        self,
        *,
        buyer: str | None = None,
        point: str | None = None,
        month: Months = None,
        known_at: KnownAt = None,
    ) -> int:
        with self._access.reading(known_at) as reader:
            positions = positions_of(reader, buyer, point, month)
            if positions is not None:
                return len(positions)
            return sum(run.invoices for run in reader.operator.invoicings)

    def parties(self, *, known_at: KnownAt = None) -> list[Party]:
        """Each as it is registered, but for those that have been forgotten."""
        with self._access.reading(known_at) as reader:
            return list(parties.all_parties(reader))
