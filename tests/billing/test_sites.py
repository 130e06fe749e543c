"""Transformers, producers, backup feeders and levies."""

import pytest
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, VN_PRICES, Point, close, own_rulebook


@pytest.mark.parametrize(("voltage", "energy"), [("VVN", "660.96"), ("VN", "1081.60")])
def test_secondary_metering_adds_to_energy_but_not_to_the_peak(story, voltage, energy):
    point = Point(story, METSA, voltage=voltage, rk_kw=500, secondary_metering=True)
    point.read("2018-01", 100_000, max_kw=500)
    assert (point.pays("2018-01", "energy"), point.pays("2018-01", "rk-overrun")) == (
        energy,
        "0.00",
    )


def test_losses_are_never_added_twice(story):
    point = Point(story, METSA, rk_kw=500, secondary_metering=True)
    point.read("2018-01", 100_000, max_kw=500, includes_losses=True)
    assert point.pays("2018-01", "energy") == "1040.00"


@pytest.mark.parametrize(("book", "month"), [(RAVEN, "2012-01"), (METSA, "2018-01")])
def test_the_operators_transformer_is_paid_by_the_mva(story, book, month):
    assert (
        Point(story, book, rk_kw=500, operator_transformer=True).pays(month, "transformer")
        == "116.47"
    )


@pytest.mark.parametrize(("mrk", "fee"), [(52, "0.00"), (53, "11.65")])
def test_raven_asks_no_transformer_fee_up_to_eighty_amperes(story, mrk, fee):
    """3×80 A is 52.65 kW. The fee is 50 kW ÷ 0.95 × 0.2213 €."""
    point = Point(story, RAVEN, mrk_kw=mrk, rk_kw=50, operator_transformer=True)
    assert point.pays("2012-01", "transformer") == fee


def paid(point, month):
    return point.pays(month, "capacity"), point.pays(month, "producer-capacity")


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"rk_kw": 299}, ("0.00", "1453.59")),
        ({"rk_kw": 300}, ("1453.59", "0.00")),
        ({"rk_kw": 200, "generation_mrk_kw": 100}, ("0.00", "1453.59")),
        ({"rk_kw": 200, "generation_kind": "hydro"}, ("969.06", "0.00")),
        ({"rk_kw": 200, "generation_kind": "hydro", "generation_kw": 5010}, ("0.00", "7282.49")),
        ({"rk_kw": 200, "generation_kind": "ancillary"}, ("969.06", "0.00")),
        ({"rk_kw": 300, "third_party_generation_kw": 100}, ("1453.59", "145.36")),
    ],
)
def test_a_producer_pays_the_higher_of_two_rks(story, facts, expected):
    assert paid(Point(story, METSA, **{"generation_kw": 1000} | facts), "2018-01") == expected


@pytest.mark.parametrize(
    ("book", "month", "rate", "charge"),
    [
        (METSA, "2018-01", "C2", "156.00"),  # 100 A × 3 × 0.52
        (KMF, "2022-02", "C2-X3", "7.18"),  # 15 % of 50 kW × 0.9574
        (ARJ, "2014-01", "X3-C2", "12.57"),  # 30 % of 50 kW is 22.79 A × 0.5517
    ],
)
def test_a_producer_on_nn(story, book, month, rate, charge):
    facts = {"generation_kw": 60, "generation_mrk_kw": 50, "delivery_only": True}
    assert paid(Point(story, book, breaker="3x100", rate=rate, **facts), month) == ("0.00", charge)


@pytest.mark.parametrize(
    ("book", "month", "facts", "peak", "charge"),
    [
        (METSA, "2018-01", {"rk_kw": 500}, 70, "1017.51"),  # 10 kW × 15 × 6.7834
        (METSA, "2018-01", {"breaker": "3x100", "rate": "C2"}, 70, "49.92"),  # 6.4 A × 15 × 0.52
        (EBC, "2015-01", {"breaker": "3x100", "rate": "C2"}, 70, "124.60"),
        (
            KMF,
            "2022-02",
            {"breaker": "3x100", "rate": "C2-X3", "generation_mrk_kw": 60},
            70,
            "416.46",  # it draws too, so its breaker's 65.8179 kW is the limit
        ),
        (
            KMF,
            "2022-02",
            {"breaker": "3x100", "rate": "C2-X3", "generation_mrk_kw": 60, "delivery_only": True},
            70,
            "995.82",
        ),
        (KMF, "2022-02", {"breaker": "3x25", "rate": "D2"}, 70, "0.00"),
        (KMF, "2022-02", {"breaker": "3x100", "rate": "C2-X3"}, 65, "0.00"),
    ],
)
def test_delivery_above_mrk_is_an_overrun(story, book, month, facts, peak, charge):
    point = Point(story, book, generation_kw=60, **facts)
    point.read(month, max_kw=1, max_kw_delivered=peak)
    assert point.pays(month, "mrk-overrun") == charge


def test_technological_use_pays_nothing_for_rk(story):
    point = Point(story, RAVEN, technological_use=True)
    point.read("2012-01", 1000, max_kw=300)
    assert [line.kind for line in point.statement("2012-01").lines] == ["energy", "losses"]


def test_a_self_producers_technological_use_is_not_exempt(story):
    point = Point(story, RAVEN, rk_kw=500, technological_use=True, self_producer=True)
    point.read("2012-01", max_kw=600)
    assert point.pays("2012-01", "capacity") == point.pays("2012-01", "rk-overrun") == "2394.90"


