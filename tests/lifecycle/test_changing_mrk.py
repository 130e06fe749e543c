from datetime import date

import pytest
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, Point


def events(point):
    return [entry.event for entry in point.ledger.history(point.name)]


def test_a_lower_mrk_cuts_rk_and_keeps_its_type_and_term(story):
    point = Point(story, METSA, rk_kw=800, rk_type=3)
    point.accepts("change-mrk", "2018-02-01", "2018-02-01", mrk_kw=600)
    assert (point.rk("2018-02"), point.statement("2018-02").rk_type) == (600, 3)
    assert events(point)[-2:] == ["point.mrk-reduced", "contract.rk-cut"]
    point.refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=500, earliest="2018-04-01")


def test_a_lower_mrk_cuts_an_rk_agreed_for_later(story):
    point = Point(story, METSA, rk_kw=500)
    point.accepts("change-rk", "2018-01-10", "2018-06-01", rk_kw=900)
    point.accepts("change-mrk", "2018-02-01", "2018-03-01", mrk_kw=700)
    assert [point.rk(month) for month in ("2018-05", "2018-06")] == [500, 700]


def test_a_cut_or_lifted_rk_stays_so(story):
    point = Point(story, METSA, rk_kw=300)
    point.accepts("change-mrk", "2018-02-01", "2018-02-01", mrk_kw=2000)
    assert events(point)[-1] == "contract.rk-lifted"
    point.accepts("change-mrk", "2018-03-01", "2018-03-01", mrk_kw=1000)
    point.accepts("change-mrk", "2018-04-01", "2018-04-01", mrk_kw=350)
    point.accepts("change-mrk", "2018-05-01", "2018-05-01", mrk_kw=1000)
    assert [point.rk(f"2018-0{n}") for n in range(1, 6)] == [300, 400, 400, 350, 350]


def test_a_change_within_a_month_splits_capacity_by_days(story):
    point = Point(story, METSA, rk_kw=800)
    point.accepts("change-mrk", "2018-06-01", "2018-06-11", mrk_kw=600)
    # 800 × 4.8453 × 10/30 + 600 × 4.8453 × 20/30
    assert [str(x.amount) for x in point.statement("2018-06").lines if x.kind == "capacity"] == [
        "1292.08",
        "1938.12",
    ]


def test_arj_refuses_an_mrk_below_rk_on_vn(story):
    point = Point(story, ARJ, rk_kw=600)
    point.refuses("change-mrk", "2014-03-01", "2014-03-01", mrk_kw=599, clause="I.9.10")
    point.accepts("change-mrk", "2014-03-01", "2014-03-01", mrk_kw=600)


def test_an_rk_that_equals_the_breaker_follows_it(story):
    point = Point(story, KMF, breaker="3x63", rate="C2-X3")
    agreed = Point(story, KMF, name="P2", breaker="3x63", rate="C2-X3", rk_a=40)
    for each in (point, agreed):
        each.accepts("change-mrk", "2022-03-01", "2022-03-01", breaker="3x100")
    assert (point.rk("2022-03"), agreed.rk("2022-03")) == (100, 40)


def test_a_lower_breaker_needs_a_report_and_a_year(story):
    point = Point(story, EBC, breaker="3x63", metering="C", rate="C2")
    lower = {"breaker": "3x40", "inspection_report": "RS-1"}
    point.refuses(
        "change-mrk", "2015-12-01", "2015-12-31", clause="I.2.e", earliest="2016-01-01", **lower
    )
    point.refuses(
        "change-mrk", "2015-12-01", "2016-01-01", breaker="3x40", code="needs-inspection-report"
    )
    point.accepts("change-mrk", "2015-12-01", "2016-01-01", **lower)


def test_raven_delays_a_lower_mrk_whatever_the_meter(story):
    point = Point(story, RAVEN, "2011-11-01", breaker="3x100", rate="C2")
    point.refuses("change-mrk", "2012-09-01", "2012-10-31", breaker="3x63", clause="I.2.j")
    point.accepts("change-mrk", "2012-09-01", "2012-11-01", breaker="3x63")


def test_a_return_within_two_years_is_free_of_the_connection_fee(story):
    point = Point(story, KMF, "2021-01-01", breaker="3x100", rate="C2-X3")
    point.accepts("change-mrk", "2022-03-01", "2022-03-01", breaker="3x63")
    assert point.ledger.history("P1")[-1].data["free_return_until"] == "2024-03-01"
    assert "free-return" in [task.kind for task in point.ledger.agenda(on=date(2024, 2, 1))]
    for received, breaker, free in (
        ("2024-03-01", "3x100", True),
        ("2024-03-01", "3x125", None),
        ("2024-03-02", "3x100", None),
    ):
        point.accepts("change-mrk", received, "2024-04-01", breaker=breaker)
        assert point.ledger.history("P1")[-1].data.get("free_of_connection_fee") is free


