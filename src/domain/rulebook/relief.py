"""The grounds on which a decision lifts a month's charges."""

from typing import Annotated, Literal

from pydantic import Field

from ..documents import Regime
from .figures import Cited, Days, Factor


class Relief(Cited):
    """A ground on which a month's overrun or reactive charges are lifted."""

    self_producers_only: bool = False
    traction_only: bool = False
    only_in: Regime | None = None
    """It lifts charges only while the contract is in this regime."""
    one_month: bool = False
    """The ground is proved month by month, so a request for longer is refused."""
    notice_days: Days | None = None
    claim_by_working_day: Annotated[int, Field(ge=1, le=15)] | None = None
    """Of the month after."""
    claim_by_day: Annotated[int, Field(ge=1, le=28)] | None = None
    """Of the month after."""
    max_days_a_year: Days | None = None
    max_hours_a_month: Factor | None = None
    waives: tuple[
        Literal[
            "rk-overrun", "mrk-overrun", "power-factor", "reactive-supply", "producer-capacity"
        ],
        ...,
    ] = ()
    deducts_idle_kvar: bool = False
    """The kvar of idle compensation, times its hours, come off the reactive energy drawn."""
    excess_at_monthly_price: bool = False
    """The excess over RK is billed as capacity, at the price of monthly RK."""
