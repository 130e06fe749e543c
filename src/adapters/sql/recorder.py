"""The eventsourcing library's recorder, and the catalogue's queries, on one connection."""

from collections.abc import Collection, Iterator, Sequence
from datetime import datetime
from itertools import starmap
from operator import itemgetter
from typing import Any, TypeVar
from uuid import UUID

import sqlalchemy as sa
from eventsourcing.persistence import (
    ApplicationRecorder,
    IntegrityError,
    Notification,
    StoredEvent,
    Subscription,
)

from ...application.ports import (
    ALWAYS,
    Census,
    Head,
    IndexRow,
    Log,
    Row,
    RowNotification,
    Selection,
    link,
    stamp,
)
from ...domain.calendar import SLOVAKIA, Month
from ...locales import tell
from .schema import Tables
from .subscription import PollingSubscription

T = TypeVar("T")
_PARAMETERS = 900  # old SQLite takes no more than 999 in one statement


def _slices(values: Collection[T]) -> Iterator[list[T]]:
    listed = list(values)
    return (listed[n : n + _PARAMETERS] for n in range(0, len(listed), _PARAMETERS))


class SqlLog(Log):
    def __init__(
        self, connection: sa.Connection, tables: Tables, head: Head, now: datetime
    ) -> None:
        self.head, self.today = head, now.astimezone(SLOVAKIA).date()
        self.now = max(now, datetime.fromisoformat(head.recorded)) if head.recorded else now
        self.catalogue_cleared = False
        self._connection, self._tables = connection, tables
        self._events, self._index = tables.events.c, tables.catalogue.c

    def _all(self, query: sa.Executable) -> Sequence[Any]:
        return self._connection.execute(query).all()

    def _rows(self, *conditions: sa.ColumnElement[bool], limit: int | None = None) -> list[Row]:
        query = self._tables.events.select().where(*conditions).order_by(self._events.position)
        return list(starmap(Row, self._all(query.limit(limit))))

    def _indexed(self, *columns: Any) -> "sa.Select[Any]":
        on = self._index.position == self._events.position
        return sa.select(*columns).select_from(self._tables.catalogue.join(self._tables.events, on))

    def _insert(self, table: sa.Table, rows: Sequence[tuple[Any, ...]]) -> None:
        """Through the driver: SQLAlchemy's work for each row would double the time."""
        if not rows:
            return
        connection, dialect = self._connection, self._connection.dialect
        name = self._tables.name_in_sql(table, connection)
        columns = ", ".join(dialect.identifier_preparer.format_column(c) for c in table.columns)
        if dialect.paramstyle == "qmark":
            marks = ", ".join("?" * len(table.columns))
            connection.exec_driver_sql(
                f"INSERT INTO {name} ({columns}) VALUES ({marks})", list(rows)
            )
        elif dialect.driver == "psycopg" and not dialect.is_async and len(rows) > 20:
            driver: Any = connection.connection
            with (
                driver.cursor() as cursor,
                cursor.copy(f"COPY {name} ({columns}) FROM STDIN") as to,
            ):
                for row in rows:
                    to.write_row(row)
        else:
            keys = table.columns.keys()
            connection.execute(table.insert(), [dict(zip(keys, row, strict=True)) for row in rows])

    # The library's interface

    def insert_events(self, stored_events: Sequence[StoredEvent], **kwargs: Any) -> Sequence[int]:
        streams = [str(event.originator_id) for event in stored_events]
        self._check_versions(streams, stored_events)
        (position, previous, _), recorded, rows = self.head, stamp(self.now), []
        for stream, event in zip(streams, stored_events, strict=True):
            position += 1
            fields = stream, event.originator_version, event.topic, recorded, event.state.decode()
            previous = link(previous, position, *fields)
            rows.append(Row(position, *fields, previous))
        try:
            self.append(rows)
        except (
            sa.exc.IntegrityError,
            self._connection.dialect.loaded_dbapi.IntegrityError,
        ) as error:
            raise IntegrityError(tell("store.version-taken")) from error
        return [row.position for row in rows]

    def _check_versions(self, streams: list[str], events: Sequence[StoredEvent]) -> None:
        """A gap would leave a stream that cannot be loaded."""
        first: dict[str, int] = {}
        last: dict[str, int] = {}
        for stream, event in zip(streams, events, strict=True):
            version = event.originator_version
            if last.get(stream, version - 1) != version - 1:
                raise IntegrityError(tell("store.version-skipped", stream=stream, version=version))
            first.setdefault(stream, version)
            last[stream] = version
        continued = {stream: version - 1 for stream, version in first.items() if version > 1}
        columns = self._events
        for some in _slices(continued):
            query = sa.select(columns.stream, sa.func.max(columns.version))
            stored = dict(self._all(query.where(columns.stream.in_(some)).group_by(columns.stream)))
            for stream in some:
                if stored.get(stream) != continued[stream]:
                    raise IntegrityError(
                        tell(
                            "store.stream-ends-elsewhere", stream=stream, version=continued[stream]
                        )
                    )

    def select_events(
        self,
        originator_id: UUID | str,
        *,
        gt: int | None = None,
        lte: int | None = None,
        desc: bool = False,
        limit: int | None = None,
    ) -> Sequence[StoredEvent]:
        rows = self._rows(self._events.stream == str(originator_id))
        rows = [
            r for r in rows if (gt is None or r.version > gt) and (lte is None or r.version <= lte)
        ]
        return [RowNotification.of(row) for row in (rows[::-1] if desc else rows)[:limit]]

    def select_notifications(
        self,
        start: int | None,
        limit: int,
        stop: int | None = None,
        topics: Sequence[str] = (),
        *,
        inclusive_of_start: bool = True,
    ) -> Sequence[Notification]:
        position = self._events.position
        conditions = [position > (start or 0) - inclusive_of_start]
        conditions += [position <= stop] if stop is not None else []
        conditions += [self._events.topic.in_(topics)] if topics else []
        return [RowNotification.of(row) for row in self._rows(*conditions, limit=limit)]

    def max_notification_id(self) -> int | None:
        return self.head.position or None

    def subscribe(
        self, gt: int | None = None, topics: Sequence[str] = ()
    ) -> Subscription[ApplicationRecorder]:
        return PollingSubscription(self, gt, topics)

    # The log

    def append(self, rows: Sequence[Row]) -> None:
        if rows:
            self._insert(self._tables.events, rows)
            self._move_head(Head(rows[-1].position, rows[-1].hash, rows[-1].recorded))

    def check_head(self) -> None:
        """Before a write is acknowledged: nothing has undone it, or written beside it."""
        self._move_head(self.head)

    def _move_head(self, head: Head) -> None:
        table = self._tables.head
        move = table.update().where(table.c.hash == self.head.hash).values(head._asdict())
        if self._connection.execute(move).rowcount != 1:
            raise IntegrityError(tell("store.head-moved"))
        self.head = head

    def rows(self, after: int, last: int) -> Sequence[Row]:
        return self._rows(self._events.position.between(after + 1, last))

    def rows_at(self, positions: Collection[int]) -> Sequence[Row]:
        return self._rows(self._events.position.in_(positions))

    def census(self) -> Census:
        # Each count is one statement with the head, so that no commit can fall between the two.
        tables = self._tables
        head = sa.select(sa.func.max(tables.head.c.position)).scalar_subquery()
        counts, strays = [], []
        for table in (tables.events, tables.catalogue, tables.points):
            position = table.c.position
            since = sa.func.count().filter(position > self.head.position, position <= head)
            stray = sa.func.min(position).filter((position < 1) | (position > head))
            ((count, first),) = self._all(sa.select(sa.func.count() - since, stray))
            counts.append(count)
            strays += [] if first is None else [(table.name, first)]
        ((heads,),) = self._all(sa.select(sa.func.count()).select_from(tables.head))
        stream, version = self._events.stream, self._events.version
        gaps = (sa.func.min(version) != 1) | (sa.func.max(version) != sa.func.count())
        broken = self._connection.scalar(sa.select(stream).group_by(stream).having(gaps).limit(1))
        return Census(heads, counts[0], counts[1], counts[2], next(iter(strays), None), broken)

    def damage(self) -> str | None:
        """Queries go by index, and SQLite can tell whether each index agrees with its table."""
        connection = self._connection
        if connection.dialect.name != "sqlite":
            return None
        for table in self._tables.metadata.sorted_tables:
            schema = connection.schema_for_object(table) or "main"
            check = f'PRAGMA "{schema}".integrity_check("{table.name}")'
            if (found := connection.exec_driver_sql(check).scalar()) != "ok":
                return str(found)
        return None

    # The catalogue

    def rows_of(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> Sequence[tuple[str, Row]]:
        index = self._index
        query = self._indexed(index.point, *self._events).where(index.point.in_(points))
        if not selection.readings:
            query = query.where(index.through == ALWAYS)
        elif selection.first:
            query = query.where(index.through >= selection.first.ordinal)
        if selection.last:
            begun = sa.func.coalesce(index.since, index.through) <= selection.last.ordinal
            query = query.where(begun | (index.through == ALWAYS))
        if not selection.paperwork:
            query = query.where(index.document.is_(None), index.category.is_(None))
        # Positions are filtered and sorted here, or a planner may walk the whole log by them.
        found = sorted(map(tuple, self._all(query)), key=itemgetter(1))
        return [(row[0], Row._make(row[1:])) for row in found if row[1] <= last]

    def streams_of(self, point: str) -> Sequence[UUID]:
        index = self._index
        changes = index.point == point, index.through == ALWAYS, index.document.is_(None)
        found = self._connection.scalars(self._indexed(self._events.stream).where(*changes))
        return [UUID(stream) for stream in dict.fromkeys(found)]

    def _in_category(self, category: str, last: int, *columns: Any) -> "sa.Select[Any]":
        return self._indexed(*columns).where(
            self._index.category == category, self._index.position <= last
        )

    def rows_in(self, category: str, last: int) -> Sequence[Row]:
        query = self._in_category(category, last, *self._events).order_by(self._index.position)
        return list(starmap(Row, self._all(query)))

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
        document = self._index.document
        query = sa.select(sa.func.max(document)).where(document.is_not(None))
        return self._connection.scalar(query) or 0

    def references(self, references: Collection[str]) -> dict[str, Row]:
        reference = self._index.reference
        return {
            row[0]: Row(*row[1:])
            for some in _slices(references)
            for row in self._all(self._indexed(reference, *self._events).where(reference.in_(some)))
        }

    def points(self, after: int, limit: int, last: int) -> Sequence[tuple[str, int]]:
        columns = self._tables.points.c
        query = sa.select(columns.point, columns.position).order_by(columns.position).limit(limit)
        return list(map(tuple, self._all(query.where(columns.position.between(after + 1, last)))))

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

    def add_to_catalogue(
        self, index_rows: Sequence[IndexRow], points: Sequence[tuple[str, int]]
    ) -> None:
        self._insert(self._tables.catalogue, index_rows)
        self._insert(self._tables.points, [(position, point) for point, position in points])

    def clear_catalogue(self) -> None:
        self.catalogue_cleared = True
        self._connection.execute(self._tables.catalogue.delete())
        self._connection.execute(self._tables.points.delete())
