"""What a tenant would ask about is on the paper, and its invoice's number leads to the rest."""

import csv
import re
from io import BytesIO

import openpyxl
import pytest
from kapacita import InputError, NotFoundError, invoice_annex, invoice_pdf, invoice_ubl
from kapacita.adapters.invoices import annex
from kapacita.adapters.invoices.payment_code import payment_code
from kapacita.adapters.reports.explanation import as_text
from park import BUSINESS, VAT, Park
from pypdf import PdfReader
from stories import METSA, meter_csv
from ubl_rules import text, texts, valid


def printed(invoice):
    pages = PdfReader(BytesIO(invoice_pdf(invoice, lang="en"))).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def dial(park, state, **more):
    states = {"state_from": 100, "state_until": state, "multiplier": 40}
    park.does("reading", point="H1", month="2026-01", meter="M7", max_kw=90, **states | more)
    park.closes("2026-01")
    return park.invoices("2026-01")


def test_a_note_gives_its_reason_with_the_energy_and_the_states_before_and_after(park):
    park.registers("kovo", **BUSINESS)
    dial(park, 350)
    dial(park, 325)
    (note,) = dial(park, 300)
    assert (
        note.reason == "The amounts have changed after this record: reading, received 2026-02-05."
    )
    paper = printed(note)
    assert f"Reason: {note.reason}" in paper
    assert "Was 9000 kWh × 0.01 €, is 8000 kWh × 0.01 €." in paper
    assert re.search(r"Before: .*?M7.*?325.*?Now: .*?M7.*?300", paper)
    notes = texts(valid(invoice_ubl(note, lang="en")), "a:CreditNoteLine/b:Note")
    assert "Was 9000 kWh × 0.01 €, is 8000 kWh × 0.01 €." in notes[0].replace("\xa0", " ")


def test_the_journal_sums_to_the_energy_that_was_drawn(park):
    dial(park, 350)
    dial(park, 300)
    park.adopts(VAT.replace("23", "20"))
    park.closes("2026-01")
    (last,) = park.invoices("2026-01")
    park.does("cancel-invoice", number=last.number, reason="x")
    out = BytesIO()
    park.ledger.write_journal(park.ledger.iter_invoices(), out)
    _, *rows = openpyxl.load_workbook(out)["Lines"].values
    assert sum(row[5] for row in rows if row[3] == "energy") == 8000
    for line in (line for each in park.ledger.invoices() for line in each.lines):
        assert round(line.quantity * line.price, 2) == line.amount


def test_each_payers_note_shows_only_its_own_energy(park):
    park.registers("zse")
    park.does(
        "switch-supplier", point="H1", effective="2026-04-11", supplier="zse", payer="supplier"
    )
    park.reads("2026-04", 9000)
    park.closes("2026-04")
    first, _ = park.invoices("2026-04")
    assert "10 of the reading's 30 days." in printed(first)
    park.reads("2026-04", 6000)
    park.closes("2026-04")
    energy = [
        next(x for x in note.lines if x.kind == "energy") for note in park.invoices("2026-04")
    ]
    assert [(x.before.quantity, x.after.quantity, x.quantity) for x in energy] == [
        (3000, 2000, 1000),
        (6000, 4000, 2000),
    ]


@pytest.fixture
def foundry(story, tmp_path):
    """Its decision has a power factor, transformer losses and trials."""
    story.on("2026-01-01")
    park = Park(story.ledger, tmp_path, prices="", vat_id=None)
    park.does("adopt-rulebook", rulebook=METSA)
    park.registers("kovo", **BUSINESS)
    park.day = "2018-01-01"
    park.lets("H1", "kovo", on="2018-01-01")
    return park


def test_an_invoice_shows_when_the_peak_was(foundry, tmp_path):
    def kw(at):
        return 130 if (at.day, at.hour, at.minute) == (17, 9, 45) else 20

    foundry.ledger.load(meter_csv(tmp_path / "q.csv", "2018-01-01", "2018-02-01", kw, "H1"))
    foundry.closes("2018-01")
    (invoice,) = foundry.invoices("2018-01")
    said = "The peak of 130 kW is above the RK of 100 kW. The highest quarter-hour began on 2018-01-17 at 09:45."
    assert said in printed(invoice)
    assert said in texts(valid(invoice_ubl(invoice, lang="en")), "a:InvoiceLine/b:Note")


def test_an_invoice_shows_tg_phi_and_the_transformers_losses(story, tmp_path):
    story.on("2026-01-01")
    park = Park(story.ledger, tmp_path, prices="", vat_id=None)
    park.does("adopt-rulebook", rulebook="0224/2012/E", **{"from": "2012-01-01"})
    park.registers("kovo")
    park.day = "2012-01-01"
    park.lets("H1", "kovo", on="2012-01-01")
    park.does("update-point", point="H1", effective="2012-01-01", secondary_metering=True)
    park.does("reading", point="H1", month="2012-01", kwh=10_000, kvarh=5200, max_kw=90)
    park.closes("2012-01")
    paper = printed(*park.invoices("2012-01"))
    assert "tg φ is 5200 kvarh ÷ 10400 kWh = 0.5," in paper
    assert paper.count("The quantity includes 4 % of transformer losses") == 1


