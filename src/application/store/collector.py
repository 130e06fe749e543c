"""Python's garbage collector, while a ledger is at work.

Histories are many small objects that live until their part is done. By default the collector looks
at the young ones after every 700, and soon at all that the host holds, which takes a third of the
time. It is never switched off, so memory stays bounded.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

OBJECTS_BETWEEN_COLLECTIONS = 100_000


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """The host's threshold comes back at the end. Of calls that overlap, the first restores it."""
    usual, *_ = gc.get_threshold()
    if not 0 < usual < OBJECTS_BETWEEN_COLLECTIONS:
        yield
        return
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        if gc.get_threshold()[0] == OBJECTS_BETWEEN_COLLECTIONS:  # or else the host has set its own
            gc.set_threshold(usual)
