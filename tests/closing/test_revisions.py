"""A release that corrects a result, and the documents that the releases before it issued."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
from kapacita import StoreError
from kapacita.application.store import unit_of_work
from kapacita.domain.rulebook.levels import CapacityPrices
from kapacita.projections.corrections.revision import REVISION
from stories import close, execute, fleet, reading, rewrite_history


def close_wrongly(ledger, monkeypatch, revision):
    """As a release that prices every RK as monthly: 600 kW × 6.7834 € + 12.95 €."""
    with monkeypatch.context() as then:
        then.setattr(unit_of_work, "REVISION", revision)
        ledger.submit_all(fleet(2))
        then.setattr(CapacityPrices, "of_type", lambda prices, _: prices.monthly)
        ledger.submit(close("2018-01"))


def test_each_closing_and_settlement_records_the_revision(ledger, url):
    ledger.submit_all([*fleet(1), close("2018-01"), {"command": "settle-year", "year": 2018}])
    states = execute(url, "SELECT state FROM kapacita_events WHERE position > 5")
    assert [json.loads(state)["revision"] for (state,) in states] == [REVISION] * 2


def test_an_older_revisions_document_is_listed_and_is_no_fault(ledger, url, cli, monkeypatch):
    close_wrongly(ledger, monkeypatch, 0)
    position, _, documents, fault = found = ledger.verify()
    assert (position, documents, fault) == (10, 2, None)
    assert [(n.number, n.point, n.revision, n.issued, n.now) for n in found.not_reproduced] == [
        (1, "P0", 0, Decimal("4082.99"), Decimal("2920.13")),
        (2, "P1", 0, Decimal("4082.99"), Decimal("2920.13")),
    ]
    run = cli("--db", url, "verify")
    assert run.status == 0
    assert all(said in run.out for said in ("4082.99", "2920.13", "first closing after"))
    listed = cli("--db", url, "verify", "--format", "json").json()["not_reproduced"]
    assert (listed[1]["issued"], listed[1]["now"]) == ("4082.99", "2920.13")
    assert cli("--db", url, "verify", "--strict").status == 1
    assert "document 1 of point P0" in ledger.verify(strict=True).fault


def test_a_recheck_issues_the_difference_and_verifies(ledger, monkeypatch):
    close_wrongly(ledger, monkeypatch, 0)
    assert ledger.submit(close("2018-01") | {"recheck": True}).documents == 2
    assert [str(correction.total) for correction in ledger.corrections()] == ["-1162.86"] * 2
    found = ledger.verify()
    assert (found.ok, [each.number for each in found.not_reproduced]) == (True, [1, 2])


@pytest.mark.parametrize(("ahead", "advice"), [(0, "from the log"), (1, "upgrade Kapacita")])
def test_a_document_of_this_revision_or_a_later_must_come_out_again(
    ledger, monkeypatch, ahead, advice
):
    close_wrongly(ledger, monkeypatch, REVISION + ahead)
    assert ledger.verify().fault.endswith(advice)


def test_an_older_release_writes_nothing_after_a_newer_one(ledger, monkeypatch):
    close_wrongly(ledger, monkeypatch, REVISION + 1)
    with pytest.raises(StoreError, match="upgrade Kapacita"):
        ledger.submit(close("2018-02"))
    with pytest.raises(StoreError, match="upgrade Kapacita"):
        ledger.submit(reading())


def test_a_revision_that_falls_along_the_log_is_a_fault(ledger, url):
    ledger.submit_all([*fleet(1, months=2), close("2018-01"), close("2018-02")])
    rewrite_history(url, 9, f',"revision":{REVISION}', "")
    assert ledger.verify().fault == f"event 9 has revision 0, after revision {REVISION}"


@pytest.mark.parametrize(
    ("position", "old", "new", "fault"),
    [
        (7, '"basis":5', '"basis":4', "document 1 of point P0 belongs to no closing"),
        (7, '"documents":1', '"documents":0', "holds 2 documents, and its closings issued 1"),
    ],
)
def test_each_document_belongs_to_a_closing(ledger, url, position, old, new, fault):
    ledger.submit_all([*fleet(1, months=2), close("2018-01"), close("2018-02")])
    rewrite_history(url, position, old, new)
    assert fault in ledger.verify().fault


def test_a_document_of_a_point_that_was_never_connected_is_a_fault(ledger, url):
    ledger.submit_all([*fleet(1), close("2018-01")])
    rewrite_history(url, 5, '"point":"P0"', '"point":"P9"')
    ledger.rebuild()
    assert "documents of no connected point" in ledger.verify().fault


def test_the_documents_of_the_first_release_still_come_out_again(ledger):
    """If a change fails this on purpose, it has moved a result, and must raise REVISION."""
    ledger.restore(Path(__file__).parent.parent / "stored/version-1.jsonl")
    assert ledger.verify(strict=True).ok
