"""The pytest fixtures. Installing Kapacita registers them."""

from collections.abc import Iterator

import pytest

from ..adapters.ledger import Ledger
from .story import Story


@pytest.fixture
def kapacita_ledger() -> Iterator[Ledger]:
    """An empty ledger in memory."""
    with Ledger.in_memory(by="test") as ledger:
        yield ledger


@pytest.fixture
def kapacita_story(kapacita_ledger: Ledger) -> Story:
    """That ledger, with `given`, `on`, `accepts` and `refuses`."""
    return Story(kapacita_ledger)
