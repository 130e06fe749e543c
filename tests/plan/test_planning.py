"""Under 0101/2017/E a kW on VN costs 4.8453 €, 5.8144 € or 6.7834 €, and an overrun five times that."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal, localcontext

import pytest
from kapacita import InputError
from made_up import PRICES
from stories import ARJ, DECREE, KMF, METSA, Point, own_rulebook

YEAR = [f"2019-{month:02}" for month in range(1, 13)]


def steady(kw, months=YEAR):
    return dict.fromkeys(months, kw)


def asked(plan):
    return [
        (str(r.received), str(r.effective), int(r.rk_kw or r.rk_a), r.rk_type)
        for r in plan.requests
    ]


def said(plan):
    return " ".join(note.text() for note in plan.notes)


def planning(point, peaks, on="2018-12-01", **how):
    return point.ledger.plan(point.name, list(peaks), on=on, peaks=peaks, **how)


@pytest.fixture
def foundry(story):
    """On a 12-month RK of 600 kW since January 2018, at 2907.18 € a month."""
    return Point(story, METSA, rk_kw=600)


def test_a_steady_load_lowers_its_rk_when_the_term_renews(foundry):
    before = foundry.ledger.head()
    plan = planning(foundry, steady(400))
    assert asked(plan) == [("2018-12-20", "2019-01-01", 400, 12)]
    assert (str(plan.unchanged), str(plan.planned)) == ("34886.16", "23257.44")  # 12 × 1938.12
    assert foundry.ledger.head() == before


def test_a_day_too_late_it_leaves_the_term_through_a_monthly_rk(foundry):
    plan = planning(foundry, steady(400), on="2018-12-21")
    assert asked(plan) == [
        ("2019-01-20", "2019-02-01", 400, 1),
        ("2019-02-20", "2019-03-01", 400, 12),
    ]
    assert str(plan.planned) == "25001.74"  # 2907.18 + 2713.36 + 10 × 1938.12
    assert (plan.leaves.rk, plan.leaves.rk_type, plan.leaves.until) == (400, 12, date(2020, 2, 29))
    assert "Its term runs until 2020-02-29" in said(plan)


def test_the_right_rk_needs_no_request(foundry):
    plan = planning(foundry, steady(600))
    assert (plan.requests, plan.planned) == ((), plan.unchanged)


def test_one_small_overrun_is_cheaper_than_a_year_of_room_for_it(foundry):
    peaks = steady(400) | {"2019-01": 410}
    plan = planning(foundry, peaks)
    assert str(plan.planned) == "23499.71"  # 12 × 1938.12 + 10 × 24.2265
    assert "2019-01: the peak of 410 kW overruns the RK of 400 kW for 242.27 €." in said(plan)
    safe = planning(foundry, peaks, overruns=False)
    assert (asked(safe)[0][2], str(safe.planned)) == (410, "23838.84")  # 12 × 1986.57


def test_no_plan_avoids_an_overrun_before_the_first_request_or_above_mrk(foundry):
    with pytest.raises(InputError, match=r"no lawful plan avoids an overrun.* by 2019-01"):
        planning(foundry, steady(700), on="2018-12-21", overruns=False)
    above = steady(400) | {"2019-06": 1001}
    with pytest.raises(InputError, match="by 2019-06"):
        planning(foundry, above, overruns=False)
    assert "is above the MRK of 1000 kW" in said(planning(foundry, above))


@pytest.mark.parametrize("margin", [10, "10 %", "10,0", Decimal(10)])
def test_a_margin_raises_the_peaks(foundry, margin):
    plan = planning(foundry, steady(400), margin=margin)
    assert (asked(plan)[0][2], str(plan.planned)) == (440, "25583.16")  # 12 × 2131.93


def test_a_rise_stops_where_it_would_turn_an_accepted_change_into_a_fall(foundry):
    foundry.accepts("change-rk", "2019-03-01", "2019-07-01", rk_kw=650)
    plan = planning(foundry, {"2019-05": 600, "2019-06": 700, "2019-07": 650}, on="2019-04-01")
    assert asked(plan) == [("2019-05-20", "2019-06-01", 650, 12)]
    assert str(plan.planned) == "10417.41"  # 2907.18 + 2 × 3149.45 + 50 × 24.2265
    shorter = planning(foundry, {"2019-05": 600, "2019-06": 700}, on="2019-04-01")
    assert asked(shorter) == asked(plan)  # though that change lies after its months


def test_an_overrun_of_an_accepted_rk_is_not_called_the_cheapest_way(foundry):
    foundry.accepts("change-rk", "2019-03-01", "2019-07-01", rk_kw=650)
    plan = planning(foundry, {"2019-07": 700}, on="2019-04-01")
    assert "for 1211.33 €. That RK is already accepted" in said(plan)  # 50 × 24.2265


def test_a_lower_mrk_that_leaves_rk_alone_still_limits_the_plan(story):
    plant = Point(story, METSA, rk_kw=400)
    plant.accepts("change-mrk", "2018-10-01", "2019-03-01", mrk_kw=500)
    plan = planning(plant, {"2019-02": 400, "2019-03": 600}, on="2019-01-01")
    assert asked(plan) == [("2019-02-20", "2019-03-01", 500, 12)]
    assert str(plan.planned) == "14535.87"  # 1938.12 + 2422.65 + 100 × 15 × 6.7834


def test_a_lower_rk_before_a_trial_lowers_the_trial_too(foundry):
    foundry.accepts("start-trial", "2018-11-01", "2019-03-01", months=2)
    plan = planning(foundry, steady(300, YEAR[:4]))
    assert [row.rk for row in plan.months] == [300, 300, 330, 330]
    assert str(plan.planned) == "6105.08"  # 2 × 1453.59 + 2 × 1598.95


def test_a_new_customers_trial_looks_back_through_the_trial_before_it(foundry):
    """No month of a trial is below the one before, so all rest on January's RK of 500 kW.

    March's peak is the later customer's, so the earlier can end on the least RK.
    """
    foundry.accepts("start-trial", "2018-11-01", "2019-02-01", months=1)
    foundry.accepts("change-customer", "2018-11-01", "2019-03-17", customer="C2")
    foundry.accepts("start-trial", "2018-11-01", "2019-03-17", months=1)
    plan = planning(foundry, steady(300, YEAR[:3]) | {"2019-01": 500})
    assert [row.rk for row in plan.months] == [500, 500, 500]
    assert str(plan.planned) == "6517.71"  # 2 × 2422.65 + 969.06 × 16 ÷ 31 + 2422.65 × 15 ÷ 31


def test_a_running_trial_rests_on_a_month_that_is_not_read_yet(foundry):
    foundry.accepts("start-trial", "2018-11-01", "2018-12-01", months=2)
    with pytest.raises(InputError, match=r"2019-01 cannot be priced.*2018-12"):
        planning(foundry, {"2019-01": 300})
    plan = foundry.ledger.plan(
        "P1", "2019-01", on="2018-12-10", peaks={"2018-12": 700, "2019-01": 300}
    )
    assert str(plan.planned) == "3730.88"  # 700 × 1.1 × 4.8453
    assert "Loads are assumed for 2018-12" in said(plan)


def test_a_season_lets_rk_fall_to_a_twentieth(foundry):
    foundry.accepts("grant-season", "2018-11-01", year=2019, season=[6, 7, 8])
    assert asked(planning(foundry, steady(10, YEAR[:3]))) == [("2018-12-20", "2019-01-01", 50, 12)]


def test_where_only_rounding_differs_the_cheapest_cent_is_found(story, tmp_path):
    """Five months of a kW cost just what one month's overrun of it does."""
    text = 'valid_until = 2030-12-31\n[rk.terms]\nclause = "I"\ntypes = [12]\n'
    book = own_rulebook(tmp_path, text, METSA, first="2018-01-01")
    plan = planning(
        Point(story, book, "2018-01-01", rk_kw=600), steady(400, YEAR[:5]) | {"2019-01": 500}
    )

    def cents(kw, times=1):
        return (kw * times * Decimal("4.8453")).quantize(Decimal("0.01"), ROUND_HALF_UP)

    costs = {rk: 5 * cents(rk) + cents(500 - rk, times=5) for rk in range(400, 501)}
    assert plan.planned == min(costs.values()) < min(costs[400], costs[500])


