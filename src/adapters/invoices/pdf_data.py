"""What a template is given: an invoice as texts that are ready to print.

Operators write templates against these keys, which `docs/invoices.md` lists. A key may be
added, but none may go or change its meaning.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from ...domain.documents import Kind
from ...domain.invoices import Invoice, InvoiceLine, Party, Supply
from ...domain.values.precision import PRICE_PLACES, brief, brief_factor
from ...domain.values.quantities import NO_MONEY, cents, exact, shown
from ...locales import Language, wording
from ..characters import BREAKING, DIRECTION_MARKS, STRAY_BYTES, TURNING
from ..reports.grids import Word, text
from ..reports.meters import meter_line
from .annex import annex_name, has_an_annex, summed_lines
from .payment_code import as_svg, is_payable, payment_code
from .wording import change_in_quantity, item, with_cents

Data = dict[str, Any]

WORDS = (
    *("seller", "buyer", "ico", "dic", "vat_id", "email", "corrects"),
    *("issued", "supplied", "due", "iban", "variable_symbol"),
    *("vat_rate", "vat_base", "vat", "net", "total", "to_pay", "in_your_favour"),
    *("details", "point", "eic", "customer", "period", "rate", "rk", "peak"),
    *("item", "month", "quantity", "price", "share", "amount"),
    *("billed", "becomes", "difference", "credited", "subtotal", "page"),
    *("bic", "order", "reason", "cancels"),
)
_NBSP = "\N{NO-BREAK SPACE}"
_BREAKS = re.compile(f"[{BREAKING}]+")
_INVISIBLE = re.compile(rf"[{TURNING}{DIRECTION_MARKS}{STRAY_BYTES}\xad\u200b\ufeff]")


@exact
def template_data(invoice: Invoice, lang: Language, logo: str | None = None) -> Data:
    code = payment_code(invoice)
    abroad = (invoice.seller.country or "SK") != (invoice.buyer.country or "SK")
    footer = invoice.seller.footer or ""
    return {
        "lang": lang,
        "words": _words(lang),
        "logo": logo,
        "type": invoice.type,
        "title": _said(f"pdf-title-{invoice.type}", lang),
        "number": invoice.number,
        "corrects": list(invoice.corrects),
        "cancels": invoice.cancels,
        "reason": _clean(invoice.reason_in(lang)),
        "order": _clean(invoice.buyer.order_reference),
        "issued": text(invoice.issued, lang),
        "supplied": text(invoice.supplied, lang),
        "due": text(invoice.due, lang),
        "seller": _party(invoice.seller, with_country=abroad),
        "buyer": _party(invoice.buyer, with_country=abroad),
        "iban": _in_fours(invoice.seller.iban),
        "bic": invoice.seller.bic,
        "payable": is_payable(invoice),
        "qr": code and as_svg(code),
        "net": text(invoice.net, lang),
        "vat": [
            {
                "percent": _percent(rate.percent, lang),
                "base": text(rate.base, lang),
                "amount": text(rate.amount, lang),
            }
            for rate in invoice.vat
        ],
        "vat_total": text(invoice.total - invoice.net, lang),
        "total": text(invoice.total, lang),
        "notices": _notices(invoice, lang),
        "annex": annex_name(invoice) if has_an_annex(invoice) else None,
        "points": [_all_points(invoice, lang)] if has_an_annex(invoice) else _points(invoice, lang),
        "footer": "\n".join(_clean(line) or "" for line in footer.splitlines()) or None,
    }


@cache
def _said(key: str, lang: Language) -> str:
    return wording(key, {}, lang)


@cache
def _words(lang: Language) -> dict[str, str]:
    return {name: _said(f"pdf-word-{name.replace('_', '-')}", lang) for name in WORDS}


def _clean(entered: str | None) -> str | None:
    """Return a user's text as one line, with nothing in it that steers the typesetting."""
    if not entered:
        return None
    return _BREAKS.sub(" ", _INVISIBLE.sub("", entered))


def _in_fours(iban: str | None) -> str | None:
    return " ".join(re.findall(".{1,4}", iban.replace(" ", ""))) if iban else None


def _percent(percent: Decimal, lang: Language) -> str:
    return f"{text(shown(percent), lang)}{_NBSP}%"


def _party(party: Party, *, with_country: bool) -> Data:
    postcode = party.postcode
    if postcode and party.country in (None, "SK"):
        postcode = re.sub(r"^(\d{3})(\d\d)$", r"\1 \2", postcode)
    town = " ".join(filter(None, (postcode, party.city)))
    address = (party.street, town, party.country if with_country else None)
    return {
        "id": _clean(party.party),
        "name": _clean(party.name),
        "address": list(filter(None, map(_clean, address))),
        "ico": _clean(party.ico),
        "dic": _clean(party.dic),
        "vat_id": _clean(party.vat_id),
        "register": _clean(party.register_entry),
        "email": _clean(party.email),
    }


def _notices(invoice: Invoice, lang: Language) -> list[str]:
    """Return what 222/2004 § 74(1)(h) wants said where no VAT is charged."""
    if not invoice.vat:
        return [_said("pdf-no-vat-payer", lang)]
    if all(rate.percent for rate in invoice.vat):
        return []
    # The statutory words stand in any case: a stated reason may cite no clause, or cover only
    # some of the lines.
    return [_said("pdf-exempt", lang), *filter(None, map(_clean, invoice.exemptions))]


