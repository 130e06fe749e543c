"""A rate that the point may no longer have. It charges nothing, but says so."""

from ....domain.lifecycle.rate_rules import doubt, misfit
from ....domain.values.calendar import DAY
from ....domain.values.phrases import say
from .sheet import Sheet


def check(sheet: Sheet) -> None:
    for _, end, state in sheet.pieces:
        if not (rate := state.rate):
            continue
        if why := misfit(state.terms.rate.name or "", rate, state.site):
            # The wrong kind of meter leaves energy unpriced; the rest is the operator's call.
            unpriced = rate.unmetered != (state.site.metering == "none")
            (sheet.missing if unpriced else sheet.notes).append(why)
        elif why := doubt(state.terms.rate.name or "", rate, state.site):
            sheet.notes.append(why)
        if rate.max_days and end > (after := state.terms.contract.start + DAY * rate.max_days):
            sheet.notes.append(say("short-connection-overdue", day=after - DAY, clause=rate.clause))
