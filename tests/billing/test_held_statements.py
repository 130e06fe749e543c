"""A month whose readings are likelier a slip than not is held, until they are mended or stood by."""

import pytest
from stories import METSA, Point, close, fleet, meter_csv


@pytest.fixture
def shop(story):
    return Point(story, METSA, breaker="3x100", rate="C4", metering="C", read_every="month")


@pytest.fixture
def hall(story):
    return Point(story, METSA, rk_kw=600, supplier="S")


def read(point, month=None, days=(), **fields):
    period = {"month": month} if month else dict(zip(("from", "until"), days, strict=True))
    return {"command": "reading", "point": point.name, **period, **fields}


def doubts(point, month):
    """By customer, as a closing sees them: with only that month's part of the log loaded."""
    found = point.ledger.statements(month, fresh=True)
    assert [each.complete for each in found] == [not each.obstacles for each in found]
    return {each.customer: [doubt.code for doubt in each.doubts] for each in found if each.doubts}


def stand_by(point, month):
    point.story.accepts("confirm-reading", point=point.name, month=month, reason="checked")


DIAL = {"meter": "E1", "state_from": 1000, "state_until": 1300, "digits": 4, "multiplier": 20}
SLIPS = {
    "above-mrk": [{"meter": "E1", "kwh": 900_000}],
    "above-peak": [{"meter": "E1", "kwh": 20_000, "max_kw": "0.05"}],
    "state-break": [{"meter": "E1", "state_from": 1000, "state_until": 1600}],
    "roll-over": [{"meter": "E1", "state_until": 1290}],
    "multiplier-changed": [{"meter": "E1", "state_until": 1600, "multiplier": 2}],
    "twin-meter": [{"meter": "E1", "state_until": 1600}, DIAL | {"meter": "F1", "state_from": 1300, "state_until": 1600}],
}  # fmt: skip


@pytest.mark.parametrize("code", SLIPS)
def test_a_slip_is_held_until_somebody_stands_by_it(shop, story, code):
    story.given(read(shop, "2018-01", **DIAL), close("2018-01"))
    said = [story.accepts(read(shop, "2018-02", **each)).warnings for each in SLIPS[code]]
    assert doubts(shop, "2018-02") == {"C1": [code]}
    (doubt,) = shop.statement("2018-02").doubts
    assert doubt.why in said[-1]
    assert doubt.why in [task.what for task in story.ledger.agenda(on="2018-03-02")]
    assert [each.why for each in story.ledger.checklist("2018-02").missing] == [(doubt.why,)]
    assert story.accepts(close("2018-02") | {"confirmed": True}).documents == 0
    stand_by(shop, "2018-02")
    assert story.accepts(close("2018-02")).documents == 1
    assert story.ledger.verify().ok


def test_a_new_meter_is_not_taken_to_have_no_multiplier_where_the_old_one_had(shop, story):
    new = read(shop, "2018-02", meter="E2", state_from=0, state_until=300)
    story.given(read(shop, "2018-01", **DIAL), new)
    assert doubts(shop, "2018-02") == {"C1": ["multiplier-changed"]}
    story.given(new | {"multiplier": 1})
    assert doubts(shop, "2018-02") == {}


def test_new_current_transformers_that_leave_the_energy_as_it_was_raise_no_doubt(shop, story):
    story.given(read(shop, "2018-01", **DIAL))
    story.given(read(shop, "2018-02", meter="E1", state_until=1360, multiplier=100))
    assert doubts(shop, "2018-02") == {}


@pytest.mark.parametrize(
    ("months", "held"),
    [
        (["A", "AB", "B"], False),
        (["A", "AB", "A"], True),
        (["A", "AB", "AB", "B"], True),
        (["AB", "ABC", "BC"], False),
        (["AB", "ABC", "C"], True),
        (["AB", "AB", "AC"], True),
        (["A"] * 5 + ["B"], False),
    ],
    ids=["exchange", "the new one unread", "no exchange", "one of two exchanged", "and the other unread", "no last state", "another serial"],
)  # fmt: skip
def test_a_meter_may_be_absent_only_after_its_exchange(shop, story, months, held):
    for number, meters in enumerate(months, 1):
        story.given(*(read(shop, f"2018-0{number}", meter=each, kwh=ord(each)) for each in meters))
    assert doubts(shop, f"2018-0{len(months)}") == ({"C1": ["meter-unread"]} if held else {})


def test_a_yearly_reading_is_compared_with_the_year_before(story):
    shed = Point(story, METSA, breaker="3x25", rate="C4", metering="C")
    story.given(read(shed, days=("2018-01-01", "2018-12-31"), kwh=1000, kwh_nt=3000))
    story.given(read(shed, days=("2019-01-01", "2019-12-31"), kwh=1000))
    assert (doubts(shed, "2019-11"), doubts(shed, "2019-12")) == ({}, {"C1": ["band-missing"]})
    assert story.accepts(close("2019-12")).documents == 0


