"""Filling and closing a fleet's store, with checks that the work was really done."""

import json

from kapacita import Ledger

from . import fleets
from .measuring import expect, kapacita

REQUESTS = {"change-rk", "start-trial", "grant-adapt"}


def history_file(bench, points, months=1):
    path = bench.folder / f"{points}x{months}.jsonl"
    return fleets.write(path, fleets.history(bench.folder, points, months))


def importing(db, history, code=None):
    """Import a history into a new store. Only the rules may refuse, and only a request."""
    for earlier in db.parent.glob(f"{db.name}*"):
        earlier.unlink()
    command = "--db", db, "import", history, "--format", "json"
    run = kapacita(*command, code=code, statuses=(0, 1))
    result, _ = json.JSONDecoder().raw_decode(run.out)
    refusals = result["refusals"]
    expect([r for r in refusals if r["command"] not in REQUESTS], [], "refusals")
    expect([r for r in refusals if r["code"].startswith("doubt")], [], "doubts")
    with history.open() as lines:
        expect(result["accepted"] + len(refusals), sum(1 for _ in lines), "commands judged")
    return run


def closing(db, points, *options, code=None):
    run = kapacita("--db", db, *options, "close-month", fleets.FIRST, code=code)
    expect(f"Documents issued: {points}." in run.out, True, "all statements issued")
    return run


def one_month(bench, points):
    """Return a store whose first month is ready to close."""
    db = bench.folder / f"{points}.db"
    importing(db, history_file(bench, points))
    return db


def invoiced(bench, points, months, customer=None):
    """Return a store in which each month was closed and invoiced in its turn."""
    commands = [*fleets.adoptions(bench.folder), *fleets.opening(points)]
    if customer:
        commands = [c | {"customer": customer} if "customer" in c else c for c in commands]
    for index in range(months):
        commands += [*fleets.one_month(points, index), *fleets.closing_and_invoicing(index)]
    history = bench.folder / f"invoiced{months}.jsonl"
    db = history.with_suffix(".db")
    importing(db, fleets.write(history, [*fleets.parties(commands), *commands]))
    with Ledger.open(db) as ledger:
        billed = {(x.point, x.month) for invoice in ledger.iter_invoices() for x in invoice.lines}
    expect(len(billed), points * months, "months invoiced")
    return db
