"""The agenda misses nothing in a month that was closed years ago."""

from datetime import date

import pytest
from kapacita import Ledger
from kapacita.domain.values.calendar import Month
from stories import close, fleet, reading

MONTHS = Month("2018-01").through(Month("2021-12"))


@pytest.fixture
def four_years():
    with Ledger.in_memory() as ledger:
        ledger.submit_all(fleet(1, months=0))
        ledger.submit_all(each for month in MONTHS for each in (reading(month), close(month)))
        yield ledger


def of_readings(ledger):
    tasks = ledger.agenda(on="2022-01-10")
    return [(task.kind, task.due) for task in tasks if task.point and task.kind != "rk-deadline"]


def test_an_old_reading_that_is_retracted_is_asked_for(four_years):
    four_years.submit({"command": "retract", "target": "#4", "reason": "another point's"})
    assert of_readings(four_years) == [("missing-reading", date(2018, 2, 1))]


def test_an_old_reading_that_is_replaced_by_a_typo_is_listed(four_years):
    four_years.submit(reading("2018-03", max_kw=50_000))
    assert of_readings(four_years) == [("above-mrk", date(2018, 4, 1))]
