"""A railway's points may form a group, which is billed for their summed peak.

The group is a point of its own, whose `traction_group` is its own name. A point that was put into
it without right is left out of the sum, and pays for a share of its MRK until it agrees an RK.
"""

from ...domain.delivery_point import DeliveryPoint
from ...domain.rulebook.capacity import Ineligible
from ...domain.timeline.state import Contracted, Priced
from ...domain.values.calendar import Month
from ...domain.values.phrases import say
from .billable import Billable, peak_of, without_a_peak


def billable(point: DeliveryPoint, month: Month, state: Contracted) -> Billable | None:
    """None unless the point stands for a group, or pays for being in one without right."""
    book, mrk = state.book, state.mrk
    if not book or not (rule := book.traction) or not state.site.traction_group:
        return None
    if penalty := _paid_without_right(state):
        rk = book.share_of(penalty.percent, mrk.value)
        why = say("rk.traction-ineligible", percent=penalty.percent, rk=rk, unit=mrk.unit)
        return Billable(
            rk, penalty.rk_type, (why,), (*state.site_events, mrk.event), penalty.clause
        )
    if state.site.traction_group != point.name:
        return None
    if not (peak := peak_of(point, month, state)):
        return without_a_peak(month, state.site_events)
    floor = book.share_of(rule.floor_percent, mrk.value)
    why = say("rk.traction", kw=peak.kw, floor=floor, percent=rule.floor_percent)
    events = (*state.site_events, *peak.events)
    return Billable(max(peak.kw, floor), 12, (why,), events, rule.clause, by_peak=True)


def _paid_without_right(state: Contracted) -> Ineligible | None:
    rule = state.book.traction if state.book else None
    if rule and state.site.traction_ineligible and state.terms.rk.type is None:
        return rule.ineligible
    return None


def is_billed_with_its_group(point: DeliveryPoint, state: Priced) -> bool:
    return bool(state.book.traction) and state.site.summed_into not in (None, point.name)


def orders_no_rk(state: Priced) -> bool:
    """Such a point has no RK overrun."""
    in_a_group = state.book.traction and state.site.summed_into
    return bool(in_a_group or (state.site.traction_group and _paid_without_right(state)))
