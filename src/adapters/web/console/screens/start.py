"""The first steps in an empty store."""

from fastapi import APIRouter, Response

from ...roles import STAFF, allow
from ..page import ThePage
from ..parties import operators_of, party_or_none, without_details

POINTS = 20

router = APIRouter()


@router.get("/start")
@allow(*STAFF)
def start(page: ThePage) -> Response:
    office, operator = page.ledger.office(known_at=page.known_at), operators_of(page)[0]
    party, lacking = party_or_none(page, operator), without_details(page, POINTS)
    is_done = {
        "operator": party is not None,
        "prices": bool(office.operators),
        "points": office.has_points,
        "customers": office.has_points and not lacking,
    }
    return page.render(
        "start.html",
        is_done=is_done,
        step=next((step for step, done in is_done.items() if not done), None),
        operator=operator,
        party=party,
        adopted=page.ledger.adoptions(known_at=page.known_at),
        lacking=lacking,
    )
