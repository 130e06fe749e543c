"""Time travel in a host's own tests."""

import subprocess
import sys
import warnings

import pytest
from kapacita import InputError
from stories import ROOT, fleet, reading


def test_on_sets_the_day_of_the_agenda_the_options_and_the_warnings(story):
    ledger = story.on("2018-01-01").given(*fleet(1)).on("2018-11-10").ledger
    assert [str(task.due) for task in ledger.agenda()] == ["2018-11-01", "2018-12-20"]
    assert str(ledger.options("P0")[0].earliest) == "2018-12-01"
    assert ledger.warnings() == []


def test_a_story_that_goes_forward_can_ask_what_was_known_then(story):
    story.on("2018-02-02").given(*fleet(1))
    with warnings.catch_warnings(action="error"):
        assert story.ledger.head(known_at="2018-02-05").position == 4
        story.on("2018-02-03").accepts(reading("2018-01", max_kw=610))
        story.on("2018-02-09").accepts(reading("2018-01", max_kw=620))
        known = [story.ledger.statements("2018-01", known_at=f"2018-02-0{n}") for n in (2, 3)]
    assert [str(statement.total) for (statement,) in known] == ["2920.13", "3162.40"]


def test_a_hosts_ledger_leaves_nothing_to_import_under_a_frozen_clock(tmp_path):
    script = """
import sys
from kapacita import Ledger
before = set(sys.modules)
with Ledger.in_memory() as ledger:
    ledger.load(sys.argv[1])
    ledger.plan("FOUNDRY", "2019-01", on="2018-12-01"), ledger.export(sys.argv[2])
print([name for name in set(sys.modules) - before if name.startswith("kapacita.")])
"""
    history = ROOT / "src/adapters/demo/history.jsonl"
    run = [sys.executable, "-c", script, history, tmp_path / "log.jsonl"]
    assert subprocess.run(run, capture_output=True, text=True).stdout == "['kapacita.rulebooks']\n"


@pytest.mark.parametrize("first", ["read_meter", "Connect", "InputError", "events", "testing"])
def test_whatever_a_host_has_imported_it_can_then_freeze_the_clock(first, tmp_path):
    script = f"""
import sys, freezegun, pydantic.main
from kapacita import {first}
with freezegun.freeze_time("2018-12-01"):
    from kapacita import read_meter
    print(read_meter(sys.argv[1]).months[0].kwh)
"""
    path = tmp_path / "meter.csv"
    path.write_text("point,start,kw\nP,2018-01-01T00:00+01:00,8\nP,2018-01-01T00:15+01:00,4\n")
    run = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert run.stdout == "3\n", run.stderr


def test_a_story_that_was_given_before_its_day_is_told_why_nothing_was_known(story):
    story.given(*fleet(1)).on("2018-02-09").accepts(reading("2018-01", max_kw=610))
    with pytest.warns(UserWarning, match="Call `on` before `given`") as told:
        assert story.ledger.statements("2018-01", known_at="2018-02-05") == []
    assert told[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert str(story.ledger.statements("2018-01", known_at=4)[0].total) == "2920.13"


def test_a_point_that_was_recorded_later_says_so(kapacita_ledger):
    kapacita_ledger.submit_all(fleet(1))
    with pytest.raises(InputError, match="goes by when events were recorded"):
        kapacita_ledger.history("P0", known_at="2018-02-05")
