"""A task is one entry of the agenda. Each subject finds its own, given an outlook."""

import hashlib
from datetime import date

from ...domain.delivery_point import DeliveryPoint
from ...domain.documents import Record
from ...domain.rulebook.figures import Cited
from ...domain.values.phrases import Phrase, citation, say


class Task(Record):
    due: date
    kind: str
    point: str | None
    what: Phrase
    clause: str | None = None
    id: str
    """The same for the same matter from one day to the next, while its date or figures move."""


def task_id(point: str | None, kind: str, about: object) -> str:
    return hashlib.sha256(repr((point, kind, about)).encode()).hexdigest()[:32]


class Outlook:
    """A point, the day that the agenda is for, and the last day that it looks ahead to."""

    def __init__(self, point: DeliveryPoint, today: date, until: date) -> None:
        self.point, self.timeline = point, point.timeline
        self.today, self.until = today, until

    def task(
        self,
        due: date,
        kind: str,
        source: Cited | None = None,
        /,
        *,
        about: object = None,
        **values: object,
    ) -> Task:
        """A task. Its id comes from what it is `about`, or else from its sentence's values."""
        name, book = self.point.name, self.point.law.judging(max(due, self.today))
        clause = citation(book.number if book else None, source.clause) if source else None
        what = say(f"agenda.{kind}", **values)
        id = task_id(name, kind, about or what.values)
        return Task(due=due, kind=kind, point=name, what=what, clause=clause, id=id)

    def includes(self, due: date) -> bool:
        return self.today <= due <= self.until
