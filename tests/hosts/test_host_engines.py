"""Engines as hosts really set them up."""

import asyncio
import os
import shutil
import sqlite3
import sys
from contextlib import closing

import psycopg
import pytest
import sqlalchemy as sa
from kapacita import InputError, Ledger, StoreBusyError, StoreError
from sqlalchemy.ext.asyncio import AsyncSession, create_async_engine
from sqlalchemy.orm import Session
from stories import close, closing_under_way, engine_of, execute, fleet, reading

TICKET = sa.text("INSERT INTO tickets VALUES (1)")


def stored(url, **where):
    with Ledger.open(url, create=False, **where) as ledger:
        assert ledger.verify().ok
        return ledger.points()


def sending_its_own_begin(url):
    """SQLAlchemy's recipe for real transactions on sqlite3."""
    engine = engine_of(url, connect_args={"isolation_level": None})
    sa.event.listen(engine, "begin", lambda connection: connection.exec_driver_sql("BEGIN"))
    return engine


@pytest.mark.parametrize("driver", ["psycopg", "psycopg2"])
def test_under_autocommit_each_write_is_a_transaction_of_its_own(url, driver):
    with engine_of(url, driver, isolation_level="AUTOCOMMIT").connect() as connection:
        joined = Ledger.join(connection)
        assert joined.points() == []
        joined.submit_all(fleet(1))
        assert stored(url) == ["P0"]
        joined.submit_all(fleet(2), dry_run=True)
        with pytest.raises(InputError):
            joined.submit_all([*fleet(900), {"command": "nothing"}])
    assert stored(url) == ["P0"]


def test_a_begin_of_the_hosts_own_under_autocommit_is_joined(url):
    Ledger.open(url).close()
    with engine_of(url, isolation_level="AUTOCOMMIT").connect() as connection:
        connection.exec_driver_sql("BEGIN")
        Ledger.join(connection).submit_all(fleet(1))
        connection.exec_driver_sql("ROLLBACK")
    assert stored(url) == []


def test_sqlalchemys_recipe_for_sqlite_rolls_back_and_takes_turns(tmp_path):
    url = f"sqlite:///{tmp_path / 'ledger.db'}"
    with sending_its_own_begin(url).connect() as connection:
        Ledger.join(connection).submit_all(fleet(2))
        connection.rollback()
        Ledger.join(connection).submit_all(fleet(1))
        connection.commit()
    with closing_under_way(url, seconds=0.5), sending_its_own_begin(url).begin() as connection:
        assert Ledger.join(connection).submit(reading()).accepted
    assert stored(url) == ["P0"]


def test_what_a_generator_does_in_the_session_is_no_part_of_a_dry_run(ledger, url):
    execute(url, "CREATE TABLE tickets (id INTEGER)")
    with Session(engine_of(url)) as session:

        def commands():
            yield from fleet(900)
            session.execute(TICKET)
            session.commit()

        Ledger.join(session).submit_all(commands(), dry_run=True)
        session.commit()
    assert (execute(url, "SELECT count(*) FROM tickets"), stored(url)) == ([(1,)], [])


@pytest.mark.parametrize("host", ["first", "after a write", "with its own begin"])
def test_a_store_made_through_join_has_a_write_ahead_log(tmp_path, host):
    url = f"sqlite:///{tmp_path / 'office.db'}"
    execute(url, "CREATE TABLE tickets (id INTEGER)")
    engine = sending_its_own_begin(url) if host == "with its own begin" else engine_of(url)
    with engine.begin() as connection:
        if host == "after a write":
            connection.execute(TICKET)
        Ledger.join(connection).submit_all(fleet(1))
    assert execute(url, "PRAGMA journal_mode") == [("wal",)]


def test_opening_gives_an_older_joined_store_its_write_ahead_log(tmp_path):
    url = f"sqlite:///{tmp_path / 'office.db'}"
    Ledger.open(url).close()
    execute(url, "PRAGMA journal_mode = DELETE")
    Ledger.open(url).close()
    assert execute(url, "PRAGMA journal_mode") == [("wal",)]


