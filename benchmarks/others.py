"""The other figures that the manual gives. These run only when they are named."""

import csv
import gzip
from decimal import Decimal
from functools import partial
from random import Random

import xlsxwriter
from kapacita import Ledger

from . import fleets, stores
from .measuring import expect, kapacita, peaks, timed, times

# A seasonal load in kW. No two months are alike, which gives the search the most to try.
PEAKS = (310, 280, 350, 470, 720, 880, 930, 900, 760, 520, 370, 330)


def audit(bench):
    """No change of facts explains the planted faults, so every cause is tried for each."""
    points, year, random = bench.scaled(2000), str(fleets.FIRST_YEAR), Random(1)
    db, billed, wrong = bench.folder / "audit.db", bench.folder / "billed.csv", set()
    stores.importing(db, stores.history_file(bench, points, 12))
    with Ledger.open(db) as ledger:
        with billed.open("w", newline="") as file:
            table = csv.writer(file)
            table.writerow(["point", "month", "customer", "kind", "amount"])
            for bill in ledger.statements(year):
                for line in (x for x in bill.lines if x.kind != "levy"):  # VAT is not audited
                    key = bill.point, bill.month, bill.customer, line.kind
                    fault = Decimal("7.77") if random.random() < 0.01 else 0
                    table.writerow([*key, line.amount + fault])
                    if fault:
                        wrong.add(key)
        found = ledger.audit(billed).differences
        expect({(d.point, d.month, d.customer, d.kind) for d in found}, wrong, "the wrong lines")
        runs = bench.in_turn(
            lambda: timed(lambda: ledger.audit(billed)),
            lambda: timed(lambda: ledger.statements(year)),
        )
    yield times(f"auditing a year of {points:,} points, beside billing it", *runs)


def plan(bench):
    points = bench.scaled(5000)
    point = next(fleets.name_of(n) for n in range(points) if fleets.kind_of(n) == "vn")
    load = {fleets.month(n): {"max_kw": kw, "kwh": kw * 300} for n, kw in enumerate(PEAKS, 12)}
    with Ledger.open(stores.one_month(bench, points)) as ledger:
        planning = partial(ledger.plan, point, list(load), on=f"{fleets.month(11)}-01", peaks=load)
        expect(bool(planning().requests), True, "a plan with requests")
        runs = bench.in_turn(
            lambda: timed(planning), lambda: timed(lambda: ledger.statements(fleets.FIRST))
        )
    yield times(f"planning a year of one VN point, beside billing {points:,} points", *runs)


def pdf(bench):
    points, folder = bench.scaled(1000), bench.folder / "invoices"
    db = stores.invoiced(bench, points, 1)
    run = kapacita("--db", db, "invoices", "--format", "pdf", "--output", folder)
    expect(len(list(folder.glob("*.pdf"))), points, "files written")
    yield _alone(f"writing {points:,} invoices as PDF", run)


def annex(bench):
    def writing(points):
        db, folder = stores.invoiced(bench, points, 1, "SUPPLIER"), bench.folder / f"annex{points}"
        run = kapacita("--db", db, "invoices", "--format", "pdf", "--output", folder)
        expect(bool(list(folder.glob("*.xlsx"))), True, "an annex written")
        return run

    many, few = bench.scaled(4150), bench.scaled(415)
    work = f"peak memory of one buyer's PDF for {many:,} points, beside {few:,}"
    yield peaks(work, writing(many), writing(few))


def limits(bench):
    """The limits are fixed, so these files do not scale."""
    packed, far = bench.folder / "packed.csv.gz", bench.folder / "far.xlsx"
    with gzip.open(packed, "wb") as file:
        file.writelines(b"0" * 2**20 for _ in range(1100))
    with xlsxwriter.Workbook(far) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["point", "start", "kw"])
        sheet.write_row(1, 0, ["P1", "2018-01-01T00:00", 5])
        sheet.write("AX1000000", 7)
    long = bench.folder / "long.jsonl"
    long.write_text("{}\n" * 10_000_001)
    for what, path, cause in (
        ("a gzip that unpacks to over 1 GB", packed, "limit"),
        ("a sheet that claims 50 million cells", far, "row 1000000, column AX"),
        ("a history of over 10 million rows", long, "limit"),
    ):
        run = kapacita("--db", bench.folder / "limits.db", "import", path, statuses=(2,))
        expect(cause in run.out.replace(str(path), ""), True, f"the cause in {run.out!r}")
        yield _alone(f"refusing {what}", run)


def million(bench):
    points, db = bench.scaled(1_000_000), bench.folder / "million.db"
    imported = stores.importing(db, stores.history_file(bench, points))
    yield _alone(f"importing {points:,} points", imported)
    yield _alone(
        "closing their month, with two workers", stores.closing(db, points, "--workers", 2)
    )


def _alone(work, run):
    return work, f"{run.megabytes:.0f} MB", f"{run.seconds:.1f} s"
