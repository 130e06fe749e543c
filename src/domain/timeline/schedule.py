"""The changes that stand at a point, arranged by the day on which they take effect."""

from __future__ import annotations

from datetime import date

from ..events import Change, Changes
from ..lifecycle.grantees import HeldSeason, held_seasons
from ..lifecycle.season import SeasonGranted


class Schedule:
    def __init__(self, changes: Changes, seasons: list[HeldSeason] | None = None) -> None:
        """Give `seasons` if the changes are only some, and do not tell whose those are."""
        self.changes, self._given = changes, seasons
        self.seasons = held_seasons(changes.values()) if seasons is None else seasons
        self.days = sorted({day for change in changes.values() for day in change.edges()})
        """The days whose state may differ from the day before, because of these changes."""
        self._by_day: dict[date, list[Change]] = {}
        for change in changes.values():
            if change.STEP:
                self._by_day.setdefault(change.effective, []).append(change)

    def with_change(self, change: Change) -> Schedule:
        """The change replaces whatever has its slot."""
        return Schedule({**self.changes, change.slot: change}, self._given)

    def without(self, slot: object) -> Schedule:
        others = {its: change for its, change in self.changes.items() if its != slot}
        return Schedule(others, self._given)

    def on(self, day: date) -> list[Change]:
        """Return those that take effect on that day, in the order in which they do."""
        return sorted(self._by_day.get(day, ()), key=lambda each: (each.STEP, each.position))

    def from_day(self, first: date) -> list[Change]:
        """Return those from that day on, by their days, and within a day as they were entered."""
        standing = [each for each in self.changes.values() if type(each) is not SeasonGranted]
        standing += [each.grant for each in self.seasons]  # a later season may replace an earlier
        later = [each for each in standing if each.effective >= first]
        return sorted(later, key=lambda each: (each.effective, each.position))
