"""Auditing a year's bills, with one line in a hundred wrong, beside billing that year."""

import csv
import time
from decimal import Decimal
from random import Random
from statistics import median

from kapacita import Ledger

from . import fleets
from .fleets import FIRST
from .measuring import Row, in_turn, same

YEAR = FIRST.through(FIRST.plus(11))


def write_with_faults(path, bills, seed=1):
    """No change of facts explains these faults, so every candidate has to be tried for each."""
    random, wrong = Random(seed), set()
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["point", "month", "customer", "kind", "amount"])
        for bill in bills:
            for line in bill.lines:
                fault = Decimal("7.77") if random.random() < 0.01 else 0
                table.writerow(
                    [bill.point, bill.month, bill.customer, line.kind, line.amount + fault]
                )
                if fault and bill.complete:
                    wrong.add((bill.point, bill.month, bill.customer, line.kind))
    return wrong


def beside_billing(ledger, path, work, bound):
    cpu = {"audit": [], "bill": []}

    def side(name, run):
        def timed():
            start = time.process_time()
            run()
            cpu[name].append(time.process_time() - start)

        return timed

    auditing, billing = in_turn(
        side("audit", lambda: ledger.audit(path)), side("bill", lambda: ledger.statements(YEAR))
    )
    yield Row(work, f"{auditing:.2f} s and {billing:.2f} s", auditing / billing, "×", bound)
    auditing, billing = median(cpu["audit"]), median(cpu["bill"])
    yield Row("the same in CPU time", f"{auditing:.2f} s and {billing:.2f} s", auditing / billing)


def auditing(folder, scale):
    points = max(int(2000 * scale), 100)
    with Ledger.open(folder / "audit.db") as ledger:
        ledger.submit_all(fleets.history(points, 12))
        bills = ledger.statements(YEAR)
        # The fleet has 60 % yearly-read points, with one line a month. Others have three or more.
        monthly = {fleets.name_of(n) for n in range(points) if fleets.kind_of(n) != "yearly"}
        path = folder / "billed.csv"
        wrong = write_with_faults(path, bills)
        found = ledger.audit(path).differences
        same({(d.point, d.month, d.customer, d.kind) for d in found}, wrong, "the wrong lines")
        work = f"auditing a year of {points:,} points, beside billing it"
        yield from beside_billing(ledger, path, work, 3)
        ledger.submit_all(map(fleets.closing, YEAR))
        yield from beside_billing(ledger, path, "the same once closed, when a bill is only read", 3)

    with Ledger.open(folder / "monthly.db") as ledger:
        history = fleets.history(points, 12)
        ledger.submit_all(c for c in history if "point" not in c or c["point"] in monthly)
        write_with_faults(path, ledger.statements(YEAR))
        work = f"the same for only the {len(monthly):,} points that are read monthly, not closed"
        yield from beside_billing(ledger, path, work, 3)
        ledger.submit_all(map(fleets.closing, YEAR))
        yield from beside_billing(ledger, path, "those once closed", 3)
