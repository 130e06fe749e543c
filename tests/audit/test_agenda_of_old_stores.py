"""The agenda leaves old, sound readings unread, and must miss nothing by that."""

from datetime import date
from random import Random

import pytest
from kapacita import Ledger
from kapacita.application import agenda
from kapacita.domain.calendar import Month
from stories import DECREE, METSA, VN_PRICES, close, fleet, own_rulebook, reading

MONTHS = Month("2018-01").through(Month("2021-12"))


@pytest.fixture
def four_years():
    with Ledger.in_memory() as ledger:
        ledger.submit_all(fleet(1, months=0))
        ledger.submit_all(each for month in MONTHS for each in (reading(month), close(month)))
        yield ledger


def of_readings(ledger):
    tasks = ledger.agenda(on="2022-01-10")
    return [(task.kind, task.due) for task in tasks if "reading" in task.kind]


def test_the_readings_of_months_long_closed_stay_unread(four_years, monkeypatch):
    read, decode = [], agenda.decode
    monkeypatch.setattr(agenda, "decode", lambda row: read.append(row) or decode(row))
    assert of_readings(four_years) == []
    assert len(read) == 14  # the last one, and the 13 months before it


def test_an_old_reading_that_is_retracted_is_asked_for(four_years):
    four_years.submit({"command": "retract", "target": "#4", "reason": "another point's"})
    assert of_readings(four_years) == [("missing-reading", date(2018, 2, 1))]


def test_an_old_reading_that_is_replaced_by_a_typo_is_listed(four_years):
    four_years.submit(reading("2018-03", max_kw=50_000))
    assert of_readings(four_years) == [("implausible-reading", date(2018, 4, 1))]


def history(random, book, months):
    """Six points whose readings are late, absent, mistyped, retracted and of several months."""
    day, points = months[0].start, [f"P{n}" for n in range(6)]
    yield {"command": "adopt-rulebook", "rulebook": book}
    for point in points:
        where = {"point": point, "effective": day, "received": day}
        yield {"command": "connect", "voltage": "VN", "metering": "A", "mrk_kw": 1000, **where}
        yield {"command": "start-contract", "customer": "C", "rk_kw": 600, **where}
    for n, month in enumerate(months):
        for point in points:
            peak = 0 if point == "P0" and n else random.choice([300] * 30 + [700, 9000])
            read = reading(month, point, peak) | {"id": f"{point} {month}", "kwh": peak}
            past = random.choice(months[: n + 1])
            then = {"point": point, "effective": past.start, "received": past.plus(-2).start}
            span = {"month": None, "from": month.plus(-1).start, "until": month.last_day}
            yield from random.choice(
                [
                    *[[read]] * 60,
                    [],
                    [read | span],
                    [read, reading(past, point, random.choice([300, 9000]))],
                    [read, {"command": "retract", "target": f"{point} {past}", "reason": "-"}],
                    [
                        read,
                        {
                            "command": "confirm-reading",
                            "point": point,
                            "month": past,
                            "reason": "-",
                        },
                    ],
                    [read, {"command": "change-mrk", "mrk_kw": 50, **then}],
                    [read, {"command": "end-contract", **then, "effective": month.start}],
                    [read, {"command": "start-contract", "customer": "D", **then}],
                ]
            )
        if random.random() < 0.95:
            yield close(month) | {"received": month.end}


@pytest.mark.parametrize("seed", range(8))
def test_it_is_the_agenda_of_all_the_readings(seed, tmp_path, monkeypatch):
    own = str(own_rulebook(tmp_path, VN_PRICES, DECREE))
    book, first = (own, Month("2026-01")) if seed % 2 else (METSA, MONTHS[0])
    months = first.through(first.plus(40))
    with Ledger.in_memory() as ledger:
        ledger.submit_all(history(Random(seed), book, months))
        days = months[-1].end, months[25].start, months[-1].plus(30).start
        found = [ledger.agenda(on=day) for day in days]
        monkeypatch.setattr(agenda, "months_looked_back", lambda _: None)
        assert found == [ledger.agenda(on=day) for day in days]
        assert any(task.kind == "missing-reading" for task in found[0])
