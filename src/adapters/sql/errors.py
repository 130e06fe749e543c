"""From a driver's error to one of ours, which says what to do and never shows a password."""

from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa
from eventsourcing.persistence import IntegrityError

from ...domain.errors import StoreBusyError, StoreError
from ...locales import at_place, tell
from .engines import shown

_FROM_THE_HOST = "_raised_outside_kapacita"
_LOCKED = {"55P03", "40P01"}  # a lock's timeout, a deadlock
_OUTDATED = {"40001", "42P07", "SQLITE_BUSY_SNAPSHOT"}  # 42P07: a table that it could not see


def code_of(error: Exception) -> str:
    """PostgreSQL's SQLSTATE, or SQLite's name for the error, as each driver gives it."""
    cause = getattr(error, "orig", None) or error
    codes = (getattr(cause, name, None) for name in ("sqlstate", "pgcode", "sqlite_errorname"))
    return next(filter(None, codes), "")


def is_locked(error: Exception) -> bool:
    return code_of(error) in _LOCKED or "is locked" in str(getattr(error, "orig", error))


def busy(url: sa.URL, wait: float | None) -> StoreBusyError:
    if wait is None:
        return StoreBusyError(tell("store.locked-past-timeout", store=shown(url)))
    return StoreBusyError(tell("store.locked", store=shown(url), seconds=f"{wait:g}"))


def outdated(url: sa.URL) -> StoreBusyError:
    return StoreBusyError(tell("store.outdated", store=shown(url)))


@contextmanager
def hosts_errors() -> Iterator[None]:
    """Mark what a host's generator or callback raises, lest it be taken for the store's error."""
    try:
        yield
    except Exception as error:
        vars(error)[_FROM_THE_HOST] = True
        raise


@contextmanager
def our_errors(engine: sa.Engine, wait: float | None) -> Iterator[None]:
    url = engine.url
    try:
        yield
    except (IntegrityError, sa.exc.SQLAlchemyError, engine.dialect.loaded_dbapi.Error) as error:
        if vars(error).get(_FROM_THE_HOST):
            raise
        if isinstance(error, IntegrityError):
            raise StoreError(tell("store.inconsistent", store=shown(url), cause=error)) from None
        if code_of(error) in _OUTDATED:
            raise outdated(url) from None
        if is_locked(error) or isinstance(error, sa.exc.TimeoutError):
            raise busy(url, wait) from None
        text = " ".join(str(getattr(error, "orig", None) or error).split())
        for secret in (url.password, *url.normalized_query.get("password", ())):
            text = text.replace(str(secret), "***") if secret else text
        text = tell("cause.of-database", words=text)
        if code_of(error).startswith("SQLITE_READONLY"):
            text = tell("store.read-only", cause=text)
        # Not chained: a driver's own exception can carry the password.
        raise StoreError(at_place(shown(url), text)) from None
