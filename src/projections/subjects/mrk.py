"""MRK in the agenda and among a point's options."""

from collections.abc import Iterator

from ...domain.documents import Breach
from ...domain.lifecycle.mrk import ChangeMrk
from ...domain.lifecycle.unused_mrk import reduction_due
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import Month
from ...domain.values.phrases import say
from ..agenda.offer import Occasion, Offer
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


def offers(occasion: Occasion) -> Iterator[Offer]:
    """It tries half the MRK, or the RK if that is more."""
    rk, mrk = occasion.state.terms.rk, occasion.state.mrk
    lower = max(mrk.to_kw(rk.value), mrk.kw / 2) if rk.value < mrk.value else mrk.kw / 2
    command = occasion.command(ChangeMrk, mrk_kw=lower, inspection_report="–")
    yield Offer("lower-mrk", say("option.lower-mrk"), command)
