"""Invoices as a dataPack for Stormware's accounting program Pohoda, in version 2 of its XML."""

from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import chain
from xml.etree.ElementTree import Element, indent, tostring
from xml.sax.saxutils import quoteattr

from ...domain.errors import InputError
from ...domain.invoices import Invoice, InvoiceLine, Party
from ...domain.lifecycle.settings import Settings
from ...domain.values.calendar import Month
from ...domain.values.quantities import NO_MONEY, cents, exact
from ...locales import tell, wording
from ..reports.grids import text
from .ubl_elements import carried, money, plain
from .wording import item

_SCHEMAS = {"dat": "data", "inv": "invoice", "typ": "type"}
_TYPES = {
    "invoice": "issuedInvoice",
    "credit-note": "issuedCreditNotice",
    "debit-note": "issuedDebitNote",
}
_SUMS = {"high": "priceHigh", "low": "priceLow", "third": "price3"}
_HIGHEST_LOW, _HIGHEST_THIRD = 19, 5  # percent


def data_pack(invoices: Iterable[Invoice], codes_of: Callable[[str], Settings]) -> Iterator[bytes]:
    """Yield the file in pieces. `codes_of` gives an operator's accounting codes."""
    rest = iter(invoices)
    if not (first := next(rest, None)):
        raise InputError(tell("pohoda.nothing"))
    seller, codes = first.seller, codes_of(first.seller.party)
    # Pohoda knows a repeated invoice by the ids of its pack and its item, so both stay the same.
    attributes = {"version": "2.0", "id": "kapacita", "ico": seller.ico or ""}
    attributes |= {"application": "Kapacita", "note": wording("pohoda.note", {}, "sk")}
    for prefix, name in _SCHEMAS.items():
        attributes[f"xmlns:{prefix}"] = f"http://www.stormware.cz/schema/version_2/{name}.xsd"
    stated = " ".join(f"{name}={quoteattr(value)}" for name, value in attributes.items())
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<dat:dataPack {stated}>\n'.encode()
    for invoice in chain([first], rest):
        if (invoice.seller.party, invoice.seller.ico) != (seller.party, seller.ico):
            raise InputError(tell("pohoda.two-sellers", number=invoice.number, id=first.number))
        element = _item_of(invoice, codes)
        indent(element)
        yield f"{tostring(element, encoding='unicode')}\n".encode()
    yield b"</dat:dataPack>\n"


def _holding(tag: str, *children: Element | None, **attributes: str) -> Element:
    element = Element(tag, attributes)
    element.extend([child for child in children if child is not None])
    return element


def _value(tag: str, value: object, most: int | None = None) -> Element | None:
    """Return an element with a text that is cut to the schema's limit, or None for no text."""
    if not (said := " ".join(carried("" if value is None else str(value)).split())):
        return None
    element = Element(tag)
    element.text = said[:most]
    return element


@exact
def _item_of(invoice: Invoice, codes: Settings) -> Element:
    if len({_rate(each.percent) for each in invoice.vat}) < len(invoice.vat):
        rates = ", ".join(plain(each.percent) for each in invoice.vat)
        raise InputError(tell("pohoda.rates", number=invoice.number, name=rates))
    lines = (
        _line(invoice, *each) for each in zip(invoice.lines, _vat_of_lines(invoice), strict=True)
    )
    whole = _holding(
        "inv:invoice",
        _header(invoice, codes),
        _holding("inv:invoiceDetail", *lines),
        _summary(invoice),
        version="2.0",
    )
    return _holding("dat:dataPackItem", whole, version="2.0", id=invoice.number)


def _rate(percent: Decimal | None) -> str:
    if not percent:
        return "none"
    return "third" if percent <= _HIGHEST_THIRD else "low" if percent <= _HIGHEST_LOW else "high"


def _signed(invoice: Invoice, amount: Decimal) -> str:
    return money(-amount if invoice.type == "credit-note" else amount)


