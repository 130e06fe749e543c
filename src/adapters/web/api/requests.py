"""The queries about requests that were lodged."""

from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from .... import LodgedRequest
from ..context import TheLedger
from ..downloads import whole_page
from ..roles import EVERY_ROLE, allow
from .answers import Answer, Page
from .parameters import USUAL_LIMIT, After, KnownAt, Limit, Own, Position, Text, only_itself

router = APIRouter(prefix="/requests", tags=["requests"])


@router.get("", response_model=Page[LodgedRequest])
@allow(*EVERY_ROLE)
def requests(
    ledger: TheLedger,
    own: Own,
    answer: Answer,
    known_at: KnownAt,
    status: Literal["waiting", "approved", "rejected"] | None = None,
    point: Text = None,
    customer: Text = None,
    after: After = 0,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the requests in the order of their lodging."""
    if own:
        only_itself(own, customer)
        found = [each for each in own.requests(status=status, point=point) if each.position > after]
    else:
        found = ledger.requests(
            status=status,
            point=point,
            customer=customer,
            after=after,
            limit=limit + 1,
            known_at=known_at,
        )
    return answer.page(found, limit, lambda each: each.position)


@router.get("/{position}/letter", response_class=HTMLResponse)
@allow(*EVERY_ROLE)
def letter(position: Position, ledger: TheLedger, own: Own, answer: Answer) -> Response:
    """Show the letter that tells the customer the decision on a request."""
    return whole_page((own or ledger).letter(position, lang=answer.lang))
