"""From a record for each point and day to a profile for each point and month."""

from collections.abc import Iterator
from itertools import compress
from typing import Any

import polars as pl

from ....domain.metering.profile import COLUMNS, Profile, quarters_by_day
from ....domain.metering.profile_day import SLOTS, SUMS, Side, Version
from ....domain.values.calendar import Month
from .days import DAYS, EPOCH, HALF, TIES
from .meters import SHORT
from .names import NO_METER, MeteredNames
from .numbers import ESTIMATED
from .reduction import Reduced

_OPTIONAL = ("reactive", "reactive_supplied", "delivered")
Months = Iterator[tuple[str, Profile]]


def profiles(reduced: Reduced, names: MeteredNames, *, has_offtake: bool = True) -> Months:
    days = reduced.days
    civil = (pl.col("key") % DAYS - EPOCH.toordinal()).cast(pl.Date).dt
    peaks = {peak: slot for peak, slot in SLOTS.items() if peak in days.columns}
    days = days.with_columns(
        *(pl.col(peak) // TIES for peak in peaks),
        *((TIES - 1 - pl.col(peak) % TIES).alias(slot) for peak, slot in peaks.items()),
        days=civil.day(),
        month=(pl.col("key") // DAYS) * DAYS + civil.year() * 12 + civil.month() - 1,
        doubtful=False,
    )
    for name in SUMS.keys() & days.columns:
        known = pl.col(f"count_{name}")
        days = days.with_columns(pl.when(known > 0).then(name).alias(name))
        if name in _OPTIONAL:
            short = (known < pl.col("count")) & (known.sum().over("month") > 0)
            days = days.with_columns(doubtful=pl.col("doubtful") | short)
    if reduced.meters is not None:
        named = reduced.meters.filter(pl.col("mid") != NO_METER).sort("mid")
        named = named.group_by("key").agg("mid")
        days = days.join(named, on="key", how="left", maintain_order="left")
    maker = _Maker(names, reduced.versions or {}, has_offtake=has_offtake)
    for part in days.with_columns(batch=pl.col("month").rle_id() // 1000).partition_by("batch"):
        yield from maker.profiles(part)


class _Maker:
    def __init__(
        self, names: MeteredNames, versions: dict[int, Version], *, has_offtake: bool
    ) -> None:
        self.points, self.meters = list(names.points), names.meters
        self.versions, self.has_offtake = versions, has_offtake

    def profiles(self, days: pl.DataFrame) -> Months:
        columns = {name: tuple(days[name].to_list()) for name in COLUMNS if name in days.columns}
        counts, doubtful = tuple(days["count"].to_list()), days["doubtful"].to_list()
        has_doubts, with_nulls = any(doubtful), [name for name in columns if days[name].has_nulls()]
        marks = [name.removeprefix("early_") for name in days.columns if name.startswith("early_")]
        is_plain = not (marks or self.versions or "mid" in days.columns)
        start = 0
        for length, key in days["month"].rle().struct.unnest().iter_rows():
            month, rows = Month.at(key % DAYS), slice(start, start + length)
            fields: dict[str, Any] = {name: cells[rows] for name, cells in columns.items()}
            quarters, partial = quarters_by_day(month), {}
            if counts[rows] != quarters:
                masks = days[rows].select("days", "count", "early", "late").iter_rows()
                partial = {d: _hex(*halves) for d, n, *halves in masks if n < quarters[d - 1]}
            if has_doubts:
                fields["doubtful"] = tuple(compress(fields["days"], doubtful[rows]))
            for name in with_nulls:
                if fields[name].count(None) == length:
                    del fields[name]
            if not is_plain:
                fields |= self._particulars(days[rows], marks)
            if not self.has_offtake:
                fields["no_offtake"] = fields["days"]
            yield self.points[key // DAYS], Profile(month=month, partial=partial, **fields)
            start += length

    def _particulars(self, days: pl.DataFrame, marks: list[str]) -> dict[str, Any]:
        """The fields that most months do without."""
        marked: dict[str, dict[int, str]] = {}
        meters: dict[str, int] = {}
        versions: dict[Side, dict[int, Version]] = {}
        for row in days.iter_rows(named=True):
            day = row["days"]
            for mark in marks:
                early, late = row[f"early_{mark}"], row[f"late_{mark}"]
                if early or late:
                    marked.setdefault(mark, {})[day] = _hex(early, late)
            for name in (self.meters[mid] for mid in row.get("mid") or ()):
                meters[name] = meters.get(name, 0) | 1 << day
            if version := self.versions.get(row["key"]):
                if self.has_offtake:
                    versions.setdefault("offtake", {})[day] = version
                if row.get("delivered") is not None:
                    versions.setdefault("delivery", {})[day] = version
        return {
            "short_of_a_meter": marked.pop(SHORT, None),
            "estimated": {mark.removeprefix(ESTIMATED): marked[mark] for mark in marked} or None,
            "meters": {name: f"{bits:x}" for name, bits in meters.items()} or None,
            "versions": versions or None,
        }


def _hex(early: int, late: int) -> str:
    return f"{late << HALF | early:x}"
