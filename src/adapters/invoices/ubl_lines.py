"""The lines of an e-invoice. Rules are cited by their names in EN 16931 (BR) and Peppol (R)."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...domain.invoices import Invoice, InvoiceLine, Supply
from ...domain.values.phrases import localise
from ...domain.values.quantities import ONE
from ...locales import Language, wording
from ..reports.grids import Word
from ..reports.meters import bands_of, whose_meter
from .ubl_elements import NOTHING, aggregate, basic, carried, euros, money, optional, plain
from .wording import change_in_quantity, item

# UN/ECE Recommendation 20. It has no code for a euro or for ten watts, so those count as pieces.
_UNITS = {
    "kW": "KWT",
    "kWh": "KWH",
    "MWh": "MWH",
    "A": "AMP",
    "month": "MON",
    "MVA": "MVA",
    "kvarh": "K3",
    "piece": "C62",
}
_PIECE = _UNITS["piece"]
# R120 allows 0.02. The rest is room for a validator that divides with fewer digits than we do.
_SLACK = Decimal("0.015")


class _LinePrice(NamedTuple):
    """A line's quantity, with the price of `per` units."""

    quantity: Decimal
    unit: str
    price: Decimal
    per: int = 1


def lines_of(invoice: Invoice, lang: Language) -> Iterator[Element]:
    tag, counted = "InvoiceLine", "InvoicedQuantity"
    if invoice.type == "credit-note":
        tag, counted = "CreditNoteLine", "CreditedQuantity"
    supplies = {supply.document: supply for supply in invoice.supplies}
    metered = _lines_with_meters(invoice)
    for number, line in enumerate(invoice.lines, 1):
        supply = supplies[line.document]
        pricing, is_as_billed = _pricing(line)
        said = [_change(line, lang) or (None if is_as_billed else _arithmetic(line, lang))]
        said += [change_in_quantity(line, lang), *(remark.text(lang) for remark in line.remarks)]
        meters = _meters(supply, lang) if metered.get(line.document) == number else []
        per = basic("BaseQuantity", pricing.per, unitCode=pricing.unit)
        yield aggregate(
            tag,
            basic("ID", number),
            optional("Note", " ".join(filter(None, said))),
            basic(counted, plain(pricing.quantity), unitCode=pricing.unit),
            euros("LineExtensionAmount", line.amount),
            _period(*_days(invoice, line, supply)),
            _item(line, supply, meters, lang),
            aggregate(
                "Price",
                basic("PriceAmount", plain(pricing.price), currencyID="EUR"),
                None if pricing.per == 1 else per,
            ),
        )


def period_of(invoice: Invoice) -> Element:
    """Return the element for the days that an invoice's lines cover together."""
    supplies = {supply.document: supply for supply in invoice.supplies}
    days = [_days(invoice, line, supplies[line.document]) for line in invoice.lines]
    return _period(min(first for first, _ in days), max(last for _, last in days))


def category(percent: Decimal | None) -> list[Element]:
    """Return the elements that say whether an amount is outside VAT, exempt, or at a rate."""
    if percent is None:
        return [basic("ID", "O")]
    return [basic("ID", "S" if percent else "E"), basic("Percent", plain(percent))]


def vat_scheme() -> Element:
    return aggregate("TaxScheme", basic("ID", "VAT"))


def _item(line: InvoiceLine, supply: Supply, meters: Sequence[Element], lang: Language) -> Element:
    name = carried(item(line.kind, line.name, lang)) or item(line.kind, None, lang)
    facts = {
        "ubl.point": line.point,
        "ubl.eic": supply.eic,
        "invoice.own-days": _own_days(supply, lang),
        "ubl.clause": line.clause,
    }
    return aggregate(
        "Item",
        basic("Name", f"{name} – {carried(line.point) or NOTHING}"),
        aggregate("ClassifiedTaxCategory", *category(line.vat_percent), vat_scheme()),
        *(_property(wording(key, {}, lang), text) for key, text in facts.items() if carried(text)),
        *meters,
    )


def _pricing(line: InvoiceLine) -> tuple[_LinePrice, bool]:
    """Return what gives the line's amount (R120), and whether its unit and price are as billed.

    A part of a month is the price × its days over all the days, so that no price is rounded.
    """
    times, of = line.share or (1, 1)
    is_a_difference = line.billed is not None
    if is_a_difference or abs(line.quantity * line.price * times / of - line.amount) > _SLACK:
        # Ten decimals of a price are too few for a vast quantity: one piece, at the amount.
        return _LinePrice(ONE.copy_sign(line.amount), _PIECE, abs(line.amount)), False
    quantity = -line.quantity if line.price < 0 else line.quantity  # BR-27
    unit = _UNITS.get(line.unit)
    pricing = _LinePrice(quantity, unit or _PIECE, abs(line.price) * times, of)
    return pricing, unit is not None and line.share is None


def _arithmetic(line: InvoiceLine, lang: Language) -> str:
    unit = Word(line.unit).text(lang)
    quantity = _figure(line.quantity, lang) + (" × " if unit[:1].isdigit() else " ") + unit
    share = f" × {line.share[0]} ÷ {line.share[1]}" if line.share else ""
    price = _figure(line.price, lang) + ("" if line.unit == "EUR" else " €")
    return f"{quantity} × {price}{share}"


def _change(line: InvoiceLine, lang: Language) -> str:
    """A note must say what changes (222/2004 § 85o(5))."""
    if line.billed is None or line.becomes is None:
        return ""
    billed, becomes = (localise(money(amount), lang) for amount in (line.billed, line.becomes))
    return wording("ubl.change", {"billed": billed, "becomes": becomes}, lang)


def _own_days(supply: Supply, lang: Language) -> str:
    """A line's period has no room for a gap, such as another payer's days."""
    return ", ".join(f"{_day(first, lang)} – {_day(last, lang)}" for first, last in supply.periods)


def _lines_with_meters(invoice: Invoice) -> dict[int, int]:
    """Return the number of each statement's first line of energy, or else of its first line."""
    numbered = list(enumerate(invoice.lines, 1))[::-1]
    first = {line.document: number for number, line in numbered}
    return first | {line.document: number for number, line in numbered if line.kind == "energy"}


def _meters(supply: Supply, lang: Language) -> list[Element]:
    """Return each meter's line as a property of an item, with every digit."""
    before = f"{wording('note.before', {}, lang)}: "
    meters = [(before, each) for each in supply.meters_before] + [
        ("", each) for each in supply.meters
    ]
    return [
        _property(when + whose_meter(meter, lang), bands_of(meter, lang, _figure))
        for when, meter in meters
    ]


def _property(name: str, value: str | None) -> Element:
    return aggregate("AdditionalItemProperty", basic("Name", name), basic("Value", value))


def _days(invoice: Invoice, line: InvoiceLine, supply: Supply) -> tuple[date, date]:
    """Return a line's first and last day. In a note, those are its month's under the contract."""
    if invoice.type == "invoice":
        return supply.first, supply.last
    first, last = max(supply.first, line.month.start), min(supply.last, line.month.last_day)
    # A correction may undo a month in which the contract never ran.
    return (first, last) if first <= last else (line.month.start, line.month.last_day)


def _period(first: date, last: date) -> Element:
    return aggregate("InvoicePeriod", basic("StartDate", first), basic("EndDate", last))


def _day(day: date, lang: Language) -> str:
    return localise(str(day), lang)


def _figure(number: Decimal, lang: Language) -> str:
    return plain(number).replace(".", ",") if lang == "sk" else plain(number)
