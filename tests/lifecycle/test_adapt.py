from datetime import date
from decimal import Decimal

import pytest
from stories import ARJ, Point, by_month, close, own_rulebook


@pytest.fixture
def pool(story):
    return Point(story, ARJ, breaker="3x200", rate="X3-C2", rk_a=100)


def test_adapt_is_for_three_phases_and_a_quarter_hour_meter(story):
    for name, breaker, metering, code in (
        ("P1", "1x25", "A", "needs-three-phases"),
        ("P2", "3x25", "C", "needs-quarter-hour-meter"),
    ):
        point = Point(story, ARJ, name=name, breaker=breaker, metering=metering, rate="X3-C2")
        point.refuses("grant-adapt", "2014-02-10", "2014-03-01", code=code)


def test_adapt_is_granted_once_and_has_no_way_back_within_its_year(pool):
    pool.refuses("grant-adapt", "2014-03-01", "2014-03-01", code="late")
    pool.refuses("change-rate", "2014-02-28", "2014-03-01", rate="X3-C11", code="adapt-needs-grant")
    pool.accepts("grant-adapt", "2014-02-28", "2014-03-01")
    pool.refuses("grant-adapt", "2014-05-10", "2014-06-01", earliest="2015-01-01")
    pool.refuses("change-rate", "2014-05-10", "2014-12-01", rate="X3-C2", clause="I.9.5.1.a")
    pool.refuses("change-rk", "2014-05-10", "2014-06-01", rk_a=150, earliest="2015-01-01")
    pool.refuses("start-trial", "2014-05-10", "2014-06-01", months=1, code="under-adapt")


def test_without_a_renewal_by_5_december_the_earlier_rk_returns(pool):
    pool.accepts("grant-adapt", "2014-02-28", "2014-03-01")
    pool.refuses("grant-adapt", "2014-12-06", "2015-01-01", clause="I.9.6")
    assert (pool.statement("2015-01").rate, pool.rk("2015-01")) == ("X3-C2", 100)
    pool.accepts("grant-adapt", "2014-12-05", "2015-01-01")
    assert pool.statement("2015-01").rate == "X3-C11"


def test_adapt_bills_the_peak_with_no_floor_and_no_cap(pool):
    pool.accepts("grant-adapt", "2013-12-31", "2014-01-01")
    pool.read_year(2014, [0, 1000], [0, 140])
    assert str(pool.statement("2014-01").total) == "35.00"
    # 140 kW is 212.708 A
    assert [pool.pays("2014-02", kind) for kind in ("capacity", "energy", "mrk-overrun")] == [
        "327.06",
        "24.70",
        "0.00",
    ]


@pytest.mark.parametrize(("outside", "passed"), [(1400, True), (1401, False)])
def test_seven_months_must_hold_ninety_per_cent(pool, outside, passed):
    pool.accepts("grant-adapt", "2014-05-31", "2014-06-01")
    # Any seven count, before the grant too: 63,000 of 70,000 kWh.
    pool.read_year(2014, [9000, 1400] * 4 + [9000, outside, 9000, 9000], 30)
    assert [result.passed for result in pool.ledger.year_tests(2014)] == [passed]


def test_a_failed_year_is_priced_again_at_one_rk(pool):
    pool.accepts("grant-adapt", "2014-10-31", "2014-11-01")
    pool.read_year(2014, [9000] * 12, [125] * 10 + [30, 120])
    (correction,) = pool.settle(2014)
    # 182.3211 A × 0.5517 + 344.70, less 35 + the month's own peak × 1.5376 + 222.30
    assert by_month(correction) == {"2014-11": "117.91", "2014-12": "-92.35"}
    assert (correction.reason, correction.due) == ("seasonal-test", date(2015, 2, 28))
    assert pool.statement("2014-11").rate == "X3-C11"
    assert pool.settle(2014) == [correction]


