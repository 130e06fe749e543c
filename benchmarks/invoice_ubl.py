"""Writing a month's e-invoices, beside closing that month."""

import shutil
import time
from statistics import median

from kapacita import Ledger, invoice_ubl
from kapacita.adapters.invoices.folder import write_each

from . import fleets
from .fleets import FIRST
from .measuring import Row, kapacita, same, seconds

ROUNDS = 7
ADDRESS = {"street": "Hlavná 1", "city": "Žilina", "postcode": "010 01", "received": "2017-12-01"}
ISSUING = {"command": "issue-invoices", "month": FIRST, "received": f"{FIRST.plus(1)}-06"}
WITH_VAT = """
extends = "{book}"
number = "{book} with VAT"
title = "The same prices"
valid_from = 2018-01-01
valid_until = 2028-12-31
vat = {{ clause = "222/2004", percent = 23 }}
"""


def _parties(points):
    ids = {"ico": "36000019", "dic": "2020000004", "vat_id": "SK2020000004"}
    ids |= {"iban": "SK3112000000198742637541"}
    for party in ("north", "east", *(f"C{number}" for number in range(points))):
        yield {"command": "register-party", "party": party, "name": party, **ADDRESS, **ids}


def _with_vat(command, folder):
    if command["command"] != "adopt-rulebook":
        return command
    book, own = command["rulebook"], folder / f"{command['operator']}.toml"
    own.write_text(WITH_VAT.format(book=book))
    return command | {"rulebook": str(own)}


def _store(path, points):
    """The usual fleet with VAT, a month ready to close, and a payer for each point."""
    history = (_with_vat(command, path.parent) for command in fleets.history(points, 1))
    with Ledger.open(path) as ledger:
        ledger.submit_all([*_parties(points), *history])
    return path


def _write(ledger, folder):
    write_each(ledger.invoices(), folder, "xml", invoice_ubl, advance=lambda: None)


def _timed(work):
    """By the clock, and in the processor's time, which a busy machine disturbs less."""
    spent = []

    def counted():
        start = time.process_time()
        work()
        spent.append(time.process_time() - start)

    return seconds(counted), *spent


def _round(ready, folder, points):
    folder.mkdir()
    with Ledger.open(shutil.copy(ready, folder.with_suffix(".db"))) as ledger:
        steps = (
            lambda: ledger.submit(fleets.closing(FIRST)),
            lambda: ledger.submit(ISSUING),
            lambda: _write(ledger, folder),
        )
        times = [_timed(step) for step in steps]
    same(len(list(folder.iterdir())), points, "files written")
    return times


def _peak_megabytes(folder, points):
    db, output = _store(folder / f"peak{points}.db", points), folder / f"peak{points}"
    with Ledger.open(db) as ledger:
        ledger.submit_all([fleets.closing(FIRST), ISSUING])
    ran = kapacita("--db", db, "invoices", "--format", "ubl", "--output", output)
    same(len(list(output.iterdir())), points, "files written")
    return ran.megabytes


def beside_closing(folder, scale):
    points = max(int(1000 * scale), 100)
    ready = _store(folder / "ready.db", points)
    rounds = [_round(ready, folder / f"round{number}", points) for number in range(ROUNDS)]
    (closing, closing_cpu), (issuing, issuing_cpu), (writing, writing_cpu) = (
        [median(column) for column in zip(*step, strict=True)] for step in zip(*rounds, strict=True)
    )

    def row(work, ours, ours_cpu, bound=None):
        measured = f"{ours:.2f} s and {closing:.2f} s; {ours_cpu / closing_cpu:.2f} × in CPU time"
        return Row(work, measured, ours / closing, "×", bound)

    work = f"reading {points:,} invoices and writing them as UBL, beside closing their month"
    yield row(work, writing, writing_cpu, 2)
    yield row("the same, with issuing them counted", issuing + writing, issuing_cpu + writing_cpu)
    many, few = (_peak_megabytes(folder, size) for size in (10 * points, points))
    work = f"peak memory of writing {10 * points:,} as UBL, beside a tenth as many"
    yield Row(work, f"{many:.0f} MB and {few:.0f} MB", many / few)
