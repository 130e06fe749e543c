import decimal

import pytest
from kapacita import Reading
from stories import ARJ, EBC, KMF, METSA, RAVEN, Point


@pytest.mark.parametrize(
    ("book", "month", "voltage", "rk_type", "amounts"),
    [
        (RAVEN, "2012-01", "VVN", 12, ["1246.80", "739.00", "120.56"]),
        (RAVEN, "2012-01", "VVN", 3, ["1496.16", "739.00", "120.56"]),
        (RAVEN, "2012-01", "VN", 1, ["3352.86", "1359.00", "361.56"]),
        (METSA, "2018-01", "VVN", 1, ["1962.80", "648.00", "84.97"]),
        (METSA, "2018-01", "VN", 12, ["2422.65", "1040.00", "254.89"]),
    ],
)
def test_above_nn_a_month_costs_capacity_energy_and_losses(
    story, book, month, voltage, rk_type, amounts
):
    point = Point(story, book, voltage=voltage, rk_kw=500, rk_type=rk_type)
    point.read(month, 100_000, max_kw=500)
    assert [str(line.amount) for line in point.statement(month).lines] == amounts


@pytest.mark.parametrize(
    ("rate", "breaker", "payment"),
    [
        ("C2", "3x10", "2.50"),
        ("C2", "3x10.5", "3.98"),
        ("C2", "1x25", "2.50"),
        ("C2", "1x25.1", "2.60"),
        ("C2", "3x160", "39.87"),
        ("C2", "3x160.2", "38.64"),
        ("C1", "3x63", "7.85"),
        ("C1", "3x80", "9.60"),
        ("C3", "3x50", "44.85"),
    ],
)
@pytest.mark.parametrize(("book", "month"), [(EBC, "2015-01"), (METSA, "2018-01")])
def test_a_breaker_pays_its_band_or_each_started_ampere(story, book, month, rate, breaker, payment):
    assert (
        Point(story, book, breaker=breaker, metering="C", rate=rate).pays(month, "capacity")
        == payment
    )


@pytest.mark.parametrize(
    ("rate", "raven", "metsa"),
    [
        ("C1", ("1.94", "214.17"), ("3.13", "223.77")),
        ("C2", ("3.86", "189.72"), ("6.23", "197.94")),
        ("C3", ("13.91", "133.95"), ("22.43", "139.05")),
        ("C4", ("4.89", "86.96"), ("7.89", "89.41")),
        ("C5", ("7.98", "77.86"), ("12.87", "79.80")),
        ("C6", ("15.97", "60.32"), ("25.76", "61.27")),
        ("C7", ("14.94", "107.32"), ("24.10", "110.91")),
        ("C8", ("14.94", "107.32"), ("24.10", "110.91")),
        ("C10", ("2.06", "129.00"), ("3.32", "133.80")),
    ],
)
def test_each_rate_prices_its_bands_of_energy(story, rate, raven, metsa):
    point = Point(story, RAVEN, breaker="3x25", metering="C", rate=rate)
    story.accepts("adopt-rulebook", rulebook=METSA)
    for month, expected in (("2012-01", raven), ("2018-01", metsa)):
        point.read(month, 1000, kwh_nt=2000)
        assert (point.pays(month, "capacity"), point.pays(month, "energy")) == expected


def test_an_agreed_rk_chooses_the_band(story):
    assert (
        Point(story, EBC, breaker="3x200", rate="C2", rk_a=41).pays("2015-01", "capacity")
        == "12.47"
    )


def test_a_point_with_no_breaker_pays_at_least_three_times_63(story):
    small = Point(story, EBC, breaker="1x25", metering="C", rate="C2", no_breaker=True)
    large = Point(story, EBC, name="P2", breaker="3x100", metering="C", rate="C2", no_breaker=True)
    assert [point.pays("2015-01", "capacity") for point in (small, large)] == ["15.69", "24.92"]
    small.accepts("change-mrk", "2015-02-01", "2015-02-01", breaker="1x25", inspection_report="RS")
    assert small.pays("2015-02", "capacity") == "2.50"


