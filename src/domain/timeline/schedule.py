"""The changes that stand at a point, arranged by the day on which they take effect."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from datetime import date
from heapq import merge
from operator import attrgetter

from ..events import Change
from ..lifecycle.agreed_charge import ChargeAgreed
from ..lifecycle.grantees import WHO_HOLDS_IT, HeldSeason, held_seasons
from ..lifecycle.relief import ReliefGranted
from ..lifecycle.season import SeasonGranted
from ..values.calendar import DAY, Month

Changes = Mapping[object, Change]
"""The changes that stand, each by its slot."""
_OF_MANY_DAYS = (SeasonGranted, ReliefGranted, ChargeAgreed)
_in_order = attrgetter("effective", "position")


class Schedule:
    """It never changes. One with another change is made without going through the others."""

    __slots__ = ("_marked", "by_day", "changes", "days", "reliefs", "seasons")

    def __init__(self, changes: Changes, seasons: list[HeldSeason] | None = None) -> None:
        """Give `seasons` if the changes are only some, and do not tell whose those are."""
        self.changes = changes
        self.seasons = held_seasons(changes.values()) if seasons is None else seasons
        self.reliefs: list[ReliefGranted] = []
        self.by_day: dict[date, list[Change]] = {}
        """All but the seasons and the reliefs, which are no part of a state."""
        self._marked: set[date] = set()  # days on which a state begins with no change
        for change in changes.values():
            if type(change) is SeasonGranted:  # the minimum RK may change with each month
                year = change.effective.year
                self._marked.update((m.start for m in Month.in_year(year)), [date(year + 1, 1, 1)])
            elif type(change) is ReliefGranted:
                self.reliefs.append(change)
            else:
                self.by_day.setdefault(change.effective, []).append(change)
                if type(change) is ChargeAgreed and change.last:
                    self._marked.add(change.last + DAY)
        self.days = sorted({*self.by_day, *self._marked} if self._marked else self.by_day)
        """Those whose state may differ from the day before, because of these changes."""

    def with_change(self, change: Change) -> Schedule:
        """It replaces whatever has its slot."""
        changes, old = dict(self.changes), self.changes.get(change.slot)
        changes[change.slot] = change
        return self._on_one_day(changes, change, old, [change])

    def without(self, slot: object) -> Schedule:
        changes = dict(self.changes)
        old = changes.pop(slot)
        return self._on_one_day(changes, old, old, [])

    def _on_one_day(
        self, changes: Changes, of: Change, old: Change | None, new: list[Change]
    ) -> Schedule:
        if isinstance(of, _OF_MANY_DAYS) or (self.seasons and isinstance(of, WHO_HOLDS_IT)):
            return Schedule(changes)
        other, day = object.__new__(Schedule), of.effective
        other.changes, other.by_day, other.days = changes, self.by_day.copy(), self.days
        other.seasons, other.reliefs, other._marked = self.seasons, self.reliefs, self._marked
        before = other.by_day.pop(day, ())
        if after := [change for change in before if change is not old] + new:
            other.by_day[day] = after
        if bool(before) != bool(after) and day not in self._marked:
            other.days, at = self.days.copy(), bisect_left(self.days, day)
            other.days[at : at + bool(before)] = [day] if after else []
        return other

    def between(self, start: date, end: date) -> Iterator[Change]:
        """Those of `by_day`, from `start` up to `end`."""
        days = self.days[bisect_left(self.days, start) : bisect_left(self.days, end)]
        return (change for day in days for change in self.by_day.get(day, ()))

    def from_day(self, first: date) -> Iterator[Change]:
        """By their days, and within a day as they were entered."""
        days = self.days
        changes = (
            change
            for index in range(bisect_left(days, first), len(days))
            for change in sorted(self.by_day.get(days[index], ()), key=_in_order)
        )
        if not self.seasons and not self.reliefs:
            return changes
        grants = (each.grant for each in self.seasons)
        others = (c for c in (*grants, *self.reliefs) if c.effective >= first)
        return merge(changes, sorted(others, key=_in_order), key=_in_order)
