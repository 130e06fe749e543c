"""Why an amount differs."""

import pytest
from audits import TOTALS, bill, foundry, messages, told
from kapacita.domain.values.quantities import cents
from stories import ARJ, EBC, METSA, RAVEN, VN_PRICES, Point, own_rulebook


def test_a_right_bill_has_no_difference(story, audit):
    foundry(story)
    found = audit(*bill("2018-01"))
    assert (found.differences, found.compared.amounts, str(found.compared.due)) == (
        [],
        3,
        "2920.13",
    )


def test_a_line_is_forgotten_and_another_is_made_up(story, audit):
    foundry(story)
    found = audit(*bill("2018-01", losses=None, transformer="139.77"))
    assert told(found) == [("losses", "-2.55", "not-billed"), ("transformer", "139.77", "not-due")]


def test_a_total_lacks_just_one_line(story, audit):
    foundry(story, months=0).read("2018-02", 1000, max_kw=620)
    found = audit("P1,2018-02,2920.13", header=TOTALS)  # without 20 × 5 × 4.8453
    assert told(found) == [(None, "-484.53", "not-billed")]
    assert messages(found) == ["The total is what is due without this line: RK overrun, 484.53 €."]


@pytest.mark.parametrize(
    ("amount", "note"), [("5840.26", "exactly twice"), ("3504.16", "with 20 % VAT")]
)
def test_a_slip_in_the_file_is_no_cause_but_gets_a_note(story, audit, amount, note):
    foundry(story)
    (found,) = audit(f"P1,2018-02,{amount}", header=TOTALS).differences
    assert (found.causes, note in found.notes[0].text()) == ((), True)


def test_rounding_is_a_cent_for_each_line(story, audit):
    foundry(story)
    assert told(audit(*bill("2018-01", "2907.19", "10.38"))) == [
        ("capacity", "0.01", "rounding"),
        ("energy", "-0.02"),
    ]
    found = audit("P1,2018-01,2920.16", "P1,2018-02,2920.17", header=TOTALS)
    assert told(found) == [(None, "0.03", "rounding"), (None, "0.04")]


# Another RK


def test_the_old_rk_is_billed_after_a_rise(story, audit):
    foundry(story).accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
    found = audit(*bill("2018-05"))  # 655 × 4.8453 = 3173.67
    assert told(found) == [("capacity", "-266.49", "other-rk")]
    assert messages(found) == ["Billed with the RK of 600 kW, which was 655 kW from 2018-04-01."]


def test_a_cause_gives_the_amount_to_the_cent_or_is_not_named(story, audit):
    foundry(story).accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
    assert told(audit(*bill("2018-05", "2907.19"))) == [("capacity", "-266.48")]


def test_a_rise_is_billed_a_month_early(story, audit):
    foundry(story).accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
    assert messages(audit(*bill("2018-03", "3173.67"))) == [
        "Billed with the RK of 655 kW, which holds only from 2018-04-01; it was 600 kW."
    ]


def test_a_refused_request_is_billed_as_if_accepted(story, audit):
    foundry(story).refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=450, rk_type=3)
    assert messages(audit(*bill("2018-03", "2616.48"))) == [  # 450 × 5.8144
        "Billed with the 3-month RK of 450 kW, which was asked for from 2018-03-01 and refused; "
        "it was a 12-month RK of 600 kW."
    ]


def test_a_request_above_mrk_is_billed_though_it_could_never_hold(story, audit):
    foundry(story).refuses("change-rk", "2018-02-10", "2018-03-01", rk_kw=1200)
    assert told(audit(*bill("2018-03", "5814.36"))) == [("capacity", "2907.18", "other-rk")]


@pytest.mark.parametrize("fate", ["replaced", "retracted", "lapsed"])
def test_a_request_that_never_took_effect_is_billed(story, audit, fate):
    point = foundry(story)
    point.accepts("change-rk", "2018-02-10", "2018-06-01", rk_kw=700, id="rise")
    if fate == "replaced":
        point.accepts("change-rk", "2018-02-12", "2018-06-01", rk_kw=800)
    elif fate == "retracted":
        story.accepts("retract", target="rise", reason="another point's")
    else:
        point.accepts("end-contract", "2018-03-01", "2018-05-01")
    (message,) = messages(audit(*bill("2018-04", "3391.71")))  # 700 × 4.8453
    assert f"700 kW, which was asked for from 2018-06-01 and {fate}" in message


