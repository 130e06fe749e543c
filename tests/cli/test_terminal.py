"""A file from outside cannot clear the clerk's screen, or turn a line round."""

import csv
import io
import json
import os
import re
import subprocess
import sys

import pytest
from stories import ROOT, fleet, write_history

CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
CUSTOMER = "Pekáreň\x9b2J\u202e s.r.o."
SHOWN = r"Pekáreň\u009b2J\u202e s.r.o."


@pytest.fixture
def history(tmp_path):
    commands = [c | {"customer": CUSTOMER} if "customer" in c else c for c in fleet(1)]
    return write_history(tmp_path / "h.jsonl", commands)


@pytest.fixture
def db(cli, tmp_path, history):
    store = "--db", tmp_path / "k.db"
    assert cli(*store, "import", history).status == 0
    return store


def on_a_terminal(*arguments, stream="stdout"):
    pty = pytest.importorskip("pty")
    screen, its_end = pty.openpty()
    command = [sys.executable, "-m", "kapacita", *map(str, arguments)]
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: its_end}
    seen = b""
    with subprocess.Popen(command, env=os.environ | {"TERM": "xterm"}, **streams):
        os.close(its_end)
        try:
            while some := os.read(screen, 4096):
                seen += some
        except OSError:  # Linux's way to say that the program has ended
            pass
    os.close(screen)
    return seen.decode().replace("\r\n", "\n")


@pytest.mark.parametrize(
    "query", [("bill",), ("history", "P0"), ("timeline", "P0"), ("explain", "P0", "2018-01")]
)
def test_a_customers_name_is_shown_with_its_controls_escaped(cli, db, query):
    shown = cli(*db, *query).out
    assert (CONTROL.findall(shown), r"\u009b2J" in shown) == ([], True)


def test_a_refusal_repeats_the_name_safely(cli, db):
    run = cli(*db, "change-customer", "P0", "--effective", "2018-03-01", "--customer", CUSTOMER)
    assert (run.status, f"{SHOWN} is the customer already." in run.out) == (1, True)


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_a_files_name_and_headings_in_errors_and_warnings(cli, tmp_path, lang):
    file = tmp_path / "odpočty\x1b]0;x\x07\nerror: forged.csv"
    file.write_text("command,point,month,kwh,\x1b[2Jx\nreading,P\x1b[31m,2018-01,5\x7f,1\n")
    run = cli("replay", file, "--lang", lang)
    assert (run.status, CONTROL.findall(run.err)) == (2, [])
    assert not any(line.startswith("error: forged") for line in run.err.splitlines())
    as_rulebook = cli("rulebook", "check", file, "--lang", lang).err
    assert r"odpočty\u001b]0;x\u0007\u000aerror: forged.csv" in as_rulebook


def test_a_rulebooks_title_and_text(cli, tmp_path):
    text = (ROOT / "src/rulebooks/0101-2017-E.toml").read_text()
    book = tmp_path / "ours.toml"
    book.write_text(text.replace("Metsa Tissue", "Metsa\u202e Tissue"))
    for command in ("check", "show"):
        shown = cli("rulebook", command, book).out
        assert (CONTROL.findall(shown), r"Metsa\u202e Tissue" in shown) == ([], True)


def test_json_keeps_the_name_by_its_own_escapes(cli, db, tmp_path):
    printed = cli(*db, "bill", "--format", "json").out
    cli(*db, "bill", "-o", tmp_path / "bill.json")
    for text in (printed, (tmp_path / "bill.json").read_text()):
        assert CONTROL.findall(text) == []
        assert json.loads(text)["statements"][0]["customer"] == CUSTOMER


def test_csv_in_a_pipe_or_a_file_and_an_export_keep_it_exactly(cli, db, tmp_path):
    piped = cli(*db, "bill", "--format", "csv").out
    assert next(csv.DictReader(io.StringIO(piped)))["customer"] == CUSTOMER
    cli(*db, "bill", "-o", tmp_path / "bill.csv")
    cli(*db, "export", tmp_path / "log.jsonl")
    assert all(CUSTOMER in (tmp_path / name).read_text() for name in ("bill.csv", "log.jsonl"))


@pytest.mark.parametrize("where", [(), ("-o", "/dev/stdout")])
def test_csv_on_a_terminal_is_escaped(history, where):
    shown = on_a_terminal("replay", history, "--format", "csv", *where)
    assert (CONTROL.findall(shown), SHOWN in shown) == ([], True)


def test_progress_still_moves_the_cursor(history):
    shown = on_a_terminal("replay", history, "--lang", "sk", stream="stderr")
    assert ("príkazy: " in shown, "\x1b[" in shown, r"\u001b" in shown) == (True, True, False)
