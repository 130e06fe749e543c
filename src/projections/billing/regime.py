"""What a regime does to a month's bill. The charges ask this, and know no regime by name."""

from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.rulebook.figures import Cited
from ...domain.rulebook.prices import Price
from ...domain.timeline.state import Contracted, Priced
from ...domain.values.calendar import Month
from .billable import Billable, BillableOf, Repricing, agreed


class OwnPrices(NamedTuple):
    """A regime's prices, in place of the level's or the rate's. The rulebook may lack them all."""

    source: Cited | None = None
    capacity: Price | None = None
    monthly_fee: Price | None = None
    energy: Price | None = None


class RegimeBilling:
    """The standard regime. A special regime's subclass overrides what it bills otherwise."""

    REPLACES_THE_RATE = False
    """Whether the contract's rate counts for nothing while it runs."""

    def billable(
        self, point: DeliveryPoint, month: Month, state: Contracted, billable_of: BillableOf
    ) -> Billable:
        return agreed(state)

    def capacity_prices(self, state: Priced, repricing: Repricing | None) -> OwnPrices | None:
        """None if RK has its usual price."""
        return None

    def other_prices(self, state: Priced, repricing: Repricing | None) -> OwnPrices | None:
        """None if energy and the monthly fee have their usual prices."""
        return None

    def usual_rate(self, state: Priced) -> str | None:
        """The rate that gives the usual prices."""
        return state.terms.rate.name

    def clause_waiving_reactive(self, state: Priced) -> str | None:
        """If it waives the charges for the power factor and for reactive supply."""
        return None

    def first_month_needed(self, state: Contracted, month: Month | None) -> Month | None:
        """How far back readings must be loaded to bill from `month`, or for the timeline alone."""
        return month
