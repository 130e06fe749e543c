"""Readings from a dial. Under METSA, C2 costs 0.06598 € a kWh and losses 0.0050655 €."""

from decimal import Decimal

import pytest
from kapacita import InputError, Ledger
from kapacita.testing import Story
from stories import METSA, RAVEN, Point, by_month, close, meter_csv


@pytest.fixture
def shop(story):
    return Point(story, METSA, breaker="3x200", rate="C2", metering="C")


def read(point, month=None, **fields):
    period = {"month": month} if month else {}
    return point.story.accepts("reading", point=point.name, **period, **fields)


def refused(point, month, code, **fields):
    return point.story.refuses("reading", code=code, point=point.name, month=month, **fields)


def kwh(point, month):
    return sum(line.quantity for line in point.statement(month).lines if line.kind == "energy")


def said(outcome):
    return " ".join(map(str, outcome.warnings))


def test_energy_is_the_difference_of_the_states_times_the_multiplier(shop):
    read(shop, "2018-01", meter="E1", state_from="9950.5", state_until="9990.25", multiplier=40)
    assert (kwh(shop, "2018-01"), shop.pays("2018-01", "energy")) == (1590, "104.91")
    (meter,) = shop.statement("2018-01").meters
    assert (meter.meter, meter.states.state_from, meter.states.multiplier, meter.kwh) == (
        "E1",
        Decimal("9950.5"),
        40,
        1590,
    )


def test_a_reading_takes_state_multiplier_and_digits_from_the_one_before(shop):
    read(shop, "2018-01", meter="E1", state_from=9900, state_until=9950, multiplier=40, digits=4)
    read(shop, "2018-02", meter="E1", state_until=9990)
    rolled = read(shop, "2018-03", meter="E1", state_until=15)
    assert (kwh(shop, "2018-02"), kwh(shop, "2018-03")) == (1600, 1000)
    assert "one roll-over" in said(rolled)


def test_states_that_give_no_energy_are_refused(shop):
    refused(shop, "2018-01", "no-state-before", meter="E1", state_until=100)
    refused(shop, "2018-01", "state-fell", meter="E1", state_from=200, state_until=100)
    refused(shop, "2018-01", "state-too-long", state_from=0, state_until=1000, digits=3)
    read(shop, "2018-01", meter="E1", state_from=0, state_until=100)
    refused(shop, "2018-02", "no-state-before", meter="E1", state_until=200, state_until_nt=50)
    refused(shop, "2018-02", "no-state-before", state_until=200)


def test_kwh_beside_states_must_agree_and_is_never_multiplied(shop):
    states = {"state_from": 10, "state_until": 20, "multiplier": 40}
    assert "give 400 kWh" in refused(shop, "2018-01", "states-disagree", kwh=10, **states).message
    read(shop, "2018-01", kwh=400, **states)
    assert kwh(shop, "2018-01") == 400


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"kwh": 100, "multiplier": 40}, "nobody can tell"),
        ({"state_from": 5, "kwh": 1}, "state_until is missing"),
        ({"state_from": 5, "state_until": 9, "state_from_nt": 1}, "state_until_nt is missing"),
        ({"max_kw": 5}, "kwh is missing"),
    ],
)
def test_a_reading_that_may_mean_two_things_is_an_input_error(shop, fields, cause):
    with pytest.raises(InputError, match=cause):
        read(shop, "2018-01", **fields)


def test_a_state_that_does_not_continue_gets_a_warning_whichever_comes_first(shop):
    read(shop, "2018-01", meter="E1", state_from=0, state_until=100)
    read(shop, "2018-03", meter="E1", state_from=300, state_until=400)
    february = said(read(shop, "2018-02", meter="E1", state_from=110, state_until=290))
    assert "starts at 110, but the one before ended at 100" in february
    assert "starts at 300, but the one before ended at 290" in february
    assert kwh(shop, "2018-02") == 180


