"""The command, and what it writes."""

import csv
import io
import json
import shutil
from importlib.resources import files

import openpyxl
import pytest
from audits import bill, foundry
from kapacita import Ledger
from kapacita.adapters.cli import demo
from kapacita.adapters.reports import audit as report
from kapacita.testing import Story
from playwright.sync_api import sync_playwright
from stories import ROOT

NASTY = "=1+1<script>alert(1)</script>"


@pytest.fixture
def run(cli, tmp_path):
    """Audits rows against a foundry whose RK rose to 655 kW in April."""
    with Ledger.open(tmp_path / "k.db") as ledger:
        point = foundry(Story(ledger))
        point.accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
        point.accepts("change-customer", "2018-03-10", "2018-04-01", customer=NASTY)

    def audit(rows, *options):
        (tmp_path / "b.csv").write_text("\n".join(["point,month,kind,amount", *rows]))
        return cli("--db", tmp_path / "k.db", "audit", tmp_path / "b.csv", *options)

    return audit


WRONG = [*bill("2018-04", energy="20.40"), "\x1b[2JP9,2018-04,energy,1"]


def test_the_exit_status(run):
    assert run(bill("2018-01")).status == 0
    assert run([*bill("2018-01"), "P9,2018-01,energy,1"]).status == 0
    assert run(WRONG).status == 1
    unusable = run(["P1,2018-01,energy,much"])
    assert (unusable.status, unusable.out) == (2, "")
    assert "b.csv, row 2, column D (amount): 'much' is not a number" in unusable.err


def test_the_json(run):
    found = run(WRONG, "--format", "json").json()
    message = "Billed with the RK of 600 kW, which was 655 kW from 2018-04-01."
    assert found["differences"][0] == {
        **{"point": "P1", "month": "2018-04", "customer": NASTY, "kind": "capacity", "name": None},
        **{"billed": "2907.18", "due": "3173.67", "difference": "-266.49", "notes": []},
        "causes": [{"code": "other-rk", "message": message}],
    }
    assert found["by_cause"] == [
        {"causes": ["other-rk"], "differences": 1, "overbilled": "0.00", "underbilled": "266.49"},
        {"causes": [], "differences": 1, "overbilled": "10.00", "underbilled": "0.00"},
    ]
    assert found["by_customer"] == [
        {"customer": NASTY, "differences": 2, "overbilled": "10.00", "underbilled": "266.49"}
    ]
    assert [each["reason"] for each in found["unchecked"]] == ["unknown-point"]


def test_the_table_in_both_languages(run):
    english, slovak = run(WRONG).out, run(WRONG, "--lang", "sk").out
    assert "capacity: billed 2907.18 €, due 3173.67 €, difference -266.49 €" in english
    assert "2 amounts differ: 10.00 € was overbilled, and 266.49 € underbilled." in english
    assert "No cause was found." in english
    assert "Fakturovala sa RK 600 kW, hoci od 1.\xa04.\xa02018 platila RK 655 kW." in slovak
    assert "\x1b" not in english + slovak


def test_users_text_stays_text_in_csv_and_in_a_workbook(run, tmp_path):
    as_csv = run(WRONG, "--format", "csv")
    first, second = csv.DictReader(io.StringIO(as_csv.out))
    assert (first["customer"], first["difference"]) == (f"'{NASTY}", "-266.49")
    assert (first["causes"], second["causes"]) == ("other-rk", "unexplained")
    assert "1 point or month could not be compared" in as_csv.err
    assert ";2907,18;3173,67;-266,49;" in run(WRONG, "--format", "csv-sk").out
    assert run(WRONG, "-o", tmp_path / "a.xlsx").status == 1
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert (book["Differences"]["C2"].data_type, book["Differences"]["H2"].value) == ("s", -266.49)
    basis = dict(book["What this audit rests on"].values)
    assert basis["Hash of the log"] == run(WRONG, "--format", "json").json()["hash"]


def test_the_billed_file_is_never_overwritten(run, tmp_path):
    refused = run(WRONG, "-o", tmp_path / "b.csv")
    assert (refused.status, "is one of the inputs" in refused.err) == (2, True)


def test_the_stores_own_export_can_be_audited(run, cli, tmp_path):
    store = "--db", tmp_path / "k.db"
    cli(*store, "bill", "--months", "2018-01..2018-06", "-o", tmp_path / "own.csv")
    assert "18 amounts were compared" in (audited := cli(*store, "audit", tmp_path / "own.csv")).out
    assert audited.status == 0


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_its_workbook_has_each_amount_once_with_its_corrections(cli, tmp_path, lang):
    store = "--db", tmp_path / "demo.db"
    cli(*store, "import", files("kapacita.adapters.demo") / "history.jsonl")
    compared = []
    for own in (tmp_path / "own.csv", tmp_path / "own.xlsx"):
        cli("--lang", lang, *store, "bill", "-o", own)
        found = json.loads(cli(*store, "audit", own, "--format", "json").out)
        assert found["differences"] == []
        compared.append(found["compared"])
    assert compared[0] == compared[1]
    assert compared[0]["billed"] == compared[0]["due"] != "0.00"


def test_its_workbook_is_refused_once_a_total_is_not_that_of_its_lines(run, cli, tmp_path):
    store, own = ("--db", tmp_path / "k.db"), tmp_path / "own.xlsx"
    cli(*store, "bill", "--months", "2018-01..2018-06", "-o", own)
    book = openpyxl.load_workbook(own)
    book["Statements"]["J2"] = book["Statements"]["J2"].value + 1000
    book.save(own)
    audited = cli(*store, "audit", own)
    assert (audited.status, "both with a kind and without one" in audited.err) == (2, True)


def test_a_long_report_keeps_the_largest_differences_and_all_the_sums(run, monkeypatch):
    monkeypatch.setattr(report, "MOST_ROWS", 1)
    page = run(WRONG, "--format", "html").out
    assert ("-266.49" in page, "+10.00" in page, "10.00 € was overbilled" in page) == (1, 0, 1)
    assert "The sums take in 1 more" in page


def test_the_report_in_a_browser(run, tmp_path):
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium was not found")
    run(WRONG, "-o", path := tmp_path / "a.html")
    found = run(WRONG, "--format", "json").json()
    with sync_playwright() as playwright:
        page, fetched = playwright.chromium.launch(executable_path=chromium).new_page(), []
        page.on("request", lambda request: fetched.append(request.url))
        page.goto(path.as_uri())
        assert (fetched, page.locator("script").count()) == ([path.as_uri()], 0)
        assert NASTY in page.inner_text("#by_customer")
        assert "another RK: Billed with the RK of 600 kW" in page.inner_text("#differences")
        assert "The store does not know this point." in page.inner_text("#unchecked")
        assert found["file_sha256"] in page.inner_text("#basis")
        assert f"{found['position']}, whose hash is {found['hash']}" in page.inner_text("footer")


@pytest.mark.parametrize("lang", ["en", "sk"])
def test_the_demo(tmp_path, lang):
    with Ledger.in_memory() as ledger:
        ledger.load(ROOT / "src/adapters/demo/history.jsonl")
        said = demo.audit_foundry(ledger, tmp_path / "audit.html", lang)
    assert (len(said), "780 kW" in said[1], "…" in "".join(said)) == (3, True, False)
    assert "FOUNDRY" in (tmp_path / "audit.html").read_text()
