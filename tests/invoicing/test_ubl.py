"""E-invoices. Every document that a test reads has first passed all the judges of `ubl_rules`."""

from base64 import b64decode
from collections import defaultdict
from datetime import date, timedelta
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal, localcontext

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from kapacita import InputError, Ledger, invoice_ubl
from kapacita.domain.documents import MeterLine, States
from kapacita.domain.invoices import Invoice, InvoiceLine, Party, Supply, VatAtRate
from kapacita.locales import speaking
from kapacita.testing import Story
from ubl_rules import BUYER, NS, PEPPOL, QUANTITY, SELLER, faults, lines, text, texts, valid

OPERATOR = Party(
    party="default",
    name="Dolina Energia, s.r.o.",
    street="Hlavná 1",
    city="Žilina",
    postcode="010 01",
    country="SK",
    ico="36000019",
    dic="2020000004",
    vat_id="SK2020000004",
    register_entry="OR OS Žilina, oddiel Sro, vložka 1/L",
    email="fakturacia@dolina.example",
    iban="SK31 1200 0000 1987 4263 7541",
    footer="Štandardy kvality sú na našom webe.",
)
FOUNDRY = Party(
    party="C-17",
    name="Zlieváreň, a.s.",
    street="Pri trati 7",
    city="Martin",
    postcode="036 01",
    country="SK",
    ico="36000027",
    dic="2020000015",
    vat_id="SK2020000015",
)
JANUARY = Supply(document=1, point="P1", customer="C-17", first="2027-01-01", last="2027-01-31")


def but(record, **changes):
    return type(record)(**{**dict(record), **changes})


def to_cents(amount):
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def line(quantity=600, unit="kW", price="5.5", **other):
    """By default 600 kW × 5.50 € = 3300 €, at 23 %."""
    times, of = other.get("share") or (1, 1)
    amount = to_cents(Decimal(quantity) * Decimal(price) * times / of)
    usual = {"point": "P1", "month": "2027-01", "document": 1, "kind": "capacity"}
    usual |= {"amount": amount, "vat_percent": 23}
    return InvoiceLine(quantity=quantity, unit=unit, price=price, **usual | other)


def invoice(*billed, **other):
    billed = billed or (line(),)
    bases = defaultdict(Decimal)
    for each in billed:
        bases[each.vat_percent] += each.amount
    vat = [
        VatAtRate(percent=percent, base=base, amount=to_cents(base * percent / 100))
        for percent, base in bases.items()
        if percent is not None
    ]
    net = sum(bases.values())
    usual = {"number": "2027000001", "type": "invoice", "seller": OPERATOR, "buyer": FOUNDRY}
    usual |= {"issued": "2027-02-05", "supplied": "2027-01-31", "due": "2027-02-19"}
    usual |= {"documents": [1], "supplies": [JANUARY], "lines": billed, "vat": vat}
    return Invoice(**usual | {"net": net, "total": net + sum(at.amount for at in vat)} | other)


def note(kind, *billed):
    billed = billed or (line(1, "piece", 100),)
    return invoice(*billed, type=kind, number="2027000009", corrects=["2027000001", "2027000004"])


def written(it, **options):
    return valid(invoice_ubl(it, **options))


def priced(row):
    paths = QUANTITY, f"{QUANTITY}/@unitCode", "a:Price/b:PriceAmount", "a:Price/b:BaseQuantity"
    return tuple(text(row, path) for path in (*paths, "b:LineExtensionAmount"))


def subtotals(root):
    paths = "a:TaxCategory/b:ID", "a:TaxCategory/b:Percent", "b:TaxableAmount", "b:TaxAmount"
    parts = root.iterfind("a:TaxTotal/a:TaxSubtotal", NS)
    return [tuple(text(part, path) for path in paths) for part in parts]


def properties(row):
    names, values = (texts(row, f"a:Item/*/b:{part}") for part in ("Name", "Value"))
    return dict(zip(names, values, strict=True))


