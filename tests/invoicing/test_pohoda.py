"""A month's invoices as one file for the accounting program Pohoda."""

from decimal import Decimal
from io import BytesIO

import pytest
from kapacita import InputError
from lxml import etree
from park import BUSINESS, VAT, party


def pack(park, **codes):
    out = BytesIO()
    park.ledger.write_pohoda(park.ledger.iter_invoices(), out, **codes)
    return etree.fromstring(out.getvalue())


def sums(item):
    home = item.find(".//{*}invoiceSummary/{*}homeCurrency")
    found = {etree.QName(each).localname: each.text for each in home}
    return {name: text for name, text in found.items() if Decimal(text) and "Sum" not in name}


def agrees(park, name, **price):
    park.does("agree-charge", point="H1", name=name, effective="2026-01-01", **price)


def test_each_rate_has_the_journals_sums_and_a_credit_note_is_negative(park):
    agrees(park, "Elektrina", per_kwh="0.10", vat_percent=19)
    agrees(park, "Voda", per_month=10, vat_percent=5)
    agrees(park, "Poistné", per_month=7, vat_percent=0)
    park.bills("2026-01")
    park.reads("2026-01", 9000)
    park.closes("2026-01")
    park.invoices("2026-01")
    invoice, note = pack(park)
    assert sums(invoice) == {
        "priceNone": "7.00",
        **{"price3": "10.00", "price3VAT": "0.50"},
        **{"priceLow": "1000.00", "priceLowVAT": "190.00"},
        **{"priceHigh": "740.00", "priceHighVAT": "170.20"},
    }
    assert sums(note) == {
        **{"priceLow": "-100.00", "priceLowVAT": "-19.00"},
        **{"priceHigh": "-14.00", "priceHighVAT": "-3.22"},
    }
    said = [note.findtext(f".//{{*}}{name}") for name in ("invoiceType", "originalDocumentNumber")]
    assert said == ["issuedCreditNotice", "2026000001"]


def test_the_vat_of_the_lines_adds_up_to_the_invoices_to_the_cent(park):
    for name in "ABCD":
        agrees(park, name, per_month="0.02")  # 0.0046 € of VAT each, and 0.0184 € together
    park.bills("2026-01")
    (item,) = pack(park)
    of_lines = sum(Decimal(each.text) for each in item.iterfind(".//{*}priceVAT"))
    assert str(of_lines) == sums(item)["priceHighVAT"] == "170.22"


def test_the_firms_codes_are_kept_and_an_option_takes_their_place(park):
    park.bills("2026-01")
    assert pack(park).find(".//{*}accounting") is None
    park.does("configure", pohoda_accounting="3Fv", pohoda_vat_class="UD")
    codes = [each.text for each in pack(park, vat_class="UN").iterfind(".//{*}ids")]
    assert codes == ["3Fv", "UN"]


def test_a_long_text_is_cut_and_markup_stays_text(park):
    park.registers(
        "kovo", **BUSINESS, name='<b>Kovo</b> & "syn"', city="Ž" * 60, order_reference="O" * 40
    )
    park.bills("2026-01")
    found = [pack(park).findtext(f".//{{*}}{name}") for name in ("company", "city", "numberOrder")]
    assert found == ['<b>Kovo</b> & "syn"', "Ž" * 45, "O" * 32]


def test_no_file_is_written_for_no_invoice_for_two_sellers_or_for_two_standard_rates(
    park, tmp_path
):
    def refuses(cause, **narrowed):
        with pytest.raises(InputError, match=cause):
            park.ledger.write_pohoda(park.ledger.iter_invoices(**narrowed), tmp_path / "pohoda.xml")
        assert not (tmp_path / "pohoda.xml").exists()

    refuses("there is no invoice")
    park.adopts(VAT, operator="sever")
    park.does(**party("sever", **BUSINESS, vat_id="SK2199027677", iban="SK3199990000002600007926"))
    park.lets("S1", "kovo", operator="sever")
    park.bills("2026-01")
    refuses("different sellers")
    agrees(park, "Staré", per_month=10, vat_percent=20)
    park.bills("2026-02")
    refuses(r"rates of VAT \(20, 23 %\)", point="H1")
