import pytest
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, STARTS, VN_PRICES, Point, own_rulebook


def overruns(point, month, peak, **more):
    point.read(month, max_kw=peak, **more)
    return point.pays(month, "rk-overrun"), point.pays(month, "mrk-overrun")


def test_five_times_over_rk_and_fifteen_over_mrk(story):
    point = Point(story, RAVEN, mrk_kw=500, rk_kw=400, rk_type=3)
    assert overruns(point, "2012-01", 400) == ("0.00", "0.00")
    assert overruns(point, "2012-02", 500) == ("2873.88", "0.00")
    assert overruns(point, "2012-03", 510) == ("3161.27", "1005.86")


def test_where_rk_equals_mrk_only_mrk_is_overrun(story):
    assert overruns(Point(story, METSA, rk_kw=1000), "2018-01", 1010) == ("0.00", "1017.51")


def test_with_no_rk_the_whole_peak_is_an_overrun(story):
    assert overruns(Point(story, METSA, confirmed=True), "2018-01", 120) == ("4070.04", "0.00")


def test_an_overrun_is_never_prorated_and_falls_to_the_later_customer(story):
    point = Point(story, METSA, rk_kw=600)
    point.accepts("change-customer", "2018-04-01", "2018-04-21", customer="C2")
    point.read("2018-04", 30_000, max_kw=610)
    assert [point.pays("2018-04", "rk-overrun", who) for who in ("C1", "C2")] == ["0.00", "242.27"]
    assert [point.pays("2018-04", "energy", who) for who in ("C1", "C2")] == ["208.00", "104.00"]


@pytest.mark.parametrize(("book", "year"), [(EBC, 2015), (METSA, 2018)])
def test_on_nn_an_overrun_is_five_monthly_payments(story, book, year):
    point = Point(story, book, breaker="3x100", rate="C2", rk_a=50)
    assert overruns(point, f"{year}-01", "32.93") == ("0.00", "0.00")  # 50.03 A is 50.0
    assert overruns(point, f"{year}-02", "32.95") == ("62.35", "0.00")
    assert overruns(point, f"{year}-03", 70) == ("62.35", "62.35")


def test_raven_charges_each_ampere_over_on_nn(story):
    point = Point(story, RAVEN, breaker="3x100", rate="C2", rk_a=50)
    # 106.4 A, and an ampere costs 7.73 ÷ 50
    assert overruns(point, "2012-01", 70) == ("43.60", "14.84")


def test_kmf_charges_each_kilowatt_over(story):
    point = Point(story, KMF, breaker="3x125", rate="C2-X3", rk_a=60)
    # 46.5792 kW over 60 A, and 3.7976 kW over 125 A
    assert overruns(point, "2022-02", "86.07") == ("1546.15", "378.17")


def test_arj_reports_the_excess_and_charges_nothing(story):
    point = Point(story, ARJ, breaker="3x100", rate="X3-C2", rk_a=50)
    point.read("2014-01", max_kw=40)
    (line,) = [line for line in point.statement("2014-01").lines if line.kind == "rk-overrun"]
    assert (str(round(line.quantity, 2)), line.amount) == ("10.77", 0)


@pytest.mark.parametrize(
    ("book", "month", "charge"), [(RAVEN, "2012-01", "239.49"), (METSA, "2018-01", "242.27")]
)
def test_heating_is_judged_in_its_blocked_hours(story, book, month, charge):
    point = Point(story, book, rk_kw=400, heating_percent=60, blocked_hours="06:00-10:00")
    point.read(month, max_kw=900)
    assert not point.statement(month).complete
    assert overruns(point, month, 900, max_kw_blocked=410) == (charge, "0.00")


def test_a_self_producers_maintenance_pays_the_monthly_price(story):
    point = Point(story, RAVEN, rk_kw=400, self_producer=True)
    works = {"ground": "maintenance", "from": "2012-06-01", "until": "2012-06-28"}
    point.refuses("grant-relief", "2012-04-28", code="late", **works)
    point.refuses(
        "grant-relief", "2012-04-27", code="too-many-days", **works | {"until": "2012-06-29"}
    )
    point.accepts("grant-relief", "2012-04-27", **works)
    assert overruns(point, "2012-06", 500) == ("0.00", "0.00")
    assert point.pays("2012-06", "capacity") == "2586.49"  # 1915.92 + 100 × 6.70572


def test_a_self_producers_outages_last_48_hours_a_month(story):
    point = Point(story, RAVEN, rk_kw=400, self_producer=True)
    outage = {"ground": "outage", "from": "2012-08-10", "until": "2012-08-12"}
    point.refuses("grant-relief", "2012-09-05", hours=48, code="late", **outage)
    point.refuses("grant-relief", "2012-09-04", hours=49, code="too-many-hours", **outage)
    point.accepts("grant-relief", "2012-09-04", hours=48, **outage)
    Point(story, RAVEN, name="P2", rk_kw=400).refuses(
        "grant-relief", "2012-09-04", code="only-for", **outage
    )