def test_an_invoice_says_who_pays_whom_how_much_and_when():
    root = written(invoice())
    expected = {
        "b:ID": "2027000001",
        "b:InvoiceTypeCode": "380",
        "b:IssueDate": "2027-02-05",
        "b:TaxPointDate": "2027-01-31",
        "b:DueDate": "2027-02-19",
        "b:Note": "Štandardy kvality sú na našom webe.",
        "b:BuyerReference": "C-17",
        f"{SELLER}/b:EndpointID": "2020000004",
        f"{SELLER}/a:PartyTaxScheme/b:CompanyID": "SK2020000004",
        f"{SELLER}//b:CompanyID[@schemeID='0158']": "36000019",
        f"{SELLER}//b:CompanyLegalForm": "OR OS Žilina, oddiel Sro, vložka 1/L",
        f"{SELLER}//b:ElectronicMail": "fakturacia@dolina.example",
        f"{BUYER}/b:EndpointID": "2020000015",
        f"{BUYER}//b:RegistrationName": "Zlieváreň, a.s.",
        f"{BUYER}//b:StreetName": "Pri trati 7",
        f"{BUYER}//b:CityName": "Martin",
        f"{BUYER}//b:PostalZone": "036 01",
        "a:PaymentMeans/b:PaymentMeansCode": "30",
        "a:PaymentMeans/a:PayeeFinancialAccount/b:ID": "SK3112000000198742637541",
        "a:LegalMonetaryTotal/b:PayableAmount": "4059.00",  # 3300 + 23 %
    }
    assert {path: text(root, path) for path in expected} == expected
    assert priced(*lines(root)) == ("600", "KWT", "5.5", None, "3300.00")


def test_a_credit_note_is_a_document_of_its_own_kind_and_says_what_changes():
    """300 € becomes 180 €, and 10 € becomes 30 €: 100 € go back, with 23 € of VAT."""
    back = line(1, "piece", 120, kind="energy", billed="300.00", becomes="180.00")
    more = line(-1, "piece", 20, kind="losses", billed="10.00", becomes="30.00")
    root = written(note("credit-note", back, more))
    assert root.tag.endswith("}CreditNote")
    assert text(root, "b:CreditNoteTypeCode") == "381"
    assert text(root, "a:PaymentMeans/b:PaymentDueDate") == "2027-02-19"
    assert texts(root, "a:BillingReference//b:ID") == ["2027000001", "2027000004"]
    assert text(root, "*/b:PayableAmount") == "123.00"
    assert [priced(row) for row in lines(root)] == [
        ("1", "C62", "120", None, "120.00"),
        ("-1", "C62", "20", None, "-20.00"),
    ]
    changes = text(lines(root)[0], "b:Note")
    assert changes == "Pôvodne účtované 300,00 €, po oprave 180,00 €, bez DPH."


def test_a_debit_note_is_an_invoice_with_its_own_code():
    root = written(note("debit-note"))
    assert root.tag.endswith("}Invoice")
    assert (text(root, "b:InvoiceTypeCode"), text(root, "b:DueDate")) == ("383", "2027-02-19")


def test_an_operator_that_is_no_vat_payer_shows_nobodys_vat_id():
    root = written(invoice(line(vat_percent=None)))
    assert subtotals(root) == [("O", None, "3300.00", "0.00")]
    assert text(root, "//b:TaxExemptionReasonCode") == "VATEX-EU-O"
    assert texts(root, "//a:PartyTaxScheme") == []
    assert text(root, "*/b:PayableAmount") == "3300.00"


def test_each_rate_has_its_subtotal():
    """19 % of 1000 kWh × 0.1505 € is 28.595 €, which rounds up."""
    root = written(invoice(line(), line(1000, "kWh", "0.1505", vat_percent="19.0")))
    assert subtotals(root) == [("S", "23", "3300.00", "759.00"), ("S", "19", "150.50", "28.60")]
    assert text(root, "a:TaxTotal/b:TaxAmount") == "787.60"


