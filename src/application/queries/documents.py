"""The statements and corrections that were issued at one point, or to one customer."""

from collections.abc import Iterable
from functools import cache
from itertools import islice

from more_itertools import chunked

from ...domain.documents import Correction, Statement
from ...projections.customer.documents import OwnDocuments
from ..store.reader import BATCH, Reader


def documents_at(
    reader: Reader, points: Iterable[str], customer: str | None, after: int, limit: int | None
) -> list[Statement | Correction]:
    """Only the points that have a document on this page are loaded."""
    numbered = sorted(
        (row.document, row.point)
        for some in chunked(points, BATCH)
        for row in reader.log.catalogue.index_rows_of(some, reader.position)
        if row.document and row.point and row.document > after
    )

    @cache
    def shown_at(point: str) -> dict[int | None, Statement | Correction]:
        history = reader.history(point)
        statements, corrections = history.statements, history.corrections
        if customer is not None:
            own = OwnDocuments(history, customer)
            statements, corrections = own.statements(statements), own.corrections(corrections)
        documents: list[Statement | Correction] = [*statements, *corrections]
        return {each.number: each for each in documents}

    return list(islice((shown_at(p)[n] for n, p in numbered if n in shown_at(p)), limit))
