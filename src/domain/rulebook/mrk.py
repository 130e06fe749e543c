"""What a decision says of changing MRK and the breaker."""

from datetime import date
from typing import Literal

from ..values.fields import Voltage
from .figures import Cited, Days, Factor, Months, Percent, Section, Wait


class BelowRk(Cited):
    refused_on: tuple[Voltage, ...] = ()
    """Levels on which an MRK below RK is refused. Elsewhere it cuts RK."""


class FreeReturn(Wait):
    on_nn: tuple[Literal["rk", "mrk"], ...] = ()
    above_nn: tuple[Literal["rk", "mrk"], ...] = ()
    connected_after: date | None = None


class UnusedMrk(Wait):
    percent: Percent
    notice_days: Days
    free_return_months: Months


class NoBreaker(Cited):
    least_amperes: Factor
    """A point with no breaker counts as three-phase, with at least this rating."""
    compared_by: Literal["amperes", "price"] = "price"
    """By price, one phase upstream stays one phase if it costs more, and else pays as the least."""


class MrkRules(Section):
    below_rk: BelowRk
    inspection_report: Cited | None = None
    """Without a quarter-hour meter, a lower breaker needs an inspection report."""
    nn_decrease: Wait | None = None
    """A lower MRK on NN waits after the last change of MRK, whatever the meter."""
    free_return: FreeReturn | None = None
    producers_free_return: Wait | None = None
    """A producer may have back the MRK that it gave up, on any level."""
    unused: UnusedMrk | None = None
    no_breaker: NoBreaker | None = None
