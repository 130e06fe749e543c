"""An invoice with very many points prints only its sums, and has the points in a workbook.

Typst holds a whole document in memory, and nobody reads thousands of points on paper.
"""

from collections.abc import Iterator
from datetime import datetime, time
from io import BytesIO

from ...domain.invoices import Invoice, InvoiceLine
from ...domain.values.quantities import exact
from ...locales import Language
from ..reports import grids
from ..reports.grids import Grid, Word
from ..reports.meters import meter_line
from ..reports.spool import pages
from ..reports.spreadsheets import write_workbook

MOST_POINTS_PRINTED = 100
WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_ADDING_UP = ("quantity", "amount", "billed", "becomes")


def has_an_annex(invoice: Invoice) -> bool:
    return len(invoice.supplies) > MOST_POINTS_PRINTED


def annex_name(invoice: Invoice) -> str:
    return f"{invoice.number}.xlsx"


def summed_lines(invoice: Invoice) -> list[InvoiceLine]:
    """Return one line for each item and rate of VAT. Only energy has a quantity that adds up."""
    sums: dict[object, InvoiceLine] = {}
    for line in invoice.lines:
        key = line.kind, line.name, line.unit == "kWh", line.vat_percent
        sums[key] = _added(sums[key], line) if key in sums else line
    return list(sums.values())


def _added(line: InvoiceLine, other: InvoiceLine) -> InvoiceLine:
    figures = (name for name in _ADDING_UP if getattr(line, name) is not None)
    return line.model_copy(update={n: getattr(line, n) + getattr(other, n) for n in figures})


@exact
def invoice_annex(invoice: Invoice, *, lang: Language = "sk") -> bytes:
    """Return a workbook of an invoice's points and lines. Its amounts add up to the invoice's."""
    out = BytesIO()
    made = datetime.combine(invoice.issued, time(12))  # so that it always has the same bytes
    write_workbook(_sheets(invoice, lang), lang, out, made=made)
    return out.getvalue()


def _sheets(invoice: Invoice, lang: Language) -> Iterator[Grid]:
    for lines in pages(invoice.lines):
        yield grids.of_records(
            "lines",
            "invoice point month kind name quantity unit price share vat_percent amount remarks",
            lines,
            invoice=lambda _: invoice.number,
            kind=lambda line: Word(line.kind, "kind"),
            unit=lambda line: Word(line.unit),
            share=lambda line: line.share and f"{line.share[0]} ÷ {line.share[1]}",
            remarks=lambda line: list(line.remarks) or None,
        )
    for supplies in pages(invoice.supplies):
        yield grids.of_records(
            "found_points",
            "point eic customer start until rate regime billable_rk unit rk_type max_kw meters",
            supplies,
            start=lambda supply: supply.first,
            until=lambda supply: supply.last,
            regime=lambda supply: Word(supply.regime),
            meters=lambda supply: "; ".join(meter_line(x, lang) for x in supply.meters) or None,
        )
