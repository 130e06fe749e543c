"""Workers judge a long history ahead of its turn, and the log is what one process would write."""

import json
import re
from collections import deque
from itertools import chain, product
from random import Random

import pytest
from freezegun import freeze_time
from histories import requests, worlds
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from kapacita import InputError, Ledger
from kapacita.adapters.files import json_ahead
from kapacita.application.command_handler import CommandHandler
from kapacita.domain.delivery_point import DeliveryPoint
from stories import ARJ, METSA, RAVEN, close, fleet, reading

ADOPT = {"command": "adopt-rulebook", "rulebook": METSA}


@pytest.fixture(autouse=True)
def short_parts(monkeypatch):
    monkeypatch.setattr(json_ahead, "LEAST_BYTES", 0)
    monkeypatch.setattr(json_ahead, "PART", 10)


@pytest.fixture
def taken(monkeypatch):
    """The points of the commands whose answers were taken from a worker."""
    found, take = [], CommandHandler._take

    def noting(handler, judged):
        found.append(judged.point)
        return take(handler, judged)

    monkeypatch.setattr(CommandHandler, "_take", noting)
    return found


def two_parts_ahead(workers, work, parts):
    """As a pool does it, but in this process, where the clock can be frozen."""
    ahead = deque()
    for part in parts:
        ahead.append(work(part))
        if len(ahead) > 2:
            yield ahead.popleft()
    yield from ahead


def write(path, commands):
    path.write_text("".join(json.dumps(each, default=str) + "\n" for each in commands))
    return path


@pytest.fixture
def same_either_way(tmp_path_factory, monkeypatch):
    monkeypatch.setattr("kapacita.adapters.worker_executor.in_order", two_parts_ahead)

    def compare(commands, stored=()):
        folder, found = tmp_path_factory.mktemp("stores"), []
        history = write(folder / "history.jsonl", commands)
        for workers in (1, 2):
            db = folder / f"{workers}.db"
            with freeze_time("2026-01-10"), Ledger.open(db, workers=workers) as ledger:
                ledger.submit_all(stored)
                found.append((ledger.load(history), ledger.head()))
                assert ledger.verify().ok  # it checks the catalogue, which no hash covers
        assert found[0] == found[1]
        return found[0][0]

    return compare


def connect(point, **more):
    site = {"voltage": "VN", "metering": "A", "mrk_kw": 1000, "effective": "2018-01-01"}
    return {"command": "connect", "point": point, **site, **more}


def others(first, count):
    return [connect(f"other {n}") for n in range(first, first + count)]


