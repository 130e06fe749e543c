"""Documents that are drafted, and lack only their numbers and their day.

They are JSON already, written where they were computed. So little is left to do for the one
process that numbers and stores them, and little travels from a worker.
"""

from collections.abc import Iterable
from typing import NamedTuple, Self

from ...domain.aggregate import stream_alone
from ...domain.documents import Correction, Statement
from ...domain.entry import Entry
from ...domain.lifecycle.closing import CorrectionIssued, DocumentIssued, StatementIssued
from ...domain.values.calendar import Month
from ...domain.values.phrases import Phrase
from ...projections.billing.totals import Tally
from ...projections.corrections.yearly_test import cautions_among
from ..store.catalogue import document_row
from ..store.mapper import topic_of
from ..store.rows import Written
from ..store.unit_of_work import UnitOfWork


class Draft(NamedTuple):
    point: str
    month: Month | None
    """None for a correction."""
    json: str

    @classmethod
    def of(cls, document: Statement | Correction) -> Self:
        month = None
        if isinstance(document, Statement):
            month, document = document.month, document.model_copy(update={"closed": True})
        json = document.__pydantic_serializer__.to_json(document, exclude_defaults=True)
        return cls(document.point, month, json.decode())

    def document(self) -> Statement | Correction:
        return (Statement if self.month else Correction).model_validate_json(self.json)


class Drafts(NamedTuple):
    """Those of one part."""

    points: list[str]
    documents: list[Draft]
    tally: Tally
    failed: dict[str, str]
    held_back: dict[str, int]
    """For a point, how many of the new month's statements are incomplete."""

    def without(self, points: set[str]) -> "Drafts":
        if not points:
            return self
        documents = [draft for draft in self.documents if draft.point not in points]
        return Drafts(
            [point for point in self.points if point not in points],
            documents,
            _tally_of(draft.document() for draft in documents),
            {point: why for point, why in self.failed.items() if point not in points},
            {point: count for point, count in self.held_back.items() if point not in points},
        )

    def statements_of(self, month: Month | None) -> int:
        return sum(draft.month == month for draft in self.documents) if month else 0

    def cautions(self) -> list[Phrase]:
        """The warnings that go with its corrections."""
        documents = (draft.document() for draft in self.documents if not draft.month)
        reasons = (why for each in documents if isinstance(each, Correction) for why in each.why)
        return cautions_among(reasons)

    def issue(self, work: UnitOfWork, entry: Entry, *, basis: int, run: int | None = None) -> None:
        """Number the documents, and store each as an event."""
        work.save()
        # The events differ only in their documents, whose first fields are these two.
        event = DocumentIssued.model_construct(
            received=entry.received, by=entry.by, basis=basis, run=run
        )
        shared = event.__pydantic_serializer__.to_json(
            event, exclude={"document"}, exclude_defaults=True
        )
        opening = f'{shared.decode()[:-1]},"document":{{"number":'
        day = f',"issued":"{entry.received.isoformat()}",'
        position, number = work.position, work.log.catalogue.last_document()
        for point, month, json in self.documents:
            position, number = position + 1, number + 1
            topic = topic_of(StatementIssued if month else CorrectionIssued)
            stored = str(stream_alone(position)), 1, topic, f"{opening}{number}{day}{json[1:]}}}"
            work.add(Written(stored, document_row(position, point, month, number)))
        work.save()


def _tally_of(documents: Iterable[Statement | Correction]) -> Tally:
    tally = Tally()
    for document in documents:
        tally.add(document)
    return tally
