"""An interpretation that moves money is a key, which a rulebook may set otherwise."""

import pytest
from stories import ARJ, METSA, STARTS, Point, own_rulebook


@pytest.fixture
def under(story, tmp_path):
    def point(book, keys, **facts):
        start = STARTS[book]
        return Point(story, own_rulebook(tmp_path, keys, book, first=start), start, **facts)

    return point


def choosing(key, value):
    return f"[interpretations]\n{key} = {value}"


@pytest.mark.parametrize(("stays", "october"), [("true", 200), ("false", 50)])
def test_a_lifted_rk(under, stays, october):
    point = under(METSA, choosing("lifted_rk_stays", stays), rk_kw=200, rk_type=1)
    point.accepts("grant-season", "2018-01-05", year=2018, season=[6, 7, 8, 9])
    point.accepts("change-rk", "2018-01-05", "2018-02-01", rk_kw=50)
    assert (point.rk("2018-09"), point.rk("2018-10")) == (200, october)


@pytest.mark.parametrize(("by_days", "charge"), [("true", "3230.20"), ("false", "2907.18")])
def test_an_rk_that_is_cut_within_a_month(under, by_days, charge):
    point = under(METSA, choosing("capacity_split_by_days", by_days), rk_kw=800)
    point.accepts("change-mrk", "2018-06-01", "2018-06-11", mrk_kw=600)
    assert point.pays("2018-06", "capacity") == charge
    assert "capacity_split_by_days" in point.statement("2018-06").lines[0].interpretations


@pytest.mark.parametrize(("prorated", "charge"), [("true", "969.06"), ("false", "2907.18")])
def test_a_contracts_last_month(under, prorated, charge):
    point = under(METSA, choosing("last_month_prorated", prorated), rk_kw=600)
    point.accepts("end-contract", "2018-06-01", "2018-06-11")
    assert point.pays("2018-06", "capacity") == charge


@pytest.mark.parametrize(("through", "rk"), [("true", 900), ("false", 330)])
def test_a_new_customers_trial(under, through, rk):
    point = under(METSA, choosing("trial_ratchet_through_change_of_customer", through), rk_kw=900)
    point.accepts("change-customer", "2018-02-10", "2018-03-01", customer="Heir")
    point.accepts("start-trial", "2018-02-10", "2018-03-01", months=1)
    point.read("2018-03", max_kw=300)
    assert point.rk("2018-03") == rk


@pytest.mark.parametrize(("to", "rk"), [('"earlier-rk"', 40), ('"breaker"', 100)])
def test_the_rk_after_adapt_on_nn(under, to, rk):
    point = under(ARJ, choosing("adapt_lapses_to", to), breaker="3x100", rate="X3-C2", rk_a=40)
    point.accepts("grant-adapt", "2014-10-10", "2014-11-01")
    assert point.rk("2015-01") == rk


@pytest.mark.parametrize("passes", [True, False])
def test_a_year_without_consumption(under, passes):
    point = under(METSA, choosing("empty_year_passes", str(passes).lower()), rk_kw=200)
    point.accepts("grant-season", "2018-01-05", year=2018, season=[6])
    point.read_year(2018, [0] * 12, 0)
    assert point.ledger.year_tests(2018)[0].passed is passes


def test_the_minimum_on_nn(under):
    point = under(
        METSA, "[rk.bounds]\nminimum_percent_on_nn = 0", breaker="3x100", rate="C2", rk_a=5
    )
    assert point.pays("2018-01", "capacity") == "2.50"
