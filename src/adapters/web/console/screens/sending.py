"""Sending invoices by e-mail, and noting those that have gone in another way."""

import threading
from collections.abc import Sequence
from dataclasses import replace

from fastapi import APIRouter

from ..... import Command, LogMovedError, MarkSent
from .....locales import tell
from ..command_form import CommandForm, all_read, field_of
from ..flow import add_form
from ..forms import Answers, Attempt, Field, Form, Group, Verdict, fault
from ..page import Page
from ..parties import party_or_none
from .invoices import Selection

router = APIRouter()


def _narrowed_by(answers: Answers) -> list[Field]:
    shown = (Field("number"), Field("month", "month"), Field("buyer"), Field("point"))
    return [replace(each, is_fixed=True) for each in shown if answers.given.get(each.name)]


def _still_to_go(page: Page, answers: Answers) -> list[str]:
    """An invoice that is asked for by its number goes even if it has gone before."""
    selection = Selection(page, answers.given)
    if "number" in selection.filters:
        return [page.ledger.invoice(selection.filters["number"]).number]
    return selection.unsent()


class Mailing(Form):
    name, section = "send", "invoices"
    details, asks_first = "mailing.html", False

    def __init__(self) -> None:
        # Two clerks may confirm the same preview at once, and the second must see the log move.
        self._one_run = threading.Lock()

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        return [Group(_narrowed_by(answers))]

    def attempt(self, page: Page, answers: Answers, how: Attempt) -> Verdict:
        if not page.request.app.state.smtp:
            raise fault(None, "no-mail-server")
        if how.dry_run:
            return self._run(page, answers, dry_run=True)
        with self._one_run:
            if (head := page.ledger.head().position) != how.head:
                raise LogMovedError(tell("error.log-moved", seen=how.head, head=head))
            return self._run(page, answers, dry_run=False)

    def _run(self, page: Page, answers: Answers, *, dry_run: bool) -> Verdict:
        server, numbers = page.request.app.state.smtp, _still_to_go(page, answers)
        mailed = page.ledger.send_invoices(server, numbers=numbers, dry_run=dry_run)
        return Verdict(details={"mailed": mailed}, is_idle=not mailed.sent)


def _has_an_address(page: Page, number: str) -> bool:
    party = party_or_none(page, page.ledger.invoice(number).buyer.party)
    return bool(party and party.email)


class Marking(CommandForm):
    details = "marked.html"

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        return [Group([*_narrowed_by(answers), field_of(MarkSent, "channel")])]

    def commands(self, page: Page, answers: Answers) -> list[Command]:
        if answers["channel"] == "e-invoice" and not answers.given.get("number"):
            # An e-invoice is owed whether or not its PDF has gone too.
            found, _ = Selection(page, {**answers.given, "unsent": ""}).all()
            owed = (each for each in found if each.buyer.dic and not each.cancelled_by)
            numbers = [it.number for it in owed if all(s.channel != "e-invoice" for s in it.sent)]
        else:
            numbers = _still_to_go(page, answers)
        if numbers and answers["channel"] == "email" and not answers.given.get("number"):
            # These had no e-mail to be sent as, so they stay among the unsent.
            numbers = [each for each in numbers if _has_an_address(page, each)]
            if not numbers:
                raise fault("channel", "no-addresses")
        if not numbers:
            raise fault(None, "all-sent")
        given = ({"number": number, "channel": answers["channel"]} for number in numbers)
        return all_read(page, ((MarkSent, each) for each in given))


add_form(router, Mailing())
add_form(router, Marking(MarkSent, section="invoices"))
