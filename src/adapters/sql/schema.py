"""The tables, their version, and the way from one version to the next."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache

import sqlalchemy as sa

from ...application.store.labels import LABELLED, labels_for
from ...application.store.mapper import decode
from ...application.store.rows import GENESIS, LabelRow, Row
from ...domain.errors import InputError, StoreError
from ...locales import tell

PREFIX = "kapacita_"
VERSION = 4
OLDEST_READABLE = 1
"""A store from this version on is read as it is, so that a read-only copy opens too. It is migrated
by its first write."""
WITH_PARTIES = 2
WITH_LABELS = 4
WITH_TOKENS = 4


# SQLite keys rows by an INTEGER, which is as wide as PostgreSQL's BIGINT.
_POSITION = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
# It sorts by its characters' codes, as in SQLite, whatever the database's language.
_NAME = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def _key() -> sa.Column[int]:
    return sa.Column("position", _POSITION, primary_key=True, autoincrement=False)


def _text(name: str, *, nullable: bool = False) -> sa.Column[str]:
    return sa.Column(name, sa.Text, nullable=nullable)


def _leave_out_nulls(index: sa.Index, connection: sa.Connection, **_: object) -> None:
    """Said only now, since naming a dialect imports it, which a command on SQLite would pay for."""
    index.dialect_kwargs[f"{connection.dialect.name}_where"] = index.columns[0].is_not(None)


class Tables:
    def __init__(self, prefix: str, schema: str | None) -> None:
        for name in (prefix, schema):
            if name and not re.fullmatch(r"[a-z_][a-z0-9_]{0,35}", name):
                raise InputError(tell("store.bad-prefix", name=repr(name)))
        self.schema = schema
        self.retired = sa.Table(f"{prefix}checkpoints", sa.MetaData(schema=schema))
        """Schema 3 has this table, which holds nothing that the log lacks."""
        self.metadata = metadata = sa.MetaData(schema=schema)
        self.head = sa.Table(
            f"{prefix}head",
            metadata,
            sa.Column("schema_version", sa.Integer, primary_key=True, autoincrement=False),
            sa.Column("position", _POSITION, nullable=False),
            _text("hash"),
            _text("recorded"),
        )
        self.events = sa.Table(
            f"{prefix}events",
            metadata,
            _key(),
            _text("stream"),
            sa.Column("version", sa.Integer, nullable=False),
            _text("topic"),
            _text("recorded"),
            _text("state"),
            _text("hash"),
            sa.Index(f"{prefix}events_stream", "stream", "version", unique=True),
        )
        self.catalogue = sa.Table(
            f"{prefix}catalogue",
            metadata,
            _key(),
            _text("point", nullable=True),
            sa.Column("since", sa.Integer),
            sa.Column("through", sa.Integer, nullable=False),
            sa.Column("shelf", sa.Text, key="category"),
            _text("reference", nullable=True),
            sa.Column("document", sa.BigInteger),
            sa.Index(f"{prefix}catalogue_point", "point", "through"),
        )
        columns = self.catalogue.c
        for name, *more in (("category", "position"), ("reference",), ("document",)):
            index = sa.Index(
                f"{prefix}catalogue_{columns[name].name}",
                *(columns[column] for column in (name, *more)),
                unique=not more,
            )
            sa.event.listen(index, "before_create", _leave_out_nulls)
        self.points = sa.Table(f"{prefix}points", metadata, _key(), _text("point"))
        self.labels = sa.Table(
            f"{prefix}labels",
            metadata,
            _key(),
            sa.Column("label", _NAME, primary_key=True),
            sa.Column("point", _NAME, nullable=False),
            sa.Index(f"{prefix}labels_label", "label", "point"),
            sqlite_with_rowid=False,
        )
        self.parties = sa.Table(
            f"{prefix}parties", metadata, _key(), _text("salt"), _text("details")
        )
        self.tokens = sa.Table(
            f"{prefix}tokens",
            metadata,
            _key(),
            _text("hash"),
            sa.Index(f"{prefix}tokens_hash", "hash", unique=True),
        )

    def names(self) -> set[str]:
        return {table.name for table in (*self.metadata.tables.values(), self.retired)}

    @staticmethod
    def name_in_sql(table: sa.Table, connection: sa.Connection) -> str:
        """For SQL that SQLAlchemy does not compile, and so does not move to a host's schema."""
        quoting = connection.dialect.identifier_preparer
        schema = connection.schema_for_object(table)
        return (f"{quoting.quote_schema(schema)}." if schema else "") + quoting.quote(table.name)

    def stored_version(self, connection: sa.Connection) -> int | None:
        """None if there are no tables."""
        schema = connection.schema_for_object(self.head)
        if not sa.inspect(connection).has_table(self.head.name, schema=schema):
            return None
        version: int | None = connection.scalar(sa.select(sa.func.max(self.head.c.schema_version)))
        if not isinstance(version, int) or version < 1:
            raise StoreError(tell("store.lost-head"))
        refuse_newer(version)
        return version

    def upgrade(self, connection: sa.Connection) -> None:
        """Create the tables or migrate them. The caller keeps other processes out."""
        version = self.stored_version(connection)
        if version is None:
            schema = connection.schema_for_object(self.head)
            if schema and not sa.inspect(connection).has_schema(schema):
                quoted = connection.dialect.identifier_preparer.quote_schema(schema)
                connection.exec_driver_sql(f"CREATE SCHEMA {quoted}")
            self.metadata.create_all(connection)
            head = {"schema_version": VERSION, "position": 0, "hash": GENESIS, "recorded": ""}
            connection.execute(self.head.insert().values(head))
            return
        if version < VERSION:
            # The head row is the write lock. Another process may have migrated while we waited.
            connection.execute(self.head.update().values(position=self.head.c.position))
            version = self.stored_version(connection) or VERSION
        for old in range(version, VERSION):
            connection.execute(self.head.update().values(schema_version=old + 1))
            MIGRATIONS[old](connection, self)


