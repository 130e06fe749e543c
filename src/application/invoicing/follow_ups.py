"""What must follow an invoice that is issued: its handing over, or else its cancellation."""

from collections.abc import Iterator
from datetime import date

from more_itertools import chunked

from ...domain.values.names import canonical
from ...projections.agenda.task import Task
from ...projections.invoicing.follow_ups import ChangedBuyers, handing_over
from ..store.reader import Reader
from . import journal, parties


def follow_ups(reader: Reader, until: date) -> Iterator[Task]:
    changed = ChangedBuyers(reader.operator)
    for page in chunked(journal.issued(reader), journal.PAGE):
        printed, sent = journal.parties_of(reader, page), journal.sendings(reader, page)
        now = parties.standing(reader, {event.buyer for event in page})
        for event in page:
            buyer = printed[event.registrations[1]]
            task = handing_over(event, buyer, sent[event.number])
            if task and task.due <= until:
                yield task
            if registered := now.get(canonical(event.buyer)):
                changed.compare(event, buyer, registered)
    yield from changed.tasks()
