"""Invoices in the agenda: the deadline of each month, and what is held back."""

from datetime import date

from ...domain.lifecycle.invoicing import deadline
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase, say
from ...projections.agenda.task import Task, task_id
from ..store.catalogue import PARTIES
from ..store.executor import Executor
from ..store.reader import Reader
from .uninvoiced import uninvoiced


def invoice_tasks(reader: Reader, executor: Executor, today: date, until: date) -> list[Task]:
    """None for an operator that has registered no party, and so invoices by other means."""
    first = next(reader.pages_of(PARTIES, size=1), None)
    if not first and not reader.operator.invoicings:
        return []
    months = _months_to_invoice(reader, first[0].received if first else date.max, today)
    found: dict[str, Task] = {}

    def note(kind: str, what: Phrase, due: date) -> None:
        id, clause = task_id(None, kind, what), "222/2004 § 85o(6)-(7)"
        if due <= until and (id not in found or due < found[id].due):
            found[id] = Task(due=due, kind=kind, point=None, what=what, clause=clause, id=id)

    for month in months - reader.operator.closed:
        note("issue-invoices", say("agenda.issue-invoices", month=month), deadline(month))
    for some in uninvoiced(reader, executor, months):
        for draft in (draft for drafts in some.due for draft in drafts):
            part, due, why = draft.part, draft.deadline, some.parties_to(draft)
            if isinstance(why, Phrase):
                note("invoice-held-back", why, due)
            if isinstance(why, Phrase) and part.month not in months:
                continue
            if part.is_note:
                note("issue-notes", say("agenda.issue-notes", day=due), due)
            else:
                note("issue-invoices", say("agenda.issue-invoices", month=part.month), due)
    return list(found.values())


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
