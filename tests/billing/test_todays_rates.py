"""What present-day decisions have: named rates above NN, and RK on NN priced by the kW."""

import pytest
from kapacita import InputError, load_rulebook
from stories import METSA, VN_PRICES, Point, own_rulebook

ABOVE_NN = """
[rates.X1]
level = "VVN"
clause = "II.0"
capacity = { clause = "II.0", twelve_month = "2 EUR/kW", three_month = "3 EUR/kW", monthly = "4 EUR/kW" }
energy = "5 EUR/MWh"
[rates.X2-S]
level = "VN"
clause = "II.4"
capacity = { clause = "II.4", twelve_month = "1 EUR/kW", three_month = "1.5 EUR/kW", monthly = "2 EUR/kW" }
energy = "30 EUR/MWh"
monthly_fee = "20 EUR/month"
"""


def lines(point, month):
    return {line.kind: str(line.amount) for line in point.statement(month).lines}


def on_vn(story, book, start=None, **contract):
    point = Point(story, book, start, voltage="VN", mrk_kw=1000, rate=None)
    day = start or "2026-01-01"
    point.accepts("start-contract", day, day, customer="C1", rk_kw=500, **contract)
    return point


def test_a_point_on_vn_pays_its_rates_prices_and_without_one_its_levels(story, tmp_path):
    point = on_vn(story, own_rulebook(tmp_path, VN_PRICES + ABOVE_NN))
    point.refuses("change-rate", "2026-01-10", "2026-02-01", rate="X1", code="unknown-rate")
    point.accepts("change-rate", "2026-01-10", "2026-02-01", rate="x2-s")
    point.read_year(2026, [10_000] * 2, 510)
    assert lines(point, "2026-01") == {
        "capacity": "3000.00",
        "energy": "100.00",
        "losses": "40.00",
        "rk-overrun": "300.00",
    }
    assert lines(point, "2026-02") == {
        "point-fee": "20.00",
        "capacity": "500.00",
        "energy": "300.00",
        "losses": "40.00",
        "rk-overrun": "50.00",
    }
    assert point.statement("2026-02").rate == "X2-S"


def test_a_level_that_is_priced_only_by_rates_needs_one(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, ABOVE_NN), voltage="VN", mrk_kw=1000, rate=None)
    refusal = point.refuses("start-contract", "2026-01-01", "2026-01-01", customer="C1", rk_kw=500)
    assert refusal.message == "This contract needs a rate: X2-S."


def test_an_opening_position_on_vn_may_name_its_rate(story, tmp_path):
    point = on_vn(story, own_rulebook(tmp_path, VN_PRICES + ABOVE_NN), "2020-05-01", rate="X2-S")
    assert point.pays("2026-01", "capacity") == "500.00"


def test_a_rate_that_the_rulebook_lacks_is_never_billed_at_the_levels_prices(story, tmp_path):
    point = on_vn(story, own_rulebook(tmp_path, VN_PRICES + ABOVE_NN), "2020-05-01", rate="X2-D")
    assert point.pays("2026-01", "capacity") == "0.00"
    assert "has no rate X2-D" in str(point.statement("2026-01").missing[1])


def test_a_decision_with_no_rates_above_nn_refuses_one_there(story):
    Point(story, METSA, rk_kw=500).refuses(
        "change-rate", "2018-01-10", "2018-02-01", rate="C2", code="only-on-nn"
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (
            'level = "VN"',
            'level = "VN"\nenergy_low = "1 EUR/MWh"',
            "energy_low is for a rate on NN",
        ),
        ('level = "VN"', "", 'add level = "VN"'),
    ],
)
def test_a_rate_has_the_keys_of_its_level(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=cause):
        load_rulebook(own_rulebook(tmp_path, ABOVE_NN.replace(old, new)))


PER_KW = '[rates.C2]\nclause = "III"\nenergy = "0.03 EUR/kWh"\nper_kw = "1.2 EUR/kW"\n'
PER_AMPERE = 'per_ampere = "0.25 EUR/A"\nampere_phases = 1'


@pytest.mark.parametrize(
    ("prices", "contract", "charge"),
    [
        (PER_KW, {"rk_kw": 40}, "48.00"),
        (PER_KW, {}, "78.98"),  # 3x100 A is 65.8179 kW
        (PER_KW + PER_AMPERE, {"rk_kw": 40}, "48.00"),
        (PER_KW + PER_AMPERE, {}, "75.00"),
    ],
)
def test_rk_on_nn_may_be_priced_by_the_kw_and_a_breaker_by_the_ampere(
    story, tmp_path, prices, contract, charge
):
    point = Point(story, own_rulebook(tmp_path, prices), breaker="3x100", rate="C2", **contract)
    assert point.pays("2026-01", "capacity") == charge


def test_an_rk_that_is_cut_to_the_breaker_pays_by_the_ampere_like_any_breaker(story, tmp_path):
    book = own_rulebook(tmp_path, PER_KW + PER_AMPERE)
    point = Point(story, book, "2025-01-01", breaker="3x100", rate="C2", rk_a=80)
    point.accepts("change-mrk", "2026-02-10", "2026-03-01", breaker="3x63")
    assert point.pays("2026-03", "capacity") == "47.25"  # 3 × 63 A × 0.25 €


def test_the_sample_bills_show_the_price_by_the_kw(cli, tmp_path):
    out = cli("rulebook", "check", own_rulebook(tmp_path, PER_KW + PER_AMPERE)).out
    assert "kW × 1.2 € = 15.80 €" in out  # 3x20 A is 13.1636 kW