def _add_parties(connection: sa.Connection, tables: Tables) -> None:
    tables.parties.create(connection)


def _add_labels_and_tokens(connection: sa.Connection, tables: Tables) -> None:
    tables.tokens.create(connection, checkfirst=True)
    tables.retired.drop(connection, checkfirst=True)
    tables.labels.create(connection)
    for rows in filter(None, labels_from_the_log(connection, tables)):
        connection.execute(tables.labels.insert(), [row._asdict() for row in rows])


def labels_from_the_log(connection: sa.Connection, tables: Tables) -> Iterator[list[LabelRow]]:
    """Yield them some at a time. An event that cannot be read is left for `verify` to find."""
    columns, after = tables.events.c, 0
    labelled = sa.or_(*(columns.topic.like(f"{kind.TOPIC}/%") for kind in LABELLED))
    query = tables.events.select().where(labelled).order_by(columns.position).limit(5000)
    while rows := connection.execute(query.where(columns.position > after)).all():
        events = []
        for row in rows:
            with suppress(StoreError):
                events.append(decode(Row(*row)))
        yield labels_for(events)
        after = rows[-1].position


MIGRATIONS: dict[int, Callable[[sa.Connection, Tables], None]] = {
    1: _add_parties,
    2: lambda connection, tables: None,  # it added the table that the next step drops
    3: _add_labels_and_tokens,
}
"""For each old version, the step to the next. Steps run in one transaction, under the lock."""


@lru_cache(maxsize=256)
def tables_named(prefix: str, schema: str | None) -> Tables:
    """Shared, since SQLAlchemy compiles each query anew for each new table object."""
    return Tables(prefix, schema)


def refuse_newer(version: int | None) -> None:
    if version is not None and version > VERSION:
        raise StoreError(tell("store.newer-schema", version=version, known=VERSION))