def test_a_mended_multiplier_moves_every_month_that_took_it_over(ledger):
    shop = Point(Story(ledger), METSA, breaker="3x200", rate="C2", metering="C")
    read(shop, "2018-01", meter="E1", state_from=0, state_until=10, multiplier=4)
    for month, state in (("2018-02", 20), ("2018-03", 40)):
        read(shop, month, meter="E1", state_until=state)
    for month in ("2018-01", "2018-02", "2018-03"):
        ledger.submit(close(month))
    mended = read(shop, "2018-01", meter="E1", state_from=0, state_until=10, multiplier=40)
    assert "now gives 800 kWh" in said(mended)
    ledger.submit(close("2018-03"))
    # 400 kWh cost 26.39 + 2.03 and 40 kWh 2.64 + 0.20; 800 kWh 52.78 + 4.05 and 80 kWh 5.28 + 0.41.
    (correction,) = ledger.corrections()
    assert by_month(correction) == {"2018-01": "25.58", "2018-02": "25.58", "2018-03": "51.14"}
    ledger.submit({"command": "retract", "target": f"#{mended.position}", "reason": "it was 4"})
    ledger.submit(close("2018-03"))
    assert ledger.corrections()[1].total == Decimal("-102.30")
    assert ledger.verify().ok


def test_a_forgotten_month_takes_its_energy_out_of_the_next(shop):
    read(shop, "2018-01", meter="E1", state_from=0, state_until=100)
    read(shop, "2018-03", meter="E1", state_until=400)
    assert kwh(shop, "2018-03") == 300
    read(shop, "2018-02", meter="E1", state_until=250)
    assert (kwh(shop, "2018-02"), kwh(shop, "2018-03")) == (150, 150)


@pytest.mark.parametrize(
    "change",
    [
        {"command": "retract", "target": "february", "reason": "another point's"},
        {
            "command": "reading",
            "month": "2018-02",
            "meter": "E1",
            "state_from": 0,
            "state_until": 999,
        },
        {"command": "reading", "month": "2018-02", "kwh": 120},
    ],
)
def test_a_month_whose_state_before_is_gone_is_held_back(shop, change):
    read(shop, "2018-02", meter="E1", state_from=100, state_until=200, id="february")
    read(shop, "2018-03", meter="E1", state_until=300)
    where = {"point": "P1"} if change["command"] == "reading" else {}
    assert "cannot be billed until it is mended" in said(shop.story.accepts(change | where))
    assert not shop.statement("2018-03").complete
    assert "unclear-states" in [task.kind for task in shop.ledger.agenda(on="2018-04-02")]
    read(shop, "2018-03", meter="E1", state_from=200, state_until=300)
    assert not shop.statement("2018-03").missing


def test_a_reading_by_kwh_between_two_by_states_is_not_billed_again(shop):
    read(shop, "2018-01", meter="E1", state_from=0, state_until=100)
    read(shop, "2018-02", kwh=100)
    refused(shop, "2018-03", "no-state-before", meter="E1", state_until=300)


def test_a_meter_is_exchanged_within_a_month(shop):
    old = {"from": "2018-02-01", "until": "2018-02-14"}
    new = {"from": "2018-02-14", "until": "2018-02-28"}
    read(shop, "2018-01", meter="OLD", state_from=0, state_until=10, multiplier=40)
    read(shop, meter="OLD", state_until=15, **old)
    fitted = read(shop, meter="NEW", state_from=0, state_until=300, multiplier=1, **new)
    assert kwh(shop, "2018-02") == 500
    assert "added to that of OLD" in said(fitted)
    assert shop.statement("2018-02").complete
    refused(shop, "2018-02", "reading-overlaps", kwh=500)
    refused(shop, "2018-02", "reading-overlaps", kwh=500, meter="NEW")


def test_which_reading_a_later_one_replaces(shop):
    read(shop, "2018-01", kwh=1)
    read(shop, "2018-01", kwh=20, meter="A")
    assert kwh(shop, "2018-01") == 20
    read(shop, "2018-01", kwh=300)
    assert kwh(shop, "2018-01") == 300
    for meter, energy in (("A", 20), ("B", 4000), ("A", 50)):
        read(shop, "2018-01", kwh=energy, meter=meter)
    assert kwh(shop, "2018-01") == 4050
    assert "B, A" in refused(shop, "2018-01", "which-meter", kwh=7).message