@pytest.mark.parametrize(
    ("exemptions", "reason"),
    [
        ((), "dodanie je oslobodené od dane"),
        ((" ",), "dodanie je oslobodené od dane"),
        (("§ 38", "§ 22 <3>"), "§ 38; § 22 <3>"),
    ],
)
def test_a_rate_of_zero_is_exempt_and_says_why(exemptions, reason):
    root = written(invoice(line(), line(1, "month", 40, vat_percent=0), exemptions=exemptions))
    assert subtotals(root)[1] == ("E", "0", "40.00", "0.00")
    assert text(root, "//b:TaxExemptionReason") == reason


def test_a_part_of_a_month_rounds_no_price():
    """4.8211 € × 20 is 96.422 € for 31 kW, and 600 kW of it cost 1866.2323 €."""
    moved_in = but(JANUARY, first="2027-01-12")
    (row,) = lines(written(invoice(line(price="4.8211", share=(20, 31)), supplies=[moved_in])))
    assert priced(row) == ("600", "KWT", "96.422", "31", "1866.23")
    assert text(row, "b:Note") == "600 kW × 4,8211 € × 20 ÷ 31"
    assert texts(row, "a:InvoicePeriod/*") == ["2027-01-12", "2027-01-31"]


def test_a_payer_that_came_back_is_told_its_own_days():
    periods = [("2027-01-01", "2027-01-10"), ("2027-01-21", "2027-01-31")]
    (row,) = lines(written(invoice(line(), supplies=[but(JANUARY, periods=periods)])))
    own = "1. 1. 2027 – 10. 1. 2027, 21. 1. 2027 – 31. 1. 2027"
    assert own in [" ".join(x.split()) for x in texts(row, "a:Item/*/b:Value")]


def test_an_earlier_payers_share_of_a_yearly_reading_has_its_own_period():
    left_in_june = but(JANUARY, first="2026-02-01", last="2026-06-30")
    (row,) = lines(written(invoice(line(), supplies=[left_in_june])))
    assert texts(row, "a:InvoicePeriod/*") == ["2026-02-01", "2026-06-30"]


def test_each_line_of_a_note_has_its_own_month():
    months = [line(1, "piece", 5, month=month) for month in ("2026-11", "2027-01", "2027-02")]
    ended_in_january = but(JANUARY, first="2026-11-10", last="2027-01-20")
    root = written(but(note("debit-note", *months), supplies=[ended_in_january]))
    assert [texts(row, "a:InvoicePeriod/*") for row in (root, *lines(root))] == [
        ["2026-11-10", "2027-02-28"],
        ["2026-11-10", "2026-11-30"],
        ["2027-01-01", "2027-01-20"],
        ["2027-02-01", "2027-02-28"],
    ]


def test_a_price_whose_decimals_cannot_give_the_amount_goes_into_the_note():
    """3,000,000,000 kWh at a third of a euro cost a billion; at ten decimals, ten cents less."""
    (row,) = lines(written(invoice(line(3 * 10**9, "kWh", "0.3333333333", amount=10**9))))
    assert priced(row) == ("1", "C62", "1000000000", None, "1000000000.00")
    assert text(row, "b:Note") == "3000000000 kWh × 0,3333333333 €"


def test_a_discount_has_a_negative_quantity_and_never_a_negative_price():
    (row,) = lines(written(invoice(line(2, "month", -15))))
    assert priced(row) == ("-2", "MON", "15", None, "-30.00")


def test_nothing_to_pay_is_a_plain_zero():
    root = written(invoice(line(-1, "kWh", "0.001"), line("0E-10", "kW", "1E+2")))
    assert [priced(row) for row in lines(root)] == [
        ("-1", "KWH", "0.001", None, "0.00"),
        ("0", "KWT", "100", None, "0.00"),
    ]
    assert text(root, "*/b:PayableAmount") == "0.00"


UNITS = {"kW": "KWT", "A": "AMP", "kWh": "KWH", "month": "MON", "MVA": "MVA", "kvarh": "K3"}
UNITS |= {"piece": "C62", "10 W": "C62", "EUR": "C62", "furlong": "C62"}


