"""Interpretations: how we settle what the decisions leave open, where that moves money.

Each is a key that a rulebook may set otherwise. A default never changes, because a stored rulebook
that lacks the key must keep its bills. docs/rules.md explains them all.
"""

from typing import Literal

from .adapt import AdaptInterpretations
from .overruns import OverrunInterpretations
from .rk import RkInterpretations
from .season import SeasonInterpretations
from .trial import TrialInterpretations


class Interpretations(
    SeasonInterpretations,
    AdaptInterpretations,
    TrialInterpretations,
    OverrunInterpretations,
    RkInterpretations,
):
    split_reading_by_days: bool = True
    """If not, a change of price or customer needs a reading of its own."""
    empty_year_passes: bool = True
    """A year without consumption passes the test of Adapt or of a season."""
    tests_span_contracts: bool = True
    """Those tests take in the point's whole year, even across the end of a contract."""
    refund_after_failed_test: bool = False
    transformer_fee_per: Literal["month", "year"] = "month"
    tg_phi_rounding: Literal["half-up", "down"] = "half-up"
    power_factor_prices_peak_at: Literal["agreed-type", "twelve-month"] = "agreed-type"
    no_load_by_days: bool = False
    """Part of a month adds its share of a transformer's no-load losses, not a whole month's."""
    producer_tie_goes_to: Literal["offtake", "producer"] = "offtake"
