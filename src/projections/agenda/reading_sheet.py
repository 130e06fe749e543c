"""The readings that a clerk is to take for a month, with what is known of each beforehand."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import ContractKey
from ...domain.metering.periods import unread
from ...domain.metering.reading import ReadingRecorded
from ...domain.timeline.state import Piece, State
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields


@named_fields
class ReadingDue(NamedTuple):
    point: str
    first: date
    last: date
    meter: str | None = None
    state_from: Decimal | None = None
    state_from_nt: Decimal | None = None
    multiplier: Decimal | None = None
    digits: int | None = None
    customer: str | None = None


def last_month_read(point: DeliveryPoint) -> Month | None:
    """By hand. Quarter-hours arrive by themselves, and often earlier."""
    return max((Month.of(r.last) for r in point.readings if not r.profile), default=None)


def readings_due(point: DeliveryPoint, month: Month, *, vacant_too: bool) -> Iterator[ReadingDue]:
    """Yield one for each meter and contract that is not read to the month's end, or its own."""
    to_read = point.timeline.pieces if vacant_too else point.timeline.in_use
    days = to_read(month.start, month.end)
    if not days or days[-1].state.site.metering == "none":
        return
    if days[-1].state.site.traction_group == point.name:
        return  # its members' quarter-hours are summed into it
    earlier = point.readings_over(date.min, month.start)
    latest = max((reading.last for reading in earlier), default=None)
    in_service = [reading for reading in earlier if reading.last == latest]
    if any(reading.profile for reading in in_service):
        return
    this_month = point.readings_over(month.start, month.end)
    meters: Sequence[ReadingRecorded | None] = in_service or (None,)
    for before in meters:
        own = [r for r in this_month if not before or r.may_be_of(before.meter)]
        if own and not unread(own, days[0].start, days[-1].end):
            continue
        before = max(own, key=lambda reading: reading.last, default=before)
        first = _first_day(before, month)
        for due in _by_contract(point.name, to_read(first, month.end) if first < month.end else []):
            yield _due(due, before)


def _by_contract(point: str, pieces: list[Piece[State]]) -> Iterator[ReadingDue]:
    """A meter is read at a hand-over, and whenever another party begins to pay."""

    def whose(piece: Piece[State]) -> tuple[ContractKey, str] | None:
        return (terms.contract, terms.payer) if (terms := piece.state.terms) else None

    for held, run in groupby(pieces, whose):
        days = list(run)
        last = days[-1].end - timedelta(days=1)
        yield ReadingDue(point, days[0].start, last, customer=held[0].customer if held else None)


def _first_day(before: ReadingRecorded | None, month: Month) -> date:
    """A dial counts on from its last state, however long ago that was read."""
    if before and (before.states or before.end > month.start):
        return before.end
    return month.start


def _due(due: ReadingDue, before: ReadingRecorded | None) -> ReadingDue:
    if not before or not (states := before.states):
        return due._replace(meter=before.meter if before else None)
    due = due._replace(meter=before.meter, multiplier=states.multiplier, digits=states.digits)
    if due.first != before.end:
        return due
    return due._replace(state_from=states.state_until, state_from_nt=states.state_until_nt)
