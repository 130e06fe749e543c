"""The flows and the shares of some points, which the balance and the quantities add up."""

from collections.abc import Iterable

from ...domain.errors import InputError
from ...domain.values.calendar import Month
from ...domain.values.quantities import exact
from ...locales import tell
from ...projections.corrections.amounts_due import is_tested
from ...projections.history import History
from ...projections.network.balance import Flow, flow_at
from ...projections.network.quantities import GROUP_KEYS, GroupKey
from ...projections.network.shares import Share, shares_at
from ..store.each_point import each_point
from ..store.reader import Reader

Failed = dict[str, str]
By = str | Iterable[str]


def keys_in(by: By) -> list[GroupKey]:
    """Return the keys in a text such as "month, level"."""
    names = [name.strip().lower() for name in (by.split(",") if isinstance(by, str) else by)]
    known = {str(key): key for key in GROUP_KEYS}
    if unknown := [name for name in names if name not in known]:
        raise InputError(tell("quantities.unknown-key", name=unknown[0], known=", ".join(known)))
    return [known[name] for name in dict.fromkeys(names)]


@exact
def flows(
    reader: Reader, part: tuple[list[str], list[Month]]
) -> tuple[list[tuple[str, list[Flow]]], Failed]:
    (points, months), failed = part, Failed()

    def load(some: list[str]) -> Iterable[History]:
        return reader.histories(some, months[0], last=months[-1], paperwork=False)

    def work(history: History) -> tuple[str, list[Flow]]:
        return history.point.name, [flow_at(history.point, month) for month in months]

    return list(each_point(points, load, work, failed)), failed


@exact
def shares(
    reader: Reader, part: tuple[list[str], list[Month], str | None]
) -> tuple[list[Share], Failed]:
    (points, months, operator), failed = part, Failed()
    settled = reader.operator.years_settled_for(months)

    def load(some: list[str]) -> Iterable[History]:
        return reader.histories(some, months[0], last=months[-1])

    def work(history: History) -> list[Share]:
        point = history.point
        if not point.connection or operator not in (None, point.connection.operator):
            return []
        if settled and is_tested(point):  # a test rests on all its year's readings
            return shares_at(reader.history(point.name).point, months, settled)
        return shares_at(point, months, ())

    return [share for own in each_point(points, load, work, failed) for share in own], failed
