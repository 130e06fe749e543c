"""The queries about the whole network: its balance of energy, and the quantities that are due."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from ...domain.values.calendar import Month
from ...domain.values.quantities import exact
from ...projections.network.balance import Balance, BalanceSums
from ...projections.network.quantities import Quantity, QuantitySums
from ...projections.network.shares import Share
from ..queries import network
from ..queries.billing import Months, months_in, points_billed_at_once
from ..queries.names import boundary_points, operator_meant
from ..queries.network import By, Failed, keys_in
from ..store.executor import Part
from ..store.moments import KnownAt
from ..store.reader import Reader
from ..store.snapshot import Snapshot
from .base import LedgerBase
from .bills import BillingError

T = TypeVar("T")


class Network(LedgerBase):
    def boundary_points(self, *, known_at: KnownAt = None) -> list[str]:
        """Return the points at which the network draws from the one upstream."""
        with self._access.reading(known_at) as reader:
            return [point.name for point in boundary_points(reader)]

    @exact
    def balance(self, months: Months, *, known_at: KnownAt = None) -> list[Balance]:
        """Return for each month the energy that came in, went out and was lost."""
        wanted = months_in(months or ()) or []
        sums = BalanceSums(wanted)
        for some in self._of_all(network.flows, lambda points: (points, wanted), wanted, known_at):
            for point, flows in some:
                sums.add(point, flows)
        return sums.balances()

    @exact
    def quantities(
        self,
        months: Months,
        *,
        by: By = "month",
        operator: str | None = None,
        known_at: KnownAt = None,
    ) -> list[Quantity]:
        """Return the points, the energy and the money that are due as now known, in groups."""
        sums = QuantitySums(*keys_in(by))
        for some in self._shares(months_in(months or ()) or [], operator, known_at):
            for share in some:
                sums.add(share)
        return sums.quantities()

    def _shares(
        self, months: list[Month], operator: str | None, known_at: KnownAt
    ) -> Iterator[list[Share]]:
        with self._access.reading(known_at) as reader:
            name = operator_meant(reader, operator) if operator else None
        return self._of_all(network.shares, lambda some: (some, months, name), months, known_at)

    def _of_all(
        self,
        work: Callable[[Reader, Part], tuple[T, Failed]],
        part_for: Callable[[list[str]], Part],
        months: list[Month],
        known_at: KnownAt,
    ) -> Iterator[T]:
        """Yield the results for some points at a time. No sum is whole if a point failed."""
        with self._access.reading(known_at) as reader:
            snapshot, total = Snapshot(self._access, reader), reader.count_of_points
        size, failed = points_billed_at_once(months), Failed()
        results = snapshot.results(work, map(part_for, snapshot.batches(size)))
        for number, (found, failures) in enumerate(results):
            failed |= failures
            self._access.progress("points", min(size, total - number * size), total)
            yield found
        if failed:
            raise BillingError(failed, [])