def test_a_unit_has_its_code_or_else_is_named_in_the_note():
    rows = lines(written(invoice(*(line(4, unit, "0.5") for unit in UNITS)), lang="en"))
    assert [priced(row)[1] for row in rows] == list(UNITS.values())
    assert [text(row, "b:Note") for row in rows[-4:]] == [
        None,
        "4 × 10 W × 0.5 €",
        "4 EUR × 0.5",
        "4 furlong × 0.5 €",
    ]


def test_a_line_names_its_point_and_the_energy_shows_its_meters():
    dial = States(state_from="9950.5", state_until="9990.25", multiplier=40)
    meter = MeterLine(meter="E1", first="2027-01-01", last="2027-01-31", states=dial, kwh=1590)
    supplies = [but(JANUARY, eic="24ZVS0000012345K", meters=[meter]), but(JANUARY, document=2)]
    billed = line(clause="A.II"), line(1590, "kWh", "0.01", kind="energy")
    upkeep = line(1, "month", 9, kind="agreed-charge", name="upkeep", point="P2", document=2)
    rows = lines(written(invoice(*billed, upkeep, supplies=supplies), lang="en"))
    names = [text(row, "a:Item/b:Name") for row in rows]
    assert names == ["Capacity – P1", "Energy – P1", "upkeep – P2"]
    where = {"Delivery point": "P1", "EIC": "24ZVS0000012345K"}
    states = "states 9950.5 to 9990.25, multiplier 40, 1590 kWh"
    assert [properties(row) for row in rows] == [
        where | {"Clause": "A.II"},
        where | {"Meter E1, 2027-01-01 to 2027-01-31": states},
        {"Delivery point": "P2"},
    ]


def test_an_estimate_in_two_bands_is_shown_as_one():
    guess = MeterLine(first="2027-01-01", last="2027-01-31", kwh="7.5", kwh_nt=3, estimated=True)
    (row,) = lines(written(invoice(supplies=[but(JANUARY, meters=[guess])])))
    shown = {name.replace("\xa0", " "): value for name, value in properties(row).items()}
    assert shown["Odpočet za 1. 1. 2027 až 31. 1. 2027"] == "VT 7,5 kWh; NT 3 kWh (odhad)"


@pytest.mark.parametrize("it", [invoice(), note("credit-note")], ids=lambda it: it.type)
def test_the_pdf_is_attached_on_request(it):
    pdf, attached = b"%PDF-1.7" + bytes(range(256)), "//b:EmbeddedDocumentBinaryObject"
    root = written(it, pdf=pdf)
    assert b64decode(text(root, attached), validate=True) == pdf
    assert text(root, f"{attached}/@filename") == f"{it.number}.pdf"
    assert texts(written(it), attached) == []


def test_what_a_party_lacks_is_left_out():
    seller = but(OPERATOR, register_entry=None, email=None, footer=" \n")
    root = written(invoice(seller=seller, buyer=but(FOUNDRY, ico=None, vat_id=None, country="CZ")))
    assert texts(root, f"b:Note | //b:CompanyLegalForm | //a:Contact | {BUYER}//b:CompanyID") == []
    assert text(root, f"{BUYER}//b:IdentificationCode") == "CZ"


def test_kosovo_goes_by_the_code_that_the_standard_has_for_it():
    root = written(invoice(buyer=but(FOUNDRY, country="XK")))
    assert text(root, f"{BUYER}//b:IdentificationCode") == "1A"


def with_text_everywhere(words):
    said = dict.fromkeys(("party", "name", "street", "city", "postcode", "email"), words)
    meter = MeterLine(meter=words, first="2027-01-01", last="2027-01-31", kwh=1)
    return invoice(
        line(unit=words, kind="agreed-charge", name=words, point=words, clause=words),
        line(kind="levy", name=words, vat_percent=0),
        seller=but(OPERATOR, **said, register_entry=words, footer=words),
        buyer=but(FOUNDRY, **said),
        supplies=[but(JANUARY, eic=words, meters=[meter])],
        exemptions=[words],
    )


