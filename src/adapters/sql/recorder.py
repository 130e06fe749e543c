"""The eventsourcing library's recorder, and the catalogue's queries, on one connection."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import partial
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
    CheckpointRow,
    Head,
    IndexRow,
    Log,
    Row,
    RowNotification,
    Selection,
    Unchained,
    link,
    stamp,
)
from ...domain.calendar import SLOVAKIA, Month
from ...domain.lifecycle.closing import CorrectionIssued
from ...domain.lifecycle.invoicing import DocumentInvoiced
from ...domain.lifecycle.party import Details
from ...locales import tell
from .schema import VERSION, WITH_CHECKPOINTS, WITH_PARTIES, Tables
from .subscription import PollingSubscription

T = TypeVar("T")
_row = partial(tuple.__new__, Row)  # its own constructor is slow
_OF_CORRECTIONS = f"{CorrectionIssued.TOPIC}/", f"{DocumentInvoiced.TOPIC}/"
_NO_HASH = sa.literal_column("''", sa.Text)
_PARAMETERS = 900  # old SQLite takes no more than 999 in one statement


def _slices(values: Collection[T]) -> Iterator[list[T]]:
    listed = list(values)
    return (listed[n : n + _PARAMETERS] for n in range(0, len(listed), _PARAMETERS))


class SqlLog(Log):
    def __init__(
        self,
        connection: sa.Connection,
        tables: Tables,
        head: Head,
        now: datetime,
        version: int = VERSION,
    ) -> None:
        self.head, self.today = head, now.astimezone(SLOVAKIA).date()
        self.now = max(now, datetime.fromisoformat(head.recorded)) if head.recorded else now
        self.catalogue_cleared = False
        self._connection, self._tables = connection, tables
        self._events, self._index = tables.events.c, tables.catalogue.c
        self._has_parties = version >= WITH_PARTIES
        self._has_checkpoints = version >= WITH_CHECKPOINTS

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
        return self.insert(
            [
                (
                    str(event.originator_id),
                    event.originator_version,
                    event.topic,
                    event.state.decode(),
                )
                for event in stored_events
            ]
        )

    def _check_versions(self, events: Sequence[Unchained]) -> None:
        """A gap would leave a stream that cannot be loaded."""
        first: dict[str, int] = {}
        last: dict[str, int] = {}
        for stream, version, _, _ in events:
            if last.get(stream, version - 1) != version - 1:
                raise IntegrityError(tell("store.version-skipped", stream=stream, version=version))
            first.setdefault(stream, version)
            last[stream] = version
        continued = {stream: version - 1 for stream, version in first.items() if version > 1}
        columns = self._events
        for some in _slices(continued):
            query = sa.select(columns.stream, sa.func.max(columns.version))
            query = query.where(self._among(columns.stream, some)).group_by(columns.stream)
            stored = dict(self._all(query))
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

    def insert(self, events: Sequence[Unchained]) -> Sequence[int]:
        self._check_versions(events)
        (position, previous, _), recorded, rows = self.head, stamp(self.now), []
        for stream, version, topic, state in events:
            position += 1
            previous = link(previous, position, stream, version, topic, recorded, state)
            rows.append(_row((position, stream, version, topic, recorded, state, previous)))
        try:
            self.append(rows)
        except (
            sa.exc.IntegrityError,
            self._connection.dialect.loaded_dbapi.IntegrityError,
        ) as error:
            raise IntegrityError(tell("store.version-taken")) from error
        return list(range(position - len(rows) + 1, position + 1))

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
        position = self._events.position
        return [
            row for some in _slices(sorted(positions)) for row in self._rows(position.in_(some))
        ]

    def census(self) -> Census:
        # Each count is one statement with the head, so that no commit can fall between the two.
        tables = self._tables
        head = sa.select(sa.func.max(tables.head.c.position)).scalar_subquery()
        counts, strays = [], []
        for table in (tables.events, tables.catalogue, tables.points, *self._parties_table()):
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
        tables = self._tables
        for table in (
            tables.catalogue,
            tables.events,
            tables.head,
            tables.points,
            *self._parties_table(),
        ):
            schema = connection.schema_for_object(table) or "main"
            check = f'PRAGMA "{schema}".integrity_check("{table.name}")'
            if (found := connection.exec_driver_sql(check).scalar()) != "ok":
                return str(found)
        return None

    # Parties' details

    def _parties_table(self) -> list[sa.Table]:
        """A store that has not been migrated lacks it."""
        return [self._tables.parties] if self._has_parties else []

    def _details(self, condition: sa.ColumnElement[bool]) -> list[Details]:
        queries = (table.select().where(condition) for table in self._parties_table())
        return [Details(*row) for query in queries for row in self._all(query)]

    def details_at(self, positions: Collection[int]) -> dict[int, Details]:
        position = self._tables.parties.c.position
        found = (each for some in _slices(positions) for each in self._details(position.in_(some)))
        return {each.position: each for each in found}

    def details_between(self, after: int, last: int) -> Sequence[Details]:
        return self._details(self._tables.parties.c.position.between(after + 1, last))

    def keep_details(self, details: Sequence[Details]) -> None:
        if details:
            with self._leaving_no_copy():
                self._insert(self._tables.parties, details)

    def erase_details(self, positions: Collection[int]) -> None:
        table = self._tables.parties
        with self._leaving_no_copy():
            for some in _slices(positions):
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

    # The catalogue

    def rows_of(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> Sequence[tuple[str, Row]]:
        *columns, _ = self._events
        query = self._indexed(self._index.point, *columns, _NO_HASH)
        found = self._selected(query, points, selection)
        return [(row[0], _row(row[1:])) for row in found if row[1] <= last]

    def _selected(
        self, query: "sa.Select[Any]", points: Sequence[str], selection: Selection
    ) -> list[Any]:
        """The query's rows by their second column, which is the position."""
        index = self._index
        query = query.where(self._among(index.point, points))
        if not selection.readings:
            query = query.where(index.through == ALWAYS)
        elif selection.first:
            query = query.where(index.through >= selection.first.ordinal)
        # Old changes lie all over the catalogue. What is asked of them here, its index can answer.
        always = index.through == ALWAYS
        if selection.last:
            begun = sa.func.coalesce(index.since, index.through) <= selection.last.ordinal
            query = query.where(always | begun)
        if not selection.paperwork:
            query = query.where(always | index.document.is_(None))
        if not selection.paperwork or not selection.corrections:
            others = (~self._events.topic.startswith(topic) for topic in _OF_CORRECTIONS)
            query = query.where(always | index.category.is_(None), ~always | sa.and_(*others))
        if not selection.changes:
            query = query.where(index.through < ALWAYS)
        # Positions are filtered and sorted here, or a planner may walk the whole log by them.
        if selection.after:
            query = query.where(index.position + 0 > selection.after)
        return sorted(self._all(query), key=itemgetter(1))

    def known_among(self, points: Collection[str], last: int) -> set[str]:
        index = self._index
        query = sa.select(index.point, index.position)
        query = query.where(index.through == ALWAYS, index.category.is_(None))
        found = (self._all(query.where(self._among(index.point, some))) for some in _slices(points))
        return {point for rows in found for point, position in rows if position <= last}

    def streams_of(self, point: str) -> Sequence[UUID]:
        index = self._index
        changes = index.point == point, index.through == ALWAYS, index.category.is_(None)
        found = self._connection.scalars(self._indexed(self._events.stream).where(*changes))
        return [UUID(stream) for stream in dict.fromkeys(found)]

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

    def rows_in_any(self, categories: Collection[str], last: int) -> Sequence[Row]:
        return self._rows_among(
            self._indexed(*self._events), self._index.category, categories, last
        )

    def rows_of_streams(self, streams: Collection[UUID], last: int) -> Sequence[Row]:
        names = [str(stream) for stream in streams]
        return self._rows_among(self._tables.events.select(), self._events.stream, names, last)

    def _rows_among(
        self, query: "sa.Select[Any]", column: Any, values: Collection[str], last: int
    ) -> list[Row]:
        queries = (query.where(self._among(column, some)) for some in _slices(values))
        found = (row for each in queries for row in self._all(each))
        return sorted(Row(*row) for row in found if row[0] <= last)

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
        query = self._indexed(reference, *self._events)
        return {
            row[0]: Row(*row[1:])
            for some in _slices(references)
            for row in self._all(query.where(self._among(reference, some)))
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

    def index_rows_of(self, points: Sequence[str], last: int) -> Sequence[IndexRow]:
        query = self._tables.catalogue.select().where(self._among(self._index.point, points))
        return [IndexRow._make(row) for row in self._all(query) if row[0] <= last]

    def add_to_catalogue(
        self, index_rows: Sequence[IndexRow], points: Sequence[tuple[str, int]]
    ) -> None:
        self._insert(self._tables.catalogue, index_rows)
        self._insert(self._tables.points, [(position, point) for point, position in points])

    def clear_catalogue(self) -> None:
        self.catalogue_cleared = True
        self._connection.execute(self._tables.catalogue.delete())
        self._connection.execute(self._tables.points.delete())
        if self._has_checkpoints:
            self._connection.execute(self._tables.checkpoints.delete())

    # Checkpoints

    def _may_use_checkpoints(self, *rights: str) -> bool:
        """They only save time, so a role that was given no rights to their table does without."""
        connection = self._connection
        if not self._has_checkpoints or connection.dialect.name != "postgresql":
            return self._has_checkpoints
        name = self._tables.name_in_sql(self._tables.checkpoints, connection)
        asked = (sa.func.has_table_privilege(name, right) for right in rights)
        return all(self._all(sa.select(*asked))[0])

    def rows_since_checkpoints(
        self, points: Sequence[str], last: int, selection: Selection
    ) -> tuple[Sequence[tuple[str, Row]], dict[str, str]]:
        """In one query, so that no closing can replace a checkpoint between two."""
        if not selection.first or not self._may_use_checkpoints("SELECT"):
            return self.rows_of(points, last, selection), {}
        tables, index, (*columns, _) = self._tables, self._index, self._events
        saved = tables.checkpoints.c
        serves = saved.month <= selection.first.ordinal, saved.basis <= last
        joined = tables.catalogue.outerjoin(
            tables.checkpoints, sa.and_(saved.point == index.point, *serves)
        ).join(tables.events, index.position == self._events.position)
        is_connection = index.position == saved.connected
        is_later = index.position > sa.func.coalesce(saved.position, 0)
        query = sa.select(index.point, *columns, _NO_HASH, sa.case((is_connection, saved.state)))
        query = query.select_from(joined).where(is_later | is_connection | (index.through < ALWAYS))
        found = self._selected(query, points, selection)
        rows = [(row[0], _row(row[1:-1])) for row in found if row[1] <= last]
        return rows, {row[0]: row[-1] for row in found if row[-1] is not None}

    def checkpoints(self, after: str | None, limit: int) -> Sequence[CheckpointRow]:
        if not self._has_checkpoints:
            return []
        table = self._tables.checkpoints
        query = table.select() if after is None else table.select().where(table.c.point > after)
        return list(starmap(CheckpointRow, self._all(query.order_by(table.c.point).limit(limit))))

    def keep_checkpoints(self, rows: Sequence[CheckpointRow]) -> None:
        if rows and self._may_use_checkpoints("SELECT", "INSERT", "DELETE"):
            table = self._tables.checkpoints
            for some in _slices([row.point for row in rows]):
                self._connection.execute(table.delete().where(self._among(table.c.point, some)))
            self._insert(table, rows)
