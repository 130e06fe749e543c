"""Self-contained pages, with no script and nothing fetched."""

from functools import cache, partial
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from ...application.ledger import BillingError, CoreLedger
from ...domain.calendar import Month
from ...domain.documents import touching
from ...domain.errors import InputError
from ...domain.phrases import say
from ...domain.quantities import NO_MONEY, exact
from ...locales import Language, retell, tell
from ...projections import views
from ...projections.amounts_due import due_after_tests
from ...projections.history import History
from ...projections.statements import as_billed
from ...projections.totals import totals_of
from . import checklist as report
from . import grids
from .chart import chart
from .explanation import explained
from .meters import meter_lines

MOST_ROWS = 500
_PAPERWORK = ("statement-issued", "correction-issued", "document-invoiced", "request-refused")


def page(name: str, lang: Language, **values: Any) -> str:
    return _environment(lang).get_template(name).render(values)


@cache
def _environment(lang: Language) -> Environment:
    environment = Environment(
        loader=PackageLoader("kapacita.adapters.reports", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "lang": lang,
        "label": partial(grids.label, lang=lang),
        "text": partial(grids.text, lang=lang),
        "grids": grids,
    }
    return environment


@exact
def of_point(
    ledger: CoreLedger, history: History, months: list[Month] | None, position: int, lang: Language
) -> str:
    chosen = months or views.active_months(history)
    billed = as_billed(history, chosen)
    corrections = touching(history.corrections, months) if months else history.corrections
    adoptions = {adoption.position for adoption in history.point.law.adoptions}
    cited = {n for s in billed for line in s.lines for n in line.events} | adoptions
    events = [e for e in history.point.operator.stream if e.position in cited] + history.events
    entries = {entry.position: entry for entry in views.log_entries(history, events)}
    days = list(history.point.timeline.pieces(chosen[0].start, chosen[-1].end)) if chosen else []
    years = sorted(history.point.operator.settled & {month.year for month in chosen})
    return page(
        "point.html",
        lang,
        suffix="",
        point=history.point.name,
        customers=list(dict.fromkeys(statement.customer for statement in billed)),
        months=chosen,
        mark=ledger.head(known_at=position),
        chart=chart(days, views.peaks(history.point, chosen), chosen, billed, lang)
        if chosen and history.point.timeline.on(chosen[-1].last_day)
        else "",
        statements=billed,
        corrections=corrections,
        billed=sum((statement.total for statement in billed), NO_MONEY),
        corrected=sum((correction.total for correction in corrections), NO_MONEY),
        explained=partial(explained, events=entries, lang=lang),
        meters=partial(meter_lines, lang=lang),
        timeline=grids.timeline(views.periods(history.point)),
        tests=grids.year_tests(
            result for year in years for result in due_after_tests(history.point, year).results
        ),
        refusals=grids.refusals(ledger.refusals(point=history.point.name, known_at=position)),
        history=grids.history(
            entries[n] for n in sorted(entries) if entries[n].event not in _PAPERWORK
        ),
    )


@exact
def overview(ledger: CoreLedger, months: list[Month] | None, position: int, lang: Language) -> str:
    """The checklist of the next closing among the months, and then what they have on record."""
    try:
        billed, failed = ledger.statements(months, known_at=position), {}
    except BillingError as error:  # one bad point must not hide the others' checklist
        if not error.statements:
            raise
        billed, failed = error.statements, error.failed
    if not (months := months or sorted({statement.month for statement in billed})):
        raise InputError(tell("error.nothing-to-report"))
    checklist = ledger._checklist_over(months, known_at=position)
    corrections = touching(ledger.corrections(known_at=position), months)
    issued = totals_of((s for s in billed if s.closed), corrections, months)
    complete = totals_of((s for s in billed if s.complete), corrections, months)
    refused = [
        r
        for r in ledger.refusals(known_at=position)
        if any(Month.of(day) in months for day in (r.received, r.effective) if day)
    ]
    summary = checklist.summary
    return page(
        "overview.html",
        lang,
        months=months,
        mark=ledger.head(known_at=position),
        checklist=checklist,
        issued=issued,
        heading=say("checklist.title", month=checklist.month),
        standing=report.standing(checklist, lang),
        counts=[
            say("done.would-issue", count=summary.statements + summary.corrections),
            *report.counts(summary, checklist.month),
        ],
        failures=[
            say("checklist.point-failed", point=point, reason=retell(why, "failure"))
            for point, why in {**failed, **checklist.failed}.items()
        ],
        to_check=[
            *report.doubts(checklist, MOST_ROWS),
            report.Section(report.totals("totals_out", summary.totals), None),
            report.going_out("corrections_out", checklist.corrections, MOST_ROWS, lang),
            report.going_out("statements_out", checklist.statements, MOST_ROWS, lang),
        ],
        on_record=[
            report.Section(report.totals("by_kind", complete), None),
            report.cut(billed, MOST_ROWS, grids.statements),
            report.cut(corrections, MOST_ROWS, grids.corrections),
            report.cut(refused, MOST_ROWS, lambda r: grids.refusals(r).without("line", "code")),
        ],
    )
