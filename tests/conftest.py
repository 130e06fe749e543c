"""Expected values in these tests are model-computed from the decisions' arithmetic."""

import os

import hypothesis
import polars  # noqa: F401  (imported before any freeze)
import pytest
from kapacita import Ledger
from park import Park
from postgres import Server, find_binaries

hypothesis.settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=40, database=None
)
hypothesis.settings.register_profile("deep", deadline=None, max_examples=1500, database=None)
hypothesis.settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
if os.environ.get("HYPOTHESIS_PROFILE") == "deep":
    os.environ.setdefault("PYTEST_TIMEOUT", "0")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("KAPACITA_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"no test may skip in CI: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def postgres_binaries():
    if not (found := find_binaries()):
        pytest.skip("PostgreSQL's initdb and pg_ctl were not found")
    return found


@pytest.fixture(scope="session")
def postgres(postgres_binaries):
    with Server(postgres_binaries) as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    """An empty database, of each kind."""
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'ledger.db'}"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def postgres_url(postgres):
    return postgres.new_database()


@pytest.fixture
def ledger(url):
    with Ledger.open(url, by="clerk") as opened:
        yield opened


@pytest.fixture
def story(kapacita_story):
    return kapacita_story


@pytest.fixture
def cli(capsys):
    """Runs the command line in this process."""
    from kapacita.adapters.cli import main
    from stories import Run

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Run(stopped.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def park(story, tmp_path):
    """An industrial park with one hall, whose tenant is registered."""
    park = Park(story.ledger, tmp_path)
    park.registers("kovo")
    park.lets("H1", "kovo")
    return park
