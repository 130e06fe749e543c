"""Kapacita beside itself, as the fleet or its history grows."""

from kapacita import Ledger

from . import fleets
from .fleets import FIRST
from .measuring import Row, in_turn, kapacita, python, same

LIBRARIES = """
import eventsourcing.application, fluent.runtime, sqlalchemy.dialects.sqlite, typer
from pydantic import BaseModel
"""
RAISE = {"command": "change-rk", "received": "2018-02-10", "effective": "2018-03-01", "rk_kw": 950}


def growing_fleet(folder, scale):
    runs, stores = [], []
    for points in (100, int(10_000 * scale), int(100_000 * scale)):
        db = folder / f"fleet{len(stores)}.db"
        history = fleets.write(folder / "fleet.jsonl", fleets.history(points, 1))
        imported = kapacita("--db", db, "import", history)
        closed = kapacita("--db", db, "close-month", FIRST)
        same(f"Documents issued: {points}." in closed.out, True, "statements issued")
        runs.append((imported.seconds + closed.seconds, max(imported.megabytes, closed.megabytes)))
        stores.append(db)
    (_, _), (small, _), (large, memory) = runs
    work = f"importing and closing {points:,} points, beside a tenth as many"
    yield Row(work, f"{large:.1f} s and {small:.1f} s", large / small, "×", 12)
    yield Row("its peak memory", "", memory, "MB", 1000)

    on_vn = [fleets.name_of(n) for n in range(100) if fleets.kind_of(n) == "vn"]
    with Ledger.open(stores[0]) as few, Ledger.open(stores[2]) as many:
        same(
            *(ledger.statements(FIRST, point=on_vn[0])[0].total for ledger in (few, many)), "bills"
        )

        def asking(ledger):
            return lambda: [ledger.submit(RAISE | {"point": point}).accepted for point in on_vn]

        same(asking(many)(), asking(few)(), "answers")
        large, small = (t * 1000 / len(on_vn) for t in in_turn(asking(many), asking(few), rounds=9))
    work = f"one request against {points:,} points, beside 100"
    yield Row(work, f"{large:.1f} ms and {small:.1f} ms", large / small, "×", 1.5)


def growing_history(folder, scale):
    """Both stores have closed every month so far, and get the same last month."""
    points, last = max(int(1000 * scale), 100), FIRST.plus(125)
    news = list(fleets.one_month(points, last))
    with Ledger.open(folder / "ten.db") as ten, Ledger.open(folder / "one.db") as one:
        for ledger, first in ((ten, last.plus(-120)), (one, last.plus(-12))):
            day = {"effective": f"{first}-01"}
            ledger.submit_all(c | day if "point" in c else c for c in fleets.opening(points))
            for month in first.through(last.plus(-1)):
                ledger.submit_all([*fleets.one_month(points, month), fleets.closing(month)])
            ledger.submit_all(news)

        def energy(ledger):
            bills = ledger.statements(last)
            return [sum(x.quantity for x in s.lines if x.kind == "energy") for s in bills]

        # The two pasts differ, and so do the RKs that they leave; the month's energy does not.
        same(energy(ten), energy(one), "the month's energy")
        for name, work in (
            ("billing", lambda ledger: lambda: ledger.statements(last)),
            ("closing", lambda ledger: lambda: ledger.submit(fleets.closing(last), dry_run=True)),
        ):
            long, short = in_turn(work(ten), work(one), rounds=21)
            title = f"{name} a month of {points:,} points with ten years of history, beside one"
            yield Row(title, f"{long:.2f} s and {short:.2f} s", long / short, "×", 1.3)


def starting(folder, scale):
    db = folder / "one.db"
    kapacita("--db", db, "import", fleets.write(folder / "fleet.jsonl", fleets.history(100, 1)))
    point = next(fleets.name_of(n) for n in range(100) if fleets.kind_of(n) == "vn")
    request = "--db", db, "change-rk", point, "--rk-kw", "950", "--received", RAISE["received"]

    def ask():
        return kapacita(*request, "--effective", RAISE["effective"])

    same(ask().out.startswith("Accepted"), True, "the answer")
    mine, bare = in_turn(ask, lambda: python("-c", LIBRARIES), rounds=21)
    work = "one request at the command line, beside importing its libraries"
    yield Row(work, f"{mine * 1000:.0f} ms and {bare * 1000:.0f} ms", mine / bare, "×", 1.5)
    mine, bare = in_turn(
        lambda: kapacita("--help"), lambda: python("-c", "import typer, rich.console"), rounds=15
    )
    measured = f"{mine * 1000:.0f} ms and {bare * 1000:.0f} ms"
    yield Row("`--help`, beside importing typer and rich", measured, mine / bare, "×", 2)
