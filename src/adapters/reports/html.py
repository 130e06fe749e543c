"""Self-contained pages, with no script and nothing fetched."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, TypeVar

from jinja2 import Environment, PackageLoader, StrictUndefined

from ...application.ledger.bills import BillingError
from ...application.ledger.core import CoreLedger
from ...domain.documents import Correction, Refusal, Statement, touching
from ...domain.errors import InputError
from ...domain.values.calendar import Month
from ...domain.values.phrases import say
from ...domain.values.quantities import NO_MONEY, exact
from ...locales import Language, tell
from ...projections import views
from ...projections.agenda.shortlist import Shortlist
from ...projections.billing.statements import as_billed
from ...projections.billing.totals import Tally
from ...projections.corrections.amounts_due import due_after_tests
from ...projections.history import History
from . import checklist as report
from . import grids
from .chart import chart
from .explanation import explained, invoiced_as
from .meters import meter_lines

T = TypeVar("T")
MOST_ROWS = 500
_PAPERWORK = (
    "statement-issued",
    "correction-issued",
    "document-invoiced",
    "part-cancelled",
    "request-refused",
)


def page(name: str, lang: Language, **values: Any) -> str:
    return _environment(lang).get_template(name).render(values)


@cache
def _environment(lang: Language) -> Environment:
    environment = Environment(
        loader=PackageLoader("kapacita.adapters.reports", "templates"),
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


def chart_of(history: History, months: list[Month], lang: Language) -> str:
    point = history.point
    if not months or not point.timeline.on(months[-1].last_day):
        return ""
    days = point.timeline.pieces(months[0].start, months[-1].end)
    billed = as_billed(point, months, history.statements)
    return chart(days, views.peaks(point, months), months, billed, lang)


@exact
def of_point(
    ledger: CoreLedger, history: History, months: list[Month] | None, position: int, lang: Language
) -> str:
    chosen = months or views.active_months(history)
    billed = as_billed(history.point, chosen, history.statements)
    corrections = touching(history.corrections, months) if months else history.corrections
    adoptions = {adoption.position for adoption in history.point.law.adoptions}
    cited = {n for s in billed for line in s.lines for n in line.events} | adoptions
    events = [e for e in history.point.operator.stream if e.position in cited] + history.events
    entries = {entry.position: entry for entry in views.log_entries(history, events)}
    years = sorted(history.point.operator.settled & {month.year for month in chosen})
    return page(
        "point.html",
        lang,
        suffix="",
        point=history.point.name,
        customers=list(dict.fromkeys(statement.customer for statement in billed)),
        months=chosen,
        mark=ledger.head(known_at=position),
        chart=chart_of(history, chosen, lang),
        statements=billed,
        corrections=corrections,
        billed=sum((statement.total for statement in billed), NO_MONEY),
        corrected=sum((correction.total for correction in corrections), NO_MONEY),
        explained=partial(explained, events=entries, lang=lang),
        invoiced=partial(invoiced_as, invoices=history.invoice_numbers(), lang=lang),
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


def _section(
    rows: Shortlist[T], as_grid: Callable[[Sequence[T]], grids.Grid]
) -> report.ChecklistSection:
    return report.cut(rows.kept(), MOST_ROWS, as_grid, count=rows.count)


@exact
def overview(ledger: CoreLedger, months: list[Month] | None, position: int, lang: Language) -> str:
    """Show the checklist of the next closing among the months, and what they have on record."""
    failed: dict[str, str] = {}  # one bad point must not hide the others' checklist
    issued, complete, found = Tally(), Tally(), set[Month]()
    billed, corrections = Shortlist[Statement](MOST_ROWS), Shortlist[Correction](MOST_ROWS)
    refused = Shortlist[Refusal](MOST_ROWS)
    for statement in ledger.iter_statements(months, known_at=position, failed=failed):
        billed.add(statement)
        found.add(statement.month)
        for tally in [issued] * statement.closed + [complete] * statement.complete:
            tally.add(statement)
    if failed and not found:
        raise BillingError(failed, [])
    if not (months := months or sorted(found)):
        raise InputError(tell("error.nothing-to-report"))
    excerpt = ledger.checklist_excerpt(months, most=MOST_ROWS, known_at=position)
    checklist, wanted = excerpt.checklist, set(months)
    for correction in ledger.iter_corrections(known_at=position):
        if lines := tuple(line for line in correction.lines if line.month in wanted):
            corrections.add(correction)
            for tally in (issued, complete):
                tally.add(correction.model_copy(update={"lines": lines}))
    for refusal in ledger.iter_refusals(known_at=position):
        if any(Month.of(day) in wanted for day in (refusal.received, refusal.effective) if day):
            refused.add(refusal)
    summary = checklist.summary
    return page(
        "overview.html",
        lang,
        months=months,
        mark=ledger.head(known_at=position),
        checklist=checklist,
        lengths=excerpt.lengths,
        movers=checklist.losses and report.movers(checklist.losses),
        issued=issued.totals(),
        heading=say("checklist.title", month=checklist.month),
        standing=report.standing(checklist, lang),
        counts=[
            say("done.would-issue", count=summary.statements + summary.corrections),
            *report.counts(summary, checklist.month),
        ],
        failures=[
            say("checklist.point-failed", point=point, reason=why)
            for point, why in {**failed, **checklist.failed}.items()
        ],
        to_check=[
            *report.doubts(excerpt, MOST_ROWS),
            report.ChecklistSection(report.totals("totals_out", summary.totals), None),
            report.going_out("corrections", excerpt, MOST_ROWS, lang),
            report.going_out("statements", excerpt, MOST_ROWS, lang),
        ],
        on_record=[
            report.ChecklistSection(report.totals("by_kind", complete.totals()), None),
            _section(billed, grids.statements),
            _section(corrections, grids.corrections),
            _section(refused, lambda some: grids.refusals(some).without("line", "code")),
        ],
    )
