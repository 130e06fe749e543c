"""Counting the statements of a closed month that are still not issued.

Closing a month again looks only at points with new facts. So we start from the number that its
first closing held back, and count anew only where something has changed since.
"""

from collections.abc import Iterable

from more_itertools import chunked

from ...domain.lifecycle.closing import MonthClosed
from ...domain.values.calendar import Month
from ...projections.billing.statements import contracts_to_bill
from ...projections.corrections.revision import REVISION
from ...projections.history import History
from ..store.each_point import each_point
from ..store.reader import BATCH, Reader


def still_unissued(reader: Reader, month: Month) -> int:
    runs = reader.operator.runs
    first = next(run for run in runs if isinstance(run, MonthClosed) and run.month == month)
    moved = reader.log.catalogue.moved_since(first.position, until=month)
    # A new rulebook or a new calculation may have completed the statement of any point.
    anew = first.held_back > 0 and (None in moved or first.revision != REVISION)
    anew |= first.in_parts  # each of its parts counted at another moment
    failed = first.failed or {}
    points = sorted({*filter(None, moved), *failed})

    def load(points: list[str]) -> Iterable[History]:
        return reader.histories(points, month, last=month)

    def change(history: History) -> int:
        if anew or history.point.name in failed:
            return _unissued(history, month)
        then = history.as_at(first.position)
        return _unissued(history, month) - _unissued(then, month)

    batches = reader.batches() if anew else chunked(points, BATCH)
    changes = sum(sum(each_point(batch, load, change, {})) for batch in batches)
    return int(changes) + (0 if anew else first.held_back)


def _unissued(history: History, month: Month) -> int:
    issued = {statement.contract for statement in history.statements if statement.month == month}
    return len(contracts_to_bill(history.point, month) - issued)