def _points(invoice: Invoice, lang: Language) -> list[Data]:
    lines = defaultdict(list)
    for line in invoice.lines:
        lines[line.document].append(line)
    return [_point(supply, lines[supply.document], lang) for supply in invoice.supplies]


def _all_points(invoice: Invoice, lang: Language) -> Data:
    """Return the sums in the shape of one point, so that any template prints them."""
    count = str(len({supply.point for supply in invoice.supplies}))
    first, last = min(x.first for x in invoice.supplies), max(x.last for x in invoice.supplies)
    return dict.fromkeys(("eic", "customer", "rate", "rk", "peak")) | {
        "point": wording("pdf-all-points", {"count": count}, lang),
        "period": f"{text(first, lang)} – {text(last, lang)}",
        "meters": [wording("pdf-see-annex", {"file": annex_name(invoice)}, lang)],
        "lines": [_sum(line, lang) for line in summed_lines(invoice)],
        "subtotal": text(invoice.net, lang),
    }


def _sum(line: InvoiceLine, lang: Language) -> Data:
    quantity = {"quantity": "", "unit": ""}
    if line.unit == "kWh":
        quantity = {"quantity": text(brief(shown(line.quantity)), lang)}
    return (
        _line(line, lang) | quantity | {"price": "", "share": None, "change": None, "remarks": []}
    )


def _point(supply: Supply, lines: list[InvoiceLine], lang: Language) -> Data:
    peak = supply.max_kw
    return {
        "point": _clean(supply.point),
        "eic": _clean(supply.eic),
        "customer": _clean(supply.customer),
        "period": ", ".join(
            f"{text(first, lang)} – {text(last, lang)}"
            for first, last in supply.periods or [(supply.first, supply.last)]
        ),
        "rate": _clean(supply.rate),
        "rk": _rk(supply, lang),
        "peak": None if peak is None else f"{text(brief(shown(peak)), lang)}{_NBSP}kW",
        "meters": list(map(_clean, _meters(supply, lang))),
        "lines": _without_repeated_remarks([_line(line, lang) for line in lines]),
        "subtotal": text(sum((line.amount for line in lines), NO_MONEY), lang),
    }


def _meters(supply: Supply, lang: Language) -> Iterator[str]:
    for meter in supply.meters_before:
        yield f"{_said('note.before', lang)}: {meter_line(meter, lang)}"
    now = f"{_said('note.after', lang)}: " if supply.meters_before else ""
    yield from (now + meter_line(meter, lang) for meter in supply.meters)


def _without_repeated_remarks(lines: list[Data]) -> list[Data]:
    """What holds of a reading holds of each line for its energy, and is said under the first."""
    seen: set[str] = set()
    for line in lines:
        line["remarks"] = [each for each in line["remarks"] if each not in seen]
        seen.update(line["remarks"])
    return lines


def _rk(supply: Supply, lang: Language) -> str | None:
    if supply.billable_rk is None:
        return None
    rk = f"{text(brief(supply.billable_rk), lang)}{_NBSP}{supply.unit or 'kW'}"
    rk = f"{supply.phases}{_NBSP}×{_NBSP}{rk}" if supply.phases else rk
    if supply.regime != "standard":
        return f"{rk} ({_said(f'pdf-rk-{supply.regime}', lang)})"
    return f"{rk} ({_rk_type(supply.rk_type, lang)})" if supply.rk_type else rk


@cache
def _rk_type(months: int, lang: Language) -> str:
    return wording("pdf-rk-type", {"months": str(months)}, lang)


def _line(line: InvoiceLine, lang: Language) -> Data:
    quantity, price = _factors(line)
    what, unit = _names(line.kind, line.name, line.unit, lang)
    return {
        "item": what,
        "month": text(line.month, lang),
        "quantity": text(quantity, lang),
        "unit": unit,
        "price": text(price, lang),
        "share": line.share and "{}/{}".format(*line.share),
        "vat": None if line.vat_percent is None else _percent(line.vat_percent, lang),
        "amount": text(line.amount, lang),
        "billed": text(line.billed, lang) or None,
        "becomes": text(line.becomes, lang) or None,
        "change": change_in_quantity(line, lang),
        "remarks": [_clean(remark.text(lang)) for remark in line.remarks],
    }


@lru_cache(maxsize=256)
def _names(kind: Kind, name: str | None, unit: str, lang: Language) -> tuple[str | None, str]:
    # "5 10 W" would read as one number.
    spelt = {"EUR": "€", "10 W": f"×{_NBSP}10{_NBSP}W"}.get(unit) or Word(unit).text(lang)
    return _clean(item(kind, name, lang)), spelt


def _factors(line: InvoiceLine) -> tuple[Decimal, Decimal]:
    """Return the quantity and the price, with as few decimals as still give the amount."""
    times, of = line.share or (1, 1)

    def agree(quantity: Decimal, price: Decimal) -> bool:
        return cents(quantity * price * times / of) == line.amount

    price = brief(line.price, PRICE_PLACES)
    if not agree(line.quantity, price):
        price = line.price
    quantity = brief_factor(line.quantity, lambda short: agree(short, price))
    return quantity if agree(quantity, price) else line.quantity, with_cents(price)
