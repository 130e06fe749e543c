"""`kapacita plan`: its file of peaks, and each form of its answer."""

import csv
import io
import json
import shutil

import icalendar
import openpyxl
import pytest
from kapacita import Ledger
from kapacita.adapters.cli import demo
from kapacita.testing import Story
from playwright.sync_api import sync_playwright
from stories import METSA, ROOT, Point

NAME = "=<b>[red]Hala; 1</b>"
QUARTER = ("--months", "2019-01..2019-03", "--on", "2018-12-01")
PEAKS = "month,max_kw,kwh\n2019-01,400.5,90000\n2019-02,400,80000\n2019-03,400,70000\n"


@pytest.fixture
def db(tmp_path):
    with Ledger.open(tmp_path / "k.db") as ledger:
        Point(Story(ledger), METSA, name=NAME, rk_kw=600)
    return "--db", tmp_path / "k.db"


@pytest.fixture
def plan(cli, db, tmp_path):
    def run(*options, peaks=PEAKS):
        (tmp_path / "peaks.csv").write_bytes(peaks if isinstance(peaks, bytes) else peaks.encode())
        return cli(*db, "plan", NAME, *QUARTER, "--peaks", tmp_path / "peaks.csv", *options)

    return run


def test_the_json_holds_requests_that_can_be_imported(cli, db, plan, tmp_path):
    """3 × 1938.12 €, and half a kW over at 24.2265 €."""
    found = plan("--format", "json").json()
    assert (found["unchanged"], found["planned"]) == ("8721.54", "5826.47")
    when = {"received": "2018-12-20", "effective": "2019-01-01"}
    assert found["requests"] == [
        {"command": "change-rk", "point": NAME, **when, "rk_kw": "400", "rk_type": 12}
    ]
    (tmp_path / "plan.jsonl").write_text(json.dumps(found["requests"][0]))
    assert cli(*db, "import", tmp_path / "plan.jsonl").status == 0
    again = plan("--format", "json").json()
    assert (again["unchanged"], again["requests"]) == ("5826.47", [])


@pytest.mark.parametrize(
    "peaks",
    [
        "Mesiac;Nameraný výkon (kW)\n1/2019;400,5\n2/2019;400\n3/2019;400\n".encode("cp1250"),
        "Mesiac;Očakávaný výkon (kW);Plánovaná spotreba\n1/2019;400,5;9\n2/2019;400;9\n3/2019;400;9\n",
        "Mesiac;Výkon (kW)\n1/2019;400,5\n2/2019;400\n3/2019;400\n",
        "Odhad na rok 2019\n\nMesiac;Špička (MW);Spotreba (MWh)\njanuár;0,4005;90\nfebruár;0,4;80\nmarec;0,4;70\n",
        f'point,month,max_kw\nother,2019-01,9\n"{NAME}",2019-01,400.5\n"{NAME}",2019-02,400\n"{NAME}",2019-03,400\n',
        "from,until,peak\n2019-01-01,2019-01-31,400.5 kW\n2019-02-01,2019-02-28,400 kW\n2019-03-01,2019-03-31,400 kW\n",
        PEAKS + "2019-03,400,70000\n2019-04,999,1\n",
    ],
)
def test_peaks_are_read_as_any_table_is(plan, peaks):
    assert plan("--format", "json", peaks=peaks).json()["planned"] == "5826.47"


def test_peaks_in_a_workbook(plan):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (("Mesiac", "Maximum (kW)"), ("1/2019", 400.5), ("2/2019", 400), ("3/2019", 400)):
        book.active.append(row)
    book.save(content)
    assert plan("--format", "json", peaks=content.getvalue()).json()["planned"] == "5826.47"


