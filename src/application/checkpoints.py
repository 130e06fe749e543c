"""Checkpoints let a month be billed without loading and folding all of a point's past.

A closing stores one for each point whose changes have grown old, and `bill` and later closings
begin there. Like the catalogue, they follow from the log and are no part of it: `verify` makes each
again, and `rebuild` drops them.
"""

from bisect import bisect_left

from ..domain.calendar import Month
from ..domain.checkpoint import VERSION, Checkpoint, checkpoint_of
from ..projections.history import History, first_month_needed
from ..projections.revision import REVISION
from .ports import CheckpointRow

MONTHS_BEHIND = 12
"""A checkpoint lies so far before the closed month, since it cannot serve for a reading that begins
before it, and many points are read once a year."""


def new_row_if_due(history: History, closed: Month, basis: int) -> CheckpointRow | None:
    """A new one, if it would stand in for more than the old one, or than a contract's start."""
    month = closed.plus(-MONTHS_BEHIND)
    days_of_old_changes = bisect_left(history.point.timeline.schedule.days, month.start)
    least = 1 if history.checkpoint else 2
    return row_for(history, month, basis) if days_of_old_changes >= least else None


def row_for(history: History, month: Month, basis: int) -> CheckpointRow | None:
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


def decode(state: str) -> Checkpoint | None:
    """None if another calculation has made it, or if it cannot be read."""
    try:
        found: Checkpoint = Checkpoint.__pydantic_validator__.validate_json(state)
    except ValueError:
        return None
    return found if found.made_by == (VERSION, REVISION) else None
