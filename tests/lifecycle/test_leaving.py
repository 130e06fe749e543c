"""A customer may always leave, and one who comes back keeps that year's counts."""

import pytest
from stories import ARJ, METSA, Point


def leaves_and_returns(point, year, customer="C1", **contract):
    point.accepts("end-contract", f"{year}-06-10", f"{year}-07-01")
    point.accepts("start-contract", f"{year}-06-10", f"{year}-07-01", customer=customer, **contract)


@pytest.mark.parametrize("customer", ["C1", "Another"])
def test_the_years_trial_is_used_up_for_the_same_customer_only(story, customer):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2")
    point.accepts("start-trial", "2014-01-20", "2014-02-01", months=2)
    leaves_and_returns(point, 2014, customer, rate="X3-C2")
    if customer == "C1":
        point.refuses("start-trial", "2014-07-10", "2014-08-01", months=2, earliest="2015-01-01")
    else:
        point.accepts("start-trial", "2014-07-10", "2014-08-01", months=2)


def test_adapt_ends_with_the_contract_and_is_not_granted_again_that_year(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2")
    point.accepts("grant-adapt", "2014-01-20", "2014-02-01")
    leaves_and_returns(point, 2014, rate="X3-C2")
    assert point.statement("2014-07").regime == "standard"
    point.refuses("grant-adapt", "2014-07-10", "2014-08-01", earliest="2015-01-01")


def test_the_years_change_to_twelve_months_is_used_up(story):
    point = Point(story, METSA, rk_kw=600, rk_type=1)
    point.accepts("change-rk", "2018-01-20", "2018-02-01", rk_kw=600, rk_type=12)
    leaves_and_returns(point, 2018, rk_kw=600, rk_type=1)
    point.refuses(
        "change-rk", "2018-07-10", "2018-08-01", rk_kw=600, rk_type=12, earliest="2019-01-01"
    )


def statuses(point):
    return {entry.id: entry.status for entry in point.ledger.history(point.name) if entry.id}


def test_ending_a_contract_lapses_its_later_changes_and_names_them(story):
    point = Point(story, METSA, rk_kw=400)
    point.accepts("change-rk", "2018-04-10", "2018-05-01", rk_kw=500, id="sooner")
    point.accepts("change-rk", "2018-04-10", "2018-09-01", rk_kw=700, id="later")
    point.accepts("change-customer", "2018-04-10", "2018-10-01", customer="Heir", id="heir")
    point.accepts("start-trial", "2018-04-10", "2018-11-01", months=1, id="heirs-trial")
    point.accepts("grant-season", "2018-04-10", year=2019, season=[6], id="season")
    point.accepts("change-mrk", "2018-04-10", "2018-08-01", mrk_kw=900, id="mrk")
    ended = point.accepts("end-contract", "2018-06-10", "2018-07-01")
    assert [w.values["id"] for w in ended.warnings] == ["later", "heir", "heirs-trial", "season"]
    assert "change of RK from 2018-09-01, later" in ended.warnings[0].text()
    assert [id for id, status in statuses(point).items() if status == "stands"] == ["sooner", "mrk"]
    assert statuses(point)["later"] == "lapsed"

    point.accepts("start-contract", "2018-06-10", "2018-07-01", customer="New", rk_kw=300)
    last = point.ledger.timeline("P1")[-2]  # the very last begins when the rulebook ends
    assert (last.customer, last.rk, last.mrk, last.regime) == ("New", 300, 900, "standard")
    point.refuses("change-rk", "2018-12-10", "2019-07-01", rk_kw=45, code="rk-below-minimum")


def test_retracting_the_end_revives_them(story):
    point = Point(story, METSA, rk_kw=400)
    point.accepts("change-rk", "2018-04-10", "2018-09-01", rk_kw=700)
    point.accepts("end-contract", "2018-06-10", "2018-07-01", id="end")
    story.accepts("retract", target="end", reason="the customer stays")
    assert point.rk("2018-09") == 700


def test_a_lapsed_change_blocks_no_request_and_no_retraction(story):
    point = Point(story, METSA, rk_kw=400)
    point.accepts("start-trial", "2018-04-10", "2018-05-01", months=3, id="trial")
    point.accepts("extend-trial", "2018-06-10", months=2)
    point.accepts("change-rk", "2018-06-10", "2018-10-01", rk_kw=200)
    point.accepts("end-contract", "2018-06-20", "2018-07-01")
    point.accepts("start-contract", "2018-06-20", "2018-07-01", customer="New", rk_kw=600)
    story.accepts("retract", target="trial", reason="never held")
    assert [point.rk(month) for month in ("2018-05", "2018-08", "2018-10")] == [400, 600, 600]


def test_an_earlier_end_leaves_the_next_contracts_changes_alone(story):
    point = Point(story, METSA, rk_kw=400)
    point.accepts("end-contract", "2018-03-10", "2018-07-01", id="first-notice")
    point.accepts("start-contract", "2018-03-10", "2018-08-01", customer="New", rk_kw=300)
    point.accepts("change-rk", "2018-03-10", "2018-10-01", rk_kw=800)
    sooner = point.accepts("end-contract", "2018-03-20", "2018-05-01")
    assert [w.values["id"] for w in sooner.warnings] == ["first-notice"]
    assert point.rk("2018-10") == 800


def test_an_ended_contracts_trial_is_not_the_next_ones(story):
    point = Point(story, METSA, rk_kw=400)
    point.accepts("start-trial", "2018-04-10", "2018-05-01", months=4)
    leaves_and_returns(point, 2018, "New", rk_kw=600)
    assert "trial-ends" not in [task.kind for task in point.ledger.agenda(on="2018-07-15")]
    point.accepts("start-trial", "2018-07-10", "2018-08-01", months=2)
    point.accepts("extend-trial", "2018-08-10", months=1)
    assert point.statement("2018-10").regime == "trial"


def test_a_breaker_that_the_last_customer_asked_for_does_not_keep_out_the_next(story):
    point = Point(story, METSA, breaker="3x100", rate="C2")
    point.accepts("change-mrk", "2019-02-10", "2019-08-01", breaker="3x63")
    point.accepts("end-contract", "2019-03-10", "2019-04-01")
    point.accepts("start-contract", "2019-04-10", "2019-05-01", customer="New", rate="C2")
    assert [point.rk(month) for month in ("2019-07", "2019-08")] == [100, 63]
