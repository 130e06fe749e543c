"""A leaver is a customer whose contract ends within a month. Its last bill need not wait."""

from datetime import date

from ..documents import ContractKey
from ..point_view import PointView
from ..timeline.rules import Refused, breach
from ..values.calendar import DAY, Month

OF_A_LEAVER = "only for the contract that has ended there within the month"


def _last_days(point: PointView, month: Month) -> dict[ContractKey, date]:
    days = point.timeline.contracted(month.start, month.end + DAY)
    last = {piece.state.terms.contract: piece.end - DAY for piece in days}
    return {contract: day for contract, day in last.items() if day < month.end}


def leavers(point: PointView, month: Month, today: date) -> set[ContractKey]:
    """Return the contracts whose last day is in the month, and has come."""
    return {contract for contract, last in _last_days(point, month).items() if last <= today}


def refuse_without_a_leaver(point: PointView, month: Month, today: date) -> None:
    if not (last_days := _last_days(point, month)):
        raise Refused(breach("no-leaver", point=point.name, month=month))
    if today < (first := min(last_days.values())):
        raise Refused(breach("period-not-over", day=first))
