"""What an operator chooses once: its numbers, its day of supply, its terms and its logo."""

import struct
import zlib
from base64 import b64encode

import pytest
from kapacita import InputError, Ledger, invoice_pdf
from park import BUSINESS, VAT, party


def png(width, height):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    rows = zlib.compress((b"\0" + b"\x55" * ((width + 7) // 8)) * height)
    head = struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def due(park, kind, on):
    return [(str(each.due), each.clause) for each in park.ledger.agenda(on=on) if each.kind == kind]


def test_numbers_begin_as_the_operator_chooses_and_each_series_has_no_gap(park):
    numbers = [each.number for each in park.bills("2026-01")]
    park.does("configure", number_prefix=77)
    numbers += [each.number for month in ("2026-02", "2026-03") for each in park.bills(month)]
    park.does("configure", clear="number_prefix")
    numbers += [each.number for each in park.bills("2026-04")]
    assert numbers == ["2026000001", "7726000001", "7726000002", "2026000002"]


def test_two_operators_never_share_a_prefix(park):
    park.does("configure", number_prefix=21)
    park.adopts(VAT, operator="sever")
    assert park.asks("configure", operator="sever", number_prefix=21).refusal.code == "prefix-taken"
    assert park.asks("configure", number_prefix=30).refusal.code == "which-operator"
    park.does(**party("sever", **BUSINESS, vat_id="SK2199027677", iban="SK3199990000002600007926"))
    park.lets("S1", "kovo", operator="sever")
    assert [each.number for each in park.bills("2026-01")] == ["2126000001", "2026000001"]


def test_a_landlord_supplies_on_the_day_of_its_invoice_and_a_note_keeps_that_day(park):
    park.does("configure", day_of_supply="invoice")
    park.reads("2026-01")
    park.day = "2026-02-25"
    park.closes("2026-01")
    (invoice,) = park.invoices("2026-01")
    assert (str(invoice.supplied), "late" in park.said) == ("2026-02-25", False)
    park.day = "2026-03-20"
    park.reads("2026-01", 9000)
    park.closes("2026-01")
    assert [str(each.supplied) for each in park.invoices("2026-01")] == ["2026-02-25"]
    assert len(park.ledger.invoices(month="2026-02")) == 2


@pytest.mark.parametrize(
    ("terms", "day"),
    [({}, "2026-05-10"), ({"supplier": "zse", "payer": "supplier"}, "2026-05-06")],
    ids=["a customer", "a supplier, with the holiday of 1 May"],
)
def test_the_shorter_terms_of_its_operating_rules_are_on_the_agenda(park, terms, day):
    park.registers("zse")
    park.does("configure", invoice_days=10, supplier_invoice_days=3)
    if terms:
        park.does("switch-supplier", point="H1", effective="2026-04-01", **terms)
    park.reads("2026-04")
    park.closes("2026-04")
    assert due(park, "issue-invoices", park.day) == [(day, "207/2023 § 59(4)(j), (5)(k)")]
    park.day = "2026-05-12"
    park.invoices("2026-04")
    assert f"late under your operating rules, since they were due by {day}" in park.said


@pytest.mark.parametrize(
    "fields", [{"invoice_days": 15}, {"number_prefix": 7}, {"clear": "logo"}, {}]
)
def test_a_choice_that_the_law_or_the_numbers_do_not_allow_is_an_error(park, fields):
    with pytest.raises(InputError):
        park.asks("configure", **fields)


def test_an_e_invoice_stays_on_the_agenda_until_it_is_handed_over(story, park):
    story.on("2027-03-01")
    park.registers("kovo", **BUSINESS)
    park.bills("2026-12")  # supplied before the duty began
    (invoice,) = park.bills("2027-01")
    park.does("mark-sent", number=invoice.number, channel="email")
    assert [day for day, _ in due(park, "send-e-invoice", "2027-02-20")] == ["2027-02-15"]
    park.does("mark-sent", number=invoice.number, channel="e-invoice", received="2027-02-06")
    assert due(park, "send-e-invoice", "2027-02-20") == []
    sent = park.ledger.invoice(invoice.number).sent
    assert [(each.channel, str(each.day)) for each in sent] == [
        ("email", "2027-02-05"),
        ("e-invoice", "2027-02-06"),
    ]


def test_an_invoice_to_a_household_cannot_be_marked_as_an_e_invoice(park):
    (invoice,) = park.bills("2026-01")
    assert (
        park.asks("mark-sent", number=invoice.number, channel="e-invoice").refusal.code
        == "no-e-invoice"
    )


def test_the_choices_and_the_logo_are_in_a_backup_and_the_logo_is_on_the_pdf(park, tmp_path):
    (invoice,) = park.bills("2026-01")
    (tmp_path / "logo.png").write_bytes(png(300, 90))
    park.does("set-logo", logo=str(tmp_path / "logo.png"))
    park.does("configure", pohoda_accounting="3Fv")
    park.does("configure", invoice_days=10)
    park.ledger.export(tmp_path / "backup.jsonl")
    with Ledger.from_export(tmp_path / "backup.jsonl") as restored:
        assert (restored.settings().pohoda_accounting, restored.settings().invoice_days) == (
            "3Fv",
            10,
        )
        (pdf,) = restored.invoice_files(invoice.number).values()
    assert pdf == invoice_pdf(invoice, logo=png(300, 90)) != invoice_pdf(invoice)
    park.does("set-logo")
    assert park.ledger.logo() is None


@pytest.mark.parametrize("in_svg", [False, True])
def test_a_small_file_with_too_many_pixels_is_refused_before_it_is_decoded(park, in_svg):
    picture = png(5000, 5000)
    if in_svg:
        image = f'<image href="data:image/png;base64,{b64encode(picture).decode()}"/>'
        picture = f'<svg xmlns="http://www.w3.org/2000/svg">{image}</svg>'.encode()
    with pytest.raises(InputError, match="has 25000000 pixels, and a logo may have 4000000"):
        park.asks("set-logo", content=b64encode(picture).decode())
