"""After lowering its RK or MRK, a customer may for a time return without a connection fee.

Kapacita bills no connection fee. It only says on the events, and in the agenda, when none is due.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal, Protocol

from ..entry import Entry
from ..point_view import PointView
from ..rulebook import Rulebook
from ..timeline.state import State
from ..values.calendar import add_months

Lowered = Literal["rk", "mrk", "delivery"]
"""The last is a producer's MRK for delivery."""


def last_day(state: State, book: Rulebook | None, what: Lowered, lowered_on: date) -> date | None:
    """The last day to ask for the old value back free, if the decision gives that right."""
    of_producers = book.mrk.producers_free_return if book else None
    if of_producers and what != "rk" and state.site.produces:
        return add_months(lowered_on, of_producers.months)
    rule = book.mrk.free_return if book else None
    if not rule or what not in (rule.on_nn if state.voltage == "NN" else rule.above_nn):
        return None
    if rule.connected_after and state.connected <= rule.connected_after:
        return None
    return add_months(lowered_on, rule.months)


class MayHaveLowered(Protocol):
    @property
    def effective(self) -> date: ...
    @property
    def free_return_until(self) -> date | None: ...


def applies(
    point: PointView,
    earlier: Iterable[MayHaveLowered],
    what: Lowered,
    kw: Decimal,
    on: date,
    entry: Entry,
) -> bool:
    """Tell whether a rise to `kw` only returns, in time, to what an earlier change gave up."""
    for change in earlier:
        until = change.free_return_until
        if change.effective >= on or not until or entry.received > until:
            continue
        old = point.timeline.before(change.effective)
        if old and kw <= _kw_of(old, what):
            return True
    return False


def _kw_of(state: State, what: Lowered) -> Decimal:
    if what == "delivery":
        return state.site.delivery_mrk_kw
    return state.rk_kw if what == "rk" and state.terms else state.mrk.kw