def _header(invoice: Invoice, codes: Settings) -> Element:
    month = text(Month.of(max(supply.last for supply in invoice.supplies)), "sk")
    about = filter(None, (wording("pohoda.text", {"month": month}, "sk"), invoice.reason_in("sk")))
    return _holding(
        "inv:invoiceHeader",
        _value("inv:invoiceType", _TYPES[invoice.type]),
        _holding("inv:number", _value("typ:numberRequested", invoice.number)),
        _value("inv:symVar", invoice.number),
        _value("inv:originalDocumentNumber", next(iter(invoice.corrects), None)),
        _value("inv:date", invoice.issued),
        _value("inv:dateTax", invoice.supplied),
        _value("inv:dateAccounting", invoice.supplied),
        _value("inv:dateDue", invoice.due),
        _code("inv:accounting", codes.pohoda_accounting),
        _code("inv:classificationVAT", codes.pohoda_vat_class),
        _value("inv:text", " ".join(about), 240),
        _holding("inv:partnerIdentity", _address(invoice.buyer)),
        _value("inv:numberOrder", invoice.buyer.order_reference, 32),
        _holding("inv:paymentType", _value("typ:paymentType", "draft")),  # a transfer
    )


def _code(tag: str, code: str | None) -> Element | None:
    return _holding(tag, _value("typ:ids", code, 19)) if code else None


def _address(buyer: Party) -> Element:
    return _holding(
        "typ:address",
        _value("typ:company", buyer.name or buyer.party, 255),
        _value("typ:street", buyer.street, 64),
        _value("typ:city", buyer.city, 45),
        _value("typ:zip", buyer.postcode, 15),
        _code("typ:country", None if buyer.country == "SK" else buyer.country),
        _value("typ:ico", buyer.ico, 15),
        _value("typ:dic", buyer.dic, 18),
        _value("typ:icDph", buyer.vat_id, 18),
    )


def _vat_of_lines(invoice: Invoice) -> list[Decimal]:
    """Pohoda adds up the lines, so each has what it adds to the VAT on all before it."""
    bases: dict[Decimal | None, Decimal] = {}
    found = []
    for line in invoice.lines:
        before, share = (
            bases.get(line.vat_percent, NO_MONEY),
            (line.vat_percent or 0) / Decimal(100),
        )
        bases[line.vat_percent] = before + line.amount
        found.append(cents((before + line.amount) * share) - cents(before * share))
    return found


def _line(invoice: Invoice, line: InvoiceLine, vat: Decimal) -> Element:
    """It is one piece, since Pohoda would round a quantity times a price on its own."""
    amounts = {"unitPrice": line.amount, "price": line.amount, "priceVAT": vat}
    amounts["priceSum"] = line.amount + vat
    energy = f", {text(abs(line.quantity), 'sk')} kWh" if line.unit == "kWh" else ""
    return _holding(
        "inv:invoiceItem",
        _value("inv:text", f"{item(line.kind, line.name, 'sk')} – {line.point}", 90),
        _value("inv:quantity", 1),
        _value("inv:payVAT", "false"),
        _value("inv:rateVAT", _rate(line.vat_percent)),
        _holding(
            "inv:homeCurrency",
            *(_value(f"typ:{name}", _signed(invoice, each)) for name, each in amounts.items()),
        ),
        _value("inv:note", text(line.month, "sk") + energy, 90),
    )


def _summary(invoice: Invoice) -> Element:
    taxed = [each for each in invoice.vat if each.percent]
    sums = {"priceNone": invoice.net - sum(each.base for each in taxed)}
    for each in taxed:
        name = _SUMS[_rate(each.percent)]
        sums |= {name: each.base, f"{name}VAT": each.amount, f"{name}Sum": each.base + each.amount}
    amounts = (_value(f"typ:{name}", _signed(invoice, each)) for name, each in sums.items())
    return _holding(
        "inv:invoiceSummary",
        _value("inv:roundingDocument", "none"),
        _holding("inv:homeCurrency", *amounts),
    )
