"""Judging the later changes stops once the states agree again, and must miss nothing by that."""

from datetime import timedelta
from random import Random

import pytest
from histories import Fleet
from kapacita import Ledger
from kapacita.domain.timeline import judging
from kapacita.domain.timeline.schedule import Schedule
from kapacita.domain.values.calendar import Month
from stories import ARJ, DECREE, EBC, KMF, METSA, RAVEN, Point


def test_a_request_is_refused_for_a_wait_that_it_breaks_many_changes_later(story):
    """A 12-month term from March renews in March, so the fall in January would be within it."""
    point = Point(story, METSA, until="2022-12-31", rk_kw=400, rk_type=1)
    point.accepts("change-rk", "2018-12-01", "2019-01-01", rk_kw=500, rk_type=12)
    for month, kw in (("2019-06", 600), ("2020-02", 700), ("2020-09", 800)):
        point.accepts("change-rk", "2018-12-01", f"{month}-01", rk_kw=kw)
    point.accepts("change-rk", "2018-12-01", "2022-01-01", rk_kw=500)
    earlier = {"point": "P1", "received": "2018-02-01", "effective": "2018-03-01", "rk_kw": 450}
    refusal = story.ledger.submit({"command": "change-rk", "rk_type": 12, **earlier}).refusal
    assert (refusal.code, refusal.why.values["day"]) == ("undoes-later-change", "2022-01-01")


def requests(world, random):
    """Over four years, in any order, and mostly in time, so that many stand side by side."""
    first = Month(f"{world.year}-01")
    for n in range(70):
        day = first.plus(random.randrange(48)).start
        dated = {"point": "P1", "effective": day, "received": day - timedelta(45), "id": f"r{n}"}
        rk = world.rk(random.choice([20, 50, 60, 80, 100])) | {"command": "change-rk"}
        mrk = world.mrk(random.choice([80, 100, 160])) | {"inspection_report": "RS"}
        undated = {"point": "P1", "received": day - timedelta(400)}
        yield random.choice(
            [
                *[dated | rk | {"rk_type": random.choice([None, None, 12, 3, 1, 1])}] * 12,
                dated | mrk | {"command": "change-mrk"},
                dated | {"command": "start-trial", "months": 2},
                dated | {"command": "grant-adapt"},
                dated | {"command": "switch-supplier", "supplier": f"S{n}"},
                dated | {"command": "change-customer", "customer": random.choice("AB")},
                dated | {"command": "end-contract"},
                world.opening()[2] | dated,
                undated | {"command": "grant-season", "year": day.year, "season": [5, 6, 7]},
                *[{"command": "retract", "target": f"r{random.randrange(n + 1)}", "reason": "-"}]
                * 2,
            ]
        )


def answers(world, seed):
    adopt, *opening = world.opening()
    with Ledger.in_memory() as ledger:
        ledger.submit_all([adopt | {"until": f"{world.year + 4}-12-31"}, *opening])
        outcomes = ledger.submit_all(requests(world, Random(seed)))
        return [outcome.refusal for outcome in outcomes], ledger.timeline("P1")


@pytest.mark.parametrize("book", [RAVEN, ARJ, EBC, METSA, KMF, DECREE])
@pytest.mark.parametrize("seed", range(4))
def test_the_answers_are_those_of_judging_every_later_change_anew(book, seed, monkeypatch):
    world = Fleet(book, on_nn=book in (ARJ, EBC, KMF) or seed == 0, metering="A")
    found = answers(world, seed)
    monkeypatch.setattr(judging, "_agree", lambda *_: False)
    monkeypatch.setattr(Schedule, "_on_one_day", lambda _, changes, *__: Schedule(changes))
    assert found == answers(world, seed)
