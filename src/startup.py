"""How much is prepared when Kapacita is imported.

A program that embeds it gets everything at once: pydantic cannot build a model while freezegun has
replaced `date`, and threads should not race to build one. The command line runs one command, and
prepares only what that needs.
"""

import atexit
import gc
import os

for_one_command = False
"""The command line and its workers set it before they import any model."""


def in_a_process_of_our_own() -> None:
    """Histories make many small objects and no cycles; the collector would take a third."""
    gc.set_threshold(200_000, 50, 100)
    atexit.register(gc.freeze)  # nor need it go through them all before the process ends
    # To find its plugins, pydantic would read the metadata of every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