def test_the_old_rk_explains_an_overrun_that_is_not_due(story, audit):
    point = foundry(story)
    point.accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
    point.read("2018-07", 1000, max_kw=640)
    found = audit(*bill("2018-07", **{"rk-overrun": "969.06"}))  # 40 × 5 × 4.8453
    assert told(found) == [
        ("capacity", "-266.49", "other-rk"),
        ("rk-overrun", "969.06", "not-due", "other-rk"),
    ]
    # 2920.13 + 969.06, against 3173.67 + 12.95
    assert told(audit("P1,2018-07,3889.19", header=TOTALS)) == [(None, "702.57", "other-rk")]


def test_a_higher_rk_explains_an_absent_overrun_only_if_it_was_billed(story, audit):
    point = foundry(story, months=2)
    point.accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
    point.read("2018-03", 1000, max_kw=640)
    assert told(audit(*bill("2018-03"))) == [("rk-overrun", "-969.06", "not-billed")]
    assert told(audit(*bill("2018-03", "3173.67")))[1][2:] == ("not-billed", "other-rk")


def test_a_cut_of_mrk_within_the_month_is_overlooked(story, audit):
    foundry(story).accepts("change-mrk", "2018-04-01", "2018-04-16", mrk_kw=500)
    # Half of April at 600 kW and half at 500: 1453.59 + 1211.33
    assert told(audit(*bill("2018-04"))) == [("capacity", "242.26", "other-rk")]


def test_a_trial_is_overlooked_or_billed_by_the_month_before(story, audit):
    point = foundry(story)
    point.accepts("start-trial", "2018-06-10", "2018-07-01", months=3)
    point.read_year(2018, [1000, 1000], [700, 800], first=7)
    found = audit(*bill("2018-07"), *bill("2018-08", "3730.88"))  # 770 × 4.8453
    assert messages(found) == [
        "Billed with the RK of 600 kW, though this month is billed by its peak, with 770 kW.",
        "Billed with the RK of 770 kW, which is that of 2018-07; it was 880 kW.",
    ]


def test_a_trials_rk_is_still_billed_after_it(story, audit):
    point = foundry(story)
    point.accepts("start-trial", "2018-06-10", "2018-07-01", months=1)
    point.read_year(2018, [1000, 1000], [700, 400], first=7)
    assert messages(audit(*bill("2018-08", "3730.88"))) == [
        "Billed with the RK of 770 kW, which is that of 2018-07; it was 600 kW."
    ]


def test_a_breaker_is_billed_as_it_was_before_a_typo_was_mended(story, audit):
    shop = Point(story, ARJ, breaker="3x50", rate="X3-C2")
    shop.read("2014-01", max_kw=1)
    mistyped = shop.pays("2014-01", "capacity")
    story.accepts("mend-point", point="P1", breaker="3x80")
    assert [codes for _, _, *codes in told(audit(f"P1,2014-01,capacity,{mistyped}"))] == [
        ["other-rk"]
    ]


def test_the_old_breaker_is_billed(story, audit):
    shop = Point(story, ARJ, breaker="3x50", rate="X3-C2")
    shop.accepts("change-mrk", "2014-02-10", "2014-03-01", breaker="3x80")
    shop.read_year(2014, [0] * 3, 1)
    january = shop.pays("2014-01", "capacity")
    assert messages(audit(f"P1,2014-03,capacity,{january}")) == [
        "Billed with the RK of 50 A, which was 80 A from 2014-03-01."
    ]


# Another price


def test_the_price_of_another_type(story, audit):
    foundry(story)
    found = audit(*bill("2018-01", "4070.04"))  # 600 × 6.7834
    assert told(found) == [("capacity", "1162.86", "other-price")]
    assert messages(found) == [
        "Billed at the price of 1-month RK, in place of that of 12-month RK."
    ]


def test_a_trial_is_billed_at_the_agreed_type_in_place_of_the_yearly_price(story, audit):
    point = foundry(story, rk_type=1)
    point.accepts("start-trial", "2018-06-10", "2018-07-01", months=1)
    point.read("2018-07", 1000, max_kw=700)
    found = audit(*bill("2018-07", "5223.22"))  # 770 × 6.7834, in place of 3730.88
    assert told(found) == [("capacity", "1492.34", "other-price")]


