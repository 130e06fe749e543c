import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import sqlalchemy as sa
from kapacita import InputError, Ledger, StoreError
from kapacita.adapters.sql import schema
from kapacita.application.store import mapper
from kapacita.domain.events import EVENTS
from kapacita.domain.metering.reading import ReadingRecorded
from stories import close, execute, fleet, rewrite_history

STORED = Path(__file__).parent.parent / "stored"


@pytest.fixture
def books(ledger):
    """Events 1 to 7 are facts, 8 and 9 statements, and 10 the closing."""
    ledger.submit_all([*fleet(2), close("2018-01")])
    return ledger


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        (
            "UPDATE kapacita_events SET state = replace(state, '1000', '100') WHERE position IN (4, 7)",
            "event 4 does not match its hash",
        ),
        (
            "UPDATE kapacita_events SET recorded = '2001' WHERE position = 3",
            "event 3 does not match its hash",
        ),
        ("DELETE FROM kapacita_events WHERE position = 5", "event 5 is missing"),
        ("DELETE FROM kapacita_events WHERE position = 10", "event 10 is missing"),
        ("UPDATE kapacita_head SET position = 9", "does not end where its head says"),
        (
            "DELETE FROM kapacita_catalogue WHERE position = 4",
            "the catalogue differs from the log at or after event 4",
        ),
        ("UPDATE kapacita_points SET point = 'X'", "the catalogue differs"),
        ("UPDATE kapacita_head SET recorded = '2099-01-01T00:00:00+00:00'", "where its head says"),
        ("INSERT INTO kapacita_head VALUES (0, 10, 'x', '')", "the store has 2 head rows"),
        *(
            (
                f"INSERT INTO kapacita_{table} VALUES ({at}, {row})",
                f"{table} has a row at position {at},",
            )
            for at in (-1, 0, 11)
            for table, row in (
                ("events", "'s', 1, 'point.connected/1', '', '{}', ''"),
                ("catalogue", "'P0', 0, 0, NULL, NULL, NULL"),
                ("points", "'P9'"),
            )
        ),
    ],
)
def test_verify_names_the_first_fault(books, url, cli, damage, fault):
    assert books.verify().ok
    execute(url, damage)
    run = cli("--db", url, "verify")
    assert run.status == 1
    assert fault in run.out


@pytest.mark.parametrize("table", ["events", "catalogue", "points"])
@pytest.mark.parametrize("position", ["NULL", "2"])
def test_a_row_forged_into_a_table_without_its_key_is_a_fault(books, url, table, position):
    name = f"kapacita_{table}"
    for statement in (
        f"CREATE TABLE forged AS SELECT * FROM {name} WHERE position = 2",
        f"UPDATE forged SET position = {position}",
        f"INSERT INTO forged SELECT * FROM {name}",
        f"DROP TABLE {name}",
        f"ALTER TABLE forged RENAME TO {name}",
    ):
        execute(url, statement)
    assert not books.verify().ok


def test_an_index_that_hides_an_event_is_a_fault(tmp_path):
    with Ledger.open(tmp_path / "ledger.db") as ledger:
        ledger.submit_all(fleet(1))
        with closing(sqlite3.connect(tmp_path / "ledger.db")) as forger:
            forger.executescript("""
                DROP INDEX kapacita_catalogue_point;
                CREATE INDEX kapacita_catalogue_point ON kapacita_catalogue (point, through) WHERE position < 4;
                PRAGMA writable_schema = ON;
                UPDATE sqlite_master SET sql = replace(sql, ' WHERE position < 4', '');
            """)
        assert "the database is damaged" in ledger.verify().fault


@pytest.mark.parametrize(
    "damage", ["DELETE FROM kapacita_head", "UPDATE kapacita_head SET position = -1"]
)
def test_a_lost_head_is_named_and_not_made_anew(books, url, cli, damage):
    execute(url, damage)
    for command in (("verify",), ("adopt-rulebook", "0101/2017/E")):
        run = cli("--db", url, *command)
        assert (run.status, "head row is lost or damaged" in run.err) == (2, True)


def test_a_write_during_the_check_is_no_fault(books, url):
    with Ledger.open(url, progress=lambda *_: books.submit_all(fleet(3))) as auditor:
        found = auditor.verify()
    assert (found.ok, found.position) == (True, 10)


