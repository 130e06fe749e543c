"""For a host whose own migrations share a database with the ledger."""

from collections.abc import Callable

from .schema import PREFIX, tables_named


def alembic_filter(*, prefix: str = PREFIX) -> Callable[[str | None, str, object], bool]:
    """An `include_name` for Alembic, so that autogenerate leaves the ledger's tables alone."""
    ours = tables_named(prefix, None).names()

    def include_name(name: str | None, type_: str, parent_names: object) -> bool:
        return not (type_ == "table" and name in ours)

    return include_name
