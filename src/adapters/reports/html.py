"""Self-contained pages, with no script and nothing fetched."""

from collections import defaultdict
from decimal import Decimal
from functools import partial
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from ...application.ledger import CoreLedger
from ...domain.calendar import Month
from ...domain.documents import touching
from ...domain.errors import InputError
from ...domain.quantities import NO_MONEY, exact
from ...locales import Language
from ...projections import views
from ...projections.amounts_due import due_after_tests
from ...projections.history import History
from ...projections.statements import as_billed
from . import grids
from .chart import chart
from .explanation import explained

_PAPERWORK = ("statement-issued", "correction-issued", "request-refused")


def _page(name: str, lang: Language, **values: Any) -> str:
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
    return environment.get_template(name).render(values)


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
    years = sorted(history.point.operator.settled & {month.year for month in chosen})
    return _page(
        "point.html",
        lang,
        point=history.point.name,
        customers=list(dict.fromkeys(statement.customer for statement in billed)),
        months=chosen,
        mark=ledger.head(known_at=position),
        chart=chart(history.point, chosen, billed, lang)
        if chosen and history.point.timeline.on(chosen[-1].last_day)
        else "",
        statements=billed,
        corrections=corrections,
        billed=sum((statement.total for statement in billed), NO_MONEY),
        corrected=sum((correction.total for correction in corrections), NO_MONEY),
        explained=partial(explained, events=entries, lang=lang),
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
    billed = ledger.statements(months, known_at=position)
    if not (months := months or sorted({statement.month for statement in billed})):
        raise InputError("there is nothing to report: no point has a contract under a rulebook")
    corrections = touching(ledger.corrections(known_at=position), months)
    by_kind: dict[str, Decimal] = defaultdict(lambda: NO_MONEY)
    for line in (line for statement in billed for line in statement.lines):
        by_kind[line.kind] += line.amount
    refused = ledger.refusals(known_at=position)
    refused = [
        r
        for r in refused
        if any(Month.of(day) in months for day in (r.received, r.effective) if day)
    ]
    return _page(
        "overview.html",
        lang,
        months=months,
        mark=ledger.head(known_at=position),
        statements=billed,
        incomplete=sum(not statement.complete for statement in billed),
        billed=sum(by_kind.values(), NO_MONEY),
        corrections=corrections,
        by_kind=grids.Grid(
            "by_kind", ("kind", "amount"), [(grids.Word(k, "kind"), v) for k, v in by_kind.items()]
        ),
        refusals=grids.refusals(refused),
    )