def test_a_rebuild_mends_the_catalogue(books, url):
    before = books.statements("2018-01")
    execute(url, "DELETE FROM kapacita_catalogue")
    books.rebuild()
    assert (books.verify().ok, books.statements("2018-01")) == (True, before)


def test_a_document_must_come_out_again_from_the_log(books, url):
    rewrite_history(url, 7, '"kwh":"1000"', '"kwh":"900"')
    assert books.verify().fault == "document 2 of point P1 does not come out again from the log"


@pytest.mark.parametrize("old", ['"due":"', '"issued":"2907', '"quantity":"'])
def test_every_figure_of_a_correction_must_come_out_again(books, url, old):
    cut = {"command": "change-mrk", "point": "P0", "effective": "2018-01-01", "mrk_kw": 590}
    books.submit_all([cut, close("2018-01")])
    rewrite_history(url, 13, old, f"{old}9")
    assert books.verify().fault == "document 3 of point P0 does not come out again from the log"


def test_a_rewritten_stream_cannot_skip_a_version_or_date_its_own_events(books, url):
    recorded = books.events()[3].timestamp
    rewrite_history(url, 4, '"by"', '"timestamp":"2001-01-01T00:00:00Z","by"')
    assert books.events()[3].timestamp == recorded
    execute(url, "UPDATE kapacita_events SET version = 9 WHERE position = 4")
    rewrite_history(url, 0, "", "")
    assert "not numbered without a gap" in books.verify().fault


def test_only_a_noted_hash_shows_a_rewritten_log(books, url):
    noted = books.head().hash
    books.submit(close("2018-02"))
    assert books.verify(noted_hash=noted).ok
    rewrite_history(url, 2, '"by":"clerk"', '"by":"nobody"')
    assert books.verify().ok
    assert "rewritten, or its end cut off" in books.verify(noted_hash=noted).fault


def test_an_export_restores_with_the_same_times_and_hashes(ledger, tmp_path):
    with Ledger.in_memory() as source:
        odd = {
            "command": "change-customer",
            "point": "P0",
            "effective": "2018-02-01",
            "customer": 'Ľubo "\\ \u2028 🙂',
            "note": "a\nb\x7f",
        }
        source.submit_all([*fleet(2), odd, close("2018-01")])
        assert source.export(tmp_path / "a.jsonl") == ledger.restore(tmp_path / "a.jsonl")
        assert ledger.history("P0") == source.history("P0")
    ledger.export(tmp_path / "b.jsonl")
    assert (tmp_path / "a.jsonl").read_bytes() == (tmp_path / "b.jsonl").read_bytes()
    assert ledger.verify().ok
    with pytest.raises(InputError, match="restore into an empty one"):
        ledger.restore(tmp_path / "a.jsonl")


@pytest.mark.parametrize(
    ("spoil", "problem"),
    [
        (lambda lines: lines[:-1], "cut short"),
        (
            lambda lines: [line.replace('"customer":"C1"', '"customer":"C7"') for line in lines],
            "line 7: event 6 does not match",
        ),
        (lambda lines: lines[1:], "line 1: not a log"),
        (lambda lines: [lines[0].replace('"version":1', '"version":3')], "a newer Kapacita"),
    ],
)
def test_a_damaged_export_restores_nothing(books, tmp_path, spoil, problem):
    path = tmp_path / "log.jsonl"
    books.export(path)
    path.write_text("\n".join(spoil(path.read_text().splitlines())))
    with Ledger.in_memory() as empty:
        with pytest.raises(InputError, match=problem):
            empty.restore(path)
        assert empty.head().position == 0


def test_the_kept_stores_hold_every_kind_of_event():
    lines = (line for path in STORED.glob("*.jsonl") for line in path.read_text().splitlines()[1:])
    assert {json.loads(line)["topic"].partition("/")[0] for line in lines} >= set(EVENTS)


