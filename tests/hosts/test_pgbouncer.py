"""Behind PgBouncer in transaction mode, each transaction may have another session."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import psycopg
import pytest
import sqlalchemy as sa
from kapacita import Ledger
from postgres import find_pgbouncer
from sqlalchemy.orm import Session
from stories import close, engine_of, fleet, reading

POINTS = 24


@pytest.fixture(scope="module")
def port(postgres):
    if not (program := find_pgbouncer()):
        pytest.skip("pgbouncer was not found")
    with postgres.behind_pgbouncer(program) as port:
        yield port


@pytest.fixture
def url(postgres, postgres_url, port):
    url = postgres_url.replace(f":{postgres.port}/", f":{port}/")
    with ExitStack() as clients:  # at once, so that the pooler opens all its sessions
        for _ in range(4):
            clients.enter_context(psycopg.connect(url)).execute("SELECT 1")
    return url


def february_is_read_and_closed(submit):
    for command in fleet(POINTS):
        assert submit(command).accepted
    with ThreadPoolExecutor(3) as clerks:
        outcomes = clerks.map(submit, [reading(point=f"P{n}") for n in range(POINTS)])
        assert [outcome.accepted for outcome in outcomes] == [True] * POINTS
    assert submit(close("2018-01")).documents == submit(close("2018-02")).documents == POINTS


@pytest.mark.parametrize("driver", ["psycopg", "psycopg2"])
def test_an_opened_ledger_on_postgresql(url, driver):
    with Ledger.open(url.replace("postgresql:", f"postgresql+{driver}:")) as ledger:
        february_is_read_and_closed(ledger.submit)
        assert ledger.verify().ok


@pytest.mark.parametrize("isolation", ["READ COMMITTED", "AUTOCOMMIT"])
def test_a_ledger_that_joins_a_hosts_engine_on_postgresql(url, isolation):
    engine = engine_of(url, poolclass=sa.QueuePool, isolation_level=isolation)

    def submit(command):
        with Session(engine) as session, session.begin():
            return Ledger.join(session).submit(command)

    february_is_read_and_closed(submit)
    with engine.connect() as connection:
        assert Ledger.join(connection).verify().ok
        assert connection.connection.driver_connection.prepare_threshold == 5
    engine.dispose()
