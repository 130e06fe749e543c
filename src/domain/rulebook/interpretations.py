"""Interpretations: how we settle what the decisions leave open, where that moves money.

Each is a key that a rulebook may set otherwise. docs/rules.md explains them all.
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
    refund_after_failed_test: bool = False
    transformer_fee_per: Literal["month", "year"] = "month"
    tg_phi_rounding: Literal["half-up", "down"] = "half-up"
    power_factor_prices_peak_at: Literal["agreed-type", "twelve-month"] = "agreed-type"
    producer_tie_goes_to: Literal["offtake", "producer"] = "offtake"
