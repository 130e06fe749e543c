"""Whether a month's losses point to a wrong reading, and where to look for it."""

from collections.abc import Sequence
from decimal import Decimal
from statistics import median
from typing import NamedTuple

from ...domain.values.calendar import FIRST_YEAR, Month
from ...domain.values.named_fields import named_fields
from ...domain.values.phrases import Phrase, say
from ...domain.values.quantities import rounded
from ..agenda.shortlist import Shortlist
from .balance import Balance, BalanceSums, Flow

EARLIER_MONTHS = 12
RECENT_MONTHS = 3
LEAST_DIFFERENCE = Decimal(2)  # percentage points; meters read on different days give as much
MOST_WITH_NO_PAST = 20  # per cent
MOST_MOVERS = 5


@named_fields
class Mover(NamedTuple):
    """A point's offtake less its delivery, and what its recent months give for as many days."""

    point: str
    kwh: Decimal
    usual_kwh: Decimal


@named_fields
class OddLosses(NamedTuple):
    """The losses of a complete month, if they are negative or far from the usual."""

    balance: Balance
    why: Phrase
    movers: tuple[Mover, ...]


def months_compared(month: Month) -> list[Month]:
    first = max(month.ordinal - EARLIER_MONTHS, Month.in_year(FIRST_YEAR)[0].ordinal)
    return Month.at(first).through(month)


class LossWatch:
    """It takes each point's flows in `months_compared`, and judges the last of those months."""

    def __init__(self, month: Month) -> None:
        self._months = months_compared(month)
        self._sums = BalanceSums(self._months)
        self._movers = Shortlist[Mover](MOST_MOVERS, lambda each: abs(each.kwh - each.usual_kwh))

    def add(self, point: str, flows: Sequence[Flow]) -> None:
        self._sums.add(point, flows)
        *earlier, (month, flow) = zip(self._months, flows, strict=True)
        recent = [(m, its) for m, its in earlier[-RECENT_MONTHS:] if its.is_metered and its.is_read]
        if not recent:
            return
        usual = median(_net(its) / each.days for each, its in recent) * month.days
        mover = Mover(point, rounded(_net(flow), 0), rounded(usual, 0))
        if mover.kwh != mover.usual_kwh:
            self._movers.add(mover)

    def odd_losses(self) -> OddLosses | None:
        *earlier, balance = self._sums.balances()
        why = _oddity(balance, earlier) if balance.complete else None
        return OddLosses(balance, why, tuple(self._movers.kept())) if why else None


def _net(flow: Flow) -> Decimal:
    return flow.drawn + flow.inflow - flow.produced - flow.outflow


def _oddity(balance: Balance, earlier: Sequence[Balance]) -> Phrase | None:
    month, percent = balance.month, balance.losses_percent or 0
    if balance.losses_kwh < 0:
        return say("balance.negative", month=month, kwh=-balance.losses_kwh)
    figures = {"month": month, "kwh": balance.losses_kwh, "percent": percent}
    known = [
        each.losses_percent
        for each in earlier
        if each.complete and each.inflow_kwh and each.losses_percent is not None
    ]
    if not (sound := [each for each in known if each >= 0]):
        return say("balance.high", **figures) if percent > MOST_WITH_NO_PAST else None
    usual = rounded(median(sound), 2)
    if abs(percent - usual) > max(usual / 2, LEAST_DIFFERENCE):
        return say("balance.unusual", usual=usual, **figures)
    return None
