"""Who has access. The owner alone grants and revokes it."""

from collections.abc import Sequence
from typing import Any

from fastapi import APIRouter, Response

from ..... import InputError, NotFoundError
from .....locales import of_field
from ...roles import Role, allow
from ...sessions import link_for, uses_tokens
from ..flow import add_form
from ..forms import Answers, Attempt, Field, Form, Group, Link, Verdict, fault
from ..page import Page, ThePage

router = APIRouter()

_MOST_SUGGESTED = 500


@router.get("/access")
@allow("owner")
def access(page: ThePage) -> Response:
    grants = page.ledger.grants(known_at=page.known_at)
    return page.render("access.html", grants=grants, is_ours=uses_tokens(page.request))


class OwnersForm(Form):
    section = "access"
    roles: tuple[Role, ...] = ("owner",)

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        return [Link(page.words.message("nav-access"), page.url("/access"))]


class Granting(OwnersForm):
    name = "grant-access"
    details = "granted.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        parties = page.ledger.find_parties(limit=_MOST_SUGGESTED)
        names = {each.party: each.name or "" for each in parties}
        fields = [
            Field("name", required=True),
            Field("role", "choice", True, ("clerk", "viewer", "customer")),
            Field("customer", choices=list(names)),
        ]
        return [Group(fields)]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        if not uses_tokens(page.request):
            raise fault(None, "ac-by-the-host")
        role: Any = answers["role"]
        try:
            token = page.ledger.grant_access(
                answers["name"],
                role,
                customer=answers["customer"],
                dry_run=how.dry_run,
                if_head=None if how.dry_run else how.head,
            )
        except NotFoundError as error:
            raise InputError(of_field("customer", each) for each in error.told) from None
        if how.dry_run:
            return Verdict()
        return Verdict(details={"link": link_for(page.request, token), "token": token})


class Revoking(OwnersForm):
    name = "revoke-access"
    asks_first = False

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        return [Group([Field("name", required=True, is_fixed="name" in answers.given)])]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        if_head = None if how.dry_run else how.head
        page.ledger.revoke_access(answers["name"], dry_run=how.dry_run, if_head=if_head)
        return Verdict()


add_form(router, Granting())
add_form(router, Revoking())
