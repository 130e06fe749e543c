"""What each subject adds to bills, yearly tests, the agenda and the options."""

from collections.abc import Callable
from typing import Any

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.adapt import AdaptPeriod
from ...domain.lifecycle.trial import Trial
from ...domain.timeline.regime import SpecialRegime
from ...domain.timeline.state import Contracted
from ...domain.values.calendar import Month
from ..billing import traction
from ..billing.billable import Billable
from ..billing.regime import RegimeBilling
from . import (
    adapt,
    ev_charging,
    free_return,
    mrk,
    rate,
    reading,
    rk,
    season,
    trial,
    uncontracted,
)

BILLINGS: dict[type[SpecialRegime], Callable[[Any], RegimeBilling]] = {
    Trial: trial.TrialBilling,
    AdaptPeriod: adapt.AdaptBilling,
}
YEARLY_TESTS = (adapt.TEST, season.TEST, ev_charging.TEST)
TASKS = (
    rk.tasks,
    trial.tasks,
    adapt.tasks,
    reading.tasks,
    uncontracted.tasks,
    free_return.tasks,
    rate.tasks,
    mrk.tasks,
)
OFFERS = (rk.offers, mrk.offers, rate.offers, trial.offers, adapt.offers)

_STANDARD = RegimeBilling()


def billing_of(regime: SpecialRegime | None) -> RegimeBilling:
    return BILLINGS[type(regime)](regime) if regime else _STANDARD


def billable_of(point: DeliveryPoint, month: Month, state: Contracted) -> Billable:
    """A month's billable RK in one of that month's states."""
    if of_a_group := traction.billable(point, month, state):
        return of_a_group
    return billing_of(state.special_regime).billable(point, month, state, billable_of)