def test_arj_prices_a_three_phase_ampere(story):
    assert Point(story, ARJ, breaker="1x25", rate="X3-C2").pays("2014-01", "capacity") == "4.60"


def test_kmf_prices_an_ampere_of_each_phase(story):
    one, three = (Point(story, KMF, name=f"P{n}", breaker=f"{n}x25", rate="C2-X3") for n in (1, 3))
    assert [point.pays("2022-02", "capacity") for point in (one, three)] == ["5.51", "16.52"]


@pytest.mark.parametrize(
    ("rate", "kind", "fixed", "energy"),
    [
        ("D1", "point-fee", "1.32", "38.90"),
        ("D2", "point-fee", "4.58", "13.01"),
        ("D3", "point-fee", "7.26", "13.01"),
        ("D4", "capacity", "11.31", "3.98"),
        ("D5", "capacity", "11.31", "3.98"),
    ],
)
def test_households_pay_no_overrun_and_no_reactive_charge(story, rate, kind, fixed, energy):
    point = Point(story, KMF, breaker="3x25", rate=rate)
    point.read("2022-02", 1000, max_kw=99, kvarh=2000, kvarh_supplied=100)
    lines = {line.kind: str(line.amount) for line in point.statement("2022-02").lines}
    assert lines == {kind: fixed, "energy": energy, "losses": "11.47"}


@pytest.mark.parametrize(
    ("book", "month", "watts", "fee"),
    [
        (METSA, "2018-01", 30, "4.65"),
        (METSA, "2018-01", 31, "6.20"),
        (METSA, "2018-01", None, "2.18"),
        (RAVEN, "2012-01", None, "1.35"),
        (KMF, "2022-02", 900, "1.33"),
    ],
)
def test_an_unmetered_point_pays_by_started_ten_watts_or_by_the_point(
    story, book, month, watts, fee
):
    statement = Point(story, book, metering="none", rate="C9", installed_w=watts).statement(month)
    assert (statement.complete, str(statement.total)) == (True, fee)


@pytest.mark.parametrize(
    ("book", "year", "rate", "total"),
    [(ARJ, 2014, "X3-C11", "307.35"), (KMF, 2022, "C11", "57.94")],
)
def test_a_short_connection_pays_for_energy_alone(story, book, year, rate, total):
    point = Point(story, book, f"{year}-03-02", breaker="3x63", metering="C", rate=rate)
    point.read(f"{year}-03", 1000)
    march = point.statement(f"{year}-03")
    assert (str(march.total), march.notes) == (total, ())
    assert "had to end" in str(point.statement(f"{year}-04").notes[0])


@pytest.mark.parametrize(
    ("book", "start", "facts", "capacity"),
    [
        (METSA, "2020-02-10", {"rk_kw": 600}, "2004.95"),  # × 20/29
        (METSA, "2020-02-10", {"breaker": "3x160", "rate": "C3"}, "94.37"),  # × 20 × 12/365
        (RAVEN, "2012-02-10", {"breaker": "3x160", "rate": "C3"}, "58.35"),  # × 20 × 12/366
        (EBC, "2016-02-10", {"breaker": "3x160", "rate": "C3"}, "94.37"),
        (KMF, "2022-02-15", {"breaker": "3x100", "rate": "C2-X3"}, "33.03"),  # × 14/28
    ],
)
def test_part_of_a_month(story, book, start, facts, capacity):
    assert Point(story, book, start, **facts).pays(start[:7], "capacity") == capacity


def test_arjs_yearly_read_points_always_pay_by_the_day(story):
    point = Point(story, ARJ, breaker="3x100", metering="C", rate="X3-C2")
    assert [point.pays(month, "capacity") for month in ("2014-01", "2014-02")] == ["56.23", "50.79"]
    assert point.statement("2014-01").complete


