"""The page that can be sent to a customer: its own contracts, at one point or at all of them."""

from decimal import Decimal
from functools import partial
from typing import NamedTuple

from ...application.ledger.log import Mark
from ...application.queries.names import points_ever_held
from ...application.store.reader import Reader
from ...application.store.spellings import point_meant
from ...domain.errors import InputError, NotFoundError
from ...domain.invoices import Invoice
from ...domain.values.calendar import Month
from ...domain.values.names import canonical
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import Language, tell
from ...projections.customer.view import CustomerView, customer_view
from . import grids
from .chart import chart
from .explanation import explained, invoiced_as
from .html import page
from .meters import meter_lines


class _PointSection(NamedTuple):
    """A point on the page. Its history is dropped once this is made."""

    name: str
    customer: str
    months: list[Month]
    amounts: tuple[Decimal, Decimal, Decimal]
    """The sums of all statements, of those issued, and of corrections."""
    body: str


def customer_on(invoice: Invoice, customer: str | None, point: str | None) -> str:
    """Return the one customer that an invoice is for. A supplier's needs the point or the name."""
    supplies = (each for each in invoice.supplies if point in (None, each.point))
    names = {canonical(each.customer): each.customer for each in supplies}
    if customer is not None:
        names = {key: name for key, name in names.items() if key == canonical(customer.strip())}
    if len(names) != 1:
        raise InputError(tell("error.report-which-customer", number=invoice.number))
    return next(iter(names.values()))


def months_on(invoice: Invoice) -> list[str]:
    return sorted({line.month for line in invoice.lines})


@exact
def of_customer(
    reader: Reader, customer: str, point: str | None, months: list[Month] | None, lang: Language
) -> str:
    customer = customer.strip()
    names = points_ever_held(reader, customer) if point is None else [point_meant(reader, point)]
    parts: list[_PointSection] = []
    for name in names:
        if view := customer_view(reader.history(name), customer, months):
            parts.append(_part(name, view, f"-{len(parts) + 1}" if parts else "", lang))
    if not parts:
        key = "error.report-no-customer" + ("" if point is None else "-at")
        raise NotFoundError(
            tell(key + ("-months" if months else ""), customer=customer, point=point)
        )
    return page(
        "customer.html",
        lang,
        customer=parts[0].customer,
        points=parts,
        totals=[sum(each, NO_MONEY) for each in zip(*(p.amounts for p in parts), strict=True)],
        months=sorted({month for part in parts for month in part.months}),
        mark=Mark(reader.position, reader.log.hash_at(reader.position)),
    )


def _part(name: str, view: CustomerView, suffix: str, lang: Language) -> _PointSection:
    """Render a point from the view and not the history, so that nothing else reaches the page."""
    statements = view.statements
    billed = sum((s.total for s in statements), NO_MONEY)
    issued = sum((s.total for s in statements if s.closed), NO_MONEY)
    corrected = sum((c.total for c in view.corrections), NO_MONEY)
    body = page(
        "point_body.html",
        lang,
        suffix=suffix,
        chart=view.days and chart(view.days, view.peaks, view.months, statements, lang, suffix),
        statements=statements,
        corrections=view.corrections,
        billed=billed,
        corrected=corrected,
        explained=partial(explained, events={e.position: e for e in view.log}, lang=lang),
        invoiced=partial(invoiced_as, invoices=view.invoices, lang=lang),
        meters=partial(meter_lines, lang=lang),
        timeline=grids.timeline(view.periods),
        tests=grids.year_tests(view.tests),
        refusals=grids.refusals(view.refusals),
        history=grids.history(view.log),
    )
    return _PointSection(name, view.customer, view.months, (billed, issued, corrected), body)