def test_no_free_return_for_a_point_connected_before_2005(story):
    point = Point(story, KMF, "2004-12-31", breaker="3x100", rate="C2-X3")
    point.accepts("change-mrk", "2022-03-01", "2022-03-01", breaker="3x63")
    assert "free_return_until" not in point.ledger.history("P1")[-1].data


def test_arj_returns_rk_free_but_not_mrk(story):
    point = Point(story, ARJ, "2001-01-01", breaker="3x100", rate="X3-C2")
    point.accepts("change-rk", "2014-01-10", "2014-02-01", rk_a=50)
    point.accepts("change-mrk", "2014-03-01", "2014-03-01", breaker="3x63")
    assert ["free_return_until" in e.data for e in point.ledger.history("P1")[-2:]] == [True, False]


@pytest.mark.parametrize(
    ("command", "field"), [("change-mrk", "mrk_kw"), ("update-point", "generation_mrk_kw")]
)
def test_a_producer_may_have_its_mrk_back_free_for_two_years(story, command, field):
    point = Point(story, METSA, rk_kw=300, generation_kw=1000, generation_mrk_kw=1000)
    point.accepts(command, "2018-03-01", "2018-03-01", **{field: 600})
    assert point.ledger.history("P1")[-1].data["free_return_until"] == "2020-03-01"
    assert "free-return" in [task.kind for task in point.ledger.agenda(on="2020-02-01")]
    point.accepts(command, "2020-03-01", "2020-04-01", **{field: 1000})
    assert "Free of the connection fee" in point.ledger.history("P1")[-1].summary.text()


def test_metsa_gives_no_free_return_to_a_point_on_vn_that_only_draws(story):
    point = Point(story, METSA, rk_kw=300)
    point.accepts("change-mrk", "2018-03-01", "2018-03-01", mrk_kw=600)
    assert "free_return_until" not in point.ledger.history("P1")[-1].data


def test_an_unused_mrk_is_halved_and_then_cut_to_its_use(story):
    point = Point(story, DECREE, "2025-01-01", rk_kw=600)
    point.read_year(2025, [100] * 12, 200)
    point.refuses(
        "reduce-unused-mrk", "2025-11-10", "2025-12-01", code="mrk-too-new", earliest="2026-01-01"
    )
    assert "unused-mrk" in [task.kind for task in point.ledger.agenda(on=date(2026, 1, 5))]
    point.accepts("reduce-unused-mrk", "2026-01-05", "2026-01-01")
    point.read_year(2026, [100] * 11, 180)
    point.refuses("reduce-unused-mrk", "2026-12-18", "2027-01-01", code="late")
    point.accepts("reduce-unused-mrk", "2026-12-17", "2027-01-01")
    # December 2026 is not read yet, so the twelve months go back to December 2025.
    assert [period.mrk for period in point.ledger.timeline("P1")] == [1000, 500, 200]


def test_an_mrk_used_to_a_half_stays_and_one_never_used_goes(story):
    used, idle = (Point(story, DECREE, "2025-01-01", name, rk_kw=600) for name in ("P1", "P2"))
    used.read_year(2025, [100] * 12, [500] + [10] * 11)
    idle.read_year(2025, [0] * 12, 0)
    used.refuses("reduce-unused-mrk", "2026-01-05", "2026-01-01", code="mrk-is-used")
    idle.accepts("reduce-unused-mrk", "2026-01-05", "2026-01-01")
    assert idle.rk("2026-01") == 0


def test_retracting_a_rise_of_mrk_cuts_an_rk_agreed_under_it(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-mrk", "2018-02-10", "2018-03-01", mrk_kw=2000, id="rise")
    point.accepts("change-rk", "2018-02-10", "2018-04-01", rk_kw=1500)
    story.accepts("retract", target="rise", reason="another point's")
    assert point.rk("2018-04") == 1000


@pytest.mark.parametrize("first_year", [[5] + [0] * 11, [0] * 11], ids=["it drew", "one is unread"])
def test_an_idle_mrk_is_only_halved_unless_the_point_has_never_drawn(story, first_year):
    point = Point(story, DECREE, "2025-01-01", rk_kw=600)
    point.read_year(2025, first_year, 0, first=13 - len(first_year))
    point.read_year(2026, [0] * 11, 0)
    point.accepts("reduce-unused-mrk", "2026-12-05", "2026-12-01")
    assert point.ledger.timeline("P1")[-1].mrk == 500
