"""Finding points and invoices by their labels, and keeping the labels."""

from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import starmap
from typing import Any

import sqlalchemy as sa

from ...application.store.rows import LabelRow
from .schema import labels_from_the_log
from .tables_in_use import TablesInUse, slices

_LAST_LETTER = chr(0x10FFFF)


class SqlLabels(TablesInUse):
    def points(
        self, labels: Sequence[str], last: int, *, after: str, limit: int, begun: str | None = None
    ) -> Sequence[str]:
        table = self._tables.labels
        own = table.c
        query = sa.select(own.point).where(own.point > after, own.position <= last)
        if begun:
            query = query.where(own.label >= begun, own.label < begun + _LAST_LETTER)
        else:
            query = query.where(own.label == labels[0])
        for each in labels if begun else labels[1:]:
            too = table.alias().c
            # Not EXISTS, which PostgreSQL may turn into a join of each point with each other.
            same = too.label == each, too.point == own.point, too.position <= last
            query = query.where(sa.select(too.position).where(*same).limit(1).scalar_subquery() > 0)
        return self._connection.scalars(query.distinct().order_by(own.point).limit(limit)).all()

    def positions(self, labels: Collection[str], last: int) -> set[int]:
        own = self._tables.labels.c
        queries = (sa.select(own.position).where(own.label.in_(some)) for some in slices(labels))
        return {n for query in queries for n in self._connection.scalars(query) if n <= last}

    def names(self, begun: str, last: int) -> dict[str, int]:
        own = self._tables.labels.c
        query = sa.select(sa.func.substr(own.label, len(begun) + 1), own.position)
        query = query.where(own.label >= begun, own.label < begun + _LAST_LETTER)
        return {name: position for name, position in self._all(query) if position <= last}

    def count(self, label: str, last: int) -> int:
        return self._connection.scalar(self._with_no_point(label, last, sa.func.count())) or 0

    def page(self, label: str, last: int, *, skip: int, limit: int | None) -> Sequence[int]:
        position = self._tables.labels.c.position
        query = self._with_no_point(label, last, position).order_by(position)
        return self._connection.scalars(query.offset(skip).limit(limit)).all()

    def _with_no_point(self, label: str, last: int, wanted: Any) -> "sa.Select[Any]":
        """With the point stated too, the index has them in the order of their positions."""
        own = self._tables.labels.c
        return sa.select(wanted).where(own.label == label, own.point == "", own.position <= last)

    def differ(self, right: Sequence[LabelRow], after: int, last: int) -> int | None:
        table = self._tables.labels
        stored = self._all(table.select().where(table.c.position.between(after + 1, last)))
        wrong = set(right).symmetric_difference(starmap(LabelRow, stored))
        return min((each.position for each in wrong), default=None)

    def add(self, rows: Sequence[LabelRow]) -> None:
        self._insert(self._tables.labels, rows)

    def clear(self) -> None:
        self._connection.execute(self._tables.labels.delete())


class UnstoredLabels(TablesInUse):
    """An older store has no labels until its first write, so each query makes them from the log."""

    @cached_property
    def _made(self) -> list[LabelRow]:
        return [row for some in labels_from_the_log(self._connection, self._tables) for row in some]

    def points(
        self, labels: Sequence[str], last: int, *, after: str, limit: int, begun: str | None = None
    ) -> Sequence[str]:
        rows = [row for row in self._made if row.position <= last and row.point > after]
        having = [{row.point for row in rows if row.label == each} for each in labels]
        having += [{row.point for row in rows if row.label.startswith(begun)}] if begun else []
        return sorted(set.intersection(*having))[:limit]

    def positions(self, labels: Collection[str], last: int) -> set[int]:
        return {row.position for row in self._made if row.label in labels and row.position <= last}

    def names(self, begun: str, last: int) -> dict[str, int]:
        rows = (row for row in self._made if row.label.startswith(begun) and row.position <= last)
        return {row.label.removeprefix(begun): row.position for row in rows}

    def count(self, label: str, last: int) -> int:
        return len(self.positions([label], last))

    def page(self, label: str, last: int, *, skip: int, limit: int | None) -> Sequence[int]:
        return sorted(self.positions([label], last))[skip:][:limit]

    def differ(self, right: Sequence[LabelRow], after: int, last: int) -> int | None:
        return None

    def add(self, rows: Sequence[LabelRow]) -> None:
        raise AssertionError("a store is migrated before it is written")

    def clear(self) -> None:
        raise AssertionError("a store is migrated before it is written")
