import pytest
from stories import KMF, RAVEN, VN_PRICES, Point, own_rulebook


def reactive(point, month, kwh, kvarh, peak=50):
    point.read(month, kwh, max_kw=peak, kvarh=kvarh, kvarh_supplied=1000)
    return point.pays(month, "power-factor"), point.pays(month, "reactive-supply")


@pytest.mark.parametrize(
    ("kvarh", "surcharge"),
    # The base is 66.06 + 1.33043 × 247.31 = 395.0886 €.
    [
        (3464, "0.00"),
        (3465, "11.89"),
        (3794, "11.89"),
        (3795, "24.10"),
        (17554, "1009.73"),
        (17555, "1065.71"),
    ],
)
def test_kmf_rounds_the_tangent_before_its_table(story, kvarh, surcharge):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3")
    assert reactive(point, "2022-02", 10_000, kvarh) == (surcharge, "16.60")


def test_raven_prices_the_peak_and_the_energy_above_fifty_kilowatts(story):
    large, small = (Point(story, RAVEN, name=f"P{rk}", mrk_kw=200, rk_kw=rk) for rk in (51, 50))
    # 7.10 % of 50 × 4.7898 + 10 × (13.59 + 62.80 − 7.0589)
    assert reactive(large, "2012-01", 10_000, 5000) == ("66.23", "39.50")
    assert reactive(small, "2012-01", 10_000, 5000) == ("0.00", "0.00")


def test_raven_has_no_reactive_charges_on_nn(story):
    assert reactive(Point(story, RAVEN, breaker="3x200", rate="C2"), "2012-01", 100, 500) == (
        "0.00",
        "0.00",
    )


@pytest.mark.parametrize(
    ("facts", "surcharge"),
    [
        ({"transformer_kva": 500, "transformer_core": "new"}, "32.00"),  # 183 × 24: tg φ 0.439
        ({"transformer_kva": 160, "transformer_core": "old"}, "0.00"),
        ({"transformer_kva": 400, "transformer_core": "old", "operator_transformer": True}, "0.00"),
    ],
)
def test_an_uncompensated_transformer_adds_its_table_value(story, facts, surcharge):
    point = Point(story, RAVEN, rk_kw=200, transformer_kv=22, secondary_metering=True, **facts)
    point.read("2012-01", 10_000, max_kw=50, kvarh=0, includes_losses=True)
    assert point.pays("2012-01", "power-factor") == surcharge


def test_a_trial_waives_both_under_raven(story):
    point = Point(story, RAVEN, rk_kw=200)
    point.accepts("start-trial", "2012-01-10", "2012-02-01", months=1)
    assert reactive(point, "2012-02", 10_000, 9000) == ("0.00", "0.00")


@pytest.mark.parametrize(
    ("purpose", "supply"), [("capacity", "16.60"), ("compensation", "0.00"), ("both", "0.00")]
)
def test_kmf_waives_both_only_in_a_trial_for_compensation(story, purpose, supply):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3")
    point.accepts("start-trial", "2022-02-10", "2022-03-01", months=1, purpose=purpose)
    assert reactive(point, "2022-03", 10_000, 3465) == (
        "11.89" if purpose == "capacity" else "0.00",
        supply,
    )


@pytest.mark.parametrize(
    ("ground", "surcharge"), [("compensation-fault", "11.89"), ("compensation-repair", "0.00")]
)
def test_faulty_compensation_may_be_forgiven(story, ground, surcharge):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3")
    point.accepts(
        "grant-relief", "2022-03-10", ground=ground, until="2022-02-12", **{"from": "2022-02-10"}
    )
    assert reactive(point, "2022-02", 10_000, 3465) == (surcharge, "0.00")


def test_a_vulnerable_customer_pays_neither(story):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3", vulnerable=True)
    assert reactive(point, "2022-02", 10_000, 9000) == ("0.00", "0.00")


def test_a_producer_that_draws_little_pays_no_surcharge(story):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3", generation_kw=50)
    # 5 % × 65.818 kW × 720 h is 2369.4 kWh
    assert reactive(point, "2022-02", 2369, 9000)[0] == "0.00"
    assert reactive(point, "2022-03", 2370, 9000)[0] == "388.53"


def test_kmf_waives_both_in_any_trial_on_request(story):
    point, days = (
        Point(story, KMF, breaker="3x100", rate="C2-X3"),
        {"from": "2022-03-01", "until": "2022-04-30"},
    )
    point.refuses("grant-relief", "2022-02-10", ground="trial", code="only-in-regime", **days)
    point.accepts("start-trial", "2022-02-10", "2022-03-01", months=1)
    point.accepts("grant-relief", "2022-02-10", ground="trial", **days)
    assert reactive(point, "2022-03", 10_000, 9000) == ("0.00", "0.00")
    assert reactive(point, "2022-04", 10_000, 0) == ("0.00", "16.60")