def test_ancillary_services_lift_the_rk_overrun_alone(story):
    point = Point(story, RAVEN, rk_kw=400)
    point.accepts(
        "grant-relief",
        "2012-02-02",
        ground="ancillary-services",
        until="2012-01-09",
        **{"from": "2012-01-09"},
    )
    assert overruns(point, "2012-01", 1010) == ("0.00", "1005.86")
    assert point.pays("2012-01", "capacity") == "1915.92"


def test_in_a_declared_emergency_the_peak_is_billed_as_rk(story):
    point = Point(story, KMF, breaker="3x100", rate="C2-X3", rk_a=50)
    point.accepts(
        "grant-relief",
        "2022-03-10",
        ground="emergency",
        until="2022-02-12",
        **{"from": "2022-02-10"},
    )
    assert overruns(point, "2022-02", 80, kvarh=900, kvarh_supplied=900) == ("0.00", "0.00")
    assert str(point.statement("2022-02").total) == "80.29"  # 121.5474 A × 3 × 0.2202


def test_a_traction_group_pays_for_its_summed_peak(story):
    group = Point(story, METSA, name="RAIL", mrk_kw=2000, traction_group="RAIL")
    member = Point(story, METSA, traction_group="RAIL")
    group.read_year(2018, [0, 0], [900, 100])
    assert [group.pays(month, "capacity") for month in ("2018-01", "2018-02")] == [
        "4360.77",
        "1938.12",
    ]
    assert overruns(member, "2018-01", 1010) == ("0.00", "1017.51")
    assert member.pays("2018-01", "capacity") == "0.00"


def test_force_majeure_lifts_a_traction_points_mrk_overrun(story, tmp_path):
    member = Point(story, own_rulebook(tmp_path, VN_PRICES, DECREE), traction_group="RAIL")
    member.accepts(
        "grant-relief",
        "2026-02-03",
        ground="force-majeure",
        until="2026-01-09",
        **{"from": "2026-01-09"},
    )
    assert overruns(member, "2026-01", 1200) == ("0.00", "0.00")
    assert overruns(member, "2026-02", 1200) == ("0.00", "24000.00")


@pytest.mark.parametrize("book", [METSA, EBC])
def test_a_limit_agreed_in_kilowatts_is_rounded_as_the_peak_is(story, book):
    point = Point(story, book, breaker="3x63", rate="C3", rk_kw=30)
    assert overruns(point, STARTS[book][:7], 30) == ("0.00", "0.00")


def test_raven_rounds_the_peak_and_takes_the_limit_as_it_is(story):
    point = Point(story, RAVEN, breaker="3x200", rate="C6", rk_kw=29)
    # 83.6 A less 44.0609 A, at 5 × 31.93 € ÷ 44.0609 A
    assert overruns(point, "2012-01", 55) == ("143.27", "0.00")


@pytest.mark.parametrize(("metering", "charge"), [("A", "353.07"), ("C", "0.00")])
def test_kmfs_short_connection_pays_overruns_if_its_peak_is_measured(story, metering, charge):
    point = Point(story, KMF, breaker="3x25", metering=metering, rate="C11")
    assert overruns(point, "2022-02", 20) == ("0.00", charge)  # 3.5455 kW × 99.5818 €


def test_a_rulebook_may_price_an_ampere_as_above_the_bands(story, tmp_path):
    book = own_rulebook(
        tmp_path, "[interpretations]\nampere_from_band = false", RAVEN, first="2012-01-01"
    )
    point = Point(story, book, "2012-01-01", breaker="3x200", rate="C6", rk_a=50)
    assert overruns(point, "2012-01", 55) == ("107.52", "0.00")  # 33.6 A × 5 × 0.64 €


@pytest.mark.parametrize(("room", "charge"), [("false", "7500.00"), ("true", "1500.00")])
def test_a_producers_rk_gives_room_for_offtake_only_if_the_rulebook_says_so(
    story, tmp_path, room, charge
):
    book = own_rulebook(tmp_path, f"{VN_PRICES}[interpretations]\nproducer_rk_gives_room = {room}")
    point = Point(story, book, rk_kw=500, generation_kw=1000)
    assert overruns(point, "2026-01", 750) == (charge, "0.00")  # 250 kW, or 50 kW, × 5 × 6 €
    assert "producer_rk_gives_room" in point.statement("2026-01").lines[-1].interpretations
