"""Meter data: beside NREL PySAM, and beside bare polars."""

import json
from datetime import UTC, datetime
from decimal import Decimal

import polars as pl
from kapacita import Ledger

from .measuring import Row, in_turn, kapacita, python, same

RK, MRK, PRICE, MONTHLY, PER_KWH = 600, 1000, 4.8453, 6.7834, 0.0104 + 0.0025489
YEAR = datetime(2018, 12, 31, 23, tzinfo=UTC), datetime(2019, 12, 31, 23, tzinfo=UTC)

BARE = """
import sys, polars as pl
month = pl.col("start").str.to_datetime("%Y-%m-%dT%H:%M:%S%:z", time_zone="Europe/Bratislava")
rows = pl.scan_csv(sys.argv[1]).group_by("point", month.dt.truncate("1mo").alias("month"))
found = rows.agg(max_kw=pl.col("kw").max(), kwh=pl.col("kw").sum() / 4, intervals=pl.len())
print(found.sort("point", "month").collect().write_json())
"""


def loads(numbers):
    """A year for each point. Peaks keep away from month ends: PySAM knows no summer time."""
    start = pl.datetime_range(*YEAR, "15m", closed="left", eager=True)
    year = pl.DataFrame({"start": start}).with_row_index("n")
    for number in numbers:
        noise = (pl.col("n").cast(pl.Int64) * 7919 + number * 104_729) ** 2 % 1_000_003 / 1_000_003
        top = pl.when(pl.col("start").dt.day().is_between(3, 26)).then(450 + number % 60 * 11)
        kw = (noise * top.otherwise(100)).round(3)
        yield year.select(pl.lit(f"P{number:04}").alias("point"), "start", kw=kw)


def _pysam_model():
    from PySAM import Utilityrate5

    model = Utilityrate5.new()
    model.Lifetime.assign(
        {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0}
    )
    model.SystemOutput.assign({"gen": [0.0] * 35040, "degradation": [0]})
    always = [[1] * 24] * 12
    tiers = [(RK, 0), (MRK, 5 * PRICE), (1e38, 5 * PRICE + 15 * MONTHLY)]
    model.ElectricityRates.assign(
        {
            "en_electricity_rates": 1,
            "rate_escalation": [0],
            "ur_metering_option": 4,
            "ur_monthly_fixed_charge": RK * PRICE,
            "ur_ec_sched_weekday": always,
            "ur_ec_sched_weekend": always,
            "ur_ec_tou_mat": [[1, 1, 1e38, 0, PER_KWH, 0]],
            "ur_dc_enable": 1,
            "ur_dc_sched_weekday": always,
            "ur_dc_sched_weekend": always,
            "ur_dc_tou_mat": [[1, 1, 1e38, 0]],
            "ur_dc_flat_mat": [[m, n, *tier] for m in range(12) for n, tier in enumerate(tiers, 1)],
        }
    )
    return model


def beside_pysam(folder, scale):
    points = max(int(300 * scale), 3)
    frames = list(loads(range(points)))
    frame, arrays = pl.concat(frames, rechunk=True), [each["kw"].to_list() for each in frames]
    opening = [{"command": "adopt-rulebook", "rulebook": "0101/2017/E"}]
    for each in frames:
        where = {"point": each["point"][0], "effective": "2019-01-01"}
        opening += [
            {"command": "connect", "voltage": "VN", "metering": "A", "mrk_kw": MRK, **where},
            {"command": "start-contract", "customer": "C", "rk_kw": RK, **where},
        ]
    model = _pysam_model()

    def ours():
        with Ledger.in_memory() as ledger:
            ledger.submit_all(opening)
            ledger.load(frame)
            return ledger.statements("2019")

    def theirs():
        years = []
        for array in arrays:
            model.Load.load = array
            model.execute(0)
            years.append(model.Outputs.utility_bill_wo_sys_year1)
        return years

    bills = ours()
    for number, year in enumerate(theirs()):
        total = sum(statement.total for statement in bills[number * 12 : number * 12 + 12])
        # We round up to five lines a month to the cent, and PySAM rounds nothing.
        same(abs(total - Decimal(year)) <= Decimal("0.30"), True, "a year's bills")
    mine, pysam = in_turn(ours, theirs, rounds=9)
    measured = f"{points / mine:.0f} and {points / pysam:.0f} meter-years/s"
    yield Row("quarter-hours to statements, beside PySAM", measured, pysam / mine, "×", 3, True)


def _write_csv(path, rows):
    local = pl.col("start").dt.convert_time_zone("Europe/Bratislava")
    stamps = next(loads([0])).select(local.dt.strftime("%Y-%m-%dT%H:%M:%S%:z"))["start"]
    points = -(-rows // 35040)
    with path.open("wb") as file:
        for number, year in enumerate(loads(range(points))):
            year.with_columns(stamps).write_csv(file, include_header=not number)
    return points * 35040


def beside_polars(folder, scale):
    path = folder / "meter.csv"
    rows = _write_csv(path, int(3_000_000 * scale))

    def figures(run):
        months = json.loads(run.out)
        return [(float(m["max_kw"]), round(float(m["kwh"]), 5), m["intervals"]) for m in months]

    def ours():
        return kapacita("meter", path, "--format", "json")

    def theirs():
        return python("-c", BARE, path)

    same(figures(ours()), figures(theirs()), "monthly totals")
    mine, bare = in_turn(ours, theirs, rounds=5)
    measured = f"{mine:.2f} s and {bare:.2f} s"
    yield Row(f"`meter` on {rows:,} rows, beside bare polars", measured, mine / bare, "×", 1.5)
    rows = _write_csv(path, int(30_000_000 * scale))
    run = ours()
    same(sum(intervals for *_, intervals in figures(run)), rows, "rows counted")
    yield Row(f"`meter` on {rows:,} rows", f"{run.seconds:.1f} s", run.megabytes, "MB", 1000)
    path.unlink()