def test_the_price_of_another_rate(story, audit, tmp_path):
    rates = "".join(
        f'[rates.{name}]\nclause = "V"\nper_ampere = "{eur} EUR/A"\nampere_phases = 3\n'
        f'energy = "{mwh} EUR/MWh"\nlosses = "5 EUR/MWh"\n'
        for name, eur, mwh in (("small", "0.2", 70), ("large", "0.9", 40))
    )
    shop = Point(story, own_rulebook(tmp_path, rates), breaker="3x50", rate="small")
    shop.read("2026-01", 1000, max_kw=1)
    found = audit(*bill("2026-01", "45.00", "40.00", "5.00"))
    assert told(found) == [
        ("capacity", "35.00", "other-price"),
        ("energy", "-30.00", "other-price"),
    ]
    assert (
        messages(found)[0] == "Billed at the prices of the rate large, in place of those of small."
    )


def test_a_rate_with_no_such_line_explains_no_forgotten_one(story, audit):
    Point(story, METSA, breaker="3x25", rate="C2", metering="C")
    found = audit("P1,2018-01,capacity,-")
    assert [codes for _, _, *codes in told(found)] == [["not-billed"]]


@pytest.mark.parametrize("retracted", [False, True])
def test_the_prices_of_another_adopted_rulebook(story, audit, tmp_path, retracted):
    foundry(story)
    book = own_rulebook(tmp_path, VN_PRICES, extends=METSA, first="2019-01-01")
    story.accepts("adopt-rulebook", rulebook=str(book), id="next")
    if retracted:
        story.accepts("retract", target="next", reason="a draft")
    found = audit("P1,2018-02,3614.00", header=TOTALS)  # 600 × 6 + 10 + 4
    assert messages(found) == [
        "Billed at the prices of 9/2026/E, in place of those of 0101/2017/E."
    ]


def test_adapt_is_overlooked(story, audit):
    lift = Point(story, ARJ, breaker="3x200", rate="X3-C2")
    lift.accepts("grant-adapt", "2014-01-10", "2014-02-01")
    lift.read_year(2014, [1000, 1000], 50)
    found = audit(f"P1,2014-02,{lift.statement('2014-01').total}", header=TOTALS)
    assert messages(found) == [
        "Billed at the ordinary prices of X3-C2, in place of those of Adapt."
    ]


# A replaced reading


def test_a_reading_is_billed_as_it_was_before_it_was_mended(story, audit):
    point = foundry(story)
    point.read("2018-02", 3000, max_kw=400, received="2018-03-12")
    point.read("2018-02", 2000, max_kw=400, received="2018-03-15")
    found = audit(*bill("2018-02"))
    assert told(found) == [
        ("energy", "-10.40", "replaced-reading"),
        ("losses", "-2.55", "replaced-reading"),
    ]
    assert messages(found)[0].startswith(
        "Billed from the reading of 1000 kWh and 400 kW for 2018-02-01 to 2018-02-28, "
        "which was replaced on 2018-03-12"
    )


def test_a_retracted_peak_is_billed_though_it_was_too_high_to_believe(story, audit):
    foundry(story).read("2018-02", 1000, max_kw=6000, id="slip")
    story.accepts("retract", target="slip", reason="a zero too many")
    # 5400 × 5 × 4.8453 + 5000 × 15 × 6.7834
    found = audit("P1,2018-02,642498.23", header=TOTALS)
    assert told(found) == [(None, "639578.10", "replaced-reading")]
    assert "retracted" in messages(found)[0]


def test_a_mended_state_moves_the_next_month_too(story, audit):
    point = foundry(story, months=0)
    dial = {"command": "reading", "point": "P1", "meter": "E1", "max_kw": 400}
    story.accepts(dial | {"month": "2018-01", "state_from": 0, "state_until": 2000})
    story.accepts(dial | {"month": "2018-02", "state_until": 3000})
    story.accepts(dial | {"month": "2018-01", "state_from": 0, "state_until": 1000})
    assert point.pays("2018-02", "energy") == "20.80"
    assert "moved by a mended state" in messages(audit(*bill("2018-02")))[0]


def test_both_meters_are_billed_as_they_were(story, audit):
    point = foundry(story, months=0)
    for meter, kwh in (("A", 400), ("B", 600), ("A", 900), ("B", 1100)):
        point.read("2018-01", kwh, max_kw=400, meter=meter)
    assert told(audit(*bill("2018-01")))[0] == ("energy", "-10.40", "replaced-reading")


def test_a_trial_rests_on_a_replaced_peak_of_the_month_before(story, audit):
    point = foundry(story)
    point.accepts("start-trial", "2018-06-10", "2018-07-01", months=3)
    point.read_year(2018, [1000, 1000], [800, 600], first=7)
    point.read("2018-07", 1000, max_kw=700)
    found = audit(*bill("2018-08", "4263.86"))  # 880 × 4.8453, in place of 3730.88
    assert told(found) == [("capacity", "532.98", "replaced-reading")]


