"""From a path or a URL to an engine, and from a driver's error to one of ours."""

import os
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from eventsourcing.persistence import IntegrityError

from ...domain.errors import StoreBusyError, StoreError

Target = str | os.PathLike[str]
_BUSY_ON_POSTGRESQL = {"55P03", "40001", "40P01"}  # lock timeout, serialisation, deadlock


def url_of(target: Target) -> sa.URL:
    text = os.fspath(target)
    if "://" not in text:
        if re.search(r"password\s*=", text, re.IGNORECASE) or not text:
            raise StoreError("give the store as a file's path, or as postgresql://user@host/name")
        return sa.URL.create("sqlite", database=str(Path(text).absolute()))
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        url = None
    if url is None or "@" in f"{url.host}{url.database}" * (url.get_backend_name() != "sqlite"):
        raise StoreError(
            "the store's URL cannot be read; write @ and / in a password as %40 and %2F"
        )
    if url.drivername in ("postgresql", "postgres"):
        url = url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() not in ("sqlite", "postgresql"):
        raise StoreError(f"{url.get_backend_name()} is not supported: use SQLite or PostgreSQL")
    return url


def shown(url: sa.URL) -> str:
    """Without its password, which may be in the query too."""
    if url.get_backend_name() == "sqlite":
        return url.database or "the in-memory store"
    return url.set(query={}).render_as_string(hide_password=True)


def in_memory(url: sa.URL) -> bool:
    return url.get_backend_name() == "sqlite" and url.database in (None, "", ":memory:")


def engine_for(url: sa.URL, wait: float) -> sa.Engine:
    if url.get_backend_name() != "sqlite":
        try:
            return sa.create_engine(
                url, pool_pre_ping=True, hide_parameters=True, connect_args={"connect_timeout": 10}
            )
        except (ImportError, sa.exc.NoSuchModuleError):
            raise StoreError("PostgreSQL needs its driver: install the extra 'postgres'") from None
    pool = {"poolclass": sa.StaticPool} if in_memory(url) else {"max_overflow": -1}
    arguments = {"timeout": wait, "check_same_thread": False}
    engine = sa.create_engine(url, connect_args=arguments, hide_parameters=True, **pool)

    @sa.event.listens_for(engine, "connect")
    def _tune(connection: sqlite3.Connection, _: Any) -> None:
        connection.execute("PRAGMA cache_size = -65536")

    return engine


def use_write_ahead_log(connection: sa.Connection, wait: float) -> None:
    """So that readers and the writer do not block each other. SQLite does not wait for this one."""
    for attempts_left in range(max(int(wait * 20), 1), -1, -1):
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            return
        except sa.exc.OperationalError as error:
            if not attempts_left or "locked" not in str(error.orig):
                raise
            time.sleep(0.05)


@contextmanager
def our_errors(engine: sa.Engine, wait: float) -> Iterator[None]:
    url = engine.url
    try:
        yield
    except IntegrityError as error:
        raise StoreError(f"{shown(url)}: {error}; run `kapacita verify`") from None
    except (sa.exc.SQLAlchemyError, engine.dialect.loaded_dbapi.Error) as error:
        cause = getattr(error, "orig", None) or error
        text = " ".join(str(cause).split())
        if "is locked" in text or getattr(cause, "sqlstate", None) in _BUSY_ON_POSTGRESQL:
            raise StoreBusyError(
                f"{shown(url)} is locked by another writer; gave up after at most {wait:g} s. "
                "Nothing was stored: try again"
            ) from None
        for secret in (url.password, *url.normalized_query.get("password", ())):
            text = text.replace(str(secret), "***") if secret else text
        # Not chained: a driver's own exception can carry the password.
        raise StoreError(f"{shown(url)}: {text}") from None


def refuse_other_databases(name: str) -> None:
    if name not in ("sqlite", "postgresql"):
        raise StoreError(f"{name} is not supported: use SQLite or PostgreSQL")
