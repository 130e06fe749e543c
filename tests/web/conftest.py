import shutil

import pytest
from kapacita import Ledger
from served import Office, fill, today


@pytest.fixture(scope="session")
def filled_store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    with Ledger.open(folder / "park.db", by="the owner", clock=today) as ledger:
        return folder / "park.db", fill(ledger, folder)


@pytest.fixture
def office(filled_store, tmp_path):
    store, tokens = filled_store
    opened = Office(shutil.copy(store, tmp_path), tokens)
    with opened.ledger:
        yield opened


@pytest.fixture
def empty_office(tmp_path):
    opened = Office(tmp_path / "new.db")
    with opened.ledger:
        yield opened
