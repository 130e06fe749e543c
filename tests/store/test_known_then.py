"""What was known at a past time is answered once, and then never changes."""

import asyncio
import sys
from datetime import UTC, datetime, timedelta

import pytest
import sqlalchemy as sa
from freezegun import freeze_time
from kapacita import Ledger, StoreBusyError
from sqlalchemy.ext.asyncio import create_async_engine
from stories import close, closing_under_way, engine_of, execute, fleet, reading


@pytest.fixture(params=["opened", "joined"])
def ask(request, ledger, url):
    """Counts the documents known at a time."""
    ledger.submit_all(fleet(1))

    def documents(known_at, wait=20):
        if request.param == "opened":
            with Ledger.open(url, wait=wait) as opened:
                return len(opened.documents(known_at=known_at))
        with engine_of(url).connect() as connection:
            return len(Ledger.join(connection, wait=wait).documents(known_at=known_at))

    return documents


def test_it_waits_for_a_closing_that_began_by_then(url, ask):
    with closing_under_way(url, seconds=0.5):
        assert ask(datetime.now(UTC)) == 1


def test_it_gives_up_on_a_closing_that_goes_on(url, ask):
    with closing_under_way(url), pytest.raises(StoreBusyError, match="ask by position"):
        ask(datetime.now(UTC), wait=0.1)


def test_a_future_time_and_a_time_before_the_head_wait_for_nothing(ledger, url, ask):
    before = datetime.now(UTC)
    ledger.submit(reading())
    with closing_under_way(url):
        assert ask(before, wait=0) == ask(datetime.now(UTC) + timedelta(hours=1), wait=0) == 0


def test_a_diff_since_a_time_waits_too(ledger, url):
    ledger.submit_all(fleet(1))
    with Ledger.open(url, wait=0) as asking, closing_under_way(url), pytest.raises(StoreBusyError):
        asking.diff(datetime.now(UTC))


def test_a_write_cannot_wait_for_itself(url):
    def ask_within(*_):
        assert ledger.points(known_at=before) == []
        ledger.points(known_at=datetime.now(UTC))

    before = datetime.now(UTC)
    with Ledger.open(url, progress=ask_within) as ledger, pytest.raises(StoreBusyError):
        ledger.submit_all(fleet(1))


def test_a_joined_ledger_knows_its_own_writes(ledger, url):
    with engine_of(url).begin() as connection:
        joined = Ledger.join(connection, wait=0)
        joined.submit_all(fleet(1))
        assert joined.points(known_at=datetime.now(UTC)) == ["P0"]


def test_a_snapshot_that_misses_a_write_gives_no_answer(ledger, url):
    ledger.submit_all(fleet(1))
    with engine_of(url, isolation_level="AUTOCOMMIT").connect() as host:
        one_snapshot = "ISOLATION LEVEL REPEATABLE READ READ ONLY" * url.startswith("postgresql")
        host.exec_driver_sql(f"BEGIN {one_snapshot}")
        joined = Ledger.join(host)
        assert joined.documents() == []
        ledger.submit(close("2018-01"))
        with pytest.raises(StoreBusyError, match="run the whole transaction again"):
            joined.documents(known_at=datetime.now(UTC))
        host.exec_driver_sql("ROLLBACK")
        host.exec_driver_sql(f"BEGIN {one_snapshot}")
        assert len(joined.documents(known_at=datetime.now(UTC))) == 1


def test_an_auditor_who_may_only_read_waits_as_well(postgres_url):
    with Ledger.open(postgres_url) as ledger:
        ledger.submit_all(fleet(1))
    role = f"auditor_{sa.make_url(postgres_url).database}"
    execute(postgres_url, f"CREATE ROLE {role} LOGIN PASSWORD 'read' IN ROLE pg_read_all_data")
    url = sa.make_url(postgres_url).set(username=role, password="read").render_as_string(False)
    with Ledger.open(url, create=False) as auditor, closing_under_way(postgres_url, seconds=0.5):
        assert len(auditor.documents(known_at=datetime.now(UTC))) == 1
        assert auditor.verify().ok


def test_waiting_lets_a_writer_on_the_same_event_loop_commit(ledger, url):
    driver = "aiosqlite" if url.startswith("sqlite") else "psycopg_async"
    engine = create_async_engine(url.replace(":", f"+{driver}:", 1), poolclass=sa.NullPool)

    async def host():
        async with engine.connect() as writer, engine.connect() as reader:
            await writer.run_sync(lambda sync: Ledger.join(sync).submit_all(fleet(1)))
            now = datetime.now(UTC)
            asked = reader.run_sync(lambda sync: Ledger.join(sync, wait=5).points(known_at=now))
            asking = asyncio.ensure_future(asked)
            await asyncio.sleep(0.3)
            await writer.commit()
            return await asking

    assert asyncio.run(host()) == ["P0"]


def test_a_clock_that_is_set_back_changes_no_answer(ledger):
    with freeze_time("2018-02-02 09:00+00:00"):
        ledger.submit_all(fleet(1))
    with freeze_time("2018-02-02 11:00+00:00"):
        assert ledger.documents(known_at="2018-02-02T10:00Z") == []
    with freeze_time("2018-02-02 09:30+00:00"):
        ledger.submit(close("2018-01"))
    assert (ledger.documents(known_at="2018-02-02T10:00Z"), len(ledger.documents())) == ([], 1)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux shows a reader the writer's lock")
def test_a_reader_who_may_not_write_to_sqlite_waits_only_for_a_real_write(tmp_path):
    db = tmp_path / "ledger.db"
    with Ledger.open(db) as ledger:
        ledger.submit_all(fleet(1))
    with Ledger.open(f"sqlite:///file:{db}?mode=ro&uri=true", create=False, wait=0) as auditor:
        assert auditor.documents(known_at=datetime.now(UTC)) == []
        with closing_under_way(db), pytest.raises(StoreBusyError):
            auditor.documents(known_at=datetime.now(UTC))