@pytest.mark.parametrize(
    ("entered", "read"),
    [
        ("Novák & syn <s.r.o.> \"A\" 'B' &amp;", None),
        ("]]><!-- </cbc:Name> <?x {meter} { $point } #[x]$ 🔌", None),
        ("two\r\nlines\tand a tab", None),
        ("a\x0bb\x0cc", "a b c"),
        ("a\x00b\x1bc\ufffed\uffff", "a�b�c�d�"),
        ("\x0b \n", "–"),
    ],
)
def test_a_name_stays_text(entered, read):
    root = written(with_text_everywhere(entered))
    assert texts(root, "//b:RegistrationName | b:BuyerReference") == [read or entered] * 3
    assert text(lines(root)[0], "a:Item/b:Name").endswith(f" – {read or entered}")


def test_a_footer_is_never_taken_for_the_code_of_a_subject():
    root = written(invoice(seller=but(OPERATOR, footer="Poruchy: #112#")))
    assert text(root, "b:Note") == "#AAI#Poruchy: #112#"


def test_a_party_without_a_dic_has_no_address_in_peppol():
    with pytest.raises(InputError, match=r"2027000001 .* C-17 had no DIČ"):
        invoice_ubl(invoice(buyer=but(FOUNDRY, dic=None)))
    with speaking("sk"), pytest.raises(InputError, match="pre default zadané DIČ"):
        invoice_ubl(invoice(seller=but(OPERATOR, dic=None)))


def test_a_forgotten_party_gets_no_e_invoice():
    with pytest.raises(InputError, match="C-17 have been forgotten"):
        invoice_ubl(invoice(buyer=Party(party="C-17")))


def test_the_bytes_depend_on_nothing_but_the_invoice():
    it = invoice(line(price="4.8211", share=(20, 31)), line(1, "month", 7, vat_percent=19))
    usual = invoice_ubl(it)
    with localcontext(prec=2, rounding=ROUND_DOWN), speaking("sk"):
        assert invoice_ubl(Invoice.model_validate_json(it.model_dump_json())) == usual


SIGNS = st.sampled_from("#&<>\"'{} \r\n\x00\x0b\x85\u2028\ufffe") | st.characters(codec="utf-8")


@given(st.text(SIGNS, max_size=12))
def test_any_text_leaves_an_invoice_valid(words):
    written(with_text_everywhere(words))


@st.composite
def invoices(draw):
    """A quantity and a price are billed whole, and shown to ten decimals."""

    def figure(least, most):
        whole = Decimal(draw(st.integers(least, most))) / draw(st.sampled_from([1, 3, 7, 10**4]))
        return whole, whole.quantize(Decimal("1e-10"))

    def any_line():
        (quantity, shown), (price, shown_price) = figure(-(10**3), 10**10), figure(0, 10**3)
        share = draw(st.none() | st.tuples(st.integers(1, 31), st.sampled_from([28, 31, 365])))
        times, of = share or (1, 1)
        amount = to_cents(quantity * price * times / of)
        unit, percent = draw(st.sampled_from(list(UNITS))), draw(st.sampled_from(rates))
        return line(shown, unit, shown_price, share=share, amount=amount, vat_percent=percent)

    rates = draw(st.sampled_from([[None], [23], [0], [0, 5, 19, 23, "10.5"]]))
    billed = [any_line() for _ in range(draw(st.integers(1, 5)))]
    kind = draw(st.sampled_from(["invoice", "credit-note", "debit-note"]))
    return invoice(*billed) if kind == "invoice" else note(kind, *billed)


@given(invoices(), st.sampled_from(["sk", "en"]))
def test_any_invoice_is_valid_and_keeps_its_amounts(it, lang):
    root = written(it, lang=lang)
    assert [Decimal(priced(row)[-1]) for row in lines(root)] == [x.amount for x in it.lines]
    assert Decimal(text(root, "*/b:PayableAmount")) == it.total


