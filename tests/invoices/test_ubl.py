"""E-invoices. Every document that a test reads has first passed all the judges of `ubl_rules`."""

from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal

from kapacita.adapters.invoices.ubl import invoice_ubl
from kapacita.domain.invoices import Invoice, InvoiceLine, Party, Supply, VatAtRate
from ubl_rules import BUYER, NS, QUANTITY, SELLER, lines, text, texts, valid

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
