"""Checkpoints let a month be billed without loading and folding all of a point's past.

A closing stores one for each point whose changes have grown old, and `bill` and later closings
begin there. Like the catalogue, they follow from the log and are no part of it: `verify` makes each
again, and `rebuild` drops them.
"""

from bisect import bisect_left

from ..domain.calendar import Month
from ..domain.checkpoint import VERSION, Checkpoint, CheckpointUnfit, checkpoint_of
from ..projections.history import History, first_month_needed
from ..projections.revision import REVISION
from .ports import CheckpointRow

MONTHS_BEHIND = 12
"""A checkpoint lies so far before the closed month. A yearly reading then begins after it."""


def renewed(history: History, closed: Month, basis: int) -> CheckpointRow | None:
    """A new one, if it would stand in for more than the old one, or than a contract's start."""
    month = closed.plus(-MONTHS_BEHIND)
    old_days = bisect_left(history.point.timeline.schedule.days, month.start)
    return made(history, month, basis) if old_days > (0 if history.checkpoint else 1) else None


def made(history: History, month: Month, basis: int) -> CheckpointRow | None:
    """`basis` is the position at which the history was loaded."""
    point = history.point
    rests_on_readings_from = first_month_needed(point, None)
    if rests_on_readings_from and rests_on_readings_from < month:
        return None
    if not point.connection or not (found := checkpoint_of(point, month, revision=REVISION)):
        return None
    state = found.model_dump_json(exclude_defaults=True)
    places = basis, point.connection.position, found.position
    return CheckpointRow(point.name, month.ordinal, *places, state)


def read(state: str) -> Checkpoint:
    """One that another calculation has made is of no use, and nor is one that cannot be read."""
    try:
        found: Checkpoint = Checkpoint.__pydantic_validator__.validate_json(state)
    except ValueError:
        raise CheckpointUnfit from None
    if found.made_by != (VERSION, REVISION):
        raise CheckpointUnfit
    return found
