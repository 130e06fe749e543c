"""MRK in the agenda and among a point's options."""

from collections.abc import Iterator
from decimal import Decimal
from math import ceil

from ...domain.documents import Breach
from ...domain.lifecycle.mrk import ChangeMrk
from ...domain.lifecycle.unused_mrk import reduction_due
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import Month
from ...domain.values.phrases import say
from ...domain.values.quantities import digits
from ..agenda.offer import Offer, OfferBounds, Opening
from ..agenda.task import Outlook, Task


def tasks(outlook: Outlook) -> Iterator[Task]:
    """An MRK that is not used, and could be reduced from next month."""
    first = Month.of(outlook.today).end
    state, book = outlook.timeline.on(first), outlook.point.law.judging(first)
    if has_contract(state) and state.site.quarter_hourly and book and (rule := book.mrk.unused):
        found = reduction_due(outlook.point, outlook.timeline, first)
        if not isinstance(found, Breach):
            yield outlook.task(
                outlook.today, "unused-mrk", rule, about=state.mrk.since, kw=found.kw
            )


def offers(opening: Opening) -> Iterator[Offer]:
    """It tries half the MRK, or the RK if that is more. A breaker has whole amperes."""
    state, rules = opening.state, opening.book.mrk
    rk, mrk = state.terms.rk.value, state.mrk
    lower = max(rk, mrk.value / 2) if rk < mrk.value else mrk.value / 2
    if mrk.phases and ceil(lower) < mrk.value:
        lower = Decimal(ceil(lower))
    inspected = rules.inspection_report and mrk.phases and not state.site.quarter_hourly

    def change(value: Decimal) -> ChangeMrk:
        asked = {"breaker": f"{mrk.phases}x{digits(value)}"} if mrk.phases else {"mrk_kw": value}
        return opening.command(ChangeMrk, inspection_report="–" if inspected else None, **asked)

    least = rk if state.voltage in rules.below_rk.refused_on else None
    bounds = OfferBounds(least, mrk.value, mrk.unit, lower, change)
    yield Offer.within("lower-mrk", say("option.lower-mrk"), bounds)
