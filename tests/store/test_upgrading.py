"""A store that the first release wrote, with a point for each edge that is now billed otherwise."""

import shutil

import pytest
from kapacita import Ledger
from stories import KMF, METSA, RAVEN, ROOT, close, execute

MISTAKES = {
    "LOWER-MRK": "-10175.10",  # 100 kW × 15 × 6.7834 € was not above the MRK of all its days
    "GAP": "-2761.82",  # 330 kW in place of 900 kW, at 4.8453 €
    "NO-BREAKER": "-2.63",  # 3x63 in place of 3x80
}


@pytest.fixture
def old(ledger):
    ledger.restore(ROOT / "tests/stored/edge-cases-1.jsonl")
    return ledger


def corrected(ledger):
    return {correction.point: str(correction.total) for correction in ledger.corrections()}


def test_the_next_closing_mends_an_older_releases_mistakes_by_itself(old):
    found = old.verify()
    assert (found.ok, {each.point for each in found.not_reproduced}) == (True, set(MISTAKES))
    old.submit(close("2025-01"))
    assert corrected(old) == MISTAKES
    (late,) = (each for each in old.statements("2018-03") if each.point == "LATE-READING")
    assert (late.closed, str(late.total)) == (True, "2664.92")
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
    assert corrected(old) == MISTAKES | {
        "NO-LOAD": "-1253.31",  # 13.79 % of 450 kW × 4.7898 € + 100 MWh × 69.3311 €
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


@pytest.fixture
def released(tmp_path):
    """Its rulebook extends nothing, and so was stored with the first release's mistakes."""
    with Ledger.open(shutil.copy(ROOT / "tests/stored/schema-3.sqlite", tmp_path)) as ledger:
        yield ledger


def test_the_agenda_and_a_dry_run_show_an_upgrades_corrections_beforehand(released):
    assert "recheck" in [task.kind for task in released.agenda(on="2026-05-10")]
    # Only April's payers, states and peaks are odd, and none of them is news.
    checklist = released.checklist("2026-04")
    assert [each for each in checklist.missing if each.month == "2026-04"] == []
    shown = {(each.point, each.customer): str(each.net) for each in checklist.corrections}
    assert shown == {
        ("MILL", "C"): "-42000.00",  # 350 kW × 15 × 8 € was within the MRK of its own days
        ("HALL", "A"): "-5216.00",  # 2 × (913 − 587) kW × 8 €
        ("HALL", "B"): "-3208.00",  # 2 × (913 kW × 8 € − 950 kW × 6 €)
    }
    invoices = released.invoices()
    assert released.submit(close("2026-04")).documents == 3
    assert "recheck" not in [task.kind for task in released.agenda(on="2026-05-10")]
    released.submit({"command": "issue-invoices", "month": "2026-04"})
    assert released.invoices()[: len(invoices)] == invoices
    notes = released.invoices()[len(invoices) :]
    assert sorted((note.type, note.buyer.party) for note in notes) == [
        ("credit-note", buyer) for buyer in "ABC"
    ]
    assert released.verify().ok