def test_states_mended_without_the_serial_number_stay_that_meters(shop):
    read(shop, "2018-01", meter="E1", state_from=0, state_until=10, multiplier=40)
    read(shop, "2018-02", meter="E1", state_until=90)
    read(shop, "2018-02", state_until=20)
    read(shop, "2018-03", meter="E1", state_until=25)
    assert (kwh(shop, "2018-02"), kwh(shop, "2018-03")) == (400, 200)


@pytest.mark.parametrize("spelling", ["7a12", "007 A12", "007A12\N{NO-BREAK SPACE}"])
def test_a_serial_number_spelt_otherwise_is_no_second_meter(shop, spelling):
    read(shop, "2018-01", meter="007A12", kwh=100)
    read(shop, "2018-01", meter=spelling, kwh=120)
    assert kwh(shop, "2018-01") == 120


def test_a_retraction_cannot_bring_back_energy_that_another_meter_holds(shop):
    read(shop, "2018-01", kwh=500)
    read(shop, "2018-01", kwh=200, meter="A", id="a")
    read(shop, kwh=300, meter="B", **{"from": "2018-01-15", "until": "2018-01-31"})
    shop.story.refuses("retract", code="reading-overlaps", target="a", reason="wrong")


def test_the_highest_peak_counts_though_a_second_meter_has_none(story):
    plant = Point(story, METSA, rk_kw=600)
    read(plant, "2018-01", meter="MAIN", kwh=1000, max_kw=650)
    read(plant, "2018-01", meter="GATE", kwh=100)
    assert plant.statement("2018-01").complete
    assert plant.pays("2018-01", "rk-overrun") == "1211.33"  # 50 kW × 5 × 4.8453


def test_two_meters_do_not_double_a_transformers_no_load_losses():
    def surcharge(*readings):
        site = {"transformer_kva": 630, "transformer_kv": 22, "transformer_core": "old"}
        plant = Point(Story(), RAVEN, rk_kw=600, secondary_metering=True, **site)
        for fields in readings:
            read(plant, "2012-03", max_kw=500, **fields)
        return plant.pays("2012-03", "power-factor")

    halves = ({"meter": meter, "kwh": 25_000, "kvarh": 5000} for meter in "AB")
    assert surcharge(*halves) == surcharge({"kwh": 50_000, "kvarh": 10_000}) != "0.00"


def test_a_point_read_every_month_is_incomplete_without_its_reading(story):
    shop = Point(story, METSA, breaker="3x25", rate="C2", metering="C", read_every="month")
    assert not shop.statement("2018-01").complete
    (task,) = [t for t in shop.ledger.agenda(on="2018-02-05") if t.kind == "missing-reading"]
    assert str(task.due) == "2018-02-01"
    shop.accepts("update-point", "2018-02-05", "2018-02-01", read_every="year")
    assert shop.statement("2018-02").complete


@pytest.mark.parametrize(
    ("fields", "notes", "complete"),
    [
        ({"kwh": 0, "max_kw": 2000}, 0, True),
        ({"kwh": 0, "max_kw": 2001}, 1, True),
        ({"kwh": 0, "max_kw": 5000}, 1, True),
        ({"kwh": 0, "max_kw": 5001}, 0, False),
        ({"kwh": 2000 * 744 + 1, "max_kw": 1900}, 1, True),
        ({"kwh": 5000 * 744 + 1, "max_kw": 900}, 0, False),
    ],
)
def test_a_reading_far_above_mrk_is_noted_or_held_back(story, fields, notes, complete):
    plant = Point(story, METSA, rk_kw=600)
    warned = "the MRK of 1000 kW" in said(read(plant, "2018-01", **fields))
    statement = plant.statement("2018-01")
    assert (len(statement.notes), statement.complete) == (notes, complete)
    assert warned == bool(notes or not complete)