def test_a_yearly_reading_is_split_by_days_between_customers_and_rates(story):
    point = Point(story, EBC, breaker="3x25", metering="C", rate="C2")
    point.accepts("change-customer", "2015-03-20", "2015-04-11", customer="C2")
    point.accepts("change-rate", "2015-09-10", "2015-10-01", rate="C1", by_agreement=True)
    point.accepts("reading", "2016-01-10", kwh=3650, until="2015-12-31", **{"from": "2015-01-01"})
    # 100 days at C2; then 173 days at C2 and 92 at C1
    assert point.pays("2015-04", "energy", "C1") == "66.07"
    assert [str(x.amount) for x in point.statement("2015-12").lines if x.kind == "energy"] == [
        "114.30",
        "68.71",
    ]
    assert point.pays("2015-11", "energy") == "0.00"


def test_a_months_reading_goes_whole_to_a_contract_that_starts_within_it(story):
    point = Point(story, METSA, "2018-01-20", rk_kw=600)
    point.read("2018-01", 10_000, max_kw=1)
    assert point.pays("2018-01", "energy") == "104.00"


def test_a_statement_says_what_it_lacks(story):
    point = Point(story, METSA, rk_kw=600)
    point.read("2018-01", 1000)
    point.accepts(
        "reading", "2018-03-01", kwh=1, max_kw=1, until="2018-02-10", **{"from": "2018-02-01"}
    )
    assert list(map(str, point.statement("2018-01").missing)) == ["No peak for 2018-01."]
    assert list(map(str, point.statement("2018-02").missing)) == [
        "No reading for 2018-02-11 to 2018-02-28."
    ]


def test_a_hosts_decimal_context_moves_no_cent(story):
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_DOWN):
        point = Point(story, KMF, breaker="3x125", rate="C2-X3")
        point.read("2022-02", 12000, max_kw="86.07")
        total = point.statement("2022-02").total
    assert str(total) == "895.11"


def test_nor_does_a_hosts_way_of_writing_exponents_change_a_reading():
    with decimal.localcontext(capitals=0):
        reading = Reading(point="P1", month="2018-01", kwh="1.5E+10", max_kw="1.5E-10")
    assert (reading.kwh, reading.max_kw) == (15_000_000_000, decimal.Decimal("0.0000000002"))


def test_a_yearly_reading_is_billed_for_the_days_that_a_rulebook_covers(story):
    point = Point(story, KMF, "2020-01-01", breaker="3x25", metering="C", rate="C2-X3")
    point.accepts("reading", "2023-01-10", kwh=3650, until="2022-12-31", **{"from": "2022-01-01"})
    december = point.statement("2022-12")
    assert (december.complete, point.pays("2022-12", "energy")) == (True, "82.60")  # 334 days
    assert "2022-01-31" in str(december.notes[0])


@pytest.mark.parametrize(
    ("upstream", "rate", "charge"),
    [
        ("1x80", "C2", "9.73"),
        ("1x162", "C2", "9.73"),
        ("1x163", "C2", "9.78"),
        ("3x50", "C2", "9.73"),
    ],
)
def test_the_least_breaker_is_compared_by_price(story, upstream, rate, charge):
    """3x63 costs 9.73 €, and one phase above 25 A costs 0.06 € an ampere."""
    point = Point(story, RAVEN, breaker=upstream, metering="C", rate=rate, no_breaker=True)
    assert point.pays("2012-02", "capacity") == charge


def test_a_new_rate_compares_the_least_breaker_anew(story):
    point = Point(story, RAVEN, breaker="1x162", metering="C", rate="C2", no_breaker=True)
    point.accepts("change-rate", "2012-01-10", "2012-02-01", rate="C3", by_agreement=True)
    assert point.pays("2012-02", "capacity") == "37.26"  # 162 × 0.23 € is above 3x63's 35.04 €
