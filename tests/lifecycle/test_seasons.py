import pytest
from stories import DECREE, KMF, METSA, RAVEN, VN_PRICES, Point, by_month, own_rulebook

SUMMER = [5, 6, 7, 8, 9]


@pytest.mark.parametrize(("book", "year", "shortest"), [(RAVEN, 2012, 3), (METSA, 2019, 1)])
def test_a_season_has_a_least_and_a_greatest_length(story, book, year, shortest):
    point = Point(story, book, rk_kw=600)
    for months, lawful in ((shortest - 1, False), (shortest, True), (7, True), (8, False)):
        ask = point.accepts if lawful else point.refuses
        if months:
            ask("grant-season", f"{year}-01-01", year=year, season=list(range(1, months + 1)))


def test_no_season_on_vvn(story):
    Point(story, METSA, voltage="VVN", rk_kw=600).refuses(
        "grant-season", "2018-01-01", year=2018, season=SUMMER, code="wrong-level"
    )


def test_kmf_has_no_season(story):
    Point(story, KMF, breaker="3x63", rate="C2-X3").refuses(
        "grant-season", "2022-02-01", year=2022, season=SUMMER, code="not-offered"
    )


def test_outside_the_season_the_minimum_is_five_per_cent_and_is_lifted_in_it(story):
    point = Point(story, METSA, rk_kw=200, rk_type=1)
    point.accepts("grant-season", "2018-01-05", year=2018, season=SUMMER)
    point.refuses("change-rk", "2018-01-10", "2018-02-01", rk_kw=49, code="rk-below-minimum")
    point.accepts("change-rk", "2018-01-10", "2018-02-01", rk_kw=50)
    assert [point.rk(month) for month in ("2018-04", "2018-05", "2018-10")] == [50, 200, 200]
    assert "lift_to_minimum" in point.statement("2018-05").lines[0].readings


def test_the_minimum_is_never_zero(story):
    point = Point(story, METSA, mrk_kw=9, rk_kw=5, rk_type=1)
    point.accepts("grant-season", "2018-01-05", year=2018, season=SUMMER)
    point.refuses("change-rk", "2018-01-10", "2018-02-01", rk_kw=0, code="rk-below-minimum")
    point.accepts("change-rk", "2018-01-10", "2018-02-01", rk_kw=1)


def test_a_seasonal_point_goes_to_twelve_twice(story):
    point = Point(story, METSA, rk_kw=600, rk_type=1)
    point.accepts("grant-season", "2018-01-05", year=2018, season=SUMMER)
    for month, rk_type in (("02", 12), ("05", 1), ("06", 12), ("09", 1)):
        point.accepts("change-rk", "2018-01-10", f"2018-{month}-01", rk_kw=600, rk_type=rk_type)
    point.refuses(
        "change-rk", "2018-01-10", "2018-10-01", rk_kw=600, rk_type=12, earliest="2019-01-01"
    )


def failed_season(story, book, year, rk, peak=100):
    point = Point(story, book, f"{year - 1}-12-01" if year > 2017 else "2017-11-01", rk_kw=rk)
    point.accepts("grant-season", f"{year}-01-05", year=year, season=[12])
    point.read_year(year, [1000] * 12, peak) if year > 2017 else point.read_year(
        year, [1000] * 2, peak, 11
    )
    return point


def test_metsa_follows_the_decree_of_2018_for_the_months_outside(story):
    (correction,) = failed_season(story, METSA, 2018, 200).settle(2018)
    # 20 % of MRK at the monthly price, 1356.68, less 969.06
    assert by_month(correction) == {f"2018-{n:02}": "387.62" for n in range(1, 12)}


def test_metsa_follows_the_decree_of_2017_for_every_month(story):
    (correction,) = failed_season(story, METSA, 2017, 200, peak=190).settle(2017)
    # The peak is above 5 % of MRK: 190 × 6.7834, less 969.06
    assert by_month(correction) == {"2017-11": "319.79", "2017-12": "319.79"}


@pytest.mark.parametrize(("in_season", "corrected"), [(44000, []), (43999, ["11000.00"])])
def test_the_decree_asks_eighty_per_cent_and_falls_back_to_half_of_mrk(
    story, tmp_path, in_season, corrected
):
    point = failed_season(
        story, own_rulebook(tmp_path, VN_PRICES, DECREE, first="2025-01-01"), 2026, 500
    )
    point.read("2026-12", in_season, max_kw=100)
    # Eleven months of 500 kW × (8 − 6) €
    assert [str(c.total) for c in point.settle(2026)] == corrected


EV = (
    VN_PRICES
    + """
[ev_charging.prices]
capacity = { clause = "X2-N", twelve_month = "2 EUR/kW", three_month = "2 EUR/kW", monthly = "2 EUR/kW" }
energy = { clause = "X2-N", price = "11 EUR/MWh" }
"""
)


