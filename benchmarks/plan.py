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
    "NN, 3x160 A": ({"voltage": "NN", "breaker": "3x160"}, {"rate": "C2"}, 105),
    "NN, 3x630 A": ({"voltage": "NN", "breaker": "3x630"}, {"rate": "C2"}, 414),
}
COUNTED = ("capacity", "rk-overrun", "mrk-overrun")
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


def _on_the_processor(work, times):
    def timed():
        start = time.process_time()
        work()
        times.append(time.process_time() - start)

    return timed


def planning(folder, scale):
    points = max(int(5000 * scale), 100)
    with Ledger.open(folder / "fleet.db") as fleet, Ledger.open(folder / "plan.db") as ledger:
        fleet.submit_all(fleets.history(points, 1))
        same(len(fleet.statements(FIRST)), points, "statements")
        ledger.submit_all(fleets.opening(0))
        for name, (site, terms, kw) in POINTS.items():
            _connect(ledger, name, site, terms)
            for count, bound, rounds in ((12, 1, 5), (36, None, 1)):
                peaks, plans, own, other = _peaks(kw, count), [], [], []

                def plan(name=name, peaks=peaks, plans=plans):
                    plans.append(ledger.plan(name, list(peaks), on=ON, peaks=peaks))

                planned, billed = in_turn(
                    _on_the_processor(plan, own),
                    _on_the_processor(lambda: fleet.statements(FIRST), other),
                    rounds=rounds,
                )
                _check(plans[0], peaks, site, terms)
                measured = f"{planned:.2f} s and {billed:.2f} s; "
                measured += f"least CPU time {min(own):.2f} s and {min(other):.2f} s"
                work = f"planning {count} months on {name}, beside billing {points:,} statements"
                yield Row(work, measured, planned / billed, "×", bound)


def _check(plan, peaks, site, terms):
    with Ledger.in_memory() as ledger:
        ledger.submit_all(fleets.opening(0))
        _connect(ledger, plan.point, site, terms)
        ledger.submit_all(plan.requests)
        reading = {"command": "reading", "point": plan.point}
        ledger.submit_all(reading | {"month": month, **load} for month, load in peaks.items())
        lines = (line for bill in ledger.statements(list(peaks)) for line in bill.lines)
        same(sum(x.amount for x in lines if x.kind in COUNTED), plan.planned, "the planned amount")
