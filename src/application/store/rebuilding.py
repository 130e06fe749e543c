"""Making the catalogue anew from the log.

An event that cannot be read is entered under its point all the same. That point then fails wherever
it is loaded, and is never billed as if the event were not there. All other points are unharmed.
"""

import json
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, suppress
from typing import Any, NamedTuple
from uuid import UUID

from ...domain.errors import StoreError
from ...domain.lifecycle.connection import Connected
from ..verify.log import stretches
from .catalogue import index_row_for, new_points
from .executor import Executor
from .labels import ANY_POINT, labels_for
from .mapper import decode, is_of_a_newer_release
from .ports import Log
from .progress import Progress
from .reader import Reader
from .rows import ALWAYS, IndexRow, LabelRow, Row


class _Entries(NamedTuple):
    index_rows: list[IndexRow]
    points: list[tuple[str, int]]
    labels: list[LabelRow]
    unreadable: list[tuple[Row, str]]


class _UnplacedError(StoreError):
    """Some unreadable events do not tell whose they are."""

    def __init__(self, cause: str, positions: list[int]) -> None:
        super().__init__(cause)
        self.positions = positions


def rebuild(
    writing: Callable[[], AbstractContextManager[Reader]], executor: Executor, progress: Progress
) -> dict[str, str]:
    """It gives the points that have an unreadable event, each with the cause."""
    try:
        with writing() as reader:
            return _rebuild(reader, executor, progress, {})
    except _UnplacedError as error:
        positions = error.positions
    with writing() as reader:  # the old catalogue is back, and may know
        old = {
            row.position: row
            for n in positions
            for row in reader.log.catalogue.index_rows(n - 1, n)
        }
        return _rebuild(reader, executor, progress, old)


def _rebuild(
    reader: Reader, executor: Executor, progress: Progress, old: Mapping[int, IndexRow]
) -> dict[str, str]:
    log, failed, unplaced = reader.log, dict[str, str](), dict[int, str]()
    log.catalogue.clear()
    log.labels.clear()
    parts = stretches(reader.position)
    for index_rows, points, labels, unreadable in executor(_entries, reader, parts):
        for row, cause in unreadable:
            entry = _as_far_as_known(row, log) or old.get(row.position)
            if not entry or not entry.point:
                unplaced[row.position] = cause
                continue
            index_rows.append(entry)
            failed.setdefault(entry.point, cause)
            if row.version == 1 and row.topic.startswith(f"{Connected.TOPIC}/"):
                points.append((entry.point, row.position))
                labels.append(LabelRow(row.position, ANY_POINT, entry.point))
        log.catalogue.add(index_rows, points)
        log.labels.add(labels)
        progress("events", len(index_rows), reader.position)
    if unplaced:
        raise _UnplacedError(next(iter(unplaced.values())), list(unplaced))
    return failed


def _entries(reader: Reader, part: tuple[int, int]) -> _Entries:
    events, unreadable = [], []
    for row in reader.log.rows(*part):
        try:
            events.append(decode(row))
        except StoreError as error:
            if is_of_a_newer_release(row):
                raise
            unreadable.append((row, str(error)))
    index_rows = [index_row_for(event) for event in events]
    return _Entries(index_rows, new_points(events), labels_for(events), unreadable)


def _as_far_as_known(row: Row, log: Log) -> IndexRow | None:
    """By what is left of it, or by the other events of its stream. A document needs its number."""
    for each in (row, *log.rows_of_streams([UUID(row.stream)], log.head.position)):
        with suppress(ValueError, LookupError, TypeError, AttributeError):
            state: Any = json.loads(each.state)
            named = state.get("document") or state.get("refusal") or state
            point, number = named["point"], named["number"] if "document" in state else None
            if isinstance(point, str) and isinstance(number, int | None):
                return IndexRow(row.position, point, None, ALWAYS, None, None, number)
    return None
