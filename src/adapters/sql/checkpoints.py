"""Keeping checkpoints, and loading points from them; see `application.checkpoints`."""

from collections.abc import Sequence
from functools import cached_property
from itertools import compress, starmap

import sqlalchemy as sa

from ...application.ports import ALWAYS, CheckpointRow, Row, Selection
from .catalogue import SqlCatalogue
from .tables_in_use import NO_HASH, as_row, slices

_TO_KEEP = ("SELECT", "INSERT", "DELETE")


class SqlCheckpoints(SqlCatalogue):
    @cached_property
    def _rights(self) -> set[str]:
        """Checkpoints only save time, so a role with no rights to them bills without them."""
        if not self._has_checkpoints:
            return set()
        if self._connection.dialect.name != "postgresql":
            return set(_TO_KEEP)
        name = self._tables.name_in_sql(self._tables.checkpoints, self._connection)
        asked = (sa.func.has_table_privilege(name, right) for right in _TO_KEEP)
        return set(compress(_TO_KEEP, self._all(sa.select(*asked))[0]))

    def rows_since_checkpoints(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> tuple[Sequence[tuple[str, Row]], dict[str, str]]:
        """In one query, so that no closing can replace a checkpoint between two."""
        if not selection.first or "SELECT" not in self._rights:
            return self.rows_of(points, last, selection), {}
        tables, index, (*columns, _) = self._tables, self._index, self._events
        saved = tables.checkpoints.c
        serves = saved.month <= selection.first.ordinal, saved.basis <= last
        joined = tables.catalogue.outerjoin(
            tables.checkpoints, sa.and_(saved.point == index.point, *serves)
        ).join(tables.events, index.position == self._events.position)
        is_connection = index.position == saved.connected_at
        is_later = index.position > sa.func.coalesce(saved.position, 0)
        is_no_change = (index.through < ALWAYS) | index.category.is_not(None)
        query = sa.select(index.point, *columns, NO_HASH, sa.case((is_connection, saved.state)))
        query = query.select_from(joined).where(is_later | is_connection | is_no_change)
        found = self._selected(query, points, selection)
        rows = [(row[0], as_row(row[1:-1])) for row in found if row[1] <= last]
        return rows, {row[0]: row[-1] for row in found if row[-1] is not None}

    def checkpoints(self, after: str | None, limit: int) -> Sequence[CheckpointRow]:
        if not self._has_checkpoints:
            return []
        table = self._tables.checkpoints
        query = table.select() if after is None else table.select().where(table.c.point > after)
        return list(starmap(CheckpointRow, self._all(query.order_by(table.c.point).limit(limit))))

    def keep_checkpoints(self, rows: Sequence[CheckpointRow]) -> None:
        if rows and self._rights.issuperset(_TO_KEEP):
            table = self._tables.checkpoints
            for some in slices([row.point for row in rows]):
                self._connection.execute(table.delete().where(self._among(table.c.point, some)))
            self._insert(table, rows)
