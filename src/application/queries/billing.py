"""Questions that span many points, each split into parts."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.documents import Statement
from ...domain.errors import InputError
from ...domain.rulebook import Rulebook
from ...domain.values.calendar import Month
from ...domain.values.named_fields import named_fields
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import tell
from ...projections.billing.statements import as_billed, ours, statements
from ...projections.customer.documents import OwnDocuments
from ...projections.history import History
from ...projections.views import Period, active_months, periods
from ..store.each_point import each_point
from ..store.reader import BATCH, Reader

Months = str | Iterable[str] | None
MOST_MONTHS = 1200
_USUAL_MONTHS = 24


def months_in(months: Months) -> list[Month] | None:
    """From "2018-01", "2018", "2018-01..2018-06", or several of those."""
    if months is None:
        return None
    found: set[Month] = set()
    for text in str(months).split(",") if isinstance(months, str | int | date) else months:
        first, _, last = (part.strip() for part in text.partition(".."))
        start, end = _month(first, of_a_year="01"), _month(last or first, of_a_year="12")
        if end < start:
            raise InputError(tell("error.months-reversed", given=text))
        found.update(start.through(end))
    if not 0 < len(found) <= MOST_MONTHS:
        raise InputError(tell("error.months-too-many", most=MOST_MONTHS))
    return sorted(found)


def _month(text: str, *, of_a_year: str) -> Month:
    try:
        return Month(f"{text}-{of_a_year}" if len(text) == 4 else text)
    except ValueError:
        raise InputError(tell("error.months-unreadable", given=repr(text))) from None


def one_month(month: str) -> Month:
    match months_in(month):
        case [only]:
            return only
    raise InputError(tell("error.one-month", given=month))


def points_billed_at_once(months: list[Month] | None) -> int:
    """So that a part has about as many statements whether it is for a month or for years."""
    return max(2 * BATCH // max(len(months) if months else _USUAL_MONTHS, 2), 1)


class BilledPoints(NamedTuple):
    statements: list[Statement]
    failed: dict[str, str]
    points: int


class ToBill(NamedTuple):
    points: list[str]
    months: list[Month] | None
    fresh: bool
    customer: str | None
    by_name: bool
    """Whether one point is asked for. Only then is a boundary point's bill shown."""


@exact
def bill(reader: Reader, part: ToBill) -> BilledPoints:
    points, months, fresh, customer, by_name = part
    billed = BilledPoints([], {}, len(points))

    def load(some: list[str]) -> Iterable[History]:
        if not months or customer is not None:  # what it may see rests on the whole history
            return reader.histories(some)
        return reader.histories(some, months[0], last=months[-1])

    def work(history: History) -> list[Statement]:
        wanted = months or active_months(history)
        if fresh:
            found = [s for month in wanted for s in statements(history.point, month)]
        else:
            found = as_billed(history.point, wanted, history.statements)
        found = found if by_name else ours(history.point, found)
        return found if customer is None else OwnDocuments(history, customer).statements(found)

    for found in each_point(points, load, work, billed.failed):
        billed.statements.extend(found)
    return billed


@exact
def timelines(reader: Reader, points: list[str]) -> dict[str, list[Period]]:
    histories = reader.histories(points, None, paperwork=False)
    return {history.point.name: periods(history.point) for history in histories}


@named_fields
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
                for statement in ours(priced, (s for m in wanted for s in statements(priced, m))):
                    totals.setdefault(statement.customer, [NO_MONEY] * 2)[side] += statement.total
                    incomplete |= set() if statement.complete else {statement.customer}
            found += [
                Cost(history.point.name, customer, before, after, customer not in incomplete)
                for customer, (before, after) in totals.items()
            ]
    return found
