"""How much is prepared when Kapacita is imported.

A program that embeds it gets everything at once: pydantic cannot build a model while freezegun has
replaced `date`, and threads should not race to build one. The command line runs one command, and
prepares only what that needs.
"""

from importlib import import_module

for_one_command = False
"""The command line and its workers set it before they import any model."""

_PUT_OFF = (".adapters.backup", ".adapters.importing", ".adapters.files.peaks", ".application.plan")


def prepare_the_ledger() -> None:
    """Import what a ledger would otherwise import only when it is first needed."""
    for module in _PUT_OFF:
        import_module(module, __package__)
