"""Registers: a meter's running totals of energy, whose differences are the quarter-hours."""

from collections import defaultdict
from collections.abc import Iterable

import polars as pl

from ...tables.problems import unusable
from .feed import Feed
from .numbers import ESTIMATED
from .repeats import channel, without_repeats

_FLOAT_DIGITS = 15


def differences(states: pl.DataFrame, feed: Feed) -> pl.DataFrame:
    """Each row's rise since the quarter-hour before. A register that falls is an error."""
    scheme, same = feed.scheme, channel(states)
    states = without_repeats(states, scheme.lead, feed).sort(*same, "slot")

    def before(value: pl.Expr) -> pl.Expr:
        return value.shift().over(same)

    rises = []
    for series in scheme.units:
        state = pl.col(series)
        fallen = states.filter(state < before(state.forward_fill()))
        feed.fail(fallen.head(1), series, "meter.register-falls")
        # Subtraction leaves noise beyond the digits that a float holds of the state.
        places = (_FLOAT_DIGITS - (state + 1).log10().ceil()).clip(0, 9)
        scale = pl.lit(10.0).pow(places)
        rises.append(((state - before(state)).clip(0) * scale).round() / scale)
        if (marked := ESTIMATED + series) in states.columns:
            rises.append(pl.col(marked) | before(pl.col(marked)))
    step = pl.col("slot") - before(pl.col("slot"))
    feed.note("register-gap", states.filter(step > 1)["row"])
    lead = pl.col(scheme.lead)
    still = states.filter(lead.max().over(same) == lead.min().over(same))
    feed.note("register-still", still.filter(step == 1)["row"])
    found = states.with_columns(*rises, step=step).filter(pl.col("step") == 1).drop("step")
    return found.with_columns(pl.col("slot") - 1) if scheme.state_at_start else found


class Trend:
    """Counts how often values rise and fall, to notice a register that was not declared."""

    def __init__(self) -> None:
        self._counts: dict[str, list[pl.DataFrame]] = defaultdict(list)

    def watch(self, block: pl.DataFrame, series: Iterable[str]) -> None:
        same = channel(block)
        if not block.is_sorted([*same, "slot"]):
            block = block.sort(*same, "slot", maintain_order=True)
        for name in series:
            rows = block.select("row", *same, name).drop_nulls(name)
            begins = pl.any_horizontal(pl.col(same).diff().ne_missing(0))
            runs = rows.with_row_index("at").filter(begins).select(*same, "at")
            ends = runs["at"].shift(-1).fill_null(rows.height)
            self.count(rows, name, runs.with_columns(end=ends))

    def count(self, rows: pl.DataFrame, series: str, runs: pl.DataFrame) -> None:
        """Each of the `runs` has the rows of one channel from `at` to `end`, in order of time."""
        values, at, end = rows[series], runs["at"], runs["end"]
        found = {"row": rows["row"][at], "first": values[at], "last": values[end - 1]}
        steps = {"rises": values[1:] > values[:-1], "falls": values[1:] < values[:-1]}
        for name, its in steps.items():
            sums = (its.slice(a, b - a - 1).sum() for a, b in zip(at, end, strict=True))
            found[name] = pl.Series(sums, dtype=pl.Int64)
        self._counts[series].append(runs.with_columns(**found))

    def check(self, feed: Feed) -> None:
        """Refuse the feed if some series of it looks like a register."""
        scheme = feed.scheme
        rises, falls, first, last = map(pl.col, ("rises", "falls", "first", "last"))
        for series, counts in self._counts.items():
            totals = pl.col("rises", "falls").sum(), pl.col("row", "first").first(), last.last()
            parts = pl.concat(counts, how="diagonal_relaxed").sort("row")
            runs = parts.group_by(channel(parts)).agg(*totals)
            creeps = (falls == 0) & (last - first < first * rises / 500)
            unit = scheme.units[series]
            if unit.is_energy if unit else scheme.energy_in_rows:
                # It may roll over, be exchanged, or start from zero each day.
                looks_so = (creeps & (rises >= 2)) | ((rises >= 12) & (falls * 50 <= rises))
            else:  # the unit may be mistaken, and no load climbs for more than a day
                looks_so = (creeps & (rises >= 12)) | ((falls == 0) & (rises > 100))
            for found in runs.filter(looks_so).sort("row").head(1).iter_rows(named=True):
                ends = {end: f"{found[end]:.15g}" for end in ("first", "last")}
                place = feed.place_of(series, found["row"])
                raise unusable(place, "meter.register-suspected", **ends)
