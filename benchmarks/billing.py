"""Importing, closing, billing and verifying a fleet, at the command line."""

import io
import json
import shutil
import subprocess
import tarfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from kapacita import Ledger

from . import fleets, stores
from .fleets import FIRST
from .measuring import Run, expect, kapacita, peaks, times

RELEASE = "88726b5"


def _unpack_the_release(folder):
    root = Path(__file__).parent.parent
    command = ["git", "-C", root, "archive", "--prefix=kapacita/", f"{RELEASE}:src"]
    archive = subprocess.run(command, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def beside_the_release(bench):
    points, release = bench.scaled(20_000), _unpack_the_release(bench.folder / "release")
    history, totals = stores.history_file(bench, points), set()

    def side(name, code, history=history, points=points):
        db = bench.folder / f"{name}.db"
        imported = stores.importing(db, history, code=code)
        closed = stores.closing(db, points, code=code)
        with Ledger.open(db) as ledger:
            totals.add(sum(document.total for document in ledger.documents(limit=points)))
        return Run(imported.seconds + closed.seconds)

    side("theirs", release, stores.history_file(bench, 1), 1)  # compiles its bytecode
    totals.clear()
    ours, theirs = bench.in_turn(partial(side, "ours", None), partial(side, "theirs", release))
    expect(len(totals), 1, "different totals")
    yield times(f"importing and closing {points:,} points, beside the last release", ours, theirs)


def long_import(bench):
    points = bench.scaled(8000)
    files = [stores.history_file(bench, points, months) for months in (48, 12)]
    runs = bench.in_turn(*(partial(stores.importing, f.with_suffix(".db"), f) for f in files))
    yield times(f"importing 48 months of {points:,} points, beside 12", *runs)
    yield peaks("its peak memory", *runs)


def dry_run(bench):
    points = bench.scaled(20_000)
    ready = stores.one_month(bench, points)

    def trying():
        run = kapacita("--db", ready, "close-month", FIRST, "--dry-run")
        expect(f"{points} ready, 0 incomplete" in run.out, True, "a checklist of all statements")
        return run

    def closing():
        return stores.closing(shutil.copy(ready, bench.folder / "closed.db"), points)

    work = f"the dry run of a closing of {points:,} points, beside the closing"
    yield times(work, *bench.in_turn(trying, closing))


def long_verify(bench):
    points = bench.scaled(300)

    def verifying(db, months):
        run = kapacita("--db", db, "verify", "--format", "json")
        found = json.loads(run.out)
        expect((found["ok"], found["not_reproduced"]), (True, []), "the verdict")
        expect(found["documents"] >= points * months, True, "all documents verified")
        return run

    sides = [partial(verifying, stores.invoiced(bench, points, n), n) for n in (120, 30)]
    work = f"`verify` of {points:,} points after 120 months closed and invoiced, beside 30"
    yield times(work, *bench.in_turn(*sides))


def memory_of_bill(bench):
    sizes, file = (bench.scaled(20_000), bench.scaled(2000)), bench.folder / "bill.json"

    def billing(points):
        run = kapacita(
            "--db", stores.one_month(bench, points), "bill", "--months", FIRST, "-o", file
        )
        expect(len(json.loads(file.read_text())["statements"]), points, "statements written")
        return run

    work = f"peak memory of `bill` for {sizes[0]:,} points, beside {sizes[1]:,}"
    yield peaks(work, *map(billing, sizes))


def network(bench):
    sizes, file = (bench.scaled(20_000), bench.scaled(2000)), bench.folder / "network.json"

    def asking(command, points):
        db = stores.one_month(bench, points)
        return lambda: kapacita("--db", db, command, "--months", FIRST, "-o", file)

    sides = [asking(command, sizes[0]) for command in ("bill", "balance", "quantities")]
    bill, *runs = bench.in_turn(*sides)
    expect(json.loads(file.read_text())[0]["points"], sizes[0], "points counted")
    for command, run in zip(("balance", "quantities"), runs, strict=True):
        yield times(f"`{command}` of {sizes[0]:,} points, beside `bill`", run, bill)
        yield peaks(
            f"its peak memory, beside {sizes[1]:,} points", run, asking(command, sizes[1])()
        )


def wait_in_a_closing(bench):
    """While another process closes the month, the next month's readings are entered one by one."""
    points = bench.scaled(20_000)
    db, waits = stores.one_month(bench, points), []
    reading = {"command": "reading", "month": fleets.month(1), "kwh": 1, "max_kw": 1}
    with Ledger.open(db, wait=3600) as ledger, ThreadPoolExecutor(1) as thread:
        ledger.submit(reading | {"point": fleets.name_of(0)})  # the first request is slower
        closing = thread.submit(kapacita, "--db", db, "close-month", FIRST, "--in-parts")
        while not closing.done():
            point, asked = fleets.name_of(len(waits) * 997 % points), time.perf_counter()
            expect(ledger.submit(reading | {"point": point}).refusal, None, "a reading's refusal")
            waits.append(time.perf_counter() - asked)
            time.sleep(0.02)
    run = closing.result()
    expect(f"Documents issued: {points}." in run.out, True, "all statements issued")
    work = f"a request's longest wait, beside a closing in parts of {points:,} points"
    yield work, f"{max(waits):.2f} s and {run.seconds:.2f} s", f"{max(waits) / run.seconds:.1%}"