def test_the_floor_of_a_failed_year_is_five_per_cent_of_mrk(pool):
    pool.accepts("grant-adapt", "2014-11-30", "2014-12-01")
    pool.read_year(2014, [3000] * 12, 5)
    (correction,) = pool.settle(2014) or [None]
    # 10 A × 0.5517 + 114.90, less 35 + 11.68 + 74.10, is 0.36 € in the customer's favour.
    assert correction is None
    (result,) = pool.ledger.year_tests()
    assert (result.passed, result.difference) == (False, Decimal("-0.36"))


def test_no_consumption_passes_and_flood_protection_is_not_tested(story, pool):
    pumps = Point(story, ARJ, name="P2", breaker="3x200", rate="X3-C2")
    pumps.accepts("grant-adapt", "2013-12-31", "2014-01-01", purpose="flood")
    pumps.read_year(2014, [9000] * 12, 30)
    pool.accepts("grant-adapt", "2013-12-31", "2014-01-01")
    pool.read_year(2014, [0] * 12, 0)
    assert [(r.point, r.passed) for r in pool.ledger.year_tests(2014)] == [("P1", True)]


def test_a_missing_reading_blocks_the_test_until_a_later_closing(story, pool):
    pool.accepts("grant-adapt", "2014-11-30", "2014-12-01")
    pool.read_year(2014, [9000] * 11, 30, first=2)
    assert pool.settle(2014) == []
    assert "test-blocked" in [task.kind for task in pool.ledger.agenda(on=date(2015, 2, 1))]
    pool.read("2014-01", 9000, max_kw=30)
    story.on("2015-02-05").accepts(close("2015-01"))
    # 45.5803 A × 0.5517 + 344.70, less 35 + 70.08 + 222.30
    assert [(c.reason, str(c.total)) for c in pool.ledger.corrections()] == [("revision", "42.47")]


def test_on_vn_adapt_lapses_to_a_monthly_rk_of_the_highest_peak(story, tmp_path):
    prices = '[adapt.prices.VN]\nclause = "II"\nper_kw = "9 EUR/kW"\nenergy = "20 EUR/MWh"'
    book = own_rulebook(tmp_path, prices, ARJ, first="2014-01-01")
    busy, idle = (Point(story, book, "2014-01-01", name, rk_kw=900) for name in ("P1", "P2"))
    for point, peaks in ((busy, [450, 100]), (idle, [150, 100])):
        point.accepts("grant-adapt", "2014-10-31", "2014-11-01")
        point.read_year(2014, [1000] * 2, peaks, first=11)
    assert busy.pays("2014-11", "capacity") == "4050.00"
    assert (busy.rk("2015-01"), idle.rk("2015-01"), idle.statement("2015-01").rk_type) == (
        450,
        200,
        1,
    )


def test_each_grant_of_a_year_keeps_its_own_purpose(pool):
    pool.accepts("grant-adapt", "2013-12-31", "2014-01-01", purpose="flood")
    pool.accepts("end-contract", "2014-10-10", "2014-11-01")
    pool.accepts("start-contract", "2014-10-10", "2014-11-01", customer="C2", rate="X3-C2")
    pool.accepts("grant-adapt", "2014-11-10", "2014-12-01")
    pool.read_year(2014, [9000] * 12, 30)
    # The grant for floods is not tested, and the newcomer's two months hold all its own energy.
    assert pool.settle(2014) == []
    (test,) = pool.ledger.year_tests(2014)
    assert (test.passed, test.why[1].values["whole"]) == (True, "18000")


def test_adapt_can_start_on_a_contracts_first_day_if_asked_by_then(story):
    point = Point(story, ARJ, "2014-03-10", breaker="3x100", rate="X3-C2")
    point.refuses("grant-adapt", "2014-03-11", "2014-03-10", code="late")
    point.accepts("grant-adapt", "2014-03-10", "2014-03-10")
    assert point.pays("2014-03", "point-fee") == "25.32"  # 35 € × 22 × 12 ÷ 365