# Another interpretation


def test_the_rk_overrun_is_stopped_at_mrk(story, audit):
    foundry(story).read("2018-02", 1000, max_kw=1100)
    # 400 × 5 × 4.8453 in place of 500 kW's, and 100 × 15 × 6.7834
    found = audit(*bill("2018-02", **{"rk-overrun": "9690.60", "mrk-overrun": "10175.10"}))
    assert told(found) == [("rk-overrun", "-2422.65", "other-interpretation")]
    assert messages(found) == [
        "Billed as if the interpretation overruns_stack were false; the rulebook has true."
    ]


def test_a_yearly_transformer_fee(story, audit):
    foundry(story, operator_transformer=True)
    found = audit(*bill("2018-01", transformer="11.65"))  # 0.6 ÷ 0.95 × 221.30 = 139.77, ÷ 12
    assert told(found) == [("transformer", "-128.12", "other-interpretation")]


def test_another_multiple_where_no_rk_is_agreed(story, audit):
    foundry(story, rk_kw=None, confirmed=True)
    found = audit(*bill("2018-01", None, **{"rk-overrun": "40700.40"}))  # 400 × 15 × 6.7834
    assert "no_rk_overrun_times were 15; the rulebook has 5" in messages(found)[0]


def test_the_losses_of_a_transformer_are_left_out(story, audit):
    foundry(story, secondary_metering=True)
    found = audit(*bill("2018-01"))  # 1,040 kWh cost 10.82 € and 2.65 €
    assert told(found) == [
        ("energy", "-0.42", "other-interpretation"),
        ("losses", "-0.10", "other-interpretation"),
    ]
    assert "losses_at_ceiling" in messages(found)[0]


def test_part_of_a_month_on_nn_is_billed_by_the_days_of_that_month(story, audit):
    shop = Point(story, EBC, "2015-02-15", breaker="3x25", rate="C2", metering="C")
    half = cents(shop.statement("2015-03").total / 2)
    assert "nn_by_the_day" in messages(audit(f"P1,2015-02,capacity,{half}"))[0]


def test_a_trial_is_billed_as_other_decisions_have_it(story, audit):
    lift = Point(story, ARJ, breaker="3x200", rate="X3-C2")
    lift.accepts("start-trial", "2014-01-10", "2014-02-01", months=1)
    lift.read("2014-02", max_kw=65)
    found = audit("P1,2014-02,59.93", header=TOTALS)  # 98.757 A × 1.1 × 0.5517
    assert "trial_at_peak" in messages(found)[0]


def test_reactive_supply_is_billed_to_a_small_point(story, audit):
    Point(story, RAVEN, mrk_kw=100, rk_kw=50).read("2012-11", max_kw=1, kvarh_supplied=1000)
    found = audit("P1,2012-11,reactive-supply,39.50", f"P1,2012-11,capacity,{story.statement('P1', '2012-11').total}")  # fmt: skip
    assert told(found) == [("reactive-supply", "39.50", "not-due", "other-interpretation")]


def test_a_failed_season_is_priced_again_with_its_own_months(story, audit):
    point = Point(story, RAVEN, "2013-01-01", until="2013-12-31", rk_kw=600)
    point.accepts("grant-season", "2012-12-01", year=2013, season=[6, 7, 8])
    point.read_year(2013, [0] * 11 + [1000], 500)
    point.settle(2013)
    found = audit("P1,2013-06,capacity,3352.86")  # 500 × 6.70572
    assert "off_season_repriced" in messages(found)[0]


def test_every_cause_that_fits_is_listed_once(story, audit):
    foundry(story, rk_kw=200).accepts("change-mrk", "2018-02-01", "2018-03-01", mrk_kw=3000)
    found = audit(*bill("2018-03", "969.06"))  # 200 kW, though it was lifted to 600
    assert told(found) == [("capacity", "-1938.12", "other-rk", "other-interpretation")]
    assert "lift_to_minimum were false" in messages(found)[1]


def test_a_total_with_two_faults_has_no_cause(story, audit):
    point = foundry(story)
    point.accepts("change-rk", "2018-03-10", "2018-04-01", rk_kw=655)
    point.read("2018-04", 2000, max_kw=400)
    assert told(audit("P1,2018-04,2920.13", header=TOTALS)) == [(None, "-279.44")]
