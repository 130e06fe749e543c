"""Issuing invoices, and reading them and their parties."""

from collections.abc import Iterator
from itertools import chain, islice

from ...domain.invoices import Invoice, Party
from ...domain.lifecycle.invoicing import IssueInvoices
from ..invoicing import journal, parties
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

    def invoices(
        self, *, after: int = 0, limit: int = 10_000, known_at: KnownAt = None
    ) -> list[Invoice]:
        """Invoices and notes in the order of their issue, less the first `after`."""
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            return list(islice(journal.invoices(reader, after, min(limit, journal.PAGE)), limit))

    def iter_invoices(self, *, after: int = 0, known_at: KnownAt = None) -> Iterator[Invoice]:
        """Yield all but the first `after` invoices, from the log as it stands at this call."""
        with self._access.reading(known_at) as reader:
            position = reader.position
        pages = (
            self.invoices(after=skipped, limit=journal.PAGE, known_at=position)
            for skipped in range(after, self.count_invoices(known_at=position), journal.PAGE)
        )
        return chain.from_iterable(pages)

    def count_invoices(self, *, known_at: KnownAt = None) -> int:
        with self._access.reading(known_at) as reader:
            return sum(run.invoices for run in reader.operator.invoicings)

    def parties(self, *, known_at: KnownAt = None) -> list[Party]:
        """Each as it is registered, but for those that have been forgotten."""
        with self._access.reading(known_at) as reader:
            return list(parties.all_parties(reader))