@pytest.mark.parametrize(
    ("peaks", "cause"),
    [
        ("month,max_kw\n2019-01,400\n", "lack max_kw for 2019-02..2019-03"),
        ("day,cost\nMonday,400\n", "no table of peaks"),
        ('{"month": "2019-01"}', "no table of peaks"),
        ("point,month,max_kw\nother,2019-01,9\n", "it has no peaks for"),
        (PEAKS + "2019-03,410,70000\n", "2019-03 has other figures"),
        (PEAKS + "2019-04,many,1\n", "row 5, column B"),
        (PEAKS + "2019-04,-3,1\n", "row 5, column B"),
        ("from,until,max_kw\n2019-01-01,2019-03-31,400\n", "for one whole month"),
    ],
)
def test_unusable_peaks(plan, peaks, cause):
    run = plan(peaks=peaks)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_a_column_that_the_peaks_lack_is_a_slip(plan):
    run = plan("--column", "kwh_nt=Noc")
    assert (run.status, "no column 'Noc'" in run.err) == (2, True)


def test_the_table_in_both_languages(plan):
    english, slovak = plan().out, plan("--lang", "sk").out
    assert f"{NAME}, 2019-01 to 2019-03" in english
    assert "which saves 2895.07 €" in english
    assert "2018-12-20  2019-01-01  400  kW" in english
    assert "zostáva dvanásťmesačná RK 400 kW" in slovak


def test_no_overruns_and_a_margin(plan):
    assert plan("--no-overruns", "--format", "json").json()["planned"] == "5828.91"  # 401 kW
    assert plan("--margin", "25", "--format", "json").json()["months"][0]["max_kw"] == "500.625"
    assert plan("--margin", "200").status == 2


def test_the_months_as_csv_and_everything_as_a_workbook(plan, tmp_path):
    run = plan("--format", "csv")
    rows = list(csv.DictReader(io.StringIO(run.out)))
    assert [row["planned"] for row in rows] == ["1950.23", "1938.12", "1938.12"]
    assert "overruns the RK of 400 kW" in run.err
    plan("-o", tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert book.sheetnames == ["Months", "Requests", "Notes", "Tariffs and yearly tests"]
    assert (book["Notes"]["A2"].data_type, book["Requests"]["C2"].value) == ("s", 400)


def test_the_last_days_as_a_calendar(plan):
    (event,) = icalendar.Calendar.from_ical(plan("--format", "ics").out).walk("VEVENT")
    assert str(event["dtstart"].dt) == "2018-12-20"
    wanted = f"{NAME}: Last day to ask for a 12-month RK of 400 kW from 2019-01-01."
    assert event["summary"] == wanted


def test_it_does_not_write_over_the_peaks(plan, tmp_path):
    assert plan("-o", tmp_path / "peaks.csv").status == 2
    assert (tmp_path / "peaks.csv").read_text() == PEAKS


def test_the_report_in_a_browser(plan, tmp_path):
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium was not found")
    plan("-o", path := tmp_path / "plan.html")
    with sync_playwright() as playwright:
        page, fetched = playwright.chromium.launch(executable_path=chromium).new_page(), []
        page.on("request", lambda request: fetched.append(request.url))
        page.goto(path.as_uri())
        assert (fetched, page.locator("script").count()) == ([path.as_uri()], 0)
        assert NAME in page.inner_text("header")
        assert page.locator("#chart .dot").count() == 3
        assert all(name in page.text_content("#chart") for name in ("Unchanged RK", "Planned RK"))
        assert "2018-12-20" in page.inner_text("#plan_requests")


@pytest.mark.parametrize(("lang", "amount"), [("en", "57489.32"), ("sk", "57489,32")])
def test_the_demos_foundry(tmp_path, lang, amount):
    """As things stand: 12 × 700 kW × 6.7834 €, and 5 kW over MRK at 101.751 €."""
    with Ledger.in_memory() as ledger:
        ledger.load(ROOT / "src/adapters/demo/history.jsonl")
        lines = demo.plan_foundry(ledger, tmp_path / "plan.html", lang)
    assert amount in lines[1]
    assert "<svg" in (tmp_path / "plan.html").read_text()
