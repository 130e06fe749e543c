"""What a large fleet costs others: the memory of its reports, and the wait behind its closing."""

import shutil
import subprocess
import sys
import time

from kapacita import Ledger

from . import fleets
from .fleets import FIRST
from .measuring import Row, kapacita, same


def _store(folder, points):
    db = folder / f"fleet{points}.db"
    kapacita("--db", db, "import", fleets.write(folder / "fleet.jsonl", fleets.history(points, 1)))
    return db


def billing(folder, scale):
    sizes = int(2000 * scale), int(20_000 * scale)
    stores = [_store(folder, points) for points in sizes]
    for ending in ("json", "csv", "xlsx"):
        file = folder / f"bill.{ending}"
        small, large = (
            kapacita("--db", db, "bill", "--months", FIRST, "-o", file) for db in stores
        )
        if ending == "json":
            same(file.read_text().count('"billable_rk"'), sizes[1], "statements written")
        yield _growth(f"`bill` as {ending.upper()}", sizes[1], small, large, 1.5)
    page = folder / "overview.html"
    small, large = (kapacita("--db", db, "report", "--months", FIRST, "-o", page) for db in stores)
    same(f"Statements: {sizes[1]}." in page.read_text(), True, "statements counted")
    yield _growth("the overview", sizes[1], small, large, None)


def _growth(of, statements, small, large, bound):
    work = f"peak memory of {of}, {statements:,} statements beside a tenth"
    measured = f"{large.megabytes:.0f} MB and {small.megabytes:.0f} MB"
    return Row(work, measured, large.megabytes / small.megabytes, "×", bound)


def waiting(folder, scale):
    """While another process closes the month, next month's readings are entered one by one."""
    points = int(20_000 * scale)
    prepared, totals = _store(folder, points), []
    for option, bound in (([], None), (["--in-parts"], 10)):
        db = shutil.copy(prepared, folder / f"closing{len(option)}.db")
        with Ledger.open(db, wait=3600) as ledger:
            request = {"command": "reading", "month": FIRST.plus(1), "kwh": 1, "max_kw": 1}
            ledger.submit(request | {"point": fleets.name_of(0)})
            command = [sys.executable, "-m", "kapacita", "--db", db, "close-month", FIRST, *option]
            start, waits = time.perf_counter(), []
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as closing:
                while closing.poll() is None:
                    point, asked = fleets.name_of(len(waits) * 997 % points), time.perf_counter()
                    same(ledger.submit(request | {"point": point}).accepted, True, "requests")
                    waits.append(time.perf_counter() - asked)
                    time.sleep(0.02)
            whole = time.perf_counter() - start
            totals.append(sorted((d.point, d.total) for d in ledger.documents(limit=2 * points)))
        same((len(totals[-1]), totals[-1]), (points, totals[0]), "statements issued")
        work = f"a request's longest wait, as a share of a closing of {points:,} points"
        work += ", with `--in-parts`" * bool(option)
        yield Row(
            work, f"{max(waits):.2f} s and {whole:.1f} s", 100 * max(waits) / whole, "%", bound
        )
