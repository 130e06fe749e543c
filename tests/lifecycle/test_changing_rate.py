from datetime import date

import pytest
from stories import ARJ, EBC, KMF, METSA, RAVEN, Point, close, own_rulebook


def test_a_rate_changes_after_twelve_months_unless_agreed(story):
    point = Point(story, EBC, breaker="3x25", metering="C", rate="C2")
    point.refuses(
        "change-rate", "2015-06-10", "2015-12-01", rate="C1", clause="V", earliest="2016-01-01"
    )
    point.refuses("change-rate", "2015-12-21", "2016-01-01", rate="C1", code="late")
    point.accepts("change-rate", "2015-06-10", "2015-07-01", rate="C1", by_agreement=True)
    assert point.pays("2015-07", "capacity") == "3.13"


def test_a_new_breaker_frees_the_rate_that_day_and_restarts_its_year(story):
    point = Point(story, EBC, breaker="3x25", metering="C", rate="C2")
    point.accepts("change-mrk", "2015-05-10", "2015-06-01", breaker="3x63")
    point.refuses("change-rate", "2015-05-10", "2015-07-01", rate="C3", earliest="2016-06-01")
    point.accepts("change-rate", "2015-05-10", "2015-06-01", rate="C3")


SECOND_RATE = '[rates.X3-C3]\nclause = "III"\nmonthly_fee = "9 EUR/month"\nenergy = "0.03 EUR/kWh"'


def test_arj_changes_a_rate_once_a_calendar_year(story, tmp_path):
    book = own_rulebook(tmp_path, SECOND_RATE, extends=ARJ, first="2014-01-01")
    point = Point(story, book, "2014-01-01", breaker="3x25", metering="C", rate="X3-C2")
    point.accepts("change-rate", "2014-02-10", "2014-03-01", rate="X3-C3")
    point.refuses("change-rate", "2014-04-10", "2014-05-01", rate="X3-C2", earliest="2015-01-01")
    point.accepts("end-contract", "2014-05-10", "2014-06-01")
    point.accepts("start-contract", "2014-05-10", "2014-07-01", customer="C1", rate="X3-C3")
    point.refuses("change-rate", "2014-08-10", "2014-09-01", rate="X3-C2", earliest="2015-01-01")


def test_a_rate_that_the_point_may_no_longer_hold_is_left_at_once(story):
    point = Point(story, KMF, breaker="3x63", metering="C", use="business", rate="C2-X3")
    point.accepts("update-point", "2022-05-12", "2022-05-12", use="common-parts")
    point.refuses("change-rate", "2022-04-01", "2022-05-01", rate="D2")
    point.accepts("change-rate", "2022-05-12", "2022-05-12", rate="D2")
    assert point.pays("2022-06", "point-fee") == "4.58"
    point.refuses("change-rate", "2022-05-20", "2022-07-01", rate="D1", code="rate-in-term")


def test_kmf_changes_a_rate_at_the_end_of_its_year_asked_thirty_days_before(story):
    point = Point(story, KMF, "2021-07-01", breaker="3x25", metering="C", rate="D1")
    point.refuses("change-rate", "2022-04-01", "2022-06-01", rate="D2", earliest="2022-07-01")
    point.refuses(
        "change-rate", "2022-06-02", "2022-07-01", rate="D2", code="late", earliest="2023-07-01"
    )
    point.accepts("change-rate", "2022-06-01", "2022-07-01", rate="D2")


def test_a_household_with_changed_use_asks_by_the_twentieth(story):
    point = Point(story, KMF, breaker="3x25", metering="C", rate="D1")
    point.refuses(
        "change-rate", "2022-04-21", "2022-05-01", rate="D5", changed_use=True, clause="B.I.c"
    )
    point.accepts("change-rate", "2022-04-20", "2022-05-01", rate="D5", changed_use=True)