@pytest.mark.parametrize("book", [RAVEN, ARJ, METSA])
@settings(max_examples=settings().max_examples // 8, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_any_history_gives_the_same_log(same_either_way, book, data):
    world, random = data.draw(worlds(book)), Random(data.draw(st.integers()))
    adopt, *opening = world.opening()
    asked = data.draw(st.lists(requests(world), min_size=12, max_size=12))
    asked = [each for each in asked if each["command"] != "retract" or random.random() < 0.2]
    timed = []
    for number in range(40):
        own, at = [*opening, *random.choices(asked, k=3)], random.uniform(0, 300)
        for each in own:
            at += random.choice([0.01, 0.01, 60])
            named = {"id": each.get("id") and f"{each['id']} {number % 30}"}
            timed.append((at, each | named | ({"point": f"P{number}"} if "point" in each else {})))
    commands = [adopt, *(each for _, each in sorted(timed, key=lambda pair: pair[0]))]
    stored = random.choice([0, 60])
    same_either_way(commands[stored:], commands[:stored])


def test_plain_commands_are_answered_by_workers_and_a_refusal_is_not(same_either_way, taken):
    lower = {"command": "change-rk", "point": "P7", "effective": "2018-03-01", "rk_kw": 300}
    result = same_either_way([*fleet(20), *others(0, 40), reading("2018-02", "other 0"), lower])
    assert [refusal.point for refusal in result.refusals] == ["P7"]
    assert len(taken) > 70
    assert taken[-1] == "other 0"


def test_a_new_rulebook_or_a_closing_outdates_what_was_judged_ahead(same_either_way):
    east = ADOPT | {"rulebook": ARJ, "operator": "east"}
    result = same_either_way([*fleet(10), close("2018-01"), *others(0, 30), east, *others(30, 30)])
    assert (result.documents, len(result.refusals)) == (10, 30)  # they name no operator


@pytest.mark.parametrize("between", [0, 12, 60])
def test_ids_and_spellings_are_known_across_parts(same_either_way, between):
    first = [connect("Hala\xa01"), connect("Sklad", id="a"), connect("Mlyn")]
    again = [connect("Hala 1"), connect("Píla", id="a"), connect("MLYN"), first[1]]
    result = same_either_way([ADOPT, *others(0, 10), *first, *others(10, between), *again])
    assert [refusal.code for refusal in result.refusals] == ["already-connected", "id-taken"]
    assert result.repeated == 1
    assert "point-alike" in [warning.key for warning in result.warnings]


def test_an_odd_spelling_is_remembered_however_long_the_import(same_either_way, monkeypatch):
    monkeypatch.setattr("kapacita.application.spellings._MOST_REMEMBERED", 15)
    monkeypatch.setattr("kapacita.application.command_handler.CHUNK", 7)
    first, again = map(connect, ["Hala\u202f1", "McDonald"]), map(connect, ["Hala 1", "MCDONALD"])
    result = same_either_way([ADOPT, *others(0, 17), *first, *others(20, 9), *again, *others(30, 60), connect("Hala 1")])  # fmt: skip
    assert [refusal.code for refusal in result.refusals] == ["already-connected"] * 2
    assert "point-alike" in [warning.key for warning in result.warnings]


def test_a_stored_name_with_two_no_break_spaces_is_found(same_either_way):
    stored = [ADOPT, connect("Hala č.\xa01 v\xa0Žiline")]
    (refusal,) = same_either_way([*others(0, 30), connect("Hala č. 1 v Žiline")], stored).refusals
    assert refusal.code == "already-connected"


def opening(point, site=(), **terms):
    where = {"point": point, "effective": "2018-01-01", "received": "2017-12-01"}
    small = {"voltage": "NN", "metering": "C", "breaker": "3x25"}
    return [
        {"command": "connect", **where, **small, **dict(site)},
        {"command": "start-contract", **where, "customer": f"of {point}", "rate": "C2", **terms},
    ]


def street(**terms):
    return [each for n in range(5) for each in opening(f"shop {n}", **terms)]


def test_shops_that_open_on_the_same_terms_are_judged_once(same_either_way, taken, monkeypatch):
    judged, judge = [], DeliveryPoint.judge

    def noting(point, request):
        judged.append(point.name)
        judge(point, request)

    monkeypatch.setattr(DeliveryPoint, "judge", noting)
    shops = street()
    shops[0] |= {"id": "a", "note": "the corner", "by": "Eva"}
    shops[5] |= {"id": "b", "note": "moved in early", "by": "Ján"}
    assert same_either_way([ADOPT, *shops]).accepted == 11
    assert judged == [*(f"shop {n}" for n in range(5)), "shop 0"]  # alone, and then on a worker
    assert len(taken) == 10


def test_each_shop_gets_its_own_refusal(same_either_way):
    refusals = same_either_way([ADOPT, *street(rate="C99")]).refusals
    assert [(r.point, r.code) for r in refusals] == [
        (f"shop {n}", "unknown-rate") for n in range(5)
    ]


def test_each_shop_gets_its_own_warning(same_either_way):
    late = [each | {"effective": "2024-01-01"} for each in street()]
    warnings = [w for w in same_either_way([ADOPT, *late]).warnings if w.key == "judged-by-ended"]
    assert [warning.values["point"] for warning in warnings] == [f"shop {n}" for n in range(5)]


@pytest.mark.parametrize("in_the_store", [False, True])
def test_a_shop_that_is_there_already_takes_no_copy(same_either_way, in_the_store):
    earlier = [ADOPT, *opening("shop 3")]
    file, stored = ([], earlier) if in_the_store else (earlier, [])
    padding = others(0, 41 - len(file))  # so that the street is one part
    refusals = same_either_way([*file, *padding, *street()], stored).refusals
    assert [(r.point, r.code) for r in refusals if r.point == "shop 3"] == [
        ("shop 3", "already-connected"),
        ("shop 3", "contract-running"),
    ]


SITES = [
    {"traction_group": "shop 0"},
    {},
    {"breaker": "1x25"},
    {"metering": "A"},
    {"use": "household"},
    {"heating_percent": "60"},
    {"heating_percent": "60.0"},
    {"effective": "2018-02-01"},
    {"received": "2018-02-01"},
]
TERMS = [
    {},
    {"rate": "C5"},
    {"rate": None},
    {"rk_a": 20},
    {"rk_a": 30},
    {"rk_a": 20, "rk_type": 3},
    {"rk_kw": 20},
    {"supplier": "Volt"},
    {"supplier": "Volt", "payer": "supplier"},
    {"effective": "2018-02-01"},
    {"received": "2018-02-01"},
]


@pytest.mark.parametrize("customers", [("Baker", "Volt"), ("Volt", "Baker")])
def test_openings_that_differ_in_one_term_stay_apart(
    same_either_way, taken, monkeypatch, customers
):
    """Also where the customer is its own supplier, or the point heads its traction group."""
    monkeypatch.setattr(json_ahead, "PART", 500)
    kinds = product(SITES, TERMS, customers)
    shops = [
        opening(f"shop {n}", site, customer=customer, **terms)
        for n, (site, terms, customer) in enumerate(kinds)
    ]
    same_either_way([ADOPT, *others(0, 49), *chain(*shops)])
    assert len(taken) > 100


def test_every_faulty_line_is_named_and_nothing_is_stored(ledger, url, tmp_path):
    commands = [ADOPT, *others(0, 200)]
    commands[50], commands[180] = connect("A", mrk_kw="much"), connect("B", voltage="220")
    commands[190] = connect("C" * 70_000)
    with Ledger.open(url, workers=2) as shared, pytest.raises(InputError) as raised:
        shared.load(write(tmp_path / "history.jsonl", commands))
    assert re.findall(r"(?:line|row) (\d+)", str(raised.value)) == ["51", "181", "191"]
    assert ledger.head().position == 0
