"""Issuing invoices, and reading them, their parties and the operator's choices for them."""

from collections.abc import Iterator
from itertools import chain, islice

from ...domain.invoices import Invoice, Party
from ...domain.lifecycle.cancellation import CancelInvoice
from ...domain.lifecycle.invoicing import InvoiceIssued, IssueInvoices
from ...domain.lifecycle.set_price import PriceSet
from ...domain.lifecycle.settings import Settings
from ..invoicing import journal, mailing, parties
from ..invoicing.settings import logo_of
from ..queries.billing import Months
from ..queries.invoices import count_of, fitting, known_invoice, page_of, positions_of
from ..queries.names import operator_meant
from ..queries.office import parties_with, party_named
from ..requests.outcomes import Origin, Outcome
from ..store.moments import KnownAt
from ..store.paging import check_page
from .base import LedgerBase


class Invoices(LedgerBase):
    def submit_invoices(
        self,
        command: IssueInvoices | CancelInvoice,
        *,
        dry_run: bool = False,
        limit: int | None = None,
        if_head: int | None = None,
    ) -> tuple[Outcome, list[Invoice]]:
        """Submit a run or a cancellation, and give the first `limit` invoices that it issues."""
        with self._desk.handling(dry_run=dry_run, if_head=if_head) as handler:
            before = handler.work.operator.count_of_invoices
            (outcome,) = handler.handle([(command, Origin())])
            reader = handler.work.reader()
            return outcome, list(journal.invoices(reader, fitting(reader, None, before, limit)))

    def preview_invoices(
        self, command: IssueInvoices | CancelInvoice
    ) -> tuple[Outcome, list[Invoice]]:
        """The outcome of a dry run, with exactly the invoices and notes that it would issue."""
        return self.submit_invoices(command, dry_run=True)

    def invoice(self, number: str | int, *, known_at: KnownAt = None) -> Invoice:
        with self._access.reading(known_at) as reader:
            return next(journal.invoices(reader, [known_invoice(reader, number)]))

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
            return list(
                journal.invoices(reader, page_of(reader, buyer, point, month, after, limit))
            )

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
            count = reader.operator.count_of_invoices if positions is None else len(positions)

        def own_events() -> Iterator[InvoiceIssued]:
            for skipped in range(after, count, journal.PAGE):
                with self._access.reading(position) as reader:
                    page = list(fitting(reader, positions, skipped, journal.PAGE))
                yield from page

        def whole(page: tuple[InvoiceIssued, ...]) -> list[Invoice]:
            with self._access.reading(position) as reader:
                return list(journal.invoices(reader, page))

        return chain.from_iterable(map(whole, journal.in_pages(own_events())))

    def count_invoices(
        self,
        *,
        buyer: str | None = None,
        point: str | None = None,
        month: Months = None,
        known_at: KnownAt = None,
    ) -> int:
        with self._access.reading(known_at) as reader:
            return count_of(reader, buyer, point, month)

    def parties(self, *, known_at: KnownAt = None) -> list[Party]:
        """Each as it is registered, but for those that have been forgotten."""
        with self._access.reading(known_at) as reader:
            return list(parties.all_parties(reader))

    def party(self, name: str, *, known_at: KnownAt = None) -> Party:
        """Return a party as it is registered."""
        with self._access.reading(known_at) as reader:
            return party_named(reader, name)

    def find_parties(
        self, text: str = "", *, after: int = 0, limit: int | None = None, known_at: KnownAt = None
    ) -> list[Party]:
        """Return those with the text in their code, name or IČO, less the first `after`."""
        check_page(after, limit)
        with self._access.reading(known_at) as reader:
            return list(islice(parties_with(reader, text), after, limit and after + limit))

    def unsent_invoices(
        self, *, buyer: str | None = None, month: Months = None, known_at: KnownAt = None
    ) -> list[str]:
        """Return the numbers of those that should go out, and have not gone in any way."""
        with self._access.reading(known_at) as reader:
            asked = positions_of(reader, buyer, None, month)
            return mailing.not_yet_sent(reader, None if asked is None else set(asked))

    def set_prices(self, *, known_at: KnownAt = None) -> list[PriceSet]:
        """Return what `set-price` has stated and nobody has retracted, in the order of entry."""
        with self._access.reading(known_at) as reader:
            return [each for each in reader.operator.standing() if isinstance(each, PriceSet)]

    def settings(self, operator: str | None = None, *, known_at: KnownAt = None) -> Settings:
        """Return what an operator has chosen with `configure`."""
        with self._access.reading(known_at) as reader:
            return reader.operator.settings_of(operator_meant(reader, operator))

    def logo(self, operator: str | None = None, *, known_at: KnownAt = None) -> bytes | None:
        """Return the picture that an operator has kept with `set-logo`."""
        with self._access.reading(known_at) as reader:
            return logo_of(reader, operator_meant(reader, operator))
