"""The eventsourcing library's recorder on one connection: the log, and its chain of hashes."""

from collections.abc import Collection, Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

import sqlalchemy as sa
from eventsourcing.persistence import (
    ApplicationRecorder,
    IntegrityError,
    Notification,
    StoredEvent,
    Subscription,
)

from ...application.store.ports import Log
from ...application.store.rows import Census, Head, Row, RowNotification, link, stamp
from ...domain.values.calendar import SLOVAKIA
from ...locales import tell
from .catalogue import SqlCatalogue
from .details import SqlDetails
from .labels import SqlLabels, UnstoredLabels
from .schema import VERSION, Tables
from .subscription import PollingSubscription
from .tables_in_use import TablesInUse, slices
from .tokens import SqlTokens


class SqlLog(TablesInUse, Log):
    catalogue: SqlCatalogue

    def __init__(
        self,
        connection: sa.Connection,
        tables: Tables,
        head: Head,
        now: datetime,
        version: int = VERSION,
    ) -> None:
        super().__init__(connection, tables, version)
        self.catalogue = SqlCatalogue(connection, tables, version)
        labels = SqlLabels if self._has_labels else UnstoredLabels
        self.labels = labels(connection, tables, version)
        self.details = SqlDetails(connection, tables, version)
        self.tokens = SqlTokens(connection, tables, version)
        self.head, self.today = head, now.astimezone(SLOVAKIA).date()
        self.now = max(now, datetime.fromisoformat(head.recorded)) if head.recorded else now

    # The library's interface

    def insert_events(self, stored_events: Sequence[StoredEvent], **kwargs: Any) -> Sequence[int]:
        (position, previous, _), recorded, rows = self.head, stamp(self.now), []
        for event in stored_events:
            position += 1
            stream, version = str(event.originator_id), event.originator_version
            fields = position, stream, version, event.topic, recorded, event.state.decode()
            previous = link(previous, *fields)
            rows.append(Row(*fields, previous))
        self._check_versions(rows)
        try:
            self.append(rows)
        except (
            sa.exc.IntegrityError,
            self._connection.dialect.loaded_dbapi.IntegrityError,
        ) as error:
            raise IntegrityError(tell("store.version-taken")) from error
        return [row.position for row in rows]

    def _check_versions(self, rows: Sequence[Row]) -> None:
        """A gap would leave a stream that cannot be loaded."""
        first: dict[str, int] = {}
        last: dict[str, int] = {}
        for _, stream, version, *_ in rows:
            if last.get(stream, version - 1) != version - 1:
                raise IntegrityError(tell("store.version-skipped", stream=stream, version=version))
            first.setdefault(stream, version)
            last[stream] = version
        continued = {stream: version - 1 for stream, version in first.items() if version > 1}
        columns = self._events
        for some in slices(continued):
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
        return [row for some in slices(sorted(positions)) for row in self._rows(position.in_(some))]

    def rows_of_streams(self, streams: Collection[UUID], last: int) -> Sequence[Row]:
        names = [str(stream) for stream in streams]
        return self._rows_among(self._tables.events.select(), self._events.stream, names, last)

    def census(self) -> Census:
        # Each count is one statement with the head, so that no commit can fall between the two.
        tables = self._tables
        head = sa.select(sa.func.max(tables.head.c.position)).scalar_subquery()
        counts, strays = [], []
        newer = *self._parties_table(), *self._labels_table()
        for table in (tables.events, tables.catalogue, tables.points, *newer):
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
            *self._labels_table(),
        ):
            schema = connection.schema_for_object(table) or "main"
            check = f'PRAGMA "{schema}".integrity_check("{table.name}")'
            if (found := connection.exec_driver_sql(check).scalar()) != "ok":
                return str(found)
        return None
