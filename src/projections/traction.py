"""A railway's points may form a group, which is billed for their summed peak.

The group is a point of its own, whose `traction_group` is its own name.
"""

from ..domain.calendar import Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.phrases import say
from ..domain.state import Contracted, Priced
from .billable import Billable, peak_of, without_a_peak


def billable(point: DeliveryPoint, month: Month, state: Contracted) -> Billable | None:
    """None unless the point stands for a group."""
    book = state.book
    if not book or not (rule := book.traction) or state.site.traction_group != point.name:
        return None
    if not (peak := peak_of(point, month, state)):
        return without_a_peak(month, state.site_events)
    floor = book.share_of(rule.floor_percent, state.mrk.value)
    why = (say("rk.traction", kw=peak.kw, floor=floor, percent=rule.floor_percent),)
    events = (*state.site_events, *peak.events)
    return Billable(max(peak.kw, floor), 12, why, events, rule.clause, by_peak=True)


def orders_no_rk(state: Priced) -> bool:
    """A group's members have no RK of their own, and so no RK overrun."""
    return bool(state.book.traction and state.site.traction_group)
