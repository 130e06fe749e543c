"""The hypothesis strategies that a host's tests can use."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from kapacita import InputError, Ledger
from kapacita.testing import Story
from kapacita.testing.strategies import Scene, histories, scenes
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN


@settings(max_examples=settings().max_examples // 2)
@given(histories())
def test_a_lawful_history_is_accepted_at_once_or_day_by_day_and_verifies(history):
    with Ledger.in_memory() as at_once, Ledger.in_memory() as daily:
        assert all(outcome and not outcome.repeated for outcome in at_once.submit_all(history))
        story = Story(daily)
        for command in history:
            story.on(command.received).accepts(command)
        assert [d.total for d in daily.documents()] == [d.total for d in at_once.documents()]
        assert daily.verify().ok
    days = [command.received for command in history]
    assert days == sorted(days)
    assert [c.command for c in history[:3]] == ["adopt-rulebook", "connect", "start-contract"]


@given(scenes([RAVEN, ARJ, EBC, METSA, KMF, DECREE]))
def test_the_opening_of_every_scene_is_accepted(scene):
    with Ledger.in_memory() as ledger:
        assert all(ledger.submit_all(scene.opening()))


def test_a_scene_needs_a_bundled_rulebook():
    with pytest.raises(InputError, match=f"choose one of {RAVEN}"):
        Scene("9/2026/E")


def test_the_pytest_plugin_needs_neither_hypothesis_nor_freezegun():
    script = """
import sys
sys.modules.update(hypothesis=None, freezegun=None)
from kapacita.testing.plugin import Story
print(Story().on("2018-01-01").accepts("adopt-rulebook", rulebook="0101/2017/E").position)
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout == "1\n", run.stderr
