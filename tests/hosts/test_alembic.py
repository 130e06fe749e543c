import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from kapacita import Ledger, alembic_filter
from stories import engine_of, execute


def dropped_tables(url, **options):
    with engine_of(url).connect() as connection:
        changes = compare_metadata(
            MigrationContext.configure(connection, opts=options), sa.MetaData()
        )
    tables = (getattr(change[1], "table", change[1]) for change in changes)
    return {table.name for table in tables}


def test_autogenerate_leaves_the_ledgers_tables_and_only_those(ledger, url):
    execute(url, "CREATE TABLE kapacita_notes (id INTEGER)")
    assert "kapacita_events" in dropped_tables(url)
    assert dropped_tables(url, include_name=alembic_filter()) == {"kapacita_notes"}


def test_the_filter_follows_a_prefix_and_a_schema(postgres_url):
    Ledger.open(postgres_url, prefix="grid_", schema="billing").close()
    assert len(dropped_tables(postgres_url, include_schemas=True)) == 7
    ours = alembic_filter(prefix="grid_")
    assert dropped_tables(postgres_url, include_schemas=True, include_name=ours) == set()
