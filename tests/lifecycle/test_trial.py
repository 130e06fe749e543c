from decimal import Decimal

import pytest
from stories import ARJ, EBC, KMF, METSA, RAVEN, Point


def test_who_may_have_a_trial(story):
    Point(story, METSA, breaker="3x100", rate="C2").refuses(
        "start-trial", "2018-02-10", "2018-03-01", months=1, code="wrong-level"
    )


def test_ebc_has_no_trial(story):
    Point(story, EBC, breaker="3x100", rate="C2").refuses(
        "start-trial", "2015-02-10", "2015-03-01", months=1, code="not-offered"
    )


def test_a_trial_is_asked_by_the_twentieth(story):
    point = Point(story, METSA, rk_kw=300)
    point.refuses("start-trial", "2018-02-21", "2018-03-01", months=9, clause="V.7.a")
    point.accepts("start-trial", "2018-02-20", "2018-03-01", months=9)
    point.refuses("start-trial", "2018-04-20", "2018-05-01", months=1, earliest="2018-12-01")


def test_a_trial_bills_the_peak_and_never_falls(story):
    point = Point(story, METSA, rk_kw=300, rk_type=1)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=4)
    point.read_year(2018, [0] * 4, [100, 500, 400, 1010], first=2)
    assert [point.rk(f"2018-0{n}") for n in range(2, 7)] == [300, 550, 550, 1000, 300]
    assert point.pays("2018-03", "capacity") == "2664.92"  # at the 12-month price
    assert (point.pays("2018-03", "rk-overrun"), point.pays("2018-05", "mrk-overrun")) == (
        "0.00",
        "1017.51",
    )


def test_a_missing_peak_holds_back_the_later_months_of_a_ratchet(story):
    point = Point(story, METSA, rk_kw=300)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=2)
    point.read("2018-03", max_kw=400)
    assert point.rk("2018-02") is None
    assert list(map(str, point.statement("2018-03").missing)) == ["No peak for 2018-02."]


def test_raven_has_trials_on_nn_in_the_band_of_the_peak(story):
    point = Point(story, RAVEN, breaker="3x160", rate="C2", rk_a=40)
    point.accepts("start-trial", "2012-01-10", "2012-02-01", months=1)
    point.read("2012-02", max_kw=50)  # 75.97 A × 1.1 = 83.56 A
    assert point.pays("2012-02", "capacity") == "15.45"


def test_any_rk_may_follow_a_trial_if_asked_by_its_last_day(story):
    point = Point(story, METSA, rk_kw=800)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=1)
    point.refuses("change-rk", "2018-01-10", "2018-02-01", rk_kw=900, code="in-trial")
    point.refuses("change-rk", "2018-03-01", "2018-03-01", rk_kw=200, rk_type=1, clause="V.7.e")
    point.accepts("change-rk", "2018-02-28", "2018-03-01", rk_kw=200, rk_type=1)


def test_with_none_agreed_the_old_rk_returns_with_a_new_term(story):
    point = Point(story, METSA, rk_kw=800)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=2)
    point.refuses("change-rk", "2018-06-10", "2019-01-01", rk_kw=500, earliest="2019-04-01")


def test_a_new_point_under_arj_asks_by_the_fifth_working_day(story):
    point = Point(story, ARJ, "2014-04-14", breaker="3x200", rate="X3-C2")
    # The fifth day is Easter Saturday.
    point.refuses("start-trial", "2014-04-23", "2014-04-14", months=3, code="late")
    point.accepts("start-trial", "2014-04-22", "2014-04-14", months=3)
    assert [point.statement(m).regime for m in ("2014-04", "2014-06", "2014-07")] == [
        "trial",
        "trial",
        "standard",
    ]


