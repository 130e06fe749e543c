"""One delivery point, spoken of in the trade's words."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from kapacita import Ledger
from kapacita.application.store.rows import GENESIS, link

ROOT = Path(__file__).parents[2]
RAVEN, ARJ, EBC, METSA, KMF = (
    "0224/2012/E",
    "0234/2014/E",
    "0209/2015/E",
    "0101/2017/E",
    "0244/2022/E",
)
DECREE = "154/2024"
STARTS = {
    RAVEN: "2012-01-01",
    ARJ: "2014-01-01",
    EBC: "2015-01-01",
    METSA: "2018-01-01",
    KMF: "2022-02-01",
}
SLOVAKIA = ZoneInfo("Europe/Bratislava")
_COMMERCIAL = ("rate", "rk_kw", "rk_a", "rk_type", "supplier", "payer", "confirmed")


class Run(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)


class Point:
    """Connected under a rulebook, with a contract. VN unless it has a breaker or a rate."""

    def __init__(self, story, book, start=None, name="P1", until=None, **facts):
        self.story, self.ledger, self.name = story, story.ledger, name
        first = STARTS.get(book, "2026-01-01")
        start = start or first
        if not self.ledger.head().position:
            days = {"from": first if book == RAVEN else None, "until": until}
            story.accepts("adopt-rulebook", rulebook=str(book), received=first, **days)
        contract = {key: facts.pop(key) for key in _COMMERCIAL if key in facts}
        on_nn = "breaker" in facts or "rate" in contract
        site = {"voltage": "NN"} if on_nn else {"voltage": "VN", "mrk_kw": 1000}
        where = {"point": name, "effective": start, "received": start}
        story.accepts("connect", **where | {"metering": "A"} | site | facts)
        if contract.get("rate", "") is not None:
            story.accepts("start-contract", customer="C1", **where | contract)

    def accepts(self, command, on, effective=None, **fields):
        fields |= {"effective": effective} if effective else {}
        return self.story.on(on).accepts(command, point=self.name, **fields)

    def refuses(self, command, on, effective=None, **fields):
        fields |= {"effective": effective} if effective else {}
        return self.story.on(on).refuses(command, point=self.name, **fields)

    def read(self, month, kwh=0, **values):
        assert self.ledger.submit(
            {"command": "reading", "point": self.name, "month": month, "kwh": kwh, **values}
        ).accepted

    def read_year(self, year, kwh, peaks, first=1):
        for month, energy in enumerate(kwh, first):
            self.read(
                f"{year}-{month:02}",
                energy,
                max_kw=peaks[month - first] if isinstance(peaks, list) else peaks,
            )

    def statement(self, month, customer=None):
        return self.story.statement(self.name, month, customer=customer)

    def rk(self, month):
        return self.statement(month).billable_rk

    def pays(self, month, kind, customer=None):
        lines = self.statement(month, customer).lines
        return str(sum((line.amount for line in lines if line.kind == kind), Decimal("0.00")))

    def settle(self, year):
        self.ledger.submit(
            {
                "command": "settle-year",
                "year": year,
                "received": f"{year + 1}-01-20",
                "confirmed": True,
            }
        )
        return self.ledger.corrections(point=self.name)


def by_month(correction):
    sums = {}
    for line in correction.lines:
        sums[line.month] = sums.get(line.month, 0) + line.amount
    return {month: str(amount) for month, amount in sums.items()}


def own_rulebook(folder, text, extends=DECREE, name="own.toml", first="2026-01-01"):
    path = folder / name
    path.write_text(
        f'extends = "{extends}"\nnumber = "9/2026/E"\ntitle = "Ours"\nvalid_from = {first}\n{text}'
    )
    return path


VN_PRICES = """
[levels.VN]
capacity = { clause = "II.1", twelve_month = "6 EUR/kW", three_month = "7 EUR/kW", monthly = "8 EUR/kW" }
energy = { clause = "II.2", price = "10 EUR/MWh" }
losses = { clause = "II.3", price = "4 EUR/MWh" }
[overruns]
above_nn = { clause = "IV", scheme = "multiple", rk_times = 5, mrk_times = 15 }
"""


def write_history(path, commands):
    path.write_text("".join(json.dumps(command) + "\n" for command in commands))
    return path


def fleet(size, months=1):
    """Alike VN points, each owing 2907.18 + 10.40 + 2.55 € a month."""
    yield {"command": "adopt-rulebook", "rulebook": METSA, "received": "2018-01-01"}
    for number in range(size):
        where = {"point": f"P{number}", "effective": "2018-01-01", "received": "2018-01-01"}
        yield {"command": "connect", "voltage": "VN", "metering": "A", "mrk_kw": 1000, **where}
        yield {"command": "start-contract", "customer": f"C{number}", "rk_kw": 600, **where}
        for month in range(1, months + 1):
            yield {
                "command": "reading",
                "point": f"P{number}",
                "month": f"2018-{month:02}",
                "kwh": 1000,
                "max_kw": 500,
            }


def close(month):
    return {"command": "close-month", "month": month}


def quarter_hours(first, after):
    """Each start from one local midnight to another."""
    start, end = (
        datetime.combine(date.fromisoformat(d), datetime.min.time(), SLOVAKIA).astimezone(UTC)
        for d in (first, after)
    )
    step = timedelta(minutes=15)
    return [(start + step * n).astimezone(SLOVAKIA) for n in range((end - start) // step)]


def meter_csv(path, first, after, kw=lambda at: 100, point="P1"):
    """`kw` gives None for a row that is absent."""
    rows = (
        f"{point},{at.isoformat()},{kw(at)}\n"
        for at in quarter_hours(first, after)
        if kw(at) is not None
    )
    path.write_text("point,start,kw\n" + "".join(rows))
    return path


def engine_of(url, driver="psycopg", **options):
    url = url.replace("postgresql:", f"postgresql+{driver}:")
    return sa.create_engine(url, **{"poolclass": sa.NullPool} | options)


def reading(month="2018-02", point="P0", max_kw=500):
    return {"command": "reading", "point": point, "month": month, "kwh": 1000, "max_kw": max_kw}


@contextmanager
def closing_under_way(url, seconds=30):
    """Another thread is in the middle of closing January. It ends with the block, or in `seconds`."""
    begun, go_on = threading.Event(), threading.Event()

    def pause(*_):
        if not begun.is_set():
            begun.set()
            go_on.wait(seconds)

    with Ledger.open(url, progress=pause) as ledger, ThreadPoolExecutor(1) as thread:
        outcome = thread.submit(ledger.submit, close("2018-01"))
        assert begun.wait(30)
        try:
            yield
        finally:
            go_on.set()
        assert outcome.result(30).accepted


def execute(url, statement, **values):
    with engine_of(url).begin() as connection:
        result = connection.execute(sa.text(statement), values)
        return result.all() if result.returns_rows else None


def rewrite_history(url, position, old, new):
    """As someone who knows how the hashes are made."""
    previous = GENESIS
    for *fields, state, _ in execute(url, "SELECT * FROM kapacita_events ORDER BY position"):
        state = state.replace(old, new) if fields[0] == position else state
        previous = link(previous, *fields, state)
        execute(
            url,
            "UPDATE kapacita_events SET state = :s, hash = :h WHERE position = :p",
            s=state,
            h=previous,
            p=fields[0],
        )
    execute(url, "UPDATE kapacita_head SET hash = :h", h=previous)
