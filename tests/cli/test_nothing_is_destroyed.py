"""What an export or an output may replace, and who may read it."""

import os
import sqlite3
import stat
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest
from kapacita import InputError, Ledger
from kapacita.adapters.files.databases import sqlite_uri
from kapacita.adapters.files.targets import replacing
from kapacita.adapters.sql.sqlite_file import connect_without_locks
from stories import fleet, write_history

posix = pytest.mark.skipif(os.name != "posix", reason="file modes are POSIX's")
READING = {"command": "reading", "point": "P0", "month": "2018-02", "max_kw": 500}


@pytest.fixture(autouse=True)
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = os.umask(0o022)
    yield
    os.umask(before)


@pytest.fixture
def ours(office):
    with Ledger.open("ours.db") as ledger:
        ledger.submit_all(fleet(1))
        ledger.export("backup.jsonl")
        yield ledger


def mode(name):
    return stat.S_IMODE(os.stat(name).st_mode)


def assert_is_kept(ledger, name, why, **options):
    before = Path(name).read_bytes()
    with pytest.raises(InputError, match=f"{why}.*--force"):
        ledger.export(name, **options)
    assert Path(name).read_bytes() == before
    head = ledger.export(name, force=True, **options)
    assert Ledger.in_memory().restore(name) == head


def test_an_export_replaces_an_earlier_one_of_its_log_or_an_empty_file(ours):
    ours.submit(READING | {"kwh": 1000})
    Path("empty").touch()
    for name in ("backup.jsonl", "backup.jsonl", "empty"):
        ours.export(name)
        assert Ledger.in_memory().restore(name) == ours.head()


def test_another_stores_backup_is_kept(ours):
    other = Ledger.in_memory()
    other.submit_all(fleet(2))
    assert_is_kept(other, "backup.jsonl", "another log")


def test_a_restored_copy_that_went_its_own_way_keeps_off_the_originals_backup(ours):
    copy = Ledger.in_memory()
    copy.restore("backup.jsonl")
    ours.submit(READING | {"kwh": 1000})
    ours.export("backup.jsonl")
    with pytest.raises(InputError, match="up to event 5, and this one would end at event 4"):
        copy.export("backup.jsonl")
    copy.submit(READING | {"kwh": 2000})
    assert_is_kept(copy, "backup.jsonl", "gone its own way")


def test_an_export_of_the_past_leaves_a_longer_backup(ours):
    assert_is_kept(ours, "backup.jsonl", "would end at event 3", known_at=3)


@pytest.mark.parametrize(
    "content", [b"notes", b"\xff\0" * 99, b"[1]", b'{"format":"kapacita-log","position":"5"}']
)
def test_a_file_that_is_no_export_is_kept(ours, content):
    Path("other").write_bytes(content)
    assert_is_kept(ours, "other", "is no export")


def test_not_even_force_replaces_a_database(ours, cli):
    run = cli("--db", "ours.db", "export", "ours.db", "--force")
    assert (run.status, "is a database" in run.err, ours.verify().ok) == (2, True, True)


@pytest.mark.parametrize("name", ["backup.jsonl", "history.jsonl", "ours.toml", "ours.typ"])
def test_no_output_replaces_a_backup_or_the_clerks_own_work(ours, cli, name):
    write_history(Path("history.jsonl"), fleet(1))
    Path("ours.toml").write_text('extends = "154/2024"')
    Path("ours.typ").write_text("#lorem(3)")
    before = Path(name).read_bytes()
    for query in ("bill", "report"):
        run = cli("--db", "ours.db", query, "--point", "P0", "-o", name)
        assert (run.status, "write the output elsewhere" in run.err) == (2, True)
    assert Path(name).read_bytes() == before


@posix
def test_a_new_store_and_a_new_export_are_private_from_their_first_byte(office):
    def commands():
        yield from fleet(1)
        seen.update({each.name: mode(each) for each in Path().iterdir()})

    seen = {}
    with Ledger.open("new.db") as ledger:
        ledger.submit_all(commands())
        ledger.export("new.jsonl")
    assert seen == {"new.db": 0o600, "new.db-wal": 0o600, "new.db-shm": 0o600}
    assert mode("new.jsonl") == 0o600
    with replacing(Path("next.jsonl"), export=True) as file:
        assert mode(file.name) == 0o600


@posix
@pytest.mark.parametrize("chosen", [0o600, 0o640, 0o664])
def test_a_replaced_file_keeps_its_mode_and_its_link(ours, cli, chosen):
    Path("bill.txt").write_text("an earlier bill")
    os.chmod("ours.db", chosen)
    for name, command in (("backup.jsonl", ["export"]), ("bill.txt", ["bill", "-o"])):
        os.chmod(name, chosen)
        os.symlink(name, f"latest-{name}")
        assert cli("--db", "ours.db", *command, f"latest-{name}").status == 0
        assert (mode(name), os.path.islink(f"latest-{name}")) == (chosen, True)
    assert "2920.13" in Path("bill.txt").read_text()
    with Ledger.open("ours.db"):
        assert mode("ours.db") == chosen


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"\\server\share\park 1.db"), "file:////server/share/park%201.db"),
        (PureWindowsPath(r"C:\účty\k.db"), "file:///C:/%C3%BA%C4%8Dty/k.db"),
        (PurePosixPath("/srv/a?b#c%.db"), "file:///srv/a%3Fb%23c%25.db"),
    ],
)
def test_the_uri_of_a_store_names_no_host(path, uri):
    assert sqlite_uri(path) == uri


@posix
def test_sqlite_opens_a_path_that_begins_like_a_network_drives(ours, tmp_path):
    with closing(connect_without_locks(Path(f"/{tmp_path}/ours.db"))) as connection:
        assert connection.execute("SELECT position FROM kapacita_head").fetchall() == [(4,)]


def test_a_file_that_cannot_be_examined_is_not_replaced_but_may_be_read(ours, cli, monkeypatch):
    def connect(name, *arguments, **options):
        if "immutable" in str(name):
            raise sqlite3.OperationalError("unable to open database file")
        return usual(name, *arguments, **options)

    usual = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", connect)
    for command in (("bill", "-o"), ("export", "--force")):
        run = cli("--db", "ours.db", *command, "ours.db")
        assert (run.status, "may be a database" in run.err) == (2, True)
    assert ours.verify().ok
    assert cli("replay", write_history(Path("h.jsonl"), fleet(1)), "-o", "new.txt").status == 0