@pytest.mark.parametrize("peak", ["2903", "2977.37", "3000"])
def test_in_a_wide_tie_the_cheapest_cent_is_found_near_its_ends(story, tmp_path, peak):
    text = 'valid_until = 2030-12-31\n[rk.terms]\nclause = "I"\ntypes = [12]\n'
    book = own_rulebook(tmp_path, text, METSA, first="2018-01-01")
    plant = Point(story, book, "2018-01-01", mrk_kw=3000, rk_kw=3000)
    plan = planning(plant, steady(700, YEAR[:5]) | {"2019-01": peak})

    def cents(kw):
        return (kw * Decimal("4.8453")).quantize(Decimal("0.01"), ROUND_HALF_UP)

    costs = (5 * cents(rk) + cents(5 * max(Decimal(peak) - rk, 0)) for rk in range(700, 3001))
    assert plan.planned == min(costs)


def test_an_excess_that_rounds_to_no_kilowatt_is_no_overrun(story, tmp_path):
    """15.1 kW is 0.46 kW above 67 A on one phase, and 0.68 kW above 66 A."""
    text = """valid_until = 2030-12-31
[rates.OWN]
clause = "III"
per_ampere = "0.7313 EUR/A"
ampere_phases = 3
energy = "30 EUR/MWh"
[overruns.nn]
clause = "IV"
scheme = "fixed"
rk_price = "0.01 EUR/kW"
mrk_price = "0.01 EUR/kW"
excess_decimals = 0
"""
    book = own_rulebook(tmp_path, text, METSA, first="2018-01-01")
    story.accepts("adopt-rulebook", rulebook=str(book), confirmed=True)
    point = Point(story, book, "2018-01-01", breaker="1x100", rate="OWN")
    plan = planning(point, steady("15.1", YEAR[:3]), overruns=False)
    assert ([request.rk_a for request in plan.requests], str(plan.planned)) == ([67], "48.99")


