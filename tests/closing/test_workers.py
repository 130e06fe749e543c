"""Work split by point gives what one process gives."""

import os
import shutil
import signal
import threading

import pytest
from distributed import LocalCluster
from kapacita import BillingError, KapacitaError, Ledger, StoreError, read_meter
from processes import PAUSING, start
from stories import close, execute, fleet, meter_csv, reading


def local_cluster(workers):
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    return LocalCluster(n_workers=workers, threads_per_worker=1, silence_logs=50, **options)


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(2) as made:
        yield made


@pytest.fixture(params=["processes", "dask"])
def split(request):
    if request.param == "processes":
        return {"workers": 2}
    return {"scheduler": request.getfixturevalue("cluster").scheduler_address}


def closed_in_one_process(size):
    with Ledger.in_memory() as alone:
        alone.submit_all([*fleet(size), close("2018-01")])
        return alone.documents()


def test_closing_billing_rebuilding_and_verifying(ledger, url, split):
    ledger.submit_all(fleet(1100))
    with Ledger.open(url, **split) as shared:
        assert shared.statements("2018-01") == ledger.statements("2018-01")
        assert shared.submit(close("2018-01")).documents == 1100
        execute(url, "DELETE FROM kapacita_catalogue WHERE position > 3000")
        assert shared.verify() == ledger.verify()
        shared.rebuild()
        assert shared.verify().ok
    assert ledger.documents() == closed_in_one_process(1100)


def test_closing_in_parts_while_a_reading_arrives(ledger, url, split):
    ledger.submit_all(fleet(1100))

    def mend_a_reading(what, count):
        if what == "points" and len(ledger.documents()) == 500:
            ledger.submit(reading("2018-01", "P1000", max_kw=610))

    with Ledger.open(url, progress=mend_a_reading, **split) as shared:
        assert shared.submit(close("2018-01"), in_parts=True).documents == 1100
    last = ledger.documents()[-1]
    assert (last.number, last.point, str(last.total)) == (1100, "P1000", "3162.40")
    assert ledger.verify().ok


def test_meter_files(tmp_path, split):
    files = [
        meter_csv(
            tmp_path / f"{n}.csv", "2025-10-25", "2025-10-28", lambda at, n=n: at.hour + n, f"P{n}"
        )
        for n in range(3)
    ]
    assert read_meter(*files, **split) == read_meter(*files)


@pytest.mark.parametrize("in_parts", [False, True])
def test_a_killed_dask_worker_changes_nothing(postgres, cluster, in_parts):
    url, killed = postgres.new_database(), []

    def kill_one(what, count):
        if what == "points" and not killed:
            killed.append(cluster.workers[0].pid)
            os.kill(killed[0], signal.SIGKILL)

    with Ledger.open(url, scheduler=cluster.scheduler_address, progress=kill_one) as ledger:
        ledger.submit_all(fleet(3000))
        ledger.submit(close("2018-01"), in_parts=in_parts)
        assert killed
        assert ledger.documents() == closed_in_one_process(3000)


@pytest.mark.parametrize("workers", [1, 2])
def test_one_points_failure_is_reported_and_stops_no_other(ledger, url, workers):
    ledger.submit_all(fleet(3))
    ((state,),) = execute(url, "SELECT state FROM kapacita_events WHERE position = 7")
    execute(url, "UPDATE kapacita_events SET state = '{}' WHERE position = 7")
    with Ledger.open(url, workers=workers) as shared:
        with pytest.raises(BillingError, match="point P1 failed") as raised:
            shared.statements("2018-01")
        outcome = shared.submit(close("2018-01"))
    assert [s.point for s in raised.value.statements] == ["P0", "P2"]
    assert (list(outcome.failed), outcome.documents) == (["P1"], 2)
    execute(url, "UPDATE kapacita_events SET state = :state WHERE position = 7", state=state)
    assert ledger.submit(close("2018-01")).documents == 1


def test_workers_end_with_a_caller_that_is_killed(tmp_path):
    with Ledger.open(tmp_path / "ledger.db") as ledger:
        ledger.submit_all(fleet(3))
    caller = start(
        PAUSING, "--db", tmp_path / "ledger.db", "--workers", 2, "close-month", "2018-01"
    )
    assert caller.stderr.readline() == "paused\n"
    caller.kill()
    # Its workers share its pipes, which therefore stay open for as long as any of them lives.
    assert caller.communicate(timeout=60)[0] == ""


def test_workers_that_a_command_did_not_need_end_with_it(tmp_path):
    with Ledger.open(store := tmp_path / "ledger.db") as ledger:
        ledger.submit_all(fleet(1))
    caller = start(PAUSING, "--db", store, "--workers", 2, "timeline", "P0")
    out, errors = caller.communicate(timeout=60)
    assert (caller.returncode, out.count("C0"), errors) == (0, 2, "")


def test_a_cluster_without_workers_is_waited_for_only_so_long(tmp_path):
    with local_cluster(0) as empty:
        split = {"scheduler": empty.scheduler_address, "wait": 0.5}
        with Ledger.open(tmp_path / "ledger.db", **split) as ledger:
            ledger.submit_all(fleet(1))
            with pytest.raises(KapacitaError, match=r"no worker for 0\.5 s"):
                ledger.submit(close("2018-01"))
            assert ledger.documents() == []
        with pytest.raises(KapacitaError, match="no worker"):
            read_meter(meter_csv(tmp_path / "m.csv", "2025-10-25", "2025-10-26"), **split)


def test_a_scheduler_that_goes_away_ends_the_wait(tmp_path):
    with (
        local_cluster(0) as empty,
        Ledger.open(tmp_path / "ledger.db", scheduler=empty.scheduler_address) as ledger,
    ):
        ledger.submit_all(fleet(1))
        threading.Timer(2, empty.close).start()
        with pytest.raises(KapacitaError, match="scheduler"):
            ledger.submit(close("2018-01"))


def test_a_long_lived_worker_bills_from_the_backup_that_replaced_its_file(tmp_path, cluster):
    db = tmp_path / "ledger.db"
    with Ledger.open(db, scheduler=cluster.scheduler_address) as ledger:
        ledger.submit_all(fleet(1))
        backup = shutil.copy(db, tmp_path / "backup.db")
        ledger.submit(reading("2018-01", max_kw=610))
        assert str(ledger.statements("2018-01")[0].total) == "3162.40"  # 10 kW × 5 × 4.8453 more
        os.replace(backup, db)
        ledger.submit(reading("2018-01", max_kw=600))
        assert str(ledger.statements("2018-01")[0].total) == "2920.13"


def test_a_worker_refuses_a_log_that_is_not_the_callers(postgres, cluster):
    ours, copy = postgres.new_database(), postgres.new_database()
    for url in (ours, copy):
        with Ledger.open(url) as ledger:
            ledger.submit_all(fleet(1))
    with (
        Ledger.open(copy, scheduler=cluster.scheduler_address) as other,
        Ledger.open(ours) as ledger,
    ):
        ledger._access.executor = (
            other._access.executor
        )  # as if the same address led elsewhere on the workers
        with pytest.raises(StoreError, match="a worker finds another log"):
            ledger.submit(close("2018-01"))
