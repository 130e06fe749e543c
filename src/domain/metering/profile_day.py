"""One day of a point's quarter-hours, and what becomes of it when more data for it arrives.

A day has two sides, offtake and delivery. The market operator may send each in a message of its
own and correct it in a later version, so each side remembers the version that it came from.
"""

from __future__ import annotations

from datetime import datetime
from typing import Any, Literal, NamedTuple

from ..values.named_fields import named_fields

Side = Literal["offtake", "delivery"]

SUMS = {
    "low": "kwh_nt",
    "reactive": "kvarh",
    "reactive_supplied": "kvarh_supplied",
    "delivered": "kwh_delivered",
    "shared": "kwh_shared",
}
PEAKS = {"blocked_peak": "max_kw_blocked", "delivered_peak": "max_kw_delivered"}
SLOTS = {peak: f"{peak}_slot" for peak in ("peak", *PEAKS)}
"""For each peak, the column that says which quarter-hour of the day it was."""
_OF_DELIVERY = ("delivered", "delivered_peak", "delivered_peak_slot")


@named_fields
class Version(NamedTuple):
    """When a message was made, and the number in its file's name. Either may be unknown."""

    made: datetime | None
    number: int | None

    def is_older_than(self, other: Version) -> bool:
        if self.made and other.made and self.made != other.made:
            return self.made < other.made
        return bool(self.number and other.number and self.number < other.number)


class ProfileDay(NamedTuple):
    """A set of quarter-hours is a number with a bit for each."""

    row: dict[str, Any]
    present: int
    short_of_a_meter: int
    estimated: dict[str, int]
    doubtful: bool
    has_offtake: bool
    meters: frozenset[str]
    versions: dict[Side, Version]

    @property
    def sides(self) -> set[Side]:
        found: set[Side] = {"offtake"} if self.has_offtake else set()
        return found if self.row["delivered"] is None else found | {"delivery"}

    def outdated_sides(self, earlier: ProfileDay) -> set[Side]:
        """Those for which a newer version has come before."""
        return {
            side
            for side, version in self.versions.items()
            if side in earlier.versions
            and version.is_older_than(earlier.versions[side])
            and self.present & earlier.present
        }

    def followed_by(self, later: ProfileDay) -> ProfileDay | None:
        """None if the later data covers only some of the quarter-hours that it would replace."""
        taken = later.sides - later.outdated_sides(self)
        if not taken:
            return self
        if not self.present & later.present and self.has_offtake == later.has_offtake:
            return self._added(later)
        # Delivery that the market operator sent stays until other delivery takes its place.
        kept = {side for side in self.sides - taken if side == "offtake" or side in self.versions}
        counted_by: Side = "offtake" if self.has_offtake else "delivery"
        if counted_by in taken and self.present & later.present != self.present:
            return None
        versions = self.versions | {s: v for s, v in later.versions.items() if s in taken}
        if not kept:
            day = later
        elif "offtake" in kept:
            day = self._with_delivery_of(later)
        else:
            day = later._with_delivery_of(self)
        return day._replace(versions=versions)

    def differs_from(self, other: ProfileDay) -> bool:
        """In a figure of a side that this day has."""
        names = ("power", "peak", "peak_slot", *SUMS, *PEAKS)
        compared = (
            name
            for name in names
            if ("delivery" if name in _OF_DELIVERY else "offtake") in self.sides
        )
        return any(self.row[name] != other.row[name] for name in compared)

    def _with_delivery_of(self, other: ProfileDay) -> ProfileDay:
        reactive = self.row["reactive"] is not None or self.row["reactive_supplied"] is not None
        uncovered = self.present & other.present != self.present
        return self._replace(
            row=self.row | {name: other.row[name] for name in _OF_DELIVERY},
            estimated=self.estimated | {"delivered": other.estimated.get("delivered", 0)},
            doubtful=uncovered
            or (self.doubtful and reactive)
            or (other.doubtful and other.has_offtake),
        )

    def _added(self, other: ProfileDay) -> ProfileDay:
        row = dict(self.row)
        for name in ("power", *SUMS):
            parts = [each[name] for each in (self.row, other.row) if each[name] is not None]
            row[name] = sum(parts) if parts else None
        row["side_by_side"] = self.row["side_by_side"] or other.row["side_by_side"]
        for peak, slot in SLOTS.items():
            known = [each for each in (self.row, other.row) if each[peak] is not None]
            if known:
                higher = max(known, key=lambda each: (each[peak], -(each[slot] or 0)))
                row[peak], row[slot] = higher[peak], higher[slot]
        newer = {
            side: version
            for side, version in other.versions.items()
            if side not in self.versions or not version.is_older_than(self.versions[side])
        }
        return ProfileDay(
            row=row,
            present=self.present | other.present,
            short_of_a_meter=self.short_of_a_meter | other.short_of_a_meter,
            estimated={
                series: self.estimated.get(series, 0) | other.estimated.get(series, 0)
                for series in self.estimated | other.estimated
            },
            doubtful=self.doubtful or other.doubtful,
            has_offtake=self.has_offtake,
            meters=self.meters | other.meters,
            versions=self.versions | newer,
        )
