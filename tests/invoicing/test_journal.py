"""The accountant's journal, and invoices at the command line."""

import csv
import io
from decimal import Decimal

import openpyxl
import pytest
from kapacita import Ledger
from park import BUSINESS, Park
from pypdf import PdfReader


@pytest.fixture
def office(cli, tmp_path):
    """January is invoiced to a business and a household. A credit note is ready."""
    with Ledger.open(tmp_path / "k.db") as ledger:
        park = Park(ledger, tmp_path)
        park.registers("kovo", name="=Kovo", **BUSINESS)
        park.registers("byt")
        park.lets("H1", "kovo")
        park.lets("H2", "byt")
        park.does(
            "agree-charge",
            point="H1",
            effective="2026-01-01",
            name="@Power",
            per_kwh="0.1",
            vat_percent=19,
        )
        park.bills("2026-01")
        park.reads("2026-01", 9000, "H1")
        park.closes("2026-01")
    return lambda *words: cli("--db", tmp_path / "k.db", *words)


def test_a_dry_run_shows_what_then_goes_out(office):
    issuing = ("issue-invoices", "1/2026", "--received", "2026-02-10")
    said = office(*issuing, "--dry-run").out
    # 14 € at 23 %, and 100 € at 19 %
    assert all(words in said for words in ("credit note", "-136.22", "would be issued: 1"))
    previewed = office(*issuing, "--dry-run", "--format", "json").json()["invoices"]
    assert len(office("invoices", "--format", "json").json()) == 2
    office(*issuing)
    assert office("invoices", "--after", 2, "--format", "json").json() == previewed


def test_the_columns_add_up_and_names_stay_text(office):
    office("issue-invoices", "1/2026", "--received", "2026-02-10")
    rows = list(csv.DictReader(io.StringIO(office("invoices", "--format", "csv").out)))
    names = ("base_23", "vat_23", "base_19", "vat_19", "energy", "agreed-charge:@Power", "total")
    sums = [str(sum(Decimal(row[name] or 0) for row in rows)) for name in names]
    assert sums == ["1466.00", "337.18", "900.00", "171.00", "190.00", "900.00", "2874.18"]
    assert rows[0]["buyer"] == "'=Kovo"
    assert ";'@Power €" in office("invoices", "--format", "csv-sk").out


def test_a_workbook_has_totals_by_rate_and_by_kind(office, tmp_path):
    office("invoices", "--output", tmp_path / "j.xlsx")
    journal, by_rate, by_kind, lines = openpyxl.load_workbook(tmp_path / "j.xlsx")
    assert list(by_rate.values)[1:] == [
        ("19 %", 1000, 190, 1190),
        ("23 %", 1480, 340.4, 1820.4),
        ("In all", 2480, 530.4, 3010.4),
    ]
    assert [amount for _, amount in by_kind.values][1:] == [1200, 200, 80, 1000, 2480]
    assert (journal["H2"].value, journal["H2"].data_type, lines.max_row) == ("=Kovo", "s", 8)


def test_files_are_named_by_number_and_are_slovak_unless_asked(office, tmp_path, monkeypatch):
    folder = tmp_path / "out" / "january"
    monkeypatch.setenv("KAPACITA_LANG", "en")
    assert "no DIČ: 1" in office("invoices", "--format", "ubl", "--attach-pdf", "-o", folder).out
    office("invoices", "--format", "pdf", "-o", folder, "--limit", 1)
    office("invoices", "--format", "pdf", "-o", folder, "--after", 1, "--lang", "en")
    xml, slovak, english = sorted(folder.iterdir(), key=lambda path: (path.suffix != ".xml", path))
    assert (xml.name, b"application/pdf" in xml.read_bytes()) == ("2026000001.xml", True)
    assert "Faktúra 2026000001" in PdfReader(slovak).pages[0].extract_text()
    assert "Invoice 2026000002" in PdfReader(english).pages[0].extract_text()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("--format", "pdf"), "name a folder"),
        (("--logo", "a.png"), "need a PDF"),
        (("--format", "ubl", "-o", "k.db"), "k.db"),
    ],
)
def test_options_that_make_no_sense_are_errors(office, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    run = office("invoices", *words)
    assert (run.status, cause in run.err) == (2, True)
