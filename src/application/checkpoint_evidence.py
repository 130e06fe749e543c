"""Checking that each stored checkpoint is what the log gives."""

from collections.abc import Iterator, Sequence
from functools import cache

from ..domain.calendar import FIRST_YEAR, LAST_YEAR, Month
from ..domain.checkpoint import CheckpointUnfit
from ..domain.quantities import exact
from ..locales import tell
from . import checkpoints
from .executor import Executor
from .ports import CheckpointRow, Selection
from .reader import BATCH, Reader

_CHANGES = Selection(readings=False, paperwork=False)


def fault_in_checkpoints(reader: Reader, executor: Executor) -> str | None:
    for point in executor(_first_wrong, reader, _pages(reader)):
        if point is not None:
            return tell("fault.checkpoint-differs", point=point)
    return None


def _pages(reader: Reader) -> Iterator[Sequence[CheckpointRow]]:
    after = None
    while page := reader.log.checkpoints(after, BATCH):
        yield page
        after = page[-1].point


@exact
def _first_wrong(reader: Reader, page: Sequence[CheckpointRow]) -> str | None:
    rows = {row.point: row for row in page if _may_be_used(row, reader.position)}
    operator_at = cache(reader.operator.as_at)
    for history in reader.each_history(list(rows), _CHANGES):
        row = rows[history.point.name]
        if not FIRST_YEAR * 12 <= row.month < (LAST_YEAR + 1) * 12:
            return row.point
        then = history.as_at(row.basis, operator_at(row.basis))
        if row != checkpoints.row_for(then, Month.at(row.month), row.basis):
            return row.point
    return None


def _may_be_used(row: CheckpointRow, position: int) -> bool:
    """A closing may have made it since this check began."""
    try:
        checkpoints.decode(row.state)
    except CheckpointUnfit:
        return False
    return row.basis <= position
