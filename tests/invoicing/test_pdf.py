"""What a tenant reads in an invoice's PDF, and what an operator may change in it."""

import base64
import gc
import io
import json
import lzma
import os
import re
import sqlite3
import struct
import subprocess
import sys
import tempfile
import zlib
from contextlib import closing
from datetime import date
from decimal import Decimal, localcontext
from xml.etree import ElementTree

import pytest
import segno
from kapacita import InputError
from kapacita.adapters.invoices.payment_code import as_svg, payment_code
from kapacita.adapters.invoices.pdf import PdfWriter, bundled_template, invoice_pdf
from kapacita.adapters.invoices.pdf_data import template_data
from kapacita.domain.documents import MeterLine, States
from kapacita.domain.invoices import Invoice, InvoiceLine, Party, Supply, VatAtRate
from kapacita.locales import speaking
from pypdf import PdfReader
from stories import ROOT

PARK = Party(
    party="default",
    name="Priemyselný park Sever, s.r.o.",
    street="Továrenská 12",
    city="Žilina",
    postcode="01001",
    country="SK",
    ico="12345679",
    dic="2020123457",
    vat_id="SK2020123457",
    register_entry="OS Žilina, oddiel Sro, vložka 12345/L",
    email="fakturacia@sever.example",
    iban="SK3112000000198742637541",
    footer="Štandardy kvality: www.sever.example\nPoruchy: 0800 123 456",
)
FOUNDRY = Party(
    party="Z1",
    name="Zlieváreň Ľubochňa, a.s.",
    street="Dlhá 5",
    city="Ľubochňa",
    postcode="034 91",
    country="SK",
    ico="87654326",
    dic="2021234568",
    vat_id="SK2021234568",
)
JANUARY = {"first": date(2027, 1, 1), "last": date(2027, 1, 31)}
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"><text y="9">Logo</text></svg>'


def but(record, **changes):
    return type(record)(**dict(record) | changes)


def line(kind, quantity, unit, price, amount, **more):
    figures = {"quantity": quantity, "unit": unit, "price": price, "amount": amount}
    where = {"point": "P1", "month": "2027-01", "document": 1, "vat_percent": 23}
    return InvoiceLine(kind=kind, **figures, **where | more)


STATES = States(state_from="1000.5", state_until="1300.5", multiplier=40)
METER = MeterLine(meter="E-7741", states=STATES, kwh=12000, **JANUARY)
POINT = Supply(
    document=1,
    point="P1",
    eic="24ZSS1234567890K",
    customer="Z1",
    rate="X2",
    billable_rk=620,
    unit="kW",
    rk_type=12,
    max_kw="512.4",
    meters=[METER],
    **JANUARY,
)
# 620 × 5 × 20/31 = 2000 at 23 %, and 12 000 × 0.1 = 1200 at 19 %.
INVOICE = Invoice(
    number="2027000001",
    type="invoice",
    issued=date(2027, 2, 5),
    supplied=date(2027, 1, 31),
    due=date(2027, 2, 19),
    seller=PARK,
    buyer=FOUNDRY,
    documents=[1],
    supplies=[POINT],
    lines=[
        line("capacity", 620, "kW", 5, "2000.00", share=(20, 31)),
        line("agreed-charge", 12000, "kWh", "0.1", "1200.00", name="Elektrina", vat_percent=19),
    ],
    vat=[
        VatAtRate(percent=19, base="1200.00", amount="228.00"),
        VatAtRate(percent=23, base="2000.00", amount="460.00"),
    ],
    net="3200.00",
    total="3888.00",
)


def note(type, becomes):
    """2000 was billed, and it changes by 100."""
    return but(
        INVOICE,
        number="2027000009",
        type=type,
        corrects=["2027000001", "2027000004"],
        supplies=[Supply(document=1, point="P1", customer="Z1", **JANUARY)],
        lines=[line("capacity", 1, "piece", 100, "100.00", billed="2000.00", becomes=becomes)],
        vat=[VatAtRate(percent=23, base="100.00", amount="23.00")],
        net="100.00",
        total="123.00",
    )


def pages(pdf):
    return [page.extract_text().replace("\xa0", " ") for page in PdfReader(io.BytesIO(pdf)).pages]


