import csv
import io
import shutil
from datetime import date, datetime

import icalendar
import openpyxl
import pytest
from kapacita import Ledger
from kapacita.testing import Story
from playwright.sync_api import sync_playwright
from stories import ARJ, METSA, Point, close, fleet, meter_csv, reading, write_history

NASTY = "<script>document.title='x'</script>"


@pytest.fixture
def db(tmp_path):
    """A foundry with a trial, an overrun, a refusal, a correction and awkward customers."""
    with Ledger.open(tmp_path / "k.db") as ledger:
        point = Point(Story(ledger), METSA, rk_kw=600)
        point.accepts("change-customer", "2018-01-20", "2018-02-01", customer="=1+1")
        point.accepts(
            "change-customer", "2018-02-20", "2018-03-01", customer=NASTY, note="[bold]x[/]"
        )
        point.refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=500)
        point.accepts("start-trial", "2018-02-10", "2018-03-01", months=1, confirmed=True)
        point.story.on("2018-04-05")
        point.read_year(2018, [200_000] * 3, [610, 500, 700])
        ledger.submit(close("2018-01"))
        point.read("2018-01", 201_000, max_kw=610)
        ledger.submit(close("2018-02"))
    return "--db", tmp_path / "k.db"


def test_explain_shows_arithmetic_clause_reading_and_events(cli, db):
    assert cli(*db, "explain", "P1", "2018-03", "--kind", "capacity").out.splitlines()[1:5] == [
        "  capacity: 770 kW × 4.8453 € = 3730.88 €   [0101/2017/E V.7]",
        "      The peak was 700 kW.",
        "      In trial operation RK is the peak × 1.1: 770 kW.",
        "      12-month RK costs 4845.30 €/MW.",
    ]
    slovak = cli(*db, "explain", "P1", "2018-01", "--lang", "sk").out
    assert "prekročenie RK: 10 kW × 24,2265 € = 242,27 €" in slovak
    assert "Odpočet za 1.\xa01.\xa02018 až 31.\xa01.\xa02018: 201000 kWh" in slovak


def test_a_workbook_has_real_numbers_and_dates_and_no_formula(cli, db, tmp_path):
    assert cli(*db, "bill", "-o", tmp_path / "b.xlsx").status == 0
    book = openpyxl.load_workbook(tmp_path / "b.xlsx")
    titles, _, february, _ = book["Statements"].iter_rows()
    cells = {title.value: cell for title, cell in zip(titles, february, strict=True)}
    assert (cells["Total €"].value, cells["Month"].value) == (5496.96, datetime(2018, 2, 1))
    assert (cells["Customer"].value, cells["Customer"].data_type) == ("=1+1", "s")
    assert book["Corrections"]["H2"].value == 12.95


def test_csv_for_a_slovak_excel_and_for_programs(cli, db, tmp_path):
    cli(
        *db,
        "bill",
        "--months",
        "2018-02",
        "--format",
        "csv-sk",
        "--lang",
        "sk",
        "-o",
        tmp_path / "b.csv",
    )
    content = (tmp_path / "b.csv").read_bytes()
    assert content.startswith("\ufeffČíslo;Odberné miesto".encode())
    assert (
        ";'=1+1;2018-02;vystavené;rezervovaná kapacita;;600;kW;4,8453;;2907,18;" in content.decode()
    )
    rows = list(
        csv.DictReader(io.StringIO(cli(*db, "bill", "--months", "2018-02", "--format", "csv").out))
    )
    assert [(row["kind"], row["amount"]) for row in rows][2:] == [
        ("losses", "509.78"),
        ("energy", "10.40"),
        ("losses", "2.55"),
    ]


def test_a_table_shows_users_text_as_it_is(cli, db):
    assert "[bold]x[/]" in cli(*db, "history", "P1").out


