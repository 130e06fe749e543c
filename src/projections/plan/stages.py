"""A stage is the months from one day on which RK may be changed up to the next such day."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ...domain.delivery_point import DeliveryPoint
from ...domain.lifecycle.rk import RkAgreed, minimum_rk
from ...domain.lifecycle.trial import Trial
from ...domain.timeline.fold import Timeline
from ...domain.timeline.judging import own_breaches
from ...domain.timeline.state import Priced, State, is_priced
from ...domain.values.calendar import DAY, Month

_DEADLINES_WITHIN = 45 * DAY  # a deadline lies in the month before the change, or in its own


@dataclass(frozen=True)
class Stage:
    months: list[Month]
    state: Priced
    """That of its first day, as things stand."""
    ask_by: date
    is_last: bool

    @property
    def day(self) -> date:
        return self.months[0].start

    @property
    def end(self) -> date:
        """The last stage answers for all the changes that are accepted for later days."""
        return date.max if self.is_last else self.months[-1].end


def stages_of(point: DeliveryPoint, months: list[Month], on: date) -> list[Stage]:
    """The months before the first stage are beyond the reach of any request."""
    found = [(n, *open_) for n, month in enumerate(months) if (open_ := opening(point, month, on))]
    ends = [*(n for n, _, _ in found[1:]), len(months)]
    return [
        Stage(months[start:end], state, ask_by, is_last=end == len(months))
        for (start, state, ask_by), end in zip(found, ends, strict=False)
    ]


def opening(point: DeliveryPoint, month: Month, on: date) -> tuple[Priced, date] | None:
    """The state of a month's first day and the last day to ask, if a plan may ask for that day."""
    timeline, day = point.timeline, month.start
    first = next(iter(timeline.contracted(day, day + DAY)), None)
    if not first or not is_priced(first) or RkAgreed.slot_on(day) in timeline.changes:
        return None
    if isinstance(first.state.special_regime, Trial):
        return None  # its months rest on the month before it, so they share that month's stage
    ask_by = _last_day_in_time(point, first.state, day, on)
    return (first.state, ask_by) if ask_by else None


def _last_day_in_time(point: DeliveryPoint, state: State, day: date, on: date) -> date | None:
    """Found by halving, with the real rules. No earlier request can move a deadline."""

    def is_late(received: date) -> bool:
        request = request_for(point.name, state, day, received, state.mrk.value, None)
        return any(found.code == "late" for found in own_breaches(request, point.timeline))

    low, high = max(on, day - _DEADLINES_WITHIN), day + _DEADLINES_WITHIN
    if is_late(low):
        return None
    while high - low > DAY:
        middle = low + DAY * ((high - low).days // 2)
        low, high = (low, middle) if is_late(middle) else (middle, high)
    return low


def request_for(
    point: str, state: State, day: date, received: date, value: Decimal, rk_type: int | None
) -> RkAgreed:
    kw, amperes = (None, value) if state.mrk.phases else (value, None)
    return RkAgreed(
        point=point, effective=day, received=received, rk_kw=kw, rk_a=amperes, rk_type=rk_type
    )


def least_rk(timeline: Timeline, day: date) -> Decimal | None:
    state, book = timeline.on(day), timeline.law.judging(day)
    if not state or not book:
        return None
    return minimum_rk(book, state.mrk, timeline.season(state, day), day)[0]


def eventful_days(timeline: Timeline, since: date) -> Iterator[date]:
    """Those on which something other than a plan's request may move RK, or be judged by it."""
    days = {change.effective for change in timeline.changes.values()}
    days.update(timeline.law.edges, (regime.end for regime in timeline.all_regimes()))
    for state in timeline.states:
        day = state.since
        if day >= since and (
            day in days or least_rk(timeline, day) != least_rk(timeline, day - DAY)
        ):
            yield day
    yield from (day for day in days if day >= since)
