"""What the queries of the log, of its catalogue and of parties' details share."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import starmap
from typing import Any, TypeVar

import sqlalchemy as sa
from more_itertools import chunked

from ...application.store.rows import Row
from .schema import WITH_LABELS, WITH_PARTIES, WITH_TOKENS, Tables

T = TypeVar("T")
NO_HASH = sa.literal_column("''", sa.Text)
_PARAMETERS = 900  # old SQLite takes no more than 999 in one statement


def slices(values: Iterable[T]) -> Iterator[list[T]]:
    return chunked(values, _PARAMETERS)


class TablesInUse:
    """A ledger's tables on one connection, within one transaction."""

    def __init__(self, connection: sa.Connection, tables: Tables, version: int) -> None:
        self._connection, self._tables = connection, tables
        self._events, self._index = tables.events.c, tables.catalogue.c
        self._has_parties = version >= WITH_PARTIES
        self._has_labels = version >= WITH_LABELS
        self._has_tokens = version >= WITH_TOKENS

    def _parties_table(self) -> list[sa.Table]:
        """Return the table of parties, unless the store is too old to have it."""
        return [self._tables.parties] if self._has_parties else []

    def _labels_table(self) -> list[sa.Table]:
        """Return the table of labels, unless the store is too old to have it."""
        return [self._tables.labels] if self._has_labels else []

    def _all(self, query: sa.Executable) -> Sequence[Any]:
        return self._connection.execute(query).all()

    def _rows(self, *conditions: sa.ColumnElement[bool], limit: int | None = None) -> list[Row]:
        query = self._tables.events.select().where(*conditions).order_by(self._events.position)
        return list(starmap(Row, self._all(query.limit(limit))))

    def _indexed(self, *columns: Any) -> "sa.Select[Any]":
        on = self._index.position == self._events.position
        return sa.select(*columns).select_from(self._tables.catalogue.join(self._tables.events, on))

    def _among(self, column: sa.ColumnElement[str], texts: Sequence[str]) -> sa.ColumnElement[bool]:
        """PostgreSQL takes them as the lines of one text, which saves preparing each by itself."""
        if self._connection.dialect.name == "postgresql":
            lines = "\n".join(texts)
            if lines.count("\n") == len(texts) - 1:
                return column == sa.any_(sa.func.string_to_array(lines, "\n"))
        return column.in_(texts)

    def _rows_among(
        self, query: "sa.Select[Any]", column: Any, values: Collection[str], last: int
    ) -> list[Row]:
        queries = (query.where(self._among(column, some)) for some in slices(values))
        found = (row for each in queries for row in self._all(each))
        return sorted(Row(*row) for row in found if row[0] <= last)

    def _insert(self, table: sa.Table, rows: Sequence[tuple[Any, ...]]) -> None:
        """Through the driver: SQLAlchemy's work for each row would double the time."""
        if not rows:
            return
        connection, dialect = self._connection, self._connection.dialect
        name = self._tables.name_in_sql(table, connection)
        columns = [dialect.identifier_preparer.format_column(c) for c in table.columns]
        if dialect.paramstyle == "qmark":
            # sqlite3 takes longer to bind a None than to store a row, so empty columns stay out.
            values = zip(columns, zip(*rows, strict=True), strict=True)
            given = {column: its for column, its in values if its.count(None) < len(its)}
            marks = ", ".join("?" * len(given))
            connection.exec_driver_sql(
                f"INSERT INTO {name} ({', '.join(given)}) VALUES ({marks})",
                list(zip(*given.values(), strict=True)),
            )
        elif dialect.driver == "psycopg" and not dialect.is_async and len(rows) > 20:
            driver: Any = connection.connection
            with (
                driver.cursor() as cursor,
                cursor.copy(f"COPY {name} ({', '.join(columns)}) FROM STDIN") as to,
            ):
                for row in rows:
                    to.write_row(row)
        else:
            keys = table.columns.keys()
            connection.execute(table.insert(), [dict(zip(keys, row, strict=True)) for row in rows])
