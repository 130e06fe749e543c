"""Finding events by the catalogue, and keeping the catalogue."""

from collections.abc import Collection, Sequence
from itertools import starmap
from operator import itemgetter
from typing import Any

import sqlalchemy as sa

from ...application.store.ports import Selection
from ...application.store.rows import ALWAYS, IndexRow, Row
from ...domain.lifecycle.cancellation import PartCancelled
from ...domain.lifecycle.closing import CorrectionIssued
from ...domain.lifecycle.invoicing import DocumentInvoiced
from ...domain.values.calendar import Month
from .tables_in_use import NO_HASH, TablesInUse, slices

_OF_CORRECTIONS = [
    f"{each.TOPIC}/%" for each in (CorrectionIssued, DocumentInvoiced, PartCancelled)
]


class SqlCatalogue(TablesInUse):
    is_cleared = False

    def rows_of(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> Sequence[tuple[str, Row]]:
        *columns, _ = self._events
        index = self._index
        query = self._indexed(index.point, *columns, NO_HASH)
        query = query.where(self._among(index.point, points))
        if not selection.readings:
            query = query.where(index.through == ALWAYS)
        elif selection.first:
            first = selection.first.ordinal
            query = query.where(index.through >= first - selection.compared)
            query = query.where((index.through >= first) | index.since.is_not(None))
        # Old changes lie all over the catalogue. What is asked of them here, its index can answer.
        always = index.through == ALWAYS
        if selection.last:
            begun = sa.func.coalesce(index.since, index.through) <= selection.last.ordinal
            query = query.where(always | begun)
        if not selection.paperwork and selection.readings:
            query = query.where(always | index.document.is_(None))
        if not selection.paperwork:
            others = (self._events.topic.not_like(topic) for topic in _OF_CORRECTIONS)
            query = query.where(always | index.category.is_(None), ~always | sa.and_(*others))
        # Positions are filtered and sorted here, or a planner may walk the whole log by them.
        found = sorted(self._all(query), key=itemgetter(1))
        return [(row[0], Row(*row[1:])) for row in found if row[1] <= last]

    def known_among(self, points: Collection[str], last: int) -> set[str]:
        index = self._index
        query = sa.select(index.point, index.position)
        query = query.where(index.through == ALWAYS, index.category.is_(None))
        found = (self._all(query.where(self._among(index.point, some))) for some in slices(points))
        return {point for rows in found for point, position in rows if position <= last}

    def _in_category(self, category: str, last: int, *columns: Any) -> "sa.Select[Any]":
        return self._indexed(*columns).where(
            self._index.category == category, self._index.position <= last
        )

    def page_of(
        self, category: str, last: int, *, after: int, skip: int, limit: int
    ) -> Sequence[Row]:
        query = self._in_category(category, last, *self._events).where(self._index.position > after)
        query = query.order_by(self._index.position).offset(skip).limit(limit)
        return list(starmap(Row, self._all(query)))

    def position_before(self, category: str, last: int, *, count: int) -> int:
        query = self._in_category(category, last, self._index.position)
        query = query.order_by(self._index.position.desc()).offset(count).limit(1)
        return self._connection.scalar(query) or 0

    def rows_in_any(self, categories: Collection[str], last: int) -> Sequence[Row]:
        return self._rows_among(
            self._indexed(*self._events), self._index.category, categories, last
        )

    def category_end(self, category: str, last: int) -> str | None:
        query = self._in_category(category, last, self._events.hash)
        end: str | None = self._connection.scalar(
            query.order_by(self._index.position.desc()).limit(1)
        )
        return end

    def documents(self, after: int, limit: int, last: int) -> Sequence[Row]:
        query = self._indexed(*self._events).where(self._index.document > after)
        rows = self._all(query.order_by(self._index.document).limit(limit))
        return [Row(*row) for row in rows if row.position <= last]

    def last_document(self) -> int:
        # For `max`, PostgreSQL reads every number while its statistics still know of none.
        document = self._index.document
        query = sa.select(document).where(document.is_not(None)).order_by(document.desc()).limit(1)
        return self._connection.scalar(query) or 0

    def references(self, references: Collection[str]) -> dict[str, Row]:
        reference = self._index.reference
        query = self._indexed(reference, *self._events)
        return {
            row[0]: Row(*row[1:])
            for some in slices(references)
            for row in self._all(query.where(self._among(reference, some)))
        }

    def points(self, after: int, limit: int, last: int) -> Sequence[tuple[str, int]]:
        columns = self._tables.points.c
        query = sa.select(columns.point, columns.position).order_by(columns.position).limit(limit)
        return list(map(tuple, self._all(query.where(columns.position.between(after + 1, last)))))

    def count_points(self, last: int) -> int:
        query = sa.select(sa.func.count()).where(self._tables.points.c.position <= last)
        return int(self._all(query)[0][0])

    def moved_since(self, after: int, until: Month | None = None) -> dict[str | None, Month]:
        index, moved = self._index, dict[str | None, int]()
        query = sa.select(index.point, index.since)
        query = query.where(index.position > after, index.since.is_not(None))
        if until:
            query = query.where((index.since <= until.ordinal) | (index.through == ALWAYS))
        for point, since in self._connection.execute(query):
            moved[point] = min(since, moved.get(point, since))
        return {point: Month.at(since) for point, since in moved.items()}

    def index_rows(self, after: int, last: int) -> Sequence[IndexRow]:
        query = self._tables.catalogue.select().where(self._index.position.between(after + 1, last))
        return list(starmap(IndexRow, self._all(query.order_by(self._index.position))))

    def index_rows_of(self, points: Sequence[str], last: int) -> Sequence[IndexRow]:
        query = self._tables.catalogue.select().where(self._among(self._index.point, points))
        return [IndexRow._make(row) for row in self._all(query) if row[0] <= last]

    def add(self, index_rows: Sequence[IndexRow], points: Sequence[tuple[str, int]]) -> None:
        self._insert(self._tables.catalogue, index_rows)
        self._insert(self._tables.points, [(position, point) for point, position in points])

    def clear(self) -> None:
        self.is_cleared = True
        self._connection.execute(self._tables.catalogue.delete())
        self._connection.execute(self._tables.points.delete())