def test_a_newcomer_is_not_billed_the_unread_days_of_the_one_before(shop, story):
    shop.accepts("change-customer", "2018-02-10", "2018-03-01", customer="New")
    story.given(read(shop, "2018-01", **DIAL), read(shop, "2018-03", meter="E1", state_until=1900))
    assert doubts(shop, "2018-03") == {"New": ["days-unread"]}
    story.given(read(shop, "2018-02", meter="E1", state_until=1600))
    assert doubts(shop, "2018-03") == {}


def test_a_confirmation_does_not_cover_a_later_change_of_the_reading_before(shop, story):
    january, february = read(shop, "2018-01", **DIAL), read(shop, "2018-02", **DIAL)
    story.given(january, february)
    stand_by(shop, "2018-02")
    story.given(january | {"state_until": 1200})
    assert doubts(shop, "2018-02") == {"C1": ["state-break"]}


def test_an_issued_month_and_its_correction_are_held_only_by_a_reading_entered_since(hall, story):
    story.given(read(hall, "2018-01", kwh=1000, max_kw=610), close("2018-01"))
    hall.accepts("switch-supplier", "2018-02-05", "2018-01-20", supplier="T", payer="supplier")
    assert doubts(hall, "2018-01") == {}
    story.given(read(hall, "2018-01", kwh=1000, max_kw=620))
    assert doubts(hall, "2018-01") == {"C1": ["shared-peak"]}
    assert story.accepts(close("2018-01")).documents == 0
    stand_by(hall, "2018-01")
    story.accepts(close("2018-01"))
    assert [str(each.total) for each in story.ledger.corrections()] == ["242.26"]  # 484.53 − 242.27


HALVES = (("2018-01-01", "2018-01-15"), ("2018-01-16", "2018-01-31"))


def test_a_reading_for_each_side_of_a_hand_over_replaces_the_shared_one(hall, story):
    hall.accepts("change-customer", "2018-01-10", "2018-01-16", customer="New")
    story.given(read(hall, "2018-01", kwh=1000, max_kw=610))
    assert doubts(hall, "2018-01") == {"New": ["shared-peak"]}
    assert hall.statement("2018-01", "C1").max_kw is None  # it may have been the newcomer's
    early, late = (
        read(hall, days=days, kwh=500, max_kw=kw)
        for days, kw in zip(HALVES, (610, 300), strict=True)
    )
    story.refuses(early, code="reading-overlaps")
    assert all(each.accepted for each in story.ledger.submit_all([late, early]))
    assert doubts(hall, "2018-01") == {}
    assert [hall.pays("2018-01", "rk-overrun", who) for who in ("C1", "New")] == ["242.27", "0.00"]


@pytest.mark.parametrize(
    "second",
    [{"until": "2018-01-30"}, {"from": "2018-01-15"}, {"state_until": 1100, "digits": 3}],
    ids=["a day short", "a day twice", "refused"],
)
def test_parts_replace_a_reading_all_together_or_not_at_all(shop, story, second):
    story.given(read(shop, "2018-01", **DIAL))
    early = read(shop, days=HALVES[0], meter="E1", state_from=1000, state_until=1200)
    late = read(shop, days=HALVES[1], meter="E1", state_until=1310)
    assert not any(each.accepted for each in story.ledger.submit_all([early, late | second]))
    assert [line.kwh for line in shop.statement("2018-01").meters] == [6000]
    story.ledger.submit_all([early, late])
    assert [line.kwh for line in shop.statement("2018-01").meters] == [4000, 2200]


def test_a_leaver_with_no_final_reading_is_billed_once_somebody_says_so(story):
    shed = Point(story, METSA, breaker="3x25", rate="C2", metering="C")
    shed.accepts("end-contract", "2018-03-01", "2018-04-01")
    assert (doubts(shed, "2018-02"), doubts(shed, "2018-03")) == ({}, {"C1": ["no-final-reading"]})
    assert "no-final-reading" in [task.kind for task in story.ledger.agenda(on="2018-04-02")]
    stand_by(shed, "2018-03")
    assert story.on("2018-04-02").accepts(close("2018-03")).documents == 1


def test_a_yearly_test_counts_on_no_reading_that_is_in_doubt(hall, story):
    hall.accepts("grant-season", "2018-01-01", year=2018, season=[1])
    hall.read_year(2018, [200_000] * 12, [600] * 11 + ["0.6"])
    assert hall.settle(2018) == []
    assert "2018-12 is held" in story.ledger.year_tests(2018)[0].missing[0].text()


def test_energy_that_neither_its_peak_nor_the_mrk_allows_is_held(hall):
    hall.read("2018-01", 2_000_000, max_kw=580)  # a mean of 2,688 kW, under five times the MRK
    hall.read("2018-02", 380_000, max_kw=580)  # a mean of 565 kW
    assert (doubts(hall, "2018-01"), doubts(hall, "2018-02")) == ({"C1": ["above-peak"]}, {})