RULEBOOK = """
extends = "154/2024"
number = "{number}"
title = "Made-up prices"
valid_from = {first}
valid_until = 2027-12-31

[part_month]
nn = {{ clause = "I" }}

[levels.NN.losses]
clause = "II"
price = "0.011317 EUR/kWh"

[rates.C2]
clause = "III"
per_ampere = "0.2717 EUR/A"
ampere_phases = 3
energy = "0.029713 EUR/kWh"
"""
MONTHS = {"2027-01": "2027-01-31", "2027-02": "2027-02-28", "2027-03": "2027-03-31"}
DUE_DAYS = {"tenant": 14, "bakery": 30, "trader": 21}
PAYERS = st.sampled_from(["customer", "supplier"])
PRICES = st.decimals("0.01", 50, places=2)
RATES = st.sampled_from([None, 0, 5, 19])


def rulebook(folder, number, first, percent):
    vat = f'[vat]\nclause = "IV"\npercent = {percent}' if percent else ""
    (path := folder / f"{number}.toml").write_text(
        RULEBOOK.format(number=number, first=first) + vat
    )
    return {"command": "adopt-rulebook", "rulebook": str(path)}


def registration(party, /, **other):
    fields = party.model_dump(exclude_none=True, exclude={"register_entry"})
    return {"command": "register-party", **fields, **other}


def a_contract(draw, point):
    """Its commands, its first day, and its payer."""
    first = draw(st.sampled_from(["2027-01-01", "2027-01-12"]))
    where = {"point": point, "effective": first}
    customer, payer = draw(st.sampled_from(["tenant", "bakery"])), draw(PAYERS)
    terms = {"customer": customer, "rate": "C2", "supplier": "trader", "payer": payer}
    commands = [
        {"command": "connect", **where, "voltage": "NN", "metering": "C", "breaker": "3x25"},
        {"command": "start-contract", **where, **terms},
    ]
    for number in range(draw(st.integers(0, 3))):
        per, price = draw(st.sampled_from(["per_kwh", "per_month", "once"])), draw(PRICES)
        charge = {"name": f"Charge <{number}>", per: price, "vat_percent": draw(RATES)}
        commands.append({"command": "agree-charge", **where, **charge, "confirmed": True})
    return commands, first, customer if payer == "customer" else "trader"


def a_quarter(draw, story, folder):
    """Three months are invoiced. Readings are mended, and VAT may change, in time or too late."""
    percent = draw(st.sampled_from([23, 23, None]))
    story.on("2026-12-15").given(
        rulebook(folder, "first", "2027-01-01", percent),
        registration(OPERATOR, vat_id=percent and OPERATOR.vat_id),
        *(
            registration(FOUNDRY, party=party, due_days=days, confirmed=True)
            for party, days in DUE_DAYS.items()
        ),
    )
    starts, payers, read = {}, {}, []
    for point in ("P1", "P2", "P3")[: draw(st.integers(1, 3))]:
        commands, starts[point], payers[point] = a_contract(draw, point)
        story.given(*commands)
    for month, last in MONTHS.items():
        story.on(date.fromisoformat(last) + timedelta(3))
        mended = draw(st.lists(st.sampled_from(read), max_size=3)) if read else []
        new = [{"point": p, "from": max(starts[p], f"{month}-01"), "until": last} for p in starts]
        for reading in mended + new:
            story.accepts("reading", **reading, kwh=draw(st.integers(0, 3000)))
        read += new
        if percent and month == "2027-02" and draw(st.booleans()):
            first = draw(st.sampled_from(list(MONTHS)))
            story.given(rulebook(folder, "second", f"{first}-01", 20))
        story.accepts("close-month", month=month)
        story.accepts("issue-invoices", month=month)
    return payers


