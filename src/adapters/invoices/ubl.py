"""An invoice as an e-invoice: UBL 2.1, as Peppol BIS Billing 3 restricts it.

The schema fixes the order of elements. Rules are cited by their names in EN 16931 (BR) and in
Peppol (R).
"""

import re
from base64 import b64encode
from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element

from ...domain.errors import InputError
from ...domain.invoices import Invoice, Party
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import Language, tell, wording
from .annex import WORKBOOK_TYPE, annex_name, has_an_annex, invoice_annex
from .ubl_elements import aggregate, basic, carried, document, euros, optional
from .ubl_lines import category, lines_of, period_of, vat_scheme

_CUSTOMIZATION = "urn:cen.eu:en16931:2017#compliant#urn:fdc:peppol.eu:2017:poacc:billing:3.0"
_PROFILE = "urn:fdc:peppol.eu:2017:poacc:billing:01:1.0"
_TYPE_CODES = {"invoice": 380, "credit-note": 381, "debit-note": 383}
_DIC_SCHEME, _ICO_SCHEME = "0245", "0158"
_CREDIT_TRANSFER = 30
_COUNTRIES = {None: "SK", "XK": "1A"}  # BR-CL-14 has a code of its own for Kosovo
_SUBJECT_CODE = re.compile("[^#]*#[^#]{3}#")


@exact
def invoice_ubl(invoice: Invoice, *, pdf: bytes | None = None, lang: Language = "sk") -> bytes:
    """Return the e-invoice, as XML in UTF-8. The same invoice always gives the same bytes.

    `pdf` is attached as NUMBER.pdf. `lang` is the language of the names and notes of lines.
    Raises `InputError` if a party has no DIČ, which is its address in Peppol, or is forgotten.
    """
    _require_parties(invoice)
    with_vat = bool(invoice.vat)
    seller = _party(invoice.seller, with_vat, invoice.seller.register_entry)
    return document(
        "CreditNote" if invoice.type == "credit-note" else "Invoice",
        basic("CustomizationID", _CUSTOMIZATION),
        basic("ProfileID", _PROFILE),
        basic("ID", invoice.number),
        basic("IssueDate", invoice.issued),
        *_dates_type_and_note(invoice, lang),
        basic("DocumentCurrencyCode", "EUR"),
        basic("BuyerReference", invoice.buyer.party),
        period_of(invoice),
        _order(invoice.buyer.order_reference),
        *map(_corrected, invoice.corrects),
        *_attachments(invoice, pdf, lang),
        aggregate("AccountingSupplierParty", seller),
        aggregate("AccountingCustomerParty", _party(invoice.buyer, with_vat, None)),
        _payment(invoice),
        _vat(invoice, lang),
        _totals(invoice),
        *lines_of(invoice, lang),
    )


def _require_parties(invoice: Invoice) -> None:
    problems = []
    for party in (invoice.seller, invoice.buyer):
        if party.is_forgotten:
            problems.append(tell("ubl.forgotten", number=invoice.number, party=party.party))
        elif not carried(party.dic):
            problems.append(tell("ubl.no-dic", number=invoice.number, party=party.party))
    if problems:
        raise InputError(problems)


def _dates_type_and_note(invoice: Invoice, lang: Language) -> list[Element | None]:
    supplied = basic("TaxPointDate", invoice.supplied)
    said = filter(None, (invoice.reason_in(lang), invoice.seller.footer))
    code, note = _TYPE_CODES[invoice.type], _note("\n".join(said))  # R002 allows one note
    if invoice.type == "credit-note":
        return [supplied, basic("CreditNoteTypeCode", code), note]
    return [basic("DueDate", invoice.due), basic("InvoiceTypeCode", code), note, supplied]


def _note(said: str) -> Element | None:
    # Three signs between the first two # are read as the code of a subject (BR-CL-08). A text
    # that happens to have them is therefore led by the code for general information.
    return optional("Note", f"#AAI#{said}" if _SUBJECT_CODE.match(said) else said)


def _corrected(number: str) -> Element:
    return aggregate("BillingReference", aggregate("InvoiceDocumentReference", basic("ID", number)))


def _order(reference: str | None) -> Element | None:
    return aggregate("OrderReference", basic("ID", reference)) if carried(reference) else None