@pytest.mark.parametrize(
    "name",
    [
        "version-1.jsonl",
        "meters-1.jsonl",
        "invoices-2.jsonl",
        "in-parts-1.jsonl",
        "requests-1.jsonl",
        "layouts-1.jsonl",
        "invoices-life-2.jsonl",
        "access-1.jsonl",
    ],
)
def test_a_kept_store_opens_whole(ledger, name):
    """Never regenerate these files: they stand for what users have stored."""
    path = STORED / name
    ledger.restore(path)
    events = [json.loads(line) for line in path.read_text().splitlines()[1:]]
    assert ledger.verify(noted_hash=events[-1]["hash"]).ok
    documents = [event["state"].get("document") for event in events]
    issued = [each for each in documents if isinstance(each, dict)]
    assert [str(d.total) for d in ledger.documents()] == [d["total"] for d in issued]
    assert ledger.submit(close("2018-01") | {"recheck": True}).documents == 0
    for point in ledger.points():
        assert all(point in ledger.report(point=point, lang=lang) for lang in ("en", "sk"))


def test_a_sqlite_file_of_schema_1_opens_whole_and_takes_new_work(tmp_path):
    """Commit 9695975 made this file, from version-1.jsonl. Never regenerate it."""
    last = json.loads((STORED / "version-1.jsonl").read_text().splitlines()[-1])
    with Ledger.open(shutil.copy(STORED / "schema-1.sqlite", tmp_path), create=False) as ledger:
        assert ledger.head() == (last["position"], last["hash"])
        assert ledger.submit(close("2022-03")).accepted
        assert ledger.verify(noted_hash=last["hash"]).ok


def test_a_newer_schema_is_refused(books, url):
    execute(url, "UPDATE kapacita_head SET schema_version = 5")
    for use in (lambda: Ledger.open(url), books.head):
        with pytest.raises(StoreError, match="schema version 5, and this Kapacita reads up to 4"):
            use()


def test_a_newer_event_is_refused(books, url):
    execute(url, "UPDATE kapacita_events SET topic = 'point.connected/2' WHERE position = 2")
    with pytest.raises(StoreError, match="a newer Kapacita wrote"):
        books.history("P0")


@pytest.mark.parametrize("place", ['"operator"', '"valid_from"'])
def test_a_field_or_a_rulebook_key_of_a_newer_release_is_refused(books, url, place):
    rewrite_history(url, 1, place, f'"novelty":1,{place}')
    with pytest.raises(StoreError, match="a newer Kapacita may have"):
        books.history("P0")


def test_an_older_schema_is_migrated_or_left_whole(books, url, monkeypatch):
    def add_a_column(connection, tables):
        connection.execute(sa.text("ALTER TABLE kapacita_points ADD COLUMN region TEXT"))

    def fail(connection, tables):
        connection.execute(sa.text("ALTER TABLE nothing ADD COLUMN region TEXT"))

    monkeypatch.setattr(schema, "VERSION", 6)
    monkeypatch.setattr(schema, "OLDEST_READABLE", 6)
    monkeypatch.setattr(schema, "MIGRATIONS", {4: add_a_column, 5: fail})
    with pytest.raises(StoreError):
        Ledger.open(url)
    assert execute(url, "SELECT schema_version FROM kapacita_head") == [(4,)]
    schema.MIGRATIONS[5] = lambda *_: None
    with Ledger.open(url) as migrated:
        assert migrated.verify().ok
    assert execute(url, "SELECT count(region) FROM kapacita_points") == [(0,)]


def test_an_older_event_is_upcast_as_it_is_read(books, monkeypatch):
    monkeypatch.setattr(ReadingRecorded, "VERSION", 2)
    monkeypatch.setattr(mapper, "_decoding_of", mapper._decoding_of.__wrapped__)
    monkeypatch.setitem(
        mapper.UPCASTS, (ReadingRecorded.TOPIC, 1), lambda state: state | {"note": "upcast"}
    )
    assert books.history("P0")[2].note == "upcast"
    assert books.verify().ok


def test_every_old_version_has_its_step():
    assert set(schema.MIGRATIONS) == set(range(1, schema.VERSION))
    assert set(mapper.UPCASTS) == {
        (t, v) for t, kind in EVENTS.items() for v in range(1, kind.VERSION)
    }


def test_a_broken_chain_never_replaces_a_good_backup(books, url, tmp_path):
    path = tmp_path / "backup.jsonl"
    books.export(path)
    good = path.read_bytes()
    execute(url, "DELETE FROM kapacita_events WHERE position = 10")
    with pytest.raises(StoreError, match="nothing was exported: event 10 is missing"):
        books.export(path)
    assert path.read_bytes() == good
