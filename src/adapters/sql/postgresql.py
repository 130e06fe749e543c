"""Locks and waits on PostgreSQL."""

from collections.abc import Callable, Mapping

import sqlalchemy as sa

from ...domain.errors import StoreError
from ...locales import tell
from .database import Database
from .engines import shown
from .errors import busy, code_of

# Every query of ours goes by an index. During a large import, and right after it, PostgreSQL
# has no statistics and would scan the whole log for each batch of points.
_PLANS = ("enable_seqscan", "enable_bitmapscan", "enable_hashjoin", "enable_mergejoin", "jit")
_SETTINGS = (*_PLANS, "lock_timeout")
_SCHEMA_LOCK = 0x6B61706163697461  # "kapacita"
_GRACE_MS = 500
_CANCELLED = "57014"
_NO_SUCH_TABLE = ("42P01", "3F000")
_ENCODINGS = "kapacita.encodings"  # noted on a connection: its server's, and its own

_WRITERS = sa.text("""
    SELECT pid = pg_backend_pid() FROM pg_locks
    WHERE granted AND mode = 'RowExclusiveLock' AND relation = CAST(:head AS regclass)
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
""")


class Postgresql(Database):
    @property
    def _head(self) -> str:
        return self.tables.name_in_sql(self.tables.head, self.connection)

    @property
    def _limit(self) -> str:
        return f"{max(int(self.wait * 1000), 1)}ms"

    def _set(self, settings: Mapping[str, object]) -> None:
        """Apply settings until the transaction ends, or the savepoint is rolled back."""
        calls = (sa.func.set_config(name, value, True) for name, value in settings.items())
        self.connection.execute(sa.select(*calls))

    def _has_one_snapshot(self) -> bool:
        return self.sql("SHOW transaction_isolation").scalar() in (
            "repeatable read",
            "serializable",
        )

    def autocommits(self) -> bool:
        return bool(getattr(self.connection.connection.dbapi_connection, "autocommit", False))

    def in_transaction(self) -> bool:
        if not self.autocommits():
            return True
        # Drivers tell this each in its own way. A local setting outlives its statement only in one.
        # Behind PgBouncer, the next statement's session may never have heard of it.
        self._set({"kapacita.probe": "kept"})
        return bool(self.sql("SELECT current_setting('kapacita.probe', true)").scalar())

    def begin(self) -> None:
        self.sql("BEGIN ISOLATION LEVEL READ COMMITTED")

    def tune(self, *, writing: bool) -> None:
        # A reader waits only for maintenance. It keeps to the connection's own limit, if any.
        own = sa.func.nullif(sa.func.current_setting("lock_timeout"), "0")
        limit = self._limit if writing else sa.func.coalesce(own, self._limit)
        self._set({**dict.fromkeys(_PLANS, "off"), "lock_timeout": limit})

    def remember_settings(self) -> Callable[[], object]:
        usual = self.connection.execute(sa.select(*map(sa.func.current_setting, _SETTINGS))).one()
        return lambda: self._set(dict(zip(_SETTINGS, usual, strict=True)))

    def check_encoding(self, *, writing: bool) -> None:
        """A ledger that is already in such a database can be read, so that it can be moved."""
        notes, store = self.connection.info, shown(self.connection.engine.url)
        if _ENCODINGS not in notes:  # SHOW fixes no snapshot
            sides = ("server", "client")
            notes[_ENCODINGS] = [self.sql(f"SHOW {side}_encoding").scalar() for side in sides]
        server, client = notes[_ENCODINGS]
        if server == client == "UTF8" or (not writing and self.is_readable()):
            return
        if server != "UTF8":
            raise StoreError(tell("store.not-utf8", store=store, encoding=server))
        raise StoreError(tell("store.client-not-utf8", store=store, encoding=client))

    def lock_before_reading(self) -> None:
        """Under REPEATABLE READ the first query fixes the snapshot. SHOW, SET and LOCK do not."""
        if not self._has_one_snapshot():
            return
        usual = self.sql("SHOW lock_timeout").scalar()
        try:
            with self.connection.begin_nested():
                self.sql(f"SET LOCAL lock_timeout = '{self._limit}'")
                self.sql(f"LOCK TABLE {self._head} IN SHARE ROW EXCLUSIVE MODE")
                self.sql(f"SET LOCAL lock_timeout = '{usual}'")
        except sa.exc.DBAPIError as error:
            if code_of(error) not in _NO_SUCH_TABLE:
                raise

    def lock(self) -> None:
        """`lock_timeout` starts anew behind each writer in the queue, so we limit the sum."""
        usual = self.sql("SHOW statement_timeout").scalar()
        self._set({"statement_timeout": f"{int(self.wait * 1000) + _GRACE_MS}ms"})
        try:
            super().lock()
        except sa.exc.DBAPIError as error:
            if code_of(error) == _CANCELLED:
                raise busy(self.connection.engine.url, self.wait) from None
            raise
        self._set({"statement_timeout": usual})

    def lock_schema(self) -> None:
        self.connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_SCHEMA_LOCK)))

    def another_write_is_open(self) -> bool:
        """Look at the list of locks, for which a reader needs no right to write."""
        ours = self.connection.scalars(_WRITERS, {"head": self._head}).all()
        return bool(ours) and not any(ours)  # while we hold the lock, the others only queue

    def snapshot_is_outdated(self) -> bool:
        if not self._has_one_snapshot():
            return False
        # currtid2 finds a row's latest committed version, whatever the transaction's snapshot.
        latest = "currtid2(CAST(CAST(tableoid AS regclass) AS text), ctid)"
        return bool(self.sql(f"SELECT ctid <> {latest} FROM {self._head}").scalar())
