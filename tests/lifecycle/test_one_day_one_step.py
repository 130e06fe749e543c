"""Changes on one day are one step, which is judged against the day before."""

import pytest
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, STARTS, Point

RATE = {EBC: "C3", METSA: "C3", KMF: "C2-X3"}


def test_a_new_breaker_with_an_rk_above_the_old_rk_is_a_rise(story):
    point = Point(story, METSA, breaker="3x63", rate="C3")
    point.accepts("change-mrk", "2018-05-10", "2018-06-01", breaker="3x200")
    point.refuses("change-rk", "2018-05-10", "2018-06-01", rk_a=62, clause="I.2.k")
    point.accepts("change-rk", "2018-05-10", "2018-06-01", rk_a=100)
    assert point.pays("2018-06", "capacity") == "89.71"
    assert "free_return_until" not in point.ledger.history("P1")[-1].data


def test_such_a_rise_starts_no_wait_for_a_decrease(story):
    point = Point(story, ARJ, breaker="3x63", rate="X3-C2")
    point.accepts("change-mrk", "2014-02-10", "2014-03-01", breaker="3x200")
    point.accepts("change-rk", "2014-02-10", "2014-03-01", rk_a=100)
    point.accepts("change-rk", "2014-03-10", "2014-04-01", rk_a=80)
    point.refuses("change-rk", "2014-04-10", "2014-05-01", rk_a=70, earliest="2015-04-01")


@pytest.mark.parametrize("order", [1, -1])
def test_a_lower_breaker_and_a_lower_rk_wait_once_in_either_order(story, order):
    point = Point(story, METSA, breaker="3x200", rate="C3")
    for command, value in [("change-mrk", {"breaker": "3x100"}), ("change-rk", {"rk_a": 80})][
        ::order
    ]:
        point.accepts(command, "2018-12-10", "2019-01-01", **value)
    assert point.pays("2019-01", "capacity") == "71.77"


def test_a_step_that_leaves_rk_as_it_was_restarts_no_wait(story):
    point = Point(story, METSA, breaker="3x63", rate="C3", rk_a=63)
    point.accepts("change-mrk", "2018-05-10", "2018-06-01", breaker="3x200")
    point.accepts("change-rk", "2018-05-10", "2018-06-01", rk_a=63)
    point.accepts("change-rk", "2018-12-10", "2019-01-01", rk_a=50)


def test_asking_for_the_rk_that_a_new_mrk_cuts_to_is_no_decrease(story):
    point = Point(story, METSA, rk_kw=900)
    point.accepts("change-mrk", "2018-02-10", "2018-03-01", mrk_kw=500)
    point.refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=499, code="decrease-in-term")
    point.accepts("change-rk", "2018-02-10", "2018-03-01", rk_kw=500)


@pytest.mark.parametrize("book", [METSA, RAVEN])
def test_a_new_contracts_smaller_breaker_lowers_nothing(story, book):
    year = STARTS[book][:4]
    point, day = Point(story, book, breaker="3x63", metering="C", rate="C2"), f"{year}-06-01"
    smaller = {"breaker": "3x25", "inspection_report": "R1"}
    point.refuses("change-mrk", f"{year}-05-10", day, code="decrease-too-soon", **smaller)
    point.accepts("end-contract", f"{year}-05-10", day)
    point.accepts("start-contract", f"{year}-05-10", day, customer="New", rate="C2")
    point.accepts("change-mrk", f"{year}-05-10", day, **smaller)
    assert point.rk(f"{year}-06") == 25


def test_a_contracts_first_rk_is_no_decrease(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2")
    point.accepts("change-rk", "2013-12-20", "2014-01-01", rk_a=80)
    point.accepts("change-rk", "2014-01-20", "2014-02-01", rk_a=60)


@pytest.mark.parametrize(
    ("book", "clause"), [(EBC, "I.2.e"), (METSA, "I.2.k"), (KMF, "A.I.h.2.1"), (DECREE, "§ 23(9)")]
)
def test_a_lower_breaker_that_lowers_rk_waits_whatever_the_meter(story, book, clause):
    start = STARTS.get(book, "2026-01-01")
    point = Point(story, book, breaker="3x160", rate=RATE.get(book, "C2"), rk_a=100)
    day, a_year_on = f"{start[:4]}-06-15", f"{int(start[:4]) + 1}{start[4:]}"
    point.refuses("change-mrk", day, day, breaker="3x80", clause=clause, earliest=a_year_on)
    point.accepts("change-mrk", day, day, breaker="3x100")