def test_heating_rates_need_sixty_per_cent_of_heating(story):
    for name, share in (("P1", "59.9"), ("P2", 60)):
        Point(
            story, RAVEN, name=name, breaker="3x25", metering="C", rate=None, heating_percent=share
        )
    contract = {"effective": "2012-01-01", "customer": "C1", "rate": "C7"}
    story.refuses("start-contract", point="P1", code="too-little-heating", **contract)
    story.accepts("start-contract", point="P2", **contract)


def test_an_unmetered_load_has_a_limit_but_for_sirens_and_railways(story):
    contract = {"effective": "2014-01-01", "customer": "C1", "rate": "X3-C9"}
    for name, watts, use in (
        ("P1", 1001, None),
        ("P2", 1000, None),
        ("P3", 5000, "railway"),
        ("P4", 5000, "alarm"),
    ):
        Point(
            story, ARJ, name=name, metering="none", rate=None, installed_w=watts, unmetered_use=use
        )
    story.refuses("start-contract", point="P1", code="load-too-large", **contract)
    story.refuses(
        "start-contract", point="P2", code="rate-needs-meter", **contract | {"rate": "X3-C2"}
    )
    for name in ("P2", "P3", "P4"):
        story.accepts("start-contract", point=name, **contract)
    assert [str(s.total) for s in story.ledger.statements("2014-02")] == ["73.46", "367.30", "0.73"]


def test_common_parts_of_an_apartment_house_are_a_household(story):
    point = Point(story, KMF, breaker="3x25", metering="C", rate=None, use="common-parts")
    point.refuses(
        "start-contract",
        "2022-02-01",
        "2022-02-01",
        customer="C1",
        rate="C2-X3",
        code="rate-not-for-households",
    )
    point.accepts("start-contract", "2022-02-01", "2022-02-01", customer="C1", rate="D2")


def test_abolished_rates_move_to_the_basic_one(story):
    old = Point(story, ARJ, "2012-05-01", breaker="3x25", rate="C4")
    assert (old.statement("2014-01").rate, old.pays("2014-01", "capacity")) == ("X3-C2", "13.79")
    new = Point(story, ARJ, name="P2", breaker="3x25", rate=None)
    new.refuses(
        "start-contract", "2014-01-01", "2014-01-01", customer="C2", rate="C4", code="unknown-rate"
    )


def test_a_rate_held_without_right_is_billed_again(story):
    point = Point(story, KMF, breaker="3x25", metering="C", rate="D2")
    point.read("2022-02", 1000)
    story.accepts(close("2022-02"))
    point.accepts("rebill-rate", "2022-04-01", "2022-02-01", rate="C2-X3", reason="a workshop")
    story.accepts(close("2022-03"))
    # 75 × 0.2202 + 24.73, less 4.58 + 13.01
    assert [str(c.total) for c in point.ledger.corrections()] == ["23.66"]


def test_a_point_has_four_short_connections_a_year(story):
    point = Point(story, KMF, breaker="3x63", metering="C", rate=None)
    for month in ("03", "04", "05", "06"):
        point.accepts(
            "start-contract", "2022-02-10", f"2022-{month}-05", customer="Circus", rate="C11"
        )
        point.accepts("end-contract", "2022-02-10", f"2022-{month}-15")
    point.refuses(
        "start-contract",
        "2022-02-10",
        "2022-07-05",
        customer="Circus",
        rate="C11",
        earliest="2023-01-01",
    )


def test_the_same_breaker_again_frees_nothing(story):
    point = Point(story, EBC, breaker="3x25", metering="C", rate="C2")
    point.accepts("change-mrk", "2015-05-10", "2015-06-01", breaker="3x25")
    point.refuses("change-rate", "2015-05-10", "2015-06-01", rate="C3", earliest="2016-01-01")


def test_a_new_customer_may_choose_its_rate(story):
    point = Point(story, KMF, breaker="3x25", metering="C", rate="D2")
    point.accepts("change-customer", "2022-04-10", "2022-05-01", customer="C2", rate="C2-X3")
    assert point.pays("2022-05", "capacity") == "16.52"
    point.refuses(
        "change-rate", "2022-06-01", "2023-05-01", rate="C11", code="rate-for-short-connections"
    )