def read(invoice, **options):
    return "\n".join(pages(invoice_pdf(invoice, **options)))


def lacking(text, *wanted):
    return [words for words in wanted if words not in text]


def test_a_tenant_reads_who_bills_whom_for_what_and_how_to_pay():
    assert not lacking(
        read(INVOICE),
        "Faktúra 2027000001",
        "Dodávateľ\nPriemyselný park Sever, s.r.o.\nTovárenská 12\n010 01 Žilina",
        "IČO: 12345679\nDIČ: 2020123457\nIČ DPH: SK2020123457\nE-mail: fakturacia@sever.example",
        "OS Žilina, oddiel Sro, vložka 12345/L",
        "Odberateľ\nZlieváreň Ľubochňa, a.s.\nDlhá 5\n034 91 Ľubochňa",
        "IČO: 87654326\nDIČ: 2021234568\nIČ DPH: SK2021234568",
        "Dátum vyhotovenia 5. 2. 2027\nDátum dodania 31. 1. 2027\nDátum splatnosti 19. 2. 2027",
        "IBAN SK31 1200 0000 1987 4263 7541\nVariabilný symbol 2027000001",
        "Suma na úhradu\n3 888,00 €\nPAY by square",
        "19 % 1 200,00 228,00\n23 % 2 000,00 460,00\nSpolu 3 200,00 688,00",
        *("Odberné miesto P1", "EIC 24ZSS1234567890K", "Zákazník: Z1", "Sadzba: X2"),
        *("1. 1. 2027 – 31. 1. 2027", "RK: 620 kW (dvanásťmesačná)", "Nameraný výkon: 512,4 kW"),
        *("Elektromer E-7741", "stavy 1 000,5 až 1 300,5, násobiteľ 40, 12 000 kWh\n"),
        "Rezervovaná kapacita 620 kW 5,00 20/31 23 % 2 000,00",
        "Elektrina 12 000 kWh 0,10 19 % 1 200,00",
        "Spolu za odberné miesto 3 200,00",
        "Štandardy kvality: www.sever.example\nPoruchy: 0800 123 456",
        "Strana 1/1",
    )


@pytest.mark.parametrize("lang", ["sk", "en"])
def test_the_file_states_its_language(lang):
    assert PdfReader(io.BytesIO(invoice_pdf(INVOICE, lang=lang))).root_object["/Lang"] == lang


def test_a_foreign_buyer_gets_english_and_both_countries():
    abroad = but(INVOICE, buyer=but(FOUNDRY, postcode="1010", city="Wien", country="AT"))
    wanted = "Invoice 2027000001", "Žilina\nSK\n", "1010 Wien\nAT\n", "Amount to pay\n3888.00 €"
    assert not lacking(read(abroad, lang="en"), *wanted)


def test_a_household_has_no_empty_labels():
    text = read(but(INVOICE, buyer=Party(party="D1", name="Ján Novák")))
    assert (text.count("IČO"), text.count("DIČ"), "Ján Novák" in text) == (1, 1, True)


def test_a_meter_with_two_bands_shows_both_and_an_estimate_is_marked():
    states = but(STATES, state_from_nt=10, state_until_nt=15)
    meter = but(METER, states=states, kwh_nt=200, estimated=True)
    text = read(but(INVOICE, supplies=[but(POINT, meters=[meter])]))
    assert "12 000 kWh; NT stavy 10 až 15, násobiteľ 40, 200 kWh (odhad)" in " ".join(text.split())


@pytest.mark.parametrize(
    ("billed", "printed"),
    [
        # 38.462 × 101.751 = 3913.55, but 38.4615 × 101.751 = 3913.50.
        (line("mrk-overrun", "38.4615384615", "kW", "101.751", "3913.50"), "38,4615 kW 101,751 "),
        # With a price of seven decimals, 0.0012346, it would be 6173.00.
        (line("energy", 5_000_000, "kWh", "0.00123456", "6172.80"), "5 000 000 kWh 0,00123456 "),
        (line("point-fee", 5, "10 W", "1.5", "7.50"), "5 × 10 W 1,50 "),
        (line("power-factor", "200.00", "EUR", "0.0301", "6.02"), "200,00 € 0,0301 "),
        (line("point-fee", 1, "month", 35, "35.00"), "1 mes. 35,00 "),
    ],
)
def test_quantity_times_price_as_printed_gives_the_amount(billed, printed):
    assert printed in read(but(INVOICE, lines=[billed]))


