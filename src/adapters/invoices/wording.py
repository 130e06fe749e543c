"""What every format calls a line of an invoice, and says of it."""

from decimal import Decimal

from ...domain.documents import Kind
from ...domain.invoices import InvoiceLine, LineBasis
from ...domain.values.precision import PRICE_PLACES, brief
from ...domain.values.quantities import cents
from ...locales import Language, wording
from ..reports.grids import Word, text


def item(kind: Kind, name: str | None, lang: Language) -> str:
    """An agreed charge goes by its own name, exactly as it was entered."""
    if kind == "agreed-charge" and name:
        return name
    what = Word(kind, "kind").text(lang)
    return what[0].upper() + what[1:] + (f" ({Word(name).text(lang)})" if name else "")


def change_in_quantity(line: InvoiceLine, lang: Language) -> str | None:
    """Return what a note's line was for and what it is for now, if those differ."""
    if line.before == line.after:
        return None
    before, after = (_basis(each, lang) for each in (line.before, line.after))
    return wording("note.quantities", {"before": before, "after": after}, lang)


def _basis(basis: LineBasis | None, lang: Language) -> str:
    if not basis:
        return wording("note.nothing", {}, lang)
    unit = Word(basis.unit).text(lang)
    quantity = text(brief(basis.quantity), lang) + (" × " if unit[0].isdigit() else "\xa0") + unit
    if basis.price is None:
        return quantity
    return f"{quantity} × {text(with_cents(brief(basis.price, PRICE_PLACES)), lang)}\xa0€"


def with_cents(price: Decimal) -> Decimal:
    """Return a price with at least two decimals."""
    return cents(price) if price.as_tuple().exponent in (0, -1) else price
