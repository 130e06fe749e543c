"""The queries about invoices, and their files."""

from typing import Any

from fastapi import APIRouter, Response

from .... import Invoice
from ..context import TheLedger
from ..downloads import download
from ..problems import WebError
from ..roles import EVERY_ROLE, allow
from .answers import Answer, Page
from .parameters import USUAL_LIMIT, After, InPath, KnownAt, Limit, Months, Own, Text, only_itself

router = APIRouter(prefix="/invoices", tags=["invoices"])


def _a_file(media_type: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {media_type: {}}, "description": "The file."}}


@router.get("", response_model=Page[Invoice])
@allow(*EVERY_ROLE)
def invoices(
    ledger: TheLedger,
    own: Own,
    answer: Answer,
    known_at: KnownAt,
    buyer: Text = None,
    point: Text = None,
    month: Months = None,
    after: After = 0,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List invoices and notes in the order of their issue. `month` is that of supply."""
    if own:
        only_itself(own, buyer)
        found = own.invoices(point=point, month=month)[after:]
    else:
        found = ledger.invoices(
            buyer=buyer, point=point, month=month, after=after, limit=limit + 1, known_at=known_at
        )
    return answer.page(found, limit, lambda _: after + limit)


@router.get("/{number}", response_model=Invoice)
@allow(*EVERY_ROLE)
def invoice(
    number: InPath, ledger: TheLedger, own: Own, answer: Answer, known_at: KnownAt
) -> Response:
    """Show an invoice or a note."""
    return answer.one(own.invoice(number) if own else ledger.invoice(number, known_at=known_at))


@router.get("/{number}/pdf", response_class=Response, responses=_a_file("application/pdf"))
@allow(*EVERY_ROLE)
def pdf(number: InPath, ledger: TheLedger, own: Own) -> Response:
    """Download an invoice as it is printed."""
    files = (own or ledger).invoice_files(number, "pdf")
    return download(*next(iter(files.items())))


@router.get("/{number}/ubl", response_class=Response, responses=_a_file("application/xml"))
@allow(*EVERY_ROLE)
def e_invoice(number: InPath, ledger: TheLedger, own: Own) -> Response:
    """Download an e-invoice. A buyer with no DIČ has none."""
    if not (files := (own or ledger).invoice_files(number, "ubl")):
        raise WebError(404, "no-e-invoice")
    return download(*next(iter(files.items())))
