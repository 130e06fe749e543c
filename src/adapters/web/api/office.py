"""The queries about the whole store: its log, its agenda, its parties and its rulebooks."""

from datetime import date, datetime
from typing import Annotated, Any

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel

from .... import (
    AdoptedRulebook,
    Event,
    Mark,
    Party,
    ReadingSheet,
    Settings,
    Task,
    Verification,
)
from ..context import TheLedger
from ..roles import STAFF, allow
from .answers import Answer, Page
from .parameters import USUAL_LIMIT, After, Day, KnownAt, Limit, OneMonth, Text

router = APIRouter(tags=["office"])

_OF_THE_LOG = ("originator_id", "originator_version", "timestamp", "position")


class FeedEvent(BaseModel):
    """One event of the log. `data` has its own fields."""

    position: int
    topic: str
    recorded: datetime
    data: dict[str, Any]


class Adoption(BaseModel):
    """A rulebook as it was adopted. `rulebook` has the keys of its file."""

    position: int
    operator: str
    number: str
    first: date
    last: date | None
    equals_bundled: bool
    received: date
    by: str
    rulebook: dict[str, Any]


def _in_the_feed(event: Event) -> FeedEvent:
    data = {name: value for name, value in vars(event).items() if name not in _OF_THE_LOG}
    return FeedEvent(
        position=event.position, topic=event.TOPIC, recorded=event.timestamp, data=data
    )


def _adoption(adopted: AdoptedRulebook) -> Adoption:
    return Adoption.model_validate(adopted.model_dump(mode="json", by_alias=True))


@router.get("/events", response_model=Page[FeedEvent])
@allow(*STAFF)
def events(
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    point: Text = None,
    kind: Annotated[list[str] | None, Query(description="A topic. Repeatable.")] = None,
    by: Text = None,
    dated_back: Annotated[int | None, Query(ge=0, le=100_000)] = None,
    after: After = 0,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the events after a position, in the order of the log."""
    found = ledger.events(
        point=point,
        kind=kind,
        by=by,
        dated_back=dated_back,
        after=after,
        limit=limit + 1,
        known_at=known_at,
    )
    return answer.page(map(_in_the_feed, found), limit, lambda each: each.position)


@router.get("/head", response_model=Mark)
@allow(*STAFF)
def head(ledger: TheLedger, answer: Answer, known_at: KnownAt) -> Response:
    """Show the log's last position, and the hash that stands for all up to it."""
    return answer.one(ledger.head(known_at=known_at))


@router.get("/verification", response_model=Verification)
@allow(*STAFF)
def verification(
    ledger: TheLedger, answer: Answer, noted_hash: Text = None, strict: bool = False
) -> Response:
    """Check the whole log, and compute every document again. It takes long in a large store."""
    found = ledger.verify(noted_hash=noted_hash, strict=strict)
    return answer.one(vars(found) | {"ok": found.ok})


@router.get("/agenda", response_model=Page[Task])
@allow(*STAFF)
def agenda(
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    on: Day = None,
    days: Annotated[int, Query(ge=0, le=3660)] = 60,
) -> Response:
    """List what is overdue on a day, or falls due within `days` of it."""
    return answer.all(ledger.agenda(on=on, days=days, known_at=known_at))


@router.get("/reading-sheet", response_model=ReadingSheet)
@allow(*STAFF)
def reading_sheet(month: OneMonth, ledger: TheLedger, answer: Answer) -> Response:
    """Show the readings that are due for a month, each with its meter and last states."""
    return answer.one(ledger.reading_sheet(month))


@router.get("/parties", response_model=Page[Party])
@allow(*STAFF)
def parties(
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    text: Text = None,
    after: After = 0,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the registered parties. `text` is any part of a short name, a name or an IČO."""
    found = ledger.find_parties(text or "", after=after, limit=limit + 1, known_at=known_at)
    return answer.page(found, limit, lambda _: after + limit)


@router.get("/adoptions", response_model=Page[Adoption])
@allow(*STAFF)
def adoptions(
    ledger: TheLedger,
    answer: Answer,
    known_at: KnownAt,
    after: After = 0,
    limit: Limit = USUAL_LIMIT,
) -> Response:
    """List the rulebooks that were adopted, each with its days."""
    found = ledger.adoptions(after=after, limit=limit + 1, known_at=known_at)
    return answer.page(map(_adoption, found), limit, lambda each: each.position)


@router.get("/settings", response_model=Settings)
@allow(*STAFF)
def settings(
    ledger: TheLedger, answer: Answer, known_at: KnownAt, operator: Text = None
) -> Response:
    """Show what an operator has chosen for its invoices."""
    return answer.one(ledger.settings(operator, known_at=known_at))
