"""How much is prepared when Kapacita is imported.

A program that embeds it gets everything at once: pydantic cannot build a model while freezegun has
replaced `date`, and threads should not race to build one. The command line runs one command, and
prepares only what that needs.
"""

import atexit
import gc
import os
from functools import cache
from importlib import import_module
from types import ModuleType

for_one_command = False
"""The command line and its workers set it before they import any model."""


def in_a_process_of_our_own() -> None:
    """Histories make many small objects and no cycles; the collector would take a third."""
    gc.set_threshold(200_000, 50, 100)
    atexit.register(gc.freeze)  # nor need it go through them all before the process ends
    # To find its plugins, pydantic would read the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")


_PUBLIC = (
    ".domain.errors",
    ".domain.lifecycle",
    ".domain.documents",
    ".domain.invoices",
    ".adapters.rulebooks.comparison",
    ".adapters.tables.options",
    ".adapters.ledger",
    ".adapters.imports.meter_summary",
    ".adapters.sql.alembic",
    ".adapters.rulebooks.files",
    ".application.ledger",
    ".application.requests.outcomes",
    ".projections.plan.result",
    ".adapters.invoices.ubl",
    ".adapters.invoices.pdf",
)
_PUT_OFF = (
    ".adapters.files.backup",
    ".adapters.imports.importer",
    ".adapters.imports.peaks",
    ".application.queries.plan",
)


@cache
def prepare_for_a_host() -> list[ModuleType]:
    """Import the modules of the public names, and what they would import only when needed."""
    return [import_module(module, __package__) for module in (*_PUBLIC, *_PUT_OFF)]