@pytest.fixture(scope="module")
def browser():
    path = (
        shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )
    if not path:
        pytest.skip("Chromium was not found")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.mark.parametrize(
    ("lang", "arithmetic"), [("en", "600 kW × 4.8453 €"), ("sk", "600 kW × 4,8453 €")]
)
def test_a_points_report_in_a_browser(cli, db, tmp_path, browser, lang, arithmetic):
    path = tmp_path / "r.html"
    cli(*db, "report", "--point", "P1", "--lang", lang, "-o", path)
    page, fetched, errors = browser.new_page(), [], []
    page.on("request", lambda request: fetched.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.goto(path.as_uri())
    assert (fetched, errors, page.locator("script").count()) == ([path.as_uri()], [], 0)
    assert NASTY in page.inner_text("header")
    assert cli(*db, "verify", "--format", "json").json()["hash"] in page.inner_text("footer")
    assert page.locator("#chart svg").bounding_box()["height"] > 200
    assert page.locator("#chart .dot").count() == 3
    assert "III.10" in page.inner_text("#refusals")
    january, february = (page.locator("#statements details").nth(n) for n in (0, 1))
    assert not january.get_by_text(arithmetic).is_visible()
    january.locator("summary").click()
    assert january.get_by_text(arithmetic).is_visible()
    page.emulate_media(media="print")
    assert (
        february.bounding_box()["height"] > 3 * february.locator("summary").bounding_box()["height"]
    )
    page.close()


def test_the_operators_overview(cli, db, tmp_path):
    cli(*db, "report", "--month", "2018-01", "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert all(amount in page for amount in ("5739.23", "242.27", "12.95"))


@pytest.mark.parametrize(
    ("lang", "missing", "total"),
    [("en", "No reading for 2018-04-01", "-242.27"), ("sk", "Chýba odpočet", "-242,27")],
)
def test_the_overview_is_the_checklist_as_known_at_a_position(
    cli, db, tmp_path, browser, lang, missing, total
):
    with Ledger.open(db[1]) as ledger:
        ledger.submit(reading("2018-01", "P1", max_kw=600) | {"kwh": 201_000})
        then = ledger.head().position
        ledger.submit_all([reading("2018-04", "P1"), close("2018-04")])
    path, page = tmp_path / "r.html", browser.new_page()
    cli(*db, "report", "--month", "2018-04", "--known-at", then, "--lang", lang, "-o", path)
    page.goto(path.as_uri())
    assert page.locator("script").count() == 0
    assert all(said in page.inner_text("#missing") for said in (NASTY, missing))
    # January's overrun of 10 kW × 5 × 4.8453 € is paid back.
    assert all(total in page.inner_text(part) for part in ("#corrections_out", "#totals_out"))
    page.close()


def test_the_overview_of_several_months_checks_the_next_one_to_close(cli, db, tmp_path):
    cli(*db, "report", "--months", "2018-01..2018-04", "-o", tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    assert "Checklist for closing 2018-03" in page
    # January and February, with the correction: 5739.23 + 5496.96 + 12.95
    assert "11249.14" in page


def test_a_meter_file_goes_through_to_a_bill_and_a_report_in_one_command(cli, tmp_path):
    history = write_history(tmp_path / "h.jsonl", fleet(1, months=0))
    meter = meter_csv(tmp_path / "m.csv", "2018-01-01", "2018-02-01", point="P0")
    run = cli("replay", history, meter, "--report", tmp_path / "r.html")
    # 2907.18 + 74.4 MWh × (10.40 + 2.5489)
    assert all("3870.58" in text for text in (run.out, (tmp_path / "r.html").read_text()))


def test_the_agenda_lists_what_falls_due(story):
    story.accepts("adopt-rulebook", rulebook=ARJ, operator="east")
    story.accepts("adopt-rulebook", rulebook=METSA, operator="north", **{"from": "2014-01-01"})
    foundry = Point(story, METSA, "2014-01-01", "foundry", operator="north", rk_kw=600)
    tested = Point(story, METSA, "2014-09-01", "tested", operator="north", rk_kw=600)
    tested.accepts("start-trial", "2014-08-10", "2014-09-01", months=3)
    pool = Point(story, ARJ, name="pool", operator="east", breaker="3x100", rate="X3-C2")
    pool.accepts("grant-adapt", "2013-12-10", "2014-01-01")
    Point(story, ARJ, name="shop", operator="east", breaker="3x25", metering="C", rate="X3-C2")
    for point in (foundry, pool):
        point.read_year(2014, [100] * 10, 5)
    tested.read("2014-09", max_kw=5)
    assert [(str(t.due), t.point, t.kind) for t in story.ledger.agenda(on=date(2014, 11, 20))] == [
        ("2014-11-01", "tested", "missing-reading"),
        ("2014-11-20", "pool", "adapt-at-risk"),
        ("2014-11-30", "tested", "rk-after-trial"),
        ("2014-11-30", "tested", "trial-ends"),
        ("2014-12-05", "pool", "adapt-renewal"),
        ("2014-12-20", "foundry", "rk-deadline"),
        ("2015-02-28", "pool", "settle-year"),
    ]
    later = story.ledger.agenda(on=date(2015, 1, 5))
    assert [str(task.due) for task in later if task.point == "shop"] == ["2015-01-30"]


def test_the_agenda_as_a_calendar(cli, db):
    calendar = icalendar.Calendar.from_ical(
        cli(*db, "agenda", "--on", "2018-03-05", "--format", "ics").out
    )
    assert [event.decoded("dtstart") for event in calendar.walk("VEVENT")] == [
        date(2018, 3, 31)
    ] * 2


def test_an_empty_agenda_is_a_valid_calendar(cli, db):
    run = cli(*db, "agenda", "--on", "2018-01-05", "--days", "1", "--format", "ics")
    (zone,) = icalendar.Calendar.from_ical(run.out).subcomponents
    assert (zone.name, {part.name for part in zone.subcomponents}) == (
        "VTIMEZONE",
        {"STANDARD", "DAYLIGHT"},
    )


def test_a_calendar_entry_keeps_its_uid_while_its_date_and_figures_move(cli, tmp_path):
    def entries(on):
        run = cli("--db", tmp_path / "k.db", "agenda", "--on", on, "--days", 99, "--format", "ics")
        events = icalendar.Calendar.from_ical(run.out).walk("VEVENT")
        found = {str(e["uid"]): (e.decoded("dtstart"), str(e["summary"])) for e in events}
        assert len(found) == len(events)
        return found

    with Ledger.open(tmp_path / "k.db") as ledger:
        story = Story(ledger)
        foundry = Point(story, METSA, name="foundry", rk_kw=600)
        tested = Point(story, METSA, name="tested", rk_kw=600)
        tested.accepts("start-trial", "2018-08-10", "2018-09-01", months=3)
        october = entries("2018-10-05")
        foundry.accepts("change-rk", "2018-10-06", "2018-11-01", rk_kw=700)
        tested.accepts("extend-trial", "2018-10-06", months=1)
    november = entries("2018-11-05")
    # Two missing readings, the trial's end, the RK after it, and the foundry's deadline.
    assert len(october) == 5
    assert all(november[uid] != entry for uid, entry in october.items())


def test_options_come_from_the_rules(story):
    Point(story, METSA, rk_kw=600)
    found = {
        o.change: (str(o.earliest), str(o.ask_by))
        for o in story.ledger.options("P1", on=date(2018, 1, 25))
    }
    assert found == {
        "raise-rk": ("2018-03-01", "2018-02-20"),
        "lower-rk": ("2019-01-01", "2018-12-20"),
        "type-3": ("2018-04-01", "2018-03-20"),
        "type-1": ("2018-04-01", "2018-03-20"),
        "lower-mrk": ("2018-02-01", "None"),
        "trial": ("2018-03-01", "2018-02-20"),
    }


def test_a_failed_test_shows_what_was_billed_what_it_becomes_and_the_difference(cli, tmp_path):
    db = tmp_path / "ledger.db"
    with Ledger.open(db) as ledger:
        point = Point(Story(ledger), ARJ, breaker="3x200", rate="X3-C2")
        point.accepts("grant-adapt", "2013-12-20", "2014-01-01")
        point.read_year(2014, [20_000] * 12, 121)
        point.settle(2014)
    # 121 kW is 183.84 A, at 1.5376 € under Adapt and at 0.5517 € without.
    said = cli("--db", db, "explain", "P1", "2014-01").out
    assert "capacity: 282.67 € was billed and becomes 101.42 €, a difference of -181.25 €." in said
    assert "point fee: 35.00 € was billed and becomes 0.00 €, a difference of -35.00 €." in said
    lines = cli("--db", db, "bill", "--format", "json").json()["corrections"][0]["lines"]
    assert (lines[0]["billed"], lines[0]["becomes"]) == ("282.67", "101.42")
