"""Energy that is drawn on days without a contract is billed to nobody, so the agenda shows it."""

from stories import METSA, Point, close, meter_csv


def unbilled(story, on="2018-07-01"):
    tasks = (task for task in story.ledger.agenda(on=on) if task.kind == "no-contract")
    return [tuple(task.what.values[name] for name in ("first", "last", "kwh")) for task in tasks]


def test_a_customer_who_had_moved_out_leaves_the_months_energy_to_nobody(story):
    foundry = Point(story, METSA, rk_kw=600)
    foundry.read_year(2018, [31_000, 28_000], 100)
    story.given(close("2018-01"), close("2018-02"))
    foundry.accepts("end-contract", "2018-03-05", "2018-02-01")
    (task,) = story.ledger.agenda(on="2018-04-01")
    assert (str(task.due), task.point) == ("2018-03-01", "P1")
    assert str(task.what).startswith("28000 kWh were drawn under no contract from 2018-02-01")
    assert task.what.text("sk").startswith("Odber 28000 kWh od 1.\xa02.\xa02018")


def test_before_between_and_after_contracts_each_stretch_is_one_task(story):
    hall = Point(story, METSA, breaker="3x25", metering="C", rate=None)
    for first, after in (("2018-02-01", "2018-03-01"), ("2018-05-01", "2018-06-01")):
        hall.accepts("start-contract", first, first, customer=f"tenant of {first}", rate="C2")
        hall.accepts("end-contract", first, after)
    hall.read_year(2018, [10, 200, 30, 40, 500], None)
    hall.read("2018-06", 50, kwh_nt=10)
    assert unbilled(story) == [
        ("2018-01-01", "2018-01-31", "10"),
        ("2018-03-01", "2018-04-30", "70"),
        ("2018-06-01", "2018-06-30", "60"),
    ]
    assert unbilled(story, on="2018-02-15") == [("2018-01-01", "2018-01-31", "10")]


def test_a_hand_reading_that_only_runs_past_the_end_is_billed_whole(story):
    foundry = Point(story, METSA, rk_kw=600)
    foundry.accepts("end-contract", "2018-01-05", "2018-01-11")
    foundry.read("2018-01", 31_000, max_kw=100)
    assert foundry.pays("2018-01", "energy") == "322.40"  # 31 MWh × 10.40 €
    assert unbilled(story) == []


def test_quarter_hours_are_cut_at_the_contracts_start_and_end(story, tmp_path):
    foundry = Point(story, METSA, "2018-01-03", rk_kw=600)
    foundry.accepts("end-contract", "2018-01-05", "2018-01-11")
    story.ledger.load(meter_csv(tmp_path / "m.csv", "2018-01-01", "2018-02-01"))
    # 100 kW is 2400 kWh a day: 2 days before, 8 days billed, and 21 days after.
    assert foundry.pays("2018-01", "energy") == "199.68"
    assert unbilled(story) == [
        ("2018-01-01", "2018-01-02", "4800"),
        ("2018-01-11", "2018-01-31", "50400"),
    ]


def test_an_empty_hall_that_draws_nothing_is_no_task(story):
    hall = Point(story, METSA, breaker="3x25", metering="C", rate=None)
    hall.read("2018-01", 0)
    assert unbilled(story) == []


def test_the_task_keeps_its_id_as_it_grows_and_goes_once_a_contract_covers_it(story):
    hall = Point(story, METSA, breaker="3x25", metering="C", rate=None)
    hall.read("2018-01", 10)
    (january,) = story.ledger.agenda(on="2018-03-05")
    hall.read("2018-02", 20)
    (both,) = story.ledger.agenda(on="2018-03-05")
    assert (both.id, both.what.values["kwh"]) == (january.id, "30")
    hall.accepts("start-contract", "2018-03-06", "2018-01-01", customer="Squatter", rate="C2")
    assert unbilled(story) == []