def _attachments(invoice: Invoice, pdf: bytes | None, lang: Language) -> Iterator[Element]:
    """A PDF that has an annex is not whole without it."""
    if pdf:
        yield _attachment(invoice.number, f"{carried(invoice.number)}.pdf", "application/pdf", pdf)
    if pdf and has_an_annex(invoice):
        name = annex_name(invoice)
        yield _attachment(name, name, WORKBOOK_TYPE, invoice_annex(invoice, lang=lang))


def _attachment(id: str, name: str, kind: str, content: bytes) -> Element:
    encoded = b64encode(content).decode()
    embedded = basic("EmbeddedDocumentBinaryObject", encoded, mimeCode=kind, filename=name)
    return aggregate(
        "AdditionalDocumentReference", basic("ID", id), aggregate("Attachment", embedded)
    )


def _party(party: Party, with_vat: bool, register_entry: str | None) -> Element:
    """An invoice outside VAT may show nobody's VAT id (BR-O-02)."""
    vat_id = optional("CompanyID", party.vat_id if with_vat else None)
    email = optional("ElectronicMail", party.email)
    country = _COUNTRIES.get(party.country, party.country)
    scheme = {"schemeID": _ICO_SCHEME} if country == "SK" else {}
    return aggregate(
        "Party",
        basic("EndpointID", party.dic, schemeID=_DIC_SCHEME),
        aggregate(
            "PostalAddress",
            optional("StreetName", party.street),
            optional("CityName", party.city),
            optional("PostalZone", party.postcode),
            aggregate("Country", basic("IdentificationCode", country)),
        ),
        None if vat_id is None else aggregate("PartyTaxScheme", vat_id, vat_scheme()),
        aggregate(
            "PartyLegalEntity",
            basic("RegistrationName", party.name),
            optional("CompanyID", party.ico, **scheme),
            optional("CompanyLegalForm", register_entry),
        ),
        None if email is None else aggregate("Contact", email),
    )


def _payment(invoice: Invoice) -> Element:
    """A credit note has no `DueDate` in the schema, so its day stands here."""
    iban = "".join((invoice.seller.iban or "").split())
    bic = optional("ID", invoice.seller.bic)
    bank = None if bic is None else aggregate("FinancialInstitutionBranch", bic)
    return aggregate(
        "PaymentMeans",
        basic("PaymentMeansCode", _CREDIT_TRANSFER),
        basic("PaymentDueDate", invoice.due) if invoice.type == "credit-note" else None,
        basic("PaymentID", invoice.number),
        aggregate("PayeeFinancialAccount", basic("ID", iban), bank),
    )


def _vat(invoice: Invoice, lang: Language) -> Element:
    subtotals = [
        _subtotal(at.base, at.amount, at.percent, None if at.percent else _exemption(invoice, lang))
        for at in invoice.vat
    ]
    if not subtotals:
        code = basic("TaxExemptionReasonCode", "VATEX-EU-O")
        reason = basic("TaxExemptionReason", wording("ubl.no-vat-payer", {}, lang))
        subtotals = [_subtotal(invoice.net, NO_MONEY, None, code, reason)]
    in_all = sum((at.amount for at in invoice.vat), NO_MONEY)
    return aggregate("TaxTotal", euros("TaxAmount", in_all), *subtotals)


def _exemption(invoice: Invoice, lang: Language) -> Element:
    reasons = "; ".join(reason for reason in invoice.exemptions if carried(reason))
    return basic("TaxExemptionReason", reasons or wording("ubl.exempt", {}, lang))


def _subtotal(
    base: Decimal, amount: Decimal, percent: Decimal | None, *reasons: Element | None
) -> Element:
    return aggregate(
        "TaxSubtotal",
        euros("TaxableAmount", base),
        euros("TaxAmount", amount),
        aggregate("TaxCategory", *category(percent), *reasons, vat_scheme()),
    )


def _totals(invoice: Invoice) -> Element:
    return aggregate(
        "LegalMonetaryTotal",
        euros("LineExtensionAmount", invoice.net),
        euros("TaxExclusiveAmount", invoice.net),
        euros("TaxInclusiveAmount", invoice.total),
        euros("PayableAmount", invoice.total),
    )