def test_a_trials_rk_is_shown_as_a_trials(foundry):
    foundry.does("start-trial", point="H1", effective="2018-03-01", months=2)
    (invoice,) = foundry.bills("2018-03")
    assert re.search(r"RK: \d+ kW \(trial operation, by the measured peak\)", printed(invoice))


def test_the_order_and_the_bic_are_on_the_pdf_in_the_e_invoice_and_in_the_payment_code(park):
    park.registers("kovo", **BUSINESS, order_reference=4500012345)
    (without,) = park.bills("2026-01")
    park.registers("default", bic="tatr sk bx")
    (invoice,) = park.bills("2026-02")
    assert "Your order: 4500012345" in printed(invoice)
    assert "BIC TATRSKBX" in printed(invoice)
    root = valid(invoice_ubl(invoice))
    assert text(root, "a:OrderReference/b:ID") == "4500012345"
    assert text(root, ".//a:FinancialInstitutionBranch/b:ID") == "TATRSKBX"
    assert payment_code(without.model_copy(update={"seller": invoice.seller})) != payment_code(
        without
    )


def test_explain_and_the_customers_report_take_and_show_an_invoices_number(park):
    park.registers("drevo")
    park.lets("H2", "drevo")
    ours, theirs = park.bills("2026-01")
    (note,) = dial(park, 300)
    ledger = park.ledger
    said = as_text(ledger.explain("H1", "2026-01"), ["2026-01"], None, "en")
    assert f"invoice {ours.number}" in said
    assert f"note {note.number}" in said
    assert [each.point for each in ledger.explain(invoice=theirs.number).statements] == ["H2"]
    assert [each.number for each in ledger.explain(invoice=note.number).corrections] == list(
        note.documents
    )
    page = ledger.report(invoice=ours.number)
    assert ours.number in page
    assert note.number in page
    assert theirs.number not in page
    assert "drevo" not in page
    with pytest.raises(NotFoundError, match="has nothing for the point H2"):
        ledger.explain("H2", invoice=ours.number)


def test_a_customers_report_does_not_show_the_number_of_its_suppliers_invoice(park):
    park.registers("zse")
    park.does(
        "switch-supplier", point="H1", effective="2026-01-01", supplier="zse", payer="supplier"
    )
    park.lets("H2", "drevo", supplier="zse", payer="supplier")
    (invoice,) = park.bills("2026-01")
    assert invoice.number not in park.ledger.report(invoice=invoice.number, point="H1")
    with pytest.raises(InputError, match="name one of its points or customers"):
        park.ledger.report(invoice=invoice.number)


@pytest.fixture
def many(park, monkeypatch):
    """A supplier pays for three halls, and paper has room for two."""
    monkeypatch.setattr(annex, "MOST_POINTS_PRINTED", 2)
    park.registers("zse", **BUSINESS)
    for point in ("S1", "S2", "S3"):
        park.lets(point, f"tenant of {point}", supplier="zse", payer="supplier")
    return park.bills("2026-01")[1]


def test_above_so_many_points_the_pdf_has_the_sums_and_a_workbook_has_the_points(park, many):
    paper = printed(many)
    assert "S2" not in paper
    assert f"annex {many.number}.xlsx" in paper
    assert re.search(r"Energy 30000 kWh 23 % 300.00 .* Total 2220.00", paper)
    files = park.ledger.invoice_files(many.number)
    assert files[f"{many.number}.xlsx"] == invoice_annex(many)
    _, *rows = openpyxl.load_workbook(BytesIO(invoice_annex(many))).worksheets[0].values
    assert (sum(row[10] for row in rows), {row[1] for row in rows}) == (2220, {"S1", "S2", "S3"})
    root = valid(invoice_ubl(many, pdf=files[f"{many.number}.pdf"]))
    assert (len(texts(root, "a:InvoiceLine")), texts(root, "//@filename")) == (9, list(files))


def test_one_invoice_that_fails_stops_no_other(park, many, tmp_path):
    template = tmp_path / "ours.typ"
    template.write_text(
        '#let it = json(bytes(sys.inputs.invoice))\n#assert(it.buyer.id != "kovo")\n#it.number'
    )
    written = park.ledger.write_invoices(
        park.ledger.iter_invoices(), tmp_path / "pdf", template=template
    )
    assert (bool(written), list(written.failed), written.files) == (False, ["2026000001"], 2)


def test_the_slovak_csv_has_no_apostrophe_before_digits_that_excel_leaves_alone(park):
    park.registers("kovo", ico="00151866")
    dial(park, 350)
    dial(park, 325)
    dial(park, 300)
    out = BytesIO()
    park.ledger.write_journal(park.ledger.iter_invoices(), out, "csv-sk", lang="sk")
    *_, note = csv.reader(out.getvalue().decode("utf-8-sig").splitlines(), delimiter=";")
    assert {"2026000003", "2026000001, 2026000002", "'00151866"} <= set(note)
