"""Which revision wrote each stretch of the log."""

from collections.abc import Iterable
from itertools import groupby

from ...domain.events import Event
from ...domain.lifecycle.closing import Run
from ...domain.lifecycle.invoicing import InvoicingDone
from ...locales import tell

STATED_BY_ALL = 4
"""From this revision on, every event states it. Before, only runs did."""
Stated = tuple[int, int]
"""A position, and the revision that its event states."""


def stated_in(events: Iterable[Event]) -> list[Stated]:
    """Return where the revision changes. A run that states none is of revision 0."""
    stating = (e for e in events if e.revision or isinstance(e, Run | InvoicingDone))
    stretches = groupby(stating, key=lambda event: event.revision)
    return [(next(stretch).position, revision) for revision, stretch in stretches]


class Revisions:
    """An event that states no revision belongs to the stretch before it."""

    def __init__(self) -> None:
        self._rises: list[Stated] = [(0, 0)]
        self.fall: str | None = None
        """The first fall, which is a fault."""

    def take_in(self, stated: Iterable[Stated]) -> None:
        for position, revision in stated:
            _, before = self._rises[-1]
            if revision > before:
                self._rises.append((position, revision))
            elif revision < before and not self.fall:
                self.fall = tell(
                    "fault.revision-falls", position=position, revision=revision, before=before
                )

    def at(self, position: int) -> int:
        return max(revision for start, revision in self._rises if start <= position)
