"""What a back-office's page costs in a large store, beside a small one."""

from contextlib import ExitStack

from kapacita import Ledger

from . import fleets, stores
from .measuring import expect, timed

PAGE, REPEATS = 50, 20
ON = f"{fleets.FIRST}-15"
# Each with the length that its answer has in both stores
QUERIES = {
    "the first page of points": (lambda it: it.find_points(on=ON, limit=PAGE), PAGE),
    "a page by a common text": (lambda it: it.find_points("p0", on=ON, limit=PAGE), PAGE),
    "a point by a rare text": (lambda it: it.find_points("0000777", on=ON, limit=PAGE), 1),
    "a customer's points": (lambda it: it.find_points(customer="C777", on=ON, limit=PAGE), 1),
    "a page by supplier": (lambda it: it.find_points(supplier="S7", on=ON, limit=PAGE), PAGE),
    "a page by voltage": (lambda it: it.find_points(voltage="VN", on=ON, limit=PAGE), PAGE),
    "a customer's documents": (lambda it: it.documents(customer="C777"), 1),
}


def pages(bench):
    """The small store does not scale, since it must fill a page."""
    sizes = max(bench.scaled(100_000), 1001), 1000
    with ExitStack() as stack:
        ledgers = [stack.enter_context(Ledger.open(_closed(bench, size))) for size in sizes]
        for what, (query, length) in QUERIES.items():
            expect([len(query(ledger)) for ledger in ledgers], [length] * 2, what)
            runs = bench.in_turn(*(_repeated(query, ledger) for ledger in ledgers))
            large, small = (run.seconds / REPEATS * 1000 for run in runs)
            work = f"{what} among {sizes[0]:,} points, beside {sizes[1]:,}"
            yield work, f"{large:.1f} ms and {small:.1f} ms", f"{large / small:.2f} ×"


def _repeated(query, ledger):
    return lambda: timed(lambda: [query(ledger) for _ in range(REPEATS)])


def _closed(bench, points):
    """Return a store with ten suppliers, whose first month is closed."""
    commands = (
        each | {"supplier": f"S{each['point'][-1]}"}
        if each["command"] == "start-contract"
        else each
        for each in fleets.history(bench.folder, points, 1)
    )
    db = bench.folder / f"{points}.db"
    stores.importing(db, fleets.write(db.with_suffix(".jsonl"), commands))
    stores.closing(db, points)
    return db
