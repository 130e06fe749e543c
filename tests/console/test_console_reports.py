"""The reports, and the manual that a refusal links to."""

import io
import re
from zipfile import ZipFile

import openpyxl
from desk import Desk, enter, month_end, read
from kapacita import Ledger
from kapacita.adapters.manual import entries
from stories import ROOT

GATE = {"point": "GATE", "effective": "2026-01-01", "voltage": "VN", "metering": "A", "mrk_kw": 200}
JANUARY = read("P1", kwh=1000), read("P2", kwh=940)


def fetched(desk):
    (link,) = desk.page.xpath("//a[contains(@href, 'fetch=1')]/@href")
    return io.BytesIO(desk.open(link).response.content)


def test_the_balance_asks_for_a_boundary_and_then_shows_the_losses(eva):
    assert "needs the meter at your boundary" in eva.open("/reports").text
    enter(eva.ledger, {"command": "connect", "boundary": True, **GATE}, *JANUARY)
    enter(eva.ledger, read("GATE", kwh=2000, max_kw=9))
    assert "2026-01 2000 0 0 1940 60 3.00 complete" in eva.open("/reports?from=1/2026").text
    sheet = openpyxl.load_workbook(fetched(eva.click("Download as a workbook"))).active
    assert list(sheet.values)[-1][1:7] == (2000, 0, 0, 1940, 60, 3)
    assert "is not a month" in eva.open("/reports?from=winter").text


def test_quantities_are_shown_as_they_were_known_too(eva):
    enter(eva.ledger, *JANUARY)
    then = eva.ledger.head().position
    enter(eva.ledger, read("P1", kwh=1100))
    asked = "/reports/quantities?from=1/2026&until=1/2026&by-rate=yes"
    assert "C2 2 2040 0 152.40 complete" in eva.open(asked).text  # 2 × 15 + 2040 × 0.06
    assert "C2 2 1940 0 146.40 complete" in eva.open(f"{asked}&known={then}").text
    assert "Excise" in openpyxl.load_workbook(fetched(eva.click("Workbook of returns"))).sheetnames


def test_an_audit_is_told_an_invoices_own_name_for_a_line_and_remembers_it(eva):
    enter(eva.ledger, *JANUARY)
    rows = "P1,2026-01,capacity,15", "P1,2026-01,losses,10", "P1,2026-01,Wires,55"
    file = "theirs.csv", "\n".join(["point,month,item,amount", *rows]).encode()
    eva.open("/do/audit").preview({"Table of billed amounts": file})
    assert "'Wires' is not a kind of line" in eva.text
    eva.preview({"Line 1, as the invoice names it": "Wires", "What line 1 is": "energy"})
    assert "5.00 € was overbilled" in eva.text  # 55 − 1000 × 0.05
    eva.press("Remember these answers for the next file")
    assert "5.00" in eva.click("Page to print").response.text
    assert (
        "5.00 € was overbilled"
        in eva.open("/do/audit").preview({"Table of billed amounts": file}).text
    )


def test_a_plan_takes_typed_peaks_and_leads_to_the_request(books):
    books.load("src/adapters/demo/history.jsonl")
    eva = Desk(books)
    asked = "/reports/plan?point=FOUNDRY&from=1/2019&until=1/2019&on=1.12.2018"
    # The monthly RK of 700 kW at 6.7834 € may fall to 400 kW, and a 12-month one costs 4.8453 €.
    assert "4748.38 € as things stand, and 1938.12 €" in eva.open(f"{asked}&peak-2019-01=400").text
    assert eva.click("Change RK").page.xpath("//input[@name='rk_kw']/@value") == ["400"]
    assert "failed" in eva.open("/reports/tests?year=2014").text
    assert "Correction #1 · SKI-LIFT" in eva.text


def test_a_backup_restores_and_the_archive_has_the_invoices(eva, tmp_path):
    enter(eva.ledger, *JANUARY, *month_end())
    assert "Documents checked: 2" in eva.open("/reports/evidence?check=1").text
    (backup := tmp_path / "backup.jsonl").write_bytes(fetched(eva.click("Make a backup")).read())
    with Ledger.from_export(backup) as restored:
        assert restored.head() == eva.ledger.head()
    assert eva.ledger.head().hash in eva.open("/reports/archive?year=2026").text
    assert "invoices/2026000002.pdf" in ZipFile(fetched(eva)).namelist()


def test_a_refusal_and_a_held_statement_link_to_their_entries(eva):
    def entry():
        (link,) = set(eva.links("What to do"))  # a hold is on the agenda too
        return eva.open(link).page.get_element_by_id(link.partition("#")[2]).text_content()

    eva.open("/do/close-month?month=2026-02")
    assert entry().startswith("The month is not over. A month can be closed")
    enter(eva.ledger, read("P1", kwh=100_000), read("P2", kwh=940))
    eva.open("/")
    assert entry().startswith("Far above MRK.")
    assert "above-mrk" not in eva.text
    assert eva.open("/help/..%2Fpyproject.toml").response.status_code == 404


def test_every_doubt_has_an_entry_in_both_languages_and_every_entry_a_real_code(cli):
    source = "".join(path.read_text() for path in (ROOT / "src").rglob("*.py"))
    doubts = re.findall(r'"(doubt-[a-z-]+)"', source)
    held = re.findall(r'Suspicion\(\s*"([a-z-]+)"', source)
    assert min(len(doubts), len(held)) > 10
    assert {*doubts, *held} - entries("en").keys() == set()
    assert entries("en").keys() == entries("sk").keys()
    known = {*re.findall(r'"(?:refused\.)?([a-z-]+)"', source)}
    assert [code for code in entries("en") if code not in known] == []
    assert cli("why", "late", "--lang", "sk").out.startswith("Žiadosť prišla neskoro.")
    assert cli("why", "nonsense").status == 2
