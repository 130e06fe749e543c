"""What an invoice says of a point beside its lines: the days, the RK, the peak and the meters."""

from ...domain.documents import Correction, Statement
from ...domain.invoices import Supply
from ...domain.lifecycle.invoicing import InvoicePart
from ...domain.values.calendar import DAY
from ...domain.values.fields import eic_of
from ...domain.values.quantities import shown
from ..subjects.registry import billable_of
from .allotments import Allotment
from .division import BilledDays, days_of, periods_of


def supply_of(
    statement: Statement, billed: BilledDays, allotment: Allotment, eic_code: str | None
) -> Supply:
    name = statement.point
    whole = Supply(
        document=statement.number or 0,
        point=name,
        eic=eic_of(name, eic_code),
        customer=statement.customer,
        first=billed.pieces[0].start,
        last=billed.end - DAY,
        rate=statement.rate,
        billable_rk=statement.billable_rk,
        unit=statement.unit,
        phases=billed.pieces[-1].state.mrk.phases,
        rk_type=statement.rk_type,
        max_kw=statement.max_kw,
        meters=statement.meters,
        regime=statement.regime,
    )
    return _of_own_days(whole, billed, allotment) if allotment.days else whole


def _of_own_days(whole: Supply, billed: BilledDays, allotment: Allotment) -> Supply:
    """Return a supply that tells nothing of another payer's days."""
    days = allotment.days
    # A payer that left before the month has only days of a longer reading.
    periods = periods_of({day for day in days if day >= whole.first} or days)
    first, last = periods[0][0], periods[-1][1]
    own: dict[str, object] = {
        "first": first,
        "last": last,
        "periods": periods if len(periods) > 1 else (),
        "max_kw": billed.peak_on(days, allotment.lines.values()),
        "meters": billed.meters_within(whole.meters, days),
    }
    if last < whole.last:
        state = billed.point.timeline.contracted(last, last + DAY)[0].state
        pays_rk = whole.billable_rk is not None and last >= whole.first
        rk = billable_of(billed.point, billed.month, state).value if pays_rk else None
        own["billable_rk"] = None if rk is None else shown(rk)
        own["rk_type"] = state.terms.rk.type or whole.rk_type
        own["rate"], own["phases"] = state.rate_name, state.mrk.phases
        own["regime"] = state.regime
    return whole.model_copy(update=own)


def supply_of_a_note(correction: Correction, corrected: list[InvoicePart]) -> Supply:
    supplies = [part.supply for part in corrected]
    periods = periods_of(
        day for each in supplies for day in days_of(each.periods or [(each.first, each.last)])
    )
    return Supply(
        document=correction.number or 0,
        point=correction.point,
        eic=supplies[-1].eic,
        customer=correction.customer,
        first=periods[0][0],
        last=periods[-1][1],
        periods=periods if len(periods) > 1 else (),
    )
