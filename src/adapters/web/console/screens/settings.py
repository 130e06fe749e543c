"""What an operator chooses once: its details, its logo, its numbering, and its set prices."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import replace

from fastapi import APIRouter, Response

from ..... import Command, Configure, SetLogo, SetPrice, Settings
from ...roles import STAFF, allow
from ..command_form import CommandForm, command_of
from ..flow import add_form
from ..forms import Answers, Attempt, Field, Group, Verdict, fault
from ..page import Page, ThePage
from ..parties import operators_of, party_or_none

_RETURNS = Settings(deadlines="all").returns()

router = APIRouter()


def picture_address(picture: bytes) -> str:
    """Return a picture as an address. An SVG that is shown so can run no script."""
    kinds = {b"\x89P": "png", b"\xff\xd8": "jpeg"}
    kind = kinds.get(picture[:2], "svg+xml")
    return f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"


@router.get("/settings")
@allow(*STAFF)
def settings(page: ThePage, operator: str | None = None) -> Response:
    ledger, then, operators = page.ledger, page.known_at, operators_of(page)
    operator = operator or operators[0]
    logo = ledger.logo(operator, known_at=then)
    prices = [each for each in ledger.set_prices(known_at=then) if each.operator == operator]
    return page.render(
        "settings.html",
        operator=operator,
        operators=operators,
        party=party_or_none(page, operator),
        chosen=ledger.settings(operator, known_at=then),
        logo=logo and picture_address(logo),
        prices=sorted(prices, key=lambda each: (each.name, each.effective)),
        can_mail=bool(page.request.app.state.smtp),
    )


class OperatorsForm(CommandForm):
    """The link names the operator, so that a store with only one never speaks of it."""

    def stated(self, page: Page, answers: Answers) -> dict[str, object]:
        return super().stated(page, answers) | {"operator": answers.given.get("operator")}


class Choices(OperatorsForm):
    def initial(self, page: Page, answers: Answers) -> Mapping[str, object]:
        chosen = page.ledger.settings(answers.given.get("operator"))
        return chosen.model_dump() | {f"return_{name}": True for name in chosen.returns()}

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        first, more = super().groups(page, answers)
        return [
            first,
            Group([Field(f"return_{name}", "flag") for name in _RETURNS], "returns"),
            more,
        ]

    def stated(self, page: Page, answers: Answers) -> dict[str, object]:
        stated = super().stated(page, answers)
        stated["deadlines"] = ",".join(it for it in _RETURNS if stated.pop(f"return_{it}", None))
        had = page.ledger.settings(answers.given.get("operator")).model_dump(exclude_defaults=True)
        return stated | {"clear": ",".join(name for name in had if not stated.get(name))}


class Logo(OperatorsForm):
    details = "logo.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        return [Group([Field("logo", "file"), Field("no_logo", "flag")])]

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        given: dict[str, object] = {"operator": answers.given.get("operator")}
        if not answers["no_logo"]:
            if not answers.files.get("logo"):
                raise fault("logo", "choose-a-file")
            given["content"] = answers.files["logo"][0].content
            given["logo"] = answers.files["logo"][0].name
        return [command_of(page, SetLogo, given)]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        verdict = super().attempt(page, answers, how)
        files = () if answers["no_logo"] else answers.files["logo"]
        return replace(verdict, details={"pictures": [picture_address(f.content) for f in files]})


_CHOICES = "number_prefix day_of_supply invoice_days supplier_invoice_days"
for form in (
    Choices(Configure, f"{_CHOICES} pohoda_accounting pohoda_vat_class", section="settings"),
    Logo(SetLogo, section="settings"),
    OperatorsForm(
        SetPrice,
        "name effective per_kwh per_month",
        more="vat_percent vat_exemption",
        section="settings",
    ),
):
    add_form(router, form)