@pytest.mark.parametrize(("kwh", "corrected"), [(109_501, []), (109_500, ["22686.00"])])
def test_an_ev_charging_point_must_use_its_rk_above_three_tenths(story, tmp_path, kwh, corrected):
    point = Point(story, own_rulebook(tmp_path, EV), rk_kw=500, ev_charging=True)
    point.read_year(2026, [kwh] * 12, 400)
    assert point.pays("2026-01", "capacity") == "1000.00"
    # 0.3 × 500 kW × 8760 h = 12 × 109,500 kWh. Failing costs 12 × (500 × 4 € − 109.50 €).
    assert [str(c.total) for c in point.settle(2026)] == corrected


def test_the_first_ev_test_takes_in_the_days_before_its_first_whole_year(story, tmp_path):
    point = Point(
        story,
        own_rulebook(tmp_path, EV, first="2025-01-01"),
        "2025-12-01",
        rk_kw=500,
        ev_charging=True,
    )
    point.read("2025-12", 0, max_kw=0)
    point.read_year(2026, [110_000] * 12, 400)
    assert point.settle(2025) == []
    before = story.ledger.head().position
    # 1,320,000 kWh ÷ (500 kW × 396 days × 24 h) = 0.278
    assert by_month(point.settle(2026)[0])["2025-12"] == "2000.00"
    moved = story.ledger.diff(before, months="2025-12")
    assert [(each.kind, each.after - each.before) for each in moved] == [("capacity", 2000)]


def test_a_station_is_told_that_it_is_its_own_prices_that_are_lacking(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=500, ev_charging=True)
    point.read("2026-01", 1000, max_kw=400)
    assert [each.text() for each in point.statement("2026-01").missing] == [
        f"The point is a charging station, and 9/2026/E has no price of charging stations for: {what}."
        " It belongs under [ev_charging.prices]."
        for what in ("capacity", "energy")
    ]


def test_each_month_falls_back_to_a_share_of_its_own_mrk(story):
    point = Point(story, METSA, "2019-01-01", mrk_kw=300, rk_kw=60, rk_type=1)
    point.accepts("grant-season", "2019-01-05", year=2019, season=SUMMER)
    point.accepts("change-mrk", "2019-12-01", "2019-12-01", mrk_kw=3000)
    point.read_year(2019, [1000] * 12, 50)
    # (600 − 150) kW × 6.7834
    assert by_month(point.settle(2019)[0]) == {"2019-12": "3052.53"}


def test_a_new_seasonal_point_may_start_at_five_per_cent(story):
    point = Point(story, METSA, rate=None, voltage="VN", mrk_kw=1000)
    point.accepts("grant-season", "2018-01-01", year=2018, season=SUMMER)
    point.accepts("start-contract", "2018-01-01", "2018-01-01", customer="C1", rk_kw=50)


def test_under_the_decree_five_per_cent_holds_all_year(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=500)
    point.accepts("grant-season", "2026-01-05", year=2026, season=SUMMER)
    point.accepts("change-rk", "2026-01-05", "2026-02-01", rk_kw=50)
    assert point.pays("2026-06", "capacity") == "300.00"


def test_under_the_decree_a_seasonal_point_has_two_new_values_a_year(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=500)
    point.refuses("change-rk", "2026-01-15", "2026-02-01", rk_kw=499)
    point.accepts("grant-season", "2026-01-05", year=2026, season=SUMMER)
    point.accepts("change-rk", "2026-04-15", "2026-05-01", rk_kw=800)
    point.accepts("change-rk", "2026-09-15", "2026-10-01", rk_kw=100)
    point.refuses("change-rk", "2026-10-15", "2026-11-01", rk_kw=50, code="decrease-in-term")
    point.accepts("change-rk", "2026-10-15", "2026-11-01", rk_kw=120)
    point.refuses("change-rk", "2026-02-15", "2026-03-01", rk_kw=400, code="undoes-later-change")


def test_those_two_values_are_free_of_the_wait_on_nn(story):
    point = Point(story, DECREE, breaker="3x100", rate="C2", rk_a=80)
    point.accepts("grant-season", "2026-01-05", year=2026, season=SUMMER)
    point.accepts("change-rk", "2026-01-15", "2026-02-01", rk_a=10)
    point.accepts("change-rk", "2026-02-15", "2026-03-01", rk_a=5)


def test_a_month_priced_again_pays_for_no_more_than_its_mrk_and_keeps_its_mrk_overrun(story):
    point = Point(story, METSA, breaker="3x63", rate="C2", rk_a=25)
    point.accepts("grant-season", "2018-01-05", year=2018, season=SUMMER)
    point.read_year(2018, [1000] * 12, [50] + [10] * 11)  # January's 76 A is above the breaker
    assert point.pays("2018-01", "mrk-overrun") == "31.15"  # 5 × 6.23 €
    (correction,) = point.settle(2018)
    # Each month costs 15.69 € for 63 A in place of 6.23 €, and January's RK overrun falls away.
    assert {x.kind: str(x.amount) for x in correction.lines if x.month == "2018-01"} == {
        "capacity": "9.46",
        "rk-overrun": "-31.15",
    }


