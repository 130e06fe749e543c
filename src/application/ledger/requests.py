"""The requests that wait for a decision, and those that have had one."""

from typing import get_args

from ...domain.errors import InputError
from ...domain.values.names import canonical
from ...locales import tell
from ...projections.requests.waiting import LodgedRequest, RequestStatus, lodged_requests
from ..queries.names import party_meant
from ..requests.lodged import request_events
from ..requests.outcomes import Outcome
from ..requests.told import as_told
from ..store.moments import KnownAt
from ..store.paging import check_page
from ..store.spellings import point_meant
from .base import LedgerBase


class WaitingRequests(LedgerBase):
    def requests(
        self,
        *,
        status: RequestStatus | None = None,
        point: str | None = None,
        customer: str | None = None,
        after: int = 0,
        limit: int | None = None,
        known_at: KnownAt = None,
    ) -> list[LodgedRequest]:
        """Return the requests that were lodged after a position, in their order."""
        check_page(after, limit)
        if status not in (None, *get_args(RequestStatus)):
            raise InputError(tell("option.choose-from", choices=", ".join(get_args(RequestStatus))))
        with self._access.reading(known_at) as reader:
            customer = customer and party_meant(reader, customer)
            found = lodged_requests(request_events(reader, point and point_meant(reader, point)))
        return [
            each
            for each in found
            if each.position > after and status in (None, each.status)
            if customer is None or canonical(customer) == canonical(each.customer)
        ][:limit]

    def as_told_to(self, customer: str, point: str, outcome: Outcome) -> Outcome:
        """Return the outcome of a customer's request, without what tells of another customer."""
        with self._access.reading() as reader:
            return as_told(outcome, reader.history(point_meant(reader, point)).point, customer)
