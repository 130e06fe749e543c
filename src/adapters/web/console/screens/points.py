"""The search for points, and the card of each."""

from functools import partial
from typing import Any, Literal

from fastapi import APIRouter, Response

from ..... import Month, NotFoundError, PointState, Statement
from .....domain.values.calendar import DAY
from ...roles import STAFF, allow
from .. import remedies
from ..page import Page, ThePage
from ..parties import full_names
from .settings import picture_address

ROWS = 50
CHART_MONTHS = 24
_PAPERWORK = {"statement-issued", "correction-issued", "document-invoiced", "part-cancelled"}
_FOLLOWS_ANOTHER = {
    *("contract.handed-over", "contract.rk-cut", "contract.rk-lifted", "point.reading-restated"),
    *("retracted", "request-refused", "request-lodged", "request-approved", "request-rejected"),
}
_NOT_RETRACTED = _PAPERWORK | _FOLLOWS_ANOTHER

Tab = Literal["overview", "bills", "readings", "invoices", "timeline"]

router = APIRouter()


@router.get("/points")
@allow(*STAFF)
def points(
    page: ThePage, q: str = "", customer: str = "", voltage: str = "", after: str = ""
) -> Response:
    try:
        found = page.ledger.find_points(
            q,
            customer=customer.strip() or None,
            voltage=voltage or None,
            on=page.today,
            after=after or None,
            limit=ROWS + 1,
            known_at=page.known_at,
        )
    except NotFoundError:
        found = []
    return page.render(
        "points.html",
        found=found[:ROWS],
        next=found[ROWS - 1].point if found[ROWS:] else None,
        names=full_names(page, (each.customer for each in found)),
        is_narrowed=bool(q or customer or voltage),
    )


@router.get("/point")
@allow(*STAFF)
def card(page: ThePage, point: str, tab: Tab = "overview") -> Response:
    state = page.ledger.point(point, on=page.today, known_at=page.known_at)
    contracts = page.ledger.contracts(point=state.point, known_at=page.known_at)
    parts = {
        "overview": _overview,
        "bills": _bills,
        "readings": _readings,
        "invoices": _invoices,
        "timeline": _timeline,
    }
    return page.render(
        "point.html",
        state=state,
        tab=tab,
        tabs=list(parts),
        contracts=contracts,
        names=full_names(page, [state.supplier, *(each.customer for each in contracts)]),
        remedies=remedies,
        **parts[tab](page, state),
    )


def _statements(page: Page, state: PointState, failed: dict[str, str]) -> list[Statement]:
    """Return those up to the month that has ended last, and any later one that is on record.

    A point that cannot be billed is noted in `failed`, since its card is where it is mended.
    """
    ledger, then, last = page.ledger, page.known_at, Month.of(page.today + DAY).plus(-1)
    billed = partial(ledger.iter_statements, point=state.point, known_at=then, failed=failed)
    found = list(billed())
    later = found[-1].month.plus(1).through(last)[:12] if found else []
    return [*found, *billed(later)] if later else found


def _overview(page: Page, state: PointState) -> dict[str, Any]:
    ledger, then, name = page.ledger, page.known_at, state.point
    failed: dict[str, str] = {}
    statements, closed = _statements(page, state, failed), ledger.office(known_at=then).closed
    read = [Month.of(each.last) for each in ledger.readings(name, known_at=then)]
    last = max(read, default=Month.of(max(page.today, state.connected)))
    months = max(Month.of(state.connected), last.plus(1 - CHART_MONTHS)).through(last)
    chart = (
        ledger.chart(name, months, lang=page.lang, known_at=then) if months and not failed else ""
    )
    ends = {each.end - DAY for each in ledger.contracts(point=name, known_at=then) if each.end}
    leaving = {Month.of(day) for day in ends if day <= page.today} - set(closed)
    over = [each for each in statements if each.month.last_day <= page.today or each.doubts]
    history = ledger.history(name, known_at=then)
    return {
        "failures": list(failed.values()),
        "chart": chart and picture_address(chart.encode()),
        "held": [each for each in over if not each.complete][-3:],
        "leaving": sorted(month for month in leaving if not closed or month > closed[-1]),
        "charges": [
            each
            for each in history
            if each.event == "contract.charge-agreed" and each.status == "stands"
        ],
    }


def _bills(page: Page, state: PointState) -> dict[str, Any]:
    failed: dict[str, str] = {}
    statements = _statements(page, state, failed)
    years = sorted({each.month.year for each in statements}, reverse=True)
    year = next((it for it in years if str(it) == page.query.get("year")), None)
    return {
        "failures": list(failed.values()),
        "years": years,
        "year": year,
        "statements": [it for it in statements if it.month.year == year] or statements[-12:],
        "corrections": page.ledger.corrections(point=state.point, known_at=page.known_at),
    }


def _readings(page: Page, state: PointState) -> dict[str, Any]:
    return {"readings": page.ledger.readings(state.point, known_at=page.known_at)}


def _invoices(page: Page, state: PointState) -> dict[str, Any]:
    then = page.known_at
    count = page.ledger.count_invoices(point=state.point, known_at=then)
    latest = page.ledger.invoices(point=state.point, after=max(count - 24, 0), known_at=then)
    return {"invoices": latest, "count": count}


def _timeline(page: Page, state: PointState) -> dict[str, Any]:
    ledger, then = page.ledger, page.known_at
    entries = ledger.history(state.point, known_at=then)
    refused = [each.position for each in entries if each.event == "request-refused"]
    return {
        "entries": entries,
        "refusals": dict(
            zip(refused, ledger.refusals(point=state.point, known_at=then), strict=True)
        ),
        "periods": ledger.timeline(state.point, known_at=then),
        "paperwork": _PAPERWORK,
        "not_retracted": _NOT_RETRACTED,
    }
