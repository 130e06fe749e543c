"""Which of the reliefs that were granted lifts a charge."""

from typing import NamedTuple

from ..domain.calendar import Month
from ..domain.delivery_point import DeliveryPoint
from ..domain.documents import Kind
from ..domain.lifecycle.relief import ReliefGranted
from ..domain.rulebook import Rulebook
from ..domain.rulebook.relief import Relief


class Lifting(NamedTuple):
    rule: Relief
    granted: ReliefGranted


def lifting(point: DeliveryPoint, book: Rulebook, month: Month, kind: Kind) -> Lifting | None:
    for granted in point.timeline.reliefs:
        rule = book.reliefs.get(granted.ground)
        in_month = granted.effective < month.end and granted.last >= month.start
        if rule and in_month and kind in rule.waives:
            return Lifting(rule, granted)
    return None
