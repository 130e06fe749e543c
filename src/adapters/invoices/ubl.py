"""An invoice as an e-invoice: UBL 2.1, as Peppol BIS Billing 3 restricts it.

The schema fixes the order of elements. Rules are cited by their names in EN 16931 (BR) and in
Peppol (R).
"""

import re
from base64 import b64encode
from decimal import Decimal

from ...domain.errors import InputError
from ...domain.invoices import Invoice, Party
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import Language, tell
from .ubl_lines import VAT_SCHEME, category, lines_of, pattern
from .ubl_text import escaped, money, optional, required

_UBL = "urn:oasis:names:specification:ubl:schema:xsd:"
_CUSTOMIZATION = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0"
_PROFILE = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0"
_TYPE_CODES = {"invoice": 380, "credit-note": 381, "debit-note": 383}
_DIC_SCHEME, _ICO_SCHEME = "0245", "0158"
_CREDIT_TRANSFER = 30
_COUNTRIES = {None: "SK", "XK": "1A"}  # BR-CL-14 has a code of its own for Kosovo
_SUBJECT_CODE = re.compile("[^#]*#[^#]{3}#")


@exact
def invoice_ubl(invoice: Invoice, *, pdf: bytes | None = None, lang: Language = "sk") -> bytes:
    """The e-invoice, as XML in UTF-8. The same invoice always gives the same bytes.

    `pdf` is attached as NUMBER.pdf. `lang` is the language of the names and notes of lines.
    Raises `InputError` if a party has no DIČ, which is its address in Peppol, or is forgotten.
    """
    _require_parties(invoice)
    root = "CreditNote" if invoice.type == "credit-note" else "Invoice"
    lines = lines_of(invoice, lang)
    with_vat = bool(invoice.vat)
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<{root} xmlns="{_UBL}{root}-2"\n'
        f' xmlns:cac="{_UBL}CommonAggregateComponents-2"\n'
        f' xmlns:cbc="{_UBL}CommonBasicComponents-2">\n'
        f"<cbc:CustomizationID>{_CUSTOMIZATION}</cbc:CustomizationID>\n"
        f"<cbc:ProfileID>{_PROFILE}</cbc:ProfileID>\n"
        f"<cbc:ID>{required(invoice.number)}</cbc:ID>\n"
        f"<cbc:IssueDate>{invoice.issued}</cbc:IssueDate>\n"
        f"{_dates_type_and_note(invoice)}\n"
        "<cbc:DocumentCurrencyCode>EUR</cbc:DocumentCurrencyCode>\n"
        f"<cbc:BuyerReference>{required(invoice.buyer.party)}</cbc:BuyerReference>\n"
        f"{lines.period}\n"
        f"{''.join(map(_corrected, invoice.corrects))}"
        f"{_attachment(invoice.number, pdf) if pdf else ''}"
        f"{_party('Supplier', invoice.seller, with_vat, invoice.seller.register_entry)}"
        f"{_party('Customer', invoice.buyer, with_vat, None)}"
        f"{_payment(invoice)}{_vat(invoice, lang)}{_totals(invoice)}{lines.xml}"
        f"</{root}>\n"
    ).encode()


def _require_parties(invoice: Invoice) -> None:
    problems = []
    for party in (invoice.seller, invoice.buyer):
        if party.is_forgotten:
            problems.append(tell("ubl.forgotten", number=invoice.number, party=party.party))
        elif not escaped(party.dic):
            problems.append(tell("ubl.no-dic", number=invoice.number, party=party.party))
    if problems:
        raise InputError(problems)


def _dates_type_and_note(invoice: Invoice) -> str:
    supplied = f"<cbc:TaxPointDate>{invoice.supplied}</cbc:TaxPointDate>"
    code, note = _TYPE_CODES[invoice.type], _note(invoice.seller.footer or "")
    if invoice.type == "credit-note":
        return f"{supplied}\n<cbc:CreditNoteTypeCode>{code}</cbc:CreditNoteTypeCode>{note}"
    return (
        f"<cbc:DueDate>{invoice.due}</cbc:DueDate>\n"
        f"<cbc:InvoiceTypeCode>{code}</cbc:InvoiceTypeCode>{note}\n{supplied}"
    )


def _note(footer: str) -> str:
    # Three signs between the first two # are read as the code of a subject (BR-CL-08). A footer
    # that happens to have them is therefore led by the code for general information.
    return optional("Note", f"#AAI#{footer}" if _SUBJECT_CODE.match(footer) else footer)


def _corrected(number: str) -> str:
    return (
        f"<cac:BillingReference><cac:InvoiceDocumentReference><cbc:ID>{required(number)}</cbc:ID>"
        "</cac:InvoiceDocumentReference></cac:BillingReference>\n"
    )


