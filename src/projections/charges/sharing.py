"""Work that many statements share, because their months have the same terms.

At most points, the fixed payments and the prices of energy and of an overrun follow from a few
facts of the state, and many points and months have the same facts. The ordinary charges compute
each of these once, for the first sheet with those facts. Later sheets find it in `Sheet.shared`.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import wraps
from typing import TypeVar, TypeVarTuple

from ...domain.calendar import Month
from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Line, Statement
from ...domain.state import Priced
from ...domain.unchecked import revised
from .sheet import Shared, Sheet

T = TypeVar("T")
Rest = TypeVarTuple("Rest")


class SharedWork:
    """It remembers all that was computed, so it is for one batch of points."""

    def __init__(self) -> None:
        # A state is kept, so that nothing else can come to have the `id` of its rulebook or site.
        self._by_facts: dict[Hashable, tuple[Priced, Shared]] = {}
        self._last: tuple[Priced | None, Shared | None] = None, None
        self.ahead: dict[tuple[DeliveryPoint, Month], list[Statement]] = {}
        """Those that were computed together, and have not yet been asked for."""

    def for_sheet(self, sheet: Sheet) -> Shared | None:
        """None if its prices rest on more than those facts."""
        if not sheet.one_state_all_month or sheet.repricing:
            return None
        return self.for_month(sheet.point, sheet.state)

    def for_month(self, point: DeliveryPoint, state: Priced) -> Shared | None:
        """For a month that has this state on all its days."""
        if point.timeline.reliefs:
            return None
        if state is not self._last[0]:  # a point's months mostly have one state
            self._last = state, self._for_state(state)
        return self._last[1]

    def _for_state(self, state: Priced) -> Shared | None:
        """A price that comes to rest on anything but `_facts` must be named here."""
        site = state.site
        by_readings = state.special_regime or state.terms.rk.lacking or site.backup_feeder
        if by_readings or site.traction_group:
            return None
        return self._by_facts.setdefault(_facts(state), (state, {}))[1]


def _facts(state: Priced) -> Hashable:
    mrk, rk = state.mrk, state.terms.rk
    return (
        (id(state.book), state.voltage, id(state.site), state.terms.rate.name),
        (mrk.value, mrk.phases, rk.value, rk.type, rk.follows_breaker, rk.adjusted),
    )


def events_behind(state: Priced) -> tuple[int, ...]:
    terms = state.terms
    ones = state.adoption, terms.event, terms.rate.event, state.mrk.event
    return ones + state.site_events + terms.rk.events


def roles_of(events: tuple[int, ...], state: Priced) -> Hashable:
    """One event may have set several things. Only if two states agree in which, can each of one
    state's events take the place of one of the other's."""
    return len(state.site_events), *map(events.index, events)


def resting_on(own: Mapping[int, int], lines: Iterable[Line]) -> list[Line]:
    """Another state's lines, with each of its events replaced by the `own` one."""
    return [revised(x, {"events": tuple(sorted(map(own.__getitem__, x.events)))}) for x in lines]


def same_for_the_same_terms(
    compute: Callable[[Sheet, Priced, *Rest], T],
) -> Callable[[Sheet, Priced, *Rest], T]:
    """For a function of those facts and of its further arguments. Its result may name no event."""

    @wraps(compute)
    def once(sheet: Sheet, state: Priced, *rest: *Rest) -> T:
        if (shared := sheet.shared) is None or state is not sheet.state:
            return compute(sheet, state, *rest)
        found: T
        if (key := (compute, rest)) in shared:
            found = shared[key]
            return found
        said = len(sheet.missing), len(sheet.notes)
        found = compute(sheet, state, *rest)
        if said == (len(sheet.missing), len(sheet.notes)):  # or else each sheet must be told
            shared[key] = found
        return found

    return once