def test_quarter_hours_far_above_mrk_are_held_back_too(story, tmp_path):
    plant = Point(story, METSA, rk_kw=600)
    story.given(meter_csv(tmp_path / "w.csv", "2018-01-01", "2018-02-01", lambda at: 100_000))
    assert [doubt.code for doubt in plant.statement("2018-01").doubts] == ["above-mrk"]


def test_standing_by_a_reading_covers_no_other(story):
    plant, confirm = Point(story, METSA, rk_kw=600), {"month": "2018-01", "reason": "load test"}
    plant.refuses(
        "confirm-reading", "2018-02-01", code="no-reading", **confirm | {"month": "2017-01"}
    )
    plant.accepts("confirm-reading", "2018-02-01", **confirm)
    read(plant, "2018-01", kwh=0, max_kw=6000)
    read(plant, "2018-01", kwh=0, max_kw=7000, id="second")
    assert "above-mrk" in [task.kind for task in plant.ledger.agenda(on="2018-02-02")]
    plant.accepts("confirm-reading", "2018-02-02", **confirm)
    assert "stood by the reading: load test" in str(plant.statement("2018-01").notes[-1])
    read(plant, "2018-01", kwh=0, max_kw=8000, id="third")
    assert not plant.statement("2018-01").complete
    story.accepts("retract", target="third", reason="typo")
    assert plant.statement("2018-01").complete
    story.accepts("retract", target="second", reason="typo")
    assert not plant.statement("2018-01").complete


def test_the_next_closing_issues_a_month_once_its_reading_is_confirmed(story):
    plant = Point(story, METSA, rk_kw=600)
    read(plant, "2018-01", kwh=0, max_kw=6000)
    read(plant, "2018-02", kwh=0, max_kw=500)
    assert story.accepts(close("2018-01")).documents == 0
    plant.accepts("confirm-reading", "2018-03-02", month="2018-01", reason="load test")
    assert story.accepts(close("2018-02")).documents == 2


def test_people_see_the_states_the_multiplier_and_an_estimate(cli, tmp_path):
    store = "--db", tmp_path / "k.db"
    with Ledger.open(store[1]) as ledger:
        shop = Point(Story(ledger), METSA, breaker="3x200", rate="C4", metering="C")
        states = {"state_from": "10.5", "state_until": 20, "state_from_nt": 0, "state_until_nt": 5}
        read(shop, "2018-01", meter="E1", multiplier=40, estimated=True, **states)
    line = (
        "Meter E1, 2018-01-01 to 2018-01-31: VT states 10.5 to 20, multiplier 40, 380 kWh; "
        "NT states 0 to 5, multiplier 40, 200 kWh (estimated)."
    )
    assert line in cli(*store, "explain", "P1", "2018-01").out
    (statement,) = cli(*store, "bill", "--format", "json").json()["statements"]
    assert statement["meters"][0]["states"]["state_from"] == "10.5"


def test_a_mended_reading_keeps_its_multiplier_unless_it_states_another(shop):
    read(shop, "2018-01", meter="E1", state_from=0, state_until=100, multiplier=10)
    for end in 110, 120:
        assert not said(read(shop, "2018-01", meter="E1", state_from=0, state_until=end))
    assert kwh(shop, "2018-01") == 1200
    read(shop, "2018-01", meter="E1", state_from=0, state_until=120, multiplier=1)
    assert kwh(shop, "2018-01") == 120


def test_a_state_that_is_taken_over_across_an_unread_month_says_so(shop):
    read(shop, "2018-01", meter="E1", state_from=0, state_until=100)
    march = read(shop, "2018-03", meter="E1", state_until=350)
    assert "no reading for the days from 2018-02-01" in said(march)
    assert kwh(shop, "2018-03") == 250
    assert not said(read(shop, "2018-04", meter="E1", state_until=400))


def test_a_serial_number_may_be_a_number(shop):
    read(shop, "2018-01", meter=123, state_from=0, state_until=100)
    read(shop, "2018-02", meter="0123", state_until=250)
    assert kwh(shop, "2018-02") == 150
