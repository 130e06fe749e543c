"""On a SQLite with the WAL-reset bug, no commit may fall within a checkpoint."""

import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa
from kapacita import Ledger
from kapacita.adapters.sql import checkpoints
from stories import engine_of, fleet, reading

LARGE = 200_000


@pytest.fixture
def path(tmp_path, monkeypatch):
    """A store that another program has open, so that its log outlives each of our calls."""
    monkeypatch.setattr(checkpoints, "FIXED_IN", (4,))
    monkeypatch.setattr(checkpoints, "LARGE_LOG", LARGE)
    path = tmp_path / "ledger.db"
    with Ledger.open(path) as ledger:
        ledger.submit_all(fleet(1))
    with closing(sqlite3.connect(path)) as other:
        other.execute("SELECT * FROM sqlite_master").fetchall()
        yield path


@pytest.fixture
def writers_kept_out(path, monkeypatch):
    """For each checkpoint, whether another writer was refused the lock as it started."""
    found, connect = [], sqlite3.connect

    def try_to_write(statement):
        if "wal_checkpoint" in statement:
            with closing(connect(path, timeout=0)) as writer:
                try:
                    writer.execute("BEGIN IMMEDIATE")
                    found.append(False)
                except sqlite3.OperationalError:
                    found.append(True)

    def watched(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_trace_callback(try_to_write)
        return connection

    monkeypatch.setattr(sqlite3, "connect", watched)
    return found


def log_size(path):
    return path.with_name("ledger.db-wal").stat().st_size


def automatic_checkpoints(connection):
    return connection.exec_driver_sql("PRAGMA wal_autocheckpoint").scalar()


def test_an_opened_ledger_keeps_its_log_short_under_the_write_lock(path, writers_kept_out):
    with Ledger.open(path) as ledger:
        for peak in range(500, 540):
            assert ledger.submit(reading(max_kw=peak)).accepted
            assert log_size(path) < 2 * LARGE
        with ledger._store.writing() as log:
            assert automatic_checkpoints(log._connection) == 0
        assert ledger.verify().ok
    assert set(writers_kept_out) == {True}


def test_so_does_a_joined_one_whose_host_never_gives_its_connection_back(path, writers_kept_out):
    with engine_of(f"sqlite:///{path}").connect() as connection:
        ledger = Ledger.join(connection)
        for peak in range(500, 540):
            assert ledger.submit(reading(max_kw=peak)).accepted
            connection.commit()
            assert log_size(path) < 2 * LARGE
        assert automatic_checkpoints(connection) == 0
    assert set(writers_kept_out) == {True}


def test_the_other_connections_of_the_hosts_engine_are_as_safe(path, writers_kept_out):
    engine = engine_of(f"sqlite:///{path}", poolclass=sa.QueuePool)
    with engine.execution_options(logging_token="billing").begin() as connection:
        Ledger.join(connection).head()
        connection.exec_driver_sql("CREATE TABLE photos (image)")
    engine.dispose()
    for _ in range(20):
        with engine.begin() as connection:
            assert automatic_checkpoints(connection) == 0
            connection.exec_driver_sql("INSERT INTO photos VALUES (zeroblob(50000))")
        assert log_size(path) < 2 * LARGE
    assert set(writers_kept_out) == {True}


def test_a_reader_makes_no_checkpoint(path, writers_kept_out):
    with closing(sqlite3.connect(path)) as other:
        other.execute(f"CREATE TABLE photos AS SELECT zeroblob({2 * LARGE})")
    with Ledger.open(path) as ledger:
        assert len(ledger.statements("2018-01")) == 1
    assert writers_kept_out == []


def test_a_sqlite_without_the_bug_is_left_to_itself(path, monkeypatch):
    monkeypatch.setattr(checkpoints, "FIXED_IN", (3,))
    with engine_of(f"sqlite:///{path}").connect() as connection:
        Ledger.join(connection).head()
        assert automatic_checkpoints(connection) == 1000