def test_on_nn_the_top_of_a_band_costs_no_more_and_is_safer(story):
    """30 kW is 45.6 A. C2 costs 12.47 € up to 50 A, and 39.87 € up to 160 A."""
    plan = planning(Point(story, METSA, breaker="3x160", rate="C2"), steady(30, YEAR[:6]))
    assert asked(plan) == [("2018-12-20", "2019-01-01", 50, 12)]
    assert (str(plan.unchanged), str(plan.planned)) == ("239.22", "74.82")
    assert "A lower RK has to wait until 2020-01-01." in said(plan)


def test_on_nn_a_lower_rk_waits_its_twelve_months(story):
    shop = Point(story, METSA, "2018-04-01", breaker="3x160", rate="C2")
    assert asked(planning(shop, steady(30))) == [("2019-03-20", "2019-04-01", 50, 12)]


def test_an_overrun_with_no_price_is_named_and_can_be_forbidden(story):
    lift, peaks = Point(story, ARJ, breaker="3x200", rate="X3-C2"), {"2014-02": 65}
    free = planning(lift, peaks, on="2014-01-10")
    assert asked(free) == [("2014-01-31", "2014-02-01", 40, 12)]
    assert "for which the rulebook charges nothing" in said(free)
    assert asked(planning(lift, peaks, on="2014-01-10", overruns=False))[0][2] == 99  # 98.76 A


def test_an_overrun_whose_price_is_missing_is_never_taken_to_be_free(story, tmp_path):
    """85 kW is 129.14 A, and the decree's least RK would be 100 A."""
    shop = Point(story, own_rulebook(tmp_path, PRICES, DECREE), breaker="3x200", rate="OWN")
    with pytest.raises(InputError, match=r"overrun in 2027-01 may pay, but cannot be priced"):
        planning(shop, {"2027-01": 85}, on="2026-12-01")
    safe = planning(shop, {"2027-01": 85}, on="2026-12-01", overruns=False)
    assert (asked(safe)[0][2], str(safe.planned)) == (130, "95.07")  # 130 × 0.7313


