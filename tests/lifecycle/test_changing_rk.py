import pytest
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, Point


@pytest.mark.parametrize(
    ("book", "facts", "last_day", "too_late", "effective"),
    [
        (RAVEN, {"rk_kw": 600}, "2012-04-20", "2012-04-21", "2012-05-01"),
        (METSA, {"rk_kw": 600}, "2018-04-20", "2018-04-21", "2018-05-01"),
        (
            EBC,
            {"breaker": "3x100", "rate": "C2", "rk_a": 50},
            "2015-04-20",
            "2015-04-21",
            "2015-05-01",
        ),
        (
            ARJ,
            {"breaker": "3x100", "rate": "X3-C2", "rk_a": 50},
            "2014-04-30",
            "2014-05-01",
            "2014-05-01",
        ),
        (
            KMF,
            {"breaker": "3x100", "rate": "C2-X3", "rk_a": 50},
            "2022-04-30",
            "2022-05-01",
            "2022-05-01",
        ),
        (DECREE, {"rk_kw": 600}, "2026-10-30", "2026-10-31", "2026-11-01"),
    ],
)
def test_a_request_is_due_by_the_decisions_deadline(
    story, book, facts, last_day, too_late, effective
):
    point = Point(story, book, **facts)
    higher = {"rk_kw": 700} if "rk_kw" in facts else {"rk_a": 60}
    point.accepts("change-rk", last_day, effective, **higher)
    point.refuses("change-rk", too_late, effective, code="late", **higher)


def test_the_day_of_receipt_is_slovak(story):
    from freezegun import freeze_time

    Point(story, METSA, rk_kw=600)
    request = {"command": "change-rk", "point": "P1", "effective": "2018-05-01", "rk_kw": 700}
    with freeze_time("2018-04-20 21:59:59+00:00"):
        story.accepts(request)
    with freeze_time("2018-04-20 22:00:00+00:00"):
        story.refuses(request, code="late")


def test_rk_lies_between_a_fifth_of_mrk_and_mrk(story):
    point = Point(story, RAVEN, rk_kw=600, rk_type=1)
    point.refuses(
        "change-rk", "2012-01-10", "2012-02-01", rk_kw="199.99", clause="I.2.b", earliest=None
    )
    point.accepts("change-rk", "2012-01-10", "2012-02-01", rk_kw=200)
    point.accepts("change-rk", "2012-01-10", "2012-02-01", rk_kw=1000)
    point.refuses("change-rk", "2012-01-10", "2012-02-01", rk_kw="1000.01", code="rk-above-mrk")


def test_metsa_rounds_a_percentage_to_a_whole_number(story):
    point = Point(story, METSA, mrk_kw=332, rk_kw=66, rk_type=1)
    point.refuses("change-rk", "2018-01-10", "2018-02-01", rk_kw="65.9", code="rk-below-minimum")


def test_a_change_starts_on_a_first(story):
    point = Point(story, METSA, rk_kw=600)
    point.refuses(
        "change-rk",
        "2018-02-10",
        "2018-03-02",
        rk_kw=700,
        code="not-first-of-month",
        earliest="2018-04-01",
    )


@pytest.mark.parametrize(
    ("old", "new", "too_soon", "first"),
    [
        (12, 3, "03", "04"),
        (12, 1, "03", "04"),
        (3, 1, "03", "04"),
        (1, 3, "01", "02"),
        (3, 12, "03", "04"),
    ],
)
def test_each_change_of_type_waits_its_turn(story, old, new, too_soon, first):
    point = Point(story, METSA, rk_kw=600, rk_type=old)
    point.refuses(
        "change-rk",
        "2017-12-10",
        f"2018-{too_soon}-01",
        rk_kw=500,
        rk_type=new,
        clause="III.9",
        earliest=f"2018-{first}-01",
    )
    point.accepts("change-rk", "2017-12-10", f"2018-{first}-01", rk_kw=500, rk_type=new)


def test_three_months_go_to_twelve_only_at_the_end_of_a_term(story):
    point = Point(story, METSA, rk_kw=600, rk_type=3)
    point.refuses(
        "change-rk", "2018-04-10", "2018-05-01", rk_kw=600, rk_type=12, earliest="2018-07-01"
    )


def test_under_the_decree_three_months_go_to_twelve_after_three(story):
    point = Point(story, DECREE, rk_kw=600, rk_type=3)
    point.refuses(
        "change-rk", "2026-02-10", "2026-03-01", rk_kw=600, rk_type=12, earliest="2026-04-01"
    )
    point.accepts("change-rk", "2026-04-10", "2026-05-01", rk_kw=600, rk_type=12)


def test_a_partial_month_starts_the_term_but_is_no_whole_month(story):
    point = Point(story, METSA, "2018-02-10", rk_kw=600)
    point.refuses(
        "change-rk", "2018-03-10", "2018-05-01", rk_kw=600, rk_type=3, earliest="2018-06-01"
    )
    point.refuses("change-rk", "2018-03-10", "2018-05-01", rk_kw=500, earliest="2019-02-01")


