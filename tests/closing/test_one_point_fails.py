"""One point's failure stops no other in the agenda, `verify` or `rebuild`."""

from datetime import date

import pytest
from kapacita import BillingError, StoreError
from kapacita.application.verify import documents as reproduction
from kapacita.domain.timeline.fold import Timeline
from kapacita.projections.billing import charges
from stories import close, execute, fleet, rewrite_history


@pytest.fixture
def three(ledger):
    """P1's events are 5 to 7, and the statements are 11 to 13."""
    ledger.submit_all([*fleet(3), close("2018-01")])
    return ledger


def test_the_agenda_names_the_point_and_has_the_others_tasks(three, url, cli):
    rewrite_history(url, 7, '"kwh"', '"wh"')
    tasks = [(t.point, t.kind) for t in three.agenda(on="2018-03-05") if t.point]
    assert tasks == [("P0", "missing-reading"), ("P2", "missing-reading"), ("P1", "failed")]
    run = cli("--db", url, "agenda", "--on", "2018-03-05")
    assert (run.status, "event 7 cannot be read" in " ".join(run.out.split())) == (1, True)


def test_verify_checks_the_other_points_beside_an_unreadable_event(three, url, cli):
    rewrite_history(url, 7, '"kwh"', '"wh"')
    found = three.verify()
    assert ("event 7 cannot be read" in found.fault, list(found.failed)) == (True, ["P1"])
    rewrite_history(url, 13, '"total":"2920.13"', '"total":"2920.14"')
    run = cli("--db", url, "verify")
    assert (run.status, "document 3 of point P2" in run.out, "P1" in run.err) == (1, True, True)


def test_verify_is_not_ok_while_a_point_cannot_be_computed(three, monkeypatch):
    due = reproduction.documents_due

    def failing_for_one(history, *arguments):
        return 1 / 0 if history.point.name == "P0" else due(history, *arguments)

    monkeypatch.setattr(reproduction, "documents_due", failing_for_one)
    found = three.verify()
    assert (found.fault, list(found.failed)) == (
        "point P0 failed: ZeroDivisionError: division by zero",
        ["P0"],
    )


@pytest.mark.parametrize("position", [5, 6, 7, 12])
@pytest.mark.parametrize("is_wiped", [False, True])
def test_a_rebuild_serves_the_others_and_never_bills_around_the_event(
    three, url, position, is_wiped
):
    spoilt = "'{}'" if is_wiped else "replace(state, '\"received\"', '\"got\"')"
    execute(url, f"UPDATE kapacita_events SET state = {spoilt} WHERE position = {position}")
    execute(url, f"DELETE FROM kapacita_catalogue WHERE position <> {position if is_wiped else 0}")
    assert list(three.rebuild()) == ["P1"]
    with pytest.raises(BillingError, match="point P1 failed") as raised:
        three.statements("2018-01")
    assert [(s.point, s.number) for s in raised.value.statements] == [("P0", 1), ("P2", 3)]


def test_an_event_that_may_be_any_points_leaves_the_catalogue_as_it_was(three, url):
    execute(url, "UPDATE kapacita_events SET state = '{}' WHERE position = 1")
    with pytest.raises(StoreError, match="event 1 cannot be read"):
        three.rebuild()
    assert execute(url, "SELECT count(*) FROM kapacita_catalogue") == [(14,)]


def test_a_charge_that_fails_for_one_point_stops_no_other(ledger, monkeypatch):
    def failing_for_one(sheet):
        return 1 / 0 if sheet.point.name == "P1" else None

    ledger.submit_all(fleet(3))
    monkeypatch.setattr(
        "kapacita.projections.billing.statements.CHARGES", (*charges.CHARGES, failing_for_one)
    )
    with pytest.raises(BillingError, match="point P1 failed") as raised:
        ledger.statements("2018-01")
    assert [s.point for s in raised.value.statements] == ["P0", "P2"]
    closing = ledger.submit(close("2018-01"))
    assert (closing.documents, list(closing.failed)) == (2, ["P1"])


def test_a_change_that_cannot_be_folded_is_never_billed_around(ledger, monkeypatch):
    """A second try on the same timeline would pass over the day that failed."""
    usual = Timeline._one_day

    def failing_at_the_rulebooks_end(timeline, before, day):
        is_it = timeline.connected.point == "P1" and day == date(2022, 1, 1)
        return 1 / 0 if is_it else usual(timeline, before, day)

    ledger.submit_all(fleet(3))
    monkeypatch.setattr(Timeline, "_one_day", failing_at_the_rulebooks_end)
    with pytest.raises(BillingError, match="point P1 failed") as raised:
        ledger.statements("2022-01")
    assert [s.point for s in raised.value.statements] == ["P0", "P2"]