def test_arj_allows_three_months_once_a_year_unless_agreed(story):
    point = Point(story, ARJ, breaker="3x200", rate="X3-C2")
    point.refuses("start-trial", "2014-01-31", "2014-02-01", months=4, code="trial-too-long")
    point.accepts("start-trial", "2014-01-31", "2014-02-01", months=3)
    point.refuses("extend-trial", "2014-04-10", months=1, code="trial-too-long")
    point.accepts("extend-trial", "2014-04-10", months=1, by_agreement=True)
    point.refuses("start-trial", "2014-08-10", "2014-09-01", months=1, earliest="2015-01-01")


def test_arj_has_no_ratchet_and_takes_the_next_rk_backwards(story):
    point = Point(story, ARJ, breaker="3x200", rate="X3-C2", rk_a=80)
    point.accepts("start-trial", "2014-07-31", "2014-08-01", months=3)
    point.read_year(2014, [0] * 3, [90, 10, 70], first=8)
    assert [round(point.rk(m), 4) for m in ("2014-08", "2014-09")] == [Decimal("136.7409"), 40]
    point.accepts("change-rk", "2014-11-18", "2014-11-01", rk_a=140)
    point.refuses("change-rk", "2014-11-19", "2014-11-01", rk_a=150, code="late")


def test_a_trial_for_compensation_leaves_arjs_rk_as_agreed(story):
    point = Point(story, ARJ, breaker="3x200", rate="X3-C2", rk_a=80)
    point.accepts("start-trial", "2014-07-31", "2014-08-01", months=1, purpose="compensation")
    point.read("2014-08", max_kw=90)
    assert (point.statement("2014-08").regime, point.rk("2014-08")) == ("trial", 80)


def test_kmf_extends_a_trial_by_up_to_three_months_repeatedly(story):
    point = Point(story, KMF, breaker="3x200", rate="C2-X3", rk_a=60)
    point.refuses("extend-trial", "2022-02-10", months=1, code="no-trial")
    point.accepts("start-trial", "2022-02-20", "2022-03-01", months=3)
    point.refuses("extend-trial", "2022-05-31", months=4, code="trial-too-long")
    point.accepts("extend-trial", "2022-05-31", months=3)
    point.accepts("extend-trial", "2022-08-31", months=1)
    point.refuses("extend-trial", "2022-10-01", months=1, code="late")
    assert [point.statement(m).regime for m in ("2022-09", "2022-10")] == ["trial", "standard"]


@pytest.mark.parametrize("again", ["2018-03-01", "2018-03-15"])
def test_the_ratchet_does_not_reach_back_across_the_end_of_a_contract(story, again):
    point = Point(story, METSA, rk_kw=900)
    point.accepts("end-contract", "2018-02-10", "2018-03-01")
    point.accepts("start-contract", "2018-02-10", again, customer="New", rk_kw=250)
    point.accepts("start-trial", "2018-02-10", again, months=2)
    point.read("2018-03", max_kw=300)
    assert point.rk("2018-03") == 330


def test_the_ratchet_reaches_through_a_change_of_customer_within_a_month(story):
    point = Point(story, METSA, rk_kw=300)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=1)
    point.accepts("change-customer", "2018-02-10", "2018-03-15", customer="Heir")
    point.accepts("start-trial", "2018-02-10", "2018-03-15", months=1)
    point.read("2018-02", max_kw=800)
    point.read("2018-03", max_kw=300)
    assert point.statement("2018-03", "Heir").billable_rk == 880


def test_a_reading_that_runs_past_the_contracts_end_serves_its_trial(story):
    point = Point(story, METSA, rk_kw=300)
    point.accepts("start-trial", "2018-01-10", "2018-02-01", months=3)
    point.accepts("end-contract", "2018-02-10", "2018-03-01")
    days = {"from": "2018-02-01", "until": "2018-03-04"}
    point.accepts("reading", "2018-03-05", kwh=1000, max_kw=500, **days)
    assert point.statement("2018-02").complete
    assert point.pays("2018-02", "capacity") == "2664.92"  # 550 kW × 4.8453 €