@pytest.mark.parametrize("made_before", [True, False])
def test_a_schema_translate_map_moves_every_table(postgres_url, made_before):
    Ledger.open(postgres_url).close()
    if made_before:
        Ledger.open(postgres_url, schema="tenant").close()
    moved = {"schema_translate_map": {None: "tenant"}}
    with engine_of(postgres_url, execution_options=moved).begin() as connection:
        Ledger.join(connection).submit_all(fleet(30))
    assert (stored(postgres_url), len(stored(postgres_url, schema="tenant"))) == ([], 30)


def test_a_schema_translate_map_may_name_an_attached_sqlite_file(tmp_path):
    moved = {"schema_translate_map": {None: "tenant"}}
    with engine_of("sqlite://", execution_options=moved).connect() as connection:
        connection.exec_driver_sql("ATTACH ? AS tenant", (str(tmp_path / "tenant.db"),))
        Ledger.join(connection).submit_all(fleet(30))
        connection.commit()
    assert len(stored(tmp_path / "tenant.db")) == 30


def test_it_works_within_run_sync(url):
    driver = "aiosqlite" if url.startswith("sqlite") else "psycopg_async"
    engine = create_async_engine(url.replace(":", f"+{driver}:", 1), poolclass=sa.NullPool)

    async def host():
        async with AsyncSession(engine) as session:
            with pytest.raises(TypeError, match="run_sync"):
                Ledger.join(session)
            await session.run_sync(lambda sync: Ledger.join(sync).submit_all(fleet(40)))
            await session.rollback()
            await session.run_sync(lambda sync: Ledger.join(sync).submit_all(fleet(30)))
            await session.commit()
            return await session.run_sync(lambda sync: Ledger.join(sync).statements("2018-01"))

    assert {str(statement.total) for statement in asyncio.run(host())} == {"2920.13"}
    assert len(stored(url)) == 30
    with pytest.raises(StoreError, match="run_sync"):
        Ledger.open(engine.url.render_as_string(hide_password=False))


def test_psycopg2_writes_and_tells_a_busy_store(postgres_url):
    with engine_of(postgres_url, "psycopg2").connect() as connection:
        Ledger.join(connection).submit_all(fleet(30))
        connection.commit()
        with closing_under_way(postgres_url), pytest.raises(StoreBusyError):
            Ledger.join(connection, wait=0.1).submit(reading())
    assert len(stored(postgres_url.replace("postgresql:", "postgresql+psycopg2:"))) == 30


@pytest.fixture(params=["repeatable read", "serializable"])
def one_snapshot(request, postgres_url):
    """A store in a database whose transactions each see one snapshot."""
    name = sa.make_url(postgres_url).database
    setting = f"default_transaction_isolation = '{request.param}'"
    execute(postgres_url, f"ALTER DATABASE {name} SET {setting}")
    with engine_of(postgres_url).begin() as connection:
        Ledger.join(connection).submit_all(fleet(1))
    return postgres_url


def test_writers_take_turns_whatever_the_isolation(one_snapshot):
    with Ledger.open(one_snapshot) as ledger, closing_under_way(one_snapshot, seconds=0.5):
        assert ledger.submit(reading()).accepted
    with closing_under_way(one_snapshot, seconds=0.5), engine_of(one_snapshot).begin() as host:
        assert Ledger.join(host).submit(reading("2018-03")).accepted
    assert stored(one_snapshot) == ["P0"]


def test_a_transaction_that_cannot_see_the_last_write_is_told_to_begin_again(one_snapshot):
    with engine_of(one_snapshot).connect() as host, Ledger.open(one_snapshot) as other:
        joined = Ledger.join(host)
        joined.points()
        other.submit(close("2018-01"))
        with pytest.raises(StoreBusyError, match="run the whole transaction again"):
            joined.submit(reading())
        host.rollback()
        assert joined.submit(reading()).accepted


def test_a_failed_read_leaves_the_transaction_usable_and_its_settings_alone(postgres_url):
    Ledger.open(postgres_url).close()
    settings = sa.text("SELECT current_setting('lock_timeout'), current_setting('enable_seqscan')")
    with psycopg.connect(postgres_url) as maintenance, engine_of(postgres_url).begin() as host:
        maintenance.execute("LOCK TABLE kapacita_points")
        joined = Ledger.join(host, wait=0.1)
        with pytest.raises(StoreBusyError):
            joined.points()
        maintenance.rollback()
        joined.submit_all(fleet(1))
        assert (joined.points(), host.execute(settings).one()) == (["P0"], ("0", "on"))


