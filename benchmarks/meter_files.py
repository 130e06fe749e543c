"""Reducing a file of 3 million quarter-hours to months, beside the same in bare polars."""

import inspect
import json
import subprocess
import sys
from decimal import Decimal

import polars as pl
from kapacita import read_meter

from .measuring import expect, kapacita, timed, times
from .quarter_hours import loads


def bare(path):
    """It checks nothing, finds neither gaps nor repeats, and knows that the file has one year."""
    start = pl.col("start").str.to_datetime("%Y-%m-%dT%H:%M:%S%:z")
    local = pl.read_csv(path).with_columns(start.dt.convert_time_zone("Europe/Bratislava"))
    months = local.group_by("point", month=pl.col("start").dt.month()).agg(
        kwh=pl.col("kw").sum() / 4,
        max_kw=pl.col("kw").max(),
        max_at=pl.col("start").get(pl.col("kw").arg_max()),
    )
    return months.sort("point", "month")


def beside_polars(bench):
    path, rows = bench.folder / "year.csv", pl.concat(loads(range(bench.scaled(86))))
    local = pl.col("start").dt.convert_time_zone("Europe/Bratislava")
    rows.with_columns(local.dt.strftime("%Y-%m-%dT%H:%M:%S%:z")).write_csv(path)
    ours = json.loads(kapacita("meter", path, "--format", "json").out)
    for month, its in zip(ours, bare(path).iter_rows(named=True), strict=True):
        for name in ("kwh", "max_kw"):
            expect(abs(Decimal(month[name]) - Decimal(its[name])) < 0.001, True, name)
    script = (
        f"import polars as pl\n{inspect.getsource(bare)}\nprint(bare({str(path)!r}).write_csv())"
    )

    def in_a_process():
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)

    runs = bench.in_turn(
        lambda: kapacita("meter", path, "--format", "csv"),
        lambda: timed(in_a_process),
        lambda: timed(lambda: read_meter(path)),
        lambda: timed(lambda: bare(path)),
    )
    yield times(f"`meter` on a CSV file of {rows.height:,} rows, beside bare polars", *runs[:2])
    yield times("the same within a running program", *runs[2:])