TRANSFORMER = {"transformer_kva": 1000, "transformer_kv": 22, "transformer_core": "old"}


def test_a_meter_before_the_transformer_has_measured_its_losses_already(story):
    assert (
        reactive(Point(story, RAVEN, rk_kw=500, **TRANSFORMER), "2012-10", 100_000, 30_000)[0]
        == "0.00"
    )


@pytest.mark.parametrize(("kwh", "percent"), [(16_000, None), (15_000, "0.0112")])
def test_part_of_a_month_adds_its_share_of_the_no_load_losses(story, kwh, percent):
    """1,461 kvarh × 24 × 5/31, over the energy with 4 % added, is a tg φ of 0.340 or 0.363."""
    point = Point(story, RAVEN, "2012-10-27", rk_kw=500, secondary_metering=True, **TRANSFORMER)
    point.read("2012-10", kwh, max_kw=450, kvarh=0)
    lines = [line for line in point.statement("2012-10").lines if line.kind == "power-factor"]
    assert [str(line.price) for line in lines] == ([percent] if percent else [])


OUR_CHARGES = """
[rates.C2]
clause = "III"
per_ampere = "0.25 EUR/A"
ampere_phases = 1
energy = "0.03 EUR/kWh"
losses = "0.01 EUR/kWh"
[reactive_supply]
clause = "V.2"
levels = ["VN", "NN"]
price = "0.0166 EUR/kvarh"
[power_factor]
clause = "V.1"
levels = ["VN", "NN"]
capacity_base = "payment"
table = [{ least = 0.347, percent = 10 }]
"""


@pytest.mark.parametrize(
    ("facts", "kwh", "charges"),
    [
        ({"breaker": "3x25", "rate": "C2"}, 1000, ("4.88", "16.60")),  # 10 % of 18.75 € + 30 €
        ({"breaker": "3x25", "rate": "C2", "vulnerable": True}, 1000, ("0.00", "0.00")),
        ({"rk_kw": 500, "generation_kw": 100}, 17_999, ("0.00", "16.60")),
        ({"rk_kw": 500, "generation_kw": 100}, 18_000, ("318.00", "16.60")),  # 5 % × 500 × 720
    ],
)
def test_the_decrees_exemptions_hold_whatever_charges_a_rulebook_adds(
    story, tmp_path, facts, kwh, charges
):
    point = Point(story, own_rulebook(tmp_path, VN_PRICES + OUR_CHARGES), **facts)
    assert reactive(point, "2026-01", kwh, 9000) == charges


def test_a_transformer_that_is_compensated_within_a_month_adds_the_share_of_its_days(story):
    """1,461 kvarh × 24 × 5/31 again, which is a tg φ of 0.363."""
    point = Point(story, RAVEN, rk_kw=500, secondary_metering=True, **TRANSFORMER)
    point.accepts("update-point", "2012-10-06", "2012-10-06", transformer_kva=0)
    point.read("2012-10", 15_000, max_kw=450, kvarh=0)
    lines = [line for line in point.statement("2012-10").lines if line.kind == "power-factor"]
    assert [str(line.price) for line in lines] == ["0.0112"]


IDLE = {"ground": "idle-compensation", "from": "2022-02-10", "until": "2022-02-11"}


@pytest.mark.parametrize(("hours", "surcharge"), [(10, "11.89"), (48, "0.00")])
def test_idle_compensation_comes_off_the_reactive_energy(story, hours, surcharge):
    """Ten hours of 30 kvar bring tg φ from 0.380 down to 0.350."""
    point = Point(story, KMF, breaker="3x100", rate="C2-X3")
    point.accepts("grant-relief", "2022-03-01", idle_kvar=30, hours=hours, **IDLE)
    assert reactive(point, "2022-02", 10_000, 3795) == (surcharge, "16.60")


@pytest.mark.parametrize(
    "stated", [{"hours": 10}, {"idle_kvar": 30}, {"idle_kvar": 30, "hours": 49}]
)
def test_idle_compensation_states_its_kvar_and_hours_that_its_days_can_hold(story, stated):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3")
    point.refuses(
        "grant-relief", "2022-03-01", code="needs-idle-kvar", clause="A.IV.e", **IDLE | stated
    )
