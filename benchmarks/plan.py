"""Planning twelve months of one point, beside billing 5,000 statements."""

import time

from kapacita import Ledger

from . import fleets
from .fleets import FIRST
from .measuring import Row, in_turn, same

# A seasonal load, as shares of MRK. No two are alike, which gives the search the most to try.
SHARES = (0.31, 0.28, 0.35, 0.47, 0.72, 0.88, 0.93, 0.9, 0.76, 0.52, 0.37, 0.33)
POINTS = {
    "VN, 1,000 kW": ({"voltage": "VN", "mrk_kw": 1000}, {"rk_kw": 900}, 1000),
    "VVN, 40,000 kW": ({"voltage": "VVN", "mrk_kw": 40_000}, {"rk_kw": 36_000}, 40_000),
    "VN, 8,000 kW, a producer": (
        {"voltage": "VN", "mrk_kw": 8000, "generation_kw": 12_000},
        {"rk_kw": 6400},
        8000,
    ),
    "NN, 3x160 A": ({"voltage": "NN", "breaker": "3x160"}, {"rate": "C2"}, 105),
    "NN, 3x630 A": ({"voltage": "NN", "breaker": "3x630"}, {"rate": "C2"}, 414),
}
# Made-up prices for the decree's rules, under which a season is priced beside every plan.
UNDER_THE_DECREE = """
extends = "154/2024"
number = "0001/2026/E"
title = "A benchmark"
valid_from = 2018-01-01
[levels.VN]
capacity = { clause = "II", twelve_month = "5.6739 EUR/kW", three_month = "6.6751 EUR/kW", \
monthly = "7.6763 EUR/kW" }
energy = { clause = "II", price = "9.87 EUR/MWh" }
losses = { clause = "II", price = "4.12 EUR/MWh" }
[levels.NN]
losses = { clause = "III", price = "0.0123 EUR/kWh" }
[rates.C2]
clause = "III"
per_ampere = "0.6909 EUR/A"
ampere_phases = 3
energy = "0.0329 EUR/kWh"
[overruns]
above_nn = { clause = "IV", scheme = "multiple", rk_times = 5, mrk_times = 15 }
nn = { clause = "IV", scheme = "multiple", rk_times = 5, mrk_times = 15 }
"""
# Five months of one more kW cost what one month's overrun of it does, and no other type is offered.
ONE_TYPE = """
extends = "0101/2017/E"
number = "0002/2018/E"
title = "A benchmark"
valid_from = 2018-01-01
valid_until = 2028-12-31
[rk.terms]
clause = "I"
types = [12]
"""
TIED = (9000, 3000, 3000, 3000, 3000, *[9500] * 7)
COUNTED = ("capacity", "producer-capacity", "rk-overrun", "mrk-overrun")
START, ON = FIRST.plus(12), "2018-12-01"


def _connect(ledger, name, site, terms):
    where = {"point": name, "effective": "2018-01-01", "received": "2017-12-01"}
    ledger.submit({"command": "connect", "operator": "north", "metering": "A", **where, **site})
    ledger.submit({"command": "start-contract", "customer": name, **where, **terms})


def _peaks(kw, count):
    """With energy, so that the other tariffs are priced too."""
    peaks = (SHARES[n % 12] * kw * (1 + n / 701) for n in range(count))
    return {
        START.plus(n): {"max_kw": f"{peak:.3f}", "kwh": f"{peak * 300:.0f}"}
        for n, peak in enumerate(peaks)
    }


def _cases():
    """Each with its own rulebook's text, if any, and a site, terms and peaks."""
    for count in (12, 36):
        for name, (site, terms, kw) in POINTS.items():
            yield name, None, site, terms, _peaks(kw, count)
        for name, (site, terms, kw) in POINTS.items():
            if site["voltage"] != "VVN" and "generation_kw" not in site:
                yield f"{name} under 154/2024", UNDER_THE_DECREE, site, terms, _peaks(kw, count)
    tied = {START.plus(n): {"max_kw": kw, "kwh": kw} for n, kw in enumerate(TIED)}
    large = {"voltage": "VN", "mrk_kw": 10_000}, {"rk_kw": 6000}
    yield "VN, where only rounding tells 6,000 kW apart", ONE_TYPE, *large, tied


def _on_the_processor(work, times):
    def timed():
        start = time.process_time()
        work()
        times.append(time.process_time() - start)

    return timed


def planning(folder, scale):
    points = max(int(5000 * scale), 100)
    with Ledger.open(folder / "fleet.db") as fleet:
        fleet.submit_all(fleets.history(points, 1))
        same(len(fleet.statements(FIRST)), points, "statements")
        for name, own_rulebook, site, terms, peaks in _cases():
            adoption = next(fleets.opening(0))
            if own_rulebook:
                (folder / "own.toml").write_text(own_rulebook)
                adoption |= {"rulebook": str(folder / "own.toml")}
            with Ledger.in_memory() as ledger:
                ledger.submit(adoption)
                _connect(ledger, "P", site, terms)
                measured, ratio = _beside_billing(ledger, peaks, fleet)
            work = f"planning {len(peaks)} months on {name}, beside billing {points:,} statements"
            yield Row(work, measured, ratio, "×", 1 if len(peaks) == 12 else None)


def _beside_billing(ledger, peaks, fleet):
    plans, own, other = [], [], []

    def plan():
        plans.append(ledger.plan("P", list(peaks), on=ON, peaks=peaks))

    planned, billed = in_turn(
        _on_the_processor(plan, own),
        _on_the_processor(lambda: fleet.statements(FIRST), other),
        rounds=5 if len(peaks) == 12 else 1,
    )
    _check(ledger, plans[0], peaks)
    measured = f"{planned:.2f} s and {billed:.2f} s; "
    return measured + f"least CPU time {min(own):.2f} s and {min(other):.2f} s", planned / billed


def _check(ledger, plan, peaks):
    ledger.submit_all(plan.requests)
    reading = {"command": "reading", "point": plan.point}
    ledger.submit_all(reading | {"month": month, **load} for month, load in peaks.items())
    lines = (line for bill in ledger.statements(list(peaks)) for line in bill.lines)
    same(sum(x.amount for x in lines if x.kind in COUNTED), plan.planned, "the planned amount")