def test_a_correction_for_too_little_charging_is_warned_of_beforehand(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, EV), rk_kw=500, ev_charging=True)
    point.read_year(2026, [1000] * 12, 400)
    (task,) = [t for t in point.ledger.agenda(on="2027-01-10") if t.kind == "check-test"]
    settling = {"command": "settle-year", "year": 2026, "received": "2027-01-20"}
    assert task.what in point.ledger.submit(settling, dry_run=True).warnings
    assert "the other way" in task.what.text()


@pytest.mark.parametrize(("kwh", "corrected"), [(109_500, []), (109_501, ["22686.00"])])
def test_a_rulebook_may_turn_the_ev_test_round(story, tmp_path, kwh, corrected):
    book = own_rulebook(tmp_path, f'[ev_charging]\nprices_kept = "at-or-below"\n{EV}')
    point = Point(story, book, rk_kw=500, ev_charging=True)
    point.read_year(2026, [kwh] * 12, 400)
    assert [str(c.total) for c in point.settle(2026)] == corrected


def a_season_of_two_months(story):
    """February and March hold 100 MWh. Each other month that is read has 50 MWh."""
    point = Point(story, METSA, "2019-01-01", rk_kw=200)
    point.accepts("grant-season", "2019-01-01", year=2019, season=[2, 3])
    return point


def charged(corrections):
    return {correction.customer: by_month(correction) for correction in corrections}


def test_a_later_customer_neither_fails_a_season_nor_pays_for_it(story):
    point = a_season_of_two_months(story)
    point.accepts("end-contract", "2019-03-10", "2019-04-01")
    point.accepts("start-contract", "2019-04-10", "2019-05-01", customer="New", rk_kw=200)
    point.read_year(2019, [0, 50_000, 50_000], 200)
    point.read_year(2019, [10_000] * 8, 100, first=5)
    assert point.settle(2019) == []
    assert [result.passed for result in story.ledger.year_tests(2019)] == [True]


def test_a_later_customer_does_not_get_the_seasons_minimum(story):
    point = a_season_of_two_months(story)
    point.accepts("end-contract", "2019-03-10", "2019-04-01")
    start = {"effective": "2019-05-01", "rk_kw": 50}
    point.refuses("start-contract", "2019-04-10", customer="New", code="rk-below-minimum", **start)
    point.accepts("start-contract", "2019-04-10", customer="C1", **start)


def test_a_season_passes_with_a_hand_over(story):
    point = a_season_of_two_months(story)
    point.accepts("change-customer", "2019-03-10", "2019-04-01", customer="New")
    point.accepts("end-contract", "2019-04-10", "2019-05-01")
    point.read_year(2019, [50_000] * 4, 200)
    # 200 kW × (6.7834 − 4.8453) € for each month outside the season
    assert charged(point.settle(2019)) == {
        "C1": {"2019-01": "387.62"},
        "New": {"2019-04": "387.62"},
    }


def test_the_grantees_predecessor_is_no_part_of_its_test(story):
    point = Point(story, METSA, "2019-01-01", rk_kw=200)
    point.accepts("change-customer", "2019-01-10", "2019-02-01", customer="New")
    point.accepts("grant-season", "2019-02-01", year=2019, season=[2, 3])
    point.accepts("end-contract", "2019-04-10", "2019-05-01")
    point.read_year(2019, [50_000] * 4, [900, 200, 200, 200])
    assert charged(point.settle(2019)) == {"New": {"2019-04": "387.62"}}


def test_two_customers_seasons_in_one_year_both_stand(story):
    point = a_season_of_two_months(story)
    point.accepts("end-contract", "2019-03-10", "2019-04-01")
    point.accepts("grant-season", "2019-04-05", year=2019, season=[11])  # it is the next one's
    point.accepts("start-contract", "2019-04-10", "2019-11-01", customer="New", rk_kw=300)
    point.read_year(2019, [50_000] * 3, 200)
    point.read_year(2019, [50_000] * 2, 300, first=11)
    assert charged(point.settle(2019)) == {
        "C1": {"2019-01": "387.62"},
        "New": {"2019-12": "581.43"},
    }


def test_a_season_that_names_its_customer_is_that_ones(story):
    point = Point(story, METSA, "2019-01-01", rk_kw=200)
    point.accepts("end-contract", "2019-01-10", "2019-04-01")
    grant = {"year": 2019, "season": [11], "customer": "New"}
    point.refuses("grant-season", "2019-01-20", code="other-customer", **grant)
    point.accepts("start-contract", "2019-01-10", "2019-11-01", customer="New", rk_kw=300)
    point.accepts("grant-season", "2019-01-20", **grant)
    point.read_year(2019, [50_000] * 3, 900)
    point.read_year(2019, [50_000] * 2, 300, first=11)
    assert charged(point.settle(2019)) == {"New": {"2019-12": "581.43"}}
