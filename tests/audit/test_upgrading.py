"""A store that the first release wrote, with a point for each edge that is now billed otherwise."""

import shutil

import pytest
from kapacita import Ledger
from stories import KMF, METSA, RAVEN, ROOT, close, execute


@pytest.fixture
def old(ledger):
    ledger.restore(ROOT / "tests/stored/edge-cases-1.jsonl")
    return ledger


def corrected(ledger):
    return {correction.point: str(correction.total) for correction in ledger.corrections()}


def test_a_stored_rulebook_keeps_its_bills_and_only_a_plain_mistake_is_mended(old):
    found = old.verify()
    assert (found.ok, [document.point for document in found.not_reproduced]) == (True, ["GAP"])
    old.submit(close("2025-01") | {"recheck": True})
    assert corrected(old) == {"GAP": "-2761.82"}  # 330 kW in place of 900 kW, at 4.8453 €


def test_the_next_closing_issues_a_statement_that_the_upgrade_has_made_complete(old):
    assert old.submit(close("2025-01")).documents == 1
    issued = old.documents()[-1]
    assert (issued.point, issued.month, str(issued.total)) == ("LATE-READING", "2018-03", "2664.92")
    assert old.submit(close("2025-01")).documents == 0
    assert old.verify().ok


def test_adopting_the_bundled_rulebooks_again_brings_their_new_meanings(old):
    assert [warning.key for warning in old.verify().warnings] == [
        *["bundled-changed"] * 3,
        "bundled-base-changed",
    ]
    ours = str(ROOT / "tests/acceptance/law/own.toml")
    for operator, book in {"metsa": METSA, "raven": RAVEN, "kmf": KMF, "ours": ours}.items():
        old.submit({"command": "adopt-rulebook", "rulebook": book, "operator": operator})
    old.submit(close("2025-01"))
    assert corrected(old) == {
        "LOWER-MRK": "-10175.10",  # 100 kW × 15 × 6.7834 € was not above the MRK of all its days
        "GAP": "-2761.82",
        "NO-LOAD": "-1253.31",  # 13.79 % of 450 kW × 4.7898 € + 100 MWh × 69.3311 €
        "NO-BREAKER": "-2.63",  # 3x63 in place of 3x80
        "SELF-PRODUCER": "4789.80",  # 500 kW × 4.7898 €, and 100 kW × 5 × that
        "CIRCUS": "353.07",
        "DOWNSTREAM": "-1200.00",
    }
    assert (old.verify().ok, old.verify().warnings) == (True, ())


def test_a_store_with_checkpoints_is_read_as_it_is_and_its_first_write_drops_them(tmp_path):
    url = f"sqlite:///{shutil.copy(ROOT / 'tests/stored/schema-3.sqlite', tmp_path)}"
    tables = "SELECT name FROM sqlite_master WHERE name = 'kapacita_checkpoints'"
    with Ledger.open(url, create=False) as ledger:
        noted, documents = ledger.head().hash, ledger.documents()
        assert ledger.verify().ok
        assert execute(url, tables)
        ledger.rebuild()
        assert not execute(url, tables)
        assert (ledger.verify(noted_hash=noted).ok, ledger.documents()) == (True, documents)
