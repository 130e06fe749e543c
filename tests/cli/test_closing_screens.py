"""A closing on the command line: its checklist, its summary, and its question at a terminal."""

import os
import pty
import select
import subprocess
import sys
from contextlib import contextmanager
from datetime import date

import pytest
from freezegun import freeze_time
from kapacita import Ledger
from kapacita.adapters.cli import main
from stories import close, fleet, reading


@pytest.fixture
def db(tmp_path):
    """Three points. January is closed; P0's was mended since, and P2 is not read for February."""
    with Ledger.open(tmp_path / "k.db") as ledger:
        ledger.submit_all([*fleet(3), close("2018-01"), reading("2018-01", max_kw=610)])
        ledger.submit_all([reading(point="P0"), reading(point="P1")])
    return "--db", tmp_path / "k.db"


def rows(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def head(db):
    with Ledger.open(db[1]) as ledger:
        return ledger.head()


def test_a_dry_run_prints_the_checklist_and_the_closing_the_same_counts_and_totals(cli, db):
    before = head(db)
    dry = rows(cli(*db, "close-month", "2018-02", "--dry-run").out)
    assert head(db) == before
    assert "P2 C2 2018-02 incomplete No reading for 2018-02-01 to 2018-02-28." in dry
    assert "P0 C0 2018-01 242.27" in dry
    assert "Statements of 2018-02: 3 in all, 0 issued before, 2 ready, 1 incomplete." in dry
    assert dry[-1] == "Dry run: nothing was stored."
    real = rows(cli(*db, "close-month", "2018-02").out)
    assert real[1] == "Documents issued: 3."
    for line in (
        "Statements: 2. Corrections: 1. Held back for 2018-02: 1.",
        "RK overrun 0.00 242.27 242.27",
        "Total without VAT 5840.26 242.27 6082.53",  # 2 × 2920.13
    ):
        assert (line in dry, line in real) == (True, True)


def test_the_checklist_in_slovak(cli, db):
    said = rows(cli(*db, "close-month", "2018-02", "--dry-run", "--lang", "sk").out)
    assert "Kontrola pred uzávierkou mesiaca 02/2018" in said
    assert "Spolu bez DPH 5 840,26 242,27 6 082,53" in said
    assert said[-2:] == [
        "Vyúčtovania: 2. Opravné doklady: 1. Zadržané za 02/2018: 1.",
        "Beh nanečisto: nič sa neuložilo.",
    ]


def test_the_json_keeps_its_keys_and_gains_the_summary_and_the_checklist(cli, db):
    dry = cli(*db, "close-month", "2018-02", "--dry-run", "--format", "json").json()
    real = cli(*db, "close-month", "2018-02", "--format", "json").json()
    released = {"position", "refusal", "repeated", "warnings", "documents", "failed", "accepted"}
    assert set(real) == {*released, "movements", "summary", "checklist"}
    assert dry | {"checklist": None} == real
    assert dry["checklist"]["summary"] == real["summary"]
    assert dry["checklist"]["corrections"] == [
        {"point": "P0", "customer": "C0", "months": ["2018-01"]}
        | {"net": "242.27", "vat": "0.00", "total": "242.27"}
    ]


def test_a_long_list_is_cut_in_the_table_and_whole_in_json(cli, tmp_path):
    with Ledger.open(tmp_path / "k.db") as ledger:
        ledger.submit_all(fleet(60))
    dry_run = "--db", tmp_path / "k.db", "close-month", "2018-02", "--dry-run"
    said = cli(*dry_run).out
    assert said.count("No reading") == 50
    assert "And 10 more, 60 in all. --format json lists them all." in said
    assert len(cli(*dry_run, "--format", "json").json()["checklist"]["missing"]) == 60


def test_a_refused_closing_has_no_checklist(cli, db):
    run = cli(*db, "close-month", "2018-02", "--received", "2018-02-20", "--dry-run")
    assert (run.status, "period-not-over" in run.out, "Checklist" in run.out) == (1, True, False)


def test_errors_of_a_request_and_of_a_question_are_slovak_too(cli, db):
    assert "potrebuje hodnotu" in cli(*db, "--lang", "sk", "close-month", "--month").err
    assert "nie je mesiac" in cli(*db, "--lang", "sk", "bill", "--month", "2018-13").err


@contextmanager
def at_a_terminal(*arguments):
    """The command in a process of its own. Gives it, and the terminal's other end."""
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "kapacita", *map(str, arguments)]
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        try:
            yield process, ours
        finally:
            process.kill()
            os.close(ours)


def screen(terminal, until=None):
    """What it shows up to that text, or else until the command ends."""
    shown = b""
    while not (until and until.encode() in shown):
        assert select.select([terminal], [], [], 120)[0], shown
        try:
            more = os.read(terminal, 4096)
        except OSError:  # Linux says so when the other end has closed
            break
        if not more:
            break
        shown += more
    return shown.decode()


AHEAD = "close-month", "2018-02", "--received", "2150-03-05"


@pytest.mark.parametrize("answer", [b"n\n", b"\n", b"\x04"], ids=["no", "enter", "end of input"])
def test_at_a_terminal_a_closing_dated_ahead_stores_nothing_without_a_yes(db, answer):
    before = head(db)
    with at_a_terminal(*db, *AHEAD) as (process, terminal):
        assert "is dated 2150-03-05" in screen(terminal, until="[y/N]")
        os.write(terminal, answer)
        assert "nothing was stored; --yes skips the question" in screen(terminal)
        assert (process.wait(), head(db)) == (2, before)


def test_the_question_holds_no_lock_and_a_yes_closes_the_month(db):
    with at_a_terminal(*db, *AHEAD, "--lang", "sk") as (process, terminal):
        assert "Potvrdzujete to?" in screen(terminal, until="[a/N]")
        with Ledger.open(db[1], wait=0) as colleague:
            assert colleague.submit(reading(point="P2")).accepted
        os.write(terminal, "áno\n".encode())
        assert "Vystavené doklady: 4." in screen(terminal)
        assert process.wait() == 0


def test_a_year_that_has_not_ended_is_asked_about_too(db):
    with at_a_terminal(*db, "settle-year", 2150, "--received", "2151-01-20") as (_, terminal):
        assert "The year 2150 has not ended yet." in screen(terminal, until="[y/N]")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((*AHEAD, "--yes"), "Documents issued: 3."),
        ((*AHEAD, "--dry-run"), "Documents that would be issued: 3."),
        (("close-month", "2018-02"), "Documents issued: 3."),
        (("close-month", "2150-02"), "period-not-over"),
    ],
    ids=["yes", "dry run", "in time", "refused anyway"],
)
def test_no_question_is_asked(db, arguments, said):
    with at_a_terminal(*db, *arguments) as (_, terminal):
        shown = screen(terminal, until="[y/N]")
    assert (said in shown, "[y/N]" in shown) == (True, False)


def test_on_its_last_day_a_month_has_not_ended(db, monkeypatch):
    ours, theirs = pty.openpty()
    os.write(ours, b"n\n")
    with open(theirs) as typed, open(os.dup(theirs), "w") as shown, monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", typed)
        patch.setattr(sys, "stderr", shown)
        with freeze_time(date(2018, 2, 28)), pytest.raises(SystemExit):
            main([*map(str, db), "close-month", "2018-02"])
    assert "The month 2018-02 has not ended yet." in screen(ours)
    os.close(ours)


def test_a_script_is_not_asked_and_is_refused(cli, db):
    run = cli(*db, *AHEAD)
    assert (run.status, "[doubt-future]" in run.out, "Documents issued" in run.out) == (
        1,
        True,
        False,
    )