def test_tables_that_cannot_be_made_leave_the_transaction_usable(postgres_url):
    with engine_of(postgres_url).begin() as host:
        host.exec_driver_sql("SET TRANSACTION READ ONLY")
        with pytest.raises(StoreError, match="read-only"):
            Ledger.join(host).points()
        assert host.scalar(sa.text("SELECT 1")) == 1


def test_the_wait_for_the_schemas_lock_is_bounded(url):
    with engine_of(url).connect() as maker, engine_of(url).connect() as host:
        Ledger.join(maker).points()
        with pytest.raises(StoreBusyError):
            Ledger.open(url, wait=0.1)
        with pytest.raises(StoreBusyError):
            Ledger.join(host, wait=0.1).points()
        assert host.scalar(sa.text("SELECT 1")) == 1


@pytest.mark.parametrize("wait", [-1, float("inf"), float("nan")])
def test_a_wait_without_an_end_is_refused(wait):
    with pytest.raises(InputError, match="wait is a number of seconds"):
        Ledger.open("sqlite://", wait=wait)


def test_a_transaction_that_sqlite_has_given_up_cannot_be_committed(tmp_path):
    url = f"sqlite:///{tmp_path / 'office.db'}"
    Ledger.open(url).close()
    execute(url, "CREATE TABLE tickets (id INTEGER)")
    # As on a full disk, the failure ends the whole transaction.
    failing = "BEFORE INSERT ON kapacita_points BEGIN SELECT RAISE(ROLLBACK, 'full'); END"
    execute(url, f"CREATE TRIGGER failing {failing}")
    with engine_of(url).connect() as host:
        host.execute(TICKET)
        with pytest.raises(StoreError):
            Ledger.join(host).submit_all(fleet(1))
        with pytest.raises(sa.exc.PendingRollbackError):
            host.commit()


@pytest.mark.parametrize("joined_before", [True, False])
def test_a_pooled_connection_to_a_replaced_file_is_refused(tmp_path, joined_before):
    db = tmp_path / "office.db"
    with closing(sqlite3.connect(db)) as host:
        host.execute("CREATE TABLE tickets (id INTEGER)")
    backup = shutil.copy(db, tmp_path / "backup.db")
    engine = engine_of(f"sqlite:///{db}", poolclass=sa.QueuePool)
    with engine.begin() as connection:
        if joined_before:
            Ledger.join(connection).submit_all(fleet(1))
    for file in tmp_path.glob("office.db*"):
        file.unlink()
    os.replace(backup, db)
    with engine.begin() as connection, pytest.raises(StoreError, match=r"engine.dispose\(\)"):
        Ledger.join(connection).points()
    engine.dispose()
    with engine.begin() as connection:
        assert Ledger.join(connection).points() == []


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows a process its files")
def test_of_two_connections_only_that_to_the_replaced_file_is_refused(tmp_path):
    db = tmp_path / "office.db"
    for name in (db, tmp_path / "backup.db"):
        Ledger.open(name).close()
    engine = engine_of(f"sqlite:///{db}")
    with engine.connect() as old:
        old.exec_driver_sql("SELECT * FROM kapacita_head").all()
        for file in tmp_path.glob("office.db*"):
            file.unlink()
        os.replace(tmp_path / "backup.db", db)
        with engine.connect() as new:
            new.exec_driver_sql("SELECT * FROM kapacita_head").all()
            with pytest.raises(StoreError, match="was replaced"):
                Ledger.join(old).submit_all(fleet(2))
            Ledger.join(new).submit_all(fleet(1))
            new.commit()
    assert stored(db) == ["P0"]


@pytest.mark.parametrize("streaming", [{"stream_results": True}, {"yield_per": 10}])
def test_a_host_that_streams_its_results_can_join(postgres_url, streaming):
    with engine_of(postgres_url, execution_options=streaming).begin() as host:
        Ledger.join(host).submit_all(fleet(1))
        assert Ledger.join(host).points() == ["P0"]
        assert host.get_execution_options() == streaming
