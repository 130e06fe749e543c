import pytest
from desk import Calendar, Desk, small_park
from kapacita import Ledger


@pytest.fixture
def calendar():
    return Calendar()


@pytest.fixture
def books(tmp_path, calendar):
    with Ledger.open(tmp_path / "park.db", clock=calendar) as ledger:
        yield ledger


@pytest.fixture
def eva(books):
    small_park(books)
    return Desk(books)