def test_a_credit_note_shows_what_changes_and_asks_for_nothing():
    text = read(note("credit-note", becomes="1900.00"))
    assert not lacking(
        text,
        "Dobropis 2027000009\nOpravuje doklady: 2027000001, 2027000004",
        "Suma vo váš prospech\n123,00 €",
        "Fakturované € Má byť € DPH Dobropisovaný rozdiel €",
        "Rezervovaná kapacita 01/2027 2 000,00 1 900,00 23 % 100,00",
    )
    assert not re.search("PAY by square|na úhradu", text)


def test_a_debit_note_shows_what_changes_and_is_to_be_paid():
    assert not lacking(
        read(note("debit-note", becomes="2100.00")),
        "Ťarchopis 2027000009",
        "Suma na úhradu\n123,00 €\nPAY by square",
        "01/2027 2 000,00 2 100,00 23 % 100,00",
    )


def test_a_seller_who_is_no_vat_payer_says_so_and_prints_no_vat():
    lines = [but(each, vat_percent=None) for each in INVOICE.lines]
    parties = {"seller": but(PARK, vat_id=None), "buyer": but(FOUNDRY, vat_id=None)}
    text = read(but(INVOICE, **parties, lines=lines, vat=[], total="3200.00"))
    assert "Dodávateľ nie je platiteľom DPH." in text
    assert (text.count("DPH"), text.count("%")) == (1, 0)


@pytest.mark.parametrize("reasons", [[], ["§ 38 zákona o DPH"]])
def test_a_rate_of_zero_has_the_statutory_words_and_any_stated_reason(reasons):
    exempt = VatAtRate(percent=0, base="3200.00", amount="0.00")
    text = read(but(INVOICE, vat=[exempt], exemptions=reasons, total="3200.00"))
    assert not lacking(text, "dodanie je oslobodené od dane", *reasons)
    assert "oslobodené" not in read(INVOICE)


def test_a_supplier_sees_what_to_pay_on_the_first_of_many_pages():
    numbers = range(1, 101)
    found = pages(
        invoice_pdf(
            but(
                INVOICE,
                supplies=[but(POINT, document=n, point=f"P{n}") for n in numbers],
                lines=[but(each, document=n) for n in numbers for each in INVOICE.lines],
                net="320000.00",
                total="388800.00",
            )
        )
    )
    assert len(found) > 5
    assert "Suma na úhradu\n388 800,00 €\nPAY by square" in found[0]
    for number, page in enumerate(found, 1):
        assert not lacking(page, "Položka Množstvo", f"2027000001 Strana {number}/{len(found)}")
    assert "".join(found).count("Spolu za odberné miesto 3 200,00") == 100
    assert not lacking("".join(found), *(f"Odberné miesto P{n} " for n in numbers))


@pytest.mark.parametrize(
    "name",
    [
        'A & <b> "c" #[d] $e$ *f* _g_ @h \\ `i`',
        '#panic("x") // a /* b',
        "O'Neil -- Griffin... office ~ -1",
        "Stavebno-montážne a opravárensko-údržbárske družstvo Horná Lehota-Juh",
        "Győr Łódź Straße Ελλάς Їжак Nguyễn",
        "Wšfi" * 50,
    ],
)
def test_a_name_comes_out_as_it_was_registered(name):
    lines = [but(INVOICE.lines[1], name=name)]
    text = read(but(INVOICE, buyer=but(FOUNDRY, name=name), lines=lines)).replace("\n", "")
    assert text.count(name) == 2


def test_a_name_with_no_space_breaks_within_its_column():
    text = read(but(INVOICE, buyer=but(FOUNDRY, name="W" * 200)))
    # A bold W of 12 points is over 4 mm wide, and the column 82 mm.
    assert max(map(len, re.findall("W+", text))) <= 20


