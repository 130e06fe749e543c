"""Questions that span many points, each split into parts."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ..domain.calendar import Month
from ..domain.documents import Statement
from ..domain.errors import InputError
from ..domain.quantities import NO_MONEY, exact
from ..domain.rulebook import Rulebook
from ..projections.agenda import tasks
from ..projections.history import History
from ..projections.statements import as_billed, statements
from ..projections.task import Task
from ..projections.views import Period, active_months, periods
from .each_point import each_point
from .reader import Reader

Months = str | Iterable[str] | None
MOST_MONTHS = 1200


def months_in(months: Months) -> list[Month] | None:
    """From "2018-01", "2018", "2018-01..2018-06", or several of those."""
    if months is None:
        return None
    found: set[Month] = set()
    try:
        for text in str(months).split(",") if isinstance(months, str | int | date) else months:
            first, _, last = (part.strip() for part in text.partition(".."))
            last = last or first
            start = Month(f"{first}-01" if len(first) == 4 else first)
            end = Month(f"{last}-12" if len(last) == 4 else last)
            if end < start:
                raise ValueError(f"{text} ends before it starts")
            found.update(start.through(end))
    except ValueError as error:
        raise InputError(f"months: {error}. A range is 2018-01..2018-12") from None
    if not 0 < len(found) <= MOST_MONTHS:
        raise InputError(f"months: give between 1 and {MOST_MONTHS} months")
    return sorted(found)


class Billed(NamedTuple):
    statements: list[Statement]
    failed: dict[str, str]


@exact
def bill(reader: Reader, part: tuple[list[str], list[Month] | None, bool]) -> Billed:
    (points, months, fresh), billed = part, Billed([], {})

    def load(some: list[str]) -> Iterable[History]:
        return (
            reader.histories_from(dict.fromkeys(some, months[0]), last=months[-1])
            if months
            else reader.histories(some)
        )

    def work(history: History) -> list[Statement]:
        wanted = months or active_months(history)
        if fresh:
            return [statement for month in wanted for statement in statements(history.point, month)]
        return as_billed(history, wanted)

    for found in each_point(points, load, work, billed.failed):
        billed.statements.extend(found)
    return billed


@exact
def agenda(reader: Reader, part: tuple[list[str], date, date]) -> list[Task]:
    points, today, until = part
    loaded = reader.points(points, reader.operator)
    return [task for point in loaded for task in tasks(point, today, until)]


@exact
def timelines(reader: Reader, points: list[str]) -> dict[str, list[Period]]:
    histories = reader.histories_from(dict.fromkeys(points))
    return {history.point.name: periods(history.point) for history in histories}


class Cost(NamedTuple):
    """What a customer's stored months would cost under each of two rulebooks."""

    point: str
    customer: str
    old: Decimal
    new: Decimal
    complete: bool


@exact
def costs(reader: Reader, old: Rulebook, new: Rulebook, months: list[Month] | None) -> list[Cost]:
    operators, found = [reader.operator.always_under(book) for book in (old, new)], []
    for points in reader.batches():
        for history in reader.histories(points):
            wanted = months or active_months(history)
            totals: dict[str, list[Decimal]] = {}
            incomplete = set()
            for side, operator in enumerate(operators):
                priced = History(history.point.name, history.events, operator).point
                for statement in (s for month in wanted for s in statements(priced, month)):
                    totals.setdefault(statement.customer, [NO_MONEY] * 2)[side] += statement.total
                    incomplete |= set() if statement.complete else {statement.customer}
            found += [
                Cost(history.point.name, customer, before, after, customer not in incomplete)
                for customer, (before, after) in totals.items()
            ]
    return found
