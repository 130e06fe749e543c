"""What a list or a card costs over HTTP in a large store, beside a small one."""

from contextlib import ExitStack
from datetime import UTC, datetime

from kapacita import Ledger
from kapacita.adapters.web.console import Jobs
from kapacita.web import Visitor, create_app
from starlette.testclient import TestClient

from . import fleets, stores
from .measuring import expect, timed

REPEATS = 10
TODAY = datetime(fleets.FIRST_YEAR, 2, 10, 9, tzinfo=UTC)
POINT, CUSTOMER = fleets.name_of(777), "C777"
VISITORS = {"clerk": Visitor("Eva", "clerk"), "customer": Visitor("Ján", "customer", CUSTOMER)}
# Each with who asks, and a text that its answer has in both stores
PAGES = {
    "the list of points": ("clerk", "/points", fleets.name_of(1)),
    "a search for points": ("clerk", "/points?q=p00007", fleets.name_of(701)),
    "a point's card": ("clerk", f"/point?point={POINT}", CUSTOMER),
    "a point's options": ("clerk", f"/request?point={POINT}", CUSTOMER),
    "the list of customers": ("clerk", "/customers", "C1"),
    "a customer's card": ("clerk", f"/customer?party={CUSTOMER}", POINT),
    "the list of invoices": ("clerk", "/invoices", f"{fleets.FIRST_YEAR}"),
    "a month's invoices": ("clerk", f"/invoices?month={fleets.FIRST}", f"{fleets.FIRST_YEAR}"),
    "the unsent invoices": ("clerk", "/invoices?unsent=yes", f"{fleets.FIRST_YEAR}"),
    "an invoice": ("clerk", "/invoice?number={number}", POINT),
    "the grid of readings": ("clerk", "/readings", fleets.name_of(61)),
    "the waiting requests": ("clerk", "/requests", "/request"),
    "the customer's own page": ("customer", "/my", POINT),
    "the customer's own point": ("customer", f"/my/point?point={POINT}", POINT),
    "the API's points": ("clerk", "/api/v1/points", fleets.name_of(1)),
    "the API's point": ("clerk", f"/api/v1/points/{POINT}", CUSTOMER),
    "the API's invoices": ("clerk", "/api/v1/invoices", fleets.name_of(1)),
    "the API's parties": ("clerk", "/api/v1/parties", "C1"),
    "the API's events": ("clerk", "/api/v1/events", "C1"),
}
# This reads every party, so one request is timed.
SLOW_PAGES = {
    "a search for one customer": ("clerk", f"/customers?q={CUSTOMER}", CUSTOMER),
}


def console(bench):
    """The small store does not scale, since it must fill a page."""
    sizes = max(bench.scaled(100_000), 1001), 1000
    yield from measured(bench, sizes, [_invoiced(bench, size) for size in sizes])


def _invoiced(bench, points):
    (folder := bench.folder / str(points)).mkdir()
    return stores.invoiced(bench._replace(folder=folder), points, 1)


def measured(bench, sizes, files):
    with ExitStack() as stack:
        sides = [stack.enter_context(Ledger.open(file, clock=lambda: TODAY)) for file in files]
        numbers = [ledger.invoices(point=POINT)[0].number for ledger in sides]
        clients = [stack.enter_context(_client(ledger)) for ledger in sides]
        for what, (who, path, mark) in (PAGES | SLOW_PAGES).items():
            repeats = 1 if what in SLOW_PAGES else REPEATS
            asks = [
                _asking(client, who, path.format(number=number))
                for client, number in zip(clients, numbers, strict=True)
            ]
            expect([mark in ask().text for ask in asks], [True, True], what)
            runs = bench.in_turn(*(_repeated(ask, repeats) for ask in asks))
            large, small = (run.seconds / repeats * 1000 for run in runs)
            work = f"{what} among {sizes[0]:,} points, beside {sizes[1]:,}"
            yield work, f"{large:.1f} ms and {small:.1f} ms", f"{large / small:.2f} ×"


def _client(ledger):
    app = create_app(ledger, authenticate=lambda request: VISITORS[request.headers["x-who"]])
    return TestClient(app, "http://localhost")


def _asking(client, who, path):
    def ask():
        client.app.state.jobs = Jobs()  # or it would find the result of the request before
        page = client.get(path, headers={"x-who": who}).raise_for_status()
        while 'http-equiv="refresh"' in page.text:  # it shows progress, and is not there yet
            page = client.get(page.url, headers={"x-who": who}).raise_for_status()
        return page

    return ask


def _repeated(ask, repeats):
    return lambda: timed(lambda: [ask() for _ in range(repeats)])