def test_under_the_decree_a_producer_pays_a_fifth_unless_it_proves_ancillary_services(
    story, tmp_path
):
    point = Point(
        story, own_rulebook(tmp_path, VN_PRICES, DECREE), generation_kw=1000, delivery_only=True
    )
    proof = {"ground": "ancillary-services", "from": "2026-02-01", "until": "2026-02-28"}
    point.refuses("grant-relief", "2026-03-06", code="late", **proof)
    point.accepts("grant-relief", "2026-03-05", **proof)
    assert [point.pays(month, "producer-capacity") for month in ("2026-01", "2026-02")] == [
        "1200.00",
        "0.00",
    ]


def test_a_backup_feeder_pays_its_agreed_price_and_the_usual_overrun(story):
    point = Point(story, RAVEN, rk_kw=400, backup_feeder=True)
    point.read("2012-01", max_kw=410)
    assert not point.statement("2012-01").complete
    point.accepts("update-point", "2012-02-01", "2012-01-01", backup_price_eur_kw="1.5")
    assert (point.pays("2012-01", "capacity"), point.pays("2012-01", "rk-overrun")) == (
        "600.00",
        "239.49",
    )


def test_under_the_decree_a_backup_feeder_pays_fifteen_per_cent(story, tmp_path):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=500, backup_feeder=True)
    assert point.pays("2026-01", "capacity") == "450.00"


def test_under_arj_a_backup_feeder_pays_in_full_when_used(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2", backup_feeder=True)
    point.read_year(2014, [0, 5], 1)
    assert [point.pays(month, "capacity") for month in ("2014-01", "2014-02")] == ["8.28", "55.17"]


def test_an_operator_adds_levies_and_vat_which_are_corrected_apart(story, tmp_path):
    taxes = '[levies.fund]\nclause = "VI"\nper_energy = "3.27 EUR/MWh"\n[vat]\nclause = "VII"\npercent = 23'
    point = Point(story, own_rulebook(tmp_path, VN_PRICES + taxes), rk_kw=500)
    point.read("2026-01", 10_000, max_kw=100)
    levies = [(x.name, str(x.amount)) for x in point.statement("2026-01").lines if x.kind == "levy"]
    assert levies == [("fund", "32.70"), ("VAT", "729.72")]
    story.accepts(close("2026-01") | {"received": "2026-02-05"})
    point.read("2026-01", 11_000, max_kw=100)
    story.accepts(close("2026-01") | {"received": "2026-02-06"})
    lines = point.ledger.corrections()[0].lines
    assert {x.name: str(x.amount) for x in lines if x.kind == "levy"} == {
        "fund": "3.27",
        "VAT": "3.97",
    }


@pytest.mark.parametrize(
    ("facts", "charge"),
    [
        ({}, "84.12"),  # 30 kW × 2.804 € on the point's own VVN
        ({"third_party_voltage": "VN"}, "145.36"),  # 30 kW × 4.8453 €
        ({"third_party_breaker": "3x160"}, "249.60"),  # 3 × 160 A × 0.52 €
    ],
)
def test_metsa_prices_others_generation_by_its_own_level_and_breaker(story, facts, charge):
    point = Point(story, METSA, voltage="VVN", rk_kw=500, third_party_generation_kw=100, **facts)
    assert paid(point, "2018-01") == ("1402.00", charge)


def test_on_nn_the_points_breaker_does_not_stand_in_for_theirs(story):
    point = Point(
        story, METSA, breaker="3x200", metering="C", rate="C2", third_party_generation_kw=10
    )
    assert [str(m) for m in point.statement("2018-01").missing] == [
        "third_party_breaker is needed, and is not known."
    ]


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ({"third_party_generation_kw": 2500}, ("3000.00", "0.00")),
        ({"third_party_generation_kw": 3000}, ("0.00", "3600.00")),
        ({"third_party_generation_kw": 2000, "generation_kw": 1000}, ("0.00", "3600.00")),
    ],
)
def test_under_the_decree_others_generation_is_not_paid_in_addition(
    story, tmp_path, facts, expected
):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), rk_kw=500, **facts)
    assert paid(point, "2026-01") == expected


@pytest.mark.parametrize(("delivery_only", "charge"), [(False, "2700.00"), (True, "3600.00")])
def test_at_a_shared_point_a_producer_has_the_regional_price(
    story, tmp_path, delivery_only, charge
):
    regional = '[producers.regional]\nclause = "§ 27(11)(b)"\nprices = { VN = "4.5 EUR/kW" }'
    book = own_rulebook(tmp_path, VN_PRICES + regional)
    point = Point(story, book, rk_kw=500, generation_kw=3000, delivery_only=delivery_only)
    assert paid(point, "2026-01") == ("0.00", charge)  # for 600 kW


def test_a_point_in_a_traction_group_without_right_pays_for_its_mrk_until_it_agrees_an_rk(
    story, tmp_path
):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES), traction_group="RAIL")
    point.accepts("update-point", "2026-02-10", "2026-02-01", traction_ineligible=True)
    point.accepts("change-rk", "2026-02-10", "2026-03-01", rk_kw=500)
    point.read_year(2026, [0, 0, 0], 600)
    assert [
        (point.pays(month, "capacity"), point.pays(month, "rk-overrun"))
        for month in ("2026-01", "2026-02", "2026-03")
    ] == [("0.00", "0.00"), ("6000.00", "0.00"), ("3000.00", "3000.00")]
