"""A store's own files, named as an input or an output by mistake."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from kapacita import InputError, Ledger, load_rulebook, read_meter
from stories import engine_of, fleet, write_history

TRY_TO_WRITE = "import sqlite3, sys; sqlite3.connect(sys.argv[1], 0).execute('BEGIN IMMEDIATE')"
SLIPS = {
    "import": lambda ledger, path: ledger.load(path),
    "export": lambda ledger, path: ledger.export(path),
    "meter": lambda ledger, path: read_meter(path),
    "rulebook": lambda ledger, path: load_rulebook(path),
}


@pytest.fixture
def db(tmp_path):
    with Ledger.open(tmp_path / "ledger.db") as ledger:
        ledger.submit_all(fleet(1))
    return tmp_path / "ledger.db"


def is_locked(db):
    run = subprocess.run([sys.executable, "-c", TRY_TO_WRITE, db], capture_output=True, text=True)
    return "database is locked" in run.stderr


def holds_locks_on(path):
    return f":{path.stat().st_ino} " in Path("/proc/locks").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="reads the kernel's list of locks")
@pytest.mark.parametrize("ending", ["", "-wal", "-shm"])
@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_it_is_refused_under_any_name_and_the_locks_stay(db, tmp_path, ending, link):
    with engine_of(f"sqlite:///{db}").begin() as host:
        ledger = Ledger.join(host)
        ledger.submit_all(fleet(2))
        name = Path(f"{db}{ending}")
        if link:
            link(name, name := tmp_path / "readings.csv")
        for slip in SLIPS.values():
            with pytest.raises(InputError, match="is a database, or part of one"):
                slip(ledger, name)
        assert all(holds_locks_on(Path(f"{db}{locked}")) for locked in ("", "-shm"))
        assert is_locked(db)
    with Ledger.open(db) as ledger:
        assert (ledger.points(), ledger.verify().ok) == (["P0", "P1"], True)


def test_a_restore_from_the_store_itself_is_refused(tmp_path):
    with Ledger.open(tmp_path / "new.db") as ledger, pytest.raises(InputError, match="database"):
        ledger.restore(tmp_path / "new.db")


@pytest.mark.parametrize("ending", ["-wal", "-shm", "-journal"])
def test_no_output_goes_where_another_process_keeps_its_log(db, cli, ending):
    with closing(sqlite3.connect(db)) as other:
        other.execute("CREATE TABLE tickets (id)")
        run = cli("--db", db, "bill", "--output", f"{db}{ending}")
        assert (run.status, "write the output elsewhere" in run.err) == (2, True)
    assert cli("--db", db, "verify").status == 0


def test_an_import_whose_output_is_its_new_store_stores_nothing(cli, tmp_path):
    history, new = write_history(tmp_path / "h.jsonl", fleet(1)), tmp_path / "new.db"
    assert cli("--db", new, "import", history, "--output", new).status == 2
    assert not new.exists()


def test_an_export_leaves_a_store_named_like_its_unfinished_file(tmp_path):
    with Ledger.open(tmp_path / "backup.part") as ledger:
        ledger.submit_all(fleet(1))
        ledger.export(tmp_path / "backup")
    with Ledger.open(tmp_path / "backup.part", create=False) as ledger:
        assert ledger.points() == ["P0"]


def test_ordinary_files_with_such_names_are_read_and_written(db, cli, tmp_path):
    history = write_history(tmp_path / "sales", fleet(1))
    os.link(history, tmp_path / "copy.jsonl")
    assert cli("replay", history, "--output", tmp_path / "sales-journal").status == 0
    assert "2920.13" in (tmp_path / "sales-journal").read_text()
