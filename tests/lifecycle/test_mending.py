"""Typos in a connection or a start. Under METSA a 12-month RK on VN costs 4.8453 € a kW."""

from decimal import Decimal

import pytest
from kapacita import InputError
from kapacita.testing import Story
from stories import ARJ, METSA, Point, by_month, close


@pytest.fixture
def plant(story):
    return billed(story)


def billed(story):
    """Two months issued, each for 600 × 4.8453 = 2907.18 €."""
    plant = Point(story, METSA, rk_kw=600)
    for month in ("2018-01", "2018-02"):
        plant.read(month, max_kw=400)
        story.accepts(close(month))
    return plant


def mend(point, **fields):
    outcome = point.story.accepts("mend-point", point=point.name, **fields)
    return [str(warning) for warning in outcome.warnings]


def test_a_mistyped_rk_is_corrected_as_the_command_says(ledger):
    plant = billed(Story(ledger))
    # 2 × (500 × 4.8453 − 2907.18)
    assert mend(plant, rk_kw=500) == [
        "P1, C1: the next closing corrects 2018-01 to 2018-02 by -969.06 €."
    ]
    ledger.submit(close("2018-02"))
    assert [c.total for c in ledger.corrections()] == [Decimal("-969.06")]
    assert ledger.verify().ok


def test_the_wrong_customer_is_credited_and_the_right_one_billed(ledger):
    plant = billed(Story(ledger))
    plant.accepts("change-rk", "2018-03-01", "2018-04-01", rk_kw=700)
    assert mend(plant, customer="C7") == [
        "P1, C1: the next closing corrects 2018-01 to 2018-02 by -5814.36 €.",
        "P1, C7: the next closing issues statements for 2018-01 to 2018-02, for +5814.36 €.",
    ]
    assert ledger.submit(close("2018-02")).documents == 3
    april = plant.statement("2018-04")
    assert (april.customer, april.billable_rk) == ("C7", 700)
    plant.accepts("end-contract", "2018-03-02", "2018-03-15")
    assert ledger.statements("2018-04") == []
    assert ledger.verify().ok


def test_a_mistyped_breaker_takes_the_rk_with_it_and_the_log_says_why(story):
    shop = Point(story, METSA, breaker="3x36", rate="C2", metering="C")
    shop.read("2018-01", 100)
    assert mend(shop, breaker="3x63", reason="digits swapped") == [
        "P1: this changes no issued amount."
    ]
    assert shop.rk("2018-01") == 63
    retraction = story.ledger.history("P1")[-2]
    assert retraction.data["reason"] == "breaker: 3x36 → 3x63; digits swapped"


def test_the_connection_follows_a_first_day_that_was_the_same(story):
    plant = Point(story, METSA, "2018-03-01", rk_kw=600)
    mend(plant, effective="2018-02-01")
    assert plant.pays("2018-02", "capacity") == "2907.18"
    mend(plant, connected="2018-01-01")
    starts = [(str(period.start), period.customer) for period in story.ledger.timeline("P1")]
    assert starts[:2] == [("2018-01-01", None), ("2018-02-01", "C1")]


def test_a_later_first_day_credits_the_month_before_it(plant):
    mend(plant, effective="2018-02-01")
    plant.story.accepts(close("2018-02"))
    (credit,) = plant.ledger.corrections()
    assert by_month(credit) == {"2018-01": "-2907.18", "2018-02": "-2907.18"}
    again = plant.ledger.documents()[-2]
    assert (again.month, str(again.contract_start), again.total) == (
        "2018-02",
        "2018-02-01",
        Decimal("2907.18"),
    )


def test_a_mend_is_judged_and_a_refused_one_stores_nothing(plant):
    plant.accepts("change-rk", "2018-03-01", "2018-04-01", rk_kw=900)
    before = plant.ledger.timeline("P1")
    for code, fields in (
        ("rk-above-mrk", {"rk_kw": 1500}),
        ("undoes-later-change", {"mrk_kw": 800}),
        ("undoes-later-change", {"effective": "2018-05-01"}),
        ("not-connected", {"effective": "2017-12-01", "connected": "2018-01-01"}),
        ("needs-mrk-in-kw", {"breaker": "3x63"}),
        ("unknown-operator", {"operator": "Other"}),
        ("nothing-to-mend", {"rk_kw": 600}),
    ):
        plant.story.refuses("mend-point", code=code, point="P1", **fields)
    assert plant.ledger.timeline("P1") == before


def test_one_of_several_contracts_is_named_by_any_of_its_days(plant):
    plant.accepts("change-customer", "2018-03-01", "2018-04-01", customer="C22")
    plant.story.refuses("mend-point", code="which-contract", point="P1", customer="C2")
    second = {"point": "P1", "contract": "2018-06-15"}
    plant.story.refuses("mend-point", code="inherited", rk_kw=500, **second)
    plant.story.accepts("mend-point", customer="C2", effective="2018-05-01", **second)
    assert [plant.statement(month).customer for month in ("2018-04", "2018-05")] == ["C1", "C2"]


def test_a_mended_contract_keeps_its_changes_though_the_one_before_ended_later(story):
    plant = Point(story, METSA, rk_kw=600)
    plant.accepts("end-contract", "2018-01-05", "2018-03-01")
    plant.accepts("start-contract", "2018-01-06", "2018-04-01", customer="C22", rk_kw=300)
    plant.accepts("change-rk", "2018-01-07", "2018-06-01", rk_kw=400)
    plant.accepts("end-contract", "2018-01-08", "2018-02-01")
    mend(plant, contract="2018-04-01", customer="C2")
    assert plant.rk("2018-06") == 400


def test_a_value_that_should_not_be_there_is_cleared(story):
    lift = Point(story, ARJ, breaker="3x200", rate="X3-C2", rk_a=100, generation_kw=5)
    mend(lift, clear="rk-a, generation_kw")
    assert [line.kind for line in lift.statement("2014-01").lines] == ["capacity"]
    assert lift.rk("2014-01") == 200
    with pytest.raises(InputError, match="customer is not an optional field"):
        mend(lift, clear="customer")


def test_a_mend_that_leaves_issued_months_incomplete_says_so(story):
    shop = Point(story, METSA, breaker="3x25", rate="C2", metering="C")
    story.accepts(close("2018-01"))
    assert "are not corrected until" in mend(shop, read_every="month")[0]


def test_a_mend_sent_twice_is_entered_once(plant):
    fields = {"command": "mend-point", "point": "P1", "mrk_kw": 900, "rk_kw": 500, "id": "m1"}
    assert [plant.ledger.submit(fields).repeated for _ in range(2)] == [False, True]
