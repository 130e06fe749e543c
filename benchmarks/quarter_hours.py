"""Billing a year of quarter-hours, beside NREL's PySAM."""

from datetime import UTC, datetime
from decimal import Decimal

import polars as pl
from kapacita import Ledger

from .measuring import expect, timed, times

RK, MRK, PRICE, MONTHLY, PER_KWH = 600, 1000, 4.8453, 6.7834, 0.0104 + 0.0025489
YEAR = datetime(2018, 12, 31, 23, tzinfo=UTC), datetime(2019, 12, 31, 23, tzinfo=UTC)


def loads(numbers):
    """Yield each point's year. Peaks avoid month ends, since PySAM knows no summer time."""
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


def beside_pysam(bench):
    points = bench.scaled(300)
    frames = list(loads(range(points)))
    frame = pl.concat(frames, rechunk=True)
    # As lists, the garbage collector would walk PySAM's input while Kapacita is timed.
    arrays = [tuple(each["kw"].to_list()) for each in frames]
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
    expect([s.complete and not s.doubts for s in bills], [True] * points * 12, "sound statements")
    for number, year in enumerate(theirs()):
        total = sum(statement.total for statement in bills[number * 12 : number * 12 + 12])
        # We round up to five lines a month to the cent, and PySAM rounds nothing.
        expect(abs(total - Decimal(year)) <= Decimal("0.30"), True, "a year's bills")
    runs = bench.in_turn(lambda: timed(theirs), lambda: timed(ours))
    yield times(f"PySAM on a year of {points} points' quarter-hours, beside Kapacita", *runs)
