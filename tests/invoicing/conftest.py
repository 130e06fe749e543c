import pytest
from park import Park


@pytest.fixture
def park(story, tmp_path):
    """With one hall, whose tenant is registered."""
    park = Park(story.ledger, tmp_path)
    park.registers("kovo")
    park.lets("H1", "kovo")
    return park