def test_a_rate_that_the_successor_lacks_may_be_left_at_once(story):
    point = Point(story, METSA, "2021-06-01", breaker="3x25", metering="C", rate="C2")
    story.accepts("adopt-rulebook", rulebook=KMF)
    assert "has no rate C2" in str(point.statement("2022-02").missing[0])
    point.accepts("change-rate", "2021-12-20", "2022-02-01", rate="C2-X3")


def test_a_statement_says_when_its_point_no_longer_fits_its_rate(story):
    point = Point(story, METSA, metering="none", rate="C9", installed_w=100)
    point.accepts("update-point", "2018-02-01", "2018-02-01", installed_w=5000)
    point.accepts("update-point", "2018-03-01", "2018-03-01", metering="C")
    assert "above the limit of 2000 W" in str(point.statement("2018-02").notes[0])
    assert "for unmetered points only" in str(point.statement("2018-03").missing[0])


def test_a_household_on_the_wrong_side_of_its_limit_is_on_the_agenda(story):
    for name, kwh in (("P1", 1509), ("P2", 1510)):
        Point(story, KMF, name=name, breaker="1x25", metering="C", rate="D1").read("2022-03", kwh)
    tasks = story.ledger.agenda(on=date(2022, 5, 1))
    assert [(task.point, task.kind) for task in tasks] == [("P2", "rate-misfit")]


def test_a_refusal_of_what_the_decision_does_not_mention_cites_no_clause(story):
    point = Point(story, KMF, breaker="3x63", rate="C2-X3")
    on, day = "2022-02-10", "2022-04-01"
    refusals = [
        point.refuses("grant-adapt", on, day),
        point.refuses("impose-rk", on, day),
        point.refuses("reduce-unused-mrk", on, day),
        point.refuses("grant-season", on, year=2022, season=[6]),
        point.refuses("grant-relief", on, ground="hail", until=day, **{"from": day}),
        point.refuses("rebill-rate", on, day, rate="C77", reason="a slip"),
    ]
    assert [refusal.clause for refusal in refusals] == [None] * 6


@pytest.mark.parametrize(
    ("rate", "heating", "pump", "outcome"),
    [
        ("C8", 30, 15, "accepted"),  # 15 % + 3 × 15 %
        ("C8", 30, 14, "refused"),
        ("C7", 30, 15, "refused"),
        ("C8", 20, None, "warned"),  # it is enough if all of it is a heat pump
        ("C8", 19, None, "refused"),
    ],
)
def test_c8_counts_a_heat_pump_three_times(story, rate, heating, pump, outcome):
    Point(story, METSA, breaker="3x25", rate=None, heating_percent=heating, heat_pump_percent=pump)
    contract = {"point": "P1", "effective": "2018-01-01", "customer": "C1", "rate": rate}
    got = story.ledger.submit({"command": "start-contract", **contract})
    assert ("refused" if got.refusal else "warned" if got.warnings else "accepted") == outcome


def test_raven_only_warns_of_an_unmetered_load_above_its_limit(story):
    point = Point(story, RAVEN, metering="none", rate=None, installed_w=2001)
    started = point.accepts("start-contract", "2012-01-01", "2012-01-01", customer="C1", rate="C9")
    assert "above the limit of 2000 W" in started.warnings[-1].text()
    assert point.pays("2012-02", "point-fee") == "192.96"  # 201 × 0.96 €


@pytest.mark.parametrize(
    ("book", "month", "complete"), [(RAVEN, "2012-02", False), (KMF, "2022-02", True)]
)
def test_a_steady_load_with_no_stated_power_cannot_be_priced_by_its_power(
    story, book, month, complete
):
    point = Point(story, book, metering="none", rate="C9", unmetered_use="steady")
    assert point.statement(month).complete is complete
