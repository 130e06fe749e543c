"""Registers: a meter's running totals of energy, whose differences are the quarter-hours."""

import polars as pl

from ....locales import tell
from ...tables.problems import unusable
from .findings import MeterFindings
from .numbers import ESTIMATED
from .repeats import channel, without_repeats
from .runs import UnbrokenRun

_FLOAT_DIGITS = 15


def differences(states: pl.DataFrame, findings: MeterFindings) -> pl.DataFrame:
    """Each row's rise since the quarter-hour before. A register that falls is an error."""
    layout, same = findings.feed.layout, channel(states)
    states = without_repeats(states, layout.lead, findings).sort(*same, "slot")

    def before(value: pl.Expr) -> pl.Expr:
        return value.shift().over(same)

    rises = []
    for series in layout.units:
        state = pl.col(series)
        fallen = states.filter(state < before(state.forward_fill()))
        findings.fail_with(fallen.head(1), series, "meter.register-falls")
        # Subtraction leaves noise beyond the digits that a float holds of the state.
        places = (_FLOAT_DIGITS - (state + 1).log10().ceil()).clip(0, 9)
        scale = pl.lit(10.0).pow(places)
        rises.append(((state - before(state)).clip(0) * scale).round() / scale)
        if (marked := ESTIMATED + series) in states.columns:
            rises.append(pl.col(marked) | before(pl.col(marked)))
    step = pl.col("slot") - before(pl.col("slot"))
    findings.note("register-gap", states.filter(step > 1)["row"])
    still = states.filter(
        pl.col(layout.lead).max().over(same) == pl.col(layout.lead).min().over(same)
    )
    findings.note("register-still", still.filter(step == 1)["row"])
    found = states.with_columns(*rises, step=step).filter(pl.col("step") == 1).drop("step")
    return found.with_columns(pl.col("slot") - 1) if layout.state_at_start else found


class Trend:
    """Counts how often values rise and fall, to notice a register that was not declared."""

    def __init__(self, findings: MeterFindings) -> None:
        self._findings = findings
        self._counts: dict[str, list[pl.DataFrame]] = {}

    def watch(self, block: pl.DataFrame) -> None:
        same = channel(block)
        run = block["pid"] if len(same) == 1 else block["pid"].cast(pl.Int64) * 2**32 + block["mid"]
        series = list(self._findings.feed.layout.units)
        rows = block.select("row", "slot", *series).hstack([run.alias("run")])
        if not _is_in_order(rows):
            rows = rows.sort("run", "slot")
        for name in series:
            known = rows.drop_nulls(name) if rows[name].has_nulls() else rows
            self._counts.setdefault(name, []).append(_counted(known, name))

    def watch_runs(self, values: pl.DataFrame, points: list[UnbrokenRun]) -> None:
        """The same for rows that are known to be in order, with one run for each point."""
        firsts, lasts = [p.at for p in points], [p.at + p.length - 1 for p in points]
        for name in self._findings.feed.layout.units:
            column = values[name]
            steps = {"rises": column[1:] > column[:-1], "falls": column[1:] < column[:-1]}
            counts = {
                which: pl.Series([its.slice(p.at, p.length - 1).sum() for p in points])
                for which, its in steps.items()
            }
            ends = {"row": values["row"][firsts], "first": column[firsts], "last": column[lasts]}
            found = pl.DataFrame({"run": [p.pid for p in points], **ends, **counts})
            self._counts.setdefault(name, []).append(found)

    def check(self) -> None:
        """Refuses the feed if some series of it looks like a register."""
        layout = self._findings.feed.layout
        rises, falls, first = pl.col("rises"), pl.col("falls"), pl.col("first")
        for series, counts in self._counts.items():
            runs = (
                pl.concat(counts, how="vertical_relaxed")
                .group_by("run")
                .agg(
                    pl.col("rises", "falls").sum(),
                    pl.col("row", "first").first(),
                    pl.col("last").last(),
                )
            )
            creeps = (falls == 0) & (pl.col("last") - first < first * rises / 500)
            unit = layout.units[series]
            if unit.is_energy if unit else layout.energy_in_rows:
                # It may roll over, be exchanged, or start from zero each day.
                looks_so = (creeps & (rises >= 2)) | ((rises >= 12) & (falls * 50 <= rises))
            else:  # the unit may be mistaken, and no load climbs for more than a day
                looks_so = (creeps & (rises >= 12)) | ((falls == 0) & (rises > 100))
            for found in runs.filter(looks_so).sort("row").head(1).iter_rows(named=True):
                ends = {end: f"{found[end]:.15g}" for end in ("first", "last")}
                place = self._findings.place(series, found["row"])
                raise unusable(place, tell("meter.register-suspected", **ends))


def _is_in_order(rows: pl.DataFrame) -> bool:
    """Whether each point's or meter's rows stand together, and by time."""
    run, slot = rows["run"], rows["slot"]
    changes = run[1:] != run[:-1]
    starts = run[1:].filter(changes).append(run[:1])
    return starts.n_unique() == len(starts) and (changes | (slot[1:] >= slot[:-1])).all()


def _counted(rows: pl.DataFrame, series: str) -> pl.DataFrame:
    """For each run of sorted rows, with its first row and its first and last value."""
    values, lengths = rows[series], rows["run"].rle().struct[0]
    last = lengths.cum_sum() - 1
    first = last + 1 - lengths

    def within_runs(steps: pl.Series) -> pl.Series:
        places = steps.arg_true()
        return places.search_sorted(last) - places.search_sorted(first)

    return rows.select("run", "row", first=series)[first].with_columns(
        last=values[last],
        rises=within_runs(values[1:] > values[:-1]),
        falls=within_runs(values[1:] < values[:-1]),
    )
