"""The rate in the agenda and among a point's options."""

from collections.abc import Iterator

from ...domain.lifecycle.rate import ChangeRate
from ...domain.lifecycle.rate_rules import misfit
from ...domain.metering.periods import unread
from ...domain.timeline.state import has_contract
from ...domain.values.calendar import DAY, add_months
from ...domain.values.phrases import say
from ...domain.values.quantities import ZERO
from ..agenda.offer import Offer, Opening
from ..agenda.task import Outlook, Task


def tasks(outlook: Outlook) -> Iterator[Task]:
    """A rate that no longer fits the point or its consumption, and a short connection's end."""
    point, today = outlook.point, outlook.today
    if not has_contract(state := outlook.timeline.on(today)) or not (rate := state.rate):
        return
    name = state.terms.rate.name
    if why := misfit(name or "", rate, state.site):
        task = outlook.task(today, "rate-misfit", rate, about=(name, why.key))
        yield task.model_copy(update={"what": why})
    if rate.max_days:
        last = state.terms.contract.start + DAY * (rate.max_days - 1)
        after = outlook.timeline.on(last + DAY)
        if last <= outlook.until and after and after.contract == state.contract:
            yield outlook.task(last, "short-connection", rate, about=last, days=rate.max_days)
    if rate.yearly_kwh_below or rate.yearly_kwh_above:
        end = max((reading.end for reading in point.readings), default=today)
        start = add_months(end, -12)
        readings = [r for r in point.readings_over(start, end) if r.first >= start]
        kwh = sum((reading.energy for reading in readings), ZERO)
        too_much = rate.yearly_kwh_below and kwh >= rate.yearly_kwh_below
        too_little = rate.yearly_kwh_above and kwh < rate.yearly_kwh_above
        if too_much or (too_little and not unread(readings, start, end)):
            yield outlook.task(today, "rate-misfit", rate, about=name, rate=name, kwh=kwh)


def offers(opening: Opening) -> Iterator[Offer]:
    """The other metered rates for the same kind of customer."""
    if not (held := opening.state.rate):
        return
    for name, rate in opening.book.rates_on(held.level).items():
        alike = rate.household == held.household and not (rate.unmetered or rate.max_days)
        if alike and name != opening.state.rate_name:
            command = opening.command(ChangeRate, rate=name)
            yield Offer(f"rate-{name}", say("option.rate", rate=name), command)
