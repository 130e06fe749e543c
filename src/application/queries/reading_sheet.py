"""A month's sheet of readings, over all points."""

from collections.abc import Iterator
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...projections.agenda.reading_sheet import ReadingDue, last_month_read, readings_due
from ..store.reader import Reader
from .names import boundary_points


@named_fields
class ReadingSheet(NamedTuple):
    month: Month
    due: list[ReadingDue]
    rates: list[str]
    """Those of the adopted rulebooks."""


def sheet_for(
    reader: Reader, month: Month | None, after: str | None, limit: int | None
) -> ReadingSheet:
    """By default, for the month after the last one that is closed or has been read."""
    month = month or _next_month(reader)
    balanced = bool(boundary_points(reader))  # a balance needs the vacant points' meters too
    by_point = (list(readings_due(p, month, vacant_too=balanced)) for p in _points(reader, after))
    due = [due for its in islice(filter(None, by_point), limit) for due in its]
    adopted = (each for law in reader.operator.laws.values() for each in law.adoptions)
    return ReadingSheet(month, due, sorted({rate for each in adopted for rate in each.book.rates}))


def _points(reader: Reader, after: str | None = None) -> Iterator[DeliveryPoint]:
    names: Iterator[str] = chain.from_iterable(reader.batches())
    if after is not None:
        names = islice(dropwhile(after.__ne__, names), 1, None)
    return (history.point for history in reader.histories(names, paperwork=False))


def _next_month(reader: Reader) -> Month:
    read = {month for point in _points(reader) if (month := last_month_read(point))}
    if done := read | set(reader.operator.closed):
        return max(done).plus(1)
    return Month.of(reader.log.today).plus(-1)
