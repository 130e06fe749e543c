"""On NN, a short cut: first plan as if RK had one type and no terms.

There every type has the same price, and types only multiply the states. Without their rules a plan
can only be cheaper or shorter. So if that plan's values can be had under the real rules too, with
no more requests, it is the best. If they cannot, the whole search runs.
"""

from datetime import date

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.customer import ContractStarted
from ...domain.lifecycle.rk import RkAgreed, RkImposed
from ...domain.lifecycle.supplier import SupplierSwitched
from ...domain.rulebook import Rulebook
from ...domain.timeline.fold import Timeline
from ...domain.timeline.state import has_contract
from .memory import books_from
from .pricing import Supposed


def without_terms(point: DeliveryPoint, since: date) -> DeliveryPoint | None:
    """None where a type matters otherwise: for a price, an accepted RK, a season or a switch."""
    timeline = point.timeline
    state = timeline.on(since)
    ahead = [change for change in timeline.changes.values() if change.effective >= since]
    if not has_contract(state) or not state.mrk.phases:
        return None
    if any(isinstance(change, RkAgreed | RkImposed | ContractStarted) for change in ahead):
        return None
    switches = any(isinstance(change, SupplierSwitched) for change in ahead)
    for book in books_from(timeline, since):
        frees_twelve = timeline.seasons and book.season and book.season.new_values_a_year
        frees_monthly = switches and book.rk.frozen_by_switch
        if frees_twelve or frees_monthly:
            return None
    rk_type = state.terms.rk.type or 12
    adoptions = [each._replace(book=_freed(each.book, rk_type)) for each in point.law.adoptions]
    law = point.law.with_adoptions(adoptions)
    freed = Supposed(point)
    freed.supposed = Timeline(timeline.connected, timeline.changes, law, point.readings)
    return freed


def _freed(book: Rulebook, rk_type: int) -> Rulebook:
    free = {"types": (rk_type,), "binding": False, "raise_in_first_month": True}
    rules = {"terms": book.rk.terms.model_copy(update=free), "type_changes": None}
    return book.model_copy(update={"rk": book.rk.model_copy(update=rules)})
