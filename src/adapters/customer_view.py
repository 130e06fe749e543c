"""A ledger as one customer may see it, for a portal."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from itertools import takewhile
from typing import Literal

from ..application.queries.billing import Months
from ..application.queries.options import Option
from ..application.requests.outcomes import Outcome
from ..domain.documents import Correction, Statement
from ..domain.errors import InputError, NotFoundError
from ..domain.invoices import Invoice
from ..domain.lifecycle.lodging import Askable, LodgeRequest
from ..domain.values.calendar import DAY, Month
from ..domain.values.file_content import digest_of
from ..domain.values.names import canonical, unaccented
from ..domain.values.phrases import say
from ..locales import Language, tell
from ..projections.plan.result import Plan
from ..projections.requests.waiting import LodgedRequest, RequestStatus
from ..projections.standing import ContractSpan, PointState
from .ledger import Ledger

_NOT_ITS_DAY = ("other-customer", "no-contract")


class CustomerView:
    """It has only the customer's own contracts, past ones too, and never names another holder.

    What is another's raises the same `NotFoundError` as what does not exist. No call takes
    `known_at`, since a contract may once have stood under the wrong name.
    """

    def __init__(self, ledger: Ledger, customer: str) -> None:
        if not customer.strip():
            raise ValueError("a customer's view needs a customer")
        self._ledger, self.customer = ledger, customer.strip()

    def contracts(self, *, point: str | None = None) -> list[ContractSpan]:
        if point is None:
            return self._ledger.contracts(customer=self.customer)
        with _as_if_absent(tell("query.no-point", point=point)):
            if not (found := self._ledger.contracts(point=point, customer=self.customer)):
                raise NotFoundError(())
        return found

    def points(self, text: str | None = None, *, on: date | None = None) -> list[PointState]:
        """Return each point that it has ever held, by name, as `point` does."""
        names = dict.fromkeys(each.point for each in self.contracts())
        wanted = unaccented((text or "").strip())
        return [self.point(name, on=on) for name in names if wanted in unaccented(name)]

    def point(self, name: str, *, on: date | None = None) -> PointState:
        """Return a point as it stands on the customer's own day that is nearest to that one."""
        day = on or self._ledger.clock.today()
        own = [
            min(max(day, each.start), (each.end or date.max) - DAY)
            for each in self.contracts(point=name)
        ]
        return self._ledger.point(name, on=min(own, key=lambda each: abs(each - day)))

    def statements(
        self, months: Months = None, *, point: str | None = None, fresh: bool = False
    ) -> list[Statement]:
        return self._ledger.statements(
            months, point=self._own(point), customer=self.customer, fresh=fresh
        )

    def documents(
        self, *, point: str | None = None, after: int = 0, limit: int | None = None
    ) -> list[Statement | Correction]:
        return self._ledger.documents(
            point=self._own(point), customer=self.customer, after=after, limit=limit
        )

    def options(self, point: str) -> list[Option]:
        self._own(point)
        return self._ledger.options(point, customer=self.customer)

    def invoices(self, *, point: str | None = None, month: Months = None) -> list[Invoice]:
        """Return those that were issued to it for its own contracts, and none to its supplier."""
        found = self._ledger.iter_invoices(buyer=self.customer, point=self._own(point), month=month)
        return list(filter(self._is_its, found))

    def invoice(self, number: str | int) -> Invoice:
        with _as_if_absent(tell("query.no-invoice", number=number)):
            if not self._is_its(found := self._ledger.invoice(number)):
                raise NotFoundError(())
        return found

    def invoice_files(
        self, number: str | int, format: Literal["pdf", "ubl"] = "pdf"
    ) -> dict[str, bytes]:
        return self._ledger.invoice_files(self.invoice(number).number, format)

    def requests(
        self, *, status: RequestStatus | None = None, point: str | None = None
    ) -> list[LodgedRequest]:
        return self._ledger.requests(status=status, point=self._own(point), customer=self.customer)

    def letter(self, request: int, *, lang: Language = "sk") -> str:
        if all(each.position != request for each in self.requests()):
            raise NotFoundError(tell("refused.unknown-request", position=request))
        return self._ledger.letter(request, lang=lang)

    def plan(self, point: str) -> Plan | None:
        """Return the cheapest RK for up to twelve months, by its own peaks of a year earlier.

        It is None if there are no such peaks, or if there is no RK to choose.
        """
        if not (months := self._months_to_plan(point)):
            return None
        try:
            found = self._ledger.plan(point, months)
        except InputError:
            return None
        return found.model_copy(update={"notes": (), "alternatives": ()})

    def _months_to_plan(self, point: str) -> list[Month]:
        """Return the next months, for as long as each is its own and was so a year earlier."""
        first, contracts = Month.of(self._ledger.clock.today()).plus(1), self.contracts(point=point)
        read = self._ledger.readings(point, first.plus(-12).through(first.plus(-1)))

        def is_its(start: date, end: date) -> bool:
            return any(it.start <= start and end <= (it.end or date.max) for it in contracts)

        def can_be_planned(month: Month) -> bool:
            then = month.plus(-12)
            found = [it for it in read if it.first < then.end and then.start <= it.last]
            peaks = [it.max_kw is not None and is_its(it.first, it.last + DAY) for it in found]
            return is_its(month.start, month.end) and bool(peaks) and all(peaks)

        return list(takewhile(can_be_planned, first.through(first.plus(11))))

    def check(self, request: Askable) -> Outcome:
        """Return how a request would be judged today, and what it would change in its own bills."""
        asked = self._as_its_own(request)
        lodging = self._ledger.check(LodgeRequest(request=asked))
        if lodging.refusal and lodging.refusal.code in _NOT_ITS_DAY:
            raise NotFoundError(tell("access.not-its-contract", point=request.point))
        return self._ledger.as_told_to(self.customer, asked.point, self._ledger.check(asked))

    def lodge(
        self,
        request: Askable,
        *,
        id: str | None = None,
        dry_run: bool = False,
        if_head: int | None = None,
    ) -> Outcome:
        """Lodge a request for its own contract, dated today. Its `id` meets no other sender's."""
        verdict = self.check(request)
        own_id = id and digest_of(f"{canonical(self.customer)}\n{id}")
        lodging = LodgeRequest(request=self._as_its_own(request), id=own_id)
        ledger = self._ledger
        outcome = ledger.check(lodging) if dry_run else ledger.submit(lodging, if_head=if_head)
        told = self._ledger.as_told_to(self.customer, request.point, outcome)
        if not (outcome.warnings and (refusal := verdict.refusal)):
            return told
        reasons = (each.why for each in (refusal, *refusal.also))
        return told._replace(warnings=(say("warn.lodged-unlawful", point=request.point), *reasons))

    def _as_its_own(self, request: Askable) -> Askable:
        self._own(request.point)
        unsaid = {"received": None, "id": None, "by": None, "confirmed": False}
        return request.model_copy(update=unsaid | {"customer": self.customer})

    def _own(self, point: str | None) -> str | None:
        return None if point is None else self.contracts(point=point)[0].point

    def _is_its(self, invoice: Invoice) -> bool:
        names = invoice.buyer.party, *(supply.customer for supply in invoice.supplies)
        return all(canonical(name) == canonical(self.customer) for name in names)


@contextmanager
def _as_if_absent(message: str) -> Iterator[None]:
    try:
        yield
    except NotFoundError:
        raise NotFoundError(message) from None
