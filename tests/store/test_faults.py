"""Real processes, and both stores."""

import resource
import signal
import subprocess
import sys

import pytest
from kapacita import Ledger
from postgres import PASSWORD, Server
from processes import PAUSING, race, start
from stories import METSA, close, engine_of, fleet, write_history


def test_eight_writers_on_one_contract(ledger, url):
    ledger.submit_all(fleet(1))
    ask = {"command": "change-rk", "point": "P0", "received": "2018-01-05"}
    # Within a term RK may only rise, so many pairs of these exclude each other.
    requests = [
        [
            ask
            | {
                "id": f"{w}-{n}",
                "effective": f"2018-{2 + (w + 3 * n) % 11:02}-01",
                "rk_kw": 610 + (w * 53 + n * 131) % 380,
            }
            for n in range(6)
        ]
        for w in range(8)
    ]
    answers = race(url, requests)
    acknowledged = {id for id, accepted, _ in answers if accepted}
    assert 0 < len(acknowledged) < 48
    changes = (entry for entry in ledger.history("P0") if entry.event != "request-refused")
    assert {entry.id for entry in changes if entry.id} == acknowledged
    rks = [statement.billable_rk for statement in ledger.statements("2018")]
    assert rks == sorted(rks)
    assert (ledger.verify().ok, ledger.head().position) == (True, 4 + 48)


def test_two_closings_at_once_issue_each_document_once(ledger, url):
    ledger.submit_all(fleet(300))
    assert sorted(documents for _, _, documents in race(url, [[close("2018-01")]] * 2)) == [0, 300]
    assert [d.number for d in ledger.documents()] == list(range(1, 301))


def test_processes_may_race_to_create_a_store(url):
    adopt = [{"command": "adopt-rulebook", "rulebook": METSA}]
    assert len(race(url, [adopt] * 4)) == 4
    with Ledger.open(url) as ledger:
        assert ledger.verify().position == 4


@pytest.fixture(params=["import", "closing"])
def job(request, tmp_path):
    """What to prepare, the command, and how many events there are once it is done."""
    if request.param == "import":
        return (
            list(fleet(0)),
            ("import", write_history(tmp_path / "fleet.jsonl", fleet(1500))),
            4503,
        )
    return list(fleet(1500)), ("close-month", "2018-01"), 6002


def prepare(url, job):
    with Ledger.open(url) as ledger:
        ledger.submit_all(job[0])
        return ledger.head()


def check_it_finishes(url, job, before, cli):
    with Ledger.open(url) as ledger:
        assert (ledger.verify().ok, ledger.head()) == (True, before)
        assert cli("--db", url, *job[1]).status == 0
        assert (ledger.verify().ok, ledger.head().position) == (True, job[2])


def test_a_kill_leaves_a_store_that_verifies(url, job, cli):
    before = prepare(url, job)
    process = start(PAUSING, "--db", url, *job[1])
    assert process.stderr.readline() == "paused\n"
    process.send_signal(signal.SIGKILL)
    process.communicate()
    check_it_finishes(url, job, before, cli)


def assert_clear_error(status, error):
    assert status == 2
    assert error.startswith("error: ")
    assert "Traceback" not in error
    assert PASSWORD not in error


def test_a_full_disk_under_sqlite(job, cli, tmp_path):
    url = str(tmp_path / "ledger.db")
    before = prepare(url, job)
    run = subprocess.run(
        [sys.executable, "-m", "kapacita", "--db", url, *map(str, job[1])],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2**19, 2**19)),
        capture_output=True,
        text=True,
    )
    assert_clear_error(run.returncode, run.stderr)
    check_it_finishes(url, job, before, cli)


def test_a_full_disk_under_postgresql(postgres_binaries, job, cli):
    with Server(postgres_binaries) as server:
        url = server.new_database()
        before = prepare(url, job)
        with engine_of(url).connect() as connection:
            size = connection.exec_driver_sql("SELECT pg_relation_size('kapacita_events')").scalar()
            connection.exec_driver_sql("CHECKPOINT")
        server.crash()
        server.start(largest_file=max(size, 2**20) + 2**14)
        run = cli("--db", url, *job[1])
        assert_clear_error(run.status, run.err)
        server.crash()
        server.start()
        check_it_finishes(url, job, before, cli)


def test_a_database_restart(postgres_binaries, job, cli):
    with Server(postgres_binaries) as server:
        url = server.new_database()
        before = prepare(url, job)
        with Ledger.open(url) as long_lived:
            process = start(PAUSING, "--db", url, *job[1])
            assert process.stderr.readline() == "paused\n"
            server.crash()
            server.start()
            error = process.communicate("\n" * 100)[1].replace("paused\n", "")
            assert_clear_error(process.returncode, error)
            assert long_lived.head() == before
        check_it_finishes(url, job, before, cli)


def test_a_locked_store_gives_a_clear_error_and_can_still_be_read(ledger, url, cli):
    ledger.submit_all(fleet(1))
    with engine_of(url).connect() as holder:
        Ledger.join(holder).submit(close("2018-01"))
        run = cli("--db", url, "--wait", "0.3", "close-month", "2018-01")
        assert cli("--db", url, "bill").status == 0
    assert_clear_error(run.status, run.err)
    assert "locked by another writer; gave up after at most 0.3 s" in run.err


@pytest.mark.parametrize(
    "shape",
    [
        "postgresql://clerk:{secret}@127.0.0.1:{port}/postgres",
        "postgresql://clerk@127.0.0.1:{port}/postgres?password={secret}",
        "postgresql://clerk:x@{secret}@127.0.0.1:{port}/postgres",
        "postgresql://clerk:{secret}@127.0.0.1:{port}x/postgres",
        "mysql://clerk:{secret}@127.0.0.1:{port}/postgres",
        "host=127.0.0.1 port={port} password={secret}",
    ],
)
def test_a_password_is_never_printed(postgres, cli, shape):
    run = cli("--db", shape.format(secret="hunter2", port=postgres.port), "verify")
    assert_clear_error(run.status, run.err)
    assert "hunter2" not in run.out + run.err


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("sqlite+typo:///{folder}/k.db", "the driver sqlite+typo is not installed"),
        ("postgresql+typo:///k?host={folder}", "the driver postgresql+typo is not installed"),
        ("postgresql+two+drivers:///k?host={folder}", "check its driver, and its options"),
        ("postgresql:///k?host={folder}&port=first", "check its driver, and its options"),
        ("sqlite://k.db", "a SQLite URL has three slashes"),
        ("sqlite:///{folder}/k.db?plugin=typo", "check its driver, and its options"),
        ("sqlite:///{folder}/k.db?timeout=long", "check its driver, and its options"),
        ("sqlite:///{folder}/k.db?timeout=1&timeout=2", "check its driver, and its options"),
    ],
)
@pytest.mark.parametrize("workers", [1, 2])
def test_a_url_with_a_wrong_driver_or_option_gets_a_clear_error(cli, tmp_path, url, cause, workers):
    run = cli("--db", url.format(folder=tmp_path), "--workers", workers, "verify")
    assert_clear_error(run.status, run.err)
    assert cause in run.err
