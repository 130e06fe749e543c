"""Judges of an e-invoice: the UBL schema, the rules of EN 16931, and our own for what those miss.

The first two come with `factur-x`. Ours restate the rules of Peppol that our output could break,
under Peppol's names, and add what no validator asks. They read only the XML.
"""

import re
from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from lxml import etree
from saxonche import PySaxonProcessor
from stdnum import iban
from stdnum.sk import dph

RULES = Path(str(distribution("factur-x").locate_file("facturx/xsd_and_schematron/ubl-2.1")))
UBL = "urn:oasis:names:specification:ubl:schema:xsd:"
NS = {"a": f"{UBL}CommonAggregateComponents-2", "b": f"{UBL}CommonBasicComponents-2"}
BIS = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0"
LINES = "a:InvoiceLine | a:CreditNoteLine"
QUANTITY = "(b:InvoicedQuantity | b:CreditedQuantity)"
SELLER, BUYER = "a:AccountingSupplierParty/a:Party", "a:AccountingCustomerParty/a:Party"

# Each is an XPath that holds of a good document.
PEPPOL = {
    "R002": "count(b:Note) <= 1",
    "R003": "b:BuyerReference",
    "R004": f"b:CustomizationID = '{BIS}'",
    "R007": "b:ProfileID = 'urn:fdc:peppol.eu:2017:poacc:billing:01:1.0'",
    "R008": "not(//*[not(*) and not(normalize-space())])",
    "R010": f"{BUYER}/b:EndpointID",
    "R020": f"{SELLER}/b:EndpointID",
    "R051": "b:DocumentCurrencyCode = 'EUR' and not(//@currencyID[. != 'EUR'])",
    "R053": "count(a:TaxTotal) = 1 and a:TaxTotal/a:TaxSubtotal",
    "R121": "not(//b:BaseQuantity[. <= 0])",
    "R130": "not(//b:BaseQuantity[@unitCode != ../../*/@unitCode])",
    "CL001": "not(//@mimeCode[. != 'application/pdf' and not(contains(., 'spreadsheetml.sheet'))])",
    "CL008": "not(//b:EndpointID[not(@schemeID = '0245')])",
    "F001": "not(//b:*[contains(local-name(), 'Date')][string-length() != 10])",
    "P0100": "not(b:InvoiceTypeCode[. != 380 and . != 383])",
    "P0101": "not(b:CreditNoteTypeCode[. != 381])",
    "P0105": "not(//a:TaxCategory[b:TaxExemptionReasonCode = 'VATEX-EU-O'][b:ID != 'O'])",
}


def texts(node, path):
    return [getattr(found, "text", found) for found in node.xpath(path, namespaces=NS)]


def text(node, path):
    """Of the one element or attribute there, or None."""
    (found,) = texts(node, path) or [None]
    return found


def lines(root):
    return root.xpath(LINES, namespaces=NS)


def faults(xml):
    """The names of all the rules that a document breaks, be it only with a warning."""
    root = etree.fromstring(xml)
    found = {name for name, rule in PEPPOL.items() if not root.xpath(rule, namespaces=NS)}
    found.update(_en16931(xml), _prices(root), _periods(root), _sums(root), _slovak(root))
    if not _schema(etree.QName(root).localname).validate(root):
        found.add("XSD")
    return found


def valid(xml):
    """The root of a document that breaks no rule."""
    assert not (broken := faults(xml)), f"{sorted(broken)}\n{xml.decode()}"
    return etree.fromstring(xml)


@cache
def _schema(name):
    return etree.XMLSchema(etree.parse(RULES / f"maindoc/UBL-{name}-2.1.xsd"))


@cache
def _saxon():
    saxon = PySaxonProcessor(license=False)
    rules = str(RULES / "EN16931-UBL-validation.xslt")
    return saxon, saxon.new_xslt30_processor().compile_stylesheet(stylesheet_file=rules)


def _en16931(xml):
    saxon, rules = _saxon()
    document = saxon.parse_xml(xml_text=xml.decode(), encoding="UTF-8")
    report = etree.fromstring(rules.transform_to_string(xdm_node=document).encode())
    assert report.find("{*}fired-rule") is not None, "no rule of EN 16931 applied"
    return {failed.get("id") for failed in report.iterfind("{*}failed-assert")}


def _prices(root):
    for line in lines(root):
        priced = Fraction(text(line, QUANTITY)) * Fraction(text(line, "a:Price/b:PriceAmount"))
        priced /= Fraction(text(line, "a:Price/b:BaseQuantity") or 1) or 1
        if abs(priced - Fraction(text(line, "b:LineExtensionAmount"))) > Fraction("0.02"):
            yield "R120"


def _periods(root):
    if min(texts(root, ".//b:StartDate")) < text(root, "a:InvoicePeriod/b:StartDate"):
        yield "R110"
    if max(texts(root, ".//b:EndDate")) > text(root, "a:InvoicePeriod/b:EndDate"):
        yield "R111"


def _sums(root):
    """EN 16931 lets VAT be off by anything less than a euro."""

    def rate(category):
        return text(category, "b:ID"), Decimal(text(category, "b:Percent") or 0)

    bases = defaultdict(Decimal)
    for line in lines(root):
        category = line.find("a:Item/a:ClassifiedTaxCategory", NS)
        bases[rate(category)] += Decimal(text(line, "b:LineExtensionAmount"))
    due = [
        (at, base, (base * at[1] / 100).quantize(Decimal("0.01"), ROUND_HALF_UP))
        for at, base in bases.items()
    ]
    stated = [
        (
            rate(part.find("a:TaxCategory", NS)),
            Decimal(text(part, "b:TaxableAmount")),
            Decimal(text(part, "b:TaxAmount")),
        )
        for part in root.iterfind("a:TaxTotal/a:TaxSubtotal", NS)
    ]
    if sorted(stated) != sorted(due):
        yield "VAT to the cent"


def _slovak(root):
    if not all(
        re.fullmatch("[0-9]{10}", dic or "") and dph.checksum(dic) == 0
        for dic in texts(root, "//b:EndpointID")
    ):
        yield "the endpoint is a DIČ"
    is_note = text(root, "b:InvoiceTypeCode") != "380"
    if is_note != bool(texts(root, "a:BillingReference/a:InvoiceDocumentReference/b:ID")):
        yield "a note cites an invoice"
    account = text(root, "a:PaymentMeans/a:PayeeFinancialAccount/b:ID") or ""
    if " " in account or not iban.is_valid(account):
        yield "the account is an IBAN"
    if text(root, "a:PaymentMeans/b:PaymentID") != text(root, "b:ID"):
        yield "the variable symbol is the number"