@settings(max_examples=settings().max_examples // 4)
@given(st.data())
def test_all_that_a_history_issues_is_valid(tmp_path_factory, data):
    with Ledger.in_memory() as ledger:
        payers = a_quarter(data.draw, Story(ledger), tmp_path_factory.mktemp("rulebooks"))
        issued, corrections = list(ledger.invoices()), {c.number: c for c in ledger.corrections()}
        statements = {s.number: s for month in MONTHS for s in ledger.statements(month)}
    documents = statements | corrections
    assert sorted(number for it in issued for number in it.documents) == sorted(documents)
    for it in issued:
        root, behind = written(it), [documents[number] for number in it.documents]
        assert {payers[each.point] for each in behind} == {text(root, "b:BuyerReference")}
        due = it.issued + timedelta(DUE_DAYS[it.buyer.party])
        assert text(root, "b:DueDate | */b:PaymentDueDate") == str(due)
        assert text(root, "b:TaxPointDate") == max(MONTHS[x.month] for x in it.lines)
        net = sum(x.amount for each in behind for x in each.lines if x.name != "VAT")
        sign = -1 if it.type == "credit-note" else 1
        assert Decimal(text(root, "*/b:TaxExclusiveAmount")) == sign * net
        corrected = {number for each in behind for number in getattr(each, "corrects", ())}
        cited = [other.number for other in issued if corrected & {*other.documents}]
        assert texts(root, "a:BillingReference//b:ID") == cited


# A rule, and a replacement that breaks it in a good document.
DAMAGE = {
    "XSD": ("<cbc:IssueDate>", "<cbc:Day>1</cbc:Day><cbc:IssueDate>"),
    "BR-CO-16": ('PayableAmount currencyID="EUR">', 'PayableAmount currencyID="EUR">1'),
    "BR-CL-23": ('"KWT"', '"kW"'),
    "R002": ("</cbc:Note>", "</cbc:Note><cbc:Note>2</cbc:Note>"),
    "R003": ("<cbc:BuyerReference>C-17</cbc:BuyerReference>", ""),
    "R004": ("billing:3.0", "billing:2.0"),
    "R007": ("billing:01:1.0", "billing"),
    "R008": (">Martin<", "> <"),
    "R010": ('<cbc:EndpointID schemeID="0245">2020000015</cbc:EndpointID>', ""),
    "R020": ('<cbc:EndpointID schemeID="0245">2020000004</cbc:EndpointID>', ""),
    "R051": ('PriceAmount currencyID="EUR"', 'PriceAmount currencyID="CZK"'),
    "R053": ("</cac:TaxTotal>", "</cac:TaxTotal><cac:TaxTotal/>"),
    "R110": ("01-01</cbc:StartDate>", "01-02</cbc:StartDate>"),
    "R111": ("01-31</cbc:EndDate>", "01-30</cbc:EndDate>"),
    "R120": (">62<", ">62.01<"),
    "R121": (">31</cbc:Base", ">0</cbc:Base"),
    "R130": ('BaseQuantity unitCode="KWT"', 'BaseQuantity unitCode="DAY"'),
    "CL001": ("application/pdf", "text/html"),
    "CL008": ('"0245"', '"0158"'),
    "F001": ("2027-02-05", "2027-02-05Z"),
    "P0100": (">383<", ">384<"),
    "P0101": ("<cbc:Note>", "<cbc:CreditNoteTypeCode>380</cbc:CreditNoteTypeCode><cbc:Note>"),
    "P0105": (
        "</cac:TaxCategory>",
        "<cbc:TaxExemptionReasonCode>VATEX-EU-O</cbc:TaxExemptionReasonCode></cac:TaxCategory>",
    ),
    "VAT to the cent": (
        ">276.00</cbc:TaxAmount>\n      <cac:TaxCategory>",
        ">276.01</cbc:TaxAmount><cac:TaxCategory>",
    ),
    "the endpoint is a DIČ": (">2020000015<", ">36000027<"),
    "a note cites an invoice": (">383<", ">380<"),
    "the account is an IBAN": ("SK31", "SK32"),
    "the variable symbol is the number": ("PaymentID>2027", "PaymentID>2026"),
}


@pytest.mark.parametrize("rule", sorted({*DAMAGE, *PEPPOL}))
def test_each_judge_can_fail(rule):
    """600 kW × 3.10 € × 20 ÷ 31 is 1200 €, and its VAT is 276 €."""
    good = invoice_ubl(note("debit-note", line(price="3.1", share=(20, 31))), pdf=b"%PDF")
    valid(good)
    assert rule in faults(good.replace(*(part.encode() for part in DAMAGE[rule]), 1))
