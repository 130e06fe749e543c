"""Checking that each stored checkpoint is what the log gives."""

from collections.abc import Iterator, Sequence
from functools import cache

from ..domain.calendar import FIRST_YEAR, LAST_YEAR, Month
from ..domain.quantities import exact
from ..locales import tell
from ..projections.history import History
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
    rows, operator_at = {row.point: row for row in page}, cache(reader.operator.as_at)
    for history in reader.each_history(list(rows), _CHANGES):
        row = rows[history.point.name]
        if {type(row.month), type(row.basis)} != {int}:  # SQLite keeps anything in any column
            is_right = False
        elif row.basis > reader.position:  # a closing may have made it since this check began
            is_right = bool(reader.log.rows_at([row.basis]))
        elif not checkpoints.decode(row.state):
            # A bill learns that with the connection, and loads the rest.
            is_right = any(event.position == row.connected_at for event in history.events)
        else:
            is_right = _comes_out_again(row, history.as_at(row.basis, operator_at(row.basis)))
        if not is_right:
            return row.point
    return None


def _comes_out_again(row: CheckpointRow, then: History) -> bool:
    is_a_month = FIRST_YEAR * 12 <= row.month < (LAST_YEAR + 1) * 12
    return is_a_month and row == checkpoints.row_for(then, Month.at(row.month), row.basis)
