import runpy
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa
from kapacita import InputError, Ledger, StoreBusyError
from sqlalchemy.orm import Session
from stories import ROOT, close, engine_of, execute, fleet

RAISE = {
    "command": "change-rk",
    "point": "P0",
    "received": "2018-01-10",
    "effective": "2018-02-01",
    "rk_kw": 700,
}
TICKET = sa.text("INSERT INTO tickets VALUES (1)")


@pytest.fixture(params=["session", "connection"])
def host(request, url):
    execute(url, "CREATE TABLE tickets (id INTEGER)")
    engine = engine_of(url)
    with Session(engine) if request.param == "session" else engine.connect() as opened:
        yield opened


def test_it_reads_its_own_writes_and_commits_with_the_host(ledger, host):
    joined = Ledger.join(host)
    joined.submit_all([*fleet(1), close("2018-01")])
    assert (len(joined.documents()), len(ledger.documents())) == (1, 0)
    host.commit()
    assert len(ledger.documents()) == 1


def test_it_rolls_back_with_the_host_even_as_the_first_statement(ledger, host):
    joined = Ledger.join(host)
    joined.submit_all(fleet(1))
    host.rollback()
    assert ledger.head().position == 0
    assert joined.submit(RAISE).refusal.code == "unknown-point"


def test_it_makes_its_tables_within_the_hosts_transaction(host):
    joined = Ledger.join(host)
    joined.submit_all(fleet(1))
    host.rollback()
    joined.submit_all(fleet(2))
    assert joined.points() == ["P0", "P1"]


def test_a_refusal_bad_input_or_a_dry_run_leaves_the_hosts_transaction_usable(host, url):
    host.execute(TICKET)
    joined = Ledger.join(host)
    joined.submit_all(fleet(1))
    assert not joined.submit(RAISE | {"rk_kw": 1}).accepted
    with pytest.raises(InputError):
        joined.submit_all(
            [RAISE, close("2018-01"), {"command": "adopt-rulebook", "rulebook": "none"}]
        )
    joined.submit(RAISE, dry_run=True)
    host.execute(TICKET)
    host.commit()
    assert execute(url, "SELECT count(*) FROM tickets") == [(2,)]
    assert (joined.verify().ok, joined.head().position) == (True, 5)


def test_a_conflict_leaves_the_hosts_transaction_usable(ledger, url):
    ledger.submit_all(fleet(1))
    engine = engine_of(url + ("?timeout=0.2" if url.startswith("sqlite") else ""))
    with engine.connect() as first, engine.connect() as second:
        Ledger.join(first).submit(RAISE)
        with pytest.raises(StoreBusyError):
            Ledger.join(second, wait=0.2).submit(RAISE | {"rk_kw": 800})
        first.commit()
        assert Ledger.join(second).submit(RAISE | {"rk_kw": 800}).accepted
        second.commit()
    assert ledger.statements("2018-02")[0].billable_rk == 800


def test_two_ledgers_in_one_database_stay_apart(ledger, url):
    apart = {"prefix": "other_"} if url.startswith("sqlite") else {"schema": "other"}
    with Ledger.open(url, **apart) as other:
        ledger.submit_all(fleet(1))
        other.submit_all(fleet(2))
        assert (ledger.points(), other.points()) == (["P0"], ["P0", "P1"])


@pytest.mark.parametrize("in_memory", [False, True])
def test_threads_may_share_a_ledger(ledger, in_memory, capsys):
    shared = Ledger.in_memory() if in_memory else ledger
    shared.submit_all(fleet(8))

    def work(number):
        assert shared.submit(RAISE | {"point": f"P{number % 8}"}).accepted
        return shared.statements("2018-02", point=f"P{number % 8}")[0].billable_rk

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(work, range(32))) == {700}
    assert (shared.verify().ok, shared.head().position) == (True, 25 + 32)
    assert capsys.readouterr() == ("", "")


def test_the_example_back_office(url, capsys):
    runpy.run_path(str(ROOT / "examples/back_office.py"))["main"](
        url.replace("postgresql:", "postgresql+psycopg:")
    )
    assert capsys.readouterr().out.splitlines() == [
        "P1, Foundry: RK 600 kW on 2018-02-02",
        "P2, Mill: RK 300 kW on 2018-02-02",
        "#11 waits since 2018-02-20: An RK of 700 kW from 2018-03-01.",
        "Yes.",
        "#12 waits since 2018-02-20: An RK of 250 kW from 2018-03-01.",
        "No. RK cannot fall within its term, which renews on 2019-01-01. Try 2019-01-01.",
        "P1, Foundry: RK 700 kW on 2018-03-01",
        "P2, Mill: RK 300 kW on 2018-03-01",
        "New invoices: 2",
        "New invoices: 0",
    ]