def test_a_point_with_no_peak_meter_needs_no_peaks(story):
    Point(story, KMF, breaker="3x25", rate="C2-X3", metering="C")
    plan = story.ledger.plan("P1", "2022-05..2022-06", on="2022-03-01")
    assert (plan.requests, str(plan.planned)) == ((), "33.04")  # 2 × 75 × 0.2202
    assert "The meter records no peaks" in said(plan)


def test_by_default_the_peaks_are_those_of_a_year_earlier(foundry):
    foundry.read_year(2018, [1000] * 10, 400)
    then = foundry.ledger.head().position
    foundry.read_year(2018, [1000] * 2, 400, first=11)
    plan = foundry.ledger.plan("P1", "2019..2020", on="2018-12-01")
    assert str(plan.planned) == "46514.88"
    assert "those of a year earlier. The customer can ask from 2018-12-01 on." in said(plan)
    earlier = foundry.ledger.plan("P1", "2019", on="2018-12-01", known_at=then)
    assert "no peaks a year before 2019-11..2019-12" in said(earlier)


def test_in_its_first_year_a_point_is_planned_from_the_months_that_there_are(foundry):
    with pytest.raises(InputError, match=r"P1 has none for 2017-04\.\.2017-06"):
        foundry.ledger.plan("P1", "2018-04..2018-06", on="2018-03-01")
    for month, kw in (("2018-01", 380), ("2018-02", 450), ("2018-03", 400)):
        foundry.read(month, max_kw=kw)
    plan = foundry.ledger.plan("P1", "2018-03..2018-05", on="2018-04-01")
    assert [each.max_kw for each in plan.months] == [400, 450, 450]
    assert "no peaks a year before 2018-03..2018-05" in said(plan)
    assert "those of a year earlier" not in said(plan)


def test_the_best_single_rk_weighs_an_overrun_against_the_other_months(foundry):
    # A kW more costs 12 × 4.8453 €, and spares five times that price in each month above it. So it
    # pays while three months lie above, and not for the last two.
    plan = planning(foundry, steady(300) | {"2019-06": 500, "2019-07": 450, "2019-08": 380})
    request = plan.single.request
    assert (str(request.effective), request.rk_kw, request.rk_type) == ("2019-01-01", 380, 12)
    # 12 × 1841.21 + 120 × 24.2265 + 70 × 24.2265
    assert str(plan.single.planned) == "26697.56"
    assert "The best single RK is 380 kW of the 12-month type from 2019-01-01" in said(plan)
    safe = planning(foundry, steady(300) | {"2019-06": 500}, overruns=False).single
    assert (safe.request.rk_kw, str(safe.planned)) == (500, "29071.80")  # 12 × 2422.65


def test_a_plan_of_one_request_is_its_own_single_rk(foundry):
    plan = planning(foundry, steady(400))
    assert (plan.single.request, plan.single.planned) == (plan.requests[0], plan.planned)
    assert "single RK" not in said(plan)
    assert planning(foundry, steady(600)).single.request is None


def test_expected_peaks_stand_in_place_of_what_was_read(foundry):
    foundry.read("2019-01", max_kw=900)
    assert str(planning(foundry, {"2019-01": 400}).planned) == "1938.12"


def test_the_first_day_to_ask_is_today_unless_the_months_are_over(foundry):
    foundry.story.on("2019-01-05")
    plan = planning(foundry, steady(400), on=None)
    assert (plan.on, asked(plan)[0][1]) == (date(2019, 1, 5), "2019-02-01")
    foundry.story.on("2020-01-01")
    plan = planning(foundry, steady(400), on=None)
    assert (plan.on, asked(plan)[0][1]) == (date(2018, 12, 1), "2019-01-01")
    assert "These months are over" in said(plan)
    assert "no request can change RK" in said(planning(foundry, steady(400), on="2020-01-01"))


