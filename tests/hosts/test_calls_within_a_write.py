"""A host's generator or progress callback calls the ledger that is calling it."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa
from kapacita import Ledger, StoreBusyError, StoreError
from stories import close, execute, fleet, reading


@pytest.fixture(params=["memory", "sqlite", "postgresql"])
def target(request, tmp_path):
    if request.param == "postgresql":
        return request.getfixturevalue("postgres_url")
    return "sqlite://" if request.param == "memory" else tmp_path / "ledger.db"


@pytest.mark.parametrize("dry_run", [False, True])
def test_a_query_sees_the_ledger_as_it_was_and_spoils_nothing(target, dry_run):
    with Ledger.open(target) as ledger:
        ledger.submit_all(fleet(1))

        def commands():
            yield from fleet(900)  # more than is saved at once
            assert (ledger.points(), ledger.verify().ok) == (["P0"], True)
            yield close("2018-01")

        ledger.submit_all(commands(), dry_run=dry_run)
        assert (len(ledger.documents()), ledger.verify().ok) == (0 if dry_run else 900, True)


def test_a_write_from_a_callback_is_refused_and_commits_no_dry_run(target):
    def write(*_):
        with pytest.raises(StoreError, match="in the middle of a write"):
            ledger.submit(reading())
        calls.append(ledger.head().position)

    calls = []
    with Ledger.open(target, progress=write) as ledger:
        ledger.submit_all(fleet(1), dry_run=True)
        assert (calls, ledger.head().position) == ([0], 0)


def test_a_write_from_the_callback_of_a_query_stays(target):
    def write(what, count):
        if what == "statements":
            ledger.submit(reading())

    with Ledger.open(target, progress=write) as ledger:
        ledger.submit_all(fleet(1))
        assert not ledger.statements("2018-02")[0].complete
        assert ledger.head().position == 5


def test_a_ledger_in_memory_gives_no_answer_from_half_a_catalogue():
    ledger = Ledger.in_memory(progress=lambda what, _: what == "events" and ledger.points())
    ledger.submit_all(fleet(1))
    with pytest.raises(StoreError, match="being rebuilt"):
        ledger.rebuild()
    assert ledger.points() == ["P0"]


def test_a_reader_waits_for_a_ledger_in_memory_only_so_long():
    def ask_from_another_thread(*_):
        with ThreadPoolExecutor(1) as thread, pytest.raises(StoreBusyError):
            thread.submit(ledger.points).result(30)
        asked.set()

    asked = threading.Event()
    ledger = Ledger.open("sqlite://", wait=0.1, progress=ask_from_another_thread)
    ledger.submit_all(fleet(1))
    assert (asked.is_set(), ledger.points()) == (True, ["P0"])


def test_an_error_of_the_hosts_own_database_stays_the_hosts(target):
    def ask_the_hosts_database(*_):
        execute("sqlite://", "SELECT * FROM orders")

    with Ledger.open(target, progress=ask_the_hosts_database) as ledger:
        for commands in (fleet(1), map(ask_the_hosts_database, [1])):
            with pytest.raises(sa.exc.OperationalError, match="no such table: orders"):
                ledger.submit_all(commands)
        assert ledger.head().position == 0
