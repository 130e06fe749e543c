"""Parties' details, which are kept beside the log so that they can be forgotten."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

import sqlalchemy as sa

from ...domain.lifecycle.party import Details
from .tables_in_use import TablesInUse, slices


class SqlDetails(TablesInUse):
    def _details(self, condition: sa.ColumnElement[bool]) -> list[Details]:
        queries = (table.select().where(condition) for table in self._parties_table())
        return [Details(*row) for query in queries for row in self._all(query)]

    def at(self, positions: Collection[int]) -> dict[int, Details]:
        position = self._tables.parties.c.position
        found = (each for some in slices(positions) for each in self._details(position.in_(some)))
        return {each.position: each for each in found if each.salt}

    def between(self, after: int, last: int) -> Sequence[Details]:
        return [each for each in self._rows_between(after, last) if each.salt or each.text]

    def note_forgotten(self, positions: Collection[int]) -> None:
        self.keep([Details(position, "", "") for position in positions])

    def noted_forgotten(self, after: int, last: int) -> set[int]:
        rows = self._rows_between(after, last)
        return {each.position for each in rows if not each.salt and not each.text}

    def _rows_between(self, after: int, last: int) -> list[Details]:
        return self._details(self._tables.parties.c.position.between(after + 1, last))

    def keep(self, details: Sequence[Details]) -> None:
        if details:
            with self._leaving_no_copy():
                self._insert(self._tables.parties, details)

    def erase(self, positions: Collection[int]) -> None:
        table = self._tables.parties
        with self._leaving_no_copy():
            for some in slices(positions):
                self._connection.execute(table.delete().where(table.c.position.in_(some)))

    @contextmanager
    def _leaving_no_copy(self) -> Iterator[None]:
        """SQLite may leave in its file the bytes of a row that it has deleted or moved."""
        if self._connection.dialect.name != "sqlite":
            yield
            return
        schema = self._connection.schema_for_object(self._tables.parties) or "main"
        pragma, run = f'PRAGMA "{schema}".secure_delete', self._connection.exec_driver_sql
        usual = ("OFF", "ON", "FAST")[run(pragma).scalar() or 0]
        run(f"{pragma} = ON").all()
        yield
        run(f"{pragma} = {usual}").all()
