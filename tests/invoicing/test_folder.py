"""Which invoices get into a folder, and which files stay there."""

import pytest
from kapacita import InputError, Ledger, invoice_pdf
from kapacita.adapters.invoices.pdf import bundled_template
from park import Park
from pypdf import PdfReader

FIRST, SECOND = "2026000001.pdf", "2026000002.pdf"


@pytest.fixture(autouse=True)
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def invoiced(db, *tenants):
    with Ledger.open(db) as ledger:
        park = Park(ledger, db.parent)
        for number, details in enumerate(tenants):
            park.registers(f"T{number}", **details)
            park.lets(f"H{number}", f"T{number}")
        return park.bills("2026-01")


def write(cli, db, *options):
    return cli("--db", db, "invoices", "--format", "pdf", "-o", "out", *options)


def test_a_name_that_no_font_has_stops_only_its_own_invoice_until_it_is_respelt(cli, tmp_path):
    invoiced(tmp_path / "k.db", {"name": "東京 s.r.o."}, {"name": "Nguyễn Київ Ελλάς, Ľubochňa"})
    run = write(cli, "k.db")
    assert (run.status, [each.name for each in (tmp_path / "out").iterdir()]) == (1, [SECOND])
    assert "2026000001 was not written, since no font has 東 (U+6771), 京 (U+4EAC)," in run.err
    (tmp_path / "ours.typ").write_text(f'#show "東京": "Tokyo"\n{bundled_template()}', "utf-8")
    assert write(cli, "k.db", "--template", "ours.typ", "--limit", 1).status == 0
    assert "Tokyo s.r.o." in PdfReader(f"out/{FIRST}").pages[0].extract_text()


def test_a_host_gets_no_pdf_whose_address_would_be_boxes(tmp_path):
    (invoice,) = invoiced(tmp_path / "k.db", {"street": "ถนน 5"})
    with pytest.raises(InputError, match="empty boxes"):
        invoice_pdf(invoice)


def test_another_stores_invoice_of_the_same_number_is_kept_unless_forced(cli, tmp_path):
    invoiced(tmp_path / "north.db", {"name": "Kovo"})
    invoiced(tmp_path / "south.db", {"name": "Drevo"}, {"name": "Sklo"})
    assert [write(cli, "north.db").status for _ in range(2)] == [0, 0]
    run = write(cli, "south.db")
    assert (run.status, FIRST in run.err, (tmp_path / "out" / SECOND).exists()) == (1, True, True)
    assert "Kovo" in PdfReader(f"out/{FIRST}").pages[0].extract_text()
    assert write(cli, "south.db", "--force").status == 0
    assert "Drevo" in PdfReader(f"out/{FIRST}").pages[0].extract_text()
