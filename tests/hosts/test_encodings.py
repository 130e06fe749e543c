"""A PostgreSQL database must be able to hold every name."""

import pytest
import sqlalchemy as sa
from kapacita import Ledger, StoreError
from kapacita.adapters.sql.postgresql import Postgresql
from sqlalchemy.orm import Session, scoped_session, sessionmaker
from stories import engine_of, fleet, reading


@pytest.mark.parametrize("encoding", ["LATIN1", "LATIN2", "SQL_ASCII"])
def test_postgresql_in_another_encoding_is_refused_at_once(postgres, encoding):
    url = postgres.new_database(encoding)
    refused = pytest.raises(StoreError, match=f"has the encoding {encoding}.*ENCODING 'UTF8'")
    with refused:
        Ledger.open(url)
    engine = engine_of(url, client_encoding="utf8")
    with engine.connect() as connection, Session(engine) as idle, Session(engine) as busy:
        busy.begin()
        for host in (connection, idle, busy):
            with refused:
                Ledger.join(host)
        scoped = scoped_session(sessionmaker(engine))
        with refused:
            Ledger.join(scoped).head()
        scoped.remove()
        assert sa.inspect(connection).get_table_names() == []


def test_joining_on_postgresql_begins_no_transaction(postgres_url):
    engine = engine_of(postgres_url)
    with engine.connect() as connection, Session(engine) as session:
        Ledger.join(connection), Ledger.join(session)
        assert not connection.in_transaction()
        assert not session.in_transaction()


def test_a_connection_to_postgresql_must_carry_every_name(postgres_url, monkeypatch):
    monkeypatch.setenv("PGCLIENTENCODING", "LATIN1")
    with engine_of(postgres_url).connect() as hosts, pytest.raises(StoreError, match="=utf8"):
        Ledger.join(hosts)
    adopt, connect, start = fleet(1, months=0)
    with Ledger.open(postgres_url) as ledger:
        ledger.submit_all([adopt, connect, start | {"customer": "Ľubica Šťastná"}])
        assert ledger.statements("2018-01")[0].customer == "Ľubica Šťastná"


def test_a_ledger_that_is_already_in_such_a_postgresql_can_be_moved(
    postgres, monkeypatch, tmp_path
):
    url = postgres.new_database("LATIN2")
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(Postgresql, "check_encoding", lambda self, writing: None)
        with Ledger.open(url) as ledger:
            ledger.submit_all(fleet(1))
    with Ledger.open(url) as old, Ledger.open(postgres.new_database()) as new:
        with pytest.raises(StoreError, match="`export` and `restore`"):
            old.submit(reading())
        assert old.verify().ok
        old.export(tmp_path / "log.jsonl")
        new.restore(tmp_path / "log.jsonl")
        assert new.head() == old.head()
