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
