"""What the command line asks before a closing or a settlement, and what it says after one."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from ...application.ledger import RunResult
from ...application.moments import Clock
from ...domain.errors import InputError
from ...domain.lifecycle.closing import CloseMonth, SettleYear
from ...domain.lifecycle.invoicing import IssueInvoices
from ...domain.lifecycle.party import ForgetParty
from ...domain.phrases import Phrase, say
from ...locales import Language, tell
from ...projections.checklist import Excerpt
from ..reports import checklist as report
from . import messages
from . import output as out

Irrevocable = CloseMonth | SettleYear | IssueInvoices | ForgetParty
MOST_ROWS, MOST_STATEMENTS = 50, 20
_YES = ("y", "yes", "a", "ano", "áno")
_QUESTIONS = {
    "close-month": "ask.close",
    "settle-year": "ask.settle",
    "issue-invoices": "ask.invoice",
    "forget-party": "ask.forget",
}


def confirm_if_early(command: Irrevocable, lang: Language) -> None:
    """Only a person at a terminal is asked. A script goes on, and gets a warning."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return
    if not (doubts := list(_too_early(command, Clock().today()))):
        return
    question = tell(_QUESTIONS[command.command])
    sys.stderr.write(" ".join([*(doubt.text(lang) for doubt in doubts), question, ""]))
    sys.stderr.flush()
    if sys.stdin.readline().strip().lower() not in _YES:
        raise InputError(tell("error.not-confirmed"))


def _too_early(command: Irrevocable, today: date) -> Iterator[Phrase]:
    if isinstance(command, ForgetParty):
        if command.received and command.received > today:
            yield say("ask.request-ahead", day=command.received, today=today)
        return
    if not isinstance(command, SettleYear):
        last_day, not_over = command.month.last_day, say("ask.month-not-over", month=command.month)
    else:
        last_day, not_over = date(command.year, 12, 31), say("ask.year-not-over", year=command.year)
    dated = command.received or today
    if dated < last_day:
        return  # it is refused, whatever the answer
    if today <= last_day:
        yield not_over
    if dated > today:
        yield say("ask.dated-ahead", day=dated, today=today)


@contextmanager
def telling_what_stands() -> Iterator[None]:
    """Ctrl-C undoes any other command, but of a run in parts it undoes only the last part."""
    said = tell("error.interrupted-in-parts")  # now, or a second Ctrl-C could cut the wording short
    try:
        yield
    except KeyboardInterrupt:
        messages.print_lines("error", [said])
        raise


def described(
    result: RunResult, command: CloseMonth | SettleYear, lang: Language, *, dry_run: bool
) -> Iterator[str]:
    """The counts come last in a checklist, where they stay on the screen."""
    outcome, summary, excerpt = result
    if not summary:
        return
    if excerpt:
        yield from _checklist(excerpt, lang)
    totals = out.as_table(report.totals("totals_out", summary.totals), lang, titled=bool(excerpt))
    if excerpt and outcome.documents:
        yield from (totals, "")
    if excerpt:
        yield from (said.text(lang) for said in report.standing(excerpt.checklist, lang))
    if dry_run:
        yield tell("done.would-issue", count=outcome.documents)
    else:
        yield tell("done.issued", count=outcome.documents)
    month = command.month if isinstance(command, CloseMonth) else None
    yield " ".join(said.text(lang) for said in report.counts(summary, month))
    if not excerpt and outcome.documents:
        yield from ("", totals)


def _checklist(excerpt: Excerpt, lang: Language) -> Iterator[str]:
    yield from ("", say("checklist.title", month=excerpt.checklist.month).text(lang), "")
    for grid, more in (
        *report.doubts(excerpt, MOST_ROWS),
        report.going_out("statements", excerpt, MOST_STATEMENTS, lang),
        report.going_out("corrections", excerpt, MOST_ROWS, lang),
    ):
        yield out.as_table(grid, lang)
        if more:
            yield f"{more.text(lang)} {tell('checklist.json-has-all')}"
        yield ""
