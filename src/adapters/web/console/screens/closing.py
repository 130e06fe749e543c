"""The forms that close a month, settle a year, and issue or cancel invoices."""

from collections.abc import Sequence

from fastapi import APIRouter

from ..... import CancelInvoice, CloseMonth, Command, IssueInvoices, Outcome, SettleYear
from .....locales import tell
from .. import remedies
from ..command_form import CommandForm
from ..flow import add_form
from ..forms import Answers, Attempt, Group, Link, Verdict
from ..page import Page

ROWS = 25

router = APIRouter()


class OfAPeriod(CommandForm):
    """A leaver's point is named only by a link, since all others go together."""

    def groups(self, page: Page, answers: Answers) -> Sequence[Group]:
        groups = super().groups(page, answers)
        asked = (each for each in groups[0].fields if each.is_fixed or each.name != "point")
        return [Group(list(asked)), *groups[1:]]


class Closing(OfAPeriod):
    asks_first = False
    details = "closing.html"

    def called(self, answers: Answers, verdict: Verdict) -> str:
        if answers["point"]:
            return "close-leaver"
        return "close-again" if verdict.details.get("is_again") else self.name

    def submit(
        self, page: Page, commands: list[Command], how: Attempt, verdict: Verdict
    ) -> list[Outcome]:
        (command,) = commands
        assert isinstance(command, CloseMonth | SettleYear)
        is_again = isinstance(command, CloseMonth) and command.month in page.ledger.office().closed
        head = None if how.dry_run else how.head
        result = page.ledger.submit_run(command, dry_run=how.dry_run, most=ROWS, if_head=head)
        verdict.details |= {
            "summary": result.summary,
            "excerpt": result.excerpt,
            "is_again": is_again,
        }
        verdict.warnings += [
            tell("checklist.point-failed", point=point, reason=why)
            for point, why in result.outcome.failed.items()
        ]
        is_finished = not (result.excerpt and result.excerpt.checklist.partly_closed)
        verdict.is_idle = is_again and is_finished and not result.outcome.documents
        return [result.outcome]

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        (command,) = verdict.details["commands"]
        months = [command.month] if self.model is CloseMonth else page.ledger.office().closed[-1:]
        point, label = answers["point"] or None, page.words.message("do-issue-invoices")
        return [Link(label, page.form_url("issue-invoices", month=m, point=point)) for m in months]


class Invoicing(OfAPeriod):
    details = "issued.html"

    def submit(
        self, page: Page, commands: list[Command], how: Attempt, verdict: Verdict
    ) -> list[Outcome]:
        (command,) = commands
        assert isinstance(command, IssueInvoices | CancelInvoice)
        head = None if how.dry_run else how.head
        outcome, invoices = page.ledger.submit_invoices(
            command, dry_run=how.dry_run, limit=ROWS, if_head=head
        )
        verdict.details |= {"invoices": invoices, "count": outcome.documents}
        held = [why for why in outcome.warnings[:ROWS] if remedies.for_an_invoice(page, why)]
        verdict.details |= {"held": held, "remedies": remedies.for_an_invoice}
        if isinstance(command, IssueInvoices) and not invoices:
            verdict.is_idle = (
                bool(outcome.warnings) or command.month in page.ledger.office().invoiced
            )
        others = (why for why in outcome.warnings if why not in held)
        return [outcome._replace(warnings=tuple(others))]

    def onwards(self, page: Page, answers: Answers, verdict: Verdict) -> Sequence[Link]:
        (command,) = verdict.details["commands"]
        if answers["point"]:
            listed = page.url("/invoices", point=answers["point"])
            return [Link(page.words.message("nav-invoices"), listed)]
        month = getattr(command, "month", None)
        return [Link(page.words.message("to-the-month"), page.url("/", month=month))]


class Issuing(Invoicing):
    asks_first = False


for form in (
    Closing(CloseMonth, about="month point", more="recheck", section="month"),
    Closing(SettleYear, about="year", section="month"),
    Issuing(IssueInvoices, about="month point", more="received confirmed", section="month"),
    Invoicing(CancelInvoice, "reason", about="number", more="received", section="invoices"),
):
    add_form(router, form)