def _attachment(number: str, pdf: bytes) -> str:
    name = required(number)
    return (
        f"<cac:AdditionalDocumentReference><cbc:ID>{name}</cbc:ID><cac:Attachment>\n"
        f' <cbc:EmbeddedDocumentBinaryObject mimeCode="application/pdf" filename="{name}.pdf">'
        f"{b64encode(pdf).decode()}</cbc:EmbeddedDocumentBinaryObject>\n"
        "</cac:Attachment></cac:AdditionalDocumentReference>\n"
    )


def _party(role: str, party: Party, with_vat: bool, register_entry: str | None) -> str:
    """An invoice outside VAT may show nobody's VAT id (BR-O-02)."""
    vat_id = optional("CompanyID", party.vat_id if with_vat else None)
    taxed = vat_id and f" <cac:PartyTaxScheme>{vat_id}{VAT_SCHEME}</cac:PartyTaxScheme>\n"
    country = _COUNTRIES.get(party.country, party.country)
    ico = escaped(party.ico)
    company = ico and f'<cbc:CompanyID schemeID="{_ICO_SCHEME}">{ico}</cbc:CompanyID>'
    email = optional("ElectronicMail", party.email)
    contact = email and f" <cac:Contact>{email}</cac:Contact>\n"
    return (
        f"<cac:Accounting{role}Party><cac:Party>\n"
        f' <cbc:EndpointID schemeID="{_DIC_SCHEME}">{escaped(party.dic)}</cbc:EndpointID>\n'
        f" <cac:PostalAddress>{optional('StreetName', party.street)}"
        f"{optional('CityName', party.city)}{optional('PostalZone', party.postcode)}\n"
        f"  <cac:Country><cbc:IdentificationCode>{required(country)}"
        "</cbc:IdentificationCode></cac:Country></cac:PostalAddress>\n"
        f"{taxed}"
        f" <cac:PartyLegalEntity><cbc:RegistrationName>{required(party.name)}"
        f"</cbc:RegistrationName>{company}{optional('CompanyLegalForm', register_entry)}"
        "</cac:PartyLegalEntity>\n"
        f"{contact}"
        f"</cac:Party></cac:Accounting{role}Party>\n"
    )


def _payment(invoice: Invoice) -> str:
    """A credit note has no `DueDate` in the schema, so its day stands here."""
    due = f"<cbc:PaymentDueDate>{invoice.due}</cbc:PaymentDueDate>"
    iban = "".join((invoice.seller.iban or "").split())
    return (
        f"<cac:PaymentMeans><cbc:PaymentMeansCode>{_CREDIT_TRANSFER}</cbc:PaymentMeansCode>"
        f"{due if invoice.type == 'credit-note' else ''}"
        f"<cbc:PaymentID>{required(invoice.number)}</cbc:PaymentID>\n"
        f" <cac:PayeeFinancialAccount><cbc:ID>{required(iban)}</cbc:ID>"
        "</cac:PayeeFinancialAccount></cac:PaymentMeans>\n"
    )


def _vat(invoice: Invoice, lang: Language) -> str:
    parts = [
        _subtotal(at.base, at.amount, at.percent, "" if at.percent else _exemption(invoice, lang))
        for at in invoice.vat
    ]
    if not parts:
        reason = "<cbc:TaxExemptionReasonCode>VATEX-EU-O</cbc:TaxExemptionReasonCode>"
        reason += optional("TaxExemptionReason", pattern("ubl.no-vat-payer", lang))
        parts = [_subtotal(invoice.net, NO_MONEY, None, reason)]
    in_all = sum((at.amount for at in invoice.vat), NO_MONEY)
    return f"<cac:TaxTotal>{_amount('Tax', in_all)}\n{''.join(parts)}</cac:TaxTotal>\n"


def _exemption(invoice: Invoice, lang: Language) -> str:
    reasons = "; ".join(reason for reason in invoice.exemptions if escaped(reason))
    return optional("TaxExemptionReason", reasons or pattern("ubl.exempt", lang))


def _subtotal(base: Decimal, amount: Decimal, percent: Decimal | None, reason: str) -> str:
    return (
        f" <cac:TaxSubtotal>{_amount('Taxable', base)}{_amount('Tax', amount)}\n"
        f"  <cac:TaxCategory>{category(percent)}{reason}{VAT_SCHEME}</cac:TaxCategory>"
        "</cac:TaxSubtotal>\n"
    )


def _totals(invoice: Invoice) -> str:
    return (
        "<cac:LegalMonetaryTotal>\n"
        f" {_amount('LineExtension', invoice.net)}\n"
        f" {_amount('TaxExclusive', invoice.net)}\n"
        f" {_amount('TaxInclusive', invoice.total)}\n"
        f" {_amount('Payable', invoice.total)}\n"
        "</cac:LegalMonetaryTotal>\n"
    )


def _amount(name: str, amount: Decimal) -> str:
    return f'<cbc:{name}Amount currencyID="EUR">{money(amount)}</cbc:{name}Amount>'