def test_a_higher_value_restarts_neither_term_nor_count(story):
    point = Point(story, METSA, rk_kw=600)
    point.refuses(
        "change-rk", "2017-12-10", "2018-01-01", rk_kw=700, code="increase-in-first-month"
    )
    point.accepts("change-rk", "2018-02-10", "2018-03-01", rk_kw=700)
    point.refuses("change-rk", "2018-03-10", "2018-04-01", rk_kw=650, earliest="2019-01-01")
    point.accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=650, rk_type=3)


def test_one_change_to_twelve_a_year_and_only_accepted_ones_count(story):
    point = Point(story, RAVEN, rk_kw=600, rk_type=1)
    point.refuses("change-rk", "2012-01-25", "2012-02-01", rk_kw=600, rk_type=12)
    point.accepts("change-rk", "2012-02-10", "2012-03-01", rk_kw=600, rk_type=12)
    point.accepts("change-rk", "2012-05-10", "2012-06-01", rk_kw=600, rk_type=1)
    point.refuses(
        "change-rk", "2012-06-10", "2012-07-01", rk_kw=600, rk_type=12, earliest="2013-01-01"
    )


def test_a_second_request_for_the_same_day_replaces_the_first(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-rk", "2018-03-05", "2018-04-01", rk_kw=900, rk_type=3)
    point.accepts("change-rk", "2018-03-20", "2018-04-01", rk_kw=700)
    point.refuses("change-rk", "2018-03-21", "2018-04-01", rk_kw=800)
    assert (point.rk("2018-04"), point.statement("2018-04").rk_type) == (700, 12)


def test_a_request_may_not_make_a_later_change_unlawful(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-rk", "2018-01-05", "2018-06-01", rk_kw=700, id="R-7")
    refusal = point.refuses(
        "change-rk", "2018-01-06", "2018-03-01", rk_kw=800, code="undoes-later-change"
    )
    assert "R-7" in refusal.message
    point.accepts("change-rk", "2018-01-06", "2018-03-01", rk_kw=650)


def test_all_broken_rules_are_reported(story):
    refusal = Point(story, METSA, rk_kw=600).refuses(
        "change-rk", "2018-02-25", "2018-03-01", rk_kw=100
    )
    assert {b.code for b in (refusal, *refusal.also)} == {
        "rk-below-minimum",
        "late",
        "decrease-in-term",
    }


def test_on_nn_a_lower_value_waits_a_year_after_any_change(story):
    point = Point(story, EBC, breaker="3x100", rate="C2", rk_a=50, rk_type=1)
    point.accepts("change-rk", "2015-02-10", "2015-03-01", rk_a=60)
    point.refuses(
        "change-rk", "2015-03-10", "2016-02-01", rk_a=40, clause="I.2.e", earliest="2016-03-01"
    )


def test_arj_waits_only_after_a_decrease(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2", rk_a=80)
    point.accepts("change-rk", "2014-01-10", "2014-02-01", rk_a=60)
    point.accepts("change-rk", "2014-08-10", "2014-09-01", rk_a=90)
    point.refuses("change-rk", "2014-12-10", "2015-01-01", rk_a=50, earliest="2015-02-01")


def test_raven_lets_rk_on_nn_fall_with_its_term(story):
    point = Point(story, RAVEN, breaker="3x100", rate="C2", rk_a=80, rk_type=1)
    point.accepts("change-rk", "2012-01-10", "2012-02-01", rk_a=40)


def test_kmf_has_twelve_month_rk_alone(story):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3", rk_a=50)
    point.refuses(
        "change-rk", "2022-05-10", "2022-06-01", rk_a=50, rk_type=3, code="type-not-offered"
    )
    point.refuses("change-rk", "2022-05-10", "2022-06-01", rk_a=40, earliest="2023-02-01")


def test_without_a_quarter_hour_meter_rk_is_the_breaker(story):
    point = Point(story, ARJ, breaker="3x100", metering="C", rate="X3-C2")
    point.refuses("change-rk", "2014-01-10", "2014-02-01", rk_a=99, code="needs-quarter-hour-meter")
    assert (point.rk("2014-02"), point.statement("2014-02").rk_type) == (100, None)


def test_a_supplier_switch_moves_metsas_deadline(story):
    point = Point(story, METSA, rk_kw=600)
    point.refuses("change-rk", "2018-06-30", "2018-07-01", rk_kw=700)
    point.accepts("switch-supplier", "2018-06-05", "2018-07-01", supplier="S2")
    point.accepts("change-rk", "2018-06-30", "2018-07-01", rk_kw=700)
    point.refuses("change-rk", "2018-07-01", "2018-07-01", rk_kw=800, clause="III.11")


def test_under_arj_the_first_of_a_switch_and_a_change_stands(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2", rk_a=50)
    point.accepts("change-rk", "2014-02-10", "2014-03-01", rk_a=60)
    point.refuses(
        "switch-supplier",
        "2014-02-11",
        "2014-03-01",
        supplier="S2",
        clause="I.9.7",
        earliest="2014-04-01",
    )
    point.accepts("switch-supplier", "2014-02-11", "2014-04-01", supplier="S2")
    point.refuses("change-mrk", "2014-02-12", "2014-04-01", breaker="3x125", code="supplier-switch")


def test_a_monthly_value_may_change_with_a_switch(story):
    point = Point(story, ARJ, rk_kw=500, rk_type=1)
    point.accepts("switch-supplier", "2014-02-11", "2014-04-01", supplier="S2")
    point.accepts("change-rk", "2014-03-10", "2014-04-01", rk_kw=600)
    point.refuses(
        "change-rk", "2014-03-10", "2014-04-01", rk_kw=600, rk_type=12, code="supplier-switch"
    )


def test_a_new_customer_inherits_the_running_term(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-customer", "2018-05-01", "2018-05-16", customer="C2")
    point.refuses("change-rk", "2018-06-10", "2018-07-01", rk_kw=500, earliest="2019-01-01")


def test_a_new_customer_with_a_new_use_may_ask_after_a_month(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2")
    point.accepts("change-rk", "2014-01-10", "2014-02-01", rk_a=80)
    point.accepts("change-customer", "2014-04-01", "2014-04-16", customer="C2", changed_use=True)
    point.refuses("change-rk", "2014-04-20", "2014-05-01", rk_a=50, earliest="2014-06-01")
    point.accepts("change-rk", "2014-04-20", "2014-06-01", rk_a=50)
    point.refuses("change-rk", "2014-06-20", "2014-07-01", rk_a=40, earliest="2015-06-01")


def test_an_unanswered_call_sets_a_monthly_rk_at_mrk(story):
    point = Point(story, ARJ, confirmed=True)
    point.accepts("impose-rk", "2014-02-10", "2014-03-01")
    assert (point.rk("2014-03"), point.statement("2014-03").rk_type) == (1000, 1)


def test_an_opening_position_is_checked_only_against_mrk(story):
    point = Point(story, METSA, "2015-09-01", rk_kw=600)
    point.refuses("change-rk", "2018-01-10", "2018-02-01", rk_kw=500, earliest="2018-09-01")
    other = Point(story, METSA, "2015-09-01", name="P2", rk_kw=100)
    other.refuses("change-rk", "2015-10-10", "2015-11-01", rk_kw=1001, code="rk-above-mrk")


def test_after_the_last_rulebook_a_request_is_judged_with_a_warning_and_never_billed(story):
    point = Point(story, METSA, rk_kw=600)
    point.refuses("change-rk", "2022-01-21", "2022-02-01", rk_kw=700, code="late")
    (warning,) = point.accepts("change-rk", "2022-01-20", "2022-02-01", rk_kw=700).warnings
    assert METSA in str(warning)
    statement = point.statement("2022-02")
    assert (statement.complete, statement.lines) == (False, ())
    assert "No rulebook covers 2022-02-01 to 2022-02-28." in map(str, statement.missing)


def test_requests_that_make_no_sense_on_the_facts(story):
    point = Point(story, METSA, rk_kw=600)
    story.refuses("reading", point="P9", month="2018-01", kwh=1, code="unknown-point")
    point.refuses(
        "connect",
        "2018-01-05",
        "2018-02-01",
        voltage="VN",
        metering="A",
        mrk_kw=5,
        code="already-connected",
    )
    point.refuses(
        "start-contract", "2018-01-05", "2018-02-01", customer="C2", code="contract-running"
    )
    point.refuses("change-rk", "2018-01-05", "2018-02-01", rk_a=70, code="only-on-nn")
    point.refuses(
        "change-customer", "2018-01-05", "2018-02-01", customer="C1", code="same-customer"
    )
    point.read("2018-01")
    point.refuses(
        "reading",
        "2018-03-01",
        kwh=1,
        until="2018-02-15",
        code="reading-overlaps",
        **{"from": "2018-01-31"},
    )
    point.refuses("reading", "2018-03-01", kwh=1, month="2017-12", code="not-connected")
    point.accepts("end-contract", "2018-03-01", "2018-04-01")
    point.refuses("change-rk", "2018-03-05", "2018-04-01", rk_kw=700, code="no-contract")


def test_a_request_that_replaces_one_received_later_gets_a_warning(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-rk", "2018-02-10", "2018-03-01", rk_kw=700)
    assert not point.accepts("change-rk", "2018-02-15", "2018-03-01", rk_kw=800, id="Z-2").warnings
    older = {"point": "P1", "effective": "2018-03-01", "received": "2018-02-12", "rk_kw": 750}
    (warning,) = story.accepts("change-rk", **older).warnings
    assert "arrived later, on 2018-02-15: change of RK from 2018-03-01, Z-2" in warning.text()
    assert point.rk("2018-03") == 750


def test_an_option_gives_the_reason_that_holds_a_month_before_its_earliest(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=500, rk_type=3)
    options = {option.change: option for option in point.ledger.options("P1", on="2018-02-10")}
    lower, shorter = options["lower-rk"], options["type-3"]
    assert (str(lower.earliest), str(shorter.earliest)) == ("2018-07-01", "2018-04-01")
    assert lower.obstacle.message == "RK cannot fall within its term, which renews on 2018-07-01."
    assert shorter.obstacle.code == "type-too-soon"
