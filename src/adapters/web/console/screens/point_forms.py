"""The forms about a point and its contracts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from fastapi import APIRouter

from ..... import (
    AcceptGaps,
    AgreeCharge,
    ChangeCustomer,
    ChangeMrk,
    ChangeRate,
    ChangeRk,
    Command,
    ConfirmReading,
    Connect,
    EndContract,
    ExtendTrial,
    GrantAdapt,
    GrantRelief,
    GrantSeason,
    ImposeRk,
    MendPoint,
    RebillRate,
    ReduceUnusedMrk,
    Retract,
    Site,
    StartContract,
    StartTrial,
    SwitchSupplier,
    UpdatePoint,
)
from .....locales import tell
from ..command_form import CommandForm, all_read, field_of
from ..flow import add_form
from ..forms import Answers, Attempt, Field, Group, Link, Verdict
from ..page import Page
from ..parties import operators_of, party_like, party_or_none, suggested_parties

_METERING = ("metering", "read_every", "eic_code")
_OTHER_FACTS = " ".join(name for name in Site.model_fields if name not in _METERING)
_TERMS = "customer rate rk_kw rk_type"
_MORE_TERMS = "supplier payer rk_a"

router = APIRouter()


def with_suggestions(page: Page, field: Field) -> Field:
    """Offer what the store already knows of a field."""
    match field.name:
        case "customer" | "supplier":
            parties = suggested_parties(page)
            return replace(field, choices=list(parties), labels=parties)
        case "rate" | "operator":
            known = page.ledger.office().rates if field.name == "rate" else operators_of(page)
            return replace(field, kind="choice", choices=known, labels={it: it for it in known})
        case "ground":
            books = (each.rulebook for each in page.ledger.adoptions())
            grounds = sorted({ground for book in books for ground in book.reliefs})
            return replace(field, kind="choice", choices=grounds)
        case "name":
            return replace(field, choices=sorted({it.name for it in page.ledger.set_prices()}))
        case "clear":
            names = f"read_every eic_code supplier rate rk_kw rk_a rk_type payer {_OTHER_FACTS}"
            return replace(field, kind="choice", choices=names.split())
    return field


class PointForm(CommandForm):
    def __init__(self, model: type[Command], fields: str, more: str = "", about: str = "") -> None:
        super().__init__(model, fields, about=f"point {about}", more=f"{more} received")

    def field(self, page: Page, answers: Answers, name: str) -> Field:
        return with_suggestions(page, super().field(page, answers, name))

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        verdict = super().attempt(page, answers, how)
        for name in filter(None, (answers["customer"], answers["supplier"])):
            if how.dry_run and (meant := party_like(page, name)):
                verdict.warnings.append(tell("ui-party-like", name=name, id=meant.party))
        return verdict

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        found = list(super().onwards(page, answers, verdict))
        for name in filter(None, (answers["customer"], answers["supplier"])):
            is_payer = name == answers["customer"] or answers["payer"] == "supplier"
            if is_payer and not party_or_none(page, name):
                label = page.words.message("enter-details-of", name=name)
                found.append(Link(label, page.form_url("register-party", party=name)))
        return found


class NewPoint(PointForm):
    """It connects a point, and starts its first contract on the same day."""

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        def own(names: str) -> list[Field]:
            return [self.field(page, answers, name) for name in names.split()]

        def terms(names: str) -> list[Field]:
            found = (field_of(StartContract, name) for name in names.split())
            return [replace(with_suggestions(page, each), required=False) for each in found]

        whose = "operator" if operators_of(page)[1:] else ""
        first = f"point effective {whose} voltage breaker mrk_kw metering read_every"
        return [
            Group(own(first), "point"),
            Group(terms(_TERMS), "contract"),
            Group(terms(_MORE_TERMS), "more-terms", is_folded=True),
            Group(own(f"eic_code {_OTHER_FACTS} received note"), "more-facts", is_folded=True),
        ]

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        stated = self.stated(page, answers)
        terms = {it: stated.pop(it) for it in f"{_TERMS} {_MORE_TERMS}".split() if it in stated}
        shared = {name: stated.get(name) for name in ("point", "effective", "received", "note")}
        contract = [(StartContract, shared | terms)] if terms else []
        return all_read(page, [(Connect, stated), *contract])

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        card = page.url("/point", point=verdict.understood["point"])
        return [
            *super().onwards(page, answers, verdict),
            Link(page.words.message("to-the-card"), card),
            Link(page.words.message("connect-another"), page.form_url("connect")),
        ]


class Retraction(CommandForm):
    def field(self, page: Page, answers: Answers, name: str) -> Field:
        field, position = super().field(page, answers, name), answers["target"].removeprefix("#")
        if name != "target" or not position.isdecimal() or not 0 < len(position) < 19:
            return field
        labels: Mapping[str, str] = {
            f"#{each.position}": page.words.text([each.point and f"{each.point}:", each.summary])
            for each in page.ledger.entries(after=max(int(position) - 1, 0), limit=1)
        }
        return replace(field, kind="choice", choices=list(labels), labels=labels)


_MENDED = f"voltage breaker mrk_kw {' '.join(_METERING)} {_TERMS} effective reason"
for form in (
    NewPoint(Connect, ""),
    PointForm(StartContract, f"effective {_TERMS}", _MORE_TERMS),
    PointForm(UpdatePoint, f"effective {' '.join(_METERING)}", _OTHER_FACTS),
    PointForm(MendPoint, _MENDED, f"{_MORE_TERMS} connected contract clear {_OTHER_FACTS}"),
    PointForm(ChangeCustomer, "effective customer keep_charges", "rate payer changed_use"),
    PointForm(SwitchSupplier, "effective supplier payer keep_charges"),
    PointForm(EndContract, "effective"),
    PointForm(
        AgreeCharge,
        "name effective per_kwh per_month once until",
        "vat_percent vat_exemption as_metered",
    ),
    PointForm(ChangeRk, "effective rk_kw rk_a rk_type"),
    PointForm(ChangeMrk, "effective mrk_kw breaker inspection_report"),
    PointForm(ChangeRate, "effective rate", "by_agreement changed_use"),
    PointForm(StartTrial, "effective months purpose", "by_agreement"),
    PointForm(ExtendTrial, "months", "by_agreement"),
    PointForm(GrantAdapt, "effective purpose"),
    PointForm(GrantSeason, "year season"),
    PointForm(GrantRelief, "ground from until", "hours idle_kvar"),
    PointForm(ImposeRk, "effective"),
    PointForm(ReduceUnusedMrk, "effective"),
    PointForm(RebillRate, "effective rate reason"),
    PointForm(ConfirmReading, "reason", about="month"),
    PointForm(AcceptGaps, "reason", about="month"),
    Retraction(Retract, "reason", about="target"),
):
    add_form(router, form)
