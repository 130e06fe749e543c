"""Which of the reliefs that were granted lifts a charge."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Kind
from ...domain.lifecycle.relief import ReliefGranted
from ...domain.rulebook import Rulebook
from ...domain.rulebook.relief import Relief
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import DAY, Month

Days = Sequence[Piece[Contracted]]


class Lifting(NamedTuple):
    rule: Relief
    granted: ReliefGranted

    @property
    def end(self) -> date:
        end = self.granted.last + DAY
        return min(end, Month.of(self.granted.effective).end) if self.rule.one_month else end

    def holds_in(self, piece: Piece[Contracted]) -> bool:
        """It ends with its contract, if that is sooner."""
        start, state = self.granted.effective, piece.state
        overlaps = start < piece.end and self.end > piece.start and state.terms.began <= start
        return overlaps and self.rule.only_in in (None, state.regime)


def reliefs_from(point: DeliveryPoint, book: Rulebook, kind: Kind) -> Iterator[Lifting]:
    """Those that can lift this kind of charge."""
    for granted in point.timeline.changes_of(ReliefGranted):
        if (rule := book.reliefs.get(granted.ground)) and kind in rule.waives:
            yield Lifting(rule, granted)


def lifting(point: DeliveryPoint, book: Rulebook, kind: Kind, days: Days) -> Lifting | None:
    """The first that holds on any of those days."""
    for relief in (
        reliefs_from(point, book, kind) if point.timeline.changes_of(ReliefGranted) else ()
    ):
        if any(map(relief.holds_in, days)):
            return relief
    return None
