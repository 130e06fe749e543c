"""A clerk writes days and months on the command line as she does in her files."""

import pytest
from freezegun import freeze_time
from stories import fleet, write_history


@pytest.fixture
def ask(cli, tmp_path):
    """The point is entered on 5 January 2026 at 9:00, and a reading at 15:00."""
    store = "--db", tmp_path / "k.db"
    with freeze_time("2026-01-05 08:00+00:00"):
        cli(*store, "import", write_history(tmp_path / "h.jsonl", fleet(1)))
    with freeze_time("2026-01-05 14:00+00:00"):
        cli(*store, "reading", "P0", "--month", "2/2018", "--kwh", "7000", "--max-kw", "500")
    return lambda *arguments: cli(*store, *arguments)


@pytest.mark.parametrize(
    ("written", "months"),
    [
        ("1/2018", ["2018-01"]),
        ("02.2018", ["2018-02"]),
        ("február 2018", ["2018-02"]),
        ("1/2018..3/2018", ["2018-01", "2018-02", "2018-03"]),
        ("1.2018..2.2018", ["2018-01", "2018-02"]),
        ("Máj 2018, 2018-07..august 2018", ["2018-05", "2018-07", "2018-08"]),
        ("11/2018..2018", ["2018-11", "2018-12"]),
        ("2018", [f"2018-{n:02}" for n in range(1, 13)]),
    ],
)
def test_a_bill_is_asked_for_by_the_clerks_months(ask, written, months):
    found = ask("bill", "--month", written, "--format", "json").json()["statements"]
    assert [statement["month"] for statement in found] == months


def test_an_explanation_and_a_replay_take_them_too(ask, tmp_path):
    assert ask("explain", "P0", "január 2018").out == ask("explain", "P0", "2018-01").out != ""
    replayed = ask("replay", tmp_path / "h.jsonl", "--months", "3/2018", "--format", "json")
    assert [statement["month"] for statement in replayed.json()["statements"]] == ["2018-03"]


@pytest.mark.parametrize(
    ("moment", "events"),
    [
        ("4.1.2026", 0),
        ("5.1.2026", 6),
        ("5. januára 2026", 6),
        ("5. 1. 2026 0:00", 0),  # the start of that day, although the day alone is its end
        ("5.1.2026 9:30", 5),
        ("2026-01-05", 6),
        ("2026-01-05 00:00", 0),
        ("2026-01-05T13:30+00:00", 5),
        ("3", 3),
    ],
)
def test_what_was_known_on_a_day(ask, moment, events):
    run = ask("events", "--known-at", moment)
    assert (run.status, len(run.out.splitlines())) == (0, events)


def test_a_difference_between_two_times_of_a_day(ask):
    moved = ask("diff", "5.1.2026 10:00", "5.1.2026", "--month", "2/2018", "--format", "json")
    assert {movement["kind"] for movement in moved.json()} == {"energy", "losses"}


def test_what_may_be_changed_as_on_a_day(ask):
    written, iso = (ask("options", "P0", "--on", day).out for day in ("10.2.2018", "2018-02-10"))
    assert (written, "2018-03-20" in written) == (iso, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("bill", "--known-at", "5/1/2026"), "may have the day or the month first"),
        (("agenda", "--on", "5/1/2026"), "may have the day or the month first"),
        (("diff", "5/1/2026 10:00"), "may have the day or the month first"),
        (("bill", "--known-at", "30.2.2026"), "there is no day 30.2.2026"),
        (("bill", "--known-at", "1/2026"), "neither a position nor a time"),
        (("bill", "--known-at", "46027"), "there is no position 46027"),
        (("bill", "--month", "1/18"), "'1/18' is not a month"),
        (("bill", "--month", "5.1.2018"), "'5.1.2018' is not a month"),
        (("bill", "--month", "január"), "'január' is not a month"),
        (("bill", "--month", "13/2018"), "is not a month"),
        (("bill", "--months", "1..3/2018"), "'1' is not a month"),
    ],
)
def test_a_doubtful_day_or_month_is_refused(ask, arguments, cause):
    run = ask(*arguments)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err
