"""The lines of an e-invoice. Rules are cited by their names in EN 16931 (BR) and Peppol (R)."""

from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ...domain.documents import Kind, MeterLine
from ...domain.invoices import Invoice, InvoiceLine, Supply
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import localise
from ...domain.values.quantities import ONE
from ...locales import Language, values_of, wording
from ..reports.grids import Word
from .ubl_text import escaped, money, optional, plain, required
from .wording import item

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
VAT_SCHEME = "<cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>"


class Lines(NamedTuple):
    xml: str
    period: str
    """The element for the days that they cover together."""


class _LinePrice(NamedTuple):
    """`price` is that of `per` units."""

    quantity: Decimal
    unit: str
    price: Decimal
    per: int = 1


def lines_of(invoice: Invoice, lang: Language) -> Lines:
    tag, counted = "InvoiceLine", "InvoicedQuantity"
    if invoice.type == "credit-note":
        tag, counted = "CreditNoteLine", "CreditedQuantity"
    supplies = {supply.document: supply for supply in invoice.supplies}
    metered = _lines_with_meters(invoice)
    written, periods = [], set()
    for number, line in enumerate(invoice.lines, 1):
        supply = supplies[line.document]
        days = supply.first, supply.last
        if invoice.type != "invoice":
            days = _days(line.month, *days)
        periods.add(days)
        pricing, is_as_billed = _pricing(line)
        note = _change(line, lang) or ("" if is_as_billed else _arithmetic(line, lang))
        per = f'<cbc:BaseQuantity unitCode="{pricing.unit}">{pricing.per}</cbc:BaseQuantity>'
        meters = supply.meters if metered.get(line.document) == number else ()
        written.append(
            f"<cac:{tag}><cbc:ID>{number}</cbc:ID>{optional('Note', note)}\n"
            f' <cbc:{counted} unitCode="{pricing.unit}">{plain(pricing.quantity)}</cbc:{counted}>\n'
            f' <cbc:LineExtensionAmount currencyID="EUR">{money(line.amount)}'
            "</cbc:LineExtensionAmount>\n"
            f" {_period(*days)}\n"
            f" <cac:Item><cbc:Name>{_name(line.kind, line.name, lang)} – {required(line.point)}"
            "</cbc:Name>\n"
            f"  <cac:ClassifiedTaxCategory>{category(line.vat_percent)}{VAT_SCHEME}"
            "</cac:ClassifiedTaxCategory>\n"
            f"{_property('ubl.point', line.point, lang)}"
            f"{_property('ubl.eic', supply.eic, lang)}"
            f"{_property('invoice.own-days', _own_days(supply, lang), lang)}"
            f"{_property('ubl.clause', line.clause, lang)}"
            f"{''.join([_meter(meter, lang) for meter in meters])}"
            " </cac:Item>\n"
            f' <cac:Price><cbc:PriceAmount currencyID="EUR">{plain(pricing.price)}'
            f"</cbc:PriceAmount>{per if pricing.per != 1 else ''}</cac:Price>\n"
            f"</cac:{tag}>\n"
        )
    firsts, lasts = zip(*periods, strict=True)
    return Lines("".join(written), _period(min(firsts), max(lasts)))


@lru_cache(maxsize=64)
def category(percent: Decimal | None) -> str:
    """Outside VAT, exempt, or at a rate."""
    if percent is None:
        return "<cbc:ID>O</cbc:ID>"
    return f"<cbc:ID>{'S' if percent else 'E'}</cbc:ID><cbc:Percent>{plain(percent)}</cbc:Percent>"


def _pricing(line: InvoiceLine) -> tuple[_LinePrice, bool]:
    """What gives the line's amount (R120), and whether that shows its unit and price as they are.

    A part of a month is the price × its days over all the days, so that no price is rounded.
    """
    times, of = line.share or (1, 1)
    if abs(line.quantity * line.price * times / of - line.amount) > _SLACK:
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
    return pattern("ubl.change", lang).format(billed=billed, becomes=becomes)


def _own_days(supply: Supply, lang: Language) -> str:
    """A line's period has no room for a gap, such as another payer's days."""
    return ", ".join(f"{_day(first, lang)} – {_day(last, lang)}" for first, last in supply.periods)


def _lines_with_meters(invoice: Invoice) -> dict[int, int]:
    """For each statement, the number of its first line of energy, or else of its first line."""
    numbered = list(enumerate(invoice.lines, 1))[::-1]
    first = {line.document: number for number, line in numbered}
    return first | {line.document: number for number, line in numbered if line.kind == "energy"}


def _meter(it: MeterLine, lang: Language) -> str:
    """The words of a statement's meter line, with every digit, and in a twentieth of the time."""

    def band(kwh: Decimal, began: Decimal | None = None, ended: Decimal | None = None) -> str:
        if not it.states or ended is None:
            return pattern("dial.energy", lang).format(kwh=_figure(kwh, lang))
        return pattern("dial.states", lang).format(
            before="?" if began is None else _figure(began, lang),
            state=_figure(ended, lang),
            multiplier=_figure(it.states.multiplier, lang),
            kwh=_figure(kwh, lang),
        )

    dial = it.states
    bands = band(it.kwh, *((dial.state_from, dial.state_until) if dial else ()))
    if it.kwh_nt is not None:
        low = band(it.kwh_nt, *((dial.state_from_nt, dial.state_until_nt) if dial else ()))
        bands = f"VT {bands}; NT {low}"
    if it.estimated:
        bands += f" ({pattern('dial.estimated', lang)})"
    whose = pattern("dial.of-meter" if it.meter else "dial.of-point", lang)
    days = {"first": _day(it.first, lang), "last": _day(it.last, lang)}
    return _named(required(whose.format(meter=it.meter, **days)), required(bands))


@lru_cache(maxsize=1024)
def _property(key: str, text: str | None, lang: Language) -> str:
    value = escaped(text)
    return value and _named(required(pattern(key, lang)), value)


def _named(name: str, value: str) -> str:
    return (
        f"  <cac:AdditionalItemProperty><cbc:Name>{name}</cbc:Name>"
        f"<cbc:Value>{value}</cbc:Value></cac:AdditionalItemProperty>\n"
    )


@lru_cache(maxsize=1024)
def _name(kind: Kind, name: str | None, lang: Language) -> str:
    return escaped(item(kind, name, lang)) or required(item(kind, None, lang))


@lru_cache(maxsize=1024)
def _days(month: Month, first: date, last: date) -> tuple[date, date]:
    """Those of the month that the contract ran. A correction may undo a month that it never did."""
    start, end = max(first, month.start), min(last, month.end - DAY)
    return (start, end) if start <= end else (month.start, month.end - DAY)


@lru_cache(maxsize=1024)
def _period(first: date, last: date) -> str:
    return (
        f"<cac:InvoicePeriod><cbc:StartDate>{first}</cbc:StartDate>"
        f"<cbc:EndDate>{last}</cbc:EndDate></cac:InvoicePeriod>"
    )


@lru_cache(maxsize=64)
def pattern(key: str, lang: Language) -> str:
    """A wording for `str.format`. Fluent would take longer for each line than all the rest."""
    return wording(key, {name: f"{{{name}}}" for name in values_of(key, lang)}, lang)


@lru_cache(maxsize=256)
def _day(day: date, lang: Language) -> str:
    return localise(str(day), lang)


def _figure(number: Decimal, lang: Language) -> str:
    return plain(number).replace(".", ",") if lang == "sk" else plain(number)
