"""A peak is judged by the limits and the reliefs of its own days."""

import json

import pytest
from kapacita import InputError, load_rulebook
from kapacita.domain.rulebook.stored import SETTLED
from stories import KMF, METSA, RAVEN, Point, meter_csv, own_rulebook


def overruns(point, month="2018-03"):
    return point.pays(month, "rk-overrun"), point.pays(month, "mrk-overrun")


def read(point, first, last, peak, **more):
    point.accepts("reading", last, kwh=1000, max_kw=peak, until=last, **{"from": first}, **more)


def with_a_lower_mrk_from_the_twentieth(story, book=METSA):
    """RK is 900 kW under 1,000 kW, and then both are 500 kW."""
    point = Point(story, book, "2018-01-01", rk_kw=900)
    point.accepts("change-mrk", "2018-03-01", "2018-03-20", mrk_kw=500)
    return point


@pytest.mark.parametrize(
    ("early", "late", "charges"),
    [
        (880, 400, ("0.00", "0.00")),
        (950, 510, ("1211.33", "1017.51")),  # 50 kW × 5 × 4.8453 €, and 10 kW × 15 × 6.7834 €
        (1020, 510, ("2907.18", "2035.02")),  # the greater of two MRK overruns, once
    ],
)
@pytest.mark.parametrize("source", ["two readings", "quarter-hours"])
def test_each_side_of_a_change_has_its_own_limits(story, tmp_path, source, early, late, charges):
    point = with_a_lower_mrk_from_the_twentieth(story)
    if source == "two readings":
        read(point, "2018-03-01", "2018-03-19", early)
        read(point, "2018-03-20", "2018-03-31", late)
    else:
        peaks = {19: early, 20: late}
        story.given(
            meter_csv(
                tmp_path / "m.csv", "2018-03-01", "2018-04-01", lambda at: peaks.get(at.day, 9)
            )
        )
    assert overruns(point) == charges
    assert point.statement("2018-03").notes == ()


def test_a_higher_mrk_on_the_last_day_excuses_no_earlier_peak(story):
    point = Point(story, METSA, rk_kw=1000)
    point.accepts("change-mrk", "2018-03-30", "2018-03-31", mrk_kw=1300)
    read(point, "2018-03-01", "2018-03-30", 1200)
    read(point, "2018-03-31", "2018-03-31", 400)
    assert overruns(point) == ("0.00", "20350.20")


def test_one_reading_across_the_change_is_compared_with_the_higher_limits(story):
    point = with_a_lower_mrk_from_the_twentieth(story)
    point.read("2018-03", max_kw=950)
    assert overruns(point) == ("1211.33", "0.00")
    (note,) = point.statement("2018-03").notes
    assert "compared with the higher limits" in note.text()


def test_a_rulebook_may_choose_otherwise(story, tmp_path):
    key = 'peak_across_a_change = "lower-limits"'
    book = own_rulebook(tmp_path, f"[interpretations]\n{key}", METSA, first="2018-01-01")
    point = with_a_lower_mrk_from_the_twentieth(story, book)
    point.read("2018-03", max_kw=600)
    assert overruns(point) == ("0.00", "10175.10")


def test_delivery_too_is_judged_by_the_breaker_of_its_days(story):
    point = Point(story, KMF, breaker="3x25", rate="C2-X3", generation_kw=30)
    point.accepts("change-mrk", "2022-03-01", "2022-03-20", breaker="3x63")
    read(point, "2022-03-01", "2022-03-19", 1, max_kw_delivered=20)
    read(point, "2022-03-20", "2022-03-31", 1, max_kw_delivered=30)
    assert overruns(point, "2022-03") == ("0.00", "353.07")


@pytest.mark.parametrize(
    ("in_the_outage", "after_it", "capacity", "overrun"),
    [
        (480, 900, "2394.90", "9579.60"),  # 400 kW × 5 × 4.7898 €
        (900, 480, "5077.19", "0.00"),  # 400 kW × 6.70572 € more
        (900, 510, "5077.19", "239.49"),
    ],
)
def test_a_relief_lifts_only_a_peak_of_its_own_days(
    story, tmp_path, in_the_outage, after_it, capacity, overrun
):
    point, peaks = (
        Point(story, RAVEN, rk_kw=500, self_producer=True),
        {10: in_the_outage, 11: after_it},
    )
    story.given(
        meter_csv(tmp_path / "m.csv", "2012-10-01", "2012-11-01", lambda at: peaks.get(at.day, 9))
    )
    point.accepts(
        "grant-relief", "2012-11-02", ground="outage", until="2012-10-10", **{"from": "2012-10-10"}
    )
    assert (point.pays("2012-10", "capacity"), point.pays("2012-10", "rk-overrun")) == (
        capacity,
        overrun,
    )


def test_a_relief_passes_to_no_later_contract(story):
    point = Point(story, KMF, breaker="3x25", rate="C2-X3")
    point.accepts(
        "grant-relief",
        "2022-03-01",
        ground="emergency",
        until="2022-06-30",
        **{"from": "2022-03-01"},
    )
    point.accepts("end-contract", "2022-03-10", "2022-04-01")
    point.accepts("start-contract", "2022-03-10", "2022-04-01", customer="New", rate="C2-X3")
    point.read("2022-04", max_kw=20)
    assert overruns(point, "2022-04") == ("0.00", "353.07")


def test_ancillary_services_are_proved_month_by_month(story):
    point, proof = (
        Point(story, RAVEN, rk_kw=500),
        {"ground": "ancillary-services", "from": "2012-10-01"},
    )
    point.refuses("grant-relief", "2012-11-02", until="2012-11-01", clause="I.21", **proof)
    point.accepts("grant-relief", "2012-11-02", until="2012-10-31", **proof)


@pytest.mark.parametrize("key", SETTLED)
def test_a_key_whose_other_value_was_a_mistake_takes_only_the_right_one(tmp_path, key):
    right = json.dumps(SETTLED[key])
    wrong = {"true": "false", "false": "true"}.get(right, '"last-day"')
    stating = own_rulebook(tmp_path, f"[interpretations]\n{key} = {right}")
    assert load_rulebook(stating) == load_rulebook(own_rulebook(tmp_path, "", name="bare.toml"))
    with pytest.raises(InputError, match=f"{key}: this is no longer a choice; delete the line"):
        load_rulebook(own_rulebook(tmp_path, f"[interpretations]\n{key} = {wrong}"))