def test_control_characters_steer_nothing():
    name = "Prvá\r\ndruhá\ttretia\x00štvrtá \N{RIGHT-TO-LEFT OVERRIDE}pia\xadta"
    assert "Prvá druhá tretia štvrtá piata" in read(but(INVOICE, buyer=but(FOUNDRY, name=name)))


def test_a_letter_that_no_font_has_is_named_and_never_printed_as_a_box():
    with pytest.raises(InputError, match=r"2027000001 .* 株 \(U\+682A\), 式 \(U\+5F0F\)"):
        read(but(INVOICE, buyer=but(FOUNDRY, name="Sony 株式 Slovakia")))


def test_an_invoice_is_the_same_file_whenever_and_wherever_it_is_written(tmp_path):
    writer = PdfWriter()
    first = writer.write(INVOICE)
    writer.write(note("credit-note", becomes="1900.00"))
    with localcontext(prec=3):
        assert writer.write(INVOICE) == first
    assert PdfReader(io.BytesIO(first)).metadata.creation_date.date() == INVOICE.issued
    program = (
        "import sys; from kapacita.adapters.invoices.pdf import Invoice, invoice_pdf;"
        "sys.stdout.buffer.write(invoice_pdf(Invoice.model_validate_json(sys.stdin.buffer.read())))"
    )
    elsewhere = os.environ | {"TZ": "Pacific/Kiritimati", "SOURCE_DATE_EPOCH": "1", "LC_ALL": "C"}
    again = subprocess.check_output(
        [sys.executable, "-c", program],
        input=INVOICE.model_dump_json().encode(),
        env=elsewhere,
        cwd=tmp_path,
    )
    assert again == first


def test_a_forgotten_party_has_no_pdf():
    with pytest.raises(InputError, match=r"2027000001 .* Z1 have been forgotten"):
        invoice_pdf(but(INVOICE, buyer=Party(party="Z1")))


# PAY by square.


def scanned(code):
    """The fields as a bank's app reads them: base 32, a header, LZMA, a checksum, and tabs."""
    packed = base64.b32hexdecode(code + "0" * (-len(code) % 8))
    (length,) = struct.unpack("<2xH", packed[:4])
    filters = [{"id": lzma.FILTER_LZMA1, "lc": 3, "lp": 0, "pb": 2, "dict_size": 2**17}]
    data = lzma.LZMADecompressor(lzma.FORMAT_RAW, filters=filters).decompress(packed[4:], length)
    assert data[:4] == struct.pack("<I", zlib.crc32(data[4:]))
    fields = data[4:].decode().split("\t")
    assert len(fields) == 19
    places = {"amount": 3, "currency": 4, "due": 5, "symbol": 6, "iban": 12, "name": 16}
    return {name: fields[place] for name, place in places.items()}


@pytest.mark.parametrize("total", ["3888.00", "0.01", "0.29", "1.15", "999999999999.99"])
def test_the_code_fills_in_the_payment_to_the_cent(total):
    assert scanned(payment_code(but(INVOICE, total=total))) == {
        "amount": total,
        "currency": "EUR",
        "due": "20270219",
        "symbol": "2027000001",
        "iban": "SK3112000000198742637541",
        "name": "Priemyselny park Sever, s.r.o.",
    }


def test_a_long_name_with_a_tab_is_cut_to_fit_the_code():
    seller = but(PARK, name="Žltá\tvoda " + "x" * 200)
    assert scanned(payment_code(but(INVOICE, seller=seller)))["name"] == "Zlta voda " + "x" * 60


def test_the_picture_has_the_modules_of_the_code():
    code = payment_code(INVOICE)
    (path,) = ElementTree.fromstring(as_svg(code))
    strokes = re.findall(r"M(\d+) (\d+)\.5H(\d+)", path.get("d"))
    drawn = {(x, int(y)) for start, y, end in strokes for x in range(int(start), int(end))}
    rows = segno.make_qr(code, error="m", mask=2, boost_error=False).matrix
    assert drawn == {(x, y) for y, row in enumerate(rows) for x, dark in enumerate(row) if dark}


@pytest.mark.parametrize(("total", "printed"), [("0.00", "0,00"), ("-12.30", "-12,30")])
def test_there_is_no_code_when_there_is_nothing_to_pay(total, printed):
    text = read(but(INVOICE, total=Decimal(total)))
    assert (f"Spolu\n{printed} €" in text, "PAY by square" in text) == (True, False)


