"""Where a month stands, and which of its steps comes next."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from .... import Excerpt, Month, Office, Task
from .page import Page
from .remedies import lacks_a_reading

STEPS = ("readings", "checklist", "close", "invoice", "send", "book")
ROWS = 25


@dataclass(frozen=True)
class Standing:
    month: Month
    today: date
    office: Office
    excerpt: Excerpt
    tasks: list[Task]
    invoices: int
    """How many have been issued for the month."""
    unsent: int
    """The latest month also counts those of earlier months, since their notes go out with it."""

    @property
    def is_closed(self) -> bool:
        return self.month in self.office.closed

    @property
    def is_latest(self) -> bool:
        return self.month in self.office.closed[-1:]

    @property
    def is_over(self) -> bool:
        return self.month.last_day <= self.today

    @property
    def is_empty(self) -> bool:
        """Tell whether no point has anything to be billed in it."""
        checklist = self.excerpt.checklist
        own = checklist.summary.statements - checklist.summary.late_statements
        found = own or checklist.issued_before or checklist.summary.held_back or checklist.failed
        return not found and not self.is_closed

    @property
    def waiting(self) -> list[Task]:
        """The invoices that are held back."""
        return [task for task in self.tasks if task.kind == "invoice-held-back"]

    @property
    def to_invoice(self) -> Month | None:
        """The month for which a run would issue something. An earlier one's may be cancelled."""
        if self.is_closed and self.month not in self.office.invoiced:
            return self.month
        return _to_invoice(self.tasks, self.office, self.month) if self.is_closed else None

    @cached_property
    def is_open(self) -> dict[str, bool]:
        """Whether each step has anything left to do."""
        checklist = self.excerpt.checklist
        unread = [lacks_a_reading(each.why) for each in checklist.missing]
        ready = checklist.summary.statements + checklist.summary.corrections
        return {
            "readings": any(unread),
            "checklist": bool(unread or checklist.failed),
            "close": not self.is_closed or bool(ready) or checklist.partly_closed,
            "invoice": not self.is_closed or bool(self.to_invoice or self.waiting),
            "send": self.month not in self.office.invoiced or bool(self.unsent),
            "book": True,
        }

    @property
    def step(self) -> str:
        """Once a month is closed, what is held back keeps nothing else from going out."""
        steps = STEPS[STEPS.index("close") :] if self.is_closed else STEPS
        is_open = self.is_open | ({"invoice": bool(self.to_invoice)} if self.unsent else {})
        return next(step for step in steps if is_open[step])

    def is_left(self, step: str) -> bool:
        """Odd losses deserve a look, though they keep no later step waiting."""
        return self.is_open[step] or (step == "checklist" and bool(self.excerpt.checklist.losses))


def _to_invoice(tasks: list[Task], office: Office, month: Month) -> Month | None:
    for task in tasks:
        own = task.what.values.get("month")
        if task.kind == "issue-notes":
            return month
        if task.kind == "issue-invoices" and own in office.closed and Month(own) <= month:
            return Month(own)
    return None


def standing_of(page: Page, asked: Month | None) -> Standing:
    """By default it is the month that was closed last while it has work, and then the next."""
    ledger = page.ledger
    then = ledger.head(known_at=page.known_at).position
    office, tasks = ledger.office(known_at=then), ledger.agenda(on=page.today, known_at=then)
    latest = office.closed[-1] if office.closed else None
    unsent = len(ledger.unsent_invoices(known_at=then))
    if asked or not latest:
        month = asked or office.first_month or Month.of(page.today)
    else:
        running = latest.plus(1).through(Month.of(page.today))  # these have only leavers' invoices
        ahead = ledger.unsent_invoices(month=running, known_at=then) if running else []
        to_issue = latest not in office.invoiced or _to_invoice(tasks, office, latest)
        has_work = unsent > len(ahead) or to_issue
        month = latest if has_work or latest.plus(1).last_day > page.today else latest.plus(1)
    if month != latest:
        unsent = len(ledger.unsent_invoices(month=month, known_at=then))
    excerpt = ledger.checklist_excerpt(month, most=ROWS, known_at=then)
    invoices = ledger.count_invoices(month=month, known_at=then)
    return Standing(month, page.today, office, excerpt, tasks, invoices, unsent)
