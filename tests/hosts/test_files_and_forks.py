"""A store's file is replaced or read-only, or the host's process forks."""

import multiprocessing
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from kapacita import Ledger, StoreError
from stories import close, engine_of, fleet, reading


@pytest.fixture
def db(tmp_path):
    return tmp_path / "ledger.db"


@pytest.mark.parametrize("put_back", [os.replace, shutil.copyfile])
def test_an_open_ledger_goes_on_with_the_backup_that_replaced_its_file(db, tmp_path, put_back):
    with Ledger.open(db) as ledger:
        ledger.submit_all(fleet(1))
        backup = shutil.copy(db, tmp_path / "backup.db")
        ledger.submit(reading("2018-01", max_kw=900))
        put_back(backup, db)
        assert str(ledger.statements("2018-01")[0].total) == "2920.13"
        assert (ledger.submit(close("2018-01")).documents, ledger.verify().ok) == (1, True)


def test_a_deleted_store_is_not_made_anew_in_silence(db):
    with Ledger.open(db) as ledger:
        db.unlink()
        with pytest.raises(StoreError, match="there is no ledger at"):
            ledger.submit_all(fleet(1))
    assert not db.exists()


def test_a_write_whose_file_is_replaced_meanwhile_is_not_acknowledged(db, tmp_path):
    Ledger.open(tmp_path / "backup.db").close()

    def replace(*_):
        for file in tmp_path.glob("ledger.db*"):
            file.unlink()
        os.replace(tmp_path / "backup.db", db)

    with Ledger.open(db, progress=replace) as ledger:
        with pytest.raises(StoreError, match="replaced or deleted during this call"):
            ledger.submit_all(fleet(1))
        assert ledger.verify().position == 0


AUDITOR = """
import os, pwd, sys
from datetime import UTC, datetime
import sqlalchemy
from kapacita import Ledger, StoreError

def audit(path):
    engine = sqlalchemy.create_engine(f"sqlite:///{path}", poolclass=sqlalchemy.NullPool)
    with engine.connect() as host:
        assert Ledger.join(host, wait=0).points(known_at=datetime.now(UTC)) == ["P0"]
    with Ledger.open(path) as ledger:
        print(ledger.verify().ok, ledger.statements("2018-01")[0].total, end=" ")
        try:
            ledger.submit({"command": "close-month", "month": "2018-01"}, dry_run=True)
        except StoreError as error:
            print("the right to change" in str(error))

audit(sys.argv[1])  # loads the modules, which `nobody` may be unable to read
print()
if os.geteuid() == 0:  # root ignores permissions
    os.setuid(pwd.getpwnam("nobody").pw_uid)
audit(sys.argv[2])
"""


@pytest.mark.parametrize("endings", [[""], ["", "-wal"], ["", "-wal", "-shm"]])
@pytest.mark.parametrize("folder_mode", [0o555, 0o777])
def test_a_read_only_copy_is_read_whole_and_left_as_it_is(db, endings, folder_mode):
    with tempfile.TemporaryDirectory() as folder, Ledger.open(db) as ledger:
        with closing(sqlite3.connect(db)) as other:
            if "-wal" in endings:  # while it has the store open, writes stay in the log
                other.execute("SELECT * FROM kapacita_head")
            ledger.submit_all(fleet(1))
            subprocess.run(["cp", *(f"{db}{ending}" for ending in endings), folder], check=True)
        files = sorted(Path(folder).iterdir())
        for file in files:
            file.chmod(0o444)
        os.chmod(folder, folder_mode)
        run = subprocess.run([sys.executable, "-c", AUDITOR, db, files[0]], capture_output=True)
        assert run.stdout.splitlines()[1:] == [b"True 2920.13 True"], run.stderr
        assert sorted(Path(folder).iterdir()) == files


def in_a_fork(work):
    """What it gives, or the message of its StoreError."""
    fork = multiprocessing.get_context("fork")
    answers = fork.SimpleQueue()

    def run():
        try:
            answers.put(work())
        except StoreError as error:
            answers.put(str(error))

    child = fork.Process(target=run)
    child.start()
    child.join(60)
    assert child.exitcode == 0
    return answers.get()


def test_a_ledger_opened_before_a_fork_serves_both_processes(ledger, url):
    def write():
        with ledger._store.reading() as log:
            apart = url.startswith("sqlite") or backend_of(log) != parents
        return ledger.submit(close("2018-01")).documents, apart

    def backend_of(log):
        return log._connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()

    ledger.submit_all(fleet(1))
    with ledger._store.reading() as log:
        parents = url.startswith("sqlite") or backend_of(log)
    assert in_a_fork(write) == (1, True)
    assert (ledger.submit(reading()).position, ledger.verify().ok) == (7, True)


def test_a_process_forked_during_a_call_keeps_off_the_sqlite_file(db):
    answers = []
    with Ledger.open(db, progress=lambda *_: answers.append(in_a_fork(ledger.points))) as ledger:
        ledger.submit_all(fleet(1))
        assert ledger.points() == ["P0"]
    assert "was in use when this process was forked" in answers[0]


def test_a_joined_ledger_refuses_the_parents_connection(url):
    with engine_of(url).begin() as connection:
        joined = Ledger.join(connection)
        joined.submit_all(fleet(1))
        for use in (joined.points, lambda: Ledger.join(connection).points()):
            assert "engine.dispose(close=False)" in in_a_fork(use)
        assert joined.points() == ["P0"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows a process its locks")
def test_a_process_forked_with_the_hosts_connection_open_is_refused(db):
    def join_anew():
        engine.dispose(close=False)
        with engine.begin() as connection:
            return Ledger.join(connection).submit(reading())

    with Ledger.open(db) as ledger:
        ledger.submit_all(fleet(1))
        engine = engine_of(f"sqlite:///{db}", poolclass=sa.QueuePool)
        with engine.connect() as connection:
            connection.exec_driver_sql("SELECT * FROM kapacita_head").all()
        for write in (join_anew, lambda: ledger.submit(reading())):
            assert "has lost SQLite's locks" in in_a_fork(write)
        engine.dispose()
        assert in_a_fork(lambda: ledger.submit(reading()).position) == 5


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows a process its locks")
def test_a_write_is_not_acknowledged_after_the_host_has_copied_the_file(db, tmp_path):
    with Ledger.open(db, progress=lambda *_: shutil.copy(db, tmp_path / "copy.db")) as ledger:
        with pytest.raises(StoreError, match="has lost SQLite's locks"):
            ledger.submit_all(fleet(1))
        assert ledger.verify().position == 0