# An operator's own logo and template.


def png():
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
    return (
        b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(b"\0\0")) + chunk(b"IEND", b"")
    )


def saved(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def test_a_logo_is_known_by_its_content_and_stands_on_every_invoice(tmp_path):
    writer = PdfWriter(logo=saved(tmp_path / "logo.jpg", png()))
    for invoice in (INVOICE, note("debit-note", becomes="2100.00")):
        drawn = PdfReader(io.BytesIO(writer.write(invoice))).pages[0]["/Resources"]["/XObject"]
        assert "/Image" in [each.get_object()["/Subtype"] for each in drawn.values()]
    assert "Logo" in read(INVOICE, logo=saved(tmp_path / "logo.svg", SVG))


def test_an_operator_edits_a_copy_of_the_template(tmp_path):
    copy = saved(tmp_path / "ours.typ", bundled_template())
    assert invoice_pdf(INVOICE, template=copy) == invoice_pdf(INVOICE)
    saved(copy, "\ufeff" + bundled_template() + "\nĎakujeme, #invoice.buyer.name")
    assert "Ďakujeme, Zlieváreň Ľubochňa, a.s." in read(INVOICE, template=copy)


def test_the_docs_name_every_key_that_a_template_gets_and_their_example_works(tmp_path):
    page = (ROOT / "docs/invoices.md").read_text()
    data = json.dumps(template_data(INVOICE, "sk"))
    assert not lacking(page, *(f"`{key}`" for key in re.findall(r'"(\w+)": ', data)))
    example = saved(tmp_path / "short.typ", re.search("```typst\n(.*?)```", page, re.DOTALL)[1])
    assert "3 888,00 €" in read(INVOICE, template=example)


@pytest.mark.parametrize(
    ("option", "content", "cause"),
    [
        ("logo", None, "cannot be read: No such file"),
        ("logo", b"", "the file is empty"),
        ("logo", b"GIF89a\0\0", "a logo is an image in PNG, JPEG or SVG"),
        ("logo", png()[:40], "the image cannot be read"),
        ("logo", b"\xff\xd8\xff\xe0 cut", "the size of a picture in it cannot be read"),
        ("logo", b"<svg <", "the image cannot be read"),
        ("logo", png() + bytes(2 * 2**20), "larger than the limit of 2 MB"),
        ("template", None, "cannot be read: No such file"),
        ("template", "Faktúra".encode("cp1250"), "saved as UTF-8"),
        ("template", b" " * (2**20 + 1), "larger than the limit of 1 MB"),
        ("template", b"One\n\n#totl", "line 3: .* 2027000001: unknown variable: totl"),
        ("template", b"One\n#let x = (1,", "line 2: .*unclosed delimiter"),
        ("template", b'\n#import "@local/ours:0.1.0": *', "line 2: a template cannot use packages"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_is_named_with_its_fault(tmp_path, option, content, cause):
    file = tmp_path / "given"
    if content is not None:
        saved(file, content)
    with pytest.raises(InputError, match=f"^{re.escape(str(file))}.*{cause}"):
        invoice_pdf(INVOICE, **{option: file})


def test_a_clerk_is_told_of_a_fault_in_slovak(tmp_path):
    with speaking("sk"), pytest.raises(InputError, match="riadok 1: šablóna zlyhala pri faktúre"):
        invoice_pdf(INVOICE, template=saved(tmp_path / "t.typ", "#totl"))


def test_the_store_is_never_read_as_a_logo_or_by_a_template(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with closing(sqlite3.connect("k.db")) as store:
        store.execute("CREATE TABLE events (position)")
    for option in ("logo", "template"):
        with pytest.raises(InputError, match=r"k\.db is a database"):
            PdfWriter(**{option: "k.db"})
    with pytest.raises(InputError, match=r"line 1: .*file not found \(searched at k\.db\)"):
        invoice_pdf(INVOICE, template=saved(tmp_path / "t.typ", '#read("k.db")'))


def test_a_writer_leaves_no_files_behind(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    invoice_pdf(INVOICE)
    gc.collect()
    assert list(tmp_path.iterdir()) == []
