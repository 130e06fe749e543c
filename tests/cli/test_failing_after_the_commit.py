"""Exit status 2 promises that nothing was stored, so a committed write never ends with it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from kapacita import Ledger, StoreBusyError
from kapacita.locales import tell
from stories import fleet, write_history

CLOSING = "close-month", "2018-01", "--received", "2018-02-05"
STANDS = "was stored, and stands"
needs_a_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no /dev/full")


@pytest.fixture
def ours(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    write_history(Path("more.jsonl"), fleet(2))
    with Ledger.open("ours.db") as ledger:
        ledger.submit_all(fleet(1))
        ledger.export("backup.jsonl")
        yield ledger


def run(*words, stdout, stderr=subprocess.PIPE, db="ours.db"):
    command = [sys.executable, "-m", "kapacita", "--db", db, *words]
    return subprocess.run(command, stdout=stdout, stderr=stderr, text=True)


@needs_a_full_disk
@pytest.mark.parametrize(
    ("db", "words"),
    [
        ("ours.db", CLOSING),
        ("ours.db", ("import", "more.jsonl", "-o", "/dev/full")),
        ("ours.db", ("rebuild",)),
        ("new.db", ("restore", "backup.jsonl")),
    ],
)
def test_a_write_whose_output_meets_a_full_disk_says_that_it_stands(ours, db, words):
    with open("/dev/full", "w") as full:
        ended = run(*words, stdout=full, db=db)
    assert (ended.returncode, "No space" in ended.stderr, STANDS in ended.stderr) == (1, True, True)


@needs_a_full_disk
def test_the_status_tells_even_if_nothing_can_be_said(ours):
    with open("/dev/full", "w") as full:
        dry = run(*CLOSING, "--dry-run", stdout=full)
        real = run(*CLOSING, stdout=full, stderr=full)
    assert (dry.returncode, STANDS in dry.stderr) == (2, False)
    assert (real.returncode, len(ours.documents())) == (1, 1)


@pytest.mark.parametrize("words", [CLOSING, ("rebuild",)])
def test_a_write_whose_reader_has_gone_says_that_it_stands(ours, words):
    reading, writing = os.pipe()
    os.close(reading)
    ended = run(*words, stdout=writing)
    os.close(writing)
    assert (ended.returncode, STANDS in ended.stderr) == (1, True)


@pytest.mark.parametrize(
    ("lang", "stands", "denial"), [("en", STANDS, "othing was"), ("sk", "je uložené", "neuložilo")]
)
def test_a_query_that_fails_after_the_commit_does_not_deny_it(
    ours, cli, monkeypatch, lang, stands, denial
):
    def locked(*_, **__):
        raise StoreBusyError(tell("store.locked", store="ours.db", seconds=30))

    monkeypatch.setattr(Ledger, "warnings", locked)
    ended = cli("--db", "ours.db", "--lang", lang, "import", "more.jsonl")
    assert (ended.status, ours.points()) == (1, ["P0", "P1"])
    assert ("30 s" in ended.err, stands in ended.err, denial in ended.err) == (True, True, False)


@pytest.mark.parametrize(
    "words",
    [
        (*CLOSING, "--format", "xlsx"),
        ("import", "more.jsonl", "--format", "xlsx"),
        ("import", "more.jsonl", "-o", "result.pdf"),
        ("import", "more.jsonl", "-o", "nowhere/result.txt"),
        ("import", "more.jsonl", "-o", "."),
        ("import", "more.jsonl", "-o", "backup.jsonl"),
    ],
)
def test_an_output_that_cannot_be_written_is_refused_before_the_write(ours, cli, words):
    before = ours.head()
    assert (cli("--db", "ours.db", *words).status, ours.head()) == (2, before)
