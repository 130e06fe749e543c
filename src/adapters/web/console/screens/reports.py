"""The reports over some months: the balance, the quantities, a plan, and the yearly tests."""

from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from fastapi import APIRouter, Response

from ..... import InputError, Month, Plan
from .....locales import message_of
from ....network import balance
from ....network.returns import quantities_table
from ....reports import plan as plans
from ....reports import plan_page
from ....reports.spreadsheets import write_workbook
from ....tables import values
from ...downloads import whole_page
from ...roles import STAFF, allow
from ..forms import fault
from ..long_work import long_download, long_read
from ..page import Page, ThePage, day_typed, month_typed
from .settings import picture_address

GROUPS = ("year", "month", "level", "rate", "supplier", "use")
MOST_ROWS = 1000
_MOST_PEAKS = 36

router = APIRouter()


class Span(NamedTuple):
    """The months that a report is asked for, as they were typed."""

    first: str
    last: str

    @classmethod
    def asked(cls, page: Page, *, ahead: bool = False) -> "Span":
        """By default they are the twelve months before this one, or the twelve after it."""
        first = Month.of(page.today).plus(1 if ahead else -12)
        last, began = first.plus(11), page.ledger.office(known_at=page.known_at).first_month
        usual = map(page.words.typed, (min(max(first, began or first), last), last))
        names = zip(("from", "until"), usual, strict=True)
        return cls(*(page.query.get(name, "").strip() or its for name, its in names))

    @property
    def months(self) -> str:
        return f"{month_typed(self.first)}..{month_typed(self.last)}"

    def file(self, page: Page, what: str) -> str:
        return f"{page.words.message(f'rp-file-{what}')}-{self.months.replace('..', '-')}.xlsx"


def report(page: Page, name: str, work: Callable[[Page], dict[str, Any]], **given: Any) -> Response:
    """Show what `work` finds under the report's own form, or else why that cannot be used."""

    def found(working: Page) -> dict[str, Any]:
        try:
            return {"found": work(working), "problems": ()}
        except InputError as error:
            return {"found": None, "problems": error.errors}

    def show(result: dict[str, Any]) -> Response:
        return page.render(f"report_{name}.html", tab=name, **given, **result)

    return long_read(page, f"rp-{name}", found, show)


@router.get("/reports")
@allow(*STAFF)
def balance_report(page: ThePage) -> Response:
    span = Span.asked(page)

    def work(working: Page) -> dict[str, Any]:
        ledger, then = working.ledger, page.known_at
        if not ledger.boundary_points(known_at=then):
            return {"table": None}
        months = ledger.balance(span.months, known_at=then)
        chart = balance.balance_chart(months, page.lang)
        return {
            "table": balance.balance_table(months),
            "chart": chart and picture_address(chart.encode()),
            "notes": list(balance.balance_notes(months, has_a_boundary=True)),
        }

    return report(page, "balance", work, span=span)


@router.get("/reports/balance/workbook")
@allow(*STAFF)
def balance_workbook(page: ThePage) -> Response:
    span = Span.asked(page)

    def write(working: Page, path: Path) -> None:
        months = working.ledger.balance(span.months, known_at=page.known_at)
        boundary = working.ledger.boundary_points(known_at=page.known_at)
        notes = list(balance.balance_notes(months, has_a_boundary=bool(boundary)))
        with path.open("wb") as file:
            write_workbook([balance.balance_sheet(months, notes)], page.lang, file)

    return long_download(page, "rp-balance", span.file(page, "balance"), write)


def _groups(page: Page) -> list[str]:
    return [name for name in GROUPS if page.query.get(f"by-{name}")] or ["month"]


@router.get("/reports/quantities")
@allow(*STAFF)
def quantities(page: ThePage) -> Response:
    span, by = Span.asked(page), _groups(page)

    def work(working: Page) -> dict[str, Any]:
        rows = working.ledger.quantities(span.months, by=by, known_at=page.known_at)
        return {
            "table": quantities_table(rows[:MOST_ROWS], by),
            "more": len(rows[MOST_ROWS:]),
            "is_complete": all(each.complete for each in rows),
        }

    return report(page, "quantities", work, span=span, by=by, groups=GROUPS)


@router.get("/reports/quantities/workbook")
@allow(*STAFF)
def returns(page: ThePage) -> Response:
    span, by = Span.asked(page), _groups(page)

    def write(working: Page, path: Path) -> None:
        ledger = working.ledger
        ledger.write_returns(span.months, path, by=by, lang=page.lang, known_at=page.known_at)

    return long_download(page, "rp-returns", span.file(page, "returns"), write)


def _figure(text: str) -> Decimal:
    try:
        return values.number(text, None)
    except ValueError as error:
        raise InputError(message_of(error)) from None


def _plan(page: Page, span: Span) -> Plan:
    asked, months = page.query, _months_of(span)
    then = page.today if page.past else None
    typed = {str(month): asked.get(f"peak-{month}", "").strip() for month in months}
    return page.ledger.plan(
        asked.get("point", ""),
        span.months,
        on=day_typed(asked["on"]) if asked.get("on", "").strip() else then,
        peaks={month: _figure(text) for month, text in typed.items() if text} or None,
        overruns=not asked.get("no-overruns"),
        margin=asked.get("margin", "").strip() or 0,
        known_at=page.known_at,
    )


def _months_of(span: Span) -> list[Month]:
    try:
        return month_typed(span.first).through(month_typed(span.last))[:_MOST_PEAKS]
    except InputError:
        return []  # the plan itself says what is wrong with them


@router.get("/reports/plan")
@allow(*STAFF)
def plan(page: ThePage, point: str = "") -> Response:
    span = Span.asked(page, ahead=True)

    def work(working: Page) -> dict[str, Any]:
        if not point.strip():
            return {}
        found = _plan(working, span)
        return {
            "plan": found,
            "chart": picture_address(plan_page.plan_chart(found, page.lang).encode()),
            "summary": plans.summary(found),
            "months": plans.months_for_people(found),
            "alternatives": plans.alternatives(found).without(),
        }

    return report(page, "plan", work, span=span, months=_months_of(span))


@router.get("/reports/plan/page")
@allow(*STAFF)
def plan_to_print(page: ThePage) -> Response:
    def work(working: Page) -> str:
        found = _plan(working, Span.asked(page, ahead=True))
        return plan_page.page(found, page.ledger.head(known_at=found.position), page.lang)

    return long_read(page, "rp-plan", work, whole_page)


def year_typed(page: Page) -> str:
    return page.query.get("year", "").strip() or str(page.today.year - 1)


def year_in(text: str) -> int:
    if not (len(text) == 4 and text.isdecimal()):
        raise fault("year", "rp-not-a-year")
    return int(text)


@router.get("/reports/tests")
@allow(*STAFF)
def yearly_tests(page: ThePage) -> Response:
    def work(working: Page) -> dict[str, Any]:
        ledger, then, year = working.ledger, page.known_at, year_in(year_typed(page))
        issued = ledger.iter_corrections(known_at=then)
        return {
            "year": year,
            "results": ledger.year_tests(year, known_at=then),
            "corrections": [c for c in issued if any(x.tested_year == year for x in c.lines)],
            "is_settled": year in ledger.office(known_at=then).settled,
        }

    return report(page, "tests", work, year=year_typed(page))
