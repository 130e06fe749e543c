"""The customer's own pages. They ask only a `CustomerView`, and never the ledger."""

from fastapi import APIRouter, Response

from ..... import Askable, Correction, CustomerView, Outcome, Statement
from ...downloads import download, whole_page
from ...problems import WebError
from ...roles import Role, allow
from ..flow import add_form
from ..forms import Attempt
from ..long_work import long_read
from ..page import Page, ThePage
from .requests import ASKED_FOR, Lodging, prefilled

router = APIRouter()

_A_PAGE = 24
_LATEST = 6


def _own(page: Page) -> CustomerView:
    return CustomerView(page.ledger, page.visitor.customer or "")


@router.get("/my")
@allow("customer")
def home(page: ThePage) -> Response:
    own = _own(page)
    contracts = own.contracts()
    running = {each.point for each in contracts if not each.end or each.end > page.today}
    return page.render(
        "my.html",
        points=own.points(),
        ended={each.point: each.end for each in contracts if each.point not in running},
        invoices=own.invoices()[::-1][:_LATEST],
        requests=own.requests()[::-1],
    )


@router.get("/my/invoices")
@allow("customer")
def invoices(page: ThePage, after: int = 0) -> Response:
    rest = _own(page).invoices()[::-1][max(after, 0) :]
    following = after + _A_PAGE if rest[_A_PAGE:] else None
    return page.render("my_invoices.html", invoices=rest[:_A_PAGE], next=following)


@router.get("/my/invoice")
@allow("customer")
def invoice_file(page: ThePage, number: str, e_invoice: bool = False) -> Response:
    if not (files := _own(page).invoice_files(number, "ubl" if e_invoice else "pdf")):
        raise WebError(404, "no-e-invoice")
    return download(*next(iter(files.items())))


@router.get("/my/point")
@allow("customer")
def point(page: ThePage, point: str, year: int | None = None) -> Response:
    own = _own(page)
    state, documents = own.point(point), own.documents(point=point)
    years = sorted({year for each in documents for year in _years_of(each)}, reverse=True)
    year = year if year in years else next(iter(years), None)
    contracts = own.contracts(point=point)
    return page.render(
        "my_point.html",
        state=state,
        contracts=contracts,
        is_running=any(not each.end or each.end > page.today for each in contracts),
        options=[(each, prefilled(each, page)) for each in own.options(point)],
        kinds=ASKED_FOR,
        years=years,
        year=year,
        documents=[each for each in reversed(documents) if year in _years_of(each)],
    )


def _years_of(document: Statement | Correction) -> set[int]:
    if isinstance(document, Statement):
        return {document.month.year}
    return {line.month.year for line in document.lines}


@router.get("/my/plan")
@allow("customer")
def plan(page: ThePage, point: str) -> Response:
    name = _own(page).point(point).point
    return long_read(
        page,
        "my-plan",
        lambda working: _own(working).plan(name),
        lambda found: page.render("my_plan.html", point=name, plan=found),
    )


@router.get("/my/letter")
@allow("customer")
def letter(page: ThePage, request: int) -> Response:
    return whole_page(_own(page).letter(request, lang=page.lang))


class CustomersLodging(Lodging):
    roles: tuple[Role, ...] = ("customer",)

    def unit_at(self, page: Page, point: str) -> str:
        return _own(page).point(point).unit

    def check(self, page: Page, request: Askable) -> Outcome:
        return _own(page).check(request)

    def lodge(self, page: Page, request: Askable, how: Attempt) -> Outcome:
        if_head = None if how.dry_run else how.head
        return _own(page).lodge(request, dry_run=how.dry_run, if_head=if_head)


for kind in ASKED_FOR:
    add_form(router, CustomersLodging("ask", kind, section="my"))
