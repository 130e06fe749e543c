"""What the command line asks before a closing or a settlement, and what it says after one."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from ...application.ledger.closings import RunResult
from ...application.store.moments import Clock
from ...domain.commands import Command
from ...domain.documents import Doubt
from ...domain.errors import InputError
from ...domain.lifecycle.closing import CloseMonth, SettleYear
from ...domain.lifecycle.invoicing import IssueInvoices
from ...domain.values.phrases import Phrase, say
from ...locales import Language, tell
from ...projections.agenda.checklist import Excerpt
from ..reports import checklist
from . import messages, printing
from .terminal import one_line

MOST_ROWS, MOST_STATEMENTS = 50, 20
_YES = ("y", "yes", "a", "ano", "áno")


def is_at_a_terminal() -> bool:
    return bool(sys.stdin and sys.stdin.isatty() and sys.stderr.isatty())


def as_answered(command: Command, doubts: list[Doubt], lang: Language) -> Command:
    """Ask a person to stand by what is doubted. Any answer but yes stores nothing."""
    reasons = [*_not_yet_over(command, Clock().today()), *(doubt.why for doubt in doubts)]
    if not reasons:
        return command
    for reason in reasons:
        sys.stderr.write(f"{one_line(reason.text(lang))}\n")
    sys.stderr.write(f"{tell('ask.stand-by')} ")
    sys.stderr.flush()
    if sys.stdin.readline().strip().lower() not in _YES:
        raise InputError(tell("error.not-confirmed"))
    return command.model_copy(update={"confirmed": True})


def _not_yet_over(command: Command, today: date) -> Iterator[Phrase]:
    """Doubt a period that is closed on its last day, since that day's readings cannot be in."""
    dated = command.received or today
    if isinstance(command, CloseMonth | IssueInvoices):
        if not command.point and today <= command.month.last_day <= dated:
            yield say("ask.month-not-over", month=command.month)
    elif isinstance(command, SettleYear) and today <= date(command.year, 12, 31) <= dated:
        yield say("ask.year-not-over", year=command.year)


@contextmanager
def telling_what_stands() -> Iterator[None]:
    """Say what stands if Ctrl-C stops a run in parts, of which it undoes only the last part."""
    said = tell("error.interrupted-in-parts")  # now, or a second Ctrl-C could cut the wording short
    try:
        yield
    except KeyboardInterrupt:
        messages.print_lines("error", [said])
        raise


def described(
    result: RunResult, command: CloseMonth | SettleYear, lang: Language, *, dry_run: bool
) -> Iterator[str]:
    """Say what a run has issued. A checklist's counts come last, where they stay on screen."""
    outcome, summary, excerpt = result
    if not summary:
        return
    if excerpt:
        yield from _checklist(excerpt, lang)
    totals = printing.as_table(
        checklist.totals("totals_out", summary.totals), lang, titled=bool(excerpt)
    )
    if excerpt and outcome.documents:
        yield from (totals, "")
    if excerpt:
        yield from (said.text(lang) for said in checklist.standing(excerpt.checklist, lang))
    if dry_run:
        yield tell("done.would-issue", count=outcome.documents)
    else:
        yield tell("done.issued", count=outcome.documents)
    month = command.month if isinstance(command, CloseMonth) else None
    yield " ".join(said.text(lang) for said in checklist.counts(summary, month))
    if not excerpt and outcome.documents:
        yield from ("", totals)


def _checklist(excerpt: Excerpt, lang: Language) -> Iterator[str]:
    yield from ("", say("checklist.title", month=excerpt.checklist.month).text(lang), "")
    if losses := excerpt.checklist.losses:
        yield from (losses.why.text(lang), printing.as_table(checklist.movers(losses), lang), "")
    for grid, more in (
        *checklist.doubts(excerpt, MOST_ROWS),
        checklist.going_out("statements", excerpt, MOST_STATEMENTS, lang),
        checklist.going_out("corrections", excerpt, MOST_ROWS, lang),
    ):
        yield printing.as_table(grid, lang)
        if more:
            yield f"{more.text(lang)} {tell('checklist.json-has-all')}"
        yield ""
