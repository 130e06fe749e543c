"""The one route that writes."""

import json
from decimal import Decimal
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Header, Query, Request, Response
from pydantic import BaseModel

from .... import (
    Command,
    CustomerView,
    InputError,
    LodgeRequest,
    Movement,
    Outcome,
    Phrase,
    Refusal,
    read_command,
)
from ....locales import Language, of_field, tell
from ..context import TheLedger, TheVisitor
from ..guard import limited
from ..problems import WebError, as_json, problem
from ..roles import CLERKS, allow
from .answers import Answer
from .description import A_COMMAND
from .parameters import Own

router = APIRouter(tags=["commands"])

LARGEST_COMMAND = 4 * 2**20  # the largest logo fits, in base64


class Accepted(BaseModel):
    """What became of a command that was not refused."""

    accepted: bool
    position: int
    repeated: bool
    warnings: tuple[Phrase, ...]
    documents: int
    failed: dict[str, str]
    movements: tuple[Movement, ...]


async def _body(request: Request) -> dict[str, Any]:
    """Read it only once the role is checked, and with amounts that no float has rounded."""
    if request.headers.get("content-type", "").partition(";")[0].strip() != "application/json":
        raise WebError(415, "not-json")
    text = await Request(request.scope, limited(request.receive, LARGEST_COMMAND)).body()
    try:
        given = json.loads(text, parse_float=Decimal, parse_constant=Decimal)
        json.dumps(given, ensure_ascii=False, default=str).encode()  # half a character fails here
    except (ValueError, ArithmeticError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise InputError(tell("http-not-an-object"))
    return given


@router.post(
    "/commands",
    status_code=201,
    response_model=Accepted,
    responses={200: {"model": Accepted, "description": "A dry run, or a repeat."}},
    openapi_extra=A_COMMAND,
)
@allow(*CLERKS, "customer")
def submit(
    given: Annotated[dict[str, Any], Depends(_body)],
    ledger: TheLedger,
    visitor: TheVisitor,
    own: Own,
    answer: Answer,
    dry_run: Annotated[bool, Query(description="Judge it, and store nothing.")] = False,
    if_head: Annotated[
        int | None, Query(ge=0, le=10**15, description="Only if the log still ends here.")
    ] = None,
    idempotency_key: Annotated[str | None, Header(description="The command's `id`.")] = None,
) -> Response:
    """Submit one command. A customer may only lodge a request, for its own contract."""
    if own and given.get("command") != "lodge-request":
        raise WebError(403, "not-allowed")
    command = _command_in(given, idempotency_key).model_copy(update={"by": visitor.name})
    if own:
        outcome = _lodge(own, command, dry_run=dry_run, if_head=if_head)
    elif dry_run:
        outcome = ledger.check(command)
    else:
        outcome = ledger.submit(command, if_head=if_head)
    if outcome.refusal:
        return _refused(outcome.refusal, None if dry_run else outcome.position, answer.lang)
    said = {name: getattr(outcome, name) for name in Accepted.model_fields}
    return answer.one(said, 200 if dry_run or outcome.repeated else 201)


def _command_in(given: dict[str, Any], key: str | None) -> Command:
    if key and given.get("id") not in (None, key):
        raise InputError(of_field("id", tell("http-two-ids")))
    return read_command(given | {"by": None} | ({"id": key} if key else {}))


def _lodge(own: CustomerView, command: Command, *, dry_run: bool, if_head: int | None) -> Outcome:
    if not isinstance(command, LodgeRequest):
        raise WebError(403, "not-allowed")
    return own.lodge(command.request, id=command.id, dry_run=dry_run, if_head=if_head)


def _refused(refusal: Refusal, position: int | None, lang: Language) -> Response:
    also = [
        {"code": each.code, "clause": each.clause, "detail": each.why.text(lang)}
        for each in refusal.also
    ]
    return as_json(
        problem(
            409,
            refusal.code,
            refusal.why.text(lang),
            rulebook=refusal.rulebook,
            clause=refusal.clause,
            earliest=refusal.earliest,
            also=also,
            position=position,
        )
    )