def test_it_asks_for_nothing_before_its_months_and_says_that_one_could(foundry):
    plan = planning(foundry, steady(400, YEAR[1:3]))
    assert asked(plan) == [("2019-01-20", "2019-02-01", 400, 1), ("2019-02-20", "2019-03-01", 400, 12)]  # fmt: skip
    assert "RK could still be changed from 2019-01" in said(plan)


def test_days_without_a_contract_or_a_rulebook_are_not_counted(foundry):
    over_the_end = foundry.ledger.plan(
        "P1", "2021-12..2022-02", on="2021-11-01", peaks={"2021-12": 600}
    )
    assert str(over_the_end.planned) == "2907.18"
    assert "2022-01..2022-02 have no rulebook" in said(over_the_end)
    foundry.accepts("end-contract", "2018-11-01", "2019-02-15")
    plan = planning(foundry, steady(400))
    assert (str(plan.planned), plan.leaves) == ("2907.18", None)  # 1938.12 × (1 + 14 ÷ 28)
    assert "There is no contract in 2019-03..2019-12" in said(plan)


def test_it_says_what_it_does_to_the_fee_for_a_transformer(story):
    """221.30 € for each MVA: 139.77 € at 600 kW, and 93.18 € at 400 kW."""
    plant = Point(story, METSA, rk_kw=600, operator_transformer=True)
    assert "fall by 46.59 €" in said(planning(plant, {"2019-01": 400}))


def test_a_producer_gains_nothing_by_an_rk_below_that_of_its_generator(story):
    """30 % of 2,000 kW is paid in place of any lower RK, so 599 kW would only add overruns."""
    plant = Point(story, METSA, rk_kw=800, generation_kw=2000)
    plan = planning(plant, steady(700))
    assert (asked(plan)[0][2], str(plan.planned)) == (700, "40700.52")  # 12 × 3391.71
    assert str(planning(plant, steady(300)).planned) == "34886.16"  # 12 × 600 × 4.8453


def test_on_nn_a_producers_rk_is_a_step_in_the_costs(story):
    """30 % of 400 kW is 182.3 A. Below it 0.52 € are paid for each of the breaker's 1,200 A."""
    plant = Point(story, METSA, breaker="3x400", rate="C2", generation_kw=400)
    assert asked(planning(plant, steady(20, YEAR[:2])))[0][2] == 183


def test_a_hosts_decimal_precision_moves_no_cent(foundry):
    with localcontext(prec=3):
        plan = planning(foundry, steady("399.995"), margin="0.001")
        assert (str(plan.planned), str(plan.saving)) == ("23257.44", "11628.72")


@pytest.mark.parametrize(
    ("months", "how", "cause"),
    [
        ("2019-01,2019-03", {}, "months that follow one another"),
        ("2018-01..2021-01", {}, "at most 36 months, and these are 37"),
        ("2017", {}, "P1 has no contract in 2017-01..2017-12"),
        ("2023", {}, "no adopted rulebook covers 2023-01..2023-12"),
        ("2019-01..2019-03", {"peaks": {"2019-02": 1}}, "lack max_kw for 2019-01, 2019-03"),
        ("2019-01", {"peaks": {"2019-01": -1}}, r"peaks\['2019-01'\], max_kw"),
        ("2019-01", {"peaks": {"2019-01": {"kw": 1}}}, "'kw' is none of max_kw"),
        ("2019-01", {"peaks": {"2019-13": 1}}, "2019-13"),
        ("2019-01", {"peaks": {"2019-01": 575_000}}, "2019-01 cannot be priced"),
        ("2019-01", {"margin": -5}, "from 0 to 100"),
        ("2019-01", {"margin": float("nan")}, "from 0 to 100"),
    ],
)
def test_what_cannot_be_planned(foundry, months, how, cause):
    with pytest.raises(InputError, match=cause):
        foundry.ledger.plan("P1", months, on="2018-12-01", **how)


def test_a_rulebook_with_no_prices_cannot_be_planned_under(story):
    with pytest.raises(InputError, match="2026-03 cannot be priced"):
        planning(Point(story, DECREE, rk_kw=600), {"2026-03": 500}, on="2026-01-10")