def two_meters(shop, month, kwh=100):
    return [
        read(shop, month, meter=name, kwh=kwh + n, id=name + month) for n, name in enumerate("AB")
    ]


def test_a_reading_that_names_no_meter_does_not_stand_for_two(shop, story):
    story.given(*two_meters(shop, "2018-01"), *two_meters(shop, "2018-02"))
    story.given(read(shop, "2018-03", kwh=100))
    assert doubts(shop, "2018-03") == {"C1": ["meter-unread"]}
    said = story.accepts("confirm-reading", point="P1", month="2018-03", reason="summed").warnings
    assert [each.key for each in said] == ["warn.stood-by", "held.meter-unread"]


def test_after_an_exchange_a_reading_need_not_name_its_meter(shop, story):
    story.given(read(shop, "2018-01", meter="A", kwh=90), *two_meters(shop, "2018-02"))
    story.given(read(shop, "2018-03", kwh=100))
    assert doubts(shop, "2018-03") == {}


def test_retracting_one_of_two_meters_holds_the_correction(shop, story):
    story.given(*two_meters(shop, "2018-01"), *two_meters(shop, "2018-02"), close("2018-02"))
    story.accepts("retract", target="B2018-02", reason="mistyped")
    assert story.accepts(close("2018-02")).documents == 0
    assert doubts(shop, "2018-02") == {"C1": ["meter-unread"]}


@pytest.mark.parametrize(
    "figures", [{"kwh": 9000, "max_kw": 30}, {"state_from": 1310, "state_until": 1600}]
)
def test_a_reading_that_is_mended_under_a_mistyped_serial_number_is_held(shop, story, figures):
    first = figures | {"state_from": 1300} if "state_from" in figures else figures
    story.given(read(shop, "2018-01", meter="70412", **first))
    story.given(read(shop, "2018-01", meter="70421", **figures))
    assert doubts(shop, "2018-01") == {"C1": ["twin-meter"]}


def test_a_newcomer_is_not_billed_for_what_was_drawn_while_the_hall_stood_empty(shop, story):
    story.given(read(shop, "2018-01", **DIAL))
    shop.accepts("end-contract", "2018-01-10", "2018-02-01")
    shop.accepts("start-contract", "2018-03-10", "2018-04-01", customer="C2", rate="C4")
    story.given(read(shop, "2018-04", meter="E1", state_until=1900))
    assert doubts(shop, "2018-04") == {"C2": ["days-unread"]}
    story.given(read(shop, "2018-04", meter="E1", state_from=1600, state_until=1900))
    assert doubts(shop, "2018-04") == {}


def test_quarter_hours_that_were_split_by_mistyped_hours_wait_to_be_imported_again(story, tmp_path):
    shop = Point(story, METSA, breaker="3x100", rate="C4", low_band_hours="22:00-02:00")
    file = meter_csv(tmp_path / "january.csv", "2018-01-01", "2018-02-01", kw=lambda at: 10)
    story.ledger.load(file)
    story.accepts("mend-point", point="P1", low_band_hours="22:00-06:00")
    assert doubts(shop, "2018-01") == {"C1": ["hours-changed"]}
    story.ledger.load(file, force=True)
    bands = [line.quantity for line in shop.statement("2018-01").lines if line.kind == "energy"]
    assert (doubts(shop, "2018-01"), bands) == ({}, [31 * 16 * 10, 31 * 8 * 10])


def halves(point, **more):
    first = {"command": "reading", "point": point, "from": "2018-01-01", "until": "2018-01-15"}
    second = first | {"from": "2018-01-16", "until": "2018-01-31"}
    return [half | {"kwh": 400, "max_kw": 9} | more for half in (first, second)]


def test_the_parts_of_a_reading_may_stand_far_apart_in_a_long_file(story, monkeypatch):
    monkeypatch.setattr("kapacita.application.requests.handler.CHUNK", 2)
    story.ledger.submit_all(fleet(3))
    by_period = [
        half for pair in zip(*map(halves, ("P0", "P1", "P2")), strict=True) for half in pair
    ]
    assert [each.refusal for each in story.ledger.submit_all(by_period)] == [None] * 6
    lines = (x for each in story.ledger.statements("2018-01") for x in each.lines)
    assert [line.quantity for line in lines if line.kind == "energy"] == [800] * 3


def test_two_parts_under_one_id_leave_the_whole_reading_as_it_was(story):
    story.ledger.submit_all(fleet(1))
    outcomes = story.ledger.submit_all(halves("P0", id="twice"))
    assert [each.refusal.code for each in outcomes] == ["reading-overlaps"] * 2
    assert story.statement("P0", "2018-01").complete
