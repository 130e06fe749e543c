"""Interpretations: how we settle what the decisions leave open, where that moves money.

Each is a key that a rulebook may set otherwise. docs/rules.md explains them all.
"""

from decimal import Decimal
from typing import Literal

from .adapt import AdaptInterpretations
from .figures import Factor, Section
from .season import SeasonInterpretations
from .trial import TrialInterpretations


class _General(Section):
    lift_to_minimum: bool = True
    """An RK under the day's minimum is lifted to it, and stays lifted."""
    season_minimum_all_year: bool = False
    """A seasonal point's lower minimum holds within its season too."""
    lower_breaker_always_waits: bool = False
    """A breaker that lowers RK waits as a lower RK does, even with a quarter-hour meter."""
    overruns_stack: bool = True
    """Both overruns are charged on their whole excess. If not, the RK overrun stops at MRK."""
    equal_rk_pays_mrk_overrun_only: bool = True
    overruns_prorated: bool = False
    no_rk_overrun_times: Factor = Decimal(5)
    """With no RK agreed, the whole peak costs this multiple of the monthly price."""
    shared_reading_peak: Literal["later", "earlier"] = "later"
    """Which of two customers who share a reading pays its overruns and reactive charges."""
    split_reading_by_days: bool = True
    """If not, a change of price or customer needs a reading of its own."""


# The bases are in this order so that an adopted rulebook stores its keys as it always has.
class Interpretations(SeasonInterpretations, AdaptInterpretations, TrialInterpretations, _General):
    refund_after_failed_test: bool = False
    transformer_fee_per: Literal["month", "year"] = "month"
    tg_phi_rounding: Literal["half-up", "down"] = "half-up"
    power_factor_prices_peak_at: Literal["agreed-type", "twelve-month"] = "agreed-type"
    producer_tie_goes_to: Literal["offtake", "producer"] = "offtake"
