"""From a path or a URL to a SQLAlchemy engine."""

import os
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import sqlalchemy as sa

from ...domain.errors import StoreError
from ...locales import tell
from . import checkpoints

Target = str | os.PathLike[str]

# Without these, libpq waits for hours on a server that has vanished from the network.
_NETWORK_LIMITS = {
    "connect_timeout": 10,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
}
_DEFAULT_DRIVER = "postgresql+psycopg"
_LEAST_TIMEOUT = 2.0  # even a reader waits a moment while SQLite tidies its log away


def url_of(target: Target) -> sa.URL:
    text = os.fspath(target)
    if "://" not in text:
        if re.search(r"password\s*=", text, re.IGNORECASE) or not text:
            raise StoreError(tell("store.path-or-url"))
        return sa.URL.create("sqlite", database=str(Path(text).absolute()))
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        url = None
    if url is None or "@" in f"{url.host}{url.database}" * (url.get_backend_name() != "sqlite"):
        raise StoreError(tell("store.unreadable-url"))
    if url.drivername in ("postgresql", "postgres"):
        url = url.set(drivername=_DEFAULT_DRIVER)
    refuse_other_databases(url.get_backend_name())
    if re.search("async|aio", url.drivername):
        raise StoreError(tell("store.asynchronous", driver=url.drivername))
    if url.get_backend_name() == "sqlite" and url.host:
        raise StoreError(tell("store.sqlite-slashes"))
    if (file := file_of(url)) and "uri" not in url.query:
        url = url.set(database=str(file))
    return url


def refuse_other_databases(name: str) -> None:
    if name not in ("sqlite", "postgresql"):
        raise StoreError(tell("store.unsupported", name=name))


def shown(url: sa.URL) -> str:
    """Return a store's name without its password, which may be in the query too."""
    if url.get_backend_name() == "sqlite":
        return url.database or tell("store.in-memory")
    return url.set(query={}).render_as_string(hide_password=True)


def file_of(url: sa.URL) -> Path | None:
    """A SQLite database's file. None for memory, and for PostgreSQL."""
    name = url.database or ""
    if "uri" in url.query and name.startswith("file:"):
        name = "" if url.query.get("mode") == "memory" else unquote(urlsplit(name).path)
    if url.get_backend_name() != "sqlite" or name in ("", ":memory:"):
        return None
    return Path(name).absolute()


def in_memory(url: sa.URL) -> bool:
    return url.get_backend_name() == "sqlite" and not file_of(url)


def engine_for(url: sa.URL, wait: float) -> sa.Engine:
    """Return an engine. This imports the database's driver, and does not connect yet."""
    try:
        return _engine(url, max(wait, _LEAST_TIMEOUT))
    except (ImportError, sa.exc.NoSuchModuleError):
        if "plugin" in url.query:
            raise StoreError(tell("store.bad-option")) from None
        if url.drivername == _DEFAULT_DRIVER:
            raise StoreError(tell("store.needs-driver")) from None
        raise StoreError(tell("store.no-such-driver", driver=url.drivername)) from None
    except (sa.exc.ArgumentError, ValueError, TypeError):  # their texts may quote a password
        raise StoreError(tell("store.bad-option")) from None


def _keep_an_interrupted_connection(context: sa.engine.ExceptionContext) -> None:
    """Keep a connection open on Ctrl-C, where SQLAlchemy would close it without a rollback.

    Its open cursor would then keep a file's write lock, and a database in memory would be gone.
    """
    if not isinstance(context.original_exception, Exception):
        context.is_disconnect = False


def _engine(url: sa.URL, timeout: float) -> sa.Engine:
    if url.get_backend_name() == "sqlite":
        # No connection to a file is kept between calls. One that was kept would go on reading a
        # file that has been replaced, and would be carried into a forked process.
        engine = sa.create_engine(
            url,
            poolclass=sa.StaticPool if in_memory(url) else sa.NullPool,
            connect_args={"timeout": timeout, "check_same_thread": False},
            hide_parameters=True,
        )
        sa.event.listen(engine, "handle_error", _keep_an_interrupted_connection)
        if not in_memory(url):
            checkpoints.take_over(engine)
        return engine
    options: dict[str, object] = {k: v for k, v in _NETWORK_LIMITS.items() if k not in url.query}
    options["client_encoding"] = "utf8"  # whatever the database or the environment would choose
    if url.get_driver_name() == "psycopg":
        # Behind PgBouncer, the next transaction may have a session that prepared nothing.
        options["prepare_threshold"] = None
    return sa.create_engine(
        url,
        # Whatever the database's default, a writer must see what the one before it stored.
        isolation_level="READ COMMITTED",
        pool_pre_ping=True,
        pool_timeout=timeout,
        connect_args=options,
        hide_parameters=True,
    )
