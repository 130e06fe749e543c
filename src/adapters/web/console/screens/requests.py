"""What a point may ask for, lodging a request, and deciding those that wait."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, get_args

from fastapi import APIRouter, Response

from ..... import (
    ApproveRequest,
    Askable,
    LodgedRequest,
    LodgeRequest,
    Option,
    Outcome,
    RejectRequest,
)
from ...downloads import whole_page
from ...problems import WebError
from ...roles import STAFF, allow
from ..command_form import CommandForm
from ..flow import add_form
from ..forms import Answers, Attempt, Field, Group, Link, Verdict
from ..page import Page, ThePage

router = APIRouter()

_A_PAGE = 50
ASKED_FOR = {
    "change-rk": "effective rk_kw rk_a rk_type",
    "change-mrk": "effective mrk_kw breaker inspection_report",
    "change-rate": "effective rate changed_use",
    "start-trial": "effective months purpose",
    "extend-trial": "months",
    "grant-adapt": "effective purpose",
    "grant-season": "year season",
    "switch-supplier": "effective supplier payer",
    "end-contract": "effective",
}
"""The fields that are asked of each kind of request."""
ASKABLE = {model.model_fields["command"].default: model for model in get_args(Askable)}
_OF_ONE_UNIT = {
    "rk_kw": "kW",
    "mrk_kw": "kW",
    "rk_a": "A",
    "breaker": "A",
    "inspection_report": "A",
}


def prefilled(option: Option, page: Page) -> dict[str, str]:
    """Return an option's request as its form would be filled in. Only the asker has a report."""
    if not (command := option.command):
        return {}
    names = (name for name in ASKED_FOR[command.command].split() if name != "inspection_report")
    stated = ((name, getattr(command, name)) for name in names)
    return {name: page.words.typed(value) for name, value in stated if value}


@router.get("/requests")
@allow(*STAFF)
def requests(
    page: ThePage, status: Literal["waiting", "approved", "rejected"] = "waiting", after: int = 0
) -> Response:
    found = page.ledger.requests(status=status, known_at=page.known_at)
    # Those that wait are taken in their turn, and of the decided ones the latest matter most.
    rest = (found if status == "waiting" else found[::-1])[max(after, 0) :]
    return page.render(
        "requests.html",
        shown=status,
        requests=rest[:_A_PAGE],
        next=after + _A_PAGE if rest[_A_PAGE:] else None,
    )


@router.get("/request")
@allow(*STAFF)
def request(page: ThePage, point: str = "") -> Response:
    ledger, then = page.ledger, page.known_at
    found = ledger.find_points(point, on=page.today, limit=_A_PAGE + 1, known_at=then)
    named = [each for each in found if each.point == point.strip()] or found
    if len(named) != 1:
        return page.render("request_which.html", found=found[:_A_PAGE], has_more=found[_A_PAGE:])
    (state,) = named
    options = ledger.options(state.point, on=page.today, known_at=then)
    return page.render(
        "request.html",
        state=state,
        options=[(each, prefilled(each, page)) for each in options],
        kinds=ASKED_FOR,
        requests=ledger.requests(point=state.point, known_at=then)[::-1],
    )


@router.get("/letter")
@allow(*STAFF)
def letter(page: ThePage, request: int) -> Response:
    return whole_page(page.ledger.letter(request, lang=page.lang, known_at=page.known_at))


class Lodging(CommandForm):
    """Its preview shows how the request would be judged today. It then waits for a decision."""

    details = "lodging.html"

    def __init__(self, prefix: str, kind: str, *, section: str, more: str = "") -> None:
        fields, name = f"{ASKED_FOR[kind]} {more}", f"{prefix}-{kind}"
        super().__init__(ASKABLE[kind], fields, about="point", name=name, section=section)

    def unit_at(self, page: Page, point: str) -> str:
        return page.ledger.point(point).unit

    def check(self, page: Page, request: Askable) -> Outcome:
        return page.ledger.check(request.model_copy(update={"confirmed": True}))

    def lodge(self, page: Page, request: Askable, how: Attempt) -> Outcome:
        lodging = LodgeRequest(request=request, received=request.received)
        if how.dry_run:
            return page.ledger.check(lodging)
        return page.ledger.submit(lodging, if_head=how.head)

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        main, more = super().groups(page, answers)
        point = answers.given.get("point")
        unit = self.unit_at(page, point) if point else None
        fitting = [it for it in main.fields if not unit or _OF_ONE_UNIT.get(it.name, unit) == unit]
        return [Group(fitting), more._replace(fields=[*more.fields, Field("anyway", "flag")])]

    def stated(self, page: Page, answers: Answers) -> dict[str, object]:
        return super().stated(page, answers) | {"anyway": None}

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        (request,) = self.commands(page, answers)
        assert isinstance(request, Askable)
        judged = self.check(page, request)
        verdict = Verdict(understood=request.model_dump(), details={"movements": judged.movements})
        refusal = judged.refusal
        if refusal and not refusal.code.startswith("doubt-") and not answers["anyway"]:
            return replace(verdict, refusals=[(None, refusal)])
        lodged = self.lodge(page, request, how)
        verdict.details["would_be_accepted"] = judged.accepted
        verdict.warnings += lodged.warnings
        verdict.refusals += [(None, lodged.refusal)] if lodged.refusal else []
        return verdict

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        return [Link(page.words.message(f"nav-{self.section}"), page.url(f"/{self.section}"))]


def _lodged_at(page: Page, answers: Answers) -> LodgedRequest:
    given = answers.given.get("request", "")
    position = int(given) if given.isdecimal() and len(given) < 16 else 0
    for found in page.ledger.requests(after=max(position - 1, 0), limit=1):
        if found.position == position:
            return found
    raise WebError(404, "not-found")


class Decision(CommandForm):
    template = "decision_form.html"
    details = "decision.html"

    def stated(self, page: Page, answers: Answers) -> dict[str, object]:
        return super().stated(page, answers) | {"request": _lodged_at(page, answers).position}

    def values(self, page: Page, answers: Answers) -> Mapping[str, object]:
        return {"lodged": _lodged_at(page, answers)}

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        verdict = super().attempt(page, answers, how)
        verdict.details["lodged"] = _lodged_at(page, answers)
        return verdict

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        words, position = page.words, answers.given["request"]
        return [
            Link(words.message("rq-open-letter"), page.url("/letter", request=position)),
            Link(words.message("nav-requests"), page.url("/requests")),
        ]


class Approval(Decision):
    asks_first = False


add_form(router, Approval(ApproveRequest, section="requests"))
add_form(router, Decision(RejectRequest, "reason", section="requests"))
for kind in ASKED_FOR:
    add_form(router, Lodging("lodge", kind, section="requests", more="received"))
