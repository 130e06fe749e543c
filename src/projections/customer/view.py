"""A point's history as one of its customers may see it, with nothing of the others.

Everything here works by allow-lists: a kind of event or of sentence that is not named is not shown.
"""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ...domain.documents import Correction, Refusal, Statement, touching
from ...domain.metering.periods import highest, readings_for
from ...domain.timeline.state import Contracted, Piece
from ...domain.values.calendar import Month
from ...domain.values.quantities import shown
from .. import views
from ..billing.statements import as_billed
from ..corrections.amounts_due import YearResult
from ..history import History
from .documents import OwnDocuments
from .log import own_refusals
from .tenancy import Tenancy
from .yearly_tests import own_results


class CustomerView(NamedTuple):
    customer: str
    """The name as the latest contract spells it."""
    months: list[Month]
    days: list[Piece[Contracted]]
    """The customer's own days, from the first of those months to the last."""
    statements: list[Statement]
    corrections: list[Correction]
    peaks: dict[Month, Decimal]
    tests: list[YearResult]
    periods: list[views.Period]
    refusals: list[Refusal]
    log: list[views.LogEntry]
    invoices: dict[int, tuple[str, ...]]
    """For each document's number, those of the invoices that went to the customer itself."""


def customer_view(
    history: History, customer: str, months: list[Month] | None
) -> CustomerView | None:
    """Return what the customer may see, or None if it has no contract here in those months."""
    tenancy = Tenancy(history.point, customer)
    own = tenancy.own(date.min, date.max)
    chosen = [m for m in months or views.active_months(history) if tenancy.own(m.start, m.end)]
    if not own or (months and not chosen):
        return None
    # A statement stays issued, and was corrected, when its month turns out to be somebody else's.
    issued = {s.month for s in history.statements if tenancy.is_named(s.customer)}
    chosen = sorted({*chosen, *(issued.intersection(months) if months else issued)})
    documents = OwnDocuments(history, customer)
    statements = documents.statements(as_billed(history.point, chosen, history.statements))
    corrections = documents.corrections(
        touching(history.corrections, months) if months else history.corrections
    )
    lines = [line for s in statements for line in s.lines]
    lines += [working for c in corrections for line in c.lines for working in line.workings]
    years = sorted(history.point.operator.settled & {month.year for month in chosen})
    return CustomerView(
        customer=own[-1].state.terms.contract.customer,
        months=chosen,
        days=tenancy.own(chosen[0].start, chosen[-1].end) if chosen else [],
        statements=statements,
        corrections=corrections,
        peaks={month: peak for month in chosen if (peak := _peak(tenancy, month)) is not None},
        tests=[result for year in years for result in own_results(tenancy, year)],
        periods=[p for p in views.periods(history.point) if tenancy.is_named(p.customer)],
        refusals=list(own_refusals(history, tenancy)),
        log=documents.log.entries(cited={position for line in lines for position in line.events}),
        invoices={
            number: tuple(e.invoice for e in parts if tenancy.is_named(e.part.buyer))
            for number, parts in history.parts.items()
            if number
        },
    )


def _peak(tenancy: Tenancy, month: Month) -> Decimal | None:
    """Return the peak in MRK's unit. A shared reading's could be anybody's, and is left out."""
    if not (days := tenancy.own(month.start, month.end)):
        return None
    read = [
        reading
        for piece in days
        for reading in readings_for(tenancy.point, piece.start, piece.end)
        if reading.end <= month.end and not tenancy.others(reading.first, reading.end)
    ]
    peak = highest(read)
    return None if peak is None else shown(days[-1].state.mrk.from_kw(peak))
