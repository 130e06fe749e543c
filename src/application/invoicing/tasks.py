"""Invoices in the agenda: the deadline of each month, what is held back, and what must follow."""

from datetime import date

from ...domain.lifecycle.invoicing import DAYS_TO_ISSUE, deadline
from ...domain.operator import Operator
from ...domain.values.calendar import DAY, Month
from ...domain.values.phrases import Phrase, say
from ...projections.agenda.task import Task, task_id
from ...projections.invoicing.parts import PartDraft
from ..store.catalogue import PARTIES
from ..store.executor import Executor
from ..store.reader import Reader
from .follow_ups import follow_ups
from .uninvoiced import uninvoiced


def invoice_tasks(reader: Reader, executor: Executor, today: date, until: date) -> list[Task]:
    """An operator that has registered no party invoices by other means, and so has none."""
    first, operator = next(reader.pages_of(PARTIES, size=1), None), reader.operator
    if not first and not operator.invoicings:
        return []
    months = _months_to_invoice(reader, first[0].received if first else date.max, today)
    found: dict[str, Task] = {}

    def note(kind: str, what: Phrase, by_law: date, term: date | None = None) -> None:
        id, (due, clause) = task_id(None, kind, what), _sooner(by_law, term)
        if due <= until and (id not in found or due < found[id].due):
            found[id] = Task(due=due, kind=kind, point=None, what=what, clause=clause, id=id)

    for month in months - operator.closed:
        what = say("agenda.issue-invoices", month=month)
        note("issue-invoices", what, deadline(month), _first_term(operator, month))
    for some in uninvoiced(reader, executor, months, today):
        for draft in (draft for drafts in some.due for draft in drafts):
            part, why = draft.part, some.parties_to(draft)
            by_law = _by_law(draft, operator)
            if isinstance(why, Phrase):
                note("invoice-held-back", why, by_law, draft.timing.term)
            if isinstance(why, Phrase) and part.month not in months:
                continue
            if part.is_note:
                note("issue-notes", say("agenda.issue-notes", day=by_law), by_law)
            else:
                note("issue-invoices", _to_invoice(draft, operator), by_law, draft.timing.term)
    return [*found.values(), *follow_ups(reader, until)]


def _sooner(by_law: date, term: date | None) -> tuple[date, str]:
    if term and term < by_law:
        return term, "207/2023 § 59(4)(j), (5)(k)"
    return by_law, "222/2004 § 85o(6)-(7)"


def _by_law(draft: PartDraft, operator: Operator) -> date:
    """A landlord's 15 days begin only with its invoice, so it is reminded as any other is."""
    part = draft.part
    if operator.settings_of(part.operator).day_of_supply == "invoice" and not part.deadline:
        return draft.timing.earliest + DAY * DAYS_TO_ISSUE
    return part.last_day_in_time


def _first_term(operator: Operator, month: Month) -> date | None:
    terms = (
        operator.settings_of(name).term(month, to_a_supplier=either)
        for name in operator.laws
        for either in (False, True)
    )
    return min(filter(None, terms), default=None)


def _to_invoice(draft: PartDraft, operator: Operator) -> Phrase:
    part = draft.part
    if part.month in operator.closed:
        return say("agenda.issue-invoices", month=part.month)
    return say("agenda.issue-final-invoice", month=part.month, point=part.supply.point)


def _months_to_invoice(reader: Reader, first_party: date, today: date) -> set[Month]:
    """Not those that were invoiced by other means, before Kapacita's invoices were taken up."""
    closed, invoiced = reader.operator.closed, reader.operator.invoiced
    if invoiced:
        months = {month for month in closed if month > min(invoiced)}
    else:
        months = {m for m in closed if deadline(m) >= first_party or m == max(closed)}
    just_ended = Month.of(today).plus(-1)
    if just_ended.plus(-1) in closed:
        months.add(just_ended)
    return months - invoiced
